package lsp_test

import (
	"fmt"
	"strings"

	"github.com/gram/gram/lsp"
)

// A program that embeds the server passes it os.Stdin and os.Stdout, or both ends of a socket.
func ExampleServe() {
	var in, out strings.Builder
	for _, message := range []string{
		`{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}`,
		`{"jsonrpc": "2.0", "id": 2, "method": "shutdown"}`,
		`{"jsonrpc": "2.0", "method": "exit"}`,
	} {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}

	err := lsp.Serve(strings.NewReader(in.String()), &out, lsp.Options{Version: "1.0.0"})

	fmt.Println(strings.Contains(out.String(), `"serverInfo":{"name":"gram","version":"1.0.0"}`), err)
	// Output: true <nil>
}
