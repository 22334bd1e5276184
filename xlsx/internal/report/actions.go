package report

import (
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) actions() *grid.Table {
	t := grid.New(tab.Actions, "What to chase, bring forward, put off or clear out, most harm first.",
		slices.Values(r.Actions),
		keyColumns(r, func(a plan.Action) plan.Key { return a.Plan.Key }),
		grid.Columns(
			grid.TextCol("Action", grid.AsText, "What to do. The terms above explain each.",
				func(a plan.Action) string { return a.Kind.String() }).InBold(),
			grid.TextCol("Order No.", grid.AsCode, "The open order in question.",
				func(a plan.Action) string { return a.OrderNumber }),
			grid.ExactCol("Quantity", grid.AsUnits,
				"The open order's quantity, or else what will be missing or is too much.",
				func(a plan.Action) float64 { return a.Quantity }),
			grid.Col("Value", grid.AsWhole, "That quantity at unit cost.",
				func(a plan.Action) sheetml.Cell { return grid.Figure(a.Value) }),
			grid.Col("Date", grid.AsDate,
				"For Chase and Put off, the order's due date. "+
					"For Bring forward and Runs out, the day that stock runs out.",
				func(a plan.Action) sheetml.Cell { return grid.Day(a.Date) }),
			grid.TextCol("Why", grid.AsProse, "", func(a plan.Action) string { return a.Why })),
		grid.When(r.Supplied, grid.TextCol("Supplier", grid.AsText, "",
			func(a plan.Action) string { return a.Plan.Supplier })),
		grid.When(r.Described, grid.TextCol("Description", grid.AsText, "",
			func(a plan.Action) string { return a.Plan.Description })))
	t.Printed = true
	return t
}
