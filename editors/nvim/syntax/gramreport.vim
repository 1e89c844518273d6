" The plain-text reports of :GramTest and :GramView.
if exists('b:current_syntax')
  finish
endif

syntax match gramreportLines /[─-╿]\+/
syntax match gramreportDerives /[⇒→]/
syntax match gramreportMarked /«[^»]*»/
syntax match gramreportHeading /^.\+\ze\n[─═]\+$/
syntax match gramreportYes /✓.*/
syntax match gramreportNo /✗.*/
syntax sync minlines=1 linebreaks=1

highlight default link gramreportLines NonText
highlight default link gramreportDerives Operator
highlight default link gramreportMarked Special
highlight default link gramreportHeading Title
highlight default link gramreportYes DiagnosticOk
highlight default link gramreportNo DiagnosticError

let b:current_syntax = 'gramreport'
