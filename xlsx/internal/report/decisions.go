package report

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) decisions() *grid.Table {
	type decision = inventory.DecisionInForce
	t := grid.New(tab.Decisions, "Your decisions that are in force. Delete a row and save, and the next run ends it.",
		slices.Values(r.Decisions),
		grid.Columns(
			grid.TextCol("Item", grid.AsCode, "", func(d decision) string { return d.Item }),
			grid.TextCol("Location", grid.AsCode, "", func(d decision) string { return d.Location }),
			grid.TextCol("Order No.", grid.AsCode, "", func(d decision) string { return d.OrderNumber }),
			grid.TextCol("Decision", grid.AsText,
				"order: your own quantity, for the day on which you typed it. hold: nothing is ordered. "+
					"point: your own reorder point. snooze: kept off Actions or Chase.",
				func(d decision) string { return d.Kind.String() }).InBold(),
			grid.Col("Quantity", grid.AsTyped, "Your order, or your reorder point.", func(d decision) sheetml.Cell {
				return grid.Typed(inventory.Number{Value: d.Quantity, Known: d.Kind == inventory.MyOrder || d.Kind == inventory.FixedPoint})
			}),
			grid.Col(tab.UntilColumn, grid.AsDate, "The first day on which it no longer holds. You may change it here.",
				func(d decision) sheetml.Cell { return grid.Day(d.Until) }).ForTyping(),
			grid.TextCol("Note", grid.AsProse, "", func(d decision) string { return d.Note }),
			grid.Col("Made on", grid.AsDate, "", func(d decision) sheetml.Cell { return grid.Day(d.MadeOn) }),
			grid.TextCol("Effect", grid.AsProse, "What it does today.", func(d decision) string { return d.Effect }),
			grid.TextCol(tab.FromColumn, grid.AsText,
				"Where it was typed. One from the plan can be changed or ended only on the plan's own sheet Decisions.",
				func(d decision) string {
					if d.Standing() {
						return tab.FromPlan
					}
					return "result"
				}),
			grid.TextCol("Action", grid.AsText, "The action that is snoozed.", func(d decision) string {
				return words.If(d.Kind == inventory.Snooze && d.Item != "", d.Action.String())
			}),
			grid.TextCol("Supplier", grid.AsText, "", func(d decision) string { return d.Supplier })))
	t.Today = r.Calendar.AsOf
	return t
}

// todaysOrders returns the quantities that a buyer has typed for today, by their items' folded keys.
func (r *report) todaysOrders() map[inventory.Key]*inventory.Decision {
	typed := map[inventory.Key]*inventory.Decision{}
	for i := range r.Decisions {
		if d := &r.Decisions[i].Decision; d.Kind == inventory.MyOrder && d.MadeOn.Equal(r.Calendar.AsOf) {
			typed[d.Folded()] = d
		}
	}
	return typed
}

// declinedLines returns those that a buyer has set to 0 today. They stay on Order now, where that can be taken back.
func (r *report) declinedLines() (lines []*inventory.ItemPlan) {
	typed := r.todaysOrders()
	if len(typed) == 0 {
		return nil
	}
	for _, p := range r.Leading {
		if p.Order != nil || p.Overruled == nil {
			continue
		}
		if d, ours := typed[p.Folded()], p.Overruled; d != nil && d.Quantity == 0 {
			line := *p
			line.Order = &inventory.Order{
				Position: ours.Position, DaysOfCover: ours.DaysOfCover, RunOutChance: ours.RunOutChance,
				Value: p.UnitCost.Times(0), Proposed: inventory.Known(ours.Quantity),
			}
			lines = append(lines, &line)
		}
	}
	return lines
}

// decisionColumns are those of Order now in which a buyer types. They show what was typed earlier today.
func (r *report) decisionColumns(lines []*inventory.ItemPlan) []grid.Column[*inventory.ItemPlan] {
	typed := r.todaysOrders()
	column := func(name string, look grid.Look, help string, value func(*inventory.Decision) sheetml.Cell) grid.Column[*inventory.ItemPlan] {
		return grid.Col(name, look, help, func(p *inventory.ItemPlan) sheetml.Cell {
			if len(typed) == 0 || typed[p.Folded()] == nil {
				return sheetml.Cell{}
			}
			return value(typed[p.Folded()])
		}).ForTyping()
	}
	overruled := slices.ContainsFunc(lines, func(p *inventory.ItemPlan) bool { return p.Order != nil && p.Order.Proposed.Known })
	return slices.Concat(
		grid.Columns(
			column(tab.MyOrderColumn, grid.AsTyped,
				"To order another quantity, or 0, type it here. Then save, close, and run the plan again.",
				func(d *inventory.Decision) sheetml.Cell { return sheetml.Precise(d.Quantity) }),
			column(tab.UntilColumn, grid.AsDate, "After My order, the item is not proposed again until this day. Blank is a week on.",
				func(d *inventory.Decision) sheetml.Cell { return grid.Day(d.Until) }),
			column(tab.MyNoteColumn, grid.AsText, "Your reason for My order. It is kept on Decisions.",
				func(d *inventory.Decision) sheetml.Cell { return sheetml.String(d.Note) })),
		grid.When(overruled, orderCol("Proposed", grid.AsTyped, "What would be ordered without your decision.",
			func(p *inventory.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Proposed) })))
}

// decisionNote says whose figure a line has, if it is not ours.
func decisionNote(p *inventory.ItemPlan) string {
	switch order := p.Order; {
	case !order.Proposed.Known:
		return ""
	case order.Quantity == order.Proposed.Value:
		return "By your decision."
	}
	return "By your decision, in place of " + words.Exactly(p.Order.Proposed.Value) + "."
}
