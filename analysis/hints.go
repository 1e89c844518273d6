package analysis

import "context"

// A Hint is a mark that an editor shows inside the text.
type Hint struct {
	Offset int
	Label  string
	Detail string // a sentence
}

// Hints marks each test string that ends in span as passing or failing.
// A test that cannot be judged gets no mark. The error is that of ctx.
func (d *Document) Hints(ctx context.Context, span Span) ([]Hint, error) {
	outcomes, err := d.testOutcomes(ctx)
	var hints []Hint
	for _, outcome := range outcomes {
		label := "✗ fails"
		if outcome.passed {
			label = "✓"
		}
		if span.Contains(outcome.End) {
			hints = append(hints, Hint{outcome.End, label, outcome.message})
		}
	}
	return hints, err
}
