package purchase

import (
	"math"

	"example.com/reorder/solver/internal/policy"
)

// An Item is what stays the same of one item from day to day.
type Item struct {
	// ID settles ties, so that the same input gives the same order.
	ID    int
	Terms *Terms
	// UnitCost values a line that has no price in our money. It is 0 if it is not known.
	UnitCost float64
	// Volume and Weight are of one unit, as shares of a container.
	Volume, Weight float64
	// Unmeasured marks an item that lacks the measure by which its supplier's container is filled.
	Unmeasured bool
	// ExcessAfter is how many days of demand it may hold above its point, and Lot what it usually buys at a time.
	ExcessAfter, Lot float64
	// Variation is the spread of the demand until next week's order would arrive, over its mean.
	Variation float64
	// ShortageCost is what it costs to be a unit short. If it is 0, the unit's price stands in for it.
	ShortageCost float64
}

// A Line is one item on one day's order. It may have nothing on it.
type Line struct {
	*Item
	// Rule is the day's, and Position leaves out this order.
	Rule     *policy.Rule
	Position float64
	// DueLater is on order, but too far off to count towards the position.
	DueLater float64
	// Owed is how much of the line customers are waiting for.
	Owed float64
	// Wanted is what the item needs when taken by itself. A Fixed line gets exactly that.
	Wanted float64
	Fixed  bool

	// Quantity is what is ordered. The other four say how it came to differ from Wanted.
	Quantity                    float64
	ForMinimum, ForContainer    float64
	NextContainer, WaitsForCash float64

	// most is the quantity that the line may grow to in the present ranking, and from is where it started.
	most, from float64
	// value is what Quantity costs.
	value float64
}

// Value returns what the line would cost at a quantity, in our money. It is 0 if that is not known.
func (l *Line) Value(quantity float64) float64 {
	if prices := l.Rule.Prices; prices != nil && prices.Rate > 0 {
		return prices.Amount(quantity) * prices.Rate
	}
	return quantity * l.UnitCost
}

// unitValue returns what one unit costs on a line of a quantity.
func (l *Line) unitValue(quantity float64) float64 {
	quantity = max(quantity, l.Rule.Step())
	return l.Value(quantity) / quantity
}

// size returns the share of a container that one unit takes.
func (l *Line) size() float64 { return max(l.Volume, l.Weight) }

// supply returns the position that the line adds to. Where sales are lost, what is missed before it arrives is not made good.
func (l *Line) supply() float64 {
	if l.Rule.LostSales && l.Position >= 0 {
		return max(l.Position, l.Rule.Demand.Within(l.Rule.LeadTime))
	}
	return l.Position
}

// need returns the part of Wanted that cannot wait: what takes the position above the point.
func (l *Line) need() float64 {
	r := l.Rule
	shortfall := r.Point - l.supply()
	outOfSeason := r.Point == 0 && l.Position == 0 && r.Demand.Within(r.Window+week) < r.Unit()/2
	if l.Fixed {
		return l.Wanted
	} else if shortfall < 0 || outOfSeason {
		return 0
	}
	return min(r.Orderable(r.RoundDown(shortfall)+r.Step()), l.Wanted)
}

// ceiling returns the most that the line may be raised to: within the item's limits, and no excess on arrival.
func (l *Line) ceiling() float64 {
	r := l.Rule
	if l.Fixed || r.NoDemand {
		return l.Quantity
	}
	cover := l.ExcessAfter
	if r.MaxCover > 0 {
		cover = min(cover, r.MaxCover)
	}
	highest := r.Point + max(l.Lot+r.Demand.Within(r.LeadTime), r.Demand.Within(cover)) - l.DueLater
	room, _ := r.Room(l.Position)
	return max(r.RoundDown(min(room, highest-l.Position)), l.Quantity)
}

// raised returns the line's quantity with about so many units more, in whole packs, and at a price break
// if that costs no more. It is the present quantity if there is no room for the least that can be ordered.
func (l *Line) raised(units float64) float64 {
	r := l.Rule
	least := r.Orderable(l.Quantity + r.Step())
	if least > l.most {
		return l.Quantity
	}
	return r.FreeBreak(min(max(r.Orderable(l.Quantity+units), least), l.most), l.most)
}

