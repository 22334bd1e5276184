package tuning

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/portfolio"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// rangeFillRates are the targets that each item of a range is tried at.
var rangeFillRates = [...]float64{
	points.Unstocked, 0.15, 0.3, 0.42, 0.52, 0.61, 0.69, 0.76, 0.81, 0.85, 0.88, 0.905, 0.925, 0.941,
	0.954, 0.964, 0.972, 0.979, 0.984, 0.988, 0.991, 0.994, 0.996, 0.998, 0.999, 0.9997,
}

// shareRangeTarget gives a fill rate to each item that has no target of its own,
// so that the range's target is met with the least stock. It returns nil if there is none.
func (r *tuner) shareRangeTarget(items []*points.Case) *sharedTarget {
	if !r.in.Range.FillRate.Known && !r.in.Range.Budget.Known {
		return nil
	}
	sharing := r.sharingItems(items)
	members := make([]portfolio.Member, len(sharing))
	tried := r.rangeTargets()
	work.InParallel(r.run, 0.1, len(sharing), func(memory *points.Solver, i int) {
		members[i], _ = r.memberOf(memory, r.trialOf(sharing[i]), sharing[i].Demand.Start(0), tried)
	})
	if len(sharing) == 0 || r.run.Err() != nil {
		return nil
	}

	var memory points.Solver
	evaluate := func(i int, target float64) portfolio.Outcome {
		member, _ := r.memberOf(&memory, r.trialOf(sharing[i]), sharing[i].Demand.Start(0), []float64{target})
		return member.Options[0].Outcome
	}
	frontier := portfolio.NewFrontier(members)
	var targets []float64
	var outcome portfolio.Outcome
	if r.in.Range.FillRate.Known {
		targets, outcome = frontier.ForFill(r.in.Range.FillRate.Value, evaluate)
	} else {
		targets, outcome = frontier.ForBudget(r.in.Range.Budget.Value, evaluate)
	}
	for i, item := range sharing {
		item.Target = item.Target.WithRangeFillRate(targets[i])
	}

	return &sharedTarget{items: sharing, members: members, frontier: frontier, evaluate: evaluate, outcome: outcome}
}

// A sharedTarget is the range's target, as it was shared among the items.
type sharedTarget struct {
	items    []*points.Case
	members  []portfolio.Member
	frontier *portfolio.Frontier
	evaluate portfolio.Evaluator
	// outcome is what the model expects of the items' targets.
	outcome portfolio.Outcome
	// replayed is nil unless the replay has shown what fill rate the stock really buys.
	replayed *inventory.RangeResult
}

// rangeResult returns what the range's target came to, or nil if there is none.
func (r *tuner) rangeResult(shared *sharedTarget) *inventory.RangeResult {
	if shared == nil {
		return nil
	}
	frontier, outcome := shared.frontier, shared.outcome
	result := shared.replayed
	if result == nil {
		result = &inventory.RangeResult{Items: len(shared.items), RangePoint: inventory.RangePoint{FillRate: outcome.Fill, StockValue: outcome.Stock}}
	}
	result.Met = r.checkRangeTarget(portfolio.Outcome{Fill: result.FillRate, Stock: result.StockValue})
	// Near full service every trial of the replay comes out the same, and only the model has a curve to show.
	const fewestOnCurve = 3
	if len(result.Curve) >= fewestOnCurve {
		return result
	}
	result.Curve = nil
	// The curve shows the choices near today's, which are the ones that a planner weighs.
	shown := slices.DeleteFunc(slices.Clone(rangeFillRates[:]), func(fill float64) bool { return 1-fill > 8*(1-outcome.Fill)+0.1 })
	for _, point := range frontier.Curve(shown) {
		result.Curve = append(result.Curve, inventory.RangePoint{FillRate: point.Fill, StockValue: point.Stock})
	}
	return result
}

