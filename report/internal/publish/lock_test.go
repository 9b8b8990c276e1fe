package publish

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"
)

func TestAFolderIsBusyUntilClosed(t *testing.T) {
	dir := plant(t, before)
	_, err := commit(dir, func(n int) error {
		if _, err := Open(dir); !errors.Is(err, ErrBusy) {
			t.Errorf("at step %d, a second Open gave %v", n, err)
		}
		return nil
	})
	check(t, err)
	reopen(t, dir)
	expect(t, settled(t, dir), after)
}

// The lock file is removed on release, so a waiter may lock a file that no longer has the name.
func TestTheLockNeverHasTwoHolders(t *testing.T) {
	dir := t.TempDir()
	var holders, turns atomic.Int32
	var rivals sync.WaitGroup
	for range 4 {
		rivals.Go(func() {
			for range 500 {
				f, err := Open(dir)
				if err != nil {
					continue
				}
				turns.Add(1)
				holders.Add(1)
				f.Digest("anything")
				if holders.Add(-1) != 0 {
					t.Error("two holders")
				}
				if err := f.Close(); err != nil {
					t.Error(err)
				}
			}
		})
	}
	if rivals.Wait(); turns.Load() == 0 {
		t.Error("no one had the lock")
	}
}
