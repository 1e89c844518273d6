package analysis

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gram/gram/dsl"
)

// A Completion is something that could be written at the cursor.
type Completion struct {
	Edit   Edit   // replaces the word begun there
	Typed  string // what to match that word with: "epsilon" for ε
	Role   Role
	Detail string
}

// Complete returns what could be written at offset: names, directives, their
// arguments and ε. It leaves it to the editor to match them with the word begun.
func (d *Document) Complete(offset int) []Completion {
	if d.inFreeText(offset) {
		return nil
	}
	c := completer{Document: d, offset: offset}
	c.line = d.text[strings.LastIndexAny(d.text[:offset], "\r\n")+1 : offset]
	c.word = c.wordBegun()

	switch line := strings.TrimLeft(c.line, " \t\uFEFF"); {
	case strings.HasPrefix(line, "%") && strings.TrimRightFunc(line, unicode.IsLetter) == "%":
		c.directives(c.last(len(line)))
	case strings.HasPrefix(line, "%"):
		keyword := strings.Fields(line)[0]
		c.arguments(keyword[1:], line[len(keyword):])
	case c.word.End-c.word.Start >= len(strings.TrimPrefix(c.line, "\uFEFF")):
		c.undefinedNames()
		c.rules(c.word, "", nil)
		if c.word.IsEmpty() {
			c.directives(c.word)
		}
	default:
		c.body()
	}
	return c.found
}

// inFreeText reports whether offset is inside a comment, a quoted terminal or a regex, closed or not.
func (d *Document) inFreeText(offset int) bool {
	opens := func(span Span, openers string) bool {
		first, _ := utf8.DecodeRuneInString(d.file().Source(span))
		return strings.ContainsRune(openers, first)
	}
	const delimiters = `"'“”‘’/`
	for _, comment := range d.file().Comments {
		toLineEnd := opens(comment, "#") || strings.HasPrefix(d.file().Source(comment), "//")
		if comment.Start < offset && (offset < comment.End || toLineEnd && strings.Trim(d.text[comment.End:offset], " \t") == "") {
			return true
		}
	}
	for _, problem := range d.file().Problems {
		unclosed := problem.Code == "syntax" && opens(problem.Span, delimiters)
		if unclosed && problem.Start < offset && !strings.ContainsAny(d.text[problem.Start:offset], "\r\n") {
			return true
		}
	}
	item := d.symbolAt(offset)
	return item != nil && item.Start < offset && offset < item.End && (item.Kind == dsl.Regex || opens(item.Span, delimiters))
}

type completer struct {
	*Document
	offset int
	line   string // up to the offset
	word   Span
	found  []Completion
}

// last returns the span of so many bytes before the cursor.
func (c *completer) last(size int) Span { return Span{Start: c.offset - size, End: c.offset} }

func (c *completer) offer(span Span, text, typed string, role Role, detail string) {
	c.found = append(c.found, Completion{Edit{Span: span, Text: text}, typed, role, detail})
}

// wordBegun returns the word or <name that ends at the cursor, with a > that the editor put after it.
func (c *completer) wordBegun() Span {
	if open := strings.LastIndexAny(c.line, "<>|"); open >= 0 && c.line[open] == '<' && c.hasBrackets() {
		if first, size := utf8.DecodeRuneInString(c.line[open+1:]); size == 0 || unicode.IsLetter(first) {
			span := c.last(len(c.line) - open)
			if strings.HasPrefix(c.text[c.offset:], ">") {
				span.End++
			}
			return span
		}
	}
	hyphens := c.file().Notation == dsl.EBNF || strings.Contains(c.line, "%allow")
	before := strings.TrimRightFunc(c.line, func(r rune) bool {
		return unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) || strings.ContainsRune("_'’′", r) || r == '-' && hyphens
	})
	return c.last(len(strings.TrimLeft(c.line[len(before):], "-'’′")))
}

func (c *completer) hasBrackets() bool {
	return slices.ContainsFunc(c.file().Rules, func(rule *dsl.Rule) bool { return strings.HasPrefix(c.file().Source(rule.Name.Span), "<") })
}

func (c *completer) body() {
	if c.signs() {
		return
	}
	span := c.symbolBegun()
	c.rules(span, "", nil)
	for directive := range c.file().All("token") {
		for _, arg := range directive.Args {
			if len(c.file().Definitions(arg.Text)) == 0 {
				c.offer(span, strings.TrimSuffix(c.file().Source(arg.Span), ","), arg.Text, RoleTerminal, "declared with %token")
			}
		}
	}
}

// symbolBegun is the word begun, but where symbols touch it is only the name at its end: the S of aS.
func (c *completer) symbolBegun() Span {
	touching := c.file().Notation == dsl.Letters || strings.Contains(c.line, "%regex")
	if !touching || strings.HasPrefix(c.file().Source(c.word), "<") {
		return c.word
	}
	if item := c.symbolAt(c.offset - 1); item != nil && item.Kind == dsl.Name && c.word.Start <= item.Start && c.offset <= item.End {
		return c.last(c.offset - item.Start)
	}
	return c.last(0)
}

// signs offers what keyboards lack. After a backslash nothing else fits, and it reports true.
func (c *completer) signs() (latex bool) {
	epsilon, emptySet := "epsilon", "emptyset"
	span := c.word
	if latex = strings.HasSuffix(c.text[:span.Start], `\`); latex {
		span.Start, epsilon, emptySet = span.Start-1, `\epsilon`, `\emptyset`
		c.offer(span, "λ", `\lambda`, RoleKeyword, "the empty string")
		c.offer(span, "→", `\to`, RoleOperator, "the arrow of a rule")
	} else if begun := c.file().Source(span); !strings.HasPrefix(epsilon, begun) && !strings.HasPrefix(emptySet, begun) {
		span = c.symbolBegun()
	}
	c.offer(span, "ε", epsilon, RoleKeyword, "the empty string")
	c.offer(span, "∅", emptySet, RoleKeyword, "no string at all")
	return latex
}

// maxSummaries is the number of rules up to which each completion shows its rule's body.
const maxSummaries = 200

// rules offers each rule that fits once, spelled as in its definition and followed by suffix.
func (c *completer) rules(span Span, suffix string, fits func(*dsl.Rule) bool) {
	for _, rule := range c.file().Rules {
		name := rule.Name.Text
		if name == "" || c.file().Definitions(name)[0] != rule || rule.Name.Contains(c.offset) || fits != nil && !fits(rule) {
			continue
		}
		detail := ""
		if len(c.file().Rules) <= maxSummaries {
			detail = c.definition(rule).Summary()
		}
		c.offerName(span, &rule.Name, suffix, detail)
	}
}

func (c *completer) offerName(span Span, name *dsl.Item, suffix, detail string) {
	spelling, typed := c.file().Source(name.Span), name.Text
	if strings.HasPrefix(c.file().Source(span), "<") {
		spelling, typed = "<"+name.Text+">", "<"+name.Text+">"
	}
	c.offer(span, spelling+suffix, typed, c.roleOfName(name.Text), detail)
}

// undefinedNames offers the names that still wait for their rule.
func (c *completer) undefinedNames() {
	offered := map[string]bool{}
	for _, problem := range c.file().Problems {
		if problem.Code == "undefined" && !offered[problem.Symbol] {
			offered[problem.Symbol] = true
			c.offerName(c.word, &dsl.Item{Span: problem.Span, Text: problem.Symbol}, "", "has no rule yet")
		}
	}
}
