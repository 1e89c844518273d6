package lsp

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// codeRequestFailed marks a request that was well formed, but has no answer.
const codeRequestFailed jsonrpc2.Code = -32803

// dispatch handles one message. Until it calls jsonrpc2.Async, no later message is read.
func (s *server) dispatch(wire context.Context, message *jsonrpc2.Request) (result any, err error) {
	if !message.IsCall() {
		// An error from here would close the connection.
		if err := s.applyNotification(message.Method(), message.Params()); err != nil {
			s.log.Printf("%s: %v", message.Method(), err)
		}
		return nil, nil
	}

	defer s.survive(message.Method(), &err)
	switch method := message.Method(); {
	case s.phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case method == protocol.MethodInitialize:
		return s.initialize(message.Params())
	case s.phase == starting:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case method == protocol.MethodShutdown:
		s.shutdown()
		return nil, nil
	}
	return s.answer(wire, message)
}

func (s *server) applyNotification(method string, params []byte) (err error) {
	defer s.survive(method, &err)
	if method == protocol.MethodExit {
		s.exited = true
	} else if apply, known := notifications[method]; known && s.phase == serving {
		s.mu.Lock()
		defer s.mu.Unlock()
		return apply(s, params)
	}
	return nil
}

// answer fixes the state that a request sees, and then lets later messages overtake it.
func (s *server) answer(wire context.Context, message *jsonrpc2.Request) (any, error) {
	handle, known := requests[message.Method()]
	if !known {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "gram does not answer %s", message.Method())
	}
	s.mu.Lock()
	seen := s.state
	s.mu.Unlock()
	ctx, done := s.cancellable(s.ctx, message.ID())
	defer done()
	jsonrpc2.Async(wire)

	result, err := handle(&seen, ctx, message.Params())
	if _, coded := errors.AsType[*jsonrpc2.Error](err); err == nil || coded {
		return result, err
	}
	if errors.Is(err, context.Canceled) {
		return nil, jsonrpc2.NewError(protocol.CodeRequestCancelled, "cancelled")
	}
	return nil, jsonrpc2.NewError(codeRequestFailed, err.Error())
}

// survive, when deferred, turns a panic into an error and a line in the log.
func (s *server) survive(what string, err *error) {
	if fault := recover(); fault != nil {
		s.log.Printf("panic in %s: %v\n%s", what, fault, debug.Stack())
		*err = jsonrpc2.Errorf(jsonrpc2.InternalError, "a bug in gram stopped %s: %v", what, fault)
	}
}

// cancellable returns a context that the client can end by naming key: the ID
// of a request, or a progress token.
func (s *server) cancellable(parent context.Context, key any) (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(parent)
	s.running.Store(key, cancel)
	return ctx, func() {
		s.running.Delete(key)
		cancel()
	}
}

func (s *server) cancel(key any) {
	if cancel, ok := s.running.Load(key); ok {
		cancel.(context.CancelFunc)()
	}
}

func (s *server) cancelRequest(params *protocol.CancelParams) error {
	switch id := params.ID.(type) {
	case protocol.Integer:
		s.cancel(jsonrpc2.NewNumberID(int64(id)))
	case protocol.String:
		s.cancel(jsonrpc2.NewStringID(string(id)))
	}
	return nil
}

type (
	requestHandler      func(s *state, ctx context.Context, params []byte) (any, error)
	notificationHandler func(s *server, params []byte) error
)

// request makes a handler of a method that takes decoded parameters.
func request[P, R any](handle func(*state, context.Context, *P) (R, error)) requestHandler {
	return func(s *state, ctx context.Context, raw []byte) (any, error) {
		params, err := decode[P](raw)
		if err != nil {
			return nil, err
		}
		return handle(s, ctx, params)
	}
}

// onDocument is like request, for a method that is about one text document.
func onDocument[P, R any](handle func(*state, context.Context, *snapshot, *P) (R, error)) requestHandler {
	type subject struct {
		TextDocument struct {
			URI string `json:"uri"`
		} `json:"textDocument"`
	}
	return func(s *state, ctx context.Context, raw []byte) (any, error) {
		params, err := decode[P](raw)
		if err != nil {
			return nil, err
		}
		about, err := decode[subject](raw)
		if err != nil {
			return nil, err
		}
		file, err := s.snapshot(uri.URI(about.TextDocument.URI))
		if err != nil {
			return nil, err
		}
		return handle(s, ctx, file, params)
	}
}

// notification makes a handler of a method that takes decoded parameters.
func notification[P any](apply func(*server, *P) error) notificationHandler {
	return func(s *server, raw []byte) error {
		params, err := decode[P](raw)
		if err != nil {
			return err
		}
		return apply(s, params)
	}
}

func decode[P any](raw []byte) (*P, error) {
	if len(raw) == 0 {
		raw = []byte("{}")
	}
	params := new(P)
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, invalidParams("malformed parameters: %v", err)
	}
	return params, nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.NewError(jsonrpc2.InvalidParams, fmt.Sprintf(format, args...))
}
