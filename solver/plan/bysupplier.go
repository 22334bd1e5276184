package plan

import (
	"cmp"
	"maps"
	"slices"
)

// supplierNames gives each supplier one spelling: that of its terms, or else of the first item that names it.
func (r *run) supplierNames(items []*itemOutlook) map[string]string {
	names := map[string]string{}
	for _, item := range items {
		folded := foldName(item.Supplier)
		if _, named := names[folded]; !named {
			names[folded] = cmp.Or(r.suppliers[folded].Name, item.Supplier)
		}
	}
	return names
}

// listBySupplier groups today's orders, and adds the suppliers that take none today. Notes are from reachMinimums.
func (r *run) listBySupplier(items []*itemOutlook, orders []*ItemPlan, notes map[string]string) []SupplierOrder {
	names, calendars := r.supplierNames(items), r.newSupplierCalendars()
	groups := map[string]*SupplierOrder{}
	groupOf := func(folded string) *SupplierOrder {
		if groups[folded] == nil {
			minimum := r.suppliers[folded].MinOrderValue
			groups[folded] = &SupplierOrder{
				Supplier: names[folded], Note: notes[folded], MinOrderValue: Number{minimum, minimum > 0},
				NextOrderDay: r.dateOf(calendars.of(folded, "").NextOrderDay(1)),
			}
		}
		return groups[folded]
	}
	for _, p := range orders {
		group := groupOf(foldName(p.Supplier))
		group.Lines = append(group.Lines, p)
		group.Value += p.Order.Value.Value
		if !p.Order.Value.Known {
			group.UncostedLines++
		}
	}
	for folded := range names {
		calendar := calendars.of(folded, "")
		if last, closed := calendar.ClosedUntil(0); closed {
			groupOf(folded).Note = "Closed up to and including " + r.dayName(last) + "."
		} else if !calendar.TakesOrders(0) {
			groupOf(folded).Note = "Takes no orders today."
		}
	}

	var list []SupplierOrder
	for _, folded := range slices.Sorted(maps.Keys(groups)) {
		list = append(list, *groups[folded])
	}
	slices.SortStableFunc(list, func(a, b SupplierOrder) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), cmp.Compare(len(b.Lines), len(a.Lines)), a.NextOrderDay.Compare(b.NextOrderDay))
	})
	return list
}

// planPurchases sums the value of all planned orders, for each supplier and period that has any.
func (r *run) planPurchases(items []*itemOutlook) []Purchase {
	names, bySupplier := r.supplierNames(items), map[string][]Purchase{}
	for _, item := range items {
		folded := foldName(item.Supplier)
		periods := bySupplier[folded]
		for period, quantity := range item.purchases {
			if quantity == 0 {
				continue
			}
			for len(periods) <= period {
				periods = append(periods, Purchase{Period: -1})
			}
			purchase := &periods[period]
			purchase.Supplier, purchase.Period = names[folded], period
			purchase.Value += quantity * item.UnitCost.Value
			if !item.UnitCost.Known {
				purchase.UncostedOrders++
			}
		}
		bySupplier[folded] = periods
	}
	var plan []Purchase
	for _, folded := range slices.Sorted(maps.Keys(bySupplier)) {
		plan = append(plan, bySupplier[folded]...)
	}
	return slices.DeleteFunc(plan, func(purchase Purchase) bool { return purchase.Period < 0 })
}
