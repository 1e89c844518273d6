package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// A client is what the editor said it can do. The server uses nothing else.
type client struct {
	encoding protocol.PositionEncodingKind

	// Diagnostics.
	relatedInformation, unnecessaryTag bool
	// Editing.
	markdownHover, nestedSymbols, prepareRename bool
	defaultEditRange                            bool
	foldingLimit                                int
	tokenTypes                                  []string
	// Code actions.
	actionLiterals, preferredActions, resolveEdits bool
	// The workspace and the window.
	applyEdit, versionedEdits, showDocument, progress bool
	configuration, registerConfiguration              bool
	// The editor has one of our plugins, with the gram.client.* commands.
	plugin bool
}

func newClient(params object) client {
	var (
		text        = params.object("capabilities.textDocument")
		workspace   = params.object("capabilities.workspace")
		window      = params.object("capabilities.window")
		diagnostics = text.object("publishDiagnostics")
		actions     = text.object("codeAction")
	)
	c := client{
		encoding: protocol.PositionEncodingKindUTF16,

		relatedInformation: diagnostics.is("relatedInformation"),
		unnecessaryTag:     slices.Contains(list[float64](diagnostics, "tagSupport.valueSet"), float64(protocol.DiagnosticTagUnnecessary)),

		markdownHover: slices.Contains(list[string](text, "hover.contentFormat"), string(protocol.MarkupKindMarkdown)),
		nestedSymbols: text.is("documentSymbol.hierarchicalDocumentSymbolSupport"),
		prepareRename: text.is("rename.prepareSupport"),
		foldingLimit:  int(field[float64](text, "foldingRange.rangeLimit")),
		tokenTypes:    list[string](text, "semanticTokens.tokenTypes"),

		defaultEditRange: slices.Contains(list[string](text, "completion.completionList.itemDefaults"), "editRange"),

		actionLiterals:   actions.object("codeActionLiteralSupport") != nil,
		preferredActions: actions.is("isPreferredSupport"),
		resolveEdits:     actions.is("dataSupport") && slices.Contains(list[string](actions, "resolveSupport.properties"), "edit"),

		applyEdit:      workspace.is("applyEdit"),
		versionedEdits: workspace.is("workspaceEdit.documentChanges"),
		showDocument:   window.is("showDocument.support"),
		progress:       window.is("workDoneProgress"),

		configuration:         workspace.is("configuration"),
		registerConfiguration: workspace.is("didChangeConfiguration.dynamicRegistration"),

		plugin: params.is("initializationOptions.clientCommands"),
	}
	if slices.Contains(list[string](params, "capabilities.general.positionEncodings"), string(protocol.PositionEncodingKindUTF8)) {
		c.encoding = protocol.PositionEncodingKindUTF8
	}
	return c
}

// An object is JSON read leniently: a field of the wrong type counts as absent.
// Clients differ too much for strict types; Lua sends an empty object as [].
type object map[string]any

// field returns the value at a path such as "hover.contentFormat", or the zero T.
func field[T any](o object, path string) T {
	var value any = map[string]any(o)
	for name := range strings.SplitSeq(path, ".") {
		parent, _ := value.(map[string]any)
		value = parent[name]
	}
	typed, _ := value.(T)
	return typed
}

func list[T any](o object, path string) []T {
	var items []T
	for _, item := range field[[]any](o, path) {
		if typed, ok := item.(T); ok {
			items = append(items, typed)
		}
	}
	return items
}

func (o object) object(path string) object { return field[map[string]any](o, path) }
func (o object) is(path string) bool       { return field[bool](o, path) }
