package dsl

import "strings"

// wordsSymbol is the lexer of the words notation.
func wordsSymbol(text string, start int, names *names) token {
	end := wordEnd(text, start, false)
	if end == start {
		if t, found := emptySign(text, start, names); found {
			return t
		}
		end = punctuationEnd(text, start)
	}
	if len(names.tokens) > 0 {
		// A declared token such as c++ may be more than one word or run.
		declared := names.longestAt(text, start)
		next, _ := runeAt(text, declared)
		if midWord := isWordPart(next) && isWordPart(runeBefore(text, declared)); declared > end && !midWord {
			end = declared
		}
	}
	span, word := Span{start, end}, canonical(text[start:end])
	switch {
	case names.isRule(word):
		return symbol(Name, span, word)
	case isEpsilonLetter(word) && !names.tokens[word]:
		return symbol(Empty, span, "")
	}
	return symbol(Literal, span, bareText(text[start:end]))
}

func punctuationEnd(text string, start int) int {
	const single = "()[]{},;∅"
	if r, size := runeAt(text, start); strings.ContainsRune(single, r) {
		return start + size
	}
	return skip(text, start, func(r rune) bool { return !isWordStart(r) && !strings.ContainsRune(single, r) })
}
