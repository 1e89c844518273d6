package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/gram/gram/analysis"
)

const (
	statusYes         = 0
	statusNo          = 1
	statusTrouble     = 2   // a wrong call or an unreadable file
	statusInterrupted = 130 // what a shell reports after Ctrl-C
)

// An exitError ends a command with a certain status.
type exitError struct {
	status   int
	message  string // empty when the command has said all there is to say
	showHelp bool
}

func (e *exitError) Error() string { return e.message }

// errNo says that the answer, already printed, is no.
var errNo error = &exitError{status: statusNo}

// wrongCall reports a mistake in the arguments or flags.
func wrongCall(format string, args ...any) error {
	return &exitError{status: statusTrouble, message: fmt.Sprintf(format, args...), showHelp: true}
}

// fileError reports that a file could not be used: "cannot read a.gram: permission denied".
func fileError(verb, name string, cause error) error {
	if path, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = path.Err
	} else if link, ok := errors.AsType[*os.LinkError](cause); ok {
		cause = link.Err
	}
	return &exitError{status: statusTrouble, message: fmt.Sprintf("cannot %s %s: %v", verb, name, cause)}
}

// markFailures gives a status to the errors of a command's own work,
// which tells them from cobra's complaints about the call.
func markFailures(cmd *cobra.Command) *cobra.Command {
	work := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := work(cmd, args); err != nil {
			return withStatus(err)
		}
		return nil
	}
	return cmd
}

func withStatus(err error) *exitError {
	if exit, marked := errors.AsType[*exitError](err); marked {
		return exit
	}
	if errors.Is(err, analysis.ErrArgument) {
		return &exitError{status: statusTrouble, message: err.Error()}
	}
	return &exitError{status: statusNo, message: err.Error()}
}

// conclude says why a command failed, if it did, and returns the exit status.
func conclude(ctx context.Context, cmd *cobra.Command, err error) int {
	progress.clear()
	if ctx.Err() != nil {
		return statusInterrupted
	}
	if err == nil {
		return statusYes
	}
	exit, ok := errors.AsType[*exitError](err)
	if !ok {
		exit = &exitError{status: statusTrouble, message: err.Error(), showHelp: true}
	}
	if exit.message != "" {
		complain(err)
	}
	if exit.showHelp {
		if cmd.HasParent() {
			fmt.Fprintf(stderr, "usage: %s\n", cmd.UseLine())
		}
		fmt.Fprintf(stderr, "Run '%s --help' for examples.\n", cmd.CommandPath())
	}
	return exit.status
}

// complain prints an error on standard error.
func complain(err error) {
	stderr.paint(boldRed, "gram:")
	fmt.Fprintf(stderr, " %s\n", printable(err.Error()))
}
