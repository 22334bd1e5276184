package tuning

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

var (
	// curveTunings are added to the recommended points' tuning, and curveFactors are the textbook's z, to draw the curves.
	curveTunings = [...]float64{-1, -0.6, -0.3, 0, 0.4, 1, 2}
	curveFactors = [...]float64{0, 0.5, 1, 1.65, 2.5, 3.5, 5, 7, 10, 15}
)

// replayTallies are how one item, or the range, fared under each set of points.
type replayTallies struct {
	// looser follows the recommended points with twice their Max safety cover.
	textbook, current, looser replay.Tally
	recommendedCurve          [len(curveTunings)]replay.Tally
	textbookCurve             [len(curveFactors)]replay.Tally
}

// scoreReplay follows each set of points over the later half of the past. Each period's
// tuning comes from the periods before it, so nothing is scored on sales that it has seen.
func (r *tuner) scoreReplay(past *rangePast, evidence *[replay.Goals]replay.Evidence, ofChains *replay.ChainEvidence, final *[replay.Goals]replay.Tuning) *inventory.Replay {
	var tunings [replay.Goals][]float64
	for goal := range replay.Goals {
		for step := range past.Steps() {
			tunings[goal] = append(tunings[goal], r.tuningOf(past, &evidence[goal], goal, step).Spreads)
		}
	}
	from := past.Steps() / 2
	tallies := make([]replayTallies, len(past.items))
	work.InParallel(r.run, 0.02, len(tallies), func(runner *replay.Runner, i int) {
		item := past.items[i]
		tallies[i] = item.score(runner, &past.Past, from, tunings[item.Target.Goal])
	})

	// A chain's tallies go under its first branch.
	scored, count := slices.Clone(past.items), len(past.items)
	for _, c := range past.chains {
		scored, count = append(scored, c.items[0]), count+len(c.items)
	}
	tallies = append(tallies, r.scoreChains(past, ofChains, from)...)

	var sum replayTallies
	var byGoal [replay.Goals]replayTallies
	hasCurrent, totalsOnly := false, false
	for i, item := range scored {
		sum.add(&tallies[i])
		byGoal[item.Target.Goal].add(&tallies[i])
		hasCurrent = hasCurrent || item.current.Known
		totalsOnly = totalsOnly || item.totalsOnly
	}
	if sum.textbook.Demand == 0 {
		return nil
	}
	result := &inventory.Replay{
		From:             r.DateOf(past.firstDay + clock.Day(past.Starts[from])),
		To:               r.DateOf(past.firstDay + clock.Day(past.Starts[past.Steps()]) - 1),
		Items:            count,
		ByUnits:          r.in.Range.ByUnits && (r.in.Range.FillRate.Known || r.in.Range.Budget.Known),
		TotalsOnly:       totalsOnly,
		Recommended:      newReplayScore(sum.recommended()),
		Textbook:         newReplayScore(sum.textbook),
		RecommendedCurve: newReplayCurve(sum.recommendedCurve[:], math.Inf(1)),
	}
	result.TextbookCurve = newReplayCurve(sum.textbookCurve[:], sum.recommendedCurve[len(curveTunings)-1].Stock)
	for goal := range replay.Goals {
		missed := missedTargetOf(goal, &byGoal[goal], final[goal].Short)
		if missed != nil && (result.MissedTarget == nil || missed.StockValue > result.MissedTarget.StockValue) {
			result.MissedTarget = missed
		}
	}
	if hasCurrent {
		current := newReplayScore(sum.current)
		result.Current = &current
	}
	return result
}

func (item *pastItem) score(runner *replay.Runner, past *replay.Past, from int, tunings []float64) replayTallies {
	recommended := func(more float64, loosened bool) replay.Tally {
		return runner.Score(past, &item.Item, from, func(step int) float64 {
			point := item.recommended[step-item.First]
			if loosened {
				point = point.Loosened()
			}
			return point.At(moreThan(tunings[step], more), item.Whole)
		})
	}
	tallies := tallyOf(item, recommended, func(factor float64) replay.Tally {
		return runner.Score(past, &item.Item, from, func(step int) float64 {
			return item.textbook[step-item.First].At(factor, false)
		})
	})
	if item.current.Known {
		fixed := item.Item
		fixed.Stretch = nil // the planner's own point does not rise before a closure
		tallies.current = runner.Score(past, &fixed, from, func(int) float64 { return item.current.Value })
	}
	return tallies
}

// moreThan adds to a tuning. Where much was lacking, it takes larger steps to show a difference.
func moreThan(tuning, more float64) float64 { return tuning + more*(1+max(tuning, 0)/2) }

// tallyOf scores each set of points. Until the current ones are scored they follow the recommended, so that all rows count the same items.
func tallyOf(item *pastItem, recommended func(more float64, loosened bool) replay.Tally, textbook func(factor float64) replay.Tally) replayTallies {
	tallies := replayTallies{textbook: textbook(item.textbookFactor)}
	for i, more := range curveTunings {
		tallies.recommendedCurve[i] = recommended(more, false)
	}
	for i, factor := range curveFactors {
		tallies.textbookCurve[i] = textbook(factor)
	}
	if tallies.looser = tallies.recommended(); item.recommended[0].Limit != nil {
		tallies.looser = recommended(0, true)
	}
	tallies.current = tallies.recommended()
	return tallies
}

func (t *replayTallies) recommended() replay.Tally {
	return t.recommendedCurve[slices.Index(curveTunings[:], 0)]
}

func (t *replayTallies) add(other *replayTallies) {
	t.textbook.Add(other.textbook)
	t.current.Add(other.current)
	t.looser.Add(other.looser)
	for i := range t.recommendedCurve {
		t.recommendedCurve[i].Add(other.recommendedCurve[i])
	}
	for i := range t.textbookCurve {
		t.textbookCurve[i].Add(other.textbookCurve[i])
	}
}

func newReplayScore(tally replay.Tally) inventory.ReplayScore {
	return inventory.ReplayScore{
		ShortageRate: tally.ShortageRate(),
		FillRate:     tally.FillRate(),
		StockValue:   tally.Stock,
		Orders:       int(math.Round(tally.Orders)),
	}
}

// newReplayCurve returns scores by rising stock, up to the first that has more than so much.
func newReplayCurve(tallies []replay.Tally, mostStock float64) []inventory.ReplayScore {
	var curve []inventory.ReplayScore
	for _, tally := range tallies {
		if curve = append(curve, newReplayScore(tally)); tally.Stock > mostStock {
			break
		}
	}
	slices.SortStableFunc(curve, func(a, b inventory.ReplayScore) int { return cmp.Compare(a.StockValue, b.StockValue) })
	return curve
}
