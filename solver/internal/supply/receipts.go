package supply

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
)

// A delivery is one past receipt.
type delivery struct {
	// took is its lead time in periods, and weight what it counts for.
	took, weight float64
	ordered      clock.Day
	received     clock.Day
}

// measured returns a delivery with its lead time as the calendar counts it. Weekends, holidays and
// closures are planned for by their dates. Left in, they would also count as late deliveries all year.
func (c *Calendar) measured(clk *clock.Clock, d delivery) delivery {
	if c != nil && c.leadTime.days != nil {
		counted := c.leadTime.days.Count(d.ordered, d.received)
		// Goods that come on our first day after a closure may have waited for it, for as long as it lasted.
		if opening := c.Opening; opening != nil {
			for day := d.received - 1; day > d.ordered && !opening.Open().Has(day); day-- {
				if opening.Working().Has(day) && c.leadTime.days.Has(day) {
					d.weight = min(d.weight, slight)
				}
			}
		}
		d.took = float64(clk.InPeriods(clock.Days(counted) / c.leadTime.pace))
	}
	return d
}

// slight is the weight of a delivery that says next to nothing about the supplier's pace.
const slight = 0.1

// fade halves a delivery's weight for each year by which it is older than the newest.
func fade(deliveries []delivery) {
	const halfLife = 365
	newest := slices.MaxFunc(deliveries, func(a, b delivery) int { return cmp.Compare(a.received, b.received) }).received
	for i := range deliveries {
		deliveries[i].weight *= math.Exp2(float64(deliveries[i].received-newest) / halfLife)
	}
}

// bands are the scenarios' probabilities, from the quickest deliveries to the
// latest. They are fixed because the robust point jumps when probabilities
// change rank, and narrow towards the end to keep the late tail.
var bands = [...]float64{0.25, 0.35, 0.2, 0.12, 0.08}

// scenariosOf reduces deliveries to at most five scenarios with the same mean:
// each is the average of one band of the sorted deliveries.
//
// One freak delivery should not set the stock. If the longest took 90 days and the next
// longest 40, the 90 counts as 50. One delivery in a hundred is cut in this way, and at least one.
// The second result is what they were cut to, or 0 if none was.
func scenariosOf(deliveries []delivery) (scenarios []solver.Scenario, ceiling float64) {
	sorted := slices.SortedFunc(slices.Values(deliveries), func(a, b delivery) int {
		return cmp.Or(cmp.Compare(a.took, b.took), cmp.Compare(a.weight, b.weight))
	})
	n, total := len(sorted), 0.0
	if freaks := max(n/100, 1); n > freaks {
		limit := 1.25 * sorted[n-freaks-1].took
		for i := n - freaks; i < n; i++ {
			if sorted[i].took > limit {
				sorted[i].took, ceiling = limit, limit
			}
		}
	}
	for _, d := range sorted {
		total += d.weight
	}
	from := 0.0
	for _, band := range bands {
		to := from + band*total
		// A delivery on the border of two bands is shared between them.
		var sum, weight, before float64
		for _, d := range sorted {
			if share := min(before+d.weight, to) - max(before, from); share > 0 {
				sum, weight = sum+share*d.took, weight+share
			}
			before += d.weight
		}
		if weight > 0 {
			scenarios = append(scenarios, solver.Scenario{LeadTime: sum / weight, Probability: band})
		}
		from = to
	}
	return scenarios, ceiling
}
