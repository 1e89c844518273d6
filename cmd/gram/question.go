package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/gram/gram/analysis"
)

// timeoutFlag returns a function that puts the flag's deadline on the command's context.
func timeoutFlag(cmd *cobra.Command) func() (context.Context, context.CancelFunc) {
	timeout := positiveDuration(10 * time.Second)
	cmd.Flags().Var(&timeout, "timeout", "give up after this long, such as 500ms or 2m")
	return func() (context.Context, context.CancelFunc) {
		return context.WithTimeout(cmd.Context(), time.Duration(timeout))
	}
}

type positiveDuration time.Duration

func (d *positiveDuration) String() string { return time.Duration(*d).String() }
func (d *positiveDuration) Type() string   { return "duration" }

func (d *positiveDuration) Set(text string) error {
	duration, err := time.ParseDuration(text)
	if err != nil || duration <= 0 {
		return wrongCall("write a time above zero with its unit, such as 10s")
	}
	*d = positiveDuration(duration)
	return nil
}

// printAnswer prints a result as JSON or as its report, and returns errNo unless it says yes.
func printAnswer(result interface{ Report() *analysis.Report }, asJSON, yes bool) error {
	if !asJSON {
		fmt.Fprint(stdout, result.Report())
	} else if err := printJSON(result); err != nil {
		return err
	}
	if !yes {
		return errNo
	}
	return nil
}
