package publish

import (
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
)

// TestMain is also the process that killedAt starts.
func TestMain(m *testing.M) {
	at, err := strconv.Atoi(os.Getenv("PUBLISH_TEST_KILL_AT"))
	if err != nil {
		m.Run()
		return
	}
	_, err = commit(os.Args[1], func(n int) error {
		if n != at {
			return nil
		}
		self, _ := os.FindProcess(os.Getpid())
		return self.Kill()
	})
	if err != nil {
		panic(err)
	}
}

// killedAt kills a commit before a step, and is false if the commit has fewer.
func killedAt(t *testing.T, step int, workingDir, dir string) bool {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	cmd := exec.Command(self, dir)
	cmd.Dir, cmd.Env = workingDir, append(os.Environ(), "PUBLISH_TEST_KILL_AT="+strconv.Itoa(step))
	output, err := cmd.CombinedOutput()
	if err != nil && len(output) > 0 {
		t.Fatalf("%v: %s", err, output)
	}
	return err != nil
}

func TestCommit(t *testing.T) {
	dir := plant(t, before)
	kept, err := commit(dir, undisturbed)
	check(t, err)
	expect(t, settled(t, dir), after)
	if !slices.Equal(kept, []Move{{"rival.txt", "rival.kept-1.txt"}}) {
		t.Errorf("kept %v", kept)
	}
	if _, err := os.Stat(filepath.Join(dir, "stale")); err == nil {
		t.Error("an emptied subfolder stays")
	}
}

func TestWhatIsInTheWay(t *testing.T) {
	for name, c := range map[string]struct{ found, kept tree }{
		"an exact copy is not worth keeping": {tree{"rival.txt": "new"}, tree{}},
		"a spare name is never reused":       {tree{"rival.txt": "2", "rival.kept-1.txt": "1"}, tree{"rival.kept-1.txt": "1", "rival.kept-2.txt": "2"}},
		"a folder is kept like a file":       {tree{"rival.txt/x": "mine"}, tree{"rival.kept-1.txt/x": "mine"}},
		"a rename makes room too":            {tree{"last/d.txt": "mine"}, tree{"last/d.kept-1.txt": "mine"}},
	} {
		t.Run(name, func(t *testing.T) {
			found, want := maps.Clone(before), maps.Clone(after)
			delete(found, "rival.txt")
			delete(want, "rival.kept-1.txt")
			maps.Copy(found, c.found)
			maps.Copy(want, c.kept)
			dir := plant(t, found)
			_, err := commit(dir, undisturbed)
			check(t, err)
			expect(t, settled(t, dir), want)
		})
	}
}

// The steps after the journal's removal only clear up, so from there the commit stands.
func TestAFailureAtAnyStepLeavesOneWholeSet(t *testing.T) {
	full := errors.New("no space left")
	want := before
	for at, failed := 1, true; failed; at++ {
		dir := plant(t, before)
		failed = false
		_, err := commit(dir, func(n int) error {
			if n != at {
				return nil
			}
			failed = true
			return full
		})
		got := settled(t, dir)
		if err == nil {
			expect(t, got, after)
			continue
		}
		if at > len(staged)+len(change.Remove) && maps.Equal(got, after) {
			want = after
		}
		expect(t, got, want)
	}
}

func TestWithoutATwinAKillNeverMixesSetsAndIsUndone(t *testing.T) {
	partial := 0
	for at := 1; ; at++ {
		dir := plant(t, before)
		if !killedAt(t, at, dir, ".") {
			expect(t, settled(t, dir), after)
			break
		}
		got := visible(t, dir)
		ours := []string{got["a.txt"], got["sub/b.txt"], got["stale/c.txt"], got["d.txt"]}
		if slices.Contains(ours, "old") && slices.Contains(ours, "new") {
			t.Errorf("killed at step %d: %v", at, got)
		}
		if !maps.Equal(got, before) && !maps.Equal(got, after) {
			partial++
		}
		reopen(t, dir)
		expect(t, settled(t, dir), before)
	}
	if partial == 0 {
		t.Error("no kill fell within the commit")
	}
}

func TestAFileEditedAfterAKillIsKept(t *testing.T) {
	for at := 1; ; at++ {
		dir := plant(t, before)
		if !killedAt(t, at, dir, ".") {
			t.Fatal("no kill left the new file in place")
		}
		if visible(t, dir)["a.txt"] != "new" {
			continue
		}
		check(t, os.WriteFile(filepath.Join(dir, "a.txt"), []byte("edited"), 0o644))
		reopen(t, dir)
		want := maps.Clone(before)
		want["a.kept-1.txt"] = "edited"
		expect(t, settled(t, dir), want)
		return
	}
}

func TestAJournalCutShortIsDropped(t *testing.T) {
	found := maps.Clone(before)
	found[journalFile], found[stagedDir+"/a.txt"] = `[{"From":"a.t`, "new"
	dir := plant(t, found)
	reopen(t, dir)
	expect(t, settled(t, dir), before)
}
