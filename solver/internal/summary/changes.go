package summary

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// listChanges compares each item's point with the planner's current one, or else with the snapshot's, which may be nil.
// It also marks the order lines that are new.
func listChanges(items []inventory.ItemPlan, snapshot *inventory.Snapshot) []inventory.Change {
	var changes []inventory.Change
	var previous []inventory.SnapshotItem
	if snapshot != nil {
		previous = snapshot.Items
	}
	unmatched := make(map[inventory.Key]*inventory.SnapshotItem, len(previous))
	for i := range previous {
		unmatched[previous[i].Folded()] = &previous[i]
	}
	for i := range items {
		p := &items[i]
		change := inventory.Change{Key: p.Key, Plan: p, Now: p.Point(), Before: p.CurrentPoint, Typed: p.CurrentPoint.Known}
		var basis inventory.PointBasis
		if len(previous) > 0 {
			key := p.Folded()
			before := unmatched[key]
			if before != nil && !change.Typed {
				change.Before, basis = before.Point, before.Basis
			}
			if p.Order != nil {
				p.Order.New = before == nil || before.Books.Order == 0
			}
			delete(unmatched, key)
		}
		if change.Before.Known || !change.Now.Known || snapshot != nil {
			if measure(&change, p.UnitCost); change.Kind == inventory.Moved {
				change.Why = whyMoved(basis, p, change.Units.Value)
			}
			changes = append(changes, change)
		}
	}
	for _, item := range previous {
		if _, gone := unmatched[item.Folded()]; gone {
			changes = append(changes, inventory.Change{Key: item.Key, Kind: inventory.Dropped, Before: item.Point})
		}
	}

	// Money compares one item with another better than units do, if all have it.
	inMoney := !slices.ContainsFunc(changes, func(c inventory.Change) bool { return c.Kind == inventory.Moved && !c.Value.Known })
	slices.SortStableFunc(changes, func(a, b inventory.Change) int {
		order := cmp.Compare(a.Kind, b.Kind)
		if inMoney {
			order = cmp.Or(order, cmp.Compare(math.Abs(b.Value.Value), math.Abs(a.Value.Value)))
		}
		return cmp.Or(order, cmp.Compare(math.Abs(b.Units.Value), math.Abs(a.Units.Value)))
	})
	return changes
}

func measure(c *inventory.Change, unitCost inventory.Number) {
	switch {
	case !c.Now.Known:
		c.Kind = inventory.NotPlanned
	case !c.Before.Known:
		c.Kind = inventory.New
	default:
		units := policy.Tidy(c.Now.Value - c.Before.Value)
		c.Units, c.Value = inventory.Known(units), unitCost.Times(units)
		if c.Before.Value > 0 {
			c.Share = inventory.Known(units / c.Before.Value)
		}
		if units == 0 {
			c.Kind = inventory.Unchanged
		}
	}
}
