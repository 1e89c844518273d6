package analysis

import "context"

func (d *Document) checkTests(context.Context) ([]Diagnostic, error) { return nil, nil }

// testHover is the hover on the test string at offset, or nil.
func (d *Document) testHover(context.Context, int) (*Hover, error) { return nil, nil }

func (d *Document) testActions(Span) []Action { return nil }
