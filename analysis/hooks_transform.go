package analysis

import "github.com/gram/gram/analysis/internal/grammar"

func (d *Document) transformActions(Span) []Action { return nil }

func (d *Document) uselessFixes(grammar.Symbol) []Action { return nil }

func (d *Document) leftRecursionFixes(grammar.Symbol) []Action { return nil }

func (d *Document) cycleFixes(grammar.Symbol) []Action { return nil }

// unitFixes takes the number of the unit production.
func (d *Document) unitFixes(int32) []Action { return nil }
