package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
)

// handOver moves each replaced item's sales, stock and open orders to the item
// at the end of its chain of replacements.
func (r *lister) handOver(items []*Item, byKey map[inventory.Key]*Item) {
	// All chains are followed first, since handing over changes the items.
	successors, settled := make([]*Item, len(items)), make([]bool, len(items))
	for _, item := range items {
		r.followReplacements(item, byKey, successors, settled)
	}
	var replaced []*Item
	for _, item := range items {
		if successor := successors[item.ID()]; successor != nil && successor != item {
			replaced = append(replaced, item)
		}
	}
	// The newest goes first, so that each history is added in front of those that followed it.
	slices.SortStableFunc(replaced, func(a, b *Item) int { return cmp.Compare(FirstSale(b.Sales), FirstSale(a.Sales)) })
	for _, item := range replaced {
		r.replace(item, successors[item.ID()])
	}
}

// followReplacements notes the last item of the chain that starts at first, for
// every item on the way. For an item whose chain runs in a circle it stays nil.
func (r *lister) followReplacements(first *Item, byKey map[inventory.Key]*Item, successors []*Item, settled []bool) {
	var chain []*Item
	item := first
	for !settled[item.ID()] {
		settled[item.ID()] = true
		next := r.nextInChain(item, byKey)
		if next == nil {
			successors[item.ID()] = item
			break
		}
		chain, item = append(chain, item), next
	}
	last := successors[item.ID()]
	for _, link := range chain {
		successors[link.ID()] = last
		if last == nil {
			r.run.Fail(link, inventory.Problem{
				Code: "replacement-circle", Place: link.Place,
				Cause: fmt.Sprintf("%s is replaced by %s. Following Replaced by from there leads round in a circle, "+
					"so there is no item left to buy.", link.Key.Item, link.ReplacedBy),
				Fix: "Leave Replaced by blank for the item that you now buy.",
			})
		}
	}
}

func (r *lister) nextInChain(item *Item, byKey map[inventory.Key]*Item) *Item {
	if item.ReplacedBy == "" {
		return nil
	}
	next := byKey[inventory.Key{Item: item.ReplacedBy, Location: item.Location}.Folded()]
	if next == nil {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "successor-unknown", Place: item.Place,
			Cause: fmt.Sprintf("The item is replaced by %s, which is not in the plan. "+
				"It will not be ordered, and its sales count for no other item.", inventory.Key{Item: item.ReplacedBy, Location: item.Location}),
			Fix: "Add the new item to Items, at the same location, or correct its spelling.",
		})
	}
	return next
}

func (r *lister) replace(old, successor *Item) {
	if r.run.Failure(old) != "" {
		r.run.Report(successor, inventory.Problem{
			Severity: inventory.Warning, Code: "replaced-item-unread", Place: old.Place,
			Cause: fmt.Sprintf("The item replaces %s, which could not be read, so its sales and stock are missing here.", old.Key),
			Fix:   "Mend the error of the replaced item.",
		})
		return
	}
	if old.Demand != nil && successor.Demand == nil && slices.Max(append([]float64{0}, old.Demand.Mean...)) > 0 {
		r.run.Report(successor, inventory.Problem{
			Severity: inventory.Warning, Code: "replaced-item-has-demand", Place: old.Demand.Place,
			Cause: fmt.Sprintf("The item replaces %s, whose typed demand is not carried over as its sales would be.", old.Key),
			Fix:   "Type that demand under the new item's code.",
		})
	}
	if old.OnHand.Value > 0 && !successor.OnHand.Known {
		r.run.Report(successor, inventory.Problem{
			Severity: inventory.Warning, Code: "successor-without-stock", Place: successor.Place,
			Cause: fmt.Sprintf("The item has no On hand figure, so only the stock of %s, which it replaces, was counted.", old.Key),
			Fix:   "Give its On hand on Stock or Items; type 0 if there is none.",
		})
	}

	old.successor = successor
	from, to := old.edit(), successor.edit()
	to.Sales = addSales(to.Sales, from.Sales)
	to.OnHand = inventory.Number{Value: to.OnHand.Value + from.OnHand.Value, Known: to.OnHand.Known || from.OnHand.Value > 0}
	to.OnOrder += from.OnOrder
	to.Backordered += from.Backordered
	to.Reserved += from.Reserved
	successor.Open = append(successor.Open, old.Open...)
	successor.Owed = append(successor.Owed, old.Owed...)
	successor.Batches = append(successor.Batches, old.Batches...)
	successor.Replaces = append(successor.Replaces, old.Key.Item)

	from.Sales, from.Demand = nil, r.noDemand("nothing, since it is replaced by "+successor.Key.Item)
	from.OnHand.Value, from.OnOrder, from.Backordered, from.Reserved = 0, 0, 0, 0
	old.Open, old.Owed, old.Batches = nil, nil, nil
}
