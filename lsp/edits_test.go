package lsp

import (
	"math/rand/v2"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
	"github.com/gram/gram/dsl"
)

// Edits at any byte of a CRLF, in any order, must give the client the text that they give the command.
func TestEditsSurviveConversion(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	file := &snapshot{mapper: newMapper("a\r\n\r\nbc\r\nd\n\r", protocol.PositionEncodingKindUTF16)}
	e := &editor{t: t, mapper: file.mapper}
	for range 2000 {
		var edits []analysis.Edit
		for start := random.IntN(3); start < len(file.text)-2; start += random.IntN(3) {
			span := analysis.Span{Start: start, End: start + random.IntN(3)}
			edits, start = append(edits, analysis.Edit{Span: span, Text: []string{"", "x", "y\r\n"}[random.IntN(3)]}), span.End
		}
		random.Shuffle(len(edits), func(i, j int) { edits[i], edits[j] = edits[j], edits[i] })
		if got, want := e.edited(file.textEdits(edits)), dsl.Apply(file.text, edits); got != want {
			t.Fatalf("%v gives %q, want %q", edits, got, want)
		}
	}
}
