package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

func TestCommands(t *testing.T) {
	e := newEditor(t, modern(), "S -> aSb | T\nT -> c\n")
	const other = "untitled:other"
	must(t, e.Open(other, "S -> c"))
	e.replace(len(e.text), len(e.text), "T -> d\n") // Commands see the unsaved text.

	for _, c := range []struct {
		command  string
		argument obj
		want     []string // parts of the JSON
	}{
		{"gram.catalog", obj{}, []string{`"name":"cnf"`, `"name":"railroad"`, `"codes":["syntax",`}},
		{"gram.summary", obj{"position": protocol.Position{Line: 2, Character: 9}}, []string{`"notation":"letters"`, `"class":"linear"`, `"start":"S"`, `}}}],"rule":"T"`}},
		{"gram.preview", obj{"step": "unit"}, []string{`{"text":"S -> aSb | c | d\n`}},
		{"gram.preview", obj{"step": "cnf", "explain": true}, []string{`// `, `T_a -> a`}},
		{"gram.testString", obj{"input": "adb"}, []string{`"accepted":true`, `"parses":"1"`, `"table":[{"from":0`, `"tree":{`, `"treeSvg":"<svg`, `"text":"accepted`}},
		{"gram.testString", obj{"input": "adb", "rule": "T"}, []string{`"accepted":false`, `"error":{"offset":0`}},
		{"gram.view", obj{"view": "railroad"}, []string{`"title":`, `"kind":"svg"`, `"text":`}},
		{"gram.view", obj{"view": "equiv", "otherUri": other}, []string{`\"d\"`}},
	} {
		c.argument["uri"] = document
		var result json.RawMessage
		must(t, e.Execute(c.command, c.argument, &result))
		for _, part := range c.want {
			checkHas(t, c.command, string(result), part)
		}
	}

	must(t, e.Execute("gram.addTest", obj{"uri": document, "input": `"`, "accept": false}, nil))
	applied := take[protocol.ApplyWorkspaceEditParams](e, "workspace/applyEdit")
	check(t, "the version", *applied.Edit.DocumentChanges[0].(*protocol.TextDocumentEdit).TextDocument.Version, 2)
	checkHas(t, "the text", e.edited(textEdits(&applied.Edit)), "\n%reject ")
}

func TestRefusals(t *testing.T) {
	e := newEditor(t, modern(), "S -> aSb | c\n")
	must(t, e.Open("untitled:broken", "S -> a\nT -> X"))
	for _, c := range []struct {
		command  string
		argument obj
		code     jsonrpc2.Code
		message  string
	}{
		{"gram.nothing", obj{}, jsonrpc2.InvalidParams, "no command"},
		{"gram.summary", obj{}, jsonrpc2.InvalidParams, "names no document"},
		{"gram.summary", obj{"uri": 1}, jsonrpc2.InvalidParams, "malformed"},
		{"gram.summary", obj{"uri": "untitled:unknown"}, codeRequestFailed, "is not open"},
		{"gram.preview", obj{"uri": document, "step": "nothing"}, jsonrpc2.InvalidParams, "nothing"},
		{"gram.testString", obj{"uri": document}, jsonrpc2.InvalidParams, "input"},
		{"gram.testString", obj{"uri": document, "input": "", "rule": "Q"}, jsonrpc2.InvalidParams, "no rule"},
		{"gram.addTest", obj{"uri": document, "input": ""}, jsonrpc2.InvalidParams, "accept"},
		{"gram.applyAction", obj{"uri": document, "version": 1, "end": 99}, jsonrpc2.InvalidParams, "outside"},
		{"gram.view", obj{"uri": document, "view": "dfa"}, codeRequestFailed, "aSb"},
		{"gram.preview", obj{"uri": "untitled:broken", "step": "cnf"}, codeRequestFailed, "line 2"},
	} {
		refusal, ok := errors.AsType[*jsonrpc2.Error](e.Execute(c.command, c.argument, nil))
		if !ok {
			t.Fatalf("%s %v was not refused", c.command, c.argument)
		}
		check(t, refusal.Message, refusal.Code, c.code)
		checkHas(t, "the refusal", refusal.Message, c.message)
	}
}

func TestProgress(t *testing.T) {
	// A search on this grammar reports progress, and goes on until it is cancelled.
	endless := analysis.Open("S -> aSa | bSb | cSc | ε")
	commands["test.search"] = command{"Searching", func(_ *state, ctx context.Context, _ []byte) (any, error) {
		for ctx.Err() == nil {
			_, _ = endless.Edit(endless.Text()).Ambiguity(ctx, "")
		}
		return nil, ctx.Err()
	}}
	t.Cleanup(func() { delete(commands, "test.search") })

	e := newEditor(t, modern(), "")
	for _, token := range []any{7, nil} {
		params := obj{"command": "test.search"}
		if token != nil {
			params["workDoneToken"] = token
		}
		answered := make(chan error)
		go func() { answered <- e.Call("workspace/executeCommand", params, nil) }()
		if token == nil {
			token = take[obj](e, "window/workDoneProgress/create")["token"]
		}
		next := func() object { return take[object](e, "$/progress").object("value") }

		check(t, "the beginning", next(), object{"kind": "begin", "title": "Searching", "cancellable": true})
		if report := next(); report["kind"] != "report" || field[string](report, "message") == "" {
			t.Errorf("the report is %v", report)
		}
		must(t, e.Notify("window/workDoneProgress/cancel", obj{"token": token}))
		if err := <-answered; !errors.Is(err, protocol.ErrRequestCancelled) {
			t.Errorf("the cancelled command gave %v", err)
		}
		for next()["kind"] != "end" {
			continue
		}
	}
}
