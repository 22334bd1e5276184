package erp

import (
	"cmp"
	"slices"
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
)

// A draft is the purchase order that a line is on.
type draft struct {
	*inventory.PurchaseOrder
	terms *plan.Supplier
}

// draftsOf returns each line's.
func draftsOf(result *plan.Result) map[*plan.ItemPlan]draft {
	drafts := map[*plan.ItemPlan]draft{}
	for i := range result.BySupplier {
		supplier := &result.BySupplier[i]
		for j := range supplier.Orders {
			for _, p := range supplier.Orders[j].Lines {
				drafts[p] = draft{&supplier.Orders[j], &supplier.Terms}
			}
		}
	}
	return drafts
}

// currency returns the code of the currency that an order is priced in, if that is the supplier's. Otherwise it is empty.
func (d draft) currency() string {
	if d.PurchaseOrder == nil || d.Unpriced == len(d.Lines) && !d.terms.Rate.Known {
		return ""
	}
	return strings.ToUpper(d.terms.Currency)
}

// priceOf returns a line's price in its order's currency: the supplier's, or else Unit cost.
func (u *uploader) priceOf(p *plan.ItemPlan) plan.Number {
	switch d := u.drafts[p]; {
	case p.Order.Price.Known:
		return p.Order.Price
	case d.currency() == "":
		return p.UnitCost
	case d.terms.Rate.Known:
		return p.UnitCost.Times(1 / d.terms.Rate.Value)
	}
	return plan.Number{}
}

// odooCurrency returns the currency of a line's order, or "" if it is our own and has no name.
func (u *uploader) odooCurrency(l purchaseLine) string {
	return cmp.Or(u.drafts[l.ItemPlan].currency(), strings.ToUpper(u.Input.Company.Currency))
}

// foreign returns the suppliers, once each, whose orders are in another currency than ours.
func (u *uploader) foreign(lines []purchaseLine) (suppliers []string) {
	for _, l := range lines {
		if currency := u.drafts[l.ItemPlan].currency(); l.opens && currency != "" && !strings.EqualFold(currency, u.Input.Company.Currency) {
			suppliers = append(suppliers, l.Supplier)
		}
	}
	return slices.Compact(suppliers)
}

// namesOdooCurrencies reports whether the drafts need the column currency_id, and can have it.
// Odoo refuses a blank there, and knows a currency by its three letters.
func (u *uploader) namesOdooCurrencies(lines []purchaseLine) bool {
	return len(u.foreign(lines)) > 0 && !slices.ContainsFunc(lines, func(l purchaseLine) bool {
		code := u.odooCurrency(l)
		return len(code) != len("USD") || strings.Trim(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != ""
	})
}

// checkOdooPrices says where the drafts' prices come from. Odoo's import does not price a line as its form does.
func (c *checker) checkOdooPrices() {
	lines := c.purchaseLines()
	var unpriced []string
	for _, l := range lines {
		if !c.priceOf(l.ItemPlan).Known {
			unpriced = append(unpriced, l.String())
		}
	}
	source := "at your Unit cost"
	if c.Priced {
		source = "from Prices, or else at your Unit cost"
	}
	if len(lines) > 0 {
		c.note("erp-order-terms",
			"Odoo's import does not look up a vendor's price for the quantity and unit ordered, so the drafts are "+
				"priced "+source+". It also leaves their payment terms and fiscal position blank.",
			"Set those two on each draft before you confirm it. "+
				"Correct any price that is not the agreed one, in the vendor's currency.")
	}
	if foreign := c.foreign(lines); len(foreign) > 0 && !c.namesOdooCurrencies(lines) {
		c.log.Add(plan.Problem{
			Severity: plan.Warning, Code: "erp-order-currency",
			Cause: "The prices of " + firstFew(foreign) + " are in another currency, and the file cannot say which. Odoo may take them as your own.",
			Fix:   "Give each Currency as its code, such as USD, and name your own as Currency on Parameters.",
		})
	}
	if len(unpriced) == 0 {
		return
	}
	outcome := "Their price in Odoo's drafts is 0."
	if len(unpriced) == len(lines) {
		outcome = "Odoo then takes the vendor's price for the least quantity, which may be the price of a whole pack."
	}
	c.log.Add(plan.Problem{
		Severity: plan.Warning, Code: "erp-order-unpriced",
		Cause: "There is no Unit cost for the orders of " + firstFew(unpriced) + ". " + outcome,
		Fix:   "Give their Unit cost on Items, or type each price in the draft before you confirm it.",
	})
}

// checkRequisitionPrices is for a plan with Prices, whose lines all get a price. A package cannot leave one line's as it is.
func (c *checker) checkRequisitionPrices() {
	if !c.Priced || len(c.Orders) == 0 {
		return
	}
	c.note("erp-order-terms", "The requisition lines have their prices as Direct Unit Cost, and the order's number as Description 2.",
		"If you imported "+packageSetupFile+" before the plan had Prices, import it again.")
	var unlisted []string
	for _, p := range c.Orders {
		if !p.Order.Price.Known {
			unlisted = append(unlisted, p.String())
		}
	}
	if len(unlisted) > 0 {
		c.log.Add(plan.Problem{
			Severity: plan.Warning, Code: "erp-order-unpriced",
			Cause: "Prices has none for the orders of " + firstFew(unlisted) + ". Their Direct Unit Cost is your Unit cost, or 0 without one.",
			Fix:   "Add their prices, or correct each line before you carry it out.",
		})
	}
}
