package ram

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"testing"
	"time"
)

const megabyte = 1 << 20

// work allocates a megabyte at a time, keeps the last few, and returns how many it had made when it ended.
func work(ctx context.Context, total, kept int) (made int) {
	blocks := make([][]byte, kept)
	for ; made < total && ctx.Err() == nil; made++ {
		blocks[made%kept] = make([]byte, megabyte)
		time.Sleep(time.Millisecond)
	}
	runtime.KeepAlive(blocks)
	return made
}

func TestWorkThatOutgrowsTheLimitIsStopped(t *testing.T) {
	ctx, guard := Watch(t.Context(), Limit{Bytes: 100 * megabyte})
	made := work(ctx, 1000, 1000)
	guard.Stop()
	if !errors.Is(context.Cause(ctx), ErrShort) || made < 70 {
		t.Errorf("it ended at %d MB with %v", made, context.Cause(ctx))
	}

	// What it held is garbage now, and must not count against the next work.
	ctx, guard = Watch(t.Context(), Limit{Bytes: 100 * megabyte})
	defer guard.Stop()
	if made := work(ctx, 300, 20); made < 300 {
		t.Errorf("work that holds 20 MB was stopped after %d: %v", made, context.Cause(ctx))
	}
}

func TestABlockThatCannotFitStopsTheWorkAtOnce(t *testing.T) {
	for block, want := range map[int64]error{10 * megabyte: nil, 90 * megabyte: ErrShort} {
		ctx, guard := Watch(t.Context(), Limit{Bytes: 100 * megabyte})
		guard.Expect(block)
		if !errors.Is(context.Cause(ctx), want) {
			t.Errorf("a block of %d gives %v", block, context.Cause(ctx))
		}
		guard.Stop()
	}
}

func TestALowerGoMemLimitIsKept(t *testing.T) {
	const own = 50 * megabyte
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(own))
	for _, limit := range []Limit{none, {Bytes: 40 * megabyte}} {
		_, guard := Watch(t.Context(), limit)
		during := debug.SetMemoryLimit(-1)
		guard.Stop()
		if after := debug.SetMemoryLimit(-1); during > min(own, limit.Bytes) || after != own {
			t.Errorf("under %d, Go's limit is %d and then %d", limit.Bytes, during, after)
		}
	}
}

func TestTheSystemTellsOfALimit(t *testing.T) {
	if limit := Available(); limit == none || limit.Bytes < 10*megabyte {
		t.Errorf("the limit is %+v", limit)
	}
}
