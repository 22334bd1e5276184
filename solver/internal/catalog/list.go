package catalog

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

type lister struct {
	*clock.Clock
	run *work.Run
	in  *inventory.Input
}

// List gives each item its ID, its supplier, its open orders and batches, and what it takes over from items that it replaces.
func List(run *work.Run, clk *clock.Clock, in *inventory.Input) *Catalog {
	r := &lister{Clock: clk, run: run, in: in}
	items := make([]*Item, len(in.Items))
	byKey := make(map[inventory.Key]*Item, len(in.Items))
	for i := range in.Items {
		item := &in.Items[i]
		items[i] = &Item{Item: item, id: run.Enlist(item)}
		byKey[item.Folded()] = items[i]
	}
	r.shareOutOpenOrders(items, byKey)
	r.shareOutCustomerOrders(items, byKey)
	for _, batch := range in.Batches {
		if item := byKey[batch.Folded()]; item != nil {
			item.Batches = append(item.Batches, batch)
		}
	}
	r.handOver(items, byKey)
	for _, item := range items {
		r.settleOwed(item)
		if item.Discontinued || item.ReplacedBy != "" {
			r.discontinue(item.edit())
		}
	}
	r.shareOutDecisions(byKey)
	levels := r.link(items, byKey)
	suppliers := listSuppliers(items, in)
	r.price(items, suppliers)
	return &Catalog{Items: items, Suppliers: suppliers, Levels: levels}
}

// listSuppliers points each item to its supplier, and returns those.
func listSuppliers(items []*Item, in *inventory.Input) []*Supplier {
	terms := map[string]inventory.Supplier{}
	for _, site := range in.Sites {
		terms[routeTo(site.Name)] = inventory.Supplier{OrderDays: site.OrderDays, Place: site.Place}
	}
	for _, supplier := range in.Suppliers {
		if supplier.Name != "" {
			terms[inventory.FoldName(supplier.Name)] = supplier
		}
	}
	byName := map[string]*Supplier{}
	for _, item := range items {
		name, folded := item.supplierName()
		if byName[folded] == nil {
			supplier := &Supplier{Supplier: terms[folded], Folded: folded}
			supplier.Name = cmp.Or(supplier.Name, name)
			byName[folded] = supplier
		}
		item.Supplier = byName[folded]
	}
	return slices.SortedFunc(maps.Values(byName), func(a, b *Supplier) int { return cmp.Compare(a.Folded, b.Folded) })
}

// shareOutOpenOrders lets the open orders take the place of each item's OnOrder.
func (r *lister) shareOutOpenOrders(items []*Item, byKey map[inventory.Key]*Item) {
	if len(r.in.OpenOrders) == 0 && !r.in.OpenOrdersGiven {
		return
	}
	for _, order := range r.in.OpenOrders {
		switch item := byKey[order.Folded()]; {
		case item == nil:
			r.run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: "open-order-unknown-item", Place: order.Place,
				Cause: fmt.Sprintf("%s is not in the plan, so its open order counts for no item.", order.Key),
				Fix:   "Correct the item's code and location, or add it to Items.",
			})
		case order.Quantity > 0:
			item.Open = append(item.Open, order)
		}
	}
	var first inventory.Problem
	differing := 0
	for _, item := range items {
		total := 0.0
		for _, order := range item.Open {
			total += order.Quantity
		}
		total = policy.Tidy(total)
		if total == item.OnOrder {
			continue
		}
		if item.OnOrder != 0 {
			if differing++; differing == 1 {
				first.Place = item.Place
				first.Cause = fmt.Sprintf("%s has an On order of %s, but its lines on Open orders come to %s. Those were used.",
					item.Key, words.Figure(item.OnOrder), words.Figure(total))
			}
		}
		item.edit().OnOrder = total
	}
	if differing > 1 {
		first.Cause += fmt.Sprintf(" The two differ for %d items in all.", differing)
	}
	if differing > 0 {
		first.Severity, first.Code = inventory.Warning, "on-order-differs"
		first.Fix = "List every open order on Open orders, and make both exports at the same time."
		r.run.Log(first)
	}
}

// discontinue marks an item that is never ordered, and makes up for what such an item need not have.
func (r *lister) discontinue(item *inventory.Item) {
	item.Discontinued = true
	if item.Demand == nil && (item.Sales == nil || len(item.Sales.Quantity) == 0) {
		item.Sales, item.Demand = nil, r.noDemand("nothing, since it is discontinued")
	}
	if item.LeadTimes == nil {
		item.LeadTimes = noLeadTime
	}
}

var noLeadTime = &inventory.LeadTimes{Scenarios: []solver.Scenario{{Probability: 1}}, Source: "nothing, since it is never ordered"}

// supplierName returns the name of the item's Supplier, and the same as it is compared.
func (item *Item) supplierName() (name, folded string) {
	switch item.Sourcing {
	case inventory.Bought:
		return item.Item.Supplier, inventory.FoldName(item.Item.Supplier)
	case inventory.Transferred:
		return "", routeTo(item.Location)
	default:
		return "", "workshop"
	}
}

// routeTo names the route to a location. A folded name has no small letters, so no supplier is mistaken for a route or the workshop.
func routeTo(location string) string { return "route to " + inventory.FoldName(location) }

// noDemand returns a year of no demand.
func (r *lister) noDemand(source string) *inventory.Demand {
	zeros := make([]float64, r.PerYear())
	return &inventory.Demand{First: r.Now, Mean: zeros, StdDev: zeros, Source: source}
}
