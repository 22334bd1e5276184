package ordering

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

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
		} else if !line.GivenUp() {
			stock.DueLater += line.Quantity
		}
	}
	stock.OnOrder, stock.DueLater = policy.Tidy(stock.OnOrder), policy.Tidy(stock.DueLater)
	stock.Position = policy.Tidy(net + stock.OnOrder + min(item.OnOrder, 0))
	return stock, lines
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
