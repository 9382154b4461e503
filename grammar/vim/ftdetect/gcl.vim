autocmd BufNewFile,BufRead *.gcl set filetype=gcl
