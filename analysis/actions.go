package analysis

import (
	"context"
	"slices"
)

// ActionKind says where an editor lists an action. The values are those of LSP.
type ActionKind string

// The kinds of action.
const (
	ActionQuickFix ActionKind = "quickfix"
	ActionRewrite  ActionKind = "refactor.rewrite"
	ActionInline   ActionKind = "refactor.inline"
	ActionExtract  ActionKind = "refactor.extract"
	ActionShow     ActionKind = "refactor" // changes nothing; see [Action.Show]
)

// An Action is something that can be done at a place: an edit, or something to show.
type Action struct {
	Title      string
	Kind       ActionKind
	Diagnostic *Diagnostic // the one that a quick fix settles
	Preferred  bool        // the likeliest fix for its diagnostic
	Show       *Show       // set instead of edits

	edits func(context.Context) ([]Edit, error)
}

// A Show names something to look at: the preview of a Step, a View, or else the test of Input.
type Show struct {
	Step, View string
	Rule       string
	Input      *string
}

// Edits works out what the action changes. That may take long, so it is not done until asked for.
func (a Action) Edits(ctx context.Context) ([]Edit, error) {
	if a.edits == nil {
		return nil, nil
	}
	return a.edits(ctx)
}

// Actions returns the quick fixes of the diagnostics that touch span, and then whatever else can be done there.
func (d *Document) Actions(ctx context.Context, span Span) ([]Action, error) {
	fixes, err := d.quickFixes(ctx, span)
	if err != nil {
		return nil, err
	}
	return slices.Concat(fixes, d.transformActions(span), d.testActions(span), d.exampleActions(span)), nil
}

// maxFixedDiagnostics keeps the list short when a whole file is selected.
const maxFixedDiagnostics = 20

func (d *Document) quickFixes(ctx context.Context, span Span) ([]Action, error) {
	diagnostics, err := d.Diagnostics(ctx)
	if err != nil {
		return nil, err
	}
	slow, _ := recall[[]Diagnostic](d, slowDiagnosticsKey{})
	diagnostics = slices.DeleteFunc(append(diagnostics, slow...), func(found Diagnostic) bool { return !found.Overlaps(span) })
	var fixes, silencers []Action
	for _, diagnostic := range diagnostics[:min(len(diagnostics), maxFixedDiagnostics)] {
		if diagnostic.fixes != nil {
			for i, fix := range diagnostic.fixes() {
				fix.Kind, fix.Diagnostic, fix.Preferred = ActionQuickFix, &diagnostic, i == 0 && fix.Show == nil
				fixes = append(fixes, fix)
			}
		}
		if diagnostic.Severity != SeverityError {
			silencer := d.allowFix(diagnostic.Code)
			silencer.Kind, silencer.Diagnostic = ActionQuickFix, &diagnostic
			silencers = append(silencers, silencer)
		}
	}
	// An action is known by its title, so the second of two alike would never be reached.
	seen := map[string]bool{}
	return slices.DeleteFunc(append(fixes, silencers...), func(fix Action) bool {
		repeated := seen[fix.Title]
		seen[fix.Title] = true
		return repeated
	}), nil
}
