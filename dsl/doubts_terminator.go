package dsl

import (
	"slices"
	"strings"
)

// terminators doubts a ; or . that ends most rules but not all, or ends all and may be a terminal too.
func (d *doubter) terminators() {
	rules := slices.DeleteFunc(slices.Clone(d.Rules), func(rule *Rule) bool { return rule.Broken || rule.Textbook })
	switch {
	case len(rules) == 0:
	case rules[0].Terminator.IsEmpty():
		d.forgottenTerminator(rules, ";")
		d.forgottenTerminator(rules, ".")
		d.forgottenFullStop(rules)
	case len(rules) == 1:
		mark := rules[0].Terminator
		d.warn(mark, append(d.terminalFixes(&Item{Span: mark, Kind: Literal, Text: d.Source(mark)}), replace("Remove it", mark, "")),
			"%s is read as the end of the rule, not as a terminal", show(d.Source(mark)))
	default:
		d.terminatorInside(rules, d.Source(rules[len(rules)-1].Terminator))
	}
}

func (d *doubter) terminatorInside(rules []*Rule, mark string) {
	for _, rule := range rules {
		for item := range rule.Items() {
			if item.Text == mark && d.isBare(item) {
				fixes := d.terminalFixes(item)
				fixes[1].Title = "Read every " + mark + " as a terminal (%token " + mark + ")"
				d.warn(item.Span, fixes, "this %s is read as a terminal, but the one at the end of each rule only ends the rule", show(mark))
			}
		}
	}
}

func (d *doubter) forgottenTerminator(rules []*Rule, mark string) {
	var marked []*Item
	complete := Fix{Title: "End every rule with " + mark}
	for _, rule := range rules {
		if last := d.endingIn(rule, mark); last != nil {
			marked = append(marked, last)
		} else {
			complete.edits = append(complete.edits, Edit{at(rule.End), " " + mark})
		}
	}
	if len(marked) > len(complete.edits) && complete.edits != nil {
		d.warn(marked[0].Span, []Fix{complete, d.terminalFixes(marked[0])[1]},
			"%s is read as a terminal: it ends %d of the %d rules, and would have to end all of them to be only punctuation", show(mark), len(marked), len(rules))
	}
}

// forgottenFullStop doubts rules that are punctuated as a sentence but for its end.
func (d *doubter) forgottenFullStop(rules []*Rule) {
	const fewestCommas = 2
	others, last := rules[:len(rules)-1], rules[len(rules)-1]
	if len(others) < fewestCommas || slices.ContainsFunc(others, func(rule *Rule) bool { return d.endingIn(rule, ",") == nil }) {
		return
	}
	end, comma := at(last.End), d.endingIn(others[0], ",")
	if d.endingIn(last, ",") != nil {
		end.Start--
	}
	d.warn(comma.Span, []Fix{replace("End the last rule with a full stop", end, "."), d.terminalFixes(comma)[1]},
		"‘,’ is read as a terminal: commas between rules are only punctuation if the last rule ends with a full stop")
}

// endingIn returns the last item of a rule if that is a bare terminal that ends in mark.
func (d *doubter) endingIn(rule *Rule, mark string) *Item {
	items := rule.Alternatives[len(rule.Alternatives)-1].Items
	if last := len(items) - 1; last >= 0 && d.isBare(&items[last]) && strings.HasSuffix(items[last].Text, mark) {
		return &items[last]
	}
	return nil
}
