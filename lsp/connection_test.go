package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A wire talks to a server byte by byte, as no well-behaved client would.
type wire struct {
	t      *testing.T
	in     *textproto.Reader
	out    io.WriteCloser
	log    strings.Builder // to be read after the end
	served chan error
}

func connect(t *testing.T) *wire {
	in, serverOut := pipe(t)
	serverIn, out := pipe(t)
	w := &wire{t: t, in: textproto.NewReader(bufio.NewReader(in)), out: out, served: make(chan error, 1)}
	go func() { w.served <- Serve(serverIn, serverOut, Options{Log: &w.log}) }()
	return w
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (w *wire) write(data string) {
	w.t.Helper()
	_, err := io.WriteString(w.out, data)
	must(w.t, err)
}

func (w *wire) notify(method, params string) {
	w.t.Helper()
	w.write(frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params)))
}

func (w *wire) send(id, method, params string) {
	w.t.Helper()
	w.write(frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":%s,"method":%q,"params":%s}`, id, method, params)))
}

// expect reads the next response, checks its ID and its error code (0 for none), and returns its result.
func (w *wire) expect(id string, code jsonrpc2.Code) string {
	w.t.Helper()
	for {
		header, err := w.in.ReadMIMEHeader()
		must(w.t, err)
		length, err := strconv.Atoi(header.Get("Content-Length"))
		must(w.t, err)
		body := make([]byte, length)
		_, err = io.ReadFull(w.in.R, body)
		must(w.t, err)

		var response struct {
			ID, Result json.RawMessage
			Method     string
			Error      struct{ Code jsonrpc2.Code }
		}
		must(w.t, json.Unmarshal(body, &response))
		if response.Method != "" {
			continue
		}
		if string(response.ID) != id || response.Error.Code != code {
			w.t.Fatalf("got %s, want ID %s and error code %d", body, id, code)
		}
		return string(response.Result)
	}
}

func (w *wire) call(method, params string, code jsonrpc2.Code) string {
	w.t.Helper()
	w.send("1", method, params)
	return w.expect("1", code)
}

func (w *wire) start() *wire {
	w.call("initialize", `{"capabilities":{}}`, 0)
	w.notify("textDocument/didOpen", `{"textDocument":{"uri":"untitled:1","version":1,"text":"S -> a"}}`)
	return w
}

// finish checks that the server still has its document, and ends properly.
func (w *wire) finish() {
	w.t.Helper()
	if got := w.call("textDocument/documentSymbol", `{"textDocument":{"uri":"untitled:1"}}`, 0); !strings.Contains(got, `"name":"S"`) {
		w.t.Errorf("the document's symbols are %s", got)
	}
	w.call("shutdown", "null", 0)
	w.notify("exit", "null")
	must(w.t, <-w.served)
}

func TestLifecycle(t *testing.T) {
	w := connect(t)
	w.call("textDocument/hover", "{}", jsonrpc2.ServerNotInitialized)
	w.call("shutdown", "null", jsonrpc2.ServerNotInitialized)
	w.notify("textDocument/didOpen", `{"textDocument":{"uri":"untitled:early","version":1,"text":"S -> a"}}`)
	w.call("initialize", "[1]", jsonrpc2.InvalidParams)
	w.start()
	w.call("textDocument/hover", `{"textDocument":{"uri":"untitled:early"}}`, codeRequestFailed)
	w.call("initialize", "{}", jsonrpc2.InvalidRequest)
	w.call("$/unknown", "{}", jsonrpc2.MethodNotFound)
	w.notify("$/unknown", "{}")
	if got := w.call("shutdown", "null", 0); got != "null" {
		t.Errorf("shutdown answered %q, want null", got)
	}
	w.call("textDocument/hover", "{}", jsonrpc2.InvalidRequest)
	w.notify("exit", "null")
	must(t, <-w.served)
}

func TestLeavingWithoutShutdown(t *testing.T) {
	addMethod(t, "test/wait", waitForCancel)
	for name, leave := range map[string]func(*wire){
		"exit before initialize": func(w *wire) { w.notify("exit", "null") },
		"exit":                   func(w *wire) { w.start().notify("exit", "null") },
		"end of input":           func(w *wire) { must(t, w.start().out.Close()) },
		"half a frame":           func(w *wire) { w.write("Content-Length: 9\r\n\r\n{"); must(t, w.out.Close()) },
		"during a request":       func(w *wire) { w.start().send("2", "test/wait", "{}"); must(t, w.out.Close()) },
	} {
		w := connect(t)
		leave(w)
		if err := <-w.served; !errors.Is(err, ErrNoShutdown) {
			t.Errorf("%s: Serve returned %v", name, err)
		}
	}
}

func TestMalformedFrames(t *testing.T) {
	for name, c := range map[string]struct {
		data string
		code jsonrpc2.Code // 0 if there is nothing to answer
	}{
		"not JSON":          {frame("{oops"), jsonrpc2.ParseError},
		"empty":             {frame(""), jsonrpc2.ParseError},
		"batch":             {frame("[]"), jsonrpc2.InvalidRequest},
		"no version":        {frame(`{"id":7,"method":"shutdown"}`), jsonrpc2.InvalidRequest},
		"length too short":  {"Content-Length: 3\r\n\r\n" + `{"jsonrpc":"2.0"}`, jsonrpc2.ParseError},
		"length no number":  {"Content-Length: x\r\n\r\n{}", jsonrpc2.ParseError},
		"length negative":   {"Content-Length: -2\r\n\r\n{}", jsonrpc2.ParseError},
		"no length":         {"Content-Type: text\r\n\r\n{}", 0},
		"long noise":        {strings.Repeat("x", 2*64<<10-5), 0},
		"unasked-for reply": {frame(`{"jsonrpc":"2.0","id":99,"result":1}`), 0},
	} {
		t.Run(name, func(t *testing.T) {
			w := connect(t).start()
			w.write(c.data)
			if c.code != 0 {
				w.expect("null", c.code)
			}
			w.finish()
		})
	}
}

func TestMalformedParameters(t *testing.T) {
	w := connect(t).start()
	for method := range notifications {
		for _, params := range []string{"null", "[]", "{}", `{"textDocument":3,"id":{},"token":[],"event":1}`} {
			w.notify(method, params)
		}
	}
	w.notify("textDocument/didChange", `{"textDocument":{"uri":"untitled:1"},"contentChanges":[{"range":"all","text":""}]}`)
	for method := range requests {
		w.call(method, "[]", jsonrpc2.InvalidParams)
	}
	w.finish()
	if log := w.log.String(); strings.Contains(log, "panic") || !strings.Contains(log, "textDocument/didChange: malformed parameters") {
		t.Errorf("the log is:\n%s", log)
	}
}

func TestPanics(t *testing.T) {
	addMethod(t, "test/panic", func(*state, context.Context, []byte) (any, error) { panic("in a request") })
	notifications["test/panic"] = func(s *server, _ []byte) error {
		s.spawn("work", func() { panic("in the background") })
		panic("in a notification")
	}
	defer delete(notifications, "test/panic")

	w := connect(t).start()
	w.notify("test/panic", "{}")
	w.call("test/panic", "{}", jsonrpc2.InternalError)
	w.finish()
	for _, fault := range []string{"in a request", "in a notification", "in the background"} {
		if !strings.Contains(w.log.String(), fault) {
			t.Errorf("the log lacks the panic %s", fault)
		}
	}
}

func TestCancellation(t *testing.T) {
	addMethod(t, "test/wait", waitForCancel)
	w := connect(t).start()
	for _, id := range []string{`2`, `"two"`} {
		w.send(id, "test/wait", "{}")
		w.call("workspace/symbol", `{"query":""}`, 0) // overtakes it
		w.notify("$/cancelRequest", `{"id":`+id+`}`)
		w.expect(id, protocol.CodeRequestCancelled)
	}
	w.finish()
}

func TestRequestSeesTheTextOfItsTime(t *testing.T) {
	addMethod(t, "test/text", func(s *state, ctx context.Context, _ []byte) (any, error) {
		<-ctx.Done()
		return s.open["untitled:1"].text, nil
	})
	w := connect(t).start()
	w.send("2", "test/text", "{}")
	w.notify("textDocument/didChange", `{"textDocument":{"uri":"untitled:1","version":2},"contentChanges":[{"text":"S -> b"}]}`)
	w.notify("$/cancelRequest", `{"id":2}`)
	if got := w.expect("2", 0); got != `"S -> a"` {
		t.Errorf("the request saw %s", got)
	}
	w.finish()
}

func addMethod(t *testing.T, method string, handle requestHandler) {
	requests[method] = handle
	t.Cleanup(func() { delete(requests, method) })
}

var waitForCancel requestHandler = func(_ *state, ctx context.Context, _ []byte) (any, error) {
	<-ctx.Done()
	return nil, ctx.Err()
}
