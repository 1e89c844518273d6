package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (*state) definition(_ context.Context, file *snapshot, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	var locations []protocol.Location
	for _, mention := range file.doc.Mentions(file.offset(params.Position)) {
		if mention.Defines {
			locations = append(locations, file.location(mention.Span))
		}
	}
	return locations, nil
}

func (*state) references(_ context.Context, file *snapshot, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	var locations []protocol.Location
	for _, mention := range file.doc.Mentions(file.offset(params.Position)) {
		if !mention.Defines || params.Context.IncludeDeclaration {
			locations = append(locations, file.location(mention.Span))
		}
	}
	return locations, nil
}

func (*state) documentHighlight(_ context.Context, file *snapshot, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	var highlights []protocol.DocumentHighlight
	for _, mention := range file.doc.Mentions(file.offset(params.Position)) {
		kind := protocol.DocumentHighlightKindRead
		if mention.Defines {
			kind = protocol.DocumentHighlightKindWrite
		}
		highlights = append(highlights, protocol.DocumentHighlight{Range: file.rangeOf(mention.Span), Kind: kind})
	}
	return highlights, nil
}
