package equiv

import (
	"maps"
	"slices"

	"github.com/gram/gram/analysis/internal/facts"
	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/regex"
)

// A lexer is all that decides how a grammar with %skip cuts a text.
type lexer struct {
	skip     []string
	literals map[string]grammar.Symbol
	regexes  []grammar.Symbol // in order of priority
}

func lexerOf(g *grammar.Grammar) lexer {
	l := lexer{literals: map[string]grammar.Symbol{}}
	for _, skip := range g.Lexicon.Skip {
		l.skip = append(l.skip, regex.RE2(skip))
	}
	slices.Sort(l.skip)
	known := facts.UsefulFrom(g, facts.Generating(g), g.Start, g.Lexicon.Main)
	for i, terminal := range g.Terminals {
		switch symbol := grammar.TerminalAt(i); {
		case !known.Has(symbol):
		case terminal.Pattern == nil:
			l.literals[terminal.Text] = symbol
		default:
			l.regexes = append(l.regexes, symbol)
		}
	}
	return l
}

// withLexerOf returns g over the terminals of model, if the two have the same lexer.
func withLexerOf(model, g *grammar.Grammar) (*grammar.Grammar, bool) {
	theirs, ours := lexerOf(model), lexerOf(g)
	same := slices.Equal(theirs.skip, ours.skip) &&
		maps.EqualFunc(theirs.literals, ours.literals, func(_, _ grammar.Symbol) bool { return true }) &&
		slices.EqualFunc(theirs.regexes, ours.regexes, func(a, b grammar.Symbol) bool {
			return regex.RE2(model.Terminal(a).Pattern) == regex.RE2(g.Terminal(b).Pattern)
		})
	if !same {
		return nil, false
	}
	counterpart := map[grammar.Symbol]grammar.Symbol{}
	for text, symbol := range ours.literals {
		counterpart[symbol] = theirs.literals[text]
	}
	for i, symbol := range ours.regexes {
		counterpart[symbol] = theirs.regexes[i]
	}
	result := grammar.Grammar{Rules: g.Rules, Terminals: model.Terminals, Start: g.Start, Lexicon: g.Lexicon}
	for _, p := range g.Productions {
		known := true
		p.Body = slices.Clone(p.Body)
		for i, symbol := range p.Body {
			if symbol.IsTerminal() && known {
				p.Body[i], known = counterpart[symbol]
			}
		}
		if known { // else it is useless
			result.Productions = append(result.Productions, p)
		}
	}
	return grammar.New(result), true
}
