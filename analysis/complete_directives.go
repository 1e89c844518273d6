package analysis

import (
	"strings"
	"unicode"

	"github.com/gram/gram/dsl"
)

// A phrase is a fixed word that completion offers.
type phrase struct{ text, meaning string }

var directivePhrases = []phrase{
	{"%accept", "test that strings are in the language"},
	{"%reject", "test that strings are not in the language"},
	{"%start", "name the start rule"},
	{"%token", "declare bare words as terminals"},
	{"%skip", "drop text between tokens"},
	{"%regex", "define a rule by a textbook regular expression"},
	{"%notation", "fix the notation"},
	{"%equal", "assert that two rules have the same language"},
	{"%class", "assert that a kind of parser can take the grammar"},
	{"%allow", "silence kinds of diagnostic"},
}

var argumentPhrases = map[string][]phrase{
	"notation": {{"letters", "S → aSb | λ"}, {"words", "E -> E + T | id"}, {"ebnf", `list = "[" item* "]"`}},
	"class":    {{"ll1", "LL(1)"}, {"lr0", "LR(0)"}, {"slr1", "SLR(1)"}, {"lalr1", "LALR(1)"}, {"lr1", "LR(1)"}},
	"skip":     {{`/\s+/`, "whitespace"}},
}

func (c *completer) phrases(span Span, phrases []phrase) {
	for _, p := range phrases {
		c.offer(span, p.text, p.text, RoleKeyword, p.meaning)
	}
}

func (c *completer) directives(span Span) { c.phrases(span, directivePhrases) }

// arguments completes a directive, of which written stands between its keyword and the cursor.
func (c *completer) arguments(keyword, written string) {
	isFirst := len(strings.TrimSpace(written)) <= c.offset-c.word.Start
	switch keyword {
	case "start", "equal":
		c.rules(c.word, "", nil)
	case "accept", "reject":
		if isFirst {
			c.rules(c.word, ":", nil)
		}
	case "regex":
		if strings.ContainsAny(written, "=:>→⟶") && !c.signs() {
			c.rules(c.symbolBegun(), "", func(rule *dsl.Rule) bool { return rule.Textbook && rule.End < c.offset-len(c.line) })
		}
	case "token":
		c.undeclaredWords()
	case "allow":
		for _, code := range silenceableCodes() {
			c.offer(c.word, code, code, RoleKeyword, "")
		}
	default:
		c.phrases(c.word, argumentPhrases[keyword])
	}
}

// undeclaredWords offers the bare words that are neither rules nor declared tokens.
func (c *completer) undeclaredWords() {
	settled := map[string]bool{}
	for mention := range allMentions(c.file()) {
		if mention.Defines && !mention.Span.Contains(c.offset) {
			settled[mention.Name] = true
		}
	}
	for mention := range allMentions(c.file()) {
		isWord := c.file().Source(mention.Span) == mention.Name && strings.IndexFunc(mention.Name, unicode.IsLetter) == 0
		if isWord && !settled[mention.Name] && !mention.Defines {
			settled[mention.Name] = true
			c.offer(c.word, mention.Name, mention.Name, RoleTerminal, "")
		}
	}
}
