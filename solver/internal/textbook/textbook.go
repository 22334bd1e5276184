// Package textbook is the usual spreadsheet formula for a reorder point, which the back-test and the replay compare with:
//
//	d·L̄ + z·√(L̄·v + d²·Var L)
//
// d and v are the mean and the sample variance of the last year's sales, and L is the lead time.
package textbook

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"example.com/reorder/solver"
)

// Demand is the formula's demand over the lead time.
type Demand struct {
	Mean, Spread float64
	// Periods counts the known periods that it comes from. A spread needs two.
	Periods int
}

// Of returns the demand over the lead time, from sales that end just before the order. NaN is an unknown period.
func Of(sales []float64, perYear int, leadTimes []solver.Scenario) Demand {
	var count, sum, squares float64
	for _, sold := range sales[max(len(sales)-perYear, 0):] {
		if !math.IsNaN(sold) {
			count, sum, squares = count+1, sum+sold, squares+sold*sold
		}
	}
	d := sum / max(count, 1)
	v := max(squares-sum*d, 0) / max(count-1, 1)

	var lead, leadVariance float64
	for _, scenario := range leadTimes {
		lead += scenario.Probability * scenario.LeadTime
	}
	for _, scenario := range leadTimes {
		leadVariance += scenario.Probability * (scenario.LeadTime - lead) * (scenario.LeadTime - lead)
	}
	return Demand{Mean: d * lead, Spread: math.Sqrt(lead*v + d*d*leadVariance), Periods: int(count)}
}

// Point returns the reorder point for a safety factor z.
func (d Demand) Point(z float64) float64 { return max(d.Mean+z*d.Spread, 0) }

// Factor returns the z for a shortage rate.
func Factor(shortageRate float64) float64 { return -mathext.NormalQuantile(shortageRate) }
