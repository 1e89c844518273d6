package dsl

import "strings"

// finalMark returns the bare ; . or , that ends a rule of a letters or words file, or an empty span.
func finalMark(text string, st *statement, names *names) Span {
	if len(st.tokens) == 0 {
		return Span{}
	}
	last := st.tokens[len(st.tokens)-1]
	run := strings.TrimRightFunc(text[last.Start:last.End], isInvisible)
	if last.typ != bareToken || strings.HasSuffix(run, "..") && !strings.HasSuffix(run, "....") {
		return Span{}
	}
	if mark := run[len(run)-1:]; !strings.ContainsAny(mark, ";.,") || names.tokens[mark] {
		return Span{}
	}
	return Span{last.Start + len(run) - 1, last.Start + len(run)}
}

// takeTerminators takes the marks that end the rules out of their bodies, if every
// rule ends in the same ; or . or the rules are punctuated as one sentence.
// Broken rules have no say.
func takeTerminators(text string, statements []statement, names *names) {
	var rules []*statement
	var marks strings.Builder
	for i := range statements {
		if st := &statements[i]; st.isRule() && st.fault == nil {
			mark := finalMark(text, st, names)
			if mark.IsEmpty() {
				return
			}
			rules = append(rules, st)
			marks.WriteString(text[mark.Start:mark.End])
		}
	}
	endings := marks.String()
	if strings.Trim(endings, ";") != "" && strings.Trim(endings, ".") != "" && strings.TrimLeft(endings, ",;") != "." {
		return
	}
	for _, st := range rules {
		st.terminator = finalMark(text, st, names)
		last := &st.tokens[len(st.tokens)-1]
		if last.End = st.terminator.Start; last.IsEmpty() {
			st.tokens = st.tokens[:len(st.tokens)-1]
		}
	}
}
