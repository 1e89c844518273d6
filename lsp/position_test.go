package lsp

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"
)

var encodings = []protocol.PositionEncodingKind{protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF8}

// TestPositions builds texts piece by piece, counting lines and columns on the way.
func TestPositions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	characters := []string{"a", " ", "ε", "→", "😀", "\uFEFF", "\u2028"}
	for round := range 100 {
		encoding := encodings[round%2]
		var text strings.Builder
		var here protocol.Position
		want := map[int]protocol.Position{0: here}
		for range 600 {
			piece := characters[random.IntN(len(characters))]
			switch {
			case random.IntN(3+round*4) == 0:
				piece = []string{"\r", "\r\n", "\n"}[random.IntN(3)]
				if piece == "\n" && strings.HasSuffix(text.String(), "\r") {
					continue
				}
				here = protocol.Position{Line: here.Line + 1}
			case encoding == protocol.PositionEncodingKindUTF8:
				here.Character += uint32(len(piece))
			default:
				here.Character += uint32(len(utf16.Encode([]rune(piece))))
			}
			text.WriteString(piece)
			want[text.Len()] = here
		}

		m := newMapper(text.String(), encoding)
		for offset := range text.Len() + 1 {
			if position, boundary := want[offset]; boundary {
				here = position
				if got := m.offset(position); got != offset {
					t.Fatalf("%s: offset(%v) = %d, want %d in %q", encoding, position, got, offset, m.text)
				}
			}
			if got := m.position(offset); got != here {
				t.Fatalf("%s: position(%d) = %v, want %v in %q", encoding, offset, got, here, m.text)
			}
		}
	}
}

func TestPositionsOutsideTheText(t *testing.T) {
	for _, encoding := range encodings {
		m := newMapper("😀b\r\ncd", encoding)
		for position, want := range map[protocol.Position]int{
			{Line: 0, Character: 1}:              0, // inside the emoji
			{Line: 0, Character: 99}:             5, // before the line end
			{Line: 1, Character: math.MaxUint32}: 9,
			{Line: math.MaxUint32}:               9,
		} {
			if got := m.offset(position); got != want {
				t.Errorf("%s: offset(%v) = %d, want %d", encoding, position, got, want)
			}
		}
		if got, want := m.position(99), (protocol.Position{Line: 1, Character: 2}); got != want {
			t.Errorf("%s: position(99) = %v, want %v", encoding, got, want)
		}
	}
}
