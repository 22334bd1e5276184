package ordering

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// An OpenLine is an open order with the day on which it is expected.
type OpenLine struct {
	inventory.OpenOrder
	// Day is when it is expected. From CountsFrom on it is near enough to count towards the position.
	Day, CountsFrom clock.Day
	// Promised is the day for which it was promised, or would have been expected. It is known if Dated.
	Promised       clock.Day
	Dated, Overdue bool
}

// takeStock returns where an item stands today, and its open orders by the day on which they are expected.
func (r *buyer) takeStock(item *Case, curve *demand.Curve) (inventory.Stock, []OpenLine) {
	stock := inventory.Stock{OnHand: item.OnHand.Value, Expiring: r.expiring(item, curve)}
	net := stock.Free(item.Item.Item)
	var lines []OpenLine
	for _, order := range item.Open {
		lines = append(lines, r.expect(item, order))
	}
	if len(item.Open) == 0 && item.OnOrder > 0 {
		lines = append(lines, r.expectUndated(item, curve, net))
	}
	slices.SortStableFunc(lines, func(a, b OpenLine) int { return cmp.Compare(a.Day, b.Day) })
	for _, line := range lines {
		if line.CountsFrom == 0 {
			stock.OnOrder += line.Quantity
		} else {
			stock.DueLater += line.Quantity
		}
	}
	stock.OnOrder, stock.DueLater = policy.Tidy(stock.OnOrder), policy.Tidy(stock.DueLater)
	stock.Position = policy.Tidy(net + stock.OnOrder + min(item.OnOrder, 0))
	return stock, lines
}

// expect works out when an open order arrives, and from when it counts towards the position.
func (r *buyer) expect(item *Case, order inventory.OpenOrder) OpenLine {
	line := OpenLine{OpenOrder: order}
	switch {
	case !order.Due.IsZero():
		line.Promised, line.Dated = r.DayOf(order.Due), true
		line.Day, line.Overdue = line.Promised, line.Promised < 0
		line.CountsFrom = r.countsFrom(item, line.Promised)
	case !order.Ordered.IsZero():
		ordered := r.DayOf(order.Ordered)
		latest := item.Supply.Arrival(ordered, r.InDays(item.Supply.Longest()))
		line.Promised, line.Dated = item.Supply.Arrival(ordered, item.Supply.Average), true
		line.Day, line.Overdue = line.Promised, latest < 0
		if line.Promised < 0 {
			line.Day = latest
		}
	}
	if line.Overdue || !line.Dated {
		line.Day = item.Supply.NextArrival()
	}
	return line
}

// expectUndated stands in for an On order that is only a total. It may hold many
// orders, and nothing says that any is late. So it is taken to arrive when it is
// needed, unless the shelf is empty already.
func (r *buyer) expectUndated(item *Case, curve *demand.Curve, net float64) OpenLine {
	line := r.expect(item, inventory.OpenOrder{Key: item.Key, Quantity: item.OnOrder})
	if lasts := curve.Lasts(net); net > 0 && lasts.Known {
		// A buyer has goods come a little before the shelf is empty.
		line.Day = min(line.Day, clock.Day(0.9*lasts.Value))
	}
	return line
}

// countsFrom returns the first day on which an order that is due on a day counts towards the position.
//
// It counts if it is due within the longest lead time, or before the goods of
// the next chance to order would come. A later one does nothing for the days
// that today's order has to cover.
func (r *buyer) countsFrom(item *Case, due clock.Day) clock.Day {
	const noise = 1e-6
	longest := item.Supply.Longest()
	return clock.Day(sort.Search(int(max(due, 0)), func(from int) bool {
		day := item.Supply.Calendar.NextOrderDay(clock.Day(from))
		return due <= item.Supply.Arrival(day, r.InDays(longest)) ||
			clock.Days(due) < clock.Days(day)+item.Supply.Window(day, longest)-noise
	}))
}

// expiring returns how much of the stock on hand will expire before it can sell, if the oldest always sells first.
func (r *buyer) expiring(item *Case, curve *demand.Curve) float64 {
	// Further ahead than this, the forecast is too rough to write stock off by.
	const horizon = 366
	batches := slices.SortedStableFunc(slices.Values(item.Batches), func(a, b inventory.Batch) int { return a.Expires.Compare(b.Expires) })
	var sold, expiring float64
	var first *inventory.Batch
	for i, batch := range batches {
		days := r.DayOf(batch.Expires) + 1
		if days > horizon {
			break
		}
		sellable := 0.0
		if days > 0 {
			sellable = min(item.Backordered+item.Reserved+curve.Before(days)-sold, batch.Quantity)
		}
		sold += sellable
		expiring += batch.Quantity - sellable
		if first == nil && sellable < batch.Quantity {
			first = &batches[i]
		}
	}
	whole := policy.Sizes{Decimals: item.Settings.Decimals}
	expiring = whole.RoundDown(min(expiring, max(item.OnHand.Value, 0)))
	if expiring > 0 {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "stock-will-expire", Place: first.Place,
			Cause: fmt.Sprintf("%s will expire before they can sell, the first on %s. They were not counted as stock.",
				words.Units(expiring), r.DayName(r.DayOf(first.Expires))),
			Fix: "Sell them off or send them back while there is time.",
		})
	}
	return expiring
}
