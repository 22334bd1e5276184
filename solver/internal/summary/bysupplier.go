package summary

import (
	"cmp"
	"slices"
	"strings"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// listBySupplier groups today's orders, and adds the suppliers that take none today.
func (r *assembler) listBySupplier(
	items []*Case, orders []*inventory.ItemPlan, supplierOf map[*inventory.ItemPlan]*catalog.Supplier,
) []inventory.SupplierOrder {
	lines, planned := map[*catalog.Supplier][]*inventory.ItemPlan{}, map[*catalog.Supplier]bool{}
	for _, p := range orders {
		lines[supplierOf[p]] = append(lines[supplierOf[p]], p)
	}
	for _, item := range items {
		planned[item.Supplier] = item.Sourcing == inventory.Bought
	}
	var list []inventory.SupplierOrder
	for _, supplier := range r.Catalog.Suppliers {
		calendar := r.Calendars.Of(supplier, "")
		if lines[supplier] == nil && r.Sent[supplier] == nil && (!planned[supplier] || calendar.TakesOrders(0)) {
			continue
		}
		order := inventory.SupplierOrder{
			Supplier: supplier.Name, Lines: lines[supplier], Terms: supplier.Supplier,
			MinOrderValue: inventory.Number{Value: supplier.Minimum(), Known: supplier.MinOrderValue > 0},
			NextOrderDay:  r.DateOf(calendar.NextOrderDay(1)),
		}
		order.Value, order.UncostedLines = sumOrders(order.Lines)
		order.Orders, order.Note = shareOutLines(r.Sent[supplier], order.Lines)
		order.Deferred = len(order.Lines) == 0 && r.Sent[supplier] != nil
		order.Checked = sumChecks(order.Lines)
		if last, closed := calendar.ClosedUntil(0); closed {
			order.Note = "Closed up to and including " + r.DayName(last) + "."
		} else if !calendar.WeAreOpen(0) && order.Lines == nil {
			order.Note = "You are closed today."
		} else if !calendar.TakesOrders(0) && order.Lines == nil {
			order.Note = "Takes no orders today."
		}
		list = append(list, order)
	}
	slices.SortStableFunc(list, func(a, b inventory.SupplierOrder) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), cmp.Compare(len(b.Lines), len(a.Lines)), a.NextOrderDay.Compare(b.NextOrderDay))
	})
	return list
}

// shareOutLines returns a supplier's purchase orders that have lines, and the notes on all of them.
func shareOutLines(sent []ordering.Sent, lines []*inventory.ItemPlan) (orders []inventory.PurchaseOrder, note string) {
	for _, s := range sent {
		order := s.PurchaseOrder
		for _, p := range lines {
			if p.Order.Number != order.Number {
				continue
			}
			order.Lines, order.Total = append(order.Lines, p), policy.Tidy(order.Total+p.Order.Amount().Value)
			if !p.Order.Price.Known {
				order.Unpriced++
			}
		}
		if note = strings.TrimSpace(note + " " + s.Note); len(order.Lines) > 0 {
			orders = append(orders, order)
		}
	}
	return orders, note
}

// planPurchases sums the value of all planned orders, for each supplier and period that has any.
func (r *assembler) planPurchases(items []*Case) []inventory.Purchase {
	bySupplier := map[*catalog.Supplier][]inventory.Purchase{}
	items = slices.DeleteFunc(slices.Clone(items), func(item *Case) bool { return item.Sourcing != inventory.Bought })
	for _, item := range items {
		periods := bySupplier[item.Supplier]
		for period, quantity := range item.Outlook.Purchases {
			if quantity == 0 {
				continue
			}
			for len(periods) <= period {
				periods = append(periods, inventory.Purchase{Period: -1})
			}
			purchase := &periods[period]
			purchase.Supplier, purchase.Period = item.Supplier.Name, period
			value := item.UnitCost.Times(quantity)
			if item.Outlook.Spend != nil {
				value = item.Outlook.Spend[period]
			}
			if purchase.Value += value.Value; !value.Known {
				purchase.UncostedOrders++
			}
		}
		bySupplier[item.Supplier] = periods
	}
	for _, item := range items {
		periods := bySupplier[item.Supplier]
		for period, containers := range item.Outlook.Containers[:min(len(item.Outlook.Containers), len(periods))] {
			periods[period].Containers += containers
		}
	}
	var plan []inventory.Purchase
	for _, supplier := range r.Catalog.Suppliers {
		plan = append(plan, bySupplier[supplier]...)
	}
	return slices.DeleteFunc(plan, func(purchase inventory.Purchase) bool { return purchase.Period < 0 })
}

// sumOrders returns the value of today's orders, and how many of them have none.
func sumOrders(lines []*inventory.ItemPlan) (value float64, uncosted int) {
	for _, p := range lines {
		value += p.Order.Value.Value
		if !p.Order.Value.Known {
			uncosted++
		}
	}
	return value, uncosted
}
