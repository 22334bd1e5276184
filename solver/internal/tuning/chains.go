package tuning

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A chain is an item that is bought or made, after the branches below it. Each comes before its source.
type chain []*points.Case

func (c chain) root() *points.Case { return c[len(c)-1] }

// A pastChain is a chain's past. Its items follow its members.
type pastChain struct {
	replay.Chain
	items []*pastItem
}

// splitChains parts the items that can be replayed into chains and those that are replayed by themselves.
// An item that mostly supplies others is never among the latter, since it would count their sales again.
func splitChains(items []*points.Case) (alone []*points.Case, chains []chain) {
	byID := make(map[work.ID]*points.Case, len(items))
	for _, item := range items {
		byID[item.ID()] = item
	}
	var below func(item *points.Case, found chain) chain
	below = func(item *points.Case, found chain) chain {
		for _, link := range item.Users {
			if user := byID[link.Other]; user != nil && user.Sourcing == inventory.Transferred {
				found = below(user, found)
			}
		}
		return append(found, item)
	}
	// A range's target and the cost approach are tuned item by item, and planned orders of production are not replayed.
	isApart := func(item *points.Case) bool {
		goal := item.Target.Goal()
		return item.Taken.ByProduction > 0 || item.Taken.ByBranches == 0 && goal != replay.ServiceLevel && goal != replay.FillRate
	}
	for _, item := range items {
		if item.Sourcing == inventory.Transferred || item.Taken.ByBranches == 0 {
			continue
		}
		if found := below(item, nil); len(found) > 1 && !slices.ContainsFunc(found, isApart) {
			chains = append(chains, found)
		}
	}
	for _, member := range slices.Concat(chains...) {
		delete(byID, member.ID())
	}
	return slices.DeleteFunc(slices.Clone(items), func(item *points.Case) bool {
		return byID[item.ID()] == nil || item.Taken.ByBranches+item.Taken.ByProduction > 0.5
	}), chains
}

// addChains replays about so many members' worth of the chains, each whole.
func (r *tuner) addChains(past *rangePast, chains []chain, w worth, origins []int, size int) {
	const fewestChains = 12
	past.chained = map[work.ID]bool{}
	seeds, sizes := make([]replay.Seed, len(chains)), make([]float64, len(chains))
	for i, c := range chains {
		seeds[i], sizes[i] = seedOf(c.root()), r.weight(c.root(), w)*soldSince(c.root(), past.firstPeriod)
		for _, member := range c {
			past.chained[member.ID()] = true
		}
	}
	var sample []chain
	var standsFor []float64
	var demands []*demand.Demand
	var offsets []int
	for i, count := range replay.Sample(seeds, sizes, max(size*len(chains)/len(past.chained), fewestChains)) {
		if count > 0 {
			sample, standsFor, offsets = append(sample, chains[i]), append(standsFor, count), append(offsets, len(demands))
			for _, member := range chains[i] {
				demands = append(demands, member.Demand)
			}
		}
	}
	forecasts := r.fits.Forecasts(r.run, demands, origins, r.PerYear()+past.stride)
	past.ofChains = past.Past
	past.ofChains.Repeats = min(max(fullRange/4/max(len(demands), 1), 1), mostRepeats)
	past.chains = make([]*pastChain, len(sample))
	work.InParallel(r.run, 0.05, len(sample), func(memory *points.Solver, i int) {
		past.chains[i] = r.pastChainOf(memory, past, sample[i], forecasts[offsets[i]:], w, standsFor[i])
	})
	past.chains = slices.DeleteFunc(past.chains, func(c *pastChain) bool { return c == nil })
}

// pastChainOf returns nil if the solver refuses any member's past.
func (r *tuner) pastChainOf(memory *points.Solver, past *rangePast, c chain, forecasts [][]forecast.Forecast, w worth, standsFor float64) *pastChain {
	found, at := new(pastChain), map[work.ID]int{}
	for m, today := range c {
		item, err := r.pastItemOf(memory, past, today, forecasts[m])
		if err != nil {
			return nil
		}
		item.StandsFor, item.Value, item.Weight, item.Target = standsFor, w.reported(today), w.reported(today), r.replayTarget(today, w)
		member := replay.Member{Item: &item.Item, Own: 1 - today.Taken.ByBranches, OnCertainDays: today.Supply.Calendar.HasOrderDays()}
		for _, link := range today.Users {
			if b, isMember := at[link.Other]; isMember {
				member.Branches = append(member.Branches, b)
			}
		}
		for _, step := range item.Steps {
			window := max(step.Rule.Window, 1)
			member.Rates, member.Spreads = append(member.Rates, step.Rule.Demand.Within(window)/window), append(member.Spreads, step.Neutral.Down)
		}
		at[today.ID()], found.Chain, found.items = m, append(found.Chain, member), append(found.items, item)
	}
	// Each member's sales so far are those of all below it. From the top down, a source's branches still have theirs.
	for m := len(c) - 1; m >= 0; m-- {
		if found.Chain[m].Branches != nil {
			keepOwnSales(&past.Past, found.Chain, m)
		}
	}
	return found
}

