package forecast

import (
	"math"
	"slices"
)

// NetReturns returns sales with no period below 0: where returns outweigh a
// period's sales, the rest comes off the periods before it, which sold the goods.
func NetReturns(sales []float64) []float64 {
	netted, owed := slices.Clone(sales), 0.0
	for t := len(netted) - 1; t >= 0; t-- {
		if !math.IsNaN(netted[t]) {
			net := netted[t] - owed
			netted[t], owed = max(net, 0), max(-net, 0)
		}
	}
	return netted
}

// Spike returns the index of a period that sold far more than any other, or −1.
// Sales must not be negative.
func Spike(sales []float64) int {
	const timesTheNext, fewestSales, leastUnits = 4, 6, 20
	index, selling, largest, next := -1, 0, 0.0, 0.0
	for t, sold := range sales {
		if !(sold > 0) {
			continue
		}
		selling++
		if sold > largest {
			index, largest, next = t, sold, largest
		} else {
			next = max(next, sold)
		}
	}
	// With few sales to compare it with, it has to stand out much further.
	if largest < leastUnits || selling < 2 || largest < timesTheNext*next || selling < fewestSales && largest < 25*next {
		return -1
	}
	return index
}
