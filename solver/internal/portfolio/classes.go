// Package portfolio decides what no item can decide alone: classes, and a target that is shared by the range.
package portfolio

import (
	"cmp"
	"slices"
)

// classLimits are the shares of all annual value at which A and B end.
var classLimits = [...]float64{0.8, 0.95}

// Classes returns 0, 1 or 2, for A, B or C, for each of the annual values.
//
// By falling value, A is the first 80% of the total, B the next 15% and C the
// rest. An item that straddles a limit takes the higher class. Items of equal
// value share a class, so that the order of the rows decides nothing.
func Classes(values []float64) []int {
	order, total := make([]int, len(values)), 0.0
	for i, value := range values {
		order[i] = i
		total += value
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[b], values[a]) })

	classes := make([]int, len(values))
	class, before := 0, 0.0
	for rank, i := range order {
		if rank == 0 || values[i] < values[order[rank-1]] {
			for class < len(classLimits) && before >= classLimits[class]*total*(1-1e-12) {
				class++
			}
		}
		classes[i] = class
		before += values[i]
	}
	return classes
}
