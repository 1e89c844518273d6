package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"
)

// awaitCodes waits until the diagnostics are these, each written as code/severity.
func (e *editor) awaitCodes(want ...string) {
	e.t.Helper()
	var got []string
	_, err := e.DiagnosticsWhen(document, func(published *protocol.PublishDiagnosticsParams) bool {
		got = convert(published.Diagnostics, func(d protocol.Diagnostic) string { return fmt.Sprintf("%v/%d", d.Code, d.Severity) })
		version, versioned := published.Version.Get()
		return slices.Equal(got, want) && (!versioned || int(version) == e.version)
	})
	if err != nil {
		e.t.Fatalf("the diagnostics are %v, want %v: %v", got, want, err)
	}
}

func TestDiagnosticsFollowTheDocument(t *testing.T) {
	e := newEditor(t, modern(), withDuplicate)
	duplicate, useless := e.diagnostics()[0], e.diagnostics()[1]
	check(t, "related", e.marked(duplicate.RelatedInformation[0].Location.Range), "1: S -> aSb | «c» | c")
	check(t, "tags", useless.Tags.Slice(), []protocol.DiagnosticTag{protocol.DiagnosticTagUnnecessary})

	e.replace(len("S -> aSb | "), len("S -> aSb | c"), "Ux")
	e.awaitCodes()
	e.replace(len("S -> "), len("S -> "), "X")
	e.awaitCodes("undefined/1")
	must(t, e.Notify("textDocument/didClose", obj{"textDocument": obj{"uri": document}}))
	e.awaitCodes()
}

func TestCloseNeverClearsTheNextOpen(t *testing.T) {
	e := newEditor(t, modern(), "S -> a")
	for range 200 {
		must(t, e.Notify("textDocument/didClose", obj{"textDocument": obj{"uri": document}}))
		must(t, e.Open(document, "S -> aX"))
	}
	ask[any](e, "textDocument/hover", e.at("S"))
	e.awaitCodes("undefined/1")
}

func TestAmbiguityDoesNotFlicker(t *testing.T) {
	e := newEditor(t, modern(), "S -> aS | aSb | c\n")
	e.awaitCodes("ambiguous/2")
	for _, typed := range []string{"// a comment\n", "\n"} {
		e.replace(0, 0, typed)
		first := e.diagnostics()
		if len(first) != 1 || !strings.Contains(e.marked(first[0].Range), fmt.Sprintf("%d: ", e.version)) {
			t.Fatalf("the first diagnostics of version %d are %v", e.version, first)
		}
	}
	// The finding outlasts an error, even at a pause.
	e.replace(len(e.text), len(e.text), "X")
	e.diagnostics()
	time.Sleep(2 * searchAfter)
	e.awaitCodes("syntax/1", "ambiguous/2")
	e.replace(len(e.text)-1, len(e.text), "")

	end := len(e.text) - len(" | c\n")
	e.replace(end-len("aSb"), end, "bSb")
	e.awaitCodes()
}

func TestSeveritySettings(t *testing.T) {
	initialize := modern()
	initialize["initializationOptions"] = obj{"settings": obj{"severity": obj{"useless": "off", "duplicate": "default"}}}
	e := newEditor(t, initialize, withDuplicate)
	e.awaitCodes("duplicate/2")
	check(t, "fixes of a diagnostic that is off", showActions(e, e.at("U"), "quickfix"), []string{})

	must(t, e.Notify("workspace/didChangeConfiguration", obj{"settings": obj{"gram": obj{"severity.duplicate": "error"}}}))
	e.awaitCodes("duplicate/1", "useless/2")
}

func TestSettingsArePulled(t *testing.T) {
	e := newEditor(t, offering(t, `{"workspace": {"configuration": true, "didChangeConfiguration": {"dynamicRegistration": true}}}`), withDuplicate)
	check(t, "registered", take[protocol.RegistrationParams](e, "client/registerCapability").Registrations[0].Method, "workspace/didChangeConfiguration")
	check(t, "section", *take[protocol.ConfigurationParams](e, "workspace/configuration").Items[0].Section, "gram")
	e.Configure(obj{"severity": obj{"useless": "hint"}})
	must(t, e.Notify("workspace/didChangeConfiguration", obj{"settings": nil}))
	e.awaitCodes("duplicate/2", "useless/4")
}

func TestGravestDiagnosticsAreKept(t *testing.T) {
	e := newEditor(t, modern(), "S -> a"+strings.Repeat(" | a", maxDiagnostics+5)+" | X")
	got := e.diagnostics()
	check(t, "count", len(got), maxDiagnostics+1)
	check(t, "first", fmt.Sprint(got[0].Code), "undefined")
	checkHas(t, "the last", fmt.Sprint(got[maxDiagnostics].Message), "the other 6")
}
