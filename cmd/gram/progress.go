package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	progressAfter = 300 * time.Millisecond // quicker work shows no progress
	progressEvery = 100 * time.Millisecond
	stopWithin    = 500 * time.Millisecond // how long a command has to wind up after Ctrl-C
)

// progress is the line on a terminal that says how far long work has come.
var progress = progressLine{next: time.Now().Add(progressAfter)}

type progressLine struct {
	mu    sync.Mutex
	next  time.Time // when it may be drawn again
	shown bool
}

func (p *progressLine) show(message string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !stderr.escapes || time.Now().Before(p.next) {
		return
	}
	line := []rune(strings.Join(strings.Fields(printable(message)), " ") + " (Ctrl-C stops)")
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)] // A line that wraps cannot be erased.
	}
	fmt.Fprint(os.Stderr, "\r\x1b[K", string(line))
	p.shown, p.next = true, time.Now().Add(progressEvery)
}

func (p *progressLine) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		p.shown = false
	}
}

// interruptible returns a context that Ctrl-C ends. A command that does not
// then return, such as one waiting for input, is ended with the process.
func interruptible(parent context.Context) (context.Context, func()) {
	ctx, stopListening := signal.NotifyContext(parent, os.Interrupt)
	disarm := context.AfterFunc(ctx, func() {
		time.Sleep(stopWithin)
		replacing.Lock()
		progress.clear()
		os.Exit(statusInterrupted)
	})
	return ctx, func() {
		disarm()
		stopListening()
	}
}
