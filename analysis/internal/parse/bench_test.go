package parse

import (
	"fmt"
	"strings"
	"testing"

	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/grammartest"
)

func BenchmarkCYK(b *testing.B) {
	for _, test := range []struct{ name, grammar, text string }{
		{"500 pairs", "S -> S S | ( ) | ( S )", strings.Repeat("()", 500)},
		{"500 pairs and one too many", "S -> S S | ( ) | ( S )", strings.Repeat("()", 500) + ")"},
		{"every cell full", "S -> S S | a", strings.Repeat("a", 2000)},
	} {
		b.Run(test.name, func(b *testing.B) { benchmark(b, grammartest.Parse(test.grammar), test.text, CYK) })
	}
}

// The repetitions are right-recursive, as ebnf's are.
const jsonValues = `
value -> { } | { member members } | [ ] | [ value values ] | string | number | true | false | null
members -> , member members | ε
member -> string : value
values -> , value values | ε`

func BenchmarkEarley(b *testing.B) {
	lexed := withTerminals(grammartest.Parse(jsonValues+`
string -> /"[^"\\]*(\\.[^"\\]*)*"/
number -> /-?[0-9]+(\.[0-9]+)?/`), false, `\s+`)
	scannerless := withTerminals(grammartest.Parse(strings.NewReplacer("{", "{ ws", "[", "[ ws", ",", ", ws", ":", "ws : ws").Replace(jsonValues)+`
ws -> /\s/ ws | ε
string -> " characters "
characters -> /[^"\\]/ characters | \ /./ characters | ε
number -> digits | digits . digits
digits -> /[0-9]/ | /[0-9]/ digits`), false, "")
	const record = `{"id": 1234, "name": "Ada \"the Countess\" Lovelace", "tags": ["a", "b"], "score": 9.5, "ok": true}`
	records := func(bytes int) string { return "[" + strings.Repeat(record+",\n", bytes/(len(record)+2)) + "null]" }
	for _, megabytes := range []int{1, 10} {
		b.Run(fmt.Sprintf("%d MB of JSON", megabytes), func(b *testing.B) { benchmark(b, lexed, records(megabytes<<20), Earley) })
	}
	b.Run("1 MB of digits and commas", func(b *testing.B) { benchmark(b, lexed, "["+strings.Repeat("1,", 1<<19)+"1]", Earley) })
	b.Run("1 MB of JSON without a lexer", func(b *testing.B) { benchmark(b, scannerless, records(1<<20), Earley) })
	b.Run("200,000 nested brackets", func(b *testing.B) {
		benchmark(b, lexed, strings.Repeat("[", 200_000)+strings.Repeat("]", 200_000), Earley)
	})
}

func benchmark(b *testing.B, g *grammar.Grammar, text string, engine Engine) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if r := must(must(New(g)).Parse(unlimited(), text, engine)); !r.Accepted {
			if why := must(r.Rejection(unlimited())); why.Found.End != len(text) {
				b.Fatalf("rejected at %d", why.Found.Start)
			}
		}
	}
}
