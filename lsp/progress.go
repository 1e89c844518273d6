package lsp

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/gram/gram/analysis"
)

const (
	progressAfter = 300 * time.Millisecond // quicker work shows no progress unless the client asks
	progressEvery = 100 * time.Millisecond
)

// withProgress returns a context for work that the client shows and can cancel.
// The token is the client's, or nil. The function ends the progress, before the request is answered.
func (s *state) withProgress(parent context.Context, token protocol.ProgressToken, title string) (context.Context, func()) {
	asked := token != nil
	if !asked {
		if !s.client.progress {
			return parent, func() {}
		}
		token = protocol.String(fmt.Sprintf("gram-%d", s.tokens.Add(1)))
	}
	ctx, done := s.cancellable(parent, token)

	var message atomic.Pointer[string]
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		if asked || sleep(ctx, progressAfter) && s.createProgress(ctx, token) {
			s.showProgress(ctx, token, title, &message)
		}
	}()
	return analysis.WithProgress(ctx, func(m string) { message.Store(&m) }), func() {
		done()
		<-ended
	}
}

func (s *server) createProgress(ctx context.Context, token protocol.ProgressToken) bool {
	_, err := s.conn.Call(ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}, nil)
	return err == nil
}

// showProgress passes on the latest message until ctx ends. The work never waits for the client.
func (s *server) showProgress(ctx context.Context, token protocol.ProgressToken, title string, message *atomic.Pointer[string]) {
	send := func(value any) {
		s.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: encode(value)})
	}
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Cancellable: new(true)})
	for sleep(ctx, progressEvery) {
		if latest := message.Swap(nil); latest != nil {
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: latest})
		}
	}
	send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

func (s *server) cancelProgress(params *protocol.WorkDoneProgressCancelParams) error {
	s.cancel(params.Token)
	return nil
}

// sleep waits for a while, and reports whether ctx has lasted that long.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}
