package summary

import (
	"fmt"

	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// listDecisions returns those in force, each with what it does today.
func (r *assembler) listDecisions(items []inventory.ItemPlan, w *worklist) (list []inventory.DecisionInForce) {
	if len(r.in.Decisions) == 0 {
		return nil
	}
	byKey := make(map[inventory.Key]*inventory.ItemPlan, len(items))
	for i := range items {
		byKey[items[i].Folded()] = &items[i]
	}
	for i := range r.in.Decisions {
		d := &r.in.Decisions[i]
		if !d.InForce(r.Calendar.AsOf) {
			continue
		}
		effect := w.effectOfSnooze(d)
		if d.Kind != inventory.Snooze {
			effect = r.effectOnItem(d, byKey[d.Folded()])
		}
		list = append(list, inventory.DecisionInForce{Decision: *d, Effect: effect})
	}
	return list
}

func (w *worklist) effectOfSnooze(d *inventory.Decision) string {
	switch snoozing, met := w.snoozing[d]; {
	case !met:
		return "There is no such action today."
	case snoozing:
		return "Kept off the list."
	}
	return "Back on the list, since its value has doubled."
}

// effectOnItem also warns of a decision that cannot be followed. The item is nil if the plan lacks it.
func (r *assembler) effectOnItem(d *inventory.Decision, p *inventory.ItemPlan) string {
	isForToday := d.Kind == inventory.MyOrder && d.Quantity > 0 && r.DayOf(d.MadeOn) == 0
	if p == nil || p.Failure != "" {
		if isForToday || p == nil && d.Standing() {
			r.run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: "decision-not-followed", Place: d.Place,
				Cause: fmt.Sprintf("%s is not planned, so the decision %q on it has no effect.", d.Key, d.Kind),
				Fix:   "Check the item's code and location, and mend any error that it has.",
			})
		}
		return "None: the item is not planned."
	}
	ours := "We would order nothing today."
	if p.Overruled != nil {
		ours = fmt.Sprintf("We would order %s.", words.Figure(p.Overruled.Quantity))
	}
	switch {
	case d.Kind == inventory.FixedPoint && p.Discontinued:
		return "None: the item is discontinued."
	case d.Kind == inventory.FixedPoint:
		return fmt.Sprintf("Our own point would be %s.", words.Figure(p.Points[0]-p.Parts.SellUntil-p.Parts.Decided))
	case isForToday && p.Order != nil:
		return "On today's order. " + ours
	case d.Kind == inventory.MyOrder && d.Quantity > 0:
		return fmt.Sprintf("Not ordered again, with %s on order. %s", words.Figure(p.Stock.OnOrder+p.Stock.DueLater), ours)
	}
	return "Not ordered. " + ours
}
