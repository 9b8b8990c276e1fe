package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectExit(t *testing.T, code int, args ...string) string {
	t.Helper()
	output, err := exec.Command("pensionval", args...).CombinedOutput()
	if codeOf(err) != code {
		t.Fatalf("%v: %v: %s", args, err, output)
	}
	return string(output)
}

// stalled starts a run that holds its folder but gets no further, as its standard error is full
// until the pipe is read.
func stalled(t *testing.T, plan, out string) (*exec.Cmd, *os.File) {
	t.Helper()
	pipe, stderr, err := os.Pipe()
	check(t, err)
	defer stderr.Close()
	t.Cleanup(func() { pipe.Close() })
	size, err := unix.FcntlInt(stderr.Fd(), unix.F_GETPIPE_SZ, 0)
	check(t, err)
	_, err = stderr.Write(make([]byte, size))
	check(t, err)
	cmd := exec.CommandContext(t.Context(), "pensionval", "run", plan, "--out", out, "--liabilities", "supplied")
	cmd.Stderr = stderr
	check(t, cmd.Start())
	for giveUp := time.Now().Add(2 * time.Minute); !holdsALock(cmd.Process.Pid); {
		if time.Now().After(giveUp) {
			t.Fatal("the run never took the lock")
		}
		time.Sleep(5 * time.Millisecond)
	}
	return cmd, pipe
}

func holdsALock(pid int) bool {
	locks, _ := os.ReadFile("/proc/locks")
	return strings.Contains(string(locks), "WRITE "+strconv.Itoa(pid)+" ")
}

func TestSignals(t *testing.T) {
	if _, err := os.ReadFile("/proc/locks"); err != nil {
		t.Skip(err)
	}
	plan, parent := smallPlan(t), t.TempDir()
	out := filepath.Join(parent, "out")
	expectExit(t, exitDone, "run", plan, "--out", out)
	good := digests(parent)
	for signal, want := range map[syscall.Signal]int{syscall.SIGINT: exitFailed, syscall.SIGTERM: exitFailed, syscall.SIGKILL: -1} {
		cmd, stderr := stalled(t, plan, out)
		expectExit(t, exitBusy, "run", plan, "--out", out)
		check(t, cmd.Process.Signal(signal))
		_, err := io.Copy(io.Discard, stderr)
		check(t, err)
		if code := codeOf(cmd.Wait()); code != want {
			t.Errorf("%v: exit code %d", signal, code)
		}
		if signal == syscall.SIGKILL {
			expectExit(t, exitDone, "run", plan, "--out", out, "--if-changed")
		}
		if got := digests(parent); got != good {
			t.Errorf("%v left\n%s", signal, got)
		}
	}
}

func TestAMountPointThatFillsUp(t *testing.T) {
	plan, out := smallPlan(t), t.TempDir()
	if err := unix.Mount("tmpfs", out, "tmpfs", 0, "size=4m"); err != nil {
		t.Skip("needs leave to mount a file system:", err)
	}
	t.Cleanup(func() { check(t, unix.Unmount(out, 0)) })
	expectExit(t, exitDone, "run", plan, "--out", out)
	filler := filepath.Join(out, "filler")
	if os.WriteFile(filler, make([]byte, 4<<20), 0o644) == nil {
		t.Fatal("the disk is not full")
	}
	info, err := os.Stat(filler)
	check(t, err)
	check(t, os.Truncate(filler, info.Size()-64<<10))
	good := digests(out)

	again := []string{"run", plan, "--out", out, "--liabilities", "supplied"}
	if said := expectExit(t, exitFailed, again...); !strings.Contains(said, "no space left") || digests(out) != good {
		t.Errorf("%s\nleaving\n%s", said, digests(out))
	}
	check(t, os.Remove(filler))
	expectExit(t, exitDone, again...)
}
