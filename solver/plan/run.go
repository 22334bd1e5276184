package plan

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// A run is what the stages of one [Solve] share.
type run struct {
	*Input
	ctx context.Context
	// now is the calendar's index of the current period, and elapsed the share of it that is past.
	now     int
	elapsed float64
	// heldOut is how many periods the back-test holds out.
	heldOut int
	// closures finds the days on which nothing at all was sold.
	closures closureFinder
	// suppliers holds the Input's by their folded names.
	suppliers map[string]Supplier
	// log holds the problems that are no one item's. Only the goroutine of Solve may add to it.
	log Log
	// err ends the run. Once it is set, every stage is left with no items.
	err error
	// progress is the share of the run that is done.
	progress float64
}

func newRun(ctx context.Context, in *Input) *run {
	r := &run{Input: in, ctx: ctx, suppliers: map[string]Supplier{}}
	for _, supplier := range in.Suppliers {
		if supplier.Name != "" {
			r.suppliers[foldName(supplier.Name)] = supplier
		}
	}
	if len(in.Items) > 0 { // a plan with no items may have no calendar
		r.now, r.elapsed = in.Calendar.Current(), in.Calendar.elapsed()
	}
	return r
}

// eachItem runs work on every item, on all cores, and returns the results in
// the items' order. An error fails its item, which is then left out. Memory and
// share are as for [inParallel].
func eachItem[In interface{ fail(error) }, Out, Memory any](
	r *run, share float64, items []In, work func(*Memory, In) (*Out, error),
) []*Out {
	results := make([]*Out, len(items))
	inParallel(r, share, len(items), func(memory *Memory, i int) {
		result, err := work(memory, items[i])
		if err != nil {
			items[i].fail(err)
			return
		}
		results[i] = result
	})
	if r.err != nil {
		return nil
	}
	return slices.DeleteFunc(results, func(result *Out) bool { return result == nil })
}

// noMemory is the Memory of work that needs none.
type noMemory struct{}

// inParallel calls work for each index below count, on all cores. Each goroutine
// has a Memory of its own to reuse. Share is roughly how much of the run's time
// the work takes, and serves only to report progress.
func inParallel[Memory any](r *run, share float64, count int, work func(memory *Memory, i int)) {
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
					r.tellProgress(r.progress + share*float64(i+1)/float64(count))
				}
			}
			return ctx.Err()
		})
	}
	r.err = group.Wait()
	r.progress += share
}

func (r *run) tellProgress(share float64) {
	if r.Progress != nil {
		r.Progress(min(share, 1))
	}
}
