// Package draw makes pictures: parse trees and railroad diagrams as SVG, and graphs as DOT.
//
// A picture looks right on its own, and an editor can restyle it: colours are presentation
// attributes, which any stylesheet overrides, and each part has a class that says what it is.
package draw

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// A Picture is a self-contained SVG document.
type Picture struct {
	SVG  string
	Note string // what was left out of a large picture; empty if nothing was
}

// A style is the class of a part of a picture, and its colours on white.
type style struct{ class, fill, stroke string }

var (
	ruleStyle     = style{"rule", "#e3eefc", "#3b78c9"}
	tokenStyle    = style{"token", "#f1e9fb", "#8659c4"}
	terminalStyle = style{"terminal", "#e4f5e7", "#38904d"}
	asideStyle    = style{"aside", "#ffffff", "#b4bac1"} // ε, ∅, and what stands for a part left out
)

const (
	inkColor   = "#1f2328"
	lineColor  = "#69727c"
	paperColor = "#ffffff"
)

// maxLabelWidth is how many columns of a label a box shows.
const maxLabelWidth = 40

// visible spells out the characters that cannot be seen, or that XML and DOT cannot hold:
// a tab becomes \t.
func visible(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return out.String()
}

// boxLabel returns text as a box shows it: visible, with ␣ for a space at either end, and not too long.
func boxLabel(text string) string {
	if strings.Trim(text, " ") != text {
		text = strings.ReplaceAll(text, " ", "␣")
	}
	var out strings.Builder
	width := 0
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		shown := visible(characters.Str())
		if width += uniseg.StringWidth(shown); width > maxLabelWidth {
			return out.String() + "…"
		}
		out.WriteString(shown)
	}
	return out.String()
}
