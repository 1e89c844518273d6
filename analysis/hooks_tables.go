package analysis

import (
	"context"

	"github.com/gram/gram/analysis/internal/grammar"
)

func questionViews() []View { return nil }

func (d *Document) checkEqualities(context.Context) ([]Diagnostic, error) { return nil, nil }

func (d *Document) checkClasses(context.Context) ([]Diagnostic, error) { return nil, nil }

func (d *Document) checkAmbiguity(context.Context) ([]Diagnostic, error) { return nil, nil }

// examples returns a few strings of a rule for its hover. The error is that of the context.
func (d *Document) examples(context.Context, grammar.Symbol) ([]string, error) { return nil, nil }

func (d *Document) exampleActions(Span) []Action { return nil }
