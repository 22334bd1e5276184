package replay

import (
	"math"
	"slices"

	"example.com/reorder/solver"
)

// Trials are the tunings that are replayed. They lie closest near 0, where service changes fastest.
var Trials = [...]float64{-1.5, -0.9, -0.5, -0.25, 0, 0.25, 0.5, 0.9, 1.6, 2.5, 4, 6, 9, 14}

// untuned is the index of 0 in Trials.
const untuned = 4

// Point is a reorder point that can be tuned.
type Point struct {
	// Base is the point with no tuning. A tuning of 1 adds Up to it, and one of −1 takes off Down.
	Base, Up, Down float64
	// ByTrial, if set, takes their place. It holds the point under each of the [Trials].
	ByTrial *[len(Trials)]float64

	// Limit is nil unless the item has a Max safety cover.
	Limit *Limit
}

// A Limit is what Max safety cover allows.
type Limit struct {
	// Ceiling is the most that the point may be, and Cover the demand of Max safety cover.
	Ceiling, Cover float64
}

// Loosened returns the point with twice its Max safety cover.
func (p Point) Loosened() Point {
	if p.Limit != nil {
		p.Limit = &Limit{Ceiling: p.Limit.Ceiling + p.Limit.Cover}
	}
	return p
}

// NewPoint returns a point that a tuning moves in spreads. Spread is the standard deviation of demand over
// the lead time by the forecast, with the undershoot in it. Plain is the same by the last year's sales, without.
//
// What a tuning adds follows both spreads, since a forecast's is least to be trusted where it is far below the
// plain one. It is smaller where the undershoot has added much already: a range that needs tuning has its large
// orders on other items each time. What a tuning takes off follows the forecast alone, since a season that
// is well known makes the plain spread large. The shares were chosen on the sales that docs/service.md lists.
func NewPoint(base, spread, plain float64, undershoot solver.Undershoot) Point {
	const usualZ, mostPlain, undershootShare, leastShare = 1.65, 3, 1.0 / 3, 0.2
	own := math.Sqrt(max(spread*spread-max(undershoot.Variance, 0), 0))
	added := max(undershoot.Mean, 0) + usualZ*(spread-own)
	up := max((own+min(plain, mostPlain*own))/2-undershootShare*added, leastShare*own)
	return Point{Base: base, Up: up, Down: own}
}

// At returns the point under a tuning, not rounded up. With whole set it is the nearest whole number.
func (p Point) At(tuning float64, whole bool) float64 {
	point := max(p.Base+max(tuning, 0)*p.Up+min(tuning, 0)*p.Down, 0)
	if p.ByTrial != nil {
		point = Between(p.ByTrial, tuning)
	}
	if whole {
		point = math.Round(point)
	}
	if p.Limit != nil {
		return min(point, p.Limit.Ceiling)
	}
	return point
}

// Between returns what a figure is at a tuning, from what it is under each of the [Trials].
func Between(byTrial *[len(Trials)]float64, tuning float64) float64 {
	above, _ := slices.BinarySearch(Trials[:], tuning)
	if above == 0 || above == len(Trials) {
		return byTrial[min(above, len(Trials)-1)]
	}
	share := (Trials[above] - tuning) / (Trials[above] - Trials[above-1])
	return byTrial[above] + share*(byTrial[above-1]-byTrial[above])
}

// Stricter returns the fill rate that a tuning asks of the model, for a range whose own target is given.
// A range is tuned by its target and not by its points, so that the extra stock goes where it buys most.
func Stricter(fillRate, tuning float64) float64 {
	const slope = 0.6 // a tuning of 4 then allows a tenth of the unmet demand
	return max(1-(1-fillRate)*math.Exp(-slope*tuning), 0)
}
