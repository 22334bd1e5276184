package report

import (
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) actions() *grid.Table {
	t := grid.New(tab.Actions, "What to chase, bring forward, put off or clear out, most harm first.",
		slices.Values(r.withSmallActions()),
		keyColumns(r, func(a plan.Action) plan.Key { return a.Plan.Key }),
		grid.Columns(
			grid.TextCol("Action", grid.AsText, "What to do. The terms above explain each.",
				actionName).InBold(),
			grid.TextCol("Order No.", grid.AsCode, "The open order in question, or the customer's.",
				func(a plan.Action) string { return a.OrderNumber }),
			grid.Col("Quantity", grid.AsUnits,
				"The open order's quantity, or else what will be missing or is too much.",
				func(a plan.Action) sheetml.Cell {
					return grid.Typed(plan.Number{Value: a.Quantity, Known: a.Plan != noItem})
				}),
			grid.Col("Value", grid.AsWhole, "That quantity at unit cost.",
				func(a plan.Action) sheetml.Cell { return grid.Figure(a.Value) }),
			grid.Col("Date", grid.AsDate,
				"For Chase and Put off, the order's due date. "+
					"For Bring forward and Runs out, the day that the goods are needed. For Late for customer, the day on which the line can be met.",
				func(a plan.Action) sheetml.Cell { return grid.Day(a.Date) }),
			grid.TextCol("Why", grid.AsProse, "", func(a plan.Action) string { return a.Why })),
		grid.When(r.Supplied, grid.TextCol("Supplier", grid.AsText, "",
			func(a plan.Action) string { return a.Plan.Supplier })),
		grid.When(r.Described, grid.TextCol("Description", grid.AsText, "",
			func(a plan.Action) string { return a.Plan.Description })),
		grid.Columns(snoozeColumn[plan.Action](), newColumn(func(a plan.Action) bool { return a.New })))
	t.Printed, t.Today = true, r.Calendar.AsOf
	// A few lines do no harm, but a late lorry has hundreds. Scripts still find them.
	const few = 20
	chased := 0
	for _, order := range r.Chase {
		chased += order.Lines
	}
	if chased > few {
		t.Filter = &grid.Filter{Column: "Action", Hides: [2]string{plan.Chase.String(), plan.BringForward.String()}}
		t.Help += " A filter hides the lines that Chase sums up."
	}
	return t
}

// noItem is the Plan of the line that sums up the small actions.
var noItem = &plan.ItemPlan{Item: new(plan.Item)}

func (r *report) withSmallActions() []plan.Action {
	small := r.SmallActions
	if small.Lines == 0 {
		return r.Actions
	}
	return append(slices.Clip(r.Actions), plan.Action{
		Plan: noItem, Value: plan.Known(small.Value),
		Why: words.Counted(small.Lines, "more action") + ", each worth less than the Min action value of " + words.Exactly(r.Input.MinActionValue) + ".",
	})
}

func actionName(a plan.Action) string {
	if a.Plan == noItem {
		return "Small actions"
	}
	return a.Kind.String()
}
