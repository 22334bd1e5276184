package report

import (
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// bySupplier has no rows in a plan that names no supplier, where it would only repeat Summary.
func (r *report) bySupplier() *grid.Table {
	var orders []plan.SupplierOrder
	if r.Supplied {
		orders = r.BySupplier
	}
	t := grid.New(tab.BySupplier, "Today's order from each supplier, the largest first.", slices.Values(orders),
		grid.Columns(
			grid.TextCol("Supplier", grid.AsText, "Items with no supplier share a blank one.",
				func(o plan.SupplierOrder) string { return o.Supplier }),
			grid.Col("Lines", grid.AsWhole, "How many lines of Order now are this supplier's.",
				func(o plan.SupplierOrder) sheetml.Cell { return sheetml.Count(len(o.Lines)) }),
			grid.Col("Order value", grid.AsMoney, "What those lines cost, in your own money.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Figure(facts.SupplierValue(o)) }).InBold(),
			grid.Col("Min order value", grid.AsMoney,
				"The supplier's minimum, in your own money. To reach it, the items due soonest are ordered early.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Typed(o.MinOrderValue) }),
			grid.Col("Next order day", grid.AsDay, "The first day after today on which the supplier takes orders.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Day(o.NextOrderDay) }),
			grid.TextCol("Note", grid.AsProse, "",
				func(o plan.SupplierOrder) string {
					return words.Sentences(o.Note, r.LeavesOut(o.UncostedLines, "line"))
				}),
			grid.Col("Lines to check", grid.AsWhole, "How many of its lines have a Check. Look at those before you send the order.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Figure(grid.IfPositive(float64(o.Checked.Lines))) }),
			grid.Col("Value to check", grid.AsMoney, "What those lines are worth.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Figure(grid.IfPositive(o.Checked.Value)) }),
			grid.TextCol("Order No.", grid.AsCode, "The number on the supplier's order. It stays the same if the day is run again.",
				orderNumbers)),
		grid.When(slices.ContainsFunc(orders, hasContainer),
			grid.Col("Containers", grid.AsWhole, "How many containers the order takes.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Typed(grid.IfPositive(float64(o.Containers()))) }),
			grid.Col("Full", grid.AsPercent, "How full they are, by volume or by weight, whichever is more.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Figure(o.Full()) })),
		grid.When(r.HasCurrencies,
			grid.Col("Order total", grid.AsMoney, "The total on the supplier's order, in its Currency.",
				func(o plan.SupplierOrder) sheetml.Cell { return grid.Typed(o.Total()) }),
			grid.TextCol("Currency", grid.AsText, "", func(o plan.SupplierOrder) string { return o.Terms.Currency })))
	t.Printed = true
	return t
}

func hasContainer(o plan.SupplierOrder) bool {
	return o.Terms.ContainerVolume > 0 || o.Terms.ContainerWeight > 0
}

func orderNumbers(o plan.SupplierOrder) string {
	var numbers []string
	for _, order := range o.Orders {
		numbers = append(numbers, order.Number)
	}
	return strings.Join(numbers, ", ")
}

// purchasePlan has no rows in a plan without costs, where every value would be unknown.
func (r *report) purchasePlan() *grid.Table {
	var purchases []plan.Purchase
	if r.Totals.Costed > 0 {
		purchases = r.PurchasePlan
	}
	uncosted := slices.ContainsFunc(purchases, func(p plan.Purchase) bool { return p.UncostedOrders > 0 })
	period := grid.Column[plan.Purchase]{Heading: r.PeriodHeading(), Value: func(p plan.Purchase) sheetml.Cell {
		return r.PeriodCell(r.Calendar.Current() + p.Period)
	}}
	return grid.New(tab.PurchasePlan,
		"What you will order from each supplier, period by period, if demand is as expected.",
		slices.Values(purchases),
		grid.Columns(
			grid.TextCol("Supplier", grid.AsText, "", func(p plan.Purchase) string { return p.Supplier }),
			period,
			grid.FigureCol("Order value", grid.AsWhole,
				"The orders placed in the period, in your own money. Today's are among them.",
				func(p plan.Purchase) float64 { return p.Value })),
		grid.When(uncosted, grid.TextCol("Note", grid.AsText, "",
			func(p plan.Purchase) string { return r.LeavesOut(p.UncostedOrders, "order") })),
		grid.When(slices.ContainsFunc(purchases, func(p plan.Purchase) bool { return p.Containers > 0 }),
			grid.Col("Containers", grid.AsWhole, "How many containers those orders take.",
				func(p plan.Purchase) sheetml.Cell { return grid.Typed(grid.IfPositive(float64(p.Containers))) })))
}
