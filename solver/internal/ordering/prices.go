package ordering

import (
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/policy"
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
