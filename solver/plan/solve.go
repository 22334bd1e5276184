// Package plan works out a whole workbook's plan: [Solve] turns an [inventory.Input] into an [inventory.Result].
// It does no I/O; package xlsx reads the one and writes the other.
package plan

import (
	"context"
	"errors"
	"fmt"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/summary"
	"example.com/reorder/solver/internal/tuning"
	"example.com/reorder/solver/internal/work"
)

// Solve plans every item, on all cores, with the same numbers on any count of
// them. An item that cannot be planned gets a Failure and costs no other. The
// error is for a cancelled context or an Input that cannot be used.
func Solve(ctx context.Context, in *Input) (*Result, error) {
	clk, err := clockOf(in)
	if err != nil {
		return nil, err
	}
	run := work.NewRun(ctx, in.Progress)
	known := learn(run, clk, in, fitsToKeep(in))
	decided := decide(run, in, known, tuning.Tune)
	if err := run.Err(); err != nil {
		return nil, err
	}
	result := assemble(run, in, known, decided)
	known.retraceCurve(run, result)
	result.Comparisons = known.compare(run, result)
	if err := run.Err(); err != nil {
		return nil, err
	}
	run.Tell(1)
	return result, nil
}

func clockOf(in *Input) (*clock.Clock, error) {
	switch {
	case in == nil:
		return nil, errors.New("no input to plan from")
	case len(in.Items) == 0: // a plan with no items need have no calendar
		return clock.New(Calendar{Unit: Month, PerYear: 12, AsOf: in.Calendar.AsOf}), nil
	case in.Calendar.PerYear < 1 || in.Calendar.PerYear > clock.MaxPeriods || in.Horizon < 0 || in.Horizon > clock.MaxPeriods:
		return nil, fmt.Errorf("periods per year must be from 1, and the horizon from 0, to %d", clock.MaxPeriods)
	}
	return clock.New(in.Calendar), nil
}

// casesOf returns what a stage is given of each item that has not failed.
func casesOf[Case any](run *work.Run, items []*catalog.Item, caseOf func(item *catalog.Item, id work.ID) *Case) []*Case {
	var cases []*Case
	for _, item := range work.Live(run, items) {
		cases = append(cases, caseOf(item, item.ID()))
	}
	return cases
}

func assemble(run *work.Run, in *Input, k *knowledge, d *decisions) *Result {
	whole := summary.Whole{
		Catalog: k.catalog, Calendars: k.calendars, HeldOut: k.demand.HeldOut, Balance: k.balance,
		Range: d.tuned.Range, Replay: d.tuned.Replay, Sent: d.orders.Sent, Spending: d.orders.Spending, Network: d.today,
	}
	return summary.Assemble(run, k.clock, in, whole, casesOf(run, k.catalog.Stocked(), func(_ *catalog.Item, id work.ID) *summary.Case {
		item := d.cases[id]
		return &summary.Case{
			Item: item.Item, Supply: item.Supply, Demand: item.Demand, Target: item.Target, Detail: d.details[id],
			Points: item.Points, Proposal: d.proposals[id], Order: d.orders.Items[id], Outlook: d.outlooks[id],
			Evidence: d.evidence[id],
		}
	}))
}
