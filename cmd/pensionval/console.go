package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strings"
	"sync"
	"syscall"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// console sends results to standard output, and all else to standard error.
type console struct {
	stdout, stderr io.Writer
	quiet          bool
	logFormat      string
	// started is set once the call has been understood.
	started bool
	// writeErr is set if a result could not be printed.
	writeErr error

	// mu guards standard error, to which a stage that was left running may still report.
	mu  sync.Mutex
	bar *progressbar.ProgressBar
}

// progress reports that a stage begins, with done of some number finished.
func (c *console) progress(stage string, done, of int) {
	switch {
	case c.quiet:
	case c.logFormat == "json" || !isTerminal(c.stderr):
		c.log(slog.LevelInfo, fmt.Sprintf("[%d/%d] ", done+1, of), stage, slog.Int("step", done+1), slog.Int("steps", of))
	default:
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.bar == nil {
			c.bar = progressbar.NewOptions(of, progressbar.OptionSetWriter(c.stderr), progressbar.OptionSetWidth(30),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
		}
		c.bar.Describe(fmt.Sprintf("%-10s", stage))
		_ = c.bar.Set(done) // Progress is not worth failing for.
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func (c *console) warn(warnings ...string) {
	for _, warning := range warnings {
		if !c.quiet {
			c.log(slog.LevelWarn, "warning: ", warning)
		}
	}
}

func (c *console) fail(err error, code int) {
	c.log(slog.LevelError, "pensionval: ", err.Error(), slog.Int("exit_code", code))
}

// log writes a line of text, which starts with the prefix, or of JSON, which has the attributes.
func (c *console) log(level slog.Level, prefix, message string, attributes ...slog.Attr) {
	c.endBar()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.logFormat == "json" {
		slog.New(slog.NewJSONHandler(c.stderr, nil)).LogAttrs(context.Background(), level, message, attributes...)
		return
	}
	_, _ = io.WriteString(c.stderr, prefix+printable(message)+"\n") // There is nowhere else to say so.
}

func (c *console) endBar() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil {
		_ = c.bar.Clear() // as in progress
		c.bar = nil
	}
}

// result prints what a command found, unless it was asked to be quiet.
func (c *console) result(text string) {
	if !c.quiet {
		c.print(text)
	}
}

// print is for a command that has no other product, and so prints even when quiet.
func (c *console) print(text string) {
	c.endBar()
	if _, err := io.WriteString(c.stdout, printable(text)); err != nil && !errors.Is(err, syscall.EPIPE) {
		c.writeErr = err
	}
}

// printable keeps text from a user's files from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.In(r, unicode.Cc, unicode.Cf) {
			return ' '
		}
		return r
	}, text)
}
