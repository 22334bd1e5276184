package summary

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/inventory"
)

// rankActions sorts by harm. Shortages come first, since they cost sales. Then come
// orders that are merely late, and last the money that is tied up. Within each, the larger value leads.
func rankActions(actions []inventory.Action, items []*inventory.ItemPlan) {
	// An item with no unit cost is ranked as if it had the average one.
	total, costed := 0.0, 0.0
	for _, p := range items {
		if p.UnitCost.Known {
			total += p.UnitCost.Value
			costed++
		}
	}
	usualCost := cmp.Or(total/max(costed, 1), 1)
	harm := func(a *inventory.Action) (tier int, value float64) {
		cost := a.Plan.UnitCost.Or(usualCost)
		switch {
		case a.Short > 0:
			return 0, a.Short * cost
		case a.Kind == inventory.Chase || a.Kind == inventory.WaitingForCash:
			return 1, a.Quantity * cost
		}
		return 2, a.Quantity * cost
	}
	slices.SortStableFunc(actions, func(a, b inventory.Action) int {
		tierA, valueA := harm(&a)
		tierB, valueB := harm(&b)
		return cmp.Or(cmp.Compare(tierA, tierB), cmp.Compare(valueB, valueA), cmp.Compare(a.Kind, b.Kind))
	})
}
