package report

import (
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) changes() *grid.Table {
	// ifPlanned leaves the cell blank for an item that has no point today.
	ifPlanned := func(value func(*plan.Today) plan.Number) func(plan.Change) sheetml.Cell {
		return func(c plan.Change) sheetml.Cell {
			if !c.Now.Known {
				return sheetml.Cell{}
			}
			return grid.Figure(value(&c.Plan.Today))
		}
	}
	return grid.New(tab.Changes, "How today's reorder points differ from those before, largest first.",
		slices.Values(r.Changes),
		keyColumns(r, func(c plan.Change) plan.Key { return c.Key }),
		grid.Columns(
			grid.Col("Before", grid.AsTyped,
				"Your Current reorder point or, without one, the point in the last result of an earlier day.",
				func(c plan.Change) sheetml.Cell { return grid.Typed(c.Before) }),
			grid.Col("Now", grid.AsTyped, "Today's reorder point.",
				func(c plan.Change) sheetml.Cell { return grid.Typed(c.Now) }),
			grid.Col("Change", grid.AsSigned, "Now less Before, in units.",
				func(c plan.Change) sheetml.Cell { return grid.Typed(c.Units) }),
			grid.Col("Change %", grid.AsSignedPercent, "The change as a share of Before.",
				func(c plan.Change) sheetml.Cell { return grid.Figure(c.Share) }),
			grid.Col("Stock value", grid.AsWhole,
				"The change at unit cost: about how much more or less money will be in stock.",
				func(c plan.Change) sheetml.Cell { return grid.Figure(c.Value) }),
			grid.Col("Shortage rate before", grid.AsPercent,
				"The share of order cycles that would run short if you kept your Current reorder point.",
				ifPlanned(func(today *plan.Today) plan.Number { return today.CurrentPointRate })),
			grid.Col("Shortage rate now", grid.AsPercent, "The same for today's point.",
				ifPlanned(func(today *plan.Today) plan.Number { return plan.Known(today.Rounded.ShortageRate) })),
			grid.TextCol("Compared with", grid.AsText, "", r.comparedWith),
			grid.TextCol("Status", grid.AsProse, "New has no earlier point. Dropped is no longer in the input.",
				statusOf),
			grid.TextCol("Why", grid.AsProse, "The parts of the point that moved most since the last result, each with its units.",
				func(c plan.Change) string { return c.Why })))
}

func (r *report) comparedWith(c plan.Change) string {
	switch {
	case c.Typed:
		return "Current reorder point"
	case r.Input.Previous != nil:
		return "Result as of " + r.Input.Previous.AsOf.Format("2 Jan 2006")
	}
	return ""
}

func statusOf(c plan.Change) string {
	switch {
	case c.Kind == plan.NotPlanned:
		return notPlanned(c.Plan)
	case c.Kind == plan.New:
		return "New"
	case c.Kind == plan.Dropped:
		return "Dropped"
	case c.Kind == plan.Unchanged:
		return "Unchanged"
	case c.Units.Value > 0:
		return "Up"
	}
	return "Down"
}
