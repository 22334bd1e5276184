package input

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
)

// An assembler puts each item together from all the sheets.
type assembler struct {
	*reader
	sheets    map[*schema.Table]*sheet
	defaults  itemSettings
	items     *itemSheet
	demand    *demandSheet
	sales     *salesSheet
	scenarios *scenarioSheet
	receipts  *receiptSheet
	stock     stockSheet
	// locations counts where each folded item code is planned.
	locations map[string]int
	// supplierUnmatched is set once an item's supplier had no lead times.
	supplierUnmatched bool
	// receiptsUnmatched is set once such an item had no receipts at all, nor its supplier.
	receiptsUnmatched bool
	// meantSuppliers holds the name that each such supplier looks like a slip for, or "".
	meantSuppliers map[string]string
}

func (r *reader) assemble(ctx context.Context, sheets map[*schema.Table]*sheet) error {
	unreadable := r.fatal // a table may be missing, so its lack proves nothing
	a := assembler{reader: r, sheets: sheets, locations: map[string]int{}, meantSuppliers: map[string]string{}}
	demand, sales := newSeries(sheets[schema.Demand]), newSeries(sheets[schema.Sales])
	salesDates := r.settleCalendar(demand, sales)
	a.defaults = r.readDefaults()
	a.demand, a.sales = newDemandSheet(demand), newSalesSheet(sales, salesDates)
	a.scenarios, a.receipts = newScenarioSheet(sheets[schema.Scenarios]), newReceiptSheet(sheets[schema.Receipts])
	a.stock = newStockSheet(sheets[schema.Stock])
	a.items = newItemSheet(sheets[schema.Items], a.isCodeElsewhere)
	for _, declared := range schema.Tables {
		if s := sheets[declared]; s != nil && declared != schema.Items {
			s.checkUnits()
		}
	}

	keys := a.keysToPlan()
	if len(keys) > schema.MaxItems {
		r.stop(plan.Place{}, overLimit(schema.MaxItems, "items"))
		return ctx.Err()
	}
	if r.in.Horizon*len(keys) > schema.MaxItemPeriods {
		r.stop(r.parameterPlace(schema.Horizon), overLimit(schema.MaxItemPeriods, "item-periods"))
	}
	if (len(keys) == 0 || demand == nil && sales == nil) && !unreadable {
		r.stop(plan.Place{Sheet: schema.Demand.Name}, fault("Fill in the Demand sheet or the Sales sheet.", "The workbook has no demand and no sales to plan from."))
		unreadable = true
	}
	r.in.Items = make([]plan.Item, len(keys))
	for i, key := range keys {
		if ctx.Err() != nil || r.itemPeriods > schema.MaxItemPeriods {
			return ctx.Err()
		}
		r.in.Items[i].Key = key
		a.build(draft{&r.in.Items[i], r, key.Folded()}, unreadable)
	}
	a.closeBooks()
	return ctx.Err()
}

func (a *assembler) isCodeElsewhere(code string) bool {
	folded := plan.Key{Item: code}.Folded()
	return slices.ContainsFunc([]*schema.Table{schema.Demand, schema.Sales, schema.Scenarios, schema.Stock}, func(declared *schema.Table) bool {
		s := a.sheets[declared]
		return s != nil && (s.byKey[folded] != nil || s.byItem[folded.Item] != nil)
	})
}

// keysToPlan returns the listed items or, with no list, all that have demand.
// A key with no location stands for each location that its demand has.
func (a *assembler) keysToPlan() []plan.Key {
	var keys []plan.Key
	seen := map[plan.Key]bool{}
	add := func(key plan.Key) {
		if folded := key.Folded(); !seen[folded] {
			keys, seen[folded] = append(keys, key), true
			a.locations[folded.Item]++
		}
	}
	for _, key := range a.listedKeys() {
		var located []*group
		if code := key.Folded().Item; key.Location == "" {
			located = slices.Concat(a.sheets[schema.Demand].locationsOf(code), a.sheets[schema.Sales].locationsOf(code))
			if located == nil && a.sheets[schema.Demand].locationsOf(anyItem) != nil && a.sheets[schema.Demand].byKey[key.Folded()] == nil {
				located = a.sheets[schema.Demand].locationsOf(anyItem)
			}
		}
		for _, g := range located {
			add(plan.Key{Item: key.Item, Location: g.key.Location})
		}
		if len(located) == 0 || a.items == nil && a.hasOwnRows(key) {
			add(key)
		}
		if len(keys) > schema.MaxItems {
			break
		}
	}
	return keys
}

// hasOwnRows reports rows with a blank location on a sheet that gives the item others, which must not vanish.
func (a *assembler) hasOwnRows(key plan.Key) bool {
	folded := key.Folded()
	return slices.ContainsFunc([]*sheet{a.sheets[schema.Demand], a.sheets[schema.Sales]}, func(s *sheet) bool {
		return s.locationsOf(folded.Item) != nil && s.byKey[folded] != nil
	})
}

func (s *sheet) locationsOf(foldedCode string) []*group {
	if s == nil {
		return nil
	}
	return s.byItem[foldedCode]
}

