package target

import (
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
)

// An Ending is an item's Sell until date, as it bears on one day's order.
type Ending struct {
	// End is the first day on which the item is no longer sold.
	End clock.Day
	// Sellable is the demand from the day of the order until then. TooLate says that the order would not arrive before.
	Sellable float64
	TooLate  bool
}

// EndingFrom returns the Ending for the first chance to order from a day on, if the item has a Sell until date.
// The curve must be the item's.
func (item *Case) EndingFrom(clk *clock.Clock, curve *demand.Curve, day clock.Day) (ending Ending, ends bool) {
	if item.SellUntil.IsZero() {
		return Ending{}, false
	}
	ending.End = min(max(clk.DayOf(item.SellUntil)+1, 0), 2*clock.LastDay)
	ending.Sellable = max(curve.Before(ending.End)-curve.Before(day), 0)
	ending.TooLate = item.Supply.Arrival(item.Supply.Calendar.NextOrderDay(day), item.Supply.Average) >= ending.End
	return ending, true
}
