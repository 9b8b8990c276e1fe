package main

import "testing"

func TestHeapGoal(t *testing.T) {
	for live, want := range map[int64]int64{0: 256, 100: 256, 400: 800, 1000: 1600, 2000: 2500} {
		if got := heapGoal(live<<20) >> 20; got != want {
			t.Errorf("with %d MiB live, the goal is %d MiB; want %d", live, got, want)
		}
	}
}
