package policy

import "math"

// Prices is one item's price list on one day. The price of a break holds for every unit of a line that reaches it.
type Prices struct {
	// Breaks are by rising quantity, and the first starts at 0.
	Breaks []Break
	// Rate is our money for one of the supplier's. It is 0 if that is not known.
	Rate float64
}

// A Break is the price, in the supplier's currency, of a line From a quantity on.
type Break struct {
	From, Price float64
	// Estimate marks a price that the supplier has not named: it stands in below the list's least quantity.
	Estimate bool
}

// At returns the break that a line reaches.
func (p *Prices) At(quantity float64) Break {
	i := len(p.Breaks) - 1
	for i > 0 && quantity < p.Breaks[i].From-1e-9 {
		i--
	}
	return p.Breaks[i]
}

// Amount returns what a line costs in the supplier's currency.
func (p *Prices) Amount(quantity float64) float64 { return quantity * p.At(quantity).Price }

// HasBreaks reports whether the price depends on the quantity. The list may be nil.
func (p *Prices) HasBreaks() bool { return p != nil && len(p.Breaks) > 1 }

// LotCosts are what a lot costs besides its price, in our money. The zero value means that they are not known.
type LotCosts struct {
	AnnualDemand, Ordering float64
	// To hold a unit for a year costs Holding, plus HoldingRate times its price.
	Holding, HoldingRate float64
}

// WeighsCosts reports whether the rule can set a lower price against the cost of holding more.
func (r *Rule) WeighsCosts() bool {
	return r.Prices.HasBreaks() && r.Prices.Rate > 0 && r.Costs.AnnualDemand > 0
}

// HoldingCost returns what it costs to hold a unit for a year, if it is bought in such lots.
func (r *Rule) HoldingCost(lot float64) float64 {
	return r.Costs.Holding + r.Costs.HoldingRate*r.Prices.At(lot).Price*r.Prices.Rate
}

// YearlyCost returns the cost of buying in such lots: c(Q)·R + c_s·R/Q + c_h(Q)·Q/2.
func (r *Rule) YearlyCost(lot float64) float64 {
	price := r.Prices.At(lot).Price * r.Prices.Rate
	return (price+r.Costs.Ordering/lot)*r.Costs.AnnualDemand + r.HoldingCost(lot)*lot/2
}

// CheapestLot returns the lot of least yearly cost from least to most, both of which can be ordered.
//
// Under one price, that cost is convex with its least value at Eq. 1. So each price has
// one candidate: its economic order quantity, moved into the stretch where that price holds.
func (r *Rule) CheapestLot(least, most float64) float64 {
	best, breaks := least, r.Prices.Breaks
	for i, b := range breaks {
		from, to := max(r.Orderable(b.From), least), most
		if i+1 < len(breaks) {
			to = min(to, Tidy(r.Orderable(breaks[i+1].From)-r.Step()))
		}
		if from > to {
			continue
		}
		economic := math.Sqrt(2 * r.Costs.Ordering * r.Costs.AnnualDemand / r.HoldingCost(from))
		for _, lot := range [...]float64{r.RoundDown(economic), r.Orderable(economic)} {
			if lot = min(max(lot, from), to); r.YearlyCost(lot) < r.YearlyCost(best) {
				best = lot
			}
		}
	}
	return best
}

// FreeBreak raises a line to a price break, up to most, where the line then costs no more in all.
func (r *Rule) FreeBreak(quantity, most float64) float64 {
	if !r.Prices.HasBreaks() {
		return quantity
	}
	best, amount := quantity, r.Prices.Amount(quantity)
	for _, b := range r.Prices.Breaks {
		if b.From <= quantity || b.From*b.Price > amount*(1+1e-9) {
			continue
		}
		raised := r.Orderable(b.From)
		// A Holding cost that does not fall with the price can make even free goods too dear to keep.
		if raised <= most && Tidy(r.Prices.Amount(raised)) <= Tidy(r.Prices.Amount(best)) &&
			(!r.WeighsCosts() || r.YearlyCost(raised) <= r.YearlyCost(best)) {
			best = raised
		}
	}
	return best
}

// RoomForBreak returns the largest line that a price break may lead to, and the limit that sets it.
func (r *Rule) RoomForBreak(position float64) (float64, Limit) {
	room, limit := r.Room(position)
	if r.MaxCover > 0 {
		if cover := Tidy(r.Demand.Within(r.MaxCover)); cover < room {
			return cover, MaxCover
		}
	}
	return room, limit
}

// takeBreak fits an order to the price breaks. Shortfall is the gap to the point.
func (r *Rule) takeBreak(order Order, position, shortfall float64) Order {
	if !r.Prices.HasBreaks() || order.Quantity == 0 {
		return order
	}
	if order.CutBy != NoLimit {
		// A lot that was chosen for its price may have lost that price with the cut. A smaller one is then cheaper.
		if r.WeighsCosts() && !r.TypedLot && r.OrderCover == 0 && r.Prices.At(order.Quantity) != r.Prices.At(r.Lot) {
			least := r.Orderable(r.RoundDown(shortfall) + r.Step())
			order.Quantity = r.CheapestLot(min(least, order.Quantity), order.Quantity)
		}
		return order
	}
	if order.Quantity >= r.Prices.Breaks[len(r.Prices.Breaks)-1].From {
		return order
	}
	most, _ := r.RoomForBreak(position)
	if r.TypedLot || !r.WeighsCosts() {
		order.Quantity = r.FreeBreak(order.Quantity, most)
		return order
	}
	for _, b := range r.Prices.Breaks {
		if b.From <= order.Quantity || b.Price >= r.Prices.At(order.Quantity).Price {
			continue
		}
		if raised := r.Orderable(b.From); raised <= most && r.YearlyCost(raised) < r.YearlyCost(order.Quantity) {
			order.Quantity = raised
		}
	}
	return order
}
