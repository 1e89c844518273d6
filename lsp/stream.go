package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strconv"

	"go.lsp.dev/jsonrpc2"
)

// maxMessage is the size in bytes past which a message is skipped unread.
const maxMessage = 128 << 20

// A stream reads messages without ever giving up on the input. The library's
// own reader ends the connection at the first malformed frame.
type stream struct {
	jsonrpc2.Stream // writes
	server          *server
	in              *bufio.Reader
}

func newStream(s *server, in io.Reader, out io.Writer) *stream {
	writeOnly := struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(nil), out}
	return &stream{Stream: jsonrpc2.NewHeaderStream(writeOnly), server: s, in: bufio.NewReaderSize(in, 64<<10)}
}

// Read returns the next well-formed message, and answers the others with an error.
func (s *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		message, err := s.readMessage()
		malformed, ok := errors.AsType[*jsonrpc2.Error](err)
		if !ok {
			if err != nil {
				s.server.stop() // The connection ends only when its requests have.
			}
			return message, 0, err
		}
		s.server.log.Printf("skipped a message: %v", malformed)
		_, _ = s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, malformed)) // A client that has gone also stops sending.
	}
}

func (s *stream) readMessage() (jsonrpc2.Message, error) {
	if s.server.exited {
		return nil, io.EOF
	}
	length, err := s.readHeader()
	if err != nil {
		return nil, err
	}
	if length > maxMessage {
		if _, err := s.in.Discard(length); err != nil {
			return nil, err
		}
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "the message passes the limit of %d MiB", maxMessage>>20)
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(s.in, body); errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, io.EOF
	} else if err != nil {
		return nil, err
	}
	return jsonrpc2.DecodeMessage(body)
}

var contentLength = []byte("content-length:")

// readHeader reads up to the blank line after a Content-Length, and returns
// that length. The field may stand anywhere in its line, because after a frame
// with a wrong length the rest of that frame's body comes before it.
func (s *stream) readHeader() (int, error) {
	length := -1
	for {
		line, err := s.readLineEnd()
		if err != nil {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		if len(line) == 0 && length >= 0 {
			return length, nil
		}
		if at := bytes.LastIndex(line, contentLength); at >= 0 {
			value := string(bytes.TrimSpace(line[at+len(contentLength):]))
			if length, err = strconv.Atoi(value); err != nil || length < 0 {
				return 0, jsonrpc2.Errorf(jsonrpc2.ParseError, "%q is no Content-Length", value)
			}
		}
	}
}

// readLineEnd reads a line, but keeps only the end of a very long one.
func (s *stream) readLineEnd() ([]byte, error) {
	const longestField = 64
	var kept []byte
	for {
		part, err := s.in.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return append(kept, part...), err
		}
		kept = append(kept[:0], part[len(part)-longestField:]...)
	}
}
