package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"
)

func (s *state) hover(ctx context.Context, file *snapshot, params *protocol.HoverParams) (*protocol.Hover, error) {
	hover, err := file.doc.Hover(ctx, file.offset(params.Position))
	if hover == nil {
		return nil, err
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: hover.Markdown}
	if !s.client.markdownHover {
		content = &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plainText(hover.Markdown)}
	}
	return &protocol.Hover{Contents: content, Range: new(file.rangeOf(hover.Span))}, nil
}

// plainText strips the little Markdown that hovers use: fences, code spans, emphasis and escapes.
func plainText(markdown string) string {
	var b strings.Builder
	fence := ""
	for line := range strings.Lines(markdown) {
		ticks := backticks(line)
		switch {
		case fence == "" && len(ticks) >= 3 && !strings.Contains(line[len(ticks):], "`"):
			fence = ticks
		case fence == "":
			b.WriteString(plainLine(line))
		case strings.TrimSpace(line) == fence:
			fence = ""
		default:
			b.WriteString(line)
		}
	}
	return b.String()
}

func plainLine(line string) string {
	var b strings.Builder
	for line != "" {
		ticks := backticks(line)
		switch {
		case ticks != "":
			var code string
			code, line, _ = strings.Cut(line[len(ticks):], ticks)
			if strings.TrimSpace(code) != "" && strings.HasPrefix(code, " ") && strings.HasSuffix(code, " ") {
				code = code[1 : len(code)-1]
			}
			b.WriteString(code)
		case line[0] == '*':
			line = line[1:]
		case line[0] == '\\' && len(line) > 1:
			b.WriteByte(line[1])
			line = line[2:]
		default:
			b.WriteByte(line[0])
			line = line[1:]
		}
	}
	return b.String()
}

// backticks returns those that text begins with.
func backticks(text string) string { return text[:len(text)-len(strings.TrimLeft(text, "`"))] }
