package ordering

import (
	"fmt"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// priceOf returns what the supplier asks for each unit of a line today, in its own currency.
func priceOf(item *catalog.Item, quantity float64) inventory.Number {
	prices := item.Prices.On(0)
	if prices == nil || prices.At(quantity).Estimate {
		return inventory.Number{}
	}
	return inventory.Known(prices.At(quantity).Price)
}

// noteEstimate is for a line that is smaller than any on the price list.
func (r *buyer) noteEstimate(item *Case, prices *policy.Prices) {
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Note, Code: "order-below-prices", Place: item.Place,
		Cause: fmt.Sprintf("The item's prices start at %s, so its smaller order has none. It was valued at %s a unit.",
			words.Units(prices.Breaks[1].From), words.Price(prices.Breaks[0].Price)),
		Fix: "Add a price with no From quantity. If the supplier sells no less, give the item that Min order.",
	})
}

// addedForBreak returns how much of a line is there only to reach a lower price.
func addedForBreak(item *Case, rule policy.Rule, stock policy.Stock, quantity float64) float64 {
	prices := rule.Prices
	if !prices.HasBreaks() {
		return 0
	}
	rule.Prices, rule.Lot = nil, item.Target.PlainLot
	if plain := rule.Order(stock).Quantity; plain > 0 && prices.At(quantity).Price < prices.At(plain).Price {
		return max(policy.Tidy(quantity-plain), 0)
	}
	return 0
}

// nextBreak returns the nearest larger line with a lower price, or nil.
func nextBreak(rule *policy.Rule, position, quantity float64) *inventory.PriceBreak {
	if !rule.Prices.HasBreaks() {
		return nil
	}
	prices := rule.Prices
	for _, b := range prices.Breaks {
		raised := rule.Orderable(b.From)
		price, now := prices.At(raised).Price, prices.At(quantity).Price
		if raised <= quantity || price >= now {
			continue
		}
		next := &inventory.PriceBreak{
			Quantity: raised, Price: price,
			Saving: policy.Tidy((now - price) * raised), Extra: policy.Tidy(prices.Amount(raised) - prices.Amount(quantity)),
		}
		if rule.WeighsCosts() {
			next.YearlySaving = inventory.Known(rule.YearlyCost(quantity) - rule.YearlyCost(raised))
		}
		if most, limit := rule.RoomForBreak(position); raised > most {
			next.Passes = inventory.Limit(limit)
		}
		return next
	}
	return nil
}
