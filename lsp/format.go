package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

// formatting ignores the client's options, since there is one layout.
func (*state) formatting(_ context.Context, file *snapshot, _ *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	return file.textEdits(file.doc.Format()), nil
}
