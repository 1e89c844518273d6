package analysis

import (
	"context"

	"github.com/gram/gram/analysis/internal/grammar"
)

func automatonViews() []View { return nil }

func (d *Document) checkShadowedTokens(context.Context) ([]Diagnostic, error) { return nil, nil }

// regexHover is the hover on the /regex/, class or %regex expression at offset, or nil.
func (d *Document) regexHover(context.Context, int) (*Hover, error) { return nil, nil }

// regexMarkdown ends the hover on the name of a token or %regex rule, and is "" for other rules.
func (d *Document) regexMarkdown(context.Context, grammar.Symbol) (string, error) { return "", nil }
