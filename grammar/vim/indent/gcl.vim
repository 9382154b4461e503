" Dijkstra's layout, as `gcl fmt` has it. Inside an expression, a line keeps the indentation that it was given.
scriptencoding utf-8
if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal autoindent indentexpr=GclIndent()
setlocal indentkeys=!^F,o,O,0=begin,0=end,0=od,0=fi,0=[],0=▯,0=⟩,0=var,0=def,0=proc
let b:undo_indent = 'setlocal autoindent< indentexpr< indentkeys<'

if exists('*GclIndent')
  finish
endif

let s:modifiers = '\%(\%(override\|strong\|fair\)\s\+\)*'
let s:global = '^\s*' . s:modifiers . '\%(import\|const\|type\|process\|action\|assume\|init\|final\|constraint'
      \ . '\|invariant\|step\|reachable\|property\|bounded\|scenario\|picture\|refines\)\s\+[[:keyword:]"(#]'
let s:local = '^\s*' . s:modifiers . '\%(var\|def\|procedure\)\>'
let s:separator = '^\s*\%(\[\]\|▯\|⫿\)'
let s:opener = '\<\%(do\|if\|begin\)\>\|=\s*\zsrecord\>\|^\s*\zspicture\s\|<<\|⟨'
let s:closer = '\<\%(od\|fi\|then\|end\)\>\|>>\|⟩'

function! s:IsProse(line, column) abort
  return synIDattr(synID(a:line, a:column, 0), 'name') =~# 'Comment\|String'
endfunction

function! s:Code(line) abort
  return substitute(getline(a:line), '\s*//.*', '', '')
endfunction

function! s:PreviousCode(line) abort
  let line = prevnonblank(a:line - 1)
  while line > 0 && s:IsProse(line, match(getline(line), '\S') + 1)
    let line = prevnonblank(line - 1)
  endwhile
  return line
endfunction

" The line and byte column of what is still open at the start of a line, or [0, 0].
function! s:Open(line, opener, closer) abort
  call cursor(a:line, 1)
  return searchpairpos(a:opener, '', a:closer, 'bnW', 's:IsProse(line("."), col("."))')
endfunction

function! s:Column(place) abort
  return strdisplaywidth(strpart(getline(a:place[0]), 0, a:place[1] - 1))
endfunction

" Whether `open` is a `do` or `if` with several alternatives. An `if` that is not yet closed is taken to be one.
function! s:HasAlternatives(open) abort
  let keyword = matchstr(getline(a:open[0]), '^\%(do\|if\)\>', a:open[1] - 1)
  if keyword == ''
    return 0
  endif
  call cursor(a:open)
  let next = searchpairpos(s:opener, s:separator, s:closer, 'nW', 's:IsProse(line("."), col("."))')
  let found = next[0] == 0 ? '' : strpart(getline(next[0]), next[1] - 1)
  return found =~# s:separator || (keyword ==# 'if' && found !~# '^fi\>')
endfunction

" The line on which the statement that ends on `line` starts, within the block that opens at `open`.
function! s:StatementStart(line, open) abort
  let line = a:line
  while line > a:open[0]
    let inner = s:Open(line, s:opener, s:closer)
    let previous = s:PreviousCode(line)
    if inner != a:open && inner[0] > 0
      let line = inner[0]
    elseif previous > a:open[0] && getline(line) !~# s:separator && s:Code(previous) !~# '\%([;}]\|->\|→\)$'
      let line = previous
    else
      break
    endif
  endwhile
  return line
endfunction

function! s:InBlock(line, open) abort
  let text = getline(a:line)
  let previous = s:PreviousCode(a:line)
  let rest = strpart(s:Code(a:open[0]), a:open[1] - 1)
  let bracket = matchstr(rest, '^\%(<<\|⟨\)\s*\ze\S')
  let margin = match(getline(a:open[0]), '^\s*\%(\k\+:\s*\)*\%(for\>\|type\>\|.*\<action\>\|\%' . a:open[1] . 'c\)') < 0
        \ ? s:Column(a:open) : indent(a:open[0])
  let aligned = s:HasAlternatives(a:open)
  let body = aligned ? s:Column(a:open) + len('do ') + shiftwidth() : margin + shiftwidth()
  if text =~# s:separator
    return s:Column(a:open) + (text !~# '^\s*\[\]')
  elseif text =~# '^\s*\%(od\|fi\|end\)\>\|^\s*\%(>>\|⟩\)'
    return aligned ? s:Column(a:open) : margin
  elseif s:Code(previous) =~# '\%(->\|→\)$'
    return bracket == '' ? body : s:Column(a:open) + strdisplaywidth(bracket) + shiftwidth()
  elseif previous != a:open[0] && s:Code(previous) !~# '\%([;}]\|\<\%(od\|fi\)\|>>\|⟩\)$'
    return -1
  endif
  let start = s:StatementStart(previous, a:open)
  if start == a:open[0]
    return bracket == '' ? body : s:Column(a:open) + strdisplaywidth(bracket)
  endif
  return getline(start) =~# s:separator ? body : indent(start)
endfunction

function! GclIndent() abort
  let text = getline(v:lnum)
  let previous = s:PreviousCode(v:lnum)
  if text =~# '^\s*//' || (s:IsProse(v:lnum, 1) && text !~# '^/\*')
    return -1
  endif
  let open = s:Open(v:lnum, s:opener, s:closer)
  if open[0] > 0
    return s:InBlock(v:lnum, open)
  elseif previous == 0 || text =~# s:global
    return 0
  endif
  let header = s:Open(v:lnum, '\<\%(process\|procedure\)\>', '\<begin\>')[0]
  if text =~# '^\s*begin\>'
    return indent(header)
  elseif text =~# s:local || (text !~# '\S' && s:Code(previous) !~# '[:=]$')
    return header > 0 ? indent(header) + shiftwidth() : text =~# '\S' ? 0 : -1
  endif
  return s:Code(previous) =~# '[:=]$' ? indent(previous) + shiftwidth() : -1
endfunction
