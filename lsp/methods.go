package lsp

import (
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

var notifications = map[string]notificationHandler{
	"initialized":                         notification((*server).initialized),
	"$/cancelRequest":                     notification((*server).cancelRequest),
	"window/workDoneProgress/cancel":      notification((*server).cancelProgress),
	"textDocument/didOpen":                notification((*server).didOpen),
	"textDocument/didChange":              notification((*server).didChange),
	"textDocument/didClose":               notification((*server).didClose),
	"workspace/didChangeConfiguration":    notification((*server).didChangeConfiguration),
	"workspace/didChangeWorkspaceFolders": notification((*server).didChangeWorkspaceFolders),
}

var requests = map[string]requestHandler{
	"textDocument/hover":                onDocument((*state).hover),
	"textDocument/completion":           onDocument((*state).completion),
	"textDocument/definition":           onDocument((*state).definition),
	"textDocument/references":           onDocument((*state).references),
	"textDocument/documentHighlight":    onDocument((*state).documentHighlight),
	"textDocument/documentSymbol":       onDocument((*state).documentSymbol),
	"textDocument/foldingRange":         onDocument((*state).foldingRange),
	"textDocument/prepareCallHierarchy": onDocument((*state).prepareCallHierarchy),
	"textDocument/semanticTokens/full":  onDocument((*state).semanticTokensFull),
	"textDocument/semanticTokens/range": onDocument((*state).semanticTokensRange),
	"textDocument/inlayHint":            onDocument((*state).inlayHint),
	"textDocument/prepareRename":        onDocument((*state).prepareRename),
	"textDocument/rename":               onDocument((*state).rename),
	"textDocument/formatting":           onDocument((*state).formatting),
	"textDocument/codeLens":             onDocument((*state).codeLens),
	"textDocument/codeAction":           onDocument((*state).codeAction),
	"codeAction/resolve":                request((*state).resolveCodeAction),
	"callHierarchy/incomingCalls":       request((*state).incomingCalls),
	"callHierarchy/outgoingCalls":       request((*state).outgoingCalls),
	"workspace/symbol":                  request((*state).workspaceSymbol),
	"workspace/executeCommand":          request((*state).executeCommand),
}

// capabilities describes the methods above to a client.
func capabilities(c client) protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	offered := protocol.ServerCapabilities{
		PositionEncoding: c.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
		},
		HoverProvider:              yes,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"%", "<", `\`}},
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		FoldingRangeProvider:       yes,
		CallHierarchyProvider:      yes,
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend, Full: yes, Range: yes},
		InlayHintProvider:          yes,
		RenameProvider:             yes,
		DocumentFormattingProvider: yes,
		CodeLensProvider:           &protocol.CodeLensOptions{},
		CodeActionProvider:         yes,
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{
			Commands:                slices.Sorted(maps.Keys(commands)),
			WorkDoneProgressOptions: protocol.WorkDoneProgressOptions{WorkDoneProgress: new(true)},
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
	}
	// The protocol allows these options only if the client asked.
	if c.prepareRename {
		offered.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if c.actionLiterals {
		offered.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: actionKinds, ResolveProvider: new(true)}
	}
	return offered
}
