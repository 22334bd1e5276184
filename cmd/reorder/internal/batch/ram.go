package batch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"

	"example.com/reorder/cmd/reorder/internal/ram"
	"example.com/reorder/solver/plan"
)

// planWithinMemory stops a plan that does not fit, so that it costs only this workbook and gets a problems file.
func (r *run) planWithinMemory(ctx context.Context) error {
	limit := ram.Available()
	ctx, r.guard = ram.Watch(ctx, limit)
	defer r.guard.Stop()
	err := r.planUnlessTooLarge(ctx)
	if !errors.Is(context.Cause(ctx), ram.ErrShort) {
		return err
	}
	if errors.Is(err, context.Canceled) {
		return memoryProblem(limit)
	}
	// The result may be out already, and only an outlet stopped.
	if i := slices.Index(r.outcome.Problems, problemOf(context.Canceled)); i >= 0 {
		r.outcome.Problems[i] = memoryProblem(limit)
	}
	return err
}

// planUnlessTooLarge keeps room of the file's size while it is read. The file is loaded
// in one block, and later its items are listed in another of about that size.
func (r *run) planUnlessTooLarge(ctx context.Context) error {
	if info, err := os.Stat(r.Workbook); err == nil {
		r.guard.Expect(info.Size())
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return r.plan(ctx)
}

// solve keeps room for the result's list of items, which is the largest single block of a run.
func (r *run) solve(ctx context.Context, in *plan.Input) (*plan.Result, error) {
	r.guard.Expect(int64(len(in.Items)) * int64(reflect.TypeFor[plan.ItemPlan]().Size()))
	defer r.guard.Expect(0)
	return plan.Solve(ctx, in)
}

func memoryProblem(limit ram.Limit) plan.Problem {
	return plan.Problem{
		Code: "out-of-memory",
		Cause: fmt.Sprintf("This plan needs more memory than the %d MB that reorder can have within the limit of %s.",
			limit.Bytes/1e6, limit.SetBy),
		Fix: "Give it more memory, or split the plan by supplier into several workbooks. " +
			"A shorter Horizon also takes less, and so does a run without --csv.",
	}
}