// raisedEarly is raised for goods that are not due yet. The planner's own lot is then added whole or not at all.
func (l *Line) raisedEarly(units float64) float64 {
	r := l.Rule
	if !r.TypedLot {
		// A slow seller has room for a long time's demand, which small slices would take long to fill.
		return l.raised(min(units, max(r.Demand.Within(week), (l.most-l.Quantity)/100)))
	}
	if lot := r.Orderable(r.Lot); l.Quantity+lot <= l.most+noise {
		return l.raised(lot)
	}
	return l.Quantity
}

// largest returns the largest quantity below one that does not fit, or the present quantity if none fits.
// Each candidate is first raised to any break that costs no more, so a larger one never costs less.
func (l *Line) largest(below float64, fits func(quantity float64) bool) float64 {
	r, best := l.Rule, l.Quantity
	low, high := r.Orderable(l.Quantity+r.Step()), policy.Tidy(below-r.Step())
	for tried := low; low <= high; tried = r.RoundDown((low + high) / 2) {
		if quantity := r.FreeBreak(tried, l.most); fits(quantity) {
			best, low = max(best, quantity), policy.Tidy(tried+r.Step())
		} else {
			high = policy.Tidy(tried - r.Step())
		}
	}
	return best
}

// dueIn returns in how many days the item reaches its point with so much more. Below the point it is negative.
func (l *Line) dueIn(more float64) float64 {
	const farthest, closeEnough = 3653, 1e-3
	demand, spare := l.Rule.Demand, l.supply()+more-l.Rule.Point
	days := max(l.Rule.Window, week)
	used := demand.Within(days)
	if spare <= 0 {
		return spare * days / max(used, noise)
	}
	before, usedBefore := 0.0, 0.0
	for ; used < spare; used = demand.Within(days) {
		if days >= farthest {
			return math.Inf(1)
		}
		before, usedBefore, days = days, used, min(3*days, farthest)
	}
	// Demand is even within a period, so a few straight lines come close.
	for round := 1; ; round++ {
		guess := before + (days-before)*(spare-usedBefore)/(used-usedBefore)
		if round == 3 {
			return guess
		}
		switch at := demand.Within(guess); {
		case math.Abs(at-spare) <= closeEnough*spare:
			return guess
		case at < spare:
			before, usedBefore = guess, at
		default:
			days, used = guess, at
		}
	}
}

// wait returns for how many days goods that are put off come later: a week, or until the supplier next takes orders.
func (l *Line) wait() float64 { return max(l.Rule.Window-l.Rule.LeadTime, week) }

// prevented returns the shortage that raising the line prevents, as the cost of the units short times their days.
//
// The days that count are those between this order's arrival and that of the next. On an average one of them, the
// demand so far is taken as normal: its own spread, and that of the day, which is uniform over the wait.
func (l *Line) prevented(to float64) float64 {
	r, wait := l.Rule, l.wait()
	first, last := r.Demand.Within(r.LeadTime), r.Demand.Within(r.LeadTime+wait)
	mean, own := (first+last)/2, l.Variation*last
	spread := math.Sqrt(own*own + (last-first)*(last-first)/12)
	supply := l.supply() - mean
	cost := l.ShortageCost
	if cost == 0 {
		cost = l.unitValue(l.most)
	}
	return cost * wait * (expectedShort(supply+l.Quantity, spread) - expectedShort(supply+to, spread))
}

// expectedShort returns E[max(D − stock, 0)] for a normal D with mean 0: σ·(φ(u) − u·(1 − Φ(u))), as in Eq. 17.
func expectedShort(stock, spread float64) float64 {
	const certain = 6
	if math.Abs(stock) >= certain*spread {
		return max(-stock, 0)
	}
	u := stock / spread
	return spread * (math.Exp(-u*u/2)/math.Sqrt(2*math.Pi) - u*math.Erfc(u/math.Sqrt2)/2)
}
