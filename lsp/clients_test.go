package lsp

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func offering(t *testing.T, capabilities string) obj {
	var initialize obj
	must(t, json.Unmarshal([]byte(`{"capabilities":`+capabilities+`}`), &initialize))
	return initialize
}

func run(e *editor, command protocol.Command) {
	e.t.Helper()
	ask[any](e, "workspace/executeCommand", obj{"command": command.Command, "arguments": command.Arguments})
}

func take[P any](e *editor, method string) (params P) {
	e.t.Helper()
	must(e.t, e.Take(method, &params))
	return params
}

const withDuplicate = "S -> aSb | c | c\nU -> u\n"

func TestClientWithNoCapabilities(t *testing.T) {
	// Lua cannot tell an empty object from an empty list.
	e := newEditor(t, offering(t, `{"textDocument": [], "workspace": null}`), withDuplicate)
	check(t, "rename", e.offered.RenameProvider, protocol.RenameProvider(protocol.Boolean(true)))
	check(t, "code actions", e.offered.CodeActionProvider, protocol.CodeActionProvider(protocol.Boolean(true)))
	check(t, "diagnostics", len(e.diagnostics()), 2)
	for _, d := range e.diagnostics() {
		check(t, "tags and related locations", d.Tags.Len()+len(d.RelatedInformation), 0)
	}

	hover := ask[protocol.Hover](e, "textDocument/hover", e.at("S")).Contents.(*protocol.MarkupContent)
	if hover.Kind != protocol.MarkupKindPlainText || strings.ContainsAny(hover.Value, "`*") {
		t.Errorf("the hover is %+v", hover)
	}
	checkHas(t, "symbols", string(ask[json.RawMessage](e, "textDocument/documentSymbol", e.at("S"))), `"location"`)

	place := e.at("U")
	place["newName"] = "V"
	check(t, "edits of a rename", len(ask[protocol.WorkspaceEdit](e, "textDocument/rename", place).Changes[document]), 1)

	// It can make no edit, so it is offered only things to look at, as messages.
	for _, command := range ask[[]protocol.Command](e, "textDocument/codeAction", e.at("S")) {
		check(t, command.Title, command.Command, commandShow)
		if command.Title == "Preview Chomsky normal form" {
			run(e, command)
		}
	}
	checkHas(t, "the message", take[protocol.ShowMessageParams](e, "window/showMessage").Message, "T_a -> a")
}

func TestEveryKindOfClientGetsTheEdit(t *testing.T) {
	const literals = `"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}`
	const title, want = "Remove the duplicate c", "S -> aSb | c\nU -> u\n"
	applied := func(e *editor, command protocol.Command) *protocol.WorkspaceEdit {
		run(e, command)
		return new(take[protocol.ApplyWorkspaceEditParams](e, "workspace/applyEdit").Edit)
	}
	for name, c := range map[string]struct {
		capabilities string
		edit         func(e *editor, place obj) *protocol.WorkspaceEdit
	}{
		"resolving, like Neovim 0.7": {
			`{"textDocument": {"codeAction": {` + literals + `, "dataSupport": true, "resolveSupport": {"properties": ["edit"]}}}, "workspace": {"applyEdit": true}}`,
			func(e *editor, place obj) *protocol.WorkspaceEdit {
				return ask[protocol.CodeAction](e, "codeAction/resolve", action(e, place, title)).Edit
			},
		},
		"by a command": {
			`{"textDocument": {"codeAction": {` + literals + `}}, "workspace": {"applyEdit": true}}`,
			func(e *editor, place obj) *protocol.WorkspaceEdit { return applied(e, action(e, place, title).Command) },
		},
		"commands only": {
			`{"workspace": {"applyEdit": true}}`,
			func(e *editor, place obj) *protocol.WorkspaceEdit {
				return applied(e, ask[[]protocol.Command](e, "textDocument/codeAction", place)[0])
			},
		},
		"at once": {
			`{"textDocument": {"codeAction": {` + literals + `}}}`,
			func(e *editor, place obj) *protocol.WorkspaceEdit { return action(e, place, title).Edit },
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := newEditor(t, offering(t, c.capabilities), withDuplicate)
			check(t, "the text", e.edited(textEdits(c.edit(e, e.at("c\n")))), want)
		})
	}
}

func TestPreviewWithoutAPlugin(t *testing.T) {
	var path string
	t.Run("while serving", func(t *testing.T) {
		e := newEditor(t, modern(), "S -> aSb | c\n")
		run(e, action(e, e.at("S"), "Preview Chomsky normal form").Command)
		path = take[protocol.ShowDocumentParams](e, "window/showDocument").URI.FsPath()
		shown, err := os.ReadFile(path)
		must(t, err)
		checkHas(t, path, string(shown), "T_a -> a")
		checkHas(t, "the name", path, "test.cnf.gram")

		run(e, ask[[]protocol.CodeLens](e, "textDocument/codeLens", e.at("S"))[1].Command)
		checkHas(t, "the message", take[protocol.ShowMessageParams](e, "window/showMessage").Message, "%accept")
	})
	if _, err := os.Stat(path); path == "" || err == nil {
		t.Errorf("%q is left after the end", path)
	}
}

func TestPluginGetsItsOwnCommands(t *testing.T) {
	initialize := modern()
	initialize["initializationOptions"] = obj{"clientCommands": true}
	e := newEditor(t, initialize, "S -> a\n")
	got := convert(ask[[]protocol.CodeLens](e, "textDocument/codeLens", e.at("S")), func(lens protocol.CodeLens) string {
		return lens.Command.Command + " " + string(lens.Command.Arguments[0])
	})
	check(t, "lenses", got, []string{
		`gram.client.view {"uri":"untitled:test.gram","view":"classify"}`,
		`gram.client.test {"uri":"untitled:test.gram"}`,
		`gram.client.preview {"uri":"untitled:test.gram","step":"cnf"}`,
	})
}

func TestPositionEncodings(t *testing.T) {
	for offered, want := range map[string]uint32{`[]`: 6, `["utf-32", "utf-16"]`: 6, `["utf-16", "utf-8"]`: 10} {
		e := newEditor(t, offering(t, `{"general": {"positionEncodings": `+offered+`}}`), "S → 😀B")
		check(t, offered, e.diagnostics()[0].Range.Start.Character, want)
	}
}

func TestClientsLimitsOnTokensAndFolds(t *testing.T) {
	e := newEditor(t, offering(t, `{"textDocument": {"semanticTokens": {"tokenTypes": ["string"]}, "foldingRange": {"rangeLimit": 1}}}`), "S -> A\n | b\nA -> S\n | S S")
	check(t, "tokens", ask[protocol.SemanticTokens](e, "textDocument/semanticTokens/full", e.at("S")).Data, []uint32{1, 3, 1, 2, 0})
	check(t, "folds", len(ask[[]protocol.FoldingRange](e, "textDocument/foldingRange", e.at("S"))), 1)
}
