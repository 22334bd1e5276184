package outlook

import (
	"fmt"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// nextArrival returns the day on which a new order can first arrive, once its source has goods and any hold of the buyer's is over.
// A long hold is followed for a quarter, so that the item is listed in good time and not a year ahead.
func (item *Case) nextArrival() clock.Day {
	const quarter = 91
	from := item.Waits.Until
	if item.Hold != nil {
		from = max(from, min(item.HeldUntil, quarter))
	}
	return item.Supply.Arrival(item.Supply.Calendar.NextOrderDay(from), item.Supply.Average)
}

// runsOutWhileHeld says that a decision stands in the way of ordering.
func (r *projector) runsOutWhileHeld(item *Case, short shortage) string {
	until := ""
	if !item.Hold.Until.IsZero() {
		until = " until " + r.DayName(item.HeldUntil)
	}
	return fmt.Sprintf("%s, and your decision holds new orders back%s. About %s will be short by %s.",
		r.runningOut(item, short), until, words.Units(short.units), r.DayName(item.nextArrival()))
}

// expired returns the action for stock that is past its date.
func expired(item *Case) inventory.Action {
	return inventory.Action{
		Kind: inventory.Expired, Quantity: item.Expired,
		Why: fmt.Sprintf("%s in stock can no longer be sold. Take them off the shelf, and write them off.", words.Units(item.Expired)),
	}
}
