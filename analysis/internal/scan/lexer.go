package scan

import (
	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/limit"
)

// lex drops the skipped text at a place and returns the terminal after it. The
// match is empty at the end of the text and at a stray character.
//
// The longest match wins, then a literal, then the earlier regex, and a skip pattern last.
func (in Input) lex(budget *limit.Budget, place int) (Match, error) {
	s := in.scanner
	for {
		m := Match{Span: Span{place, place}}
		length, patterns, read := s.lexer.Longest(in.Text[place:])
		read += s.literals.prefixes(in.Text[place:], func(terminal grammar.Symbol, length int) {
			m.Terminal, m.End = terminal, place+length
		})
		if err := budget.Spend(1 + read + s.lexer.TakeWork()); err != nil || place+length <= m.End {
			return m, err
		}
		if pattern := int(patterns[0]); pattern < len(s.regexes) {
			return Match{s.regexes[pattern], Span{place, place + length}}, nil
		}
		place += length
	}
}
