package policy

import "math"

// Limits cut an order down. The zero value has none.
type Limits struct {
	// MaxStock is the highest position to order up to, if HasMaxStock.
	MaxStock    float64
	HasMaxStock bool
	// ShelfLife is for how many days goods can be sold after they arrive, or 0 for ever.
	ShelfLife float64
	// MaxCover is the most days of demand in a computed lot, or 0 for any.
	MaxCover float64
	// Ending marks an item with a Sell until date. Sellable is then its demand from this morning up to that date,
	// and TooLate says that this order would arrive after it.
	Ending, TooLate bool
	Sellable        float64
}

// Limit names one of the [Limits].
type Limit int

// The limits.
const (
	NoLimit Limit = iota
	MaxStock
	ShelfLife
	MaxCover
	SellUntil
	LaterLine
)

// cutToMaxCover returns the order for a quantity of whole lots. A computed lot
// that would last too long is cut, but never below what raises the position above the point.
func (r *Rule) cutToMaxCover(quantity, lot, shortfall float64) Order {
	order := Order{Quantity: quantity, Basis: Lots}
	if r.MaxCover == 0 {
		return order
	}
	cover := Tidy(r.Demand.Within(r.MaxCover))
	if lot <= cover {
		return order
	}
	if !r.TypedLot {
		least := r.Orderable(r.RoundDown(shortfall) + r.Step())
		if cut := max(r.RoundDown(cover), least); cut < quantity {
			order.Quantity, order.CutBy = cut, MaxCover
		}
	}
	if r.TypedLot || r.MinOrder > max(cover, r.Step()) {
		order.Breaks = MaxCover
	}
	return order
}

// EarlyLot returns the lot for an order that is not due yet.
func (r *Rule) EarlyLot() float64 {
	lot := r.LotNow()
	return r.cutToMaxCover(r.Orderable(lot), lot, 0).Quantity
}

// Room returns the most that Max stock, Shelf life and Sell until allow to be ordered at a
// position, in whole packs, and which of them allows least. With none it is +Inf.
func (r *Rule) Room(position float64) (float64, Limit) {
	room, limit := math.Inf(1), NoLimit
	if r.HasMaxStock {
		room, limit = r.MaxStock-position, MaxStock
	}
	if r.ShelfLife > 0 {
		// What is left on arrival sells first, and what is owed goes out at once.
		left := max(position-r.Demand.Within(r.LeadTime), 0)
		owed := max(-position, 0)
		if sellable := r.afterArrival(r.ShelfLife) - left + owed; sellable < room {
			room, limit = sellable, ShelfLife
		}
	}
	if r.Ending {
		if sellable := r.roomToSell(position); sellable <= max(room, 0) {
			room, limit = sellable, SellUntil
		}
	}
	if limit == NoLimit {
		return room, limit
	}
	return r.RoundDown(max(room, 0)), limit
}

// roomToSell returns how much of an order would be sold by the Sell until date.
func (r *Rule) roomToSell(position float64) float64 {
	switch {
	case r.TooLate:
		return 0
	case r.LostSales: // what finds no stock before the order arrives is gone, but what is owed stays
		return r.Sellable - max(position, r.Demand.Within(r.LeadTime)) + max(-position, 0)
	}
	return r.Sellable - position
}

// cutToRoom keeps an order within its Room. Only Max stock and Shelf life give way to the least orderable quantity.
func (r *Rule) cutToRoom(order Order, position float64) Order {
	room, limit := r.Room(position)
	if order.Quantity <= room {
		return order
	}
	least := r.Orderable(r.Step())
	switch {
	case room >= least:
		return Order{Quantity: room, Basis: order.Basis, CutBy: limit}
	case r.Ending && r.RoundDown(max(r.roomToSell(position), 0)) < least:
		return Order{Basis: order.Basis, CutBy: SellUntil}
	case room == 0 && r.canWait(position, limit):
		return Order{Basis: order.Basis, CutBy: limit}
	}
	// The supplier sells no less than this, and to order nothing would leave the shelf empty.
	cut := Order{Quantity: least, Basis: order.Basis, Breaks: limit}
	if least < order.Quantity {
		cut.CutBy = limit
	}
	return cut
}

// canWait reports whether an order that has no room at all is better left until there is some.
func (r *Rule) canWait(position float64, limit Limit) bool {
	if r.HasMaxStock && position >= r.MaxStock {
		return true
	}
	if limit == ShelfLife {
		return position > r.Demand.Within(r.LeadTime)
	}
	return position > 0
}
