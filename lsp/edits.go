package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/gram/gram/analysis"
)

func (f *snapshot) textEdit(edit analysis.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: f.rangeOf(edit.Span), NewText: edit.Text}
}

// textEdits converts edits so that every client applies them alike: they are in
// order, none touches another, and none parts a CR from its LF.
func (f *snapshot) textEdits(edits []analysis.Edit) []protocol.TextEdit {
	sorted := slices.SortedStableFunc(slices.Values(edits), func(a, b analysis.Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	var apart []analysis.Edit
	for _, edit := range sorted {
		if last := len(apart) - 1; last >= 0 && apart[last].End == edit.Start {
			apart[last].End, apart[last].Text = edit.End, apart[last].Text+edit.Text
		} else {
			apart = append(apart, edit)
		}
	}
	partsLineEnd := func(offset int) bool { return offset > 0 && strings.HasPrefix(f.text[offset-1:], "\r\n") }
	return convert(apart, func(edit analysis.Edit) protocol.TextEdit {
		if partsLineEnd(edit.Start) {
			edit.Start, edit.Text = edit.Start-1, "\r"+edit.Text
		}
		if partsLineEnd(edit.End) {
			edit.End, edit.Text = edit.End+1, edit.Text+"\n"
		}
		return f.textEdit(edit)
	})
}

// workspaceEdit names the version that the edits are for, if the client can check that.
func (s *state) workspaceEdit(file *snapshot, edits []analysis.Edit) *protocol.WorkspaceEdit {
	if !s.client.versionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{file.uri: file.textEdits(edits)}}
	}
	change := &protocol.TextDocumentEdit{
		Edits: convert(file.textEdits(edits), func(edit protocol.TextEdit) protocol.TextDocumentEditElement { return &edit }),
	}
	change.TextDocument.URI, change.TextDocument.Version = file.uri, file.version
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}
}

var errEdited = jsonrpc2.NewError(protocol.CodeContentModified, "the file has changed in the meantime; try again")

// apply has the client make edits, as one step that can be undone.
func (s *state) apply(ctx context.Context, file *snapshot, label string, edits []analysis.Edit) error {
	if !s.client.applyEdit {
		return errors.New("this editor does not let a language server edit a file")
	}
	if s.editedSince(file) {
		return errEdited
	}
	var result protocol.ApplyWorkspaceEditResult
	params := &protocol.ApplyWorkspaceEditParams{Label: &label, Edit: *s.workspaceEdit(file, edits)}
	switch err := protocol.Call(ctx, s.conn, protocol.MethodWorkspaceApplyEdit, params, &result); {
	case err != nil || result.Applied:
		return err
	case result.FailureReason != nil:
		return fmt.Errorf("the editor did not make the edit: %s", *result.FailureReason)
	}
	return errors.New("the editor did not make the edit")
}

// editedSince reports whether the client's text is no longer that of a snapshot.
func (s *server) editedSince(file *snapshot) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := s.state.open[canonical(file.uri)]
	return now != nil && now.text != file.text
}
