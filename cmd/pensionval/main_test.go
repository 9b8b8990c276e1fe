package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/pensionval/pensionval/pipeline"
	"github.com/pensionval/pensionval/report"
)

// TestMain also puts the program itself on the PATH.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"pensionval": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", RequireExplicitExec: true, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// exits CODE PROGRAM ARGUMENTS...
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			if code := strconv.Itoa(codeOf(ts.Exec(args[1], args[2:]...))); code != args[0] {
				ts.Fatalf("exit code %s", code)
			}
		},
		// replace FILE OLD NEW
		"replace": func(ts *testscript.TestScript, _ bool, args []string) {
			before, after, found := strings.Cut(ts.ReadFile(args[0]), args[1])
			if !found {
				ts.Fatalf("no %q in %s", args[1], args[0])
			}
			ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(before+args[2]+after), 0o644))
		},
		// digests FOLDER
		"digests": func(ts *testscript.TestScript, _ bool, args []string) {
			fmt.Fprint(ts.Stdout(), digests(ts.MkAbs(args[0])))
		},
		// hold FOLDER, until the script ends
		"hold": func(ts *testscript.TestScript, _ bool, args []string) {
			folder, err := report.Open(ts.MkAbs(args[0]))
			ts.Check(err)
			ts.Defer(func() { _ = folder.Close() })
		},
	}})
}

func codeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// digests has a line for each file and subfolder of a folder, hidden ones too.
func digests(dir string) string {
	var lines strings.Builder
	files := os.DirFS(dir)
	err := fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		data, _ := fs.ReadFile(files, name)
		if name != "." {
			fmt.Fprintf(&lines, "%x %s\n", sha256.Sum256(data), name)
		}
		return err
	})
	if err != nil {
		return err.Error()
	}
	return lines.String()
}

// smallPlan is an input folder that runs quickly, whatever the environment.
func smallPlan(t *testing.T) string {
	t.Helper()
	t.Setenv("PENSIONVAL_TABLES", "")
	dir := filepath.Join(t.TempDir(), "plan")
	if err := pipeline.Init(t.Context(), dir, "cpfpf-2006"); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestSettingsOutrankData(t *testing.T) {
	if code := exitCode(errors.Join(pipeline.ErrData, pipeline.ErrSettings)); code != exitSettings {
		t.Errorf("exit code %d", code)
	}
}

func TestEveryCommandHasExamplesThatParse(t *testing.T) {
	for _, cmd := range rootCommand(&console{}).Commands() {
		if cmd.Example == "" {
			t.Errorf("%s has no example", cmd.Name())
		}
		for example := range strings.Lines(cmd.Example) {
			call, _, _ := strings.Cut(strings.ReplaceAll(example, "2010 Retiree", "2010_Retiree"), ">")
			found, rest, err := rootCommand(&console{}).Find(strings.Fields(call)[1:])
			if err == nil {
				err = errors.Join(found.ParseFlags(rest), found.ValidateArgs(found.Flags().Args()))
			}
			if err != nil || found.Name() != cmd.Name() {
				t.Errorf("%s: %v", example, err)
			}
		}
	}
}

// watcher calls see with all that is written to it.
type watcher struct {
	bytes.Buffer
	see func(text string)
}

func (w *watcher) Write(p []byte) (int, error) {
	w.see(string(p))
	return w.Buffer.Write(p)
}

func (w *watcher) WriteString(s string) (int, error) { return w.Write([]byte(s)) }

func TestAStopOrAPanicLeavesNothing(t *testing.T) {
	plan := smallPlan(t)
	for _, stage := range []string{"ingest", "write"} {
		for want, act := range map[string]func(context.CancelFunc){
			"stopped by a signal": func(cancel context.CancelFunc) { cancel() },
			"internal error":      func(context.CancelFunc) { panic("member 00123") },
		} {
			ctx, cancel := context.WithCancel(t.Context())
			stderr := &watcher{see: func(text string) {
				if strings.HasSuffix(text, "] "+stage+"\n") {
					act(cancel)
				}
			}}
			parent := t.TempDir()
			c := &console{stdout: io.Discard, stderr: stderr}
			code := execute(ctx, c, []string{"run", plan, "--out", filepath.Join(parent, "out")})
			cancel()
			if said := stderr.String(); code != exitFailed || !strings.Contains(said, want) || strings.Contains(said, "00123") || digests(parent) != "" {
				t.Errorf("at %s: exit code %d, %s, leaving %s", stage, code, said, digests(parent))
			}
		}
	}
}
