package facts

import (
	"slices"

	"github.com/gram/gram/analysis/internal/grammar"
)

// Begins reports whether terminal is in FIRST of a string of symbols.
func (f FirstSets) Begins(symbols []grammar.Symbol, terminal grammar.Symbol) bool {
	return slices.ContainsFunc(Leading(symbols, f.Nullable), func(symbol grammar.Symbol) bool {
		return symbol == terminal || symbol.IsRule() && f.Of[symbol].Has(terminal.Index())
	})
}
