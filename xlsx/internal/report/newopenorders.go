package report

import (
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// newOpenOrders has the columns of the template's Open orders, so that no line needs retyping.
func (r *report) newOpenOrders() *grid.Table {
	var orders []*plan.ItemPlan
	if r.keepsOrdersByHand() {
		orders = r.Orders
	}
	blank := func(*plan.ItemPlan) sheetml.Cell { return sheetml.Cell{} }
	return grid.New("New open orders",
		"Today's orders, laid out as Open orders is. Paste the rows that you placed below your own.",
		slices.Values(orders),
		grid.Columns(
			grid.TextCol("Item", grid.AsCode, "", func(p *plan.ItemPlan) string { return p.Key.Item }),
			grid.TextCol("Location", grid.AsText, "", func(p *plan.ItemPlan) string { return p.Location }),
			grid.ExactCol("Quantity", grid.AsTyped, "", func(p *plan.ItemPlan) float64 { return p.Order.Quantity }),
			grid.Col("Received", grid.AsTyped, "Blank until a part of the line has come.", blank),
			grid.Col("Due", grid.AsDate, "When the order is expected. Change it if the supplier confirms another date.",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Day(p.Order.Expected) }),
			grid.Col("Ordered", grid.AsDate, "",
				func(*plan.ItemPlan) sheetml.Cell { return grid.Day(r.Calendar.AsOf) }),
			grid.TextCol("Order No.", grid.AsCode, "The number on the supplier's order.",
				func(p *plan.ItemPlan) string { return p.Order.Number }),
			grid.TextCol("Supplier", grid.AsText, "", func(p *plan.ItemPlan) string { return p.Supplier })),
		grid.When(r.Priced, grid.Col("Price", grid.AsPrice, "The price on the supplier's order.",
			func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Price) })))
}

// keepsOrdersByHand reports whether the planner types open orders in the workbook, and has no ERP for them.
func (r *report) keepsOrdersByHand() bool {
	exported := slices.ContainsFunc(r.Input.Sources, func(source plan.Source) bool {
		return source.Table == "Open orders" && source.Name != source.Table
	})
	return !exported && r.Input.ERP == plan.NoERP
}
