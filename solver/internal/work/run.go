// Package work runs the planner's stages on all cores, reports their progress, and keeps what they have to say.
package work

import (
	"context"
	"errors"
	"slices"

	"example.com/reorder/solver/inventory"
)

// An ID is an item's place in the catalog. What a stage returns for all items is a slice that is indexed by it.
type ID int

// An Item is anything that stands for one item of the catalog.
type Item interface{ ID() ID }

// A Run is the only thing that stages write to. They add notes to it, and never read another stage's.
//
// Notes on different items may be added from different goroutines. All else is for the goroutine that runs the stages.
type Run struct {
	ctx context.Context
	// tell hears the progress, and may be nil. done is the share of the run that has been told.
	tell func(share float64)
	done float64
	err  error

	items   []itemNotes
	general []inventory.Problem
}

type itemNotes struct {
	item     *inventory.Item
	problems []inventory.Problem
	// failure says why the item has no plan.
	failure string
}

// NewRun returns a run with no items. Progress may be nil.
func NewRun(ctx context.Context, progress func(share float64)) *Run {
	return &Run{ctx: ctx, tell: progress}
}

// Enlist gives an item its ID. One that could not be read has failed from the start.
func (r *Run) Enlist(item *inventory.Item) ID {
	r.items = append(r.items, itemNotes{item: item, failure: item.Failure})
	return ID(len(r.items) - 1)
}

// Size returns how many items have an ID.
func (r *Run) Size() int { return len(r.items) }

// Err returns what ended the run early: a cancelled context, or a panic in a worker.
// From then on no item is live, so the remaining stages do nothing.
func (r *Run) Err() error { return r.err }

// Trial calls try with a copy of the run, whose notes and failures are then thrown away.
func (r *Run) Trial(try func(trial *Run)) {
	trial := &Run{ctx: r.ctx, err: r.err, items: slices.Clone(r.items), general: slices.Clip(r.general)}
	for i := range trial.items {
		trial.items[i].problems = slices.Clip(trial.items[i].problems)
	}
	try(trial)
	r.err = trial.err
}

// Afresh calls try with a run that has no items yet, and tells of no progress. Only its error is kept.
func (r *Run) Afresh(try func(fresh *Run)) {
	fresh := &Run{ctx: r.ctx, err: r.err}
	try(fresh)
	r.err = fresh.err
}

// Log records a problem that is no one item's.
func (r *Run) Log(problem inventory.Problem) { r.general = append(r.general, problem) }

// Report records a problem of an item.
func (r *Run) Report(item Item, problem inventory.Problem) {
	notes := &r.items[item.ID()]
	problem.Item = notes.item.String()
	notes.problems = append(notes.problems, problem)
}

// Fail takes an item out of the plan. Its other problems are dropped, since they were about numbers that it no longer has.
func (r *Run) Fail(item Item, err error) {
	notes := &r.items[item.ID()]
	problem, explained := errors.AsType[inventory.Problem](err)
	if !explained {
		problem = inventory.Problem{
			Code: "figures-unusable", Place: notes.item.Place,
			Cause: "The item's figures cannot be planned with: " + err.Error() + ".",
			Fix:   "Check the item's demand, lead times and costs for a slip.",
		}
	}
	notes.failure, notes.problems = problem.Cause, nil
	r.Report(item, problem)
}

// Failure says why an item has no plan. It is empty for one that has.
func (r *Run) Failure(item Item) string { return r.items[item.ID()].failure }

// Problems returns an item's problems, in the order in which they were found.
func (r *Run) Problems(item Item) []inventory.Problem { return r.items[item.ID()].problems }

// Logged returns the problems that are no one item's, in the order in which they were found.
func (r *Run) Logged() []inventory.Problem { return r.general }

// Live returns the items that have not failed.
func Live[T Item](r *Run, items []T) []T {
	if r.err != nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return r.Failure(item) != "" })
}
