package lsp

import (
	"context"
	"reflect"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/gram/gram/analysis"
)

// searchAfter is the pause in typing that starts the slow search. While keys
// keep coming, its work would only be thrown away. Quick diagnostics never wait.
const searchAfter = 150 * time.Millisecond

// A checker publishes the diagnostics of one URI. It outlives the document, so
// that clearing them on close cannot overtake those of the next open.
type checker struct {
	cancel context.CancelFunc // ends the latest run; guarded by server.mu

	// turn is held to publish. A run that finds itself cancelled there has been
	// superseded, so an older version is never published after a newer one.
	turn     sync.Mutex
	slow     []analysis.Diagnostic // the last finding of the slow search
	slowText string                // the text that its spans refer to
}

// supersede cancels the work on a URI, and returns the context of the next.
func (s *server) supersede(name uri.URI) (context.Context, *checker) {
	c := s.checkers[canonical(name)]
	if c == nil {
		c = new(checker)
		s.checkers[canonical(name)] = c
	} else {
		c.cancel()
	}
	ctx, cancel := context.WithCancel(s.ctx)
	c.cancel = cancel
	return ctx, c
}

// inTurn does work unless ctx ends first.
func (c *checker) inTurn(ctx context.Context, work func()) {
	c.turn.Lock()
	defer c.turn.Unlock()
	if ctx.Err() == nil {
		work()
	}
}

// diagnose publishes the quick diagnostics of a version at once, with the last
// slow finding so that it does not flicker, and again if the search finds otherwise.
func (s *server) diagnose(file *snapshot) {
	ctx, c := s.supersede(file.uri)
	seen := s.state
	s.spawn("diagnostics", func() {
		var quick []analysis.Diagnostic
		var err error
		c.inTurn(ctx, func() {
			if quick, err = file.doc.Diagnostics(ctx); err == nil {
				c.slow, c.slowText = carryOver(c.slow, c.slowText, file.text), file.text
				seen.publish(file, quick, c.slow)
			}
		})
		// A file with errors cannot be searched, and typing passes through many such.
		if err != nil || !sleep(ctx, searchAfter) || len(file.doc.Errors()) > 0 {
			return
		}
		slow, err := file.doc.SlowDiagnostics(ctx)
		if err != nil {
			return
		}
		c.inTurn(ctx, func() {
			if len(slow)+len(c.slow) > 0 && !reflect.DeepEqual(slow, c.slow) {
				c.slow = slow
				seen.publish(file, quick, slow)
			}
		})
	})
}

func (s *server) clearDiagnostics(name uri.URI) {
	ctx, c := s.supersede(name)
	s.spawn("diagnostics", func() {
		c.inTurn(ctx, func() {
			c.slow, c.slowText = nil, ""
			s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: name, Diagnostics: []protocol.Diagnostic{}})
		})
	})
}

// carryOver moves findings from one text to its edited form. It drops those whose own text was edited away.
func carryOver(findings []analysis.Diagnostic, before, after string) []analysis.Diagnostic {
	if len(findings) == 0 {
		return nil
	}
	edited := difference(before, after)
	move := func(span analysis.Span) (moved analysis.Span, ok bool) {
		growth := len(after) - len(before)
		switch {
		case span.End <= edited.Start:
			return span, true
		case span.Start >= edited.End:
			return analysis.Span{Start: span.Start + growth, End: span.End + growth}, true
		}
		return analysis.Span{Start: span.Start, End: span.End + growth}, span.Start < edited.Start && edited.End < span.End
	}

	var carried []analysis.Diagnostic
	for _, finding := range findings {
		related, ok := finding.Related, false
		if finding.Span, ok = move(finding.Span); !ok {
			continue
		}
		finding.Related = nil
		for _, r := range related {
			if r.Span, ok = move(r.Span); ok {
				finding.Related = append(finding.Related, r)
			}
		}
		carried = append(carried, finding)
	}
	return carried
}

// difference returns the part of before that is left when its common beginning and end with after are cut off.
func difference(before, after string) analysis.Span {
	shorter := min(len(before), len(after))
	prefix, suffix := 0, 0
	for prefix < shorter && before[prefix] == after[prefix] {
		prefix++
	}
	for prefix+suffix < shorter && before[len(before)-1-suffix] == after[len(after)-1-suffix] {
		suffix++
	}
	return analysis.Span{Start: prefix, End: len(before) - suffix}
}
