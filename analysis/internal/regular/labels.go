package regular

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/regex"
)

// TerminalLabel writes a terminal for a picture or a table: bare, unless it
// could be overlooked, or taken for ε or for the comma between labels.
func TerminalLabel(t *grammar.Terminal) string {
	if t.Pattern != nil {
		return t.Name()
	}
	return literalLabel(t.Text)
}

func literalLabel(text string) string {
	isDoubtful := func(r rune) bool {
		return !unicode.IsPrint(r) || unicode.IsMark(r) || strings.ContainsRune(" ,|ελ", r)
	}
	if strings.ContainsFunc(text, isDoubtful) {
		return strconv.Quote(text)
	}
	return text
}

// Symbols returns what an edge reads, one by one: terminals, a few characters, or a class such as [0-9].
func (a *Automaton) Symbols(on regex.Set) []string {
	return a.symbols(on, func(text string) string { return text }, (*grammar.Terminal).Name)
}

// Label writes what an edge reads: "a, b", "[0-9]" or "ε".
func (a *Automaton) Label(on regex.Set) string {
	if len(on) == 0 {
		return "ε"
	}
	return strings.Join(a.symbols(on, literalLabel, TerminalLabel), ", ")
}

func (a *Automaton) symbols(on regex.Set, char func(string) string, terminal func(*grammar.Terminal) string) (symbols []string) {
	switch {
	case a.Alphabet == Terminals:
		for _, symbol := range TerminalsOf(on) {
			symbols = append(symbols, terminal(a.Grammar.Terminal(symbol)))
		}
	case on.Len() <= fewCharacters || a.isOwn(on):
		for r := range on.All() {
			symbols = append(symbols, char(string(r)))
		}
	case on.String() == ".":
		symbols = []string{`[^\n]`} // a dot would look like the character
	default:
		symbols = []string{on.String()}
	}
	return symbols
}

// isOwn reports whether the author wrote each character of a set as a terminal.
func (a *Automaton) isOwn(on regex.Set) bool {
	for r := range on.All() {
		if !a.letters[r] {
			return false
		}
	}
	return true
}
