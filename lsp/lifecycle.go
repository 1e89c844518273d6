package lsp

import (
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

type phase int

const (
	starting phase = iota // before initialize
	serving
	shutDown
)

func (s *server) initialize(raw []byte) (*protocol.InitializeResult, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been initialized already")
	}
	params, err := decode[object](raw)
	if err != nil {
		return nil, err
	}
	s.phase = serving
	s.state.client = newClient(*params)
	s.state.folders = workspaceFolders(*params)
	s.configure(params.object("initializationOptions.settings"))

	result := &protocol.InitializeResult{
		Capabilities: capabilities(s.state.client),
		ServerInfo:   protocol.ServerInfo{Name: "gram"},
	}
	if s.version != "" {
		result.ServerInfo.Version.Set(s.version)
	}
	return result, nil
}

func (s *server) shutdown() {
	s.phase = shutDown
	s.stop()
	s.scratch.remove() // Some clients kill the server instead of sending exit.
}
