package input

import (
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/table"
)

// giveLeadTimes takes the first source that has some, the most particular first.
func (a *assembler) giveLeadTimes(d draft) bool {
	scenarios, receipts := a.scenarios, a.receipts
	ofSupplier := func(name string) bool {
		return name != "" && scenarios.give(d, scenarios.suppliers.find(plan.Key{Item: name, Location: d.Location}.Folded()), "Scenarios of "+name)
	}
	fromSupplier := func(name string) bool { return name != "" && receipts.give(d, receipts.suppliers, name, " by "+name) }
	if scenarios.give(d, scenarios.ownRows(d), "Scenarios") || ofSupplier(d.Supplier) ||
		d.Item.Item != anyItem && receipts.give(d, receipts.sheet, d.Item.Item, " of the item") || fromSupplier(d.Supplier) {
		return true
	}
	a.warnOfMisspeltSupplier(d)
	a.supplierUnmatched = a.supplierUnmatched || d.Supplier != ""
	a.receiptsUnmatched = a.receiptsUnmatched || receipts.find(d.folded) == nil && receipts.suppliers.find(plan.Key{Item: d.Supplier}.Folded()) == nil
	if typed := d.TypedLeadTime; typed.Known {
		d.LeadTimes = &plan.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: typed.Value, Probability: 1}}, Source: "Lead time on Items", Place: d.Place}
		return true
	}
	if scenarios.give(d, scenarios.find(plan.Key{Item: anyItem, Location: d.folded.Location}), "Scenarios, the rows for every item") ||
		receipts.give(d, receipts.sheet, anyItem, "") {
		return true
	}
	last := receipts.lastSupplier(d)
	return d.Supplier == "" && (ofSupplier(last) || fromSupplier(last))
}

// warnOfMisspeltSupplier is for an item whose supplier has no lead times. Codes such as V100 and V101 are no slips for each other.
func (a *assembler) warnOfMisspeltSupplier(d draft) {
	const mostCompared = 2000
	meant, known := a.meantSuppliers[d.Supplier]
	if !known && len(a.meantSuppliers) < mostCompared && !strings.ContainsAny(d.Supplier, "0123456789") {
		for _, s := range slices.DeleteFunc([]*sheet{a.receipts.suppliers, a.scenarios.suppliers}, func(s *sheet) bool { return s == nil }) {
			for _, g := range s.groups[:min(len(s.groups), mostCompared)] {
				if !strings.EqualFold(g.key.Item, d.Supplier) && len(d.Supplier) > 4 && table.NearMiss(plainName(d.Supplier), plainName(g.key.Item)) {
					meant = g.key.Item
				}
			}
		}
		a.meantSuppliers[d.Supplier] = meant
	}
	if meant != "" {
		d.warn(d.Place, fmt.Sprintf("The supplier %q has no lead times. Did you mean %q?", d.Supplier, meant), "Spell the supplier the same on every sheet.")
	}
}
