package supply

import (
	"slices"

	"example.com/reorder/solver"
)

// bands are the scenarios' probabilities, from the quickest deliveries to the
// latest. They are fixed because the robust point jumps when probabilities
// change rank, and narrow towards the end to keep the late tail.
var bands = [...]float64{0.25, 0.35, 0.2, 0.12, 0.08}

// Scenarios reduces lead times to at most five scenarios with the same mean:
// each is the average of one band of the sorted deliveries.
//
// One freak delivery should not set the stock. If the longest took 90 days and the next
// longest 40, the 90 counts as 50. One delivery in a hundred is cut in this way, and at least one.
// The second result is what they were cut to, or 0 if none was.
func Scenarios(leadTimes []float64) (scenarios []solver.Scenario, ceiling float64) {
	sorted := slices.Sorted(slices.Values(leadTimes))
	n := len(sorted)
	if freaks := max(n/100, 1); n > freaks {
		limit := 1.25 * sorted[n-freaks-1]
		for i := n - freaks; i < n; i++ {
			if sorted[i] > limit {
				sorted[i], ceiling = limit, limit
			}
		}
	}
	from := 0.0
	for _, band := range bands {
		to := from + band*float64(n)
		// A delivery on the border of two bands is shared between them.
		sum, weight := 0.0, 0.0
		for i := int(from); i < n && float64(i) < to; i++ {
			share := min(float64(i+1), to) - max(float64(i), from)
			sum, weight = sum+share*sorted[i], weight+share
		}
		if weight > 0 {
			scenarios = append(scenarios, solver.Scenario{LeadTime: sum / weight, Probability: band})
		}
		from = to
	}
	return scenarios, ceiling
}
