// Scacsearch finds provably largest strongly conflict-avoiding codes.
// Run "scacsearch help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	_ "github.com/scacsearch/scacsearch/cmd/scacsearch/internal/stack" // for a quicker start
)

// An exitStatus is the error of a command that has said all there is to say.
// Any other error is printed, and exits with statusUsage.
type exitStatus int

const (
	statusNo         exitStatus = 1 // an invalid code, a rejected certificate, a refuted claim
	statusUsage      exitStatus = 2 // bad usage, unreadable input, or unwritable output
	statusLimit      exitStatus = 3 // a limit ended the search
	statusHangUp     exitStatus = 129
	statusInterrupt  exitStatus = 130
	statusTerminated exitStatus = 143
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	ctx := stopOnSignal()
	stdout := &checkedWriter{w: os.Stdout}
	root := newRootCommand(os.Args[1:]...)
	root.SetOut(stdout)
	err := root.ExecuteContext(ctx)

	var status exitStatus
	if stdout.err != nil {
		err = fmt.Errorf("cannot write the output: %w", stdout.err)
	}
	if err != nil && !errors.As(err, &status) {
		if ctx.Err() == nil || !errors.Is(err, context.Canceled) {
			fmt.Fprintln(os.Stderr, "scacsearch:", err)
		}
		status = statusUsage
	}
	errors.As(context.Cause(ctx), &status) // a signal has the last word
	os.Exit(int(status))
}

// stopOnSignal returns a context that the first SIGINT, SIGTERM or SIGHUP ends,
// with its exitStatus as the cause. A second of the first two ends the process at once.
func stopOnSignal() context.Context {
	ctx, stop := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		status := statusTerminated
		switch <-signals {
		case os.Interrupt:
			status = statusInterrupt
		case syscall.SIGHUP:
			status = statusHangUp
		}
		// A lost terminal hangs up twice, by the shell and by the kernel, and takes
		// the rest of a pipeline with it. Neither may cut the saving short.
		signal.Ignore(syscall.SIGHUP, syscall.SIGPIPE)
		signal.Stop(signals)
		stop(status)
	}()
	return ctx
}

// A checkedWriter remembers its first error, so that commands can print freely.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (n int, err error) {
	if c.err == nil {
		n, c.err = c.w.Write(p)
	}
	return n, c.err
}
