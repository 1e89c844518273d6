package lsp

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

// maxWorkspaceSymbols is how many of the best matches a search returns.
const maxWorkspaceSymbols = 1000

func (s *state) documentSymbol(_ context.Context, file *snapshot, _ *protocol.DocumentSymbolParams) (any, error) {
	if !s.client.nestedSymbols {
		return file.symbols(), nil
	}
	return convert(file.doc.Definitions(), func(rule analysis.Definition) protocol.DocumentSymbol {
		return protocol.DocumentSymbol{
			Name:           rule.Name,
			Detail:         new(rule.Summary()),
			Kind:           symbolKind(rule),
			Range:          file.rangeOf(rule.Span),
			SelectionRange: file.rangeOf(rule.NameSpan),
		}
	}), nil
}

func (f *snapshot) symbols() []protocol.SymbolInformation {
	return convert(f.doc.Definitions(), func(rule analysis.Definition) protocol.SymbolInformation {
		return protocol.SymbolInformation{
			BaseSymbolInformation: protocol.BaseSymbolInformation{Name: rule.Name, Kind: symbolKind(rule)},
			Location:              f.location(rule.Span),
		}
	})
}

func symbolKind(rule analysis.Definition) protocol.SymbolKind {
	if rule.Token {
		return protocol.SymbolKindConstant
	}
	return protocol.SymbolKindFunction
}

// workspaceSymbol searches the open documents and the other .gram files in the workspace.
func (s *state) workspaceSymbol(ctx context.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	symbols, err := s.unopenedSymbols(ctx)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(s.open)) {
		symbols = append(symbols, s.open[name].symbols()...)
	}
	fit := func(symbol protocol.SymbolInformation) match { return matchOf(symbol.Name, params.Query) }
	return bestMatches(symbols, fit, maxWorkspaceSymbols), nil
}
