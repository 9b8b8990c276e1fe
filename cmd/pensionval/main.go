// Command pensionval values a pension plan from a folder of inputs. It holds the flags, the
// progress and the exit codes; packages pipeline and report do the work.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/pensionval/pensionval/internal/task"
	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/report"
)

// The exit codes. Users' scripts depend on them.
const (
	exitDone     = 0
	exitFailed   = 1
	exitSettings = 2
	exitData     = 3
	exitBusy     = 75 // EX_TEMPFAIL: try again later
)

func main() {
	tuneCollector()
	signal.Ignore(syscall.SIGPIPE) // A reader that leaves early, as head does, must not kill a run.
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	// The signals stay caught to the end, so that a second one cannot cut the clearing up short.
	ctx, _ := signal.NotifyContext(context.Background(), signals...)
	os.Exit(execute(ctx, &console{stdout: os.Stdout, stderr: os.Stderr}, os.Args[1:]))
}

func execute(ctx context.Context, c *console, args []string) int {
	root := rootCommand(c)
	root.SetArgs(args)
	err := task.Guard(func() error {
		called, err := root.ExecuteContextC(ctx)
		if err != nil && !c.started {
			// Flags after a wrong one are not read, yet whoever asked for JSON still wants it.
			if call := " " + strings.Join(args, " ") + " "; strings.Contains(call, " --log-format json ") || strings.Contains(call, " --log-format=json ") {
				c.logFormat = "json"
			}
			return usageError{err, called.CommandPath()}
		}
		return errors.Join(err, c.writeErr)
	})()
	if err == nil {
		return exitDone
	}
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		err = errors.New("stopped by a signal")
	}
	c.fail(err, exitCode(err))
	return exitCode(err)
}

func exitCode(err error) int {
	switch {
	case errors.Is(err, report.ErrBusy):
		return exitBusy
	case errors.Is(err, pipeline.ErrSettings):
		return exitSettings
	case errors.Is(err, pipeline.ErrData):
		return exitData
	}
	return exitFailed
}

// usageError is a call that was refused before its command began.
type usageError struct {
	reason  error
	command string
}

func (e usageError) Error() string {
	return strings.TrimSpace(e.reason.Error()) + "\nSee `" + e.command + " --help`."
}

func (usageError) Unwrap() error { return pipeline.ErrSettings }
