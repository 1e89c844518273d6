package main

import (
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/gram/gram/lsp"
)

func init() { register(newLSPCommand) }

func newLSPCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor over the Language Server Protocol",
		Long: `Serves the Language Server Protocol on standard input and output.
Your editor runs this for you; set it as the command for .gram files.`,
		Example: "  gram lsp",
		Args:    arguments(),
		RunE: func(*cobra.Command, []string) error {
			if term.IsTerminal(int(os.Stdin.Fd())) {
				fmt.Fprintln(stderr, "gram lsp is meant to be run by an editor, and is waiting for one. Ctrl-C stops it.")
			}
			// A keystroke in a large grammar leaves megabytes of garbage. This memory is never touched, and
			// so costs nothing, but the collector counts it and runs that much less often.
			defer runtime.KeepAlive(make([]byte, 20<<20))
			return lsp.Serve(os.Stdin, os.Stdout, lsp.Options{Version: currentVersion(), Log: os.Stderr})
		},
	}
	cmd.Flags().Bool("stdio", false, "ignored; some editors pass it")
	return cmd
}
