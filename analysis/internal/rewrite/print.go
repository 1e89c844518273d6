package rewrite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gram/gram/analysis/internal/grammar"
	"github.com/gram/gram/analysis/internal/lower"
	"github.com/gram/gram/dsl"
)

// A printer writes the bodies of one grammar in the style of a file.
type printer struct {
	*shaper
	model  *lower.Model
	style  *style
	care   care
	gap    string                            // between symbols
	plain  bool                              // no operator may be written
	tokens map[grammar.Symbol]grammar.Symbol // the rule that defines each regex terminal

	alternativeTexts map[string]string       // as the author wrote them, by the key of their shape
	operatorTexts    map[*shape][]repetition // likewise
	texts            map[*shape]string
	beginnings       map[string]bool // of the names and terminals that letters reads as one symbol
	printed          int
	err              error
}

// A repetition is the text for an operator together with the copies of its operand before it: x+ for x x*.
type repetition struct {
	copies sequence
	text   string
}

func newPrinter(model *lower.Model, shaper *shaper, style *style, care care) *printer {
	p := &printer{
		shaper: shaper, model: model, style: style, care: care, tokens: tokensOf(shaper.g),
		alternativeTexts: map[string]string{}, operatorTexts: map[*shape][]repetition{}, texts: map[*shape]string{},
	}
	if p.gap = style.gap; p.gap == "" && (care.quoting != quoteAsAuthor || p.isHardToRead()) {
		p.gap = " "
	}
	if style.file.Notation == dsl.Letters {
		p.learnBeginnings()
	}
	return p
}

// isOneLine reports whether a piece of the file can be copied to another place.
func (p *printer) isOneLine(span dsl.Span) bool {
	return !spansLines(p.style.file.Source(span)) && len(p.style.file.CommentsIn(span)) == 0
}

// learnAlternatives lets the printer reuse the author's text for whole alternatives, and for operators.
func (p *printer) learnAlternatives(before *shaper, canKeep func(*dsl.Alternative) bool) {
	if p.care.quoting != quoteAsAuthor || p.care.nameRegexes {
		return
	}
	p.learnOperators(before)
	for _, production := range before.g.Productions {
		origin := p.model.Origins[production.Origin]
		alternative := origin.Alternative
		if before.g.Rules[production.Head].Kind != grammar.Plain || origin.Rule.Textbook || len(production.Body) < 2 {
			continue
		}
		if key := before.body(production.Body).key(); p.alternativeTexts[key] == "" && p.isOneLine(alternative.Span) && canKeep(alternative) {
			p.alternativeTexts[key] = p.style.file.Source(alternative.Span)
		}
	}
}

func (p *printer) learnOperators(before *shaper) {
	for helper := range grammar.Symbol(len(before.g.Rules)) {
		item := p.model.Operators[helper]
		if item == nil || !p.isOneLine(item.Span) || len(before.helper(helper)) != 1 {
			continue
		}
		operator := before.helper(helper)[0]
		if operator.operator == leaf {
			continue
		}
		var once sequence
		if item.Kind == dsl.Repeat && item.Min > 0 && item.Max == dsl.Unbounded {
			once = before.anyOf(operator.operands)
		} else if item.Kind == dsl.Repeat && item.Min > 0 {
			body := before.g.Productions[before.g.Of(helper)[0]].Body
			if item.Max-item.Min > 1 {
				body = body[:len(body)-1]
			}
			once = before.body(body)
		}
		p.operatorTexts[operator] = append(p.operatorTexts[operator], repetition{slices.Repeat(once, item.Min), p.style.file.Source(item.Span)})
	}
}

// alternativesOf returns the text of each of bodies, which belong to rule.
func (p *printer) alternativesOf(rule grammar.Symbol, bodies []sequence) []string {
	if terminal, is := soleRegex(p.g, rule); is && p.tokens[terminal] == rule {
		return []string{p.regex(p.g.Terminal(terminal).Source)}
	} else if is && p.isNamed(terminal) {
		return []string{p.style.name(p.g.Name(p.tokens[terminal]))}
	}
	texts := make([]string, len(bodies))
	for i, body := range bodies {
		if len(body) > 1 && p.gap == p.style.gap {
			texts[i] = p.alternativeTexts[body.key()]
		}
		if texts[i] == "" {
			texts[i] = p.sequence(body)
		}
	}
	return texts
}

