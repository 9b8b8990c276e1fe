// Package task runs work so that neither a panic nor a slow stage can keep the program from
// ending properly.
package task

import (
	"context"
	"fmt"
	"path"
	"runtime"
	"strings"
)

// Guard is do, with a panic turned into an error. The error says where the panic was, but not its
// value, which may hold a member's data.
func Guard(do func() error) func() error {
	return func() (err error) {
		defer func() {
			switch value := recover().(type) {
			case nil:
			case *crash:
				err = value
			case runtime.Error: // These name only types and indexes.
				err = &crash{value.Error(), callers()}
			default:
				err = &crash{fmt.Sprintf("panic with a %T", value), callers()}
			}
		}()
		return do()
	}
}

type crash struct{ what, where string }

func (c *crash) Error() string {
	return "internal error, please report it: " + c.what + c.where
}

func callers() string {
	counters := make([]uintptr, 16)
	frames := runtime.CallersFrames(counters[:runtime.Callers(3, counters)])
	var lines strings.Builder
	for more := true; more; {
		var f runtime.Frame
		if f, more = frames.Next(); !strings.HasPrefix(f.Function, "runtime.") {
			fmt.Fprintf(&lines, "\n  at %s (%s:%d)", path.Base(f.Function), path.Base(f.File), f.Line)
		}
	}
	return lines.String()
}

// Await is the guarded result of compute, unless the context ends first. It then returns at once
// and leaves compute running, so compute must not write files.
func Await[T any](ctx context.Context, compute func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		done <- Guard(func() (err error) {
			result, err = compute()
			return err
		})()
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
