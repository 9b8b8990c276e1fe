//go:build linux || darwin

package publish

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func needExchange(t *testing.T) {
	t.Helper()
	if err := exchange(t.TempDir(), t.TempDir()); err != nil {
		t.Skip("this file system cannot exchange folders:", err)
	}
}

func TestAKillAtAnyStepLeavesOneWholeSet(t *testing.T) {
	needExchange(t)
	want := before
	for at, killed := 1, true; killed; at++ {
		dir := plant(t, before)
		link := filepath.Join(t.TempDir(), "link")
		check(t, os.Symlink(dir, link))
		killed = killedAt(t, at, "", link)
		if maps.Equal(visible(t, dir), after) || !killed {
			want = after
		}
		expect(t, visible(t, link), want)
		reopen(t, link)
		expect(t, settled(t, dir), want)
	}
}

func TestTheFolderKeepsItsIdentityAndItsOddContents(t *testing.T) {
	dir := plant(t, before)
	check(t, os.Symlink("nowhere", filepath.Join(dir, "dangling")))
	check(t, os.Mkdir(filepath.Join(dir, "empty"), 0o755))
	check(t, os.Chmod(filepath.Join(dir, "notes"), 0o555))
	defer os.Chmod(filepath.Join(dir, "notes"), 0o755) //nolint:errcheck // only so that it can be removed
	was, err := os.Stat(dir)
	check(t, err)
	_, err = commit(dir, undisturbed)
	check(t, err)
	if is, _ := os.Stat(dir); !os.SameFile(was, is) {
		t.Error("it is another folder now")
	}
	check(t, os.Remove(filepath.Join(dir, "dangling")))
	check(t, os.Remove(filepath.Join(dir, "empty")))
	expect(t, settled(t, dir), after)
}

// save writes a file as editors do: in place of the old one, not into it.
func save(t *testing.T, path, text string) {
	t.Helper()
	check(t, os.WriteFile(path+"~", []byte(text), 0o644))
	check(t, os.Rename(path+"~", path))
}

func TestFilesSavedDuringACommitSurvive(t *testing.T) {
	needExchange(t)
	dir := plant(t, before)
	_, err := commit(dir, func(n int) error {
		if n == 3 {
			save(t, filepath.Join(dir, "fresh.txt"), "fresh")
			save(t, filepath.Join(dir, "notes/mine.txt"), "revised")
		}
		return nil
	})
	check(t, err)
	want := maps.Clone(after)
	want["fresh.txt"], want["notes/mine.kept-1.txt"] = "fresh", "revised"
	expect(t, settled(t, dir), want)
}

func TestFilesSavedAfterAKillSurvive(t *testing.T) {
	needExchange(t)
	dir := plant(t, before)
	killedAt(t, 3, "", dir)
	save(t, filepath.Join(dir, "notes/mine.txt"), "revised")
	reopen(t, dir)
	want := maps.Clone(before)
	want["notes/mine.txt"], want["notes/mine.kept-1.txt"] = "revised", "mine"
	expect(t, settled(t, dir), want)
}

func TestALinkUnderTheTwinsNameIsLeftAlone(t *testing.T) {
	dir, elsewhere := plant(t, before), plant(t, tree{"x": "theirs"})
	check(t, os.Symlink(elsewhere, (&Folder{path: dir}).twinPath()))
	_, err := commit(dir, undisturbed)
	check(t, err)
	expect(t, visible(t, dir), after)
	expect(t, visible(t, elsewhere), tree{"x": "theirs"})
}
