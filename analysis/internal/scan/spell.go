package scan

import (
	"context"
	"slices"
	"strings"

	"github.com/gram/gram/analysis/internal/automaton"
	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/limit"
	"github.com/gram/gram/analysis/internal/regex"
)

// lookahead is how many bytes after a terminal its spelling takes into account.
const lookahead = 64

// Spell returns a text that can be cut into terminals, with spaces between
// them where people would write some: "id + id", but "aabb".
//
// Under %skip it may find none, as for a token that always loses to others.
// It then reports false, and the text is good only for showing.
func (s *Scanner) Spell(terminals []grammar.Symbol) (string, bool) {
	words := make([]string, len(terminals))
	for i, terminal := range terminals {
		words[i] = s.g.Terminal(terminal).Text
	}
	switch lexicon := s.g.Lexicon; {
	case s.lexer == nil && lexicon.IgnoreSpace && lexicon.Spaced:
		return strings.Join(words, " "), true
	case s.lexer == nil:
		return strings.Join(words, ""), true
	}
	// What a lexer finds depends only on the text from there on, so spell backwards.
	rest := ""
	for i, terminal := range slices.Backward(terminals) {
		words[i] = s.spellBefore(terminal, rest)
		rest = words[i] + rest[:min(len(rest), lookahead)]
	}
	text := strings.Join(words, "")
	return text, s.lexesAs(text, terminals)
}

// spellBefore returns a word and a separator, such that the lexer finds terminal and then goes on with rest.
func (s *Scanner) spellBefore(terminal grammar.Symbol, rest string) string {
	budget := limit.NewBudget(context.Background(), limit.Unlimited)
	separators := s.gaps()
	if rest == "" {
		separators = append([]string{""}, separators...)
	}
	word := s.word(terminal)
	for _, separator := range separators {
		in := s.Input(word + separator + rest)
		if m, _ := in.lex(budget, 0); m != (Match{terminal, Span{0, len(word)}}) {
			continue
		}
		if next, _ := in.Skip(budget, len(word)); next == len(word)+len(separator) {
			return word + separator
		}
	}
	return word + separators[0]
}

// gaps returns the texts to try between two terminals, the best first.
func (s *Scanner) gaps() []string {
	if s.separators == nil {
		// A comment is a poor separator, so it comes after none at all.
		s.separators = []string{" ", "", "\t", "\n"}
		if !s.g.Lexicon.Spaced {
			s.separators = []string{"", " ", "\t", "\n"}
		}
		for _, skip := range s.g.Lexicon.Skip {
			if sample, err := automaton.Sample(skip); err == nil {
				s.separators = append(s.separators, sample, sample+sample, sample+"\n")
			}
		}
	}
	return s.separators
}

// word returns the text to write for a terminal. The shortest match of a regex
// may be a keyword, or go to an earlier regex; then its rivals are subtracted.
func (s *Scanner) word(terminal grammar.Symbol) string {
	t := s.g.Terminal(terminal)
	if t.Pattern == nil {
		return t.Text
	}
	word, known := s.words[terminal]
	if known {
		return word
	}
	if word = t.Text; !s.lexesAs(word, []grammar.Symbol{terminal}) {
		if sample, err := automaton.Sample(regex.Minus(t.Pattern, s.rivals(terminal))); err == nil && sample != "" {
			word = sample
		}
	}
	s.words[terminal] = word
	return word
}

// rivals returns the expression for the terminals that win a tie against a regex.
func (s *Scanner) rivals(terminal grammar.Symbol) *regex.Expr {
	var rivals []*regex.Expr
	for _, literal := range s.literals.terminals {
		if literal.IsTerminal() {
			rivals = append(rivals, regex.Literal(s.g.Terminal(literal).Text))
		}
	}
	for _, earlier := range s.regexes {
		if earlier.Index() < terminal.Index() {
			rivals = append(rivals, s.g.Terminal(earlier).Pattern)
		}
	}
	return regex.Or(rivals...)
}

// lexesAs reports whether the lexer cuts text into just these terminals.
func (s *Scanner) lexesAs(text string, terminals []grammar.Symbol) bool {
	budget := limit.NewBudget(context.Background(), limit.Unlimited)
	in, place := s.Input(text), 0
	for _, terminal := range terminals {
		m, _ := in.lex(budget, place)
		if m.Start == m.End || m.Terminal != terminal {
			return false
		}
		place = m.End
	}
	end, _ := in.Skip(budget, place)
	return end == len(text)
}
