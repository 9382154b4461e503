-- Edits main.gcl under Neovim's own client, and writes what it saw to seen.json.
local seen = {}
require('gcl').setup({ cmd = { vim.env.NODE, vim.env.GCL, 'lsp', '--stdio' } })
vim.cmd('edit main.gcl')
local uri = vim.uri_from_bufnr(0)

local function wait_for_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 20), 'no diagnostics came')
  return vim.diagnostic.get(0)
end

local function ask(method, params)
  params.textDocument = { uri = uri }
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))
  return assert(answer.result, vim.inspect(answer))
end

local found = wait_for_diagnostics(1)[1]
seen.diagnostic = { found.lnum, found.code }
local whole_line = { start = { line = found.lnum, character = 0 }, ['end'] = { line = found.lnum + 1, character = 0 } }
vim.lsp.util.apply_workspace_edit(ask('codeAction', { range = whole_line, context = { diagnostics = {} } })[1].edit, 'utf-16')
wait_for_diagnostics(0)

local use = { line = 1, character = 11 }
seen.hover = ask('hover', { position = use }).contents.value
seen.definition = vim.fn.fnamemodify(vim.uri_to_fname(ask('definition', { position = use }).uri), ':t')
vim.lsp.util.apply_text_edits(ask('formatting', { options = { tabSize = 2, insertSpaces = true } }), vim.fn.bufnr(), 'utf-16')
vim.lsp.util.apply_workspace_edit(ask('rename', { position = use, newName = 'größe' }), 'utf-16')
vim.cmd('wall')
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
