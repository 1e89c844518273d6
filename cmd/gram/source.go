package main

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/gram/gram/analysis"
	"github.com/gram/gram/dsl"
)

// standardInput is the path that stands for standard input.
const standardInput = "-"

// maxInputSize is the size in bytes of the largest file of strings to test.
const maxInputSize = 256 << 20

// A source is a .gram file that has been read.
type source struct {
	path     string
	name     string // what messages call it
	text     string
	encoding dsl.Encoding
	doc      *analysis.Document
}

// load reads a grammar, whatever errors it has.
func load(path string) (*source, error) {
	text, encoding, err := readText(path, dsl.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return &source{path, nameOf(path), text, encoding, analysis.Open(text)}, nil
}

// readInput reads a file of text to test.
func readInput(path string) (string, error) {
	text, _, err := readText(path, maxInputSize)
	return text, err
}

func nameOf(path string) string {
	if path == standardInput {
		return "<stdin>"
	}
	return path
}

// tooLargeError ends a command with status 1, as every limit does.
type tooLargeError struct {
	name  string
	limit int
}

func (e tooLargeError) Error() string {
	return fmt.Sprintf("%s passes the limit of %d MiB", e.name, e.limit>>20)
}

// stdinTaken keeps a second reader of standard input from finding it empty.
var stdinTaken bool

// readText reads at most limit bytes, since a path may name something endless.
func readText(path string, limit int) (text string, encoding dsl.Encoding, err error) {
	file := os.Stdin
	if path != standardInput {
		if file, err = os.Open(path); err != nil {
			return "", encoding, fileError("read", path, err)
		}
		defer func() { _ = file.Close() }()
	} else if stdinTaken {
		return "", encoding, wrongCall("standard input can be read only once")
	}
	stdinTaken = stdinTaken || path == standardInput

	var data bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Size() <= int64(limit) {
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(limit)+1)); err != nil {
		return "", encoding, fileError("read", nameOf(path), err)
	}
	if data.Len() > limit {
		return "", encoding, tooLargeError{nameOf(path), limit}
	}
	if text, encoding, err = dsl.Decode(data.Bytes()); err != nil {
		return "", encoding, fileError("read", nameOf(path), err)
	}
	return text, encoding, nil
}

// writeBack replaces the file's text, for -w. It keeps the encoding, and leaves an unchanged file untouched.
func (s *source) writeBack(text string) error {
	if s.path == standardInput {
		return wrongCall("-w needs a file to write to, not standard input")
	}
	if text == s.text {
		return nil
	}
	if err := replaceFile(s.path, s.encoding.Encode(text)); err != nil {
		return fileError("write", s.name, err)
	}
	return nil
}

// loadGrammar reads a grammar for a command that needs its meaning. If errors
// leave that in doubt, it prints them and refuses.
func loadGrammar(path string) (*source, error) {
	src, err := load(path)
	if err != nil {
		return nil, err
	}
	return src, src.printErrors()
}

// printErrors shows the first few errors that leave the grammar's meaning in doubt, and returns errNo if there are any.
func (s *source) printErrors() error {
	const shown = 10
	found := s.doc.Errors()
	if len(found) == 0 {
		return nil
	}
	printDiagnostics(stderr, s, found[:min(len(found), shown)])
	if len(found) > shown {
		fmt.Fprintf(stderr, "gram check lists all %d errors.\n", len(found))
	}
	return errNo
}
