package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

func (*state) prepareCallHierarchy(_ context.Context, file *snapshot, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	rule, found := file.doc.DefinitionAt(file.offset(params.Position))
	if !found {
		return nil, nil
	}
	return []protocol.CallHierarchyItem{file.callItem(rule)}, nil
}

func (s *state) incomingCalls(_ context.Context, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	file, err := s.snapshot(params.Item.URI)
	if err != nil {
		return nil, err
	}
	return convert(file.doc.Callers(params.Item.Name), func(call analysis.Call) protocol.CallHierarchyIncomingCall {
		return protocol.CallHierarchyIncomingCall{From: file.callItem(call.Rule), FromRanges: convert(call.Uses, file.rangeOf)}
	}), nil
}

func (s *state) outgoingCalls(_ context.Context, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	file, err := s.snapshot(params.Item.URI)
	if err != nil {
		return nil, err
	}
	return convert(file.doc.Callees(params.Item.Name), func(call analysis.Call) protocol.CallHierarchyOutgoingCall {
		return protocol.CallHierarchyOutgoingCall{To: file.callItem(call.Rule), FromRanges: convert(call.Uses, file.rangeOf)}
	}), nil
}

func (f *snapshot) callItem(rule analysis.Definition) protocol.CallHierarchyItem {
	return protocol.CallHierarchyItem{
		Name:           rule.Name,
		Kind:           symbolKind(rule),
		URI:            f.uri,
		Range:          f.rangeOf(rule.Span),
		SelectionRange: f.rangeOf(rule.NameSpan),
	}
}
