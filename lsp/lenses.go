package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

// codeLens puts the notation and class, and the two commonest questions, above the first rule.
func (s *state) codeLens(_ context.Context, file *snapshot, _ *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	rules := file.doc.Definitions()
	if len(rules) == 0 {
		return nil, nil
	}
	lens := func(title string, show analysis.Show) protocol.CodeLens {
		return protocol.CodeLens{Range: file.rangeOf(rules[0].NameSpan), Command: s.showCommand(title, file, show)}
	}
	summary := file.doc.Summary()
	return []protocol.CodeLens{
		lens(string(summary.Notation)+" notation, "+summary.Class, analysis.Show{View: "classify"}),
		lens("Test string", analysis.Show{}),
		lens("Preview CNF", analysis.Show{Step: "cnf"}),
	}, nil
}