// sharingItems returns the items that take part in the range's target. It says what becomes of those that cannot.
func (r *tuner) sharingItems(items []*points.Case) []*points.Case {
	sharing := slices.DeleteFunc(slices.Clone(items), func(item *points.Case) bool {
		return hasOwnTarget(item) || !needsStock(item)
	})
	if len(sharing) == 0 && len(items) > 0 {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "range-target-unused", Place: r.in.Range.Place,
			Cause: "No item follows the range's target. Each has a target of its own, the cost approach, or no demand.",
			Fix:   "Clear the items' own Service level or Fill rate, and set Approach to shortage.",
		})
	}
	r.warnOfStockBeyondBudget(items, len(sharing))
	return slices.DeleteFunc(sharing, func(item *points.Case) bool {
		if item.UnitCost.Value > 0 {
			return false
		}
		instead := "It keeps the usual target, and its stock is not counted in the Stock budget."
		if r.in.Range.FillRate.Known {
			instead = "It aims at the Range fill rate by itself."
			item.Target = item.Target.WithFillRate(max(r.in.Range.FillRate.Value, r.in.Range.MinFillRate))
		}
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "range-item-without-cost", Place: r.in.Range.Place,
			Cause: "The item has no Unit cost, so its stock cannot be weighed against the others'. " + instead,
			Fix:   "Give it a Unit cost on Items.",
		})
		return true
	})
}

func hasOwnTarget(item *points.Case) bool {
	return item.Settings.OwnTarget || item.Settings.Method.UsesCosts()
}

func needsStock(item *points.Case) bool { return !item.Discontinued && item.Demand.Annual >= 1e-9 }

// warnOfStockBeyondBudget is needed because a planner takes a budget for the whole warehouse's.
func (r *tuner) warnOfStockBeyondBudget(items []*points.Case, sharing int) {
	outside := 0.0
	for _, item := range items {
		if hasOwnTarget(item) && needsStock(item) {
			outside++
		}
	}
	if outside > 0 && sharing > 0 && !r.in.Range.FillRate.Known {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "stock-beyond-budget", Place: r.in.Range.Place,
			Cause: fmt.Sprintf("The Stock budget covers only %s. On top of it comes the stock of %s with a target of their own.",
				words.Counted(float64(sharing), "item"), words.Counted(outside, "item")),
			Fix: "To bring an item under the budget, clear its Service level or Fill rate on Items, Suppliers and Classes.",
		})
	}
}

// rangeTargets returns the fill rates that an item of the range is tried at.
func (r *tuner) rangeTargets() []float64 {
	floor := min(max(r.in.Range.MinFillRate, rangeFillRates[0]), 1-1e-6)
	above, _ := slices.BinarySearch(rangeFillRates[:], floor+1e-9)
	return append([]float64{floor}, rangeFillRates[above:]...)
}

// trialOf returns a copy of an item to try targets on, with the allowance that it will have before any tuning.
func (r *tuner) trialOf(item *points.Case) *points.Case {
	trial := *item
	if r.hasAllowance(item) {
		trial.Allowance = points.NewAllowance(r.Clock, item, item.Demand.UsualSales, r.Now)
	}
	return &trial
}

// memberOf returns what an item would give the range at each fill rate, and its points for them.
func (r *tuner) memberOf(memory *points.Solver, item *points.Case, start float64, fillRates []float64) (portfolio.Member, []float64) {
	options, found := memory.Options(*item, start, fillRates)
	member := portfolio.Member{Weight: item.Demand.Annual, Options: options}
	if !r.in.Range.ByUnits {
		member.Weight *= item.UnitCost.Value
	}
	return member, found
}

// checkRangeTarget reports whether an outcome meets the target, and says what can be had if not.
func (r *tuner) checkRangeTarget(outcome portfolio.Outcome) bool {
	problem := inventory.Problem{Severity: inventory.Warning, Code: "range-target-out-of-reach", Place: r.in.Range.Place}
	switch target := r.in.Range; {
	case target.FillRate.Known && outcome.Fill < target.FillRate.Value-1e-9:
		problem.Cause = fmt.Sprintf("The Range fill rate cannot be reached. The most is %s%%, with stock worth %s.",
			words.Figure(100*outcome.Fill), words.Figure(outcome.Stock))
		problem.Fix = "Ask for a lower Range fill rate."
	case !target.FillRate.Known && outcome.Stock > target.Budget.Value:
		problem.Cause = fmt.Sprintf("The Stock budget of %s cannot be kept. The least stock is worth %s, and gives a fill rate of %s%%.",
			words.Figure(target.Budget.Value), words.Figure(outcome.Stock), words.Figure(100*outcome.Fill))
		problem.Fix = "Raise the Stock budget, lower Min fill rate, or order in smaller lots."
	default:
		return true
	}
	r.run.Log(problem)
	return false
}
