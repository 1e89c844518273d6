package dsl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/gram/gram/dsl"
)

func TestFormat(t *testing.T) {
	golden(t, "testdata/format/*.txtar", func(text string) string { return dsl.Parse(text).Format() })
}

func TestFormatKeepsLineEnds(t *testing.T) {
	for _, newline := range []string{"\r\n", "\r"} {
		for _, text := range inputs(t) {
			want := strings.ReplaceAll(dsl.Parse(text).Format(), "\n", newline)
			if got := dsl.Parse(strings.ReplaceAll(text, "\n", newline)).Format(); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}

func comments(f *dsl.File) (texts []string) {
	for _, comment := range f.Comments {
		texts = append(texts, f.Source(comment))
	}
	return texts
}

func FuzzFormat(f *testing.F) {
	for _, text := range inputs(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		before := dsl.Parse(text)
		formatted := before.Format()
		after := dsl.Parse(formatted)
		pin := "%notation \"" + string(before.Notation) + "\"\n"
		if want, got := meaning(before), meaning(after); got != want && strings.Replace(got, pin, "", 1) != want {
			t.Fatalf("%q became %q, which means\n%s\ninstead of\n%s", text, formatted, got, want)
		}
		if !slices.Equal(comments(before), comments(after)) {
			t.Fatalf("%q became %q, with other comments", text, formatted)
		}
		if again := after.Format(); again != formatted {
			t.Fatalf("%q became %q and then %q", text, formatted, again)
		}
	})
}
