package dsl

import "unicode/utf8"

// Within returns where the file has the byte at offset in the Text of a quoted
// Literal. For the end of the Text, that is the closing quote.
func (f *File) Within(quoted Item, offset int) int {
	_, opener := utf8.DecodeRuneInString(f.Source(quoted.Span))
	_, closer := utf8.DecodeLastRuneInString(f.Source(quoted.Span))
	place, end := quoted.Start+opener, quoted.End-closer
	for place < end {
		r, size := runeAt(f.Text, place)
		length := len(plain(string(r)))
		if r == '\\' {
			r, size = unescape(f.Text[place:end])
			length = utf8.RuneLen(r)
		}
		if offset -= length; offset < 0 {
			break
		}
		place += size
	}
	return place
}
