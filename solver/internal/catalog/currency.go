package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

func sameCurrency(a, b string) bool { return a == b || inventory.FoldName(a) == inventory.FoldName(b) }

// settleCurrencies gives each supplier its Currency, and a Rate that is unknown only if nothing says what it is.
// Own holds the prices of each item.
func (p *pricer) settleCurrencies(items []*Item, own [][]*inventory.Price, suppliers []*Supplier) {
	priced := map[*Supplier]*inventory.Price{}
	typed := slices.ContainsFunc(suppliers, func(s *Supplier) bool { return s.Currency != "" })
	for i, item := range items {
		for _, price := range own[i] {
			priced[item.Supplier] = cmp.Or(priced[item.Supplier], price)
			item.Supplier.Currency = cmp.Or(item.Supplier.Currency, price.Currency)
		}
	}
	ours := p.in.Company.Currency
	if ours == "" && !typed {
		ours = p.soleCurrency(suppliers)
	}
	for _, supplier := range suppliers {
		switch {
		case supplier.Currency == "":
			supplier.Rate = inventory.Known(supplier.Rate.Or(1))
		case sameCurrency(supplier.Currency, ours):
			p.warnOfOwnRate(supplier)
			supplier.Rate = inventory.Known(1)
		case !supplier.Rate.Known:
			supplier.Rate = p.sharedRate(supplier.Currency)
		}
		if first := priced[supplier]; first != nil && !supplier.Rate.Known {
			p.run.Log(inventory.Problem{
				Severity: inventory.Error, Code: "no-rate", Place: cmp.Or(supplier.Place, first.Place),
				Cause: fmt.Sprintf("%s has its prices in %s, which has no Rate. Its order is right, but it is missing from every total in your money.",
					cmp.Or(supplier.Name, first.Item), supplier.Currency),
				Fix: "Give the supplier a Rate on Suppliers: your money for one of theirs. If it is your own currency, name it as Currency on Parameters.",
			})
		}
	}
}

// soleCurrency returns the currency of a price list that has only one, as an ERP exports it for a firm that buys at home.
func (p *pricer) soleCurrency(suppliers []*Supplier) string {
	var first *inventory.Price
	for i := range p.in.Prices {
		price := &p.in.Prices[i]
		if price.Currency == "" {
			return ""
		}
		if first = cmp.Or(first, price); !sameCurrency(price.Currency, first.Currency) {
			return ""
		}
	}
	if first == nil || slices.ContainsFunc(suppliers, func(s *Supplier) bool { return s.Rate.Known }) {
		return ""
	}
	p.run.Log(inventory.Problem{
		Severity: inventory.Warning, Code: "currency-assumed", Place: inventory.Place{Sheet: first.Place.Sheet},
		Cause: fmt.Sprintf("Every price is in %s, so that was taken to be your own currency.", first.Currency),
		Fix:   "Name your own currency as Currency on Parameters.",
	})
	return first.Currency
}

// sharedRate returns the rate that other suppliers have for a currency, if they agree on one.
func (p *pricer) sharedRate(currency string) (rate inventory.Number) {
	for _, other := range p.in.Suppliers {
		if other.Rate.Known && sameCurrency(other.Currency, currency) {
			if rate.Known && rate != other.Rate {
				return inventory.Number{}
			}
			rate = other.Rate
		}
	}
	return rate
}

func (p *pricer) warnOfOwnRate(supplier *Supplier) {
	if supplier.Rate.Or(1) != 1 {
		p.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "rate-of-own-currency", Place: supplier.Place,
			Cause: fmt.Sprintf("%s has a Rate of %s, but %s is your own currency. The Rate was not used.",
				supplier.Name, words.Price(supplier.Rate.Value), supplier.Currency),
			Fix: "Clear the Rate, or correct the Currency.",
		})
	}
}

// inSuppliersCurrency leaves out the prices that name another currency, since one order has only one.
func (p *pricer) inSuppliersCurrency(item *Item, prices []*inventory.Price) []*inventory.Price {
	return slices.DeleteFunc(prices, func(price *inventory.Price) bool {
		if price.Currency == "" || sameCurrency(price.Currency, item.Supplier.Currency) {
			return false
		}
		p.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "price-in-other-currency", Place: price.Place,
			Cause: fmt.Sprintf("The price is in %s, but the supplier's orders are in %s. It was not used.", price.Currency, item.Supplier.Currency),
			Fix:   "Give all of a supplier's prices in the Currency that it has on Suppliers.",
		})
		return true
	})
}
