// Package ration shares out stock that does not reach for all who want it.
package ration

import (
	"math"

	"example.com/reorder/solver/internal/policy"
)

// A Claim is what one place wants of the stock.
type Claim struct {
	Wanted float64
	// Gap is how far its position lies below its reorder point.
	Gap float64
	// Spread is the standard deviation of the demand that its point has to cover: see [SpreadOf].
	Spread float64
	// Step is the least that can be sent: a pack, or a unit.
	Step float64
	// Given is set by [Share].
	Given float64
}

// SpreadOf returns a claim's Spread. No demand counts as quite certain, so places
// whose demand is said to be are left with the same share of their points, and run out together.
func SpreadOf(stdDev, point float64) float64 { return max(stdDev, 0.05*point, 1e-3) }

// Share gives each claim what it wants or, if the stock is too little, leaves all the same number
// of spreads below their points. That is the same chance of running short, and misses the least demand.
// It gives whole steps, and never more than the stock. Of two equal claims the earlier gets an odd step.
func Share(stock float64, claims []Claim) {
	wanted, low, high := 0.0, math.Inf(1), math.Inf(-1)
	for i := range claims {
		c := &claims[i]
		c.Given, wanted = c.Wanted, wanted+c.Wanted
		low, high = min(low, (c.Gap-c.Wanted)/c.Spread), max(high, c.Gap/c.Spread)
	}
	if wanted <= stock+noise {
		return
	}
	// What is given falls as the spreads that are left lacking rise, so halving finds those that use up the stock.
	const halvings = 40
	for range halvings {
		if middle := (low + high) / 2; givenAt(claims, middle) > stock {
			low = middle
		} else {
			high = middle
		}
	}
	for i := range claims {
		c := &claims[i]
		c.Given = policy.Tidy(math.Floor(c.at(high)/c.Step) * c.Step)
		stock -= c.Given
	}
	for neediest := neediestOf(claims, stock); neediest != nil; neediest = neediestOf(claims, stock) {
		more := min(neediest.Step, neediest.Wanted-neediest.Given)
		neediest.Given, stock = policy.Tidy(neediest.Given+more), stock-more
	}
}

const noise = 1e-9

func (c *Claim) at(lacking float64) float64 { return min(max(c.Gap-lacking*c.Spread, 0), c.Wanted) }

func givenAt(claims []Claim, lacking float64) (total float64) {
	for i := range claims {
		total += claims[i].at(lacking)
	}
	return total
}

// neediestOf returns the claim that lacks most among those that the stock has another step for, or nil.
func neediestOf(claims []Claim, stock float64) (neediest *Claim) {
	most := math.Inf(-1)
	for i := range claims {
		c := &claims[i]
		lacking := (c.Gap - c.Given) / c.Spread
		if c.Given < c.Wanted-noise && min(c.Step, c.Wanted-c.Given) <= stock+noise && lacking > most+noise {
			neediest, most = c, lacking
		}
	}
	return neediest
}
