package supply

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"example.com/reorder/solver/internal/clock"
)

// A paceChange says that a supplier has become clearly slower or faster. The zero value is none.
type paceChange struct {
	// since is the day of the first order at the new pace, and count how many have come since.
	since clock.Day
	count int
	// before and after are the average lead times, in periods.
	before, after float64
}

// sinceLastChange returns the deliveries at the supplier's present pace, by the day of their order.
// Fading alone is too slow for that: the few old deliveries would fill the late tail for years.
func sinceLastChange(clk *clock.Clock, deliveries []delivery) ([]delivery, paceChange) {
	slices.SortStableFunc(deliveries, func(a, b delivery) int {
		return cmp.Or(cmp.Compare(a.ordered, b.ordered), cmp.Compare(a.received, b.received))
	})
	telling := slices.DeleteFunc(slices.Clone(deliveries), func(d delivery) bool { return d.weight <= slight })
	var last paceChange
	for {
		at, change := findChange(clk, telling)
		if at == 0 {
			break
		}
		telling, last = telling[at:], change
	}
	if last.count == 0 {
		return deliveries, last
	}
	return deliveries[sort.Search(len(deliveries), func(i int) bool { return deliveries[i].ordered >= last.since }):], last
}

// findChange returns the index of the first delivery after the clearest change of pace, or 0.
// It is Pettitt's (1979) test: a rank-sum test of the deliveries before each index against those from it on.
func findChange(clk *clock.Clock, deliveries []delivery) (int, paceChange) {
	const (
		// To plan on less stock takes more proof than to plan on more.
		fewestBefore, fewestSlower, fewestFaster = 5, 5, 8
		// leastScore is in standard deviations, and high because every index is tried.
		leastScore = 3.2
		// leastApart is the share of all pairs, one from before and one from after, that must differ the same way.
		leastApart = 0.9
		// The averages must differ by this factor, and by so many days.
		leastRatio, leastDays = 1.3, 2
	)
	n := len(deliveries)
	if n < fewestBefore+fewestSlower {
		return 0, paceChange{}
	}
	sorted := make([]float64, n)
	for i, d := range deliveries {
		sorted[i] = d.took
	}
	slices.Sort(sorted)
	ranks, variance, total := make([]float64, n), 0.0, 0.0
	for i, d := range deliveries {
		below, upTo := sort.SearchFloat64s(sorted, d.took), sort.Search(n, func(k int) bool { return sorted[k] > d.took })
		ranks[i] = float64(below+upTo-n) / 2 // from the middle rank
		variance, total = variance+ranks[i]*ranks[i]/float64(n), total+d.took
	}
	// Of the latest orders, only the quick ones have come yet. So those always look faster.
	settled := -2 * clk.InDays(clock.Periods(sorted[n*9/10])).Whole()

	best, bestScore, change := 0, leastScore, paceChange{}
	var rankSum, sum float64
	for at := 1; at <= n-fewestSlower; at++ {
		rankSum, sum = rankSum+ranks[at-1], sum+deliveries[at-1].took
		pairs, since := float64(at*(n-at)), deliveries[at].ordered
		before, after := sum/float64(at), (total-sum)/float64(n-at)
		score := math.Abs(rankSum) / math.Sqrt(variance*pairs/float64(n-1))
		if at >= fewestBefore && score > bestScore && 0.5+math.Abs(rankSum)/pairs >= leastApart &&
			max(before, after) >= leastRatio*min(before, after) && clk.InDays(clock.Periods(math.Abs(after-before))) >= leastDays &&
			(after > before || n-at >= fewestFaster && since <= settled) {
			best, bestScore, change = at, score, paceChange{since, n - at, before, after}
		}
	}
	return best, change
}
