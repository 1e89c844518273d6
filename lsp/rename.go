package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (*state) prepareRename(_ context.Context, file *snapshot, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	mention, err := file.doc.PrepareRename(file.offset(params.Position))
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: file.rangeOf(mention.Span), Placeholder: mention.Name}, nil
}

func (s *state) rename(_ context.Context, file *snapshot, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	edits, err := file.doc.Rename(file.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return s.workspaceEdit(file, edits), nil
}
