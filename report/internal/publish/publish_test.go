package publish

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// tree is the content of files, by name.
type tree map[string]string

// The tests' commit takes a folder from before to after. The notes and the rival are the user's.
var (
	before = tree{"a.txt": "old", "sub/b.txt": "old", "stale/c.txt": "old", "d.txt": "old", "rival.txt": "mine", "notes/mine.txt": "mine"}
	staged = tree{"a.txt": "new", "sub/b.txt": "new", "d.txt": "new", "rival.txt": "new"}
	change = Change{Remove: []string{"a.txt", "sub/b.txt", "stale/c.txt"}, Rename: []Move{{"d.txt", "last/d.txt"}}}
	after  = tree{
		"a.txt": "new", "sub/b.txt": "new", "d.txt": "new", "rival.txt": "new",
		"last/d.txt": "old", "rival.kept-1.txt": "mine", "notes/mine.txt": "mine",
	}
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// plant writes a tree to a folder that is alone in its parent.
func plant(t *testing.T, files tree) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "out")
	for name, text := range files {
		check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return dir
}

// visible leaves out the lock and the work folder.
func visible(t *testing.T, dir string) tree {
	t.Helper()
	files := tree{}
	check(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == workDir {
			return fs.SkipDir
		}
		if err != nil || entry.IsDir() || name == lockFile {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	}))
	return files
}

// settled is the files of a folder that has nothing of ours left in it or beside it.
func settled(t *testing.T, dir string) tree {
	t.Helper()
	for _, in := range []string{dir, filepath.Dir(dir)} {
		if left, _ := fs.Glob(os.DirFS(in), ".*"); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	}
	return visible(t, dir)
}

func expect(t *testing.T, got, want tree) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
}

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

// commit makes the tests' commit, and calls beforeStep with the number of each step.
func commit(dir string, beforeStep func(n int) error) (kept []Move, err error) {
	f, err := Open(dir)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	n := 0
	f.beforeStep = func() error { n++; return beforeStep(n) }
	for _, name := range slices.Sorted(maps.Keys(staged)) {
		if _, err := f.Stage(context.Background(), name, 0o666, text(staged[name])); err != nil {
			return nil, err
		}
	}
	return f.Commit(context.Background(), change)
}

func undisturbed(int) error { return nil }

func reopen(t *testing.T, dir string) {
	t.Helper()
	f, err := Open(dir)
	check(t, err)
	check(t, f.Close())
}

func TestStageAndDigestAgreeOnSHA256(t *testing.T) {
	const abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" // FIPS 180-2, B.1
	f, err := Open(plant(t, tree{"abc": "abc", "sub/x": ""}))
	check(t, err)
	defer f.Close()
	if digest, err := f.Stage(t.Context(), "new", 0o666, text("abc")); digest != abc || f.Digest("abc") != abc {
		t.Errorf("staged %s, %v; found %s", digest, err, f.Digest("abc"))
	}
	for _, name := range []string{"missing", "sub", "../out/abc"} {
		if f.Digest(name) != "" || f.Read(name) != nil {
			t.Errorf("%s passed for a file of the folder", name)
		}
	}
}

func TestNothingStagedOutlivesAnInterruption(t *testing.T) {
	dir := plant(t, before)
	f, err := Open(dir)
	check(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	_, err = f.Stage(ctx, "a.txt", 0o600, text("member data"))
	check(t, err)
	cancel()
	if _, err := f.Stage(ctx, "d.txt", 0o600, text("more")); !errors.Is(err, context.Canceled) {
		t.Errorf("staging went on: %v", err)
	}
	if _, err := f.Commit(ctx, change); !errors.Is(err, context.Canceled) {
		t.Errorf("the commit went on: %v", err)
	}
	check(t, f.Close())
	expect(t, settled(t, dir), before)
}

func TestAnUnusedFolderIsRemovedOnlyIfOpenMadeIt(t *testing.T) {
	parent := t.TempDir()
	reopen(t, filepath.Join(parent, "outputs", "plan"))
	reopen(t, parent)
	if entries, err := os.ReadDir(parent); err != nil || len(entries) > 0 {
		t.Errorf("got %v, %v", entries, err)
	}
}