// keepOwnSales takes what its branches sold out of a source's sales, period by period. With no customers it is left with none.
func keepOwnSales(past *replay.Past, c replay.Chain, m int) {
	source := c[m]
	if source.Own < 1e-6 {
		source.Sales, c[m].Own = nil, 0
		return
	}
	sum := func(days []float64) (total float64) {
		for _, sold := range days {
			if !math.IsNaN(sold) {
				total += sold
			}
		}
		return total
	}
	for step := range past.Steps() {
		from, to := past.Starts[step], past.Starts[step+1]
		all, theirs := sum(source.Sales[from:to]), 0.0
		for _, b := range source.Branches {
			theirs += sum(c[b].Sales[from:to])
		}
		for day := from; day < to && all > 0; day++ {
			source.Sales[day] *= max(1-theirs/all, 0)
		}
	}
}

// tryChains gathers the evidence on the chains. It is nil if there are none.
func (r *tuner) tryChains(past *rangePast) *replay.ChainEvidence {
	if past == nil || past.chains == nil {
		return nil
	}
	sum := new(replay.ChainEvidence)
	if r.in.NoTuning {
		return sum
	}
	found := make([]replay.ChainEvidence, len(past.chains))
	work.InParallel(r.run, 0.02, len(found), func(runner *replay.ChainRunner, i int) {
		runner.Try(&past.ofChains, past.chains[i].Chain, &found[i])
	})
	for i := range found {
		sum.Add(&found[i])
	}
	return sum
}

// tuneChains gives the chains' members their tunings. Where no other item has shown one for a goal, it fills that in for the remarks.
func (r *tuner) tuneChains(past *rangePast, evidence *replay.ChainEvidence, items []*points.Case, tunings *[replay.Goals]replay.Tuning) {
	if evidence == nil {
		return
	}
	tuned := evidence.Tuning(&past.ofChains, past.Steps())
	for _, item := range items {
		// A branch that is too young to be replayed depends on a lean warehouse all the same.
		isYoung := item.Sourcing == inventory.Transferred && len(item.Sources) > 0 && past.chained[item.Sources[0].Other] && !past.chained[item.ID()]
		if item.Allowance == nil || !past.chained[item.ID()] && !isYoung {
			continue
		}
		own := tuned.ByGoal[item.Target.Goal()]
		if isYoung {
			item.Allowance.Tuning = max(item.Allowance.Tuning, own.Spreads)
		} else if own.Known || item.Taken.ByBranches > 0 {
			item.Allowance.Tuning = replay.Blend(1-item.Taken.ByBranches, own.Spreads, tuned.Lean)
		}
	}
	for goal, tuning := range tuned.ByGoal {
		tunings[goal].Known, tunings[goal].Short = tunings[goal].Known || tuning.Known, tunings[goal].Short || tuning.Short
	}
}

// scoreChains is the chains' part of scoreReplay. The textbook and the current points plan each place by itself.
func (r *tuner) scoreChains(past *rangePast, evidence *replay.ChainEvidence, from int) []replayTallies {
	if evidence == nil {
		return nil
	}
	tunings := make([]replay.ChainTuning, past.Steps())
	work.InParallel(r.run, 0, len(tunings), func(_ *work.NoMemory, step int) { tunings[step] = evidence.Tuning(&past.ofChains, step) })
	tallies := make([]replayTallies, len(past.chains))
	work.InParallel(r.run, 0.02, len(tallies), func(runner *replay.ChainRunner, i int) {
		c := past.chains[i]
		score := func(apart bool, point func(item *pastItem, own float64, step int) float64) replay.Tally {
			of := func(m, step int) float64 { return point(c.items[m], c.Chain[m].Own, step) }
			return runner.Score(&past.ofChains, c.Chain, from, replay.ChainPoints{Apart: apart, Of: of})
		}
		recommended := func(more float64, loosened bool) replay.Tally {
			return score(false, func(item *pastItem, own float64, step int) float64 {
				point, tuning := item.recommended[step-item.First], tunings[step].ByGoal[item.Target.Goal].Spreads
				if loosened {
					point = point.Loosened()
				}
				return point.At(replay.Blend(own, moreThan(tuning, more), tunings[step].Lean+more/2), item.Whole)
			})
		}
		textbook := func(factor float64) replay.Tally {
			return score(true, func(item *pastItem, _ float64, step int) float64 {
				return item.textbook[step-item.First].At(factor, false)
			})
		}
		tallies[i] = tallyOf(c.items[0], recommended, textbook)
		if !slices.ContainsFunc(c.items, func(item *pastItem) bool { return !item.current.Known }) {
			tallies[i].current = score(true, func(item *pastItem, _ float64, _ int) float64 { return item.current.Value })
		}
	})
	return tallies
}
