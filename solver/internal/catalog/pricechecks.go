package catalog

import (
	"fmt"
	"math"

	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A comparison sets an item's price for the least quantity beside its Unit cost.
type comparison struct {
	item  *Item
	price *inventory.Price
}

// distance returns the logarithm of the factor between the price, at a rate, and the Unit cost.
func (c comparison) distance(rate float64) float64 {
	return math.Abs(math.Log(c.price.Price * rate / c.item.UnitCost.Value))
}

// farFactor is how far a price may be from Unit cost. Freight and duty seldom double a price.
const farFactor = 2

func (p *pricer) noteOthersPrices(item *Item, other *inventory.Price) {
	cause := fmt.Sprintf("The item has a price from %s, but none from its own supplier, %s.", other.Supplier, item.Supplier.Name)
	if item.Supplier.Name == "" {
		cause = fmt.Sprintf("The item has a price from %s, but no Supplier of its own. So the price was not used.", other.Supplier)
	}
	p.run.Report(item, inventory.Problem{
		Severity: inventory.Note, Code: "price-of-other-supplier", Place: other.Place, Cause: cause,
		Fix: "To buy at that price, give the item that Supplier on Items, spelt the same.",
	})
}

// check looks for slips in an item's sorted prices, of which those of today hold now.
func (p *pricer) check(item *Item, prices, today []*inventory.Price) {
	key := [2]string{inventory.FoldName(item.Key.Item), item.Supplier.Folded}
	if p.checked[key] {
		return
	}
	p.checked[key] = true
	warn := func(code inventory.Code, price *inventory.Price, cause, fix string) {
		p.run.Report(item, inventory.Problem{Severity: inventory.Warning, Code: code, Place: price.Place, Cause: cause, Fix: fix})
	}
	if len(today) == 0 {
		warn("no-price-today", prices[0], "None of the item's prices is valid today, so its order has no price.",
			"Add today's price, or change Valid from or Valid to.")
		return
	}
	for i, price := range prices[1:] {
		before := prices[i]
		if price.FromQuantity == before.FromQuantity && price.ValidFrom.Equal(before.ValidFrom) && price.Price != before.Price &&
			(price.Supplier == "") == (before.Supplier == "") && p.isValid(price, 0) && p.isValid(before, 0) {
			warn("two-prices", price, fmt.Sprintf("The item has two prices for the same quantity, %s and %s. The lower was used.",
				words.Price(before.Price), words.Price(price.Price)), "Delete one, or give each its From quantity or its dates.")
			break
		}
	}
	for i, price := range today[1:] {
		// Discounts are seldom this deep, and such a break would be taken at once.
		const deepest = 3
		if before := today[i]; price.Price > before.Price || price.Price < before.Price/deepest {
			warn("odd-price-break", price, fmt.Sprintf("From %s the price goes from %s to %s, which is no usual discount. It was used as typed.",
				words.Units(price.FromQuantity), words.Price(before.Price), words.Price(price.Price)),
				"Check for a slip. Each price is for one unit, and not for the whole quantity.")
		}
	}
	if item.UnitCost.Value > 0 && item.Supplier.Rate.Known {
		p.compared[item.Supplier] = append(p.compared[item.Supplier], comparison{item, today[0]})
	}
}

// warnOfFarPrices warns once of a rate that looks inverted, or else of each price that is far from Unit cost.
func (p *pricer) warnOfFarPrices(supplier *Supplier) {
	compared, rate := p.compared[supplier], supplier.Rate.Value
	inverted := 0
	for _, c := range compared {
		// A landed cost is often a quarter above the price. That alone must not make a rate look wrong.
		landed, above := math.Log(1.3), c.price.Price*rate > 1.1*c.item.UnitCost.Value
		if c.distance(1/rate) < c.distance(rate)/2 && (above || c.distance(rate) > landed) {
			inverted++
		}
	}
	if 2*inverted > len(compared) {
		p.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "rate-inverted", Place: supplier.Place,
			Cause: fmt.Sprintf("The Rate of %s looks inverted. At %s its prices are far from your Unit costs, and at %s they are close. It was used as typed.",
				supplier.Name, words.Price(rate), words.Price(1/rate)),
			Fix: "Rate is your money for one of theirs. If one of theirs costs you 0.80, type 0.80 and not 1.25.",
		})
		return
	}
	for _, c := range compared {
		if c.distance(rate) <= math.Log(farFactor) {
			continue
		}
		fix := "Check both figures, and the supplier's Currency and Rate."
		if pack := c.item.Settings.PackSize; pack > 1 && c.distance(rate/pack) < c.distance(rate) {
			fix = "If the price is for a pack, add a column Unit to Prices and type pack in it."
		}
		p.run.Report(c.item, inventory.Problem{
			Severity: inventory.Warning, Code: "price-far-from-cost", Place: c.price.Place,
			Cause: fmt.Sprintf("The price comes to %s for one unit, which is far from the Unit cost of %s. It was used as it is.",
				words.Price(c.price.Price*rate), words.Price(c.item.UnitCost.Value)),
			Fix: fix,
		})
	}
}
