package dsl

// MaxFileSize is the size in bytes of the largest file that is read.
const MaxFileSize = 8 << 20

const (
	maxRuleSize = 100_000 // symbols and operators
	maxNesting  = 500     // also bounds every recursion over the tree
	maxRepeat   = 1000    // as in RE2
	maxRange    = 10_000  // characters that a | ... | z stands for
)

const fileTooLarge = "the file passes the limit of 8 MiB"

func ruleTooLong(span Span) *Problem {
	return limitError(span, "this rule passes the limit of 100,000 symbols")
}

func tooDeep(span Span) *Problem {
	return limitError(span, "this passes the limit of %d levels of nested brackets and operators", maxNesting)
}

func tooManyRepeats(span Span) *Problem {
	return limitError(span, "this passes the limit of 1,000 counted repeats")
}

func rangeTooWide(span Span) *Problem {
	return limitError(span, "this range passes the limit of 10,000 characters; a regex such as /[a-z]/ has no such limit")
}
