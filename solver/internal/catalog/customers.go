package catalog

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// shareOutCustomerOrders lets the customers' orders take the place of each item's Reserved and Backordered.
// What is overdue or has no date is owed now, and becomes Backordered. The rest is demand on its day.
func (r *lister) shareOutCustomerOrders(items []*Item, byKey map[inventory.Key]*Item) {
	if len(r.in.CustomerOrders) == 0 {
		return
	}
	for i := range r.in.CustomerOrders {
		order := &r.in.CustomerOrders[i]
		switch item := byKey[order.Folded()]; {
		case item == nil:
			r.run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: "customer-order-unknown-item", Place: order.Place,
				Cause: fmt.Sprintf("%s is not in the plan, so nothing is bought for this customer's order.", order.Key),
				Fix:   "Correct the item's code and location, or add it to Items.",
			})
		case order.Quantity > 0:
			item.Owed = append(item.Owed, order)
		}
	}
	var first inventory.Problem
	differing := 0
	for _, item := range items {
		var total, now float64
		for _, order := range item.Owed {
			if total += order.Quantity; order.Due.Before(r.Calendar.AsOf) {
				now += order.Quantity
			}
		}
		stated := policy.Tidy(item.Reserved + item.Backordered)
		if stated != 0 && stated != policy.Tidy(total) {
			if differing++; differing == 1 {
				first.Place = item.Place
				first.Cause = fmt.Sprintf("%s has %s Reserved or Backordered, but its lines on Customer orders come to %s. Those were used.",
					item.Key, words.Figure(stated), words.Figure(total))
			}
		}
		if item.Reserved != 0 || item.Backordered != now {
			own := item.edit()
			own.Reserved, own.Backordered = 0, policy.Tidy(now)
		}
	}
	if differing > 1 {
		first.Cause += fmt.Sprintf(" The two differ for %d items in all.", differing)
	}
	if differing > 0 {
		first.Severity, first.Code = inventory.Warning, "customer-orders-differ"
		first.Fix = "List all that customers are owed on Customer orders, and make both exports at the same time."
		r.run.Log(first)
	}
}

// settleOwed is called once an item has taken over the lines of those that it replaces.
func (r *lister) settleOwed(item *Item) {
	slices.SortStableFunc(item.Owed, func(a, b *inventory.CustomerOrder) int { return a.Due.Compare(b.Due) })
	if len(item.Owed) > 0 && item.Demand == nil && item.Sales == nil && item.Like == "" {
		item.edit().Demand = r.noDemand("Customer orders alone")
	}
}
