package analysis

import "slices"

// Errors returns the diagnostics that leave the file's meaning in doubt, and so
// make questions about it fail with [ErrInvalid]. Failed tests and conflicts are not among them.
func (d *Document) Errors() []Diagnostic {
	found := slices.DeleteFunc(slices.Clone(d.textDiagnostics()), func(found Diagnostic) bool { return found.Severity != SeverityError })
	slices.SortStableFunc(found, func(a, b Diagnostic) int { return a.Start - b.Start })
	return found
}
