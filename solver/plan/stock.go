package plan

import (
	"fmt"
	"slices"
	"sort"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
)

// An openLine is an open order with the day on which it is expected.
type openLine struct {
	OpenOrder
	timeline.Delivery
	// due is the day for which it was promised, or would have been expected. It is known if dated.
	due            int
	dated, overdue bool
}

// remaining is what the line has yet to bring.
func (line *openLine) remaining() float64 { return line.OpenOrder.Quantity }

// takeStock returns where an item stands today, and its open orders by the day on which they are expected.
func (r *run) takeStock(item *itemTarget, demand *demandCurve) (Stock, []openLine) {
	stock := Stock{OnHand: item.OnHand.Value, Expiring: r.expiring(item, demand)}
	net := stock.net(item.Item)
	var lines []openLine
	for _, order := range item.open {
		lines = append(lines, r.expect(item.itemSupply, order))
	}
	if len(item.open) == 0 && item.OnOrder > 0 {
		lines = append(lines, r.expectUndated(item, demand, net))
	}
	slices.SortStableFunc(lines, func(a, b openLine) int { return a.Day - b.Day })
	for _, line := range lines {
		if line.CountsFrom == 0 {
			stock.OnOrder += line.remaining()
		} else {
			stock.DueLater += line.remaining()
		}
	}
	stock.OnOrder, stock.DueLater = policy.Tidy(stock.OnOrder), policy.Tidy(stock.DueLater)
	stock.Position = policy.Tidy(net + stock.OnOrder + min(item.OnOrder, 0))
	return stock, lines
}

// net returns what can be sold to new customers today. It is below 0 if more is owed than there is.
func (s *Stock) net(item *Item) float64 {
	return s.OnHand - s.Expiring - item.Backordered - item.Reserved
}

// nextArrival returns the day on which an order arrives that is placed at the first chance.
func (item *itemSupply) nextArrival() int {
	return item.arrivalDay(item.calendar.NextOrderDay(0), item.averageLeadDays)
}

// expect works out when an open order arrives, and from when it counts towards the position.
func (r *run) expect(item *itemSupply, order OpenOrder) openLine {
	line := openLine{OpenOrder: order, Delivery: timeline.Delivery{Quantity: order.Quantity}}
	switch {
	case !order.Due.IsZero():
		line.due, line.dated = r.dayOf(order.Due), true
		line.Day, line.overdue = line.due, line.due < 0
		line.CountsFrom = r.countsFrom(item, line.due)
	case !order.Ordered.IsZero():
		ordered := r.dayOf(order.Ordered)
		latest := item.arrivalDay(ordered, r.inDays(item.longestLeadTime()))
		line.due, line.dated = item.arrivalDay(ordered, item.averageLeadDays), true
		line.Day, line.overdue = line.due, latest < 0
		if line.due < 0 {
			line.Day = latest
		}
	}
	if line.overdue || !line.dated {
		line.Day = item.nextArrival()
	}
	return line
}

// expectUndated stands in for an On order that is only a total. It may hold many
// orders, and nothing says that any is late. So it is taken to arrive when it is
// needed, unless the shelf is empty already.
func (r *run) expectUndated(item *itemTarget, demand *demandCurve, net float64) openLine {
	line := r.expect(item.itemSupply, OpenOrder{Key: item.Key, Quantity: item.OnOrder})
	if lasts := demand.lasts(net); net > 0 && lasts.Known {
		// A buyer has goods come a little before the shelf is empty.
		line.Day = min(line.Day, int(0.9*lasts.Value))
	}
	return line
}

// countsFrom returns the first day on which an order that is due on a day counts towards the position.
//
// It counts if it is due within the longest lead time, or before the goods of
// the next chance to order would come. A later one does nothing for the days
// that today's order has to cover.
func (r *run) countsFrom(item *itemSupply, due int) int {
	const noise = 1e-6
	longest := item.longestLeadTime()
	return sort.Search(max(due, 0), func(day int) bool {
		day = item.calendar.NextOrderDay(day)
		return due <= item.arrivalDay(day, r.inDays(longest)) ||
			float64(due) < float64(day)+r.windowDays(item, day, longest)-noise
	})
}

// expiring returns how much of the stock on hand will expire before it can sell, if the oldest always sells first.
func (r *run) expiring(item *itemTarget, demand *demandCurve) float64 {
	// Further ahead than this, the forecast is too rough to write stock off by.
	const horizon = 366
	batches := slices.SortedStableFunc(slices.Values(item.batches), func(a, b Batch) int { return a.Expires.Compare(b.Expires) })
	var sold, expiring float64
	var first *Batch
	for i, batch := range batches {
		days := r.dayOf(batch.Expires) + 1
		if days > horizon {
			break
		}
		sellable := 0.0
		if days > 0 {
			sellable = min(item.Backordered+item.Reserved+demand.beforeDay(days)-sold, batch.Quantity)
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
		item.report(Problem{
			Severity: Warning, Code: "stock-will-expire", Place: first.Place,
			Cause: fmt.Sprintf("%s will expire before they can sell, the first on %s. They were not counted as stock.",
				units(expiring), r.dayName(r.dayOf(first.Expires))),
			Fix: "Sell them off or send them back while there is time.",
		})
	}
	return expiring
}
