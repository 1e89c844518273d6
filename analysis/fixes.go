package analysis

import (
	"context"
	"strings"

	"github.com/gram/gram/dsl"
)

// editAction returns an action whose edits leave the file in its notation.
func (d *Document) editAction(title string, edits func() []Edit) Action {
	return Action{Title: title, edits: func(context.Context) ([]Edit, error) { return d.file().Keep(edits()), nil }}
}

func (d *Document) allowFix(code string) Action {
	return d.editAction("Allow "+code+" in this file", func() []Edit {
		for directive := range d.file().All("allow") {
			return []Edit{{Span: Span{Start: directive.End, End: directive.End}, Text: " " + code}}
		}
		return []Edit{d.file().Prepend("%allow " + code)}
	})
}

// createRuleFix adds a rule for the name at span, below the rule that uses it and in its style.
// Its body is ∅, which claims nothing, and which a warning keeps in sight until it is filled in.
func (d *Document) createRuleFix(span Span) Action {
	file := d.file()
	name := file.Source(span)
	return d.editAction("Create the rule "+d.sourceText(span), func() []Edit {
		model, below := d.statementAt(span.Start), span.End
		if model == nil && len(file.Rules) > 0 {
			model = file.Rules[len(file.Rules)-1]
		}
		arrow, terminator := "->", ""
		if model != nil && !model.Broken && !model.Textbook {
			arrow, below = file.Source(model.Arrow), max(below, model.End)
			if !model.Terminator.IsEmpty() {
				terminator = " " + file.Source(model.Terminator)
			}
		}
		rule := name + " " + arrow + " ∅" + terminator
		if last := file.Rules; terminator != "" && file.Notation != dsl.EBNF && model == last[len(last)-1] && len(last) > 1 {
			// Rules punctuated as a sentence have their full stop only at the end.
			return []Edit{{Span: model.Terminator, Text: file.Source(last[0].Terminator)}, file.Append(below, rule)}
		}
		return []Edit{file.Append(below, rule)}
	})
}

// removeAlternativeFix deletes an alternative with one bar, or its whole statement if it is the only one. Comments stay.
func (d *Document) removeAlternativeFix(rule *dsl.Rule, alternative *dsl.Alternative) Action {
	return d.editAction("Remove the duplicate "+d.alternativeText(alternative), func() []Edit {
		doomed := Span{Start: alternative.Lead.Start, End: alternative.End}
		if alternative == &rule.Alternatives[0] {
			if doomed = rule.Span; len(rule.Alternatives) > 1 {
				doomed = Span{Start: alternative.Start, End: rule.Alternatives[1].Lead.End}
			}
		}
		edits := d.deleteAroundComments(doomed)
		if rules := d.file().Rules; doomed == rule.Span && len(rules) > 1 && rule == rules[len(rules)-1] && d.file().Notation != dsl.EBNF {
			if before := rules[len(rules)-2].Terminator; !before.IsEmpty() {
				edits = append(edits, Edit{Span: before, Text: d.file().Source(rule.Terminator)})
			}
		}
		return edits
	})
}

// deleteAroundComments deletes span but for its comments, which keep their lines.
func (d *Document) deleteAroundComments(span Span) (edits []Edit) {
	comments := d.file().CommentsIn(span)
	if len(comments) == 0 {
		return []Edit{d.deleteWithSpace(span)}
	}
	for _, comment := range comments {
		gap := Edit{Span: Span{Start: span.Start, End: comment.Start}, Text: " "}
		gap.Text += d.lineEndsIn(gap.Span)
		edits, span.Start = append(edits, gap), comment.End
	}
	// What follows must not become part of a // comment, nor stand at the margin.
	return append(edits, Edit{Span: span, Text: d.lineEndsIn(span)})
}

// lineEndsIn returns one line end with the indentation after it if span has any, and otherwise "".
func (d *Document) lineEndsIn(span Span) string {
	source := d.file().Source(span)
	last := strings.LastIndexAny(source, "\r\n")
	if last < 0 {
		return ""
	}
	line := source[last+1:]
	return d.file().Newline() + line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// deleteWithSpace deletes span with the spaces on one side of it, or with its line if nothing else is there.
func (d *Document) deleteWithSpace(span Span) Edit {
	before := strings.TrimRight(d.text[:span.Start], " \t")
	after := strings.TrimLeft(d.text[span.End:], " \t")
	startsLine := before == "" || strings.ContainsAny(before[len(before)-1:], "\r\n")
	switch {
	case startsLine && (after == "" || strings.ContainsAny(after[:1], "\r\n")):
		span = Span{Start: len(before), End: len(d.text) - len(strings.TrimPrefix(strings.TrimPrefix(after, "\r"), "\n"))}
	case startsLine:
		span.End = len(d.text) - len(after)
	default:
		span.Start = len(before)
	}
	return Edit{Span: span}
}
