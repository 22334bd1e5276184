package evidence

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"example.com/reorder/solver/internal/clock"
)

// A pace is the demand that an item's own sales bear out, with no forecast between.
type pace struct {
	// perDay counts the largest sale as no more than the next.
	perDay float64
	// days is how far back it looks.
	days clock.Day
	// separate is how many equal sales would carry as much weight: (Σq)² / Σq². One large invoice among small ones makes it near 1.
	separate float64
}

// pace looks back 13 weeks, or up to a year if it takes that long to find a handful of sales.
// The latest third of that time counts double.
func (r *record) pace() pace {
	const handful, shortest = 6, 2 * week
	p := pace{days: quarter}
	if n := len(r.sales); n > 0 {
		p.days = min(max(r.end-r.sales[max(n-handful, 0)].from, quarter), year)
	}
	_, next := twoLargest(r.since(p.days))
	over := func(days clock.Day) float64 {
		onSale := float64(min(days, r.age())) - sumOf(r.empty, r.end-days, r.end, math.Inf(1))
		return max(sumOf(r.sales, r.end-days, r.end, next.quantity), 0) / max(onSale, shortest)
	}
	p.perDay = (over(p.days) + over(p.days/3)) / 2

	var sum, squares float64
	for _, s := range r.since(p.days) {
		if s.quantity > 0 {
			sum, squares = sum+s.quantity, squares+s.quantity*s.quantity
		}
	}
	p.separate = max(sum*sum/max(squares, 1e-18), 1)
	return p
}

// yearAgo returns the demand a day in the coming days of last year, without its one largest sale. It is 0 if that is not known.
func (r *record) yearAgo(days clock.Day) float64 {
	if r.first > -year || days < 1 {
		return 0
	}
	_, next := twoLargest(r.since(r.end + year))
	return max(sumOf(r.sales, -year, min(days-year, r.end), next.quantity), 0) / float64(days)
}

// unsold returns how many units of an order are expected to be left once demand with this mean has taken
// the position first. Demand is gamma, and the fewer the separate sales behind it, the wider it is.
func (p pace) unsold(mean, position, quantity float64) float64 {
	// Even a level that rests on many sales drifts by about this share in a quarter.
	const drift = 0.3
	shape := 1 / (drift*drift + 2/p.separate)
	left := func(stock float64) float64 {
		if stock <= 0 || mean <= 0 {
			return max(stock, 0)
		}
		x := stock * shape / mean
		return stock*mathext.GammaIncReg(shape, x) - mean*mathext.GammaIncReg(shape+1, x)
	}
	return left(position+quantity) - left(position)
}
