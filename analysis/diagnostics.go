package analysis

import (
	"context"
	"slices"
)

// Severity says how much a diagnostic matters.
type Severity string

// The severities, from the gravest.
const (
	SeverityError       Severity = "error"
	SeverityWarning     Severity = "warning"
	SeverityInformation Severity = "information"
	SeverityHint        Severity = "hint"
)

// A Diagnostic is a finding about some text that the author wrote.
type Diagnostic struct {
	Span
	Severity    Severity
	Code        string // one of [Codes]
	Symbol      string // the rule or name that it is about, if any
	Message     string // plain text that says why it holds
	Related     []Related
	Unnecessary bool // the text could go without changing the language

	fixes func() []Action // may be nil
}

// Related is another place that a diagnostic's reason involves.
type Related struct {
	Span
	Message string
}

const (
	codeSyntax         = "syntax"
	codeUndefined      = "undefined"
	codeNotContextFree = "not-context-free"
	codeTestFailed     = "test-failed"
	codeConflict       = "conflict"
	codeLimit          = "limit"
	codeNotation       = "notation"
	codeUseless        = "useless"
	codeEmptyLanguage  = "empty-language"
	codeLeftRecursion  = "left-recursion"
	codeCycle          = "cycle"
	codeDuplicate      = "duplicate"
	codeAmbiguous      = "ambiguous"
	codeNullable       = "nullable"
	codeUnitRule       = "unit-rule"
)

// Codes returns the code of every kind of diagnostic.
func Codes() []string {
	return []string{
		codeSyntax, codeUndefined, codeNotContextFree, codeTestFailed, codeConflict, codeLimit, codeNotation, codeUseless,
		codeEmptyLanguage, codeLeftRecursion, codeCycle, codeDuplicate, codeAmbiguous, codeNullable, codeUnitRule,
	}
}

// A check finds diagnostics of one kind. Its error is that of its context.
type check func(ctx context.Context) ([]Diagnostic, error)

type (
	quickDiagnosticsKey struct{}
	slowDiagnosticsKey  struct{}
)

// Diagnostics returns, in the order of the text, the findings that are quick
// enough for every keystroke. The error is that of ctx.
func (d *Document) Diagnostics(ctx context.Context) ([]Diagnostic, error) {
	return d.run(ctx, quickDiagnosticsKey{}, d.checkFile, d.checkShadowedTokens, d.checkTests, d.checkEqualities, d.checkClasses)
}

// SlowDiagnostics returns the findings that take a search, which is bounded by
// work rather than time, so that it finds the same on every run.
func (d *Document) SlowDiagnostics(ctx context.Context) ([]Diagnostic, error) {
	if d.allows(codeAmbiguous) {
		return nil, nil
	}
	return d.run(ctx, slowDiagnosticsKey{}, d.checkAmbiguity)
}

func (d *Document) run(ctx context.Context, key any, checks ...check) ([]Diagnostic, error) {
	all, err := remember(ctx, d, key, func() ([]Diagnostic, error) {
		var all []Diagnostic
		for _, check := range checks {
			found, err := check(ctx)
			if err != nil {
				return nil, err
			}
			all = append(all, found...)
		}
		all = slices.DeleteFunc(all, func(found Diagnostic) bool { return found.Severity != SeverityError && d.allows(found.Code) })
		slices.SortStableFunc(all, func(a, b Diagnostic) int { return a.Start - b.Start })
		return all, nil
	})
	return slices.Clone(all), err
}

// checkFile finds all that follows from the text and from the facts about its rules.
func (d *Document) checkFile(ctx context.Context) ([]Diagnostic, error) {
	all := slices.Clone(d.textDiagnostics())
	for _, find := range []func() []Diagnostic{
		d.emptyLanguage, d.uselessRules, d.leftRecursiveRules, d.cyclicRules, d.duplicates, d.nullableRules, d.unitRules,
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		all = append(all, find()...)
	}
	return all, nil
}
