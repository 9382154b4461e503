" "npm run grammar" generates this file from the lexer.
scriptencoding utf-8
if exists('b:current_syntax')
  finish
endif

syntax keyword gclDeclaration var const type def procedure process
syntax keyword gclControl if fi then else do od for where skip await assert let choose goto return begin end
syntax keyword gclOperator until or and in notin subseteq union minus inter div mod not always eventually forall exists
syntax keyword gclConstant true false none any
syntax keyword gclType bool int
syntax match gclContextual `\v[.@]@1<!<%(import|enum|symmetric|record|assume|init|final|constraint|strong|fair|action|when|invariant|step|reachable|property|bounded|by|scenario|with|expect|within|after|set|of|count|sum|reach|from|picture|node|edge|mark|at|label|colour|style|refines|override)>\ze\s+%(<%(until|or|and|in|notin|subseteq|union|minus|inter|div|mod|then|else|do|od|fi|end|for|where)>)@!%(\k|["({[#⟨¬∀∃]|\<\<|-[0-9A-Za-z(])`
syntax match gclContextual `\v[.@]@1<!<%(record|with|expect|when|init|assume|constraint)>\ze\s*%($|//)`
syntax match gclContextual `\v<%(array|seq)>\ze\s*\[.*\]\s*of>`
syntax match gclContextual `\v%(\d )@2<=<%(step|steps|state|states)>`
syntax match gclContextual `\v%(\k )@5<=<%(holds|violated|incomplete)>\ze%(,|\s+%(within|after)|\s*%($|//))`
syntax match gclFunction `\v<%(min|max|abs|head|tail|moved)>\ze\(`
syntax match gclNumber `\v<\d+>`
syntax match gclLabel `\v%(\@|<goto )@5<=\k+`
syntax match gclOperator `\v\:in>|\<\=\>|\:\=|\=\>|\~\>|\!\=|\<\=|\>\=|\+\+|\.\.|\:∈|∶\=|：\=|：＝|\≠|∉|\=|\<|\>|\+|\-|\*|\#|\'|\@|\?|∧|∨|¬|⇒|⇔|≡|≠|≤|≥|∈|∉|⊆|∀|∃|□|◇|↝|∪|∩|\\|−|–|‐|‑|‒|－|﹣|˗|′|’|´|‘|ʹ|ʼ|＇|∗|×|⋅|·|≔|‥|⟹|⟺|⩽|≦|⩾|≧|⇝|⤳|⋀|⋁|⋃|⋂|∊|∖|◻|☐|◊|♢|⋄`
syntax match gclGuard `\v\-\>|\[\]|−\>|–\>|—\>|▯|→|⫿|⟶|➔|▮|⌷`
syntax match gclAtomic `\v\<\<|\>\>|＜＜|＞＞|⟨|〈|〈|⟩|〉|〉|‹|«|⟪|《|❬|❮|❰|⧼|≪|›|»|⟫|》|❭|❯|❱|⧽|≫`
syntax region gclString start=/"/ skip=/\\./ end=/"\|$/
syntax keyword gclTodo contained TODO FIXME
syntax match gclComment "//.*" contains=gclTodo,@Spell
syntax region gclComment start="/\*" end="\*/" contains=gclTodo,@Spell
syntax sync fromstart

highlight default link gclComment Comment
highlight default link gclTodo Todo
highlight default link gclString String
highlight default link gclNumber Number
highlight default link gclConstant Constant
highlight default link gclDeclaration Keyword
highlight default link gclContextual Keyword
highlight default link gclControl Statement
highlight default link gclGuard Statement
highlight default link gclAtomic Special
highlight default link gclOperator Operator
highlight default link gclType Type
highlight default link gclFunction Function
highlight default link gclLabel Label

let b:current_syntax = 'gcl'
