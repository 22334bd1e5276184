package policy

import "math"

// neededOnArrival returns the most that an order is worth where sales are lost.
//
// The position counts all demand until the order arrives, also what will find
// the shelf empty and be gone. So the point overstates what is missing. Should
// the shelf be empty just before some delivery, the order needs to cover only
// the demand from then on, less all that arrives from then on. The least of
// those needs, over every delivery and the order itself, is the answer (the
// bounds of Morton 1971, which Zipkin 2008 calls the vector base-stock policy).
func (r *Rule) neededOnArrival(stock Stock) float64 {
	// Even with no review time, the next order is a day away.
	end := max(r.Window, r.LeadTime+1)
	whole, untilEnd := r.Demand.Within(r.Window), r.Demand.Within(end)
	safety := r.Point - whole
	pointFrom := func(day float64) float64 {
		demand := max(untilEnd-r.Demand.Within(day), 0)
		if whole <= 0 {
			return demand + safety
		}
		// A part of the window has less spread, and so needs less of the safety stock.
		return demand + safety*math.Pow(min(demand/whole, 1), max(r.SpreadExponent, 0.5))
	}

	needed, arriving := math.Inf(1), 0.0
	next := len(stock.Coming) - 1
	for day := r.LeadTime; day > 0; day = stock.Coming[next].Days {
		for ; next >= 0 && stock.Coming[next].Days >= day-0.5; next-- {
			arriving += stock.Coming[next].Quantity
		}
		needed = min(needed, pointFrom(day)-arriving)
		if next < 0 {
			break
		}
	}
	// What customers were promised is still owed, whatever else is lost.
	for ; next >= 0; next-- {
		arriving += stock.Coming[next].Quantity
	}
	return needed + max(arriving-stock.Position+r.Firm, 0)
}
