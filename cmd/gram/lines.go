package main

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// lines finds the line and column of an offset. Both count from 1, columns in code points.
type lines struct {
	text   string
	starts []int

	// The last answer. Findings come in order, so counting on from it keeps a very long line cheap.
	offset, line, column int
}

func newLines(text string) *lines {
	l := &lines{text: text, starts: []int{0}}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			l.starts = append(l.starts, i+1)
		}
	}
	return l
}

func (l *lines) place(offset int) (line, column int) {
	if line = sort.SearchInts(l.starts, offset+1); line != l.line {
		l.offset, l.line, l.column = l.starts[line-1], line, 1
	}
	if offset >= l.offset {
		l.column += utf8.RuneCountInString(l.text[l.offset:offset])
	} else {
		l.column -= utf8.RuneCountInString(l.text[offset:l.offset])
	}
	l.offset = offset
	return l.line, l.column
}

// bounds returns the offsets of a line without its line end.
func (l *lines) bounds(line int) (start, end int) {
	start, end = l.starts[line-1], len(l.text)
	if line < len(l.starts) {
		end = l.starts[line]
	}
	return start, start + len(strings.TrimRight(l.text[start:end], "\r\n"))
}
