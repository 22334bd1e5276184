package catalog

import (
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// Decided is what a buyer has settled for one item. It is the zero value if no decision on it is in force.
type Decided struct {
	// Today is the quantity that was typed for today's order, or nil.
	Today *inventory.Decision
	// Hold keeps the item from being ordered, but for Today's quantity, before the day HeldUntil.
	Hold      *inventory.Decision
	HeldUntil clock.Day
	// FixedPoint is the reorder point that takes the place of ours.
	FixedPoint inventory.Number
}

// shareOutDecisions gives each item its decisions. Of two holds the longer counts, and of two others the later in the list.
func (r *lister) shareOutDecisions(byKey map[inventory.Key]*Item) {
	for i := range r.in.Decisions {
		d := &r.in.Decisions[i]
		item := byKey[d.Folded()]
		if item == nil || d.Kind == inventory.Snooze || !d.InForce(r.Calendar.AsOf) {
			continue
		}
		if d.Kind == inventory.FixedPoint {
			item.FixedPoint = inventory.Number{Value: d.Quantity, Known: !item.Discontinued}
			continue
		}
		until := clock.LastDay
		if !d.Until.IsZero() {
			until = min(max(r.DayOf(d.Until), 1), until)
		}
		if until > item.HeldUntil {
			item.Hold, item.HeldUntil = d, until
		}
		if d.Kind == inventory.MyOrder && r.DayOf(d.MadeOn) == 0 {
			item.Today = d
		}
	}
}
