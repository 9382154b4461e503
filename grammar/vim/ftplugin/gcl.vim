scriptencoding utf-8
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=//\ %s comments=s1:/*,mb:*,ex:*/,://
setlocal formatoptions-=t formatoptions+=croql
setlocal expandtab shiftwidth=2 softtabstop=2
setlocal suffixesadd=.gcl include=^\\s*import
setlocal matchpairs+=⟨:⟩

" For matchit. An `if` that has a `then` is an expression, and has no `fi`.
let s:separator = '\%(^\s*\)\@<=\[\]\|▯'
let b:match_words = '\<\%(do\|if\)\>:' . s:separator . ':\<\%(od\|fi\|then\)\>,\<\%(begin\|record\|picture\)\>:\<end\>,<<:>>'

let b:undo_ftplugin = 'setlocal commentstring< comments< formatoptions< expandtab< shiftwidth< softtabstop<'
      \ . ' suffixesadd< include< matchpairs< | unlet! b:match_words'
