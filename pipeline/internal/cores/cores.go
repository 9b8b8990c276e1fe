// Package cores shares numbered jobs among the machine's cores.
package cores

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Share does jobs 0 to n-1, or as many as start before the context ends. Each core calls start
// once, for a function of its own with which to do them.
func Share(ctx context.Context, n int, start func() func(job int)) {
	var next atomic.Int64
	var cores sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		cores.Go(func() {
			do := start()
			for job := int(next.Add(1)) - 1; job < n && ctx.Err() == nil; job = int(next.Add(1)) - 1 {
				do(job)
			}
		})
	}
	cores.Wait()
}