// isHardToRead reports whether bodies without spaces would be strings such as T_aX1.
func (p *printer) isHardToRead() bool {
	isNewAndLong := func(s grammar.Symbol) bool {
		return s.IsRule() && !p.g.IsHelper(s) && strings.ContainsAny(p.g.Name(s), "_0123456789") && len(p.style.file.Definitions(p.g.Name(s))) == 0
	}
	return p.style.file.Notation == dsl.Letters && slices.ContainsFunc(p.g.Productions, func(production grammar.Production) bool {
		return len(production.Body) > 1 && slices.ContainsFunc(production.Body, isNewAndLong)
	})
}

// line returns a rule on one line, cut after so many alternatives.
func (p *printer) line(rule grammar.Symbol, most int) string {
	bodies := p.alternatives(rule)
	texts := p.alternativesOf(rule, bodies[:min(len(bodies), most)])
	if len(bodies) > most {
		texts = append(texts, "… "+strconv.Itoa(len(bodies)-most)+" more")
	}
	arrow := "->"
	if p.style.rule != nil {
		arrow = p.style.file.Source(p.style.rule.Arrow)
	}
	return p.style.name(p.g.Name(rule)) + " " + arrow + " " + cmp.Or(strings.Join(texts, " | "), "∅")
}

func (p *printer) sequence(body sequence) string {
	if len(body) == 0 {
		return p.style.empty
	}
	parts := p.parts(body)
	var text strings.Builder
	for i, part := range parts {
		if i > 0 && p.gap == "" && p.wouldJoin(parts[i-1], part) {
			text.WriteByte(' ')
		} else if i > 0 {
			text.WriteString(p.gap)
		}
		if p.printed += len(part); p.printed > 2*dsl.MaxFileSize {
			p.err = errTooLong
			return ""
		}
		text.WriteString(part)
	}
	return text.String()
}

// parts returns the text of each item of a body. It goes backwards, because x+ and x{2,5} take in what stands before them.
func (p *printer) parts(body sequence) []string {
	parts := make([]string, 0, len(body))
	for len(body) > 0 {
		last := body[len(body)-1]
		body = body[:len(body)-1]
		best := p.repetitionAfter(body, last)
		body, parts = body[:len(body)-len(best.copies)], append(parts, best.text)
	}
	slices.Reverse(parts)
	return parts
}

// repetitionAfter returns the text that stands for last and for most of what comes before it.
func (p *printer) repetitionAfter(before sequence, last *shape) repetition {
	fits := func(copies sequence) bool {
		return len(copies) <= len(before) && slices.Equal(before[len(before)-len(copies):], copies)
	}
	var best repetition
	for _, written := range p.operatorTexts[last] {
		if fits(written.copies) && (best.text == "" || len(written.copies) > len(best.copies)) {
			best = written
		}
	}
	if best.text != "" {
		return best
	}
	if last.operator == star && !p.style.repeatBraces {
		if once := p.anyOf(last.operands); len(once) > 0 && fits(once) {
			return repetition{once, p.operand(last.operands) + "+"}
		}
	}
	best.text = p.text(last)
	if len(p.style.counted) > 0 && !p.plain {
		run := 0
		for run < min(len(before), mostCounted) && before[len(before)-1-run] == last {
			run++
		}
		if counted := best.text + "{" + strconv.Itoa(run+1) + "}"; p.style.counted[counted] {
			return repetition{before[len(before)-run:], counted}
		}
	}
	return best
}

// mostCounted is the largest n of an x{n}.
const mostCounted = 1000

func (p *printer) text(s *shape) string {
	if text, known := p.texts[s]; known {
		return text
	}
	var text string
	switch last := len(s.operands) - 1; {
	case s.operator == leaf:
		text = p.symbol(s.symbol)
	case s.operator == star && p.style.repeatBraces:
		text = "{ " + p.choices(s.operands) + " }"
	case s.operator == star:
		text = p.operand(s.operands) + "*"
	case last < 1 || len(s.operands[last]) > 0:
		text = "(" + p.choices(s.operands) + ")"
	case p.style.optionBrackets:
		text = "[ " + p.choices(s.operands[:last]) + " ]"
	default:
		text = p.operand(s.operands[:last]) + "?"
	}
	p.texts[s] = text
	return text
}

func (p *printer) choices(alternatives []sequence) string {
	texts := make([]string, len(alternatives))
	for i, alternative := range alternatives {
		texts[i] = p.sequence(alternative)
	}
	return cmp.Or(strings.Join(texts, " | "), "∅")
}

// operand returns alternatives in a form that a postfix operator can follow.
func (p *printer) operand(alternatives []sequence) string {
	if len(alternatives) == 1 && len(alternatives[0]) == 1 && alternatives[0][0].operator == leaf {
		return p.text(alternatives[0][0])
	}
	return "(" + p.choices(alternatives) + ")"
}
