package main

import (
	"errors"
	"io"
	"strings"
	"syscall"
	"testing"
)

func TestTextCannotSteerTheTerminal(t *testing.T) {
	var out strings.Builder
	c := &console{stdout: &out, stderr: &out}
	c.result("a\x1b[2J\r\u202eb\n")
	c.fail(errors.New("c\x07\xff"), exitFailed)
	if want := "a [2J  b\npensionval: c \uFFFD\n"; out.String() != want {
		t.Errorf("got %q", out.String())
	}
}

func TestAResultThatCannotBePrintedFailsUnlessItsReaderLeft(t *testing.T) {
	for cause, want := range map[error]int{syscall.ENOSPC: exitFailed, syscall.EPIPE: exitDone} {
		reader, stdout := io.Pipe()
		reader.CloseWithError(cause)
		if code := execute(t.Context(), &console{stdout: stdout, stderr: io.Discard}, []string{"tables", "--tables="}); code != want {
			t.Errorf("%v: exit code %d", cause, code)
		}
	}
}
