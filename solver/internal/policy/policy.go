// Package policy is the ordering rule: given a reorder point and the stock, it
// says what to order. Tonight's order, the projection and the replay all ask
// it, so what is scored is what is advised.
//
// Lengths of time are in days, and count from the morning of the order.
package policy

import (
	"cmp"
	"slices"
)

// Rule is how one item is ordered on one day.
type Rule struct {
	Sizes
	Limits
	// Point is the reorder point, already rounded.
	Point float64
	// Lot is the order quantity Q, or 0 if the item has none. A TypedLot is the planner's own, and is not cut to Max cover.
	Lot      float64
	TypedLot bool
	// OrderCover, if above 0, replaces Lot by the demand of that many days from the order's arrival.
	OrderCover float64
	// InPoint is the dated demand of those days that the Point holds already, and that the lot leaves out.
	InPoint float64
	// NoDemand marks an item with no demand ahead, of which only backorders are bought.
	NoDemand bool
	// OnlyDated marks an item whose demand all falls on known days. A position that just meets it needs no lot.
	OnlyDated bool
	// Prices is nil for an item with no price list. Costs are what its breaks are weighed against.
	Prices *Prices
	Costs  LotCosts

	// Demand is what is expected from this morning on.
	Demand Demand
	// LeadTime is how long this order takes on average. Window is how long it
	// must last: until the goods of the next chance to order arrive.
	LeadTime, Window float64
	// Later holds the open orders that are too far off to count towards the position, soonest first.
	Later []Delivery

	// LostSales says that demand which finds no stock is gone.
	LostSales bool
	// Firm is the demand within the LeadTime that waits all the same, such as customers' orders.
	Firm float64
	// SpreadExponent, from 0.5 to 1, is how the spread of demand grows with time. Only LostSales needs it.
	SpreadExponent float64
}

// Demand is an item's expected demand.
type Demand interface {
	// Within returns the units expected in so many days from the morning of the order.
	Within(days float64) float64
}

// Stock is what an item has and awaits.
type Stock struct {
	// Position is on hand, plus on order, less backordered.
	Position float64
	// Coming is the part of the position that has yet to arrive, soonest first. Only a Rule with LostSales reads it.
	Coming []Delivery
}

// Delivery is a quantity that is expected in so many Days.
type Delivery struct{ Days, Quantity float64 }

// SortDeliveries puts the soonest first.
func SortDeliveries(deliveries []Delivery) {
	slices.SortStableFunc(deliveries, func(a, b Delivery) int { return cmp.Compare(a.Days, b.Days) })
}

// Order is what a [Rule] asks for. A Quantity of 0 means that nothing is ordered.
type Order struct {
	Quantity float64
	Basis    Basis
	// CutBy is the limit that made the order smaller, or held it back altogether.
	// Breaks is a limit that the order passes all the same.
	CutBy, Breaks Limit
}

// Basis says how an order's quantity came about.
type Basis int

// The bases.
const (
	// Lots is the fewest lots that raise the position above the point.
	Lots Basis = iota
	// Shortfall is the gap to the point, for an item with no lot.
	Shortfall
	// Backorders covers what is owed, for an item with no demand ahead.
	Backorders
)

// Order returns what to order. Above the point that is always nothing.
func (r *Rule) Order(stock Stock) Order {
	if r.NoDemand {
		if owed := Tidy(-stock.Position); owed > 0 && !r.TooLate {
			return Order{Quantity: r.Orderable(owed), Basis: Backorders}
		}
		return Order{}
	}
	shortfall := Tidy(r.Point - stock.Position)
	if r.LostSales && shortfall >= 0 {
		shortfall = min(shortfall, Tidy(r.neededOnArrival(stock)))
	}
	if shortfall < 0 || shortfall == 0 && r.OnlyDated {
		return Order{}
	}

	var order Order
	switch lot := r.LotNow(); {
	case lot > 0:
		// The position must end above the point, so a shortfall of whole lots takes one more.
		lots := 1 - ceil(-shortfall/lot)
		if r.OnlyDated {
			lots = ceil(shortfall / lot)
		}
		order = r.cutToMaxCover(r.Orderable(lots*lot), lot, shortfall)
	case shortfall > 0:
		order = Order{Quantity: r.Orderable(shortfall), Basis: Shortfall}
	default:
		return Order{}
	}
	order = r.takeBreak(r.cutToRoom(order, stock.Position), stock.Position, shortfall)
	return r.cutToLater(order, shortfall)
}

// LotNow returns the lot for this day's order, raised to the minimum order and to whole packs. It is 0 if there is none.
func (r *Rule) LotNow() float64 {
	if r.OrderCover == 0 {
		return r.Lot
	}
	if demand := r.afterArrival(r.OrderCover) - r.InPoint; demand > 1e-9 {
		return r.Raise(demand)
	}
	return 0
}

// afterArrival returns the demand in so many days from this order's arrival.
func (r *Rule) afterArrival(days float64) float64 {
	return r.Demand.Within(r.LeadTime+days) - r.Demand.Within(r.LeadTime)
}
