// Package regex is the one representation of regular expressions, shared by
// /regex/ terminals and textbook %regex rules.
package regex

// Op is the operator at the root of an expression.
type Op uint8

// The operators.
const (
	Nothing    Op = iota // ∅, which matches no string
	Empty                // ε
	Class                // one character out of Ranges
	Concat               // Subs, one after the other
	Union                // any of Subs
	Repeat               // Subs[0], from Min to Max times
	Intersect            // all of Subs
	Difference           // Subs[0] but not Subs[1]
	FirstMatch           // the matches of Subs[0] that do not extend a shorter one
)

// Unbounded is the Max of a repetition without an upper bound.
const Unbounded = -1

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// An Expr is an immutable regular expression. Expressions may share parts.
type Expr struct {
	Op       Op
	Subs     []*Expr
	Ranges   []Range // sorted, and neither overlapping nor adjacent
	Min, Max int
}
