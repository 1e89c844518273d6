package lsp

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

// A mapper converts between byte offsets in a text and the protocol's
// positions. Lines end in LF, CRLF or CR. What lies outside the text, or inside
// a character or a line end, moves back to the nearest place that does not.
type mapper struct {
	text       string
	utf8       bool  // columns count bytes, not UTF-16 code units
	lineStarts []int // never empty

	// checkpoints[i] is the number of code units in the first i*checkpointEvery
	// bytes. They keep a column in a very long line as cheap as any other.
	checkpoints func() []int
}

const checkpointEvery = 256

func newMapper(text string, encoding protocol.PositionEncodingKind) *mapper {
	m := &mapper{text: text, utf8: encoding == protocol.PositionEncodingKindUTF8}
	m.lineStarts = make([]int, 1, strings.Count(text, "\n")+1)
	for i := range len(text) {
		if c := text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			m.lineStarts = append(m.lineStarts, i+1)
		}
	}
	m.checkpoints = sync.OnceValue(func() []int {
		counts := []int{0}
		for end := checkpointEvery; end <= len(text); end += checkpointEvery {
			counts = append(counts, counts[len(counts)-1]+codeUnits(text[end-checkpointEvery:end]))
		}
		return counts
	})
	return m
}

// line returns the number of the line that holds an offset, from 0.
func (m *mapper) line(offset int) int {
	return max(sort.SearchInts(m.lineStarts, offset+1)-1, 0)
}

// lineBounds returns the offsets of a line without its line end.
func (m *mapper) lineBounds(line int) (start, end int) {
	start, end = m.lineStarts[line], len(m.text)
	if line+1 < len(m.lineStarts) {
		end = m.lineStarts[line+1]
	}
	return start, start + len(strings.TrimRight(m.text[start:end], "\r\n"))
}

func (m *mapper) position(offset int) protocol.Position {
	line := m.line(offset)
	start, end := m.lineBounds(line)
	offset = m.characterStart(max(start, min(offset, end)))
	return protocol.Position{Line: uint32(line), Character: uint32(m.width(start, offset))}
}

func (m *mapper) offset(p protocol.Position) int {
	if int(p.Line) >= len(m.lineStarts) {
		return len(m.text)
	}
	start, end := m.lineBounds(int(p.Line))
	if m.utf8 {
		return m.characterStart(min(start+int(p.Character), end))
	}
	left := int(p.Character)
	for i, r := range m.text[start:end] {
		if left -= utf16.RuneLen(r); left < 0 {
			return start + i
		}
	}
	return end
}

func (m *mapper) rangeOf(span analysis.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}

// span accepts a range whose ends are the wrong way round.
func (m *mapper) span(r protocol.Range) analysis.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return analysis.Span{Start: min(start, end), End: max(start, end)}
}

func (m *mapper) characterStart(offset int) int {
	for offset > 0 && offset < len(m.text) && !utf8.RuneStart(m.text[offset]) {
		offset--
	}
	return offset
}

// width returns the number of columns from one offset to another.
func (m *mapper) width(from, to int) int {
	switch {
	case m.utf8:
		return to - from
	case to-from <= checkpointEvery:
		return codeUnits(m.text[from:to])
	}
	before := func(offset int) int {
		i := offset / checkpointEvery
		return m.checkpoints()[i] + codeUnits(m.text[i*checkpointEvery:offset])
	}
	return before(to) - before(from)
}

// codeUnits counts the UTF-16 code units of the characters that start in text.
func codeUnits(text string) int {
	units := 0
	for i := range len(text) {
		switch {
		case text[i] >= 0xF0: // four bytes of UTF-8 are a surrogate pair
			units += 2
		case utf8.RuneStart(text[i]):
			units++
		}
	}
	return units
}
