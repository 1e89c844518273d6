package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

// maxCompletions is the length past which a list is narrowed here, and asked for again at each key.
const maxCompletions = 1000

var completionKinds = map[analysis.Role]protocol.CompletionItemKind{
	analysis.RoleRule:     protocol.CompletionItemKindFunction,
	analysis.RoleToken:    protocol.CompletionItemKindClass,
	analysis.RoleTerminal: protocol.CompletionItemKindValue,
	analysis.RoleKeyword:  protocol.CompletionItemKindKeyword,
	analysis.RoleOperator: protocol.CompletionItemKindKeyword,
}

func (s *state) completion(_ context.Context, file *snapshot, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	offset := file.offset(params.Position)
	found := file.doc.Complete(offset)
	if params.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter {
		// Where the character begins nothing, it was only a terminal.
		found = slices.DeleteFunc(found, func(c analysis.Completion) bool { return c.Edit.IsEmpty() })
	}
	incomplete := len(found) > maxCompletions
	if incomplete {
		fit := func(c analysis.Completion) match { return matchOf(c.Typed, file.text[c.Edit.Start:offset]) }
		found = bestMatches(found, fit, maxCompletions)
	}
	list := &protocol.CompletionList{IsIncomplete: incomplete, Items: convert(found, completionItem)}
	// Most items replace the same text. Saying so once leaves a third of the message.
	shared := s.client.defaultEditRange && len(found) > 0
	if shared {
		list.ItemDefaults = &protocol.CompletionItemDefaults{EditRange: new(file.rangeOf(found[0].Edit.Span))}
	}
	for i, c := range found {
		if !shared || c.Edit.Span != found[0].Edit.Span {
			list.Items[i].TextEdit = new(file.textEdit(c.Edit))
		}
	}
	return list, nil
}

func completionItem(c analysis.Completion) protocol.CompletionItem {
	item := protocol.CompletionItem{Label: c.Edit.Text, Kind: completionKinds[c.Role]}
	if c.Typed != item.Label {
		item.FilterText.Set(c.Typed)
	}
	if c.Detail != "" {
		item.Detail.Set(c.Detail)
	}
	return item
}
