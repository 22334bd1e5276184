package input

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/schema"
)

// addChanges gives each what-if its entry for an item that has just been put together from these levels.
func (j *joiner) addChanges(item *plan.Item, given itemparam.Levels, own itemparam.Combined, units *uom.Converter) {
	for _, w := range j.whatIfs {
		change, changed := inventory.ItemChange{}, *item
		levels := given
		levels.Defaults = w.defaults
		var ofSupplier, ofItem itemparam.Level
		for _, r := range w.rowsFor(item) {
			switch {
			case item.Failure != "":
			case r.field == schema.DemandChange && r.item != "" && item.Demand == nil && item.Sales == nil && item.Like == "":
				w.log.Warn(r.place, "what-if-without-effect", item.String()+" has no demand of its own, so Demand change does nothing to it.",
					"Name the products or branches that draw on it instead.")
			case r.field == schema.DemandChange:
				change.DemandChange = r.number
			case item.Sourcing != inventory.Bought && (r.field == schema.OtherSupplier || r.field == schema.Delay && r.item == ""):
				// A transfer and the making of an item do not wait for a supplier.
			case r.field == schema.Delay:
				change.Delay = r.number
			case r.field == schema.OtherSupplier:
				change.Supplier = r.name
				change.LeadTimes, levels.Supplier = j.termsOfAnother(item, r, w.log)
			case r.item == "":
				ofSupplier = append(ofSupplier, r.settings...)
			default:
				ofItem = append(ofItem, r.settings...)
			}
		}
		levels.Supplier, levels.Own = slices.Concat(levels.Supplier, ofSupplier), slices.Concat(levels.Own, ofItem)
		if item.Sourcing == inventory.Transferred {
			levels = levels.ForTransfers(j.items.ByKey[item.Folded()] != nil)
		}

		problems := w.log.ForItem(item.Key)
		settings, err := itemparam.Combine(levels, units)
		if err != nil && item.Failure == "" {
			problems.Fail(w.Place, err)
		}
		j.classes.addAlternatives(&changed, levels, units, problems)
		if settings.Settings != item.Settings || changed.ByClass != item.ByClass {
			change.Settings, change.ByClass = w.shared(settings.Settings), changed.ByClass
		}
		if settings.Variation != own.Variation && item.Demand != nil {
			if rows, _, _ := j.demandRows(item.Folded(), j.nodeOf(item.Folded())); rows != nil {
				change.Demand = j.demand.schedule(rows, item.Location, settings.Variation, units, problems)
			}
		}
		w.Items = append(w.Items, change)
	}
}

// rowsFor returns the rows that speak of an item, the most general first.
func (w *whatIf) rowsFor(item *plan.Item) (rows []*whatIfRow) {
	for _, r := range w.rows {
		if (r.item == "" || r.item == item.Folded().Item) && (r.supplier == "" || r.supplier == inventory.FoldName(item.Supplier)) {
			rows, r.used = append(rows, r), true
		}
	}
	slices.SortStableFunc(rows, func(a, b *whatIfRow) int {
		return 2*(min(len(a.item), 1)-min(len(b.item), 1)) + min(len(a.supplier), 1) - min(len(b.supplier), 1)
	})
	return rows
}

// shared lets a run of items with the same settings keep one copy of them.
func (w *whatIf) shared(settings plan.Settings) *plan.Settings {
	if n := len(w.Items); n > 0 && w.Items[n-1].Settings != nil && *w.Items[n-1].Settings == settings {
		return w.Items[n-1].Settings
	}
	return &settings
}

// termsOfAnother returns the lead times and parameters that an item would have with the supplier that a row names.
// Those must be that supplier's own. The item's, or those for every item, would make a misspelt name look like no change.
func (j *joiner) termsOfAnother(item *plan.Item, r *whatIfRow, log *fault.Log) (*plan.LeadTimes, itemparam.Level) {
	moved, unheard := *item, new(fault.Log).ForItem(item.Key)
	moved.Supplier = r.name
	terms, sources := j.suppliers.termsOf(&moved, unheard), &j.leadTimes
	for _, found := range []*plan.LeadTimes{
		sources.scenarios.ofItem(item.Folded(), r.name, unheard), sources.scenarios.ofSupplier(r.name, item.Location, unheard),
		sources.receipts.ofSupplier(r.name, item.Location), terms.leadTime,
	} {
		if found != nil && (item.LeadTimes == nil || found.Place != item.LeadTimes.Place) {
			return found, terms.settings
		}
	}
	if inventory.FoldName(r.name) != inventory.FoldName(item.Supplier) {
		log.Stop(r.place, fault.New("no-lead-time", fmt.Sprintf("The supplier %q has no lead time.", r.name),
			"Check its spelling, and give it a Lead time on Suppliers or rows on Scenarios."))
	}
	return item.LeadTimes, terms.settings
}
