package work

import (
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// NoMemory is the Memory of work that needs none.
type NoMemory struct{}

// Each runs work on every item, and returns the results by ID. An error fails its item, whose result is nil.
// Memory and share are as for [InParallel].
func Each[T Item, Out, Memory any](r *Run, share float64, items []T, work func(*Memory, T) (*Out, error)) []*Out {
	results := make([]*Out, r.Size())
	InParallel(r, share, len(items), func(memory *Memory, i int) {
		if result, err := work(memory, items[i]); err != nil {
			r.Fail(items[i], err)
		} else {
			results[items[i].ID()] = result
		}
	})
	return results
}

// InParallel calls work for each index below count, on all cores. Each goroutine
// has a Memory of its own to reuse. Share is roughly how much of the run's time
// the work takes, and serves only to report progress.
func InParallel[Memory any](r *Run, share float64, count int, work func(memory *Memory, i int)) {
	if r.err != nil {
		return
	}
	var taken atomic.Int64
	next := func() int { return int(taken.Add(1)) - 1 }
	group, ctx := errgroup.WithContext(r.ctx)
	for worker := range min(runtime.GOMAXPROCS(0), count) {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil { // no caller could catch it on this goroutine
					err = fmt.Errorf("internal fault: %v", cause)
				}
			}()
			var memory Memory
			for i := next(); i < count && ctx.Err() == nil; i = next() {
				work(&memory, i)
				if worker == 0 {
					r.Tell(r.done + share*float64(i+1)/float64(count))
				}
			}
			return ctx.Err()
		})
	}
	r.err = group.Wait()
	r.done += share
}

// Tell reports that a share of the whole run is done.
func (r *Run) Tell(share float64) {
	if r.tell != nil {
		r.tell(min(share, 1))
	}
}
