package tuning

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/portfolio"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// To share out a range's target takes some 25 points for each item. So the replay does it
// only timesShared times, for at most mostSharing items. In between, points follow the forecast.
const timesShared, mostSharing = 8, 600

// A pastShare is an item's part in the range's target, each time that the replay shares it out.
type pastShare struct{ rounds []*pastRound }

type pastRound struct {
	// index counts the rounds of the whole past, of which a young item misses the first.
	index  int
	member portfolio.Member
	// points follow the member's options. demand is what was expected over the window when they were found.
	points []float64
	demand float64
	// steps holds the points of each step in the round. Until the target is shared out, they hold only the scale.
	steps []*[len(replay.Trials)]float64
}

// addStep returns the point of an item's next step, which sharePastTarget fills in.
func (s *pastShare) addStep(
	r *tuner, memory *points.Solver, past *rangePast, step int, item *points.Case, curve *demand.Curve,
) replay.Point {
	expected := curve.Within(float64(item.Supply.Average + item.Supply.BetweenOrders()))
	if index := step * timesShared / past.Steps(); len(s.rounds) == 0 || s.rounds[len(s.rounds)-1].index != index {
		round := &pastRound{index: index, demand: expected}
		round.member, round.points = r.memberOf(memory, item, curve.From(), r.rangeTargets())
		s.rounds = append(s.rounds, round)
	}
	round, points := s.rounds[len(s.rounds)-1], new([len(replay.Trials)]float64)
	// A point grows more slowly than demand does, since its safety stock follows the root.
	const growth, mostGrowth = 0.75, 10
	for trial := range points {
		points[trial] = min(math.Pow((expected+1e-9)/(round.demand+1e-9), growth), mostGrowth)
	}
	round.steps = append(round.steps, points)
	return replay.Point{ByTrial: points}
}

// sharePastTarget shares the range's fill rate among the replayed items, in each round and under each trial.
func (r *tuner) sharePastTarget(past *rangePast, fillRate float64) {
	var rounds [timesShared][]*pastRound
	for _, item := range past.items {
		for _, round := range item.share.rounds {
			item.Target.Rate, item.Whole = 1-fillRate, item.Steps[0].Rule.Decimals == 0
			round.member.Weight *= item.StandsFor
			for i := range round.member.Options {
				round.member.Options[i].Stock *= item.StandsFor
			}
			if round.member.Weight > 0 {
				rounds[round.index] = append(rounds[round.index], round)
			}
		}
	}
	work.InParallel(r.run, 0.01, len(rounds), func(_ *work.NoMemory, i int) {
		if len(rounds[i]) > 0 {
			shareRound(rounds[i], fillRate)
		}
	})
}

func shareRound(rounds []*pastRound, fillRate float64) {
	members := make([]portfolio.Member, len(rounds))
	for i, round := range rounds {
		members[i] = round.member
	}
	// A target between two options gets the higher.
	optionOf := func(member int, target float64) int {
		return slices.IndexFunc(members[member].Options, func(option portfolio.Option) bool { return option.Target >= target-1e-9 })
	}
	evaluate := func(member int, target float64) portfolio.Outcome {
		return members[member].Options[optionOf(member, target)].Outcome
	}
	frontier := portfolio.NewFrontier(members)
	for trial, tuning := range replay.Trials {
		targets, _ := frontier.ForFill(replay.Stricter(fillRate, tuning), evaluate)
		for i, round := range rounds {
			point := round.points[optionOf(i, targets[i])]
			for _, step := range round.steps {
				step[trial] *= point
			}
		}
	}
}

// tune shares the target out anew under a tuning, for the items that have an allowance.
// Unmet is the share of demand that the replay missed under each trial.
func (s *sharedTarget) tune(tuning replay.Tuning, forFillRate bool, unmet [len(replay.Trials)]float64) {
	var replayed, all float64
	for i, item := range s.items {
		if all += s.members[i].Weight; item.Allowance != nil {
			replayed += s.members[i].Weight
		}
	}
	// Items with typed demand keep their targets, and are taken to meet them.
	pointAt := func(tuning float64) (inventory.RangePoint, []float64) {
		targets, outcome := s.frontier.ForFill(replay.Stricter(s.outcome.Fill, tuning), s.evaluate)
		fill := 1 - replay.Between(&unmet, tuning)
		return inventory.RangePoint{
			FillRate:   s.outcome.Fill + replayed/all*(fill-s.outcome.Fill),
			StockValue: s.outcome.Stock + replayed/all*(outcome.Stock-s.outcome.Stock),
		}, targets
	}

	result := &inventory.RangeResult{Items: len(s.items)}
	var targets []float64
	result.RangePoint, targets = pointAt(tuning.Spreads)
	if forFillRate && !tuning.Short {
		result.FillRate = s.outcome.Fill
	}
	if !forFillRate {
		result.StockValue = s.outcome.Stock
	} else {
		for i, item := range s.items {
			if item.Allowance != nil {
				item.Allowance.RangeFill = inventory.Known(targets[i])
			}
		}
	}
	// The curve shows the choices near today's, which are the ones that a planner weighs.
	const reach = 3
	for _, trial := range replay.Trials {
		if math.Abs(trial-tuning.Spreads) > reach {
			continue
		}
		if point, _ := pointAt(trial); len(result.Curve) == 0 || point.FillRate > result.Curve[len(result.Curve)-1].FillRate {
			result.Curve = append(result.Curve, point)
		}
	}
	s.replayed = result
}
