package analysis

import (
	"slices"
	"strings"

	"github.com/gram/gram/dsl"
)

// A Role says what a piece of text is to the grammar.
type Role uint8

// The roles.
const (
	RoleRule     Role = iota
	RoleToken         // the name of a rule whose whole body is one regex
	RoleTerminal      // also the string of a test
	RoleRegex
	RoleKeyword  // a directive, a word that it takes, ε or ∅
	RoleOperator // also arrows, bars and brackets
	RoleComment
)

// A Lexeme is a piece of text with one role. Only a comment can span lines.
type Lexeme struct {
	Span    Span
	Role    Role
	Defines bool // it is the name on the left of a rule
}

// Lexemes shows how the text that touches span is read: aSb is a terminal, a rule and a terminal.
// The lexemes are in order and do not overlap. What could not be read has none.
func (d *Document) Lexemes(span Span) []Lexeme {
	var lexemes []Lexeme
	add := func(item *dsl.Item, onLeft bool) {
		role := roleOfKind[item.Kind]
		if item.Kind == dsl.Name {
			role = d.roleOfName(item.Text)
		}
		lexemes = append(lexemes, Lexeme{item.Span, role, onLeft && item.Kind == dsl.Name})
	}
	for _, rule := range d.file().Rules {
		if !rule.Overlaps(span) {
			continue
		}
		if rule.Textbook {
			lexemes = append(lexemes, Lexeme{Span: Span{Start: rule.Start, End: rule.Start + len("%regex")}, Role: RoleKeyword})
		}
		for item, onLeft := range ruleSymbols(rule) {
			add(item, onLeft)
		}
		for _, operator := range d.operators(rule) {
			lexemes = append(lexemes, Lexeme{Span: operator, Role: RoleOperator})
		}
	}
	for _, directive := range d.file().Directives {
		keyword := directive.Keyword.Text
		lexemes = append(lexemes, Lexeme{Span: directive.Keyword.Span, Role: RoleKeyword})
		if directive.Rule != nil {
			add(directive.Rule, false)
		}
		for _, arg := range directive.Args {
			if keyword == "notation" || keyword == "class" || keyword == "allow" {
				lexemes = append(lexemes, Lexeme{Span: arg.Span, Role: RoleKeyword})
			} else {
				add(&arg, false)
			}
		}
	}
	for _, comment := range d.file().Comments {
		lexemes = append(lexemes, Lexeme{Span: comment, Role: RoleComment})
	}
	lexemes = slices.DeleteFunc(lexemes, func(lexeme Lexeme) bool { return !lexeme.Span.Overlaps(span) })
	slices.SortFunc(lexemes, func(a, b Lexeme) int { return a.Span.Start - b.Span.Start })
	return lexemes
}

var roleOfKind = map[dsl.Kind]Role{
	dsl.Literal: RoleTerminal,
	dsl.Regex:   RoleRegex,
	dsl.Empty:   RoleKeyword,
	dsl.Nothing: RoleKeyword,
	dsl.Range:   RoleOperator,
}

type rolesKey struct{}

// roleOfName returns RoleToken or, also for a name without a rule, RoleRule.
func (d *Document) roleOfName(name string) Role {
	return once(d, rolesKey{}, func() map[string]Role {
		roles := map[string]Role{}
		for _, rule := range d.file().Rules {
			if all := d.file().Definitions(rule.Name.Text); len(all) > 0 && all[0] == rule && d.file().IsToken(rule.Name.Text) {
				roles[rule.Name.Text] = RoleToken
			}
		}
		return roles
	})[name]
}

// operators returns a rule's arrow, and what else stands between its symbols and comments.
func (d *Document) operators(rule *dsl.Rule) []Span {
	if rule.Arrow.IsEmpty() {
		return nil
	}
	operators := []Span{rule.Arrow}
	if rule.Broken {
		return operators
	}
	taken := slices.Clone(d.file().CommentsIn(Span{Start: rule.Arrow.End, End: rule.End}))
	for item, onLeft := range ruleSymbols(rule) {
		if !onLeft {
			taken = append(taken, item.Span)
		}
	}
	slices.SortFunc(taken, func(a, b Span) int { return a.Start - b.Start })

	offset := rule.Arrow.End
	for _, next := range append(taken, Span{Start: rule.End}) {
		for word := range strings.FieldsSeq(d.text[offset:max(offset, next.Start)]) {
			start := offset + strings.Index(d.text[offset:], word)
			offset = start + len(word)
			operators = append(operators, Span{Start: start, End: offset})
		}
		offset = next.End
	}
	return operators
}
