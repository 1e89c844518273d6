package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

func (*state) inlayHint(ctx context.Context, file *snapshot, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints, err := file.doc.Hints(ctx, file.span(params.Range))
	return convert(hints, func(hint analysis.Hint) protocol.InlayHint {
		return protocol.InlayHint{
			Position:    file.position(hint.Offset),
			Label:       protocol.String(hint.Label),
			Tooltip:     protocol.String(hint.Detail),
			PaddingLeft: new(true),
		}
	}), err
}
