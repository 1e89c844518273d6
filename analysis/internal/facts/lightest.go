package facts

import "github.com/gram/gram/analysis/internal/grammar"

// Lightest is like Shortest, but each terminal costs what weight says.
func Lightest(g *grammar.Grammar, weight func(terminal grammar.Symbol) int) Derivations {
	return cheapest(g, func(p grammar.Production) (int, bool) {
		cost := 0
		for _, symbol := range p.Body {
			if symbol.IsTerminal() {
				cost += weight(symbol)
			}
		}
		return cost, true
	})
}
