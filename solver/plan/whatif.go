package plan

import (
	"slices"

	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/summary"
	"example.com/reorder/solver/internal/tuning"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// fitsToKeep returns nil for a plan that is decided only once, which can then let go of its models.
func fitsToKeep(in *Input) *demand.Fits {
	if len(in.WhatIfs) == 0 && len(in.Items) > mostRetuned {
		return nil
	}
	return new(demand.Fits)
}

// again plans a changed Input with the same stages as the plan itself, so its figures are those of a real run.
// It leaves out the detail, and takes over the forecasts that the change leaves as they were.
func (k *knowledge) again(run *work.Run, changed Input, tune tuner) (result *Result) {
	changed.DetailRows, changed.AllDetail, changed.BackTestPeriods = 1, false, Known(0)
	if len(k.catalog.Levels) == 0 { // a part's point follows its parents' points in the periods ahead
		changed.Horizon = 1
	}
	changed.WhatIfs, changed.Problems = nil, nil
	run.Afresh(func(run *work.Run) {
		known := learn(run, k.clock, &changed, k.fits)
		if decided := decide(run, &changed, known, tune); run.Err() == nil {
			result = assemble(run, &changed, known, decided)
		}
	})
	return result
}

// compare returns the plan's headline figures, and then each what-if's.
func (k *knowledge) compare(run *work.Run, plan *Result) []inventory.Comparison {
	in := plan.Input
	if len(in.WhatIfs) == 0 || plan.Planned() == 0 {
		return nil
	}
	all := []inventory.Comparison{summary.Compare("Plan", plan, plan)}
	for _, w := range in.WhatIfs {
		if w.Failure != "" {
			all = append(all, inventory.Comparison{Name: w.Name, Failure: w.Failure})
		} else if result := k.again(run, under(w, *in), tuning.Tune); result != nil {
			all = append(all, summary.Compare(w.Name, result, plan))
		}
	}
	return all
}

// under returns the Input as it would be under a what-if.
func under(w inventory.WhatIf, in Input) Input {
	in.Range, in.NoTuning, in.SpendLimit, in.Items = w.Range, w.NoTuning, w.SpendLimit, slices.Clone(in.Items)
	for i, change := range w.Items[:min(len(w.Items), len(in.Items))] {
		item := &in.Items[i]
		if change.Settings != nil {
			item.Settings, item.ByClass = *change.Settings, change.ByClass
		}
		if change.Demand != nil {
			item.Demand = change.Demand
		}
		if change.Supplier != "" {
			item.Supplier, item.LeadTimes = change.Supplier, change.LeadTimes
		}
		item.DemandChange, item.Delay = change.DemandChange, change.Delay
	}
	return in
}

// mostRetuned is the largest range for which the curve of service levels is found by planning again.
// Each level takes about a third of a run.
const mostRetuned = 500

// retraceCurve mends the curve of safety stock against the service level, where it cannot be found item by item.
// That is so once a replay tunes the allowances to the target, or items draw on each other.
func (k *knowledge) retraceCurve(run *work.Run, plan *Result) {
	tuned := slices.ContainsFunc(plan.Leading, func(p *ItemPlan) bool { return p.Allowance.Known })
	if !tuned && len(k.catalog.Levels) == 0 {
		return
	}
	curve := &plan.Totals.ByServiceLevel
	curve.Setting, curve.SafetyStock = nil, nil
	levels := []float64{0.9, 0.95, 0.99}
	if len(plan.Items) > mostRetuned {
		levels = nil
	}
	for _, level := range levels {
		changed, same := *plan.Input, true
		changed.Items, changed.Range = slices.Clone(changed.Items), RangeTarget{}
		for i := range changed.Items {
			same = aimAt(&changed.Items[i], level, plan.Range != nil) && same
		}
		result := plan
		if !same {
			result = k.again(run, changed, tuning.TuneUnscored)
		}
		if result != nil && result.Planned() == plan.Planned() {
			curve.Setting, curve.SafetyStock = append(curve.Setting, level), append(curve.SafetyStock, result.Totals.Recommended.SafetyStock)
		}
	}
}

// aimAt gives an item a level as its fill rate, if it aims at one, and else as its service level.
// It reports whether the item had that target already.
func aimAt(item *Item, level float64, inRange bool) (same bool) {
	same = !inRange
	aim := func(s *Settings) {
		before := *s
		if s.FillRate.Known || inRange && !s.OwnTarget {
			s.FillRate = Known(level)
		} else {
			s.ShortageRate = policy.Tidy(1 - level)
		}
		same = same && *s == before
	}
	aim(&item.Settings)
	if item.ByClass != nil {
		item.ByClass = new(*item.ByClass)
		for class := range item.ByClass {
			aim(&item.ByClass[class])
		}
	}
	return same
}
