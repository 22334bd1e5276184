package erp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/words"
)

func (c *checker) checkOdooRules() {
	shared, packs := c.sharedRuleIDs(), map[string]bool{}
	for l := range c.Lines(facts.One) {
		if shared[l.ExternalID] {
			c.warn(l.ItemPlan, "erp-rule-id-shared",
				fmt.Sprintf("The rule id %s belongs to more than one item or location, so it was not used. "+
					"Odoo will refuse the row if it already has a rule for it.", l.ExternalID),
				"Give each item and location its own row on Items, with the id of its own reordering rule.")
		}
		if name := odooPackUnit(l); name != l.PackUnit && c.odooHasPackUnits() {
			packs[name] = true
		}
	}
	if len(packs) > 0 {
		names := strings.Join(slices.Sorted(maps.Keys(packs)), ", ")
		c.note("erp-pack-units",
			"Odoo needs these units for the packs: "+words.Shortened(names, 500)+".",
			"Create those that it lacks, or give Odoo's own name for each pack in a column Pack unit on Items.")
	}
	if c.setsOdooTrigger() && c.Input.ERPOptions.OdooTrigger == plan.KeepTrigger {
		c.log.Add(plan.Problem{
			Severity: plan.Warning, Code: "erp-trigger-assumed",
			Cause: "The upload sets the rules of discontinued items to manual, so that Odoo never orders them. " +
				"It must then set all other rules too, and makes them automatic.",
			Fix: "Set Odoo trigger on Parameters to auto, or to manual if Odoo should not order by itself.",
		})
	}
}

func (c *checker) checkOdooOrders() {
	elsewhere := ""
	for _, p := range c.Orders {
		if p.Order.Quantity > 0 && p.Supplier == "" {
			c.warn(p, "erp-order-without-supplier",
				fmt.Sprintf("%s has no supplier, so its order is not among the purchase orders for Odoo.", p.Key),
				"Give its Supplier on Items, as Odoo names it.")
		}
	}
	for _, l := range c.purchaseLines() {
		if location := c.key(l.ItemPlan).Location; !strings.EqualFold(location, odooStockLocation) {
			elsewhere = cmp.Or(elsewhere, location)
		}
	}
	if elsewhere != "" {
		c.note("erp-deliver-to",
			"Some purchase orders are for "+elsewhere+", but Odoo sends imported ones to its first warehouse.",
			"Check Deliver To on each order before you confirm it. The order's Source names the location.")
	}
}

func (c *checker) checkOdooVersion() {
	if c.Input.ERPOptions.OdooVersion == 0 {
		c.note("erp-version-assumed",
			"The files for Odoo are laid out for version 18 or older. Odoo 19 and later refuse them.",
			"Set Odoo version on Parameters to the version that you have.")
	}
}

// checkOdooLocations finds the names of warehouses, which Odoo's exports of sales have in place of locations.
func (c *checker) checkOdooLocations() {
	if c.warehouse != "" {
		c.note("erp-location-replaced",
			fmt.Sprintf("The files for Odoo name the ERP location %s in place of %s.",
				c.options().Location, c.warehouse),
			"If the stock is kept elsewhere, change ERP location on Parameters.")
	}
	var refused []string
	seen := map[string]bool{}
	for l := range c.Lines(facts.One) {
		if name := c.key(l.ItemPlan).Location; !isOdooLocation(name) && !seen[name] {
			refused, seen[name] = append(refused, name), true
		}
	}
	if len(refused) > 0 {
		c.log.Add(plan.Problem{
			Severity: plan.Warning, Code: "erp-not-a-location",
			Cause: "Odoo will refuse " + odooRulesFile + " over " + firstFew(refused) + ". " +
				"It needs the full name of a location, such as WH/Stock, and not the name of a warehouse.",
			Fix: "If the plan has one location, set ERP location on Parameters to its full name. " +
				"If it has several, use their full names in every table of the plan.",
		})
	}
}

// checkOdooRefusals names the rows that are likely to be refused, since one such row undoes the whole import.
func (c *checker) checkOdooRefusals() {
	var stopped, owed []string
	for l := range c.Lines(facts.One) {
		if l.Ended {
			stopped = append(stopped, l.String())
		}
		if l.Stock.Position < 0 && l.ExternalID == "" {
			owed = append(owed, l.String())
		}
	}
	cause := "If Odoo refuses one row of a file, it imports none. It refuses a product that is archived"
	if len(stopped) > 0 {
		cause += ", which the discontinued " + firstFew(stopped) + " may be"
	}
	c.note("erp-refused-rows", cause+".",
		"Choose Test first. Delete the rows that it refuses from a copy of the file, and import the copy. "+
			"Take archived products out of the plan, or it will refuse them every day.")
	if len(owed) > 0 {
		c.note("erp-backorder-rule",
			"Customers are owed "+firstFew(owed)+". For such a product with no rule, Odoo makes one of its own "+
				"when Replenishment is opened. It then refuses ours, and the whole file with it.",
			"In Replenishment, delete those products' lines that have a Min and a Max of 0. "+
				"Then import, without leaving the page.")
	}
}

// firstFew gives "A, B, C and 9 more".
func firstFew(names []string) string {
	const most = 3
	var shown []string
	for _, name := range words.First(names, most) {
		shown = append(shown, words.Shortened(name, 60))
	}
	if len(names) > most {
		shown = append(shown, words.Whole(float64(len(names)-most))+" more")
	}
	return words.Listed(shown)
}
