package ram

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// ErrShort is the cause with which a [Guard] cancels its context.
var ErrShort = errors.New("not enough memory")

// usableShare leaves room for what is allocated between the start of a collection and the stop of the work.
const usableShare = 0.8

// A Guard watches what the work really holds, so it needs no formula for what a plan will take.
// Near the limit it has Go collect garbage sooner, which lets a larger plan fit.
// The setting is the whole program's, so use one Guard at a time.
type Guard struct {
	cancel context.CancelCauseFunc
	ended  sync.WaitGroup
	// usable is the share of the limit that may be filled, and ownLimit any GOMEMLIMIT that was set before.
	usable, ownLimit int64

	mutex sync.Mutex
	// budget is what the work may hold: usable, less the block that is expected.
	budget int64
}

// Watch returns a context that is cancelled with [ErrShort] once the program holds nearly all of a limit.
func Watch(ctx context.Context, limit Limit) (context.Context, *Guard) {
	ctx, cancel := context.WithCancelCause(ctx)
	g := &Guard{cancel: cancel, usable: int64(usableShare * float64(limit.Bytes)), ownLimit: debug.SetMemoryLimit(-1)}
	g.Expect(0)
	g.ended.Go(func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				g.check()
			}
		}
	})
	return ctx, g
}

// Expect keeps room for a block that will be allocated all at once, which watching would see too late.
// It replaces the block that was expected before. If there is no room, the context is cancelled when it returns.
func (g *Guard) Expect(block int64) {
	g.mutex.Lock()
	g.budget = g.usable - block
	fits := held() <= g.budget
	if !fits {
		runtime.GC() // the last count may be of an earlier plan, or of the reading
	}
	debug.SetMemoryLimit(min(max(g.budget, 0), g.ownLimit))
	g.mutex.Unlock()
	g.check()
}

func (g *Guard) check() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if held() > g.budget {
		g.cancel(ErrShort)
	}
}

// Stop ends the watch, and cancels its context.
func (g *Guard) Stop() {
	g.cancel(nil)
	g.ended.Wait()
	if held() > g.usable/2 {
		runtime.GC() // so that the next work starts in the room that this one leaves
	}
	debug.SetMemoryLimit(g.ownLimit)
}

// held returns the bytes that were in use at the last collection of garbage.
func held() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
