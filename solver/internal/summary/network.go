package summary

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// listItems gives the result an entry for each item, with its problems, and returns those by ID. A kit has no plan, and is listed apart.
func (r *assembler) listItems(result *inventory.Result) []*inventory.ItemPlan {
	isKit := func(item *catalog.Item) bool { return item.Sourcing == inventory.Kit && r.run.Failure(item) == "" }
	plans := make([]*inventory.ItemPlan, len(r.Catalog.Items))
	result.Items = make([]inventory.ItemPlan, 0, len(plans))
	for id, item := range r.Catalog.Items {
		if isKit(item) {
			result.Kits = append(result.Kits, inventory.KitPlan{Item: item.Item, Problems: r.run.Problems(item)})
			continue
		}
		result.Items = append(result.Items, inventory.ItemPlan{Item: item.Item, Failure: r.run.Failure(item), Problems: r.run.Problems(item)})
		plans[id] = &result.Items[len(result.Items)-1]
	}
	return plans
}

// addNetwork lists today's transfers by route and its work orders. Plans is indexed by ID.
func (r *assembler) addNetwork(result *inventory.Result, plans []*inventory.ItemPlan) {
	for id, links := range r.Network.Links {
		if plans[id] != nil {
			plans[id].Links = links
		}
	}
	type ends struct{ from, to string }
	routes := map[ends]*inventory.Route{}
	for _, m := range r.Network.Moves {
		from, to := plans[m.From], plans[m.To]
		way := ends{inventory.FoldName(from.Location), inventory.FoldName(to.Location)}
		if routes[way] == nil {
			routes[way] = &inventory.Route{From: from.Location, To: to.Location}
		}
		if !m.Rebalance {
			to.Links.Wanted, to.Links.Given = m.Wanted, m.Quantity
		}
		var packs inventory.Number
		if pack := to.Settings.PackSize; pack > 0 {
			packs = inventory.Known(policy.Tidy(m.Quantity / pack))
		}
		routes[way].Lines = append(routes[way].Lines, inventory.Transfer{
			From: from, To: to, Quantity: m.Quantity, Wanted: m.Wanted, Packs: packs, Expected: r.DateOf(m.Arrives), Rebalance: m.Rebalance,
		})
	}
	for _, route := range routes {
		slices.SortStableFunc(route.Lines, func(a, b inventory.Transfer) int { return cmp.Compare(a.To.Key.Item, b.To.Key.Item) })
		result.Routes = append(result.Routes, *route)
	}
	slices.SortFunc(result.Routes, func(a, b inventory.Route) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })

	for _, start := range r.Network.Starts {
		start.Plan = plans[start.ID]
		start.Plan.Links.Wanted, start.Plan.Links.Given = start.Quantity, start.CanStart
		result.MakeNow = append(result.MakeNow, start.WorkOrder)
	}
}
