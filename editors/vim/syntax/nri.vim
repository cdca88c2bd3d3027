" Highlighting for .nri, in Vim and Neovim.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,39
syntax keyword nriKeyword assume case data deriving else extern forall if in let of then where
syntax keyword nriBoolean True False
syntax match nriDefinition /^\l\k*/
syntax match nriKeyword /^\%(module\|import\|include\|infix[lr]\=\|type\|class\|instance\)\>/
syntax match nriType /\<\u\k*/
syntax match nriNumber /\<\%(0[xX]\x\+\|0[oO]\o\+\|\d\+\)\>/
syntax match nriOperator /[-!$%&*+/:<=>?@\\^|~]/
syntax match nriLabel /#\k\+/
syntax match nriCharacter /\k\@<!'\%(\\x\x\x\|\\.\|[^\\']\)'/
syntax match nriEscape /\\\%(x\x\x\|["\\ntr]\)/ contained
syntax region nriString start=/"/ skip=/\\./ end=/"/ oneline contains=nriEscape
syntax region nriQuotation start=/`/ end=/`/
syntax match nriComment /--.*/ contains=@Spell
syntax region nriBlockComment start=/{-/ end=/-}/ contains=nriBlockComment,@Spell

highlight default link nriKeyword Keyword
highlight default link nriBoolean Boolean
highlight default link nriDefinition Function
highlight default link nriType Type
highlight default link nriNumber Number
highlight default link nriOperator Operator
highlight default link nriLabel Label
highlight default link nriCharacter Character
highlight default link nriEscape SpecialChar
highlight default link nriString String
highlight default link nriQuotation PreProc
highlight default link nriComment Comment
highlight default link nriBlockComment Comment

let b:current_syntax = 'nri'
