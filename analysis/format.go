package analysis

import "github.com/aymanbagabas/go-udiff"

// Format returns the edits that give the file its canonical layout; see [dsl.File.Format].
func (d *Document) Format() []Edit {
	var edits []Edit
	for _, change := range udiff.Lines(d.text, d.file().Format()) {
		edits = append(edits, Edit{Span: Span{Start: change.Start, End: change.End}, Text: change.New})
	}
	return edits
}
