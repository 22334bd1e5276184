package outlook

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// lateForCustomers returns an action for each customer's line that cannot be shipped in full on its day.
// Stock goes to the lines by their dates, and to those before any demand that is only forecast.
func (r *projector) lateForCustomers(item *Case, days []timeline.Day) (actions []inventory.Action) {
	stock := item.Stock.OnHand - item.Stock.Expiring
	// there is what has come up to the day that is wanted, and enough the same up to the day on which a line is met.
	there, enough := arrivals{days: days, total: stock}, arrivals{days: days, total: stock}
	owed := 0.0
	for _, line := range item.Owed {
		due := item.Supply.Opening.NearestOpen(max(r.DayOf(line.Due), 0))
		if int(due) >= len(days) {
			break
		}
		for there.next <= due {
			there.advance()
		}
		owed += line.Quantity
		short := min(policy.Tidy(owed-there.total), line.Quantity)
		if short <= 0 {
			continue
		}
		for policy.Tidy(owed-enough.total) > 0 && int(enough.next) < len(days) {
			enough.advance()
		}
		action := inventory.Action{Kind: inventory.LateForCustomer, OrderNumber: line.Number, Quantity: line.Quantity, Short: short}
		met := "Nothing that is on order or planned will meet it."
		if policy.Tidy(owed-enough.total) <= 0 {
			action.Date = r.DateOf(enough.next - 1)
			met = "It can be met in full on " + r.DayName(enough.next-1) + "."
		}
		action.Why = fmt.Sprintf("%s, and %s will be missing. %s", r.describe(line), words.Figure(short), met)
		actions = append(actions, action)
	}
	return actions
}

// arrivals adds up what comes in, day by day. next is the first day that is not in the total.
type arrivals struct {
	days  []timeline.Day
	total float64
	next  clock.Day
}

func (a *arrivals) advance() {
	a.total += a.days[a.next].Arrived
	a.next++
}

// describe begins a sentence on a customer's line.
func (r *projector) describe(line *inventory.CustomerOrder) string {
	order := cmp.Or(line.Customer, "A customer") + " wants " + words.Units(line.Quantity)
	if line.Number != "" {
		order += " on order " + line.Number
	}
	switch due := r.DayOf(line.Due); {
	case line.Due.IsZero():
		return order + " now"
	case due < 0:
		return order + ", overdue since " + r.DayName(due)
	default:
		return order + " by " + r.DayName(due)
	}
}