func (a *assembler) listedKeys() (keys []plan.Key) {
	collect := func(s *sheet, wanted func(*group) bool) {
		if s == nil {
			return
		}
		for _, g := range s.groups {
			if wanted(g) {
				keys = append(keys, g.key)
			}
		}
	}
	named := func(g *group) bool { return g.key.Item != anyItem }
	if a.items != nil {
		collect(a.items.sheet, func(*group) bool { return true })
		return keys
	}
	collect(a.sheets[schema.Demand], named)
	collect(a.sheets[schema.Sales], func(g *group) bool { return named(g) && a.sales.knownBy(g) })
	if a.demand != nil && slices.ContainsFunc(a.demand.groups, func(g *group) bool { return !named(g) }) {
		collect(a.sheets[schema.Scenarios], named)
		collect(a.sheets[schema.Stock], named)
		if len(keys) == 0 { // a plan of one item that has no name
			keys = append(keys, plan.Key{Item: anyItem})
		}
	}
	return keys
}

func (a *assembler) build(d draft, unreadable bool) {
	settings := a.defaults
	if a.items != nil {
		a.items.give(d, a.items.find(d.folded), &settings)
	}
	var err error
	if d.Settings, err = settings.settle(); err != nil {
		d.fail(cmp.Or(d.Place, a.parameterPlace(schema.Method)), err)
	}
	if !a.giveDemand(d, settings.variation) && !unreadable {
		d.fail(d.Place, fault("Give it rows on Demand or on Sales, and check that its code is the same there.", "The item has no demand."))
	}
	if !a.giveLeadTimes(d) && !unreadable {
		d.fail(d.Place, fault(
			"Give the item or its supplier rows on Scenarios, or type a Lead time on Items. Check that names are spelt the same on every sheet.",
			"The item has no lead time: no scenarios, and fewer than %d deliveries.", enoughDeliveries))
	}
	a.stock.give(d, a.locations[d.folded.Item])
}

func (a *assembler) giveDemand(d draft, variation plan.Number) bool {
	demand, sales := a.sheets[schema.Demand], a.sheets[schema.Sales]
	own, sold := demand.find(d.folded), sales.find(d.folded)
	if g := cmp.Or(own, demand.find(plan.Key{Item: anyItem, Location: d.folded.Location})); g != nil {
		if d.Place == (plan.Place{}) {
			d.Place = a.demand.placeOf(g)
		}
		if own == nil && sold != nil {
			d.warn(a.demand.placeOf(g), "Demand has rows for every item, so the item's own sales were not used.", "Delete those rows to plan from Sales.")
		}
		d.warnOfSharedRows(demand, g, a.locations[d.folded.Item])
		a.demand.give(d, g, variation)
		return true
	}
	switch {
	case sold != nil:
		if d.Place == (plan.Place{}) {
			d.Place = a.sales.placeOf(sold)
		}
		d.warnOfSharedRows(sales, sold, a.locations[d.folded.Item])
		a.sales.give(d, sold)
	case sales != nil:
		a.sales.giveNone(d)
	}
	return sales != nil
}

// closeBooks reports what only shows once every item is read.
func (a *assembler) closeBooks() {
	if a.sales != nil {
		a.sales.judgeSigns()
		a.sales.warnOfActivity()
	}
	a.warnOfOldStock()
	if a.unitAssumed {
		a.report(plan.Note, a.parameterPlace(schema.LeadTimeUnit), "Lead time unit is not set, so lead times were read as days.", setParameter(schema.LeadTimeUnit, schema.LeadTimeUnit.Allowed()))
	}
	var unplanned []*sheet
	for _, declared := range [...]*schema.Table{schema.Demand, schema.Sales, schema.Scenarios, schema.Stock} {
		unplanned = append(unplanned, a.sheets[declared])
	}
	where, fix := "on Items", "Add them to Items if they should be planned, or correct their spelling."
	if a.items == nil {
		where, fix = "in Demand or Sales", "Give them demand if they should be planned, or correct their spelling."
	}
	a.warnOfUnused(unplanned, "code", "not planned, for not being "+where, fix)
	if a.supplierUnmatched {
		a.warnOfUnused([]*sheet{a.scenarios.suppliers}, "supplier", "not used by any item, while some item's supplier has no scenarios", "Check that suppliers are spelt the same on Items and Scenarios.")
	}
	if a.receiptsUnmatched {
		a.warnOfUnused([]*sheet{a.receipts.suppliers}, "supplier", "on Receipts not used by any item, while some item has no receipts", "Check that each item has a Supplier, spelt as on Receipts.")
	}
}

// warnOfUnused gives one warning for all the keys whose rows no item took.
func (a *assembler) warnOfUnused(sheets []*sheet, noun, what, fix string) {
	var names []string
	var first plan.Place
	seen := map[plan.Key]bool{}
	for _, s := range sheets {
		if s == nil {
			continue
		}
		for _, g := range s.groups {
			if g.used || g.key.Item == anyItem || seen[g.key.Folded()] || s.declared == schema.Sales && !a.sales.knownBy(g) {
				continue
			}
			if seen[g.key.Folded()] = true; len(seen) == 1 {
				first = s.place(int(g.rows[0]), -1)
			}
			if len(names) < 10 {
				names = append(names, g.key.String())
			}
		}
	}
	if len(seen) > len(names) {
		names = append(names, "...")
	}
	if len(seen) > 0 {
		a.report(plan.Warning, first, fmt.Sprintf("%s %s: %s.", plural(len(seen), noun), what, strings.Join(names, ", ")), fix)
	}
}
