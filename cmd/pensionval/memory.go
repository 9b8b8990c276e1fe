package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// heapGrowth is by what percentage a small heap grows between collections. More would cost more
	// in fresh pages than it saved.
	heapGrowth = 200
	// heapFloor is the size up to which that alone decides.
	heapFloor = 256 << 20
	// heapCeiling keeps 2.2 million members, over two years, under 2 GiB.
	heapCeiling = 1600 << 20
)

// tuneCollector has the garbage collector keep within heapGoal, unless the user has tuned it. A fixed
// limit would do up to the ceiling, but have a larger plan collect without pause.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(heapGrowth)
		retune(struct{}{})
	}
}

// retune sets the limit, and has itself called again after the next collection.
func retune(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(heapGoal(int64(live[0].Value.Uint64())))
	runtime.AddCleanup(new([64]byte), retune, struct{}{})
}

// heapGoal is twice the live heap, between the floor and the ceiling, but always a quarter above it.
func heapGoal(live int64) int64 {
	return max(heapFloor, min(2*live, heapCeiling), live+live/4)
}
