package analysis_test

import (
	"testing"
	"unicode/utf8"

	"github.com/gram/gram/analysis"
	"github.com/gram/gram/dsl"
)

// FuzzEditing asks at every offset what an editor asks. All spans must be whole characters of the text.
func FuzzEditing(f *testing.F) {
	for _, seed := range []string{
		"1. S → aSb | A' | λ\r\nA' → (S) // c\r\naB -> ab\r%accept S: \"ab\"",
		"\uFEFF%token id c++\n<a b> ::= <a b> + id | \\eps\n  /* x\n */ | a | ... | z ;",
		"list = \"[\" (N (* c *) [\",\" N]){2,3} /x/i .\nN = [0-9]\n%skip /\\s/\nbad = ( 'x",
		"%regex D = 0+1\n%regex R = D^*(a-D)⁺ ∩ ε\n%equal D R\n%allow unit-\n%cl",
	} {
		f.Add(seed, "T")
	}
	f.Fuzz(func(t *testing.T, text, name string) {
		if len(text) > 200 || !utf8.ValidString(text+" "+name) {
			t.Skip()
		}
		check := func(what string, span analysis.Span) {
			if span.Start < 0 || span.Start > span.End || span.End > len(text) || !utf8.ValidString(text[:span.Start]) || !utf8.ValidString(text[span.End:]) {
				t.Fatalf("%s has the span %v", what, span)
			}
		}
		doc, end := analysis.Open(text), 0
		for _, lexeme := range doc.Lexemes(analysis.Span{End: len(text)}) {
			if check("a lexeme", lexeme.Span); lexeme.Span.Start < end {
				t.Fatalf("%v overlaps the lexeme before", lexeme)
			}
			end = lexeme.Span.End
		}
		for _, fold := range doc.Folds() {
			check("a fold", fold.Span)
		}
		for _, rule := range doc.Definitions() {
			if check(rule.Summary(), rule.Span); !rule.Span.Contains(rule.NameSpan.Start) || !rule.Span.Contains(rule.NameSpan.End) {
				t.Fatalf("the name of %v is outside it", rule)
			}
			if edits, err := doc.Rename(rule.NameSpan.Start, name); err == nil {
				if got := doc.Edit(dsl.Apply(text, edits)).Definitions(); len(got) != len(doc.Definitions()) {
					t.Fatalf("renaming %s leaves the rules %v", rule.Name, got)
				}
			}
		}
		for offset := range text + " " {
			for _, mention := range doc.Mentions(offset) {
				check("a mention", mention.Span)
			}
			for _, completion := range doc.Complete(offset) {
				if check("a completion", completion.Edit.Span); !completion.Edit.Contains(offset) {
					t.Fatalf("%v is not at the cursor, %d", completion, offset)
				}
			}
		}
	})
}
