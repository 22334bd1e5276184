package replay

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Reconcile makes a period's days add up to its total, from which returns and one-off orders have been taken.
// What has to go comes off the largest days, since those orders were the large ones.
func Reconcile(days []float64, total float64) {
	sum := 0.0
	for _, sold := range days {
		sum += sold
	}
	if sum < total {
		for day := range days {
			days[day] *= total / sum
		}
		return
	}
	for range days {
		// Days are stored with seven digits.
		if sum-total <= 1e-6*total {
			return
		}
		largest := slices.Index(days, slices.Max(days))
		cut := min(days[largest], sum-total)
		days[largest] -= cut
		sum -= cut
	}
}

// Evenness returns μ²/σ² of an item's totals, which is low for lumpy demand and +Inf for certain demand.
// σ is taken from the changes between neighbours, so that a trend or a season does not count.
func Evenness(totals []float64) float64 {
	var sum, squares, pairs float64
	for t := 1; t < len(totals); t++ {
		if change := totals[t] - totals[t-1]; !math.IsNaN(change) {
			sum += (totals[t] + totals[t-1]) / 2
			squares += change * change / 2
			pairs++
		}
	}
	if squares == 0 {
		return math.Inf(1)
	}
	return sum * sum / (pairs * squares)
}

// Divide shares a period's total among its days at random, as independent days
// of that evenness would have: a lump falls on one day, and steady demand on all.
// Equal shares would hide the undershoot.
func Divide(days []float64, total, evenness float64, seed Seed) {
	if total == 0 {
		clear(days)
		return
	}
	// Gamma variables divided by their sum are a gamma process's steps, given its total.
	const lumpiest, steadiest = 0.02, 1e6
	shares := distuv.Gamma{
		Alpha: min(max(evenness/float64(len(days)), lumpiest), steadiest),
		Beta:  1,
		Src:   rand.NewPCG(uint64(seed), 0),
	}
	sum := 0.0
	for day := range days {
		days[day] = shares.Rand() + math.SmallestNonzeroFloat32
		sum += days[day]
	}
	whole, offset := total == math.Floor(total), seed.Uniform(0)
	var due, sold float64
	for day := range days {
		due += days[day] / sum * total
		upTo := min(due, total)
		if whole {
			upTo = min(math.Floor(due+offset), total)
		}
		days[day], sold = upTo-sold, upTo
	}
}
