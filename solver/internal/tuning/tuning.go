// Package tuning corrects the items' targets by what the range as a whole shows. It shares out a target that is
// set for the range, and replays past sales to find the allowance that makes the promised service come true.
package tuning

import (
	"fmt"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Tuned is what [Tune] settled.
type Tuned struct {
	// Targets and Allowances are indexed by ID. An item that is not planned from sales has no allowance.
	Targets    []*target.Target
	Allowances []*points.Allowance
	// Range is nil unless the Input sets a target for the range, and Replay if there is nothing to replay.
	Range  *inventory.RangeResult
	Replay *inventory.Replay
}

type tuner struct {
	*clock.Clock
	run  *work.Run
	in   *inventory.Input
	fits *demand.Past

	unscored bool
}

// Tune returns the target that each item finally aims at, and its allowance. The cases come with no allowance.
func Tune(run *work.Run, clk *clock.Clock, in *inventory.Input, fits *demand.Past, cases []*points.Case) Tuned {
	return (&tuner{Clock: clk, run: run, in: in, fits: fits}).tune(cases)
}

// TuneUnscored is [Tune] without the Replay, which takes about half of its time.
func TuneUnscored(run *work.Run, clk *clock.Clock, in *inventory.Input, fits *demand.Past, cases []*points.Case) Tuned {
	return (&tuner{Clock: clk, run: run, in: in, fits: fits, unscored: true}).tune(cases)
}

func (r *tuner) tune(cases []*points.Case) Tuned {
	// The steps below work on copies.
	items := make([]*points.Case, len(cases))
	for i, item := range cases {
		items[i] = new(*item)
	}
	shared := r.shareRangeTarget(items)
	tuned := Tuned{Targets: make([]*target.Target, r.run.Size()), Allowances: make([]*points.Allowance, r.run.Size())}
	tuned.Replay = r.tuneAllowances(items, shared)
	tuned.Range = r.rangeResult(shared)
	for _, item := range items {
		tuned.Targets[item.ID()], tuned.Allowances[item.ID()] = item.Target, item.Allowance
	}
	return tuned
}

// hasAllowance reports whether an item is planned from its sales, and may have an allowance.
func (r *tuner) hasAllowance(item *points.Case) bool {
	return !r.in.NoTuning && item.Typed() == nil && !item.Discontinued
}

// tuneAllowances replays a sample of the items over their past sales, and gives each item that is planned from
// sales its allowance. It returns how the points fared, or nil if there is nothing to replay.
func (r *tuner) tuneAllowances(items []*points.Case, shared *sharedTarget) *inventory.Replay {
	past := r.pastOf(items, shared)
	var evidence [replay.Goals]replay.Evidence
	if past != nil && !r.in.NoTuning {
		found := make([]replay.Evidence, len(past.items))
		work.InParallel(r.run, 0.02, len(found), func(runner *replay.Runner, i int) {
			found[i] = runner.Try(&past.Past, &past.items[i].Item)
		})
		if r.run.Err() != nil {
			return nil
		}
		for i, item := range past.items {
			evidence[item.Target.Goal].Add(found[i])
		}
	}

	var tunings [replay.Goals]replay.Tuning
	if past != nil {
		for goal := range replay.Goals {
			tunings[goal] = r.tuningOf(past, &evidence[goal], goal, past.Steps())
		}
	}
	work.InParallel(r.run, 0.01, len(items), func(_ *work.NoMemory, i int) {
		if item := items[i]; r.hasAllowance(item) {
			item.Allowance = points.NewAllowance(r.Clock, item, item.Demand.UsualSales, r.Now)
			if goal := item.Target.Goal(); goal != replay.RangeFillRate {
				item.Allowance.Tuning = tunings[goal].Spreads
			}
			// A tuning below 0 was found on older items. It does not lower the point of one that is too young to be replayed.
			// Nor does it lower that of an item which supplies others, unless their chain is replayed.
			if item.Sales == nil || r.firstReplayed(item) >= r.Now || item.Taken != (catalog.Taken{}) {
				item.Allowance.Tuning = max(item.Allowance.Tuning, 0)
			}
		}
	})
	if r.run.Err() != nil {
		return nil
	}
	if tuning := tunings[replay.RangeFillRate]; tuning.Known {
		shared.tune(tuning, r.in.Range.FillRate.Known, evidence[replay.RangeFillRate].Rates(&past.Past))
	}
	ofChains := r.tryChains(past)
	r.tuneChains(past, ofChains, items, &tunings)
	tuned := r.remarkOnTuning(items, &tunings)
	if past == nil || r.unscored {
		return nil
	}
	result := r.scoreReplay(past, &evidence, ofChains, &tunings)
	if result != nil {
		result.Tuned = tuned
	}
	return result
}

// tuningOf returns the tuning of a goal from the steps before one.
func (r *tuner) tuningOf(past *rangePast, evidence *replay.Evidence, goal replay.Goal, before int) replay.Tuning {
	tuning := evidence.Tuning(&past.Past, goal, before)
	if goal == replay.RangeFillRate && !r.in.Range.FillRate.Known {
		// A budget is kept whatever service it buys. The replay only says what that is.
		return replay.Tuning{Known: tuning.Known}
	}
	return tuning
}

// goalNames say which items share a tuning.
var goalNames = [replay.Goals]string{
	replay.ServiceLevel:  "with a service level",
	replay.FillRate:      "with a fill rate",
	replay.RangeFillRate: "under the range's target",
	replay.LeastCost:     "with the cost approach",
}

// remarkOnTuning says where the tuning was skipped or fell short, and reports whether any item was tuned.
func (r *tuner) remarkOnTuning(items []*points.Case, tunings *[replay.Goals]replay.Tuning) (tuned bool) {
	var used [replay.Goals]bool
	var place inventory.Place
	for _, item := range items {
		if item.Allowance != nil && item.Sales != nil && item.Demand.Annual > 0 && item.Taken == (catalog.Taken{}) {
			used[item.Target.Goal()], place = true, inventory.Place{Sheet: item.Sales.Place.Sheet}
		}
	}
	for goal, tuning := range tunings {
		tuned = tuned || tuning.Known
		switch {
		case !used[goal]:
		case !tuning.Known:
			r.run.Log(inventory.Problem{
				Severity: inventory.Note, Code: "too-little-history-to-tune", Place: place,
				Cause: fmt.Sprintf("The sales of the items %s hold too few order cycles to tune their reorder points to. "+
					"The allowance covers only the sales between two looks at the stock.", goalNames[goal]),
				Fix: "Add older sales or more items. Until then, service may fall short of the target.",
			})
		case tuning.Short:
			r.run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: "target-missed-in-replay", Place: place,
				Cause: fmt.Sprintf("On past sales, the items %s missed their target even with a large allowance, "+
					"and more stock hardly helped.", goalNames[goal]),
				Fix: "Look for promotions and one-off orders that no forecast could see coming, and list them on Events.",
			})
		}
	}
	return tuned
}
