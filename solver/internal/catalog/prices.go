package catalog

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// A PriceList holds what an item costs from its supplier, today and after each coming change.
type PriceList []datedPrices

type datedPrices struct {
	from   clock.Day
	prices *policy.Prices
}

// On returns the prices of a day, or nil. Prices that end with nothing to follow them are taken to go on.
func (l PriceList) On(day clock.Day) *policy.Prices {
	for i := len(l) - 1; i >= 0; i-- {
		if l[i].from <= day {
			return l[i].prices
		}
	}
	return nil
}

// ValueOn returns what a line costs on a day, in our money: at the supplier's price, or else at Unit cost.
func (item *Item) ValueOn(day clock.Day, quantity float64) inventory.Number {
	switch prices := item.Prices.On(day); {
	case prices == nil:
		return item.UnitCost.Times(quantity)
	case prices.Rate == 0:
		return inventory.Number{}
	default:
		return inventory.Known(policy.Tidy(prices.Amount(quantity) * prices.Rate))
	}
}

// A pricer gives each item the prices of its own supplier.
type pricer struct {
	*lister
	// byItem holds every supplier's prices, by the item's folded code.
	byItem map[string][]*inventory.Price
	// checked holds the items, by their folded codes and suppliers, whose prices have been checked at some location.
	checked map[[2]string]bool
	// compared holds, for each supplier, how its prices compare with the Unit costs.
	compared map[*Supplier][]comparison
}

// price gives the items their prices, and the suppliers their currencies and rates.
func (r *lister) price(items []*Item, suppliers []*Supplier) {
	p := &pricer{lister: r, byItem: map[string][]*inventory.Price{}, checked: map[[2]string]bool{}, compared: map[*Supplier][]comparison{}}
	for i := range r.in.Prices {
		price := &r.in.Prices[i]
		code := inventory.FoldName(price.Item)
		p.byItem[code] = append(p.byItem[code], price)
	}
	own := make([][]*inventory.Price, len(items))
	for i, item := range items {
		if len(p.byItem) > 0 && !item.Discontinued && item.Sourcing == inventory.Bought {
			own[i] = p.ownPrices(item)
		}
	}
	p.settleCurrencies(items, own, suppliers)
	for i, item := range items {
		if len(own[i]) > 0 {
			p.listPrices(item, own[i])
		}
	}
	for _, supplier := range suppliers {
		p.warnOfFarPrices(supplier)
	}
	for _, item := range items {
		if len(item.Prices) > 0 {
			passOnCost(item, items)
		}
	}
}

// passOnCost gives an item's Unit cost to the branches that draw the same item from it and have none.
func passOnCost(source *Item, items []*Item) {
	for _, link := range source.Users {
		if branch := items[link.Other]; !branch.UnitCost.Known && source.UnitCost.Known && branch.Folded().Item == source.Folded().Item {
			branch.edit().UnitCost = source.UnitCost
			passOnCost(branch, items)
		}
	}
}

// ownPrices returns an item's prices from its own supplier, and those that name none.
func (p *pricer) ownPrices(item *Item) []*inventory.Price {
	all := p.byItem[inventory.FoldName(item.Key.Item)]
	own := slices.DeleteFunc(slices.Clone(all), func(price *inventory.Price) bool {
		return price.Supplier != "" && price.Supplier != item.Supplier.Name && inventory.FoldName(price.Supplier) != item.Supplier.Folded
	})
	if len(own) == 0 && len(all) > 0 {
		p.noteOthersPrices(item, all[0])
	}
	return own
}

// listPrices sets an item's PriceList. An item with no Unit cost takes its price for the least quantity as that.
func (p *pricer) listPrices(item *Item, prices []*inventory.Price) {
	prices = p.inSuppliersCurrency(item, prices)
	if len(prices) == 0 {
		return
	}
	// Of two prices for one quantity, the newer counts, and then the one that names the supplier.
	slices.SortStableFunc(prices, func(a, b *inventory.Price) int {
		return cmp.Or(cmp.Compare(a.FromQuantity, b.FromQuantity), b.ValidFrom.Compare(a.ValidFrom),
			cmp.Compare(min(len(b.Supplier), 1), min(len(a.Supplier), 1)), cmp.Compare(a.Price, b.Price))
	})
	today := p.validOn(prices, 0)
	p.check(item, prices, today)
	if rate := item.Supplier.Rate; !item.UnitCost.Known && rate.Known && len(today) > 0 {
		item.edit().UnitCost = inventory.Known(policy.Tidy(today[0].Price * rate.Value))
	}
	for _, day := range p.changes(prices) {
		if valid := p.validOn(prices, day); len(valid) > 0 {
			item.Prices = append(item.Prices, datedPrices{day, breaksOf(item, valid)})
		}
	}
}

// changes returns today, and each coming day on which a price starts or has ended.
func (p *pricer) changes(prices []*inventory.Price) []clock.Day {
	days := []clock.Day{0}
	for _, price := range prices {
		if !price.ValidFrom.IsZero() {
			days = append(days, max(p.DayOf(price.ValidFrom), 0))
		}
		if !price.ValidTo.IsZero() {
			days = append(days, max(p.DayOf(price.ValidTo)+1, 0))
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func (p *pricer) isValid(price *inventory.Price, day clock.Day) bool {
	return (price.ValidFrom.IsZero() || p.DayOf(price.ValidFrom) <= day) && (price.ValidTo.IsZero() || day <= p.DayOf(price.ValidTo))
}

// validOn returns the first of the sorted prices for each quantity that holds on a day.
func (p *pricer) validOn(prices []*inventory.Price, day clock.Day) []*inventory.Price {
	valid := slices.DeleteFunc(slices.Clone(prices), func(price *inventory.Price) bool { return !p.isValid(price, day) })
	return slices.CompactFunc(valid, func(a, b *inventory.Price) bool { return a.FromQuantity == b.FromQuantity })
}

// breaksOf turns one day's prices into breaks. A line that is too small for any of them is valued at Unit cost.
func breaksOf(item *Item, valid []*inventory.Price) *policy.Prices {
	prices := &policy.Prices{Rate: item.Supplier.Rate.Value, Breaks: make([]policy.Break, 0, len(valid))}
	if first := valid[0]; first.FromQuantity > item.Sizes().Orderable(item.Sizes().Step()) {
		estimate := first.Price
		if item.UnitCost.Known && prices.Rate > 0 {
			estimate = max(item.UnitCost.Value/prices.Rate, estimate)
		}
		prices.Breaks = append(prices.Breaks, policy.Break{Price: estimate, Estimate: true})
	}
	for _, price := range valid {
		prices.Breaks = append(prices.Breaks, policy.Break{From: price.FromQuantity, Price: price.Price})
	}
	prices.Breaks[0].From = 0
	return prices
}
