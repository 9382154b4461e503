-- Starts the language server for .gcl files in Neovim: require('gcl').setup()
local M = {}

--- `options` goes to Neovim's LSP client, so it may hold `cmd`, `on_attach`, `capabilities` and the like.
function M.setup(options)
  local clients = {}
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('gcl', {}),
    pattern = 'gcl',
    callback = function(event)
      local root = vim.fn.getcwd()
      local defaults = { name = 'gcl', cmd = { 'gcl', 'lsp', '--stdio' }, root_dir = root }
      local config = vim.tbl_extend('force', defaults, options or {})
      if vim.lsp.start then
        vim.lsp.start(config, { bufnr = event.buf })
        return
      end
      -- Before 0.8, Neovim does not share a server among buffers by itself.
      if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
        clients[root] = vim.lsp.start_client(config)
      end
      if clients[root] then
        vim.lsp.buf_attach_client(event.buf, clients[root])
      end
    end,
  })
  -- Shared variables stand out, where Neovim has semantic tokens.
  if vim.fn.has('nvim-0.9') == 1 then
    vim.api.nvim_set_hl(0, '@lsp.mod.shared.gcl', { bold = true, default = true })
  end
end

return M
