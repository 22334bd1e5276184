package report

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// A newLine is a purchase, a transfer or a work order of today's.
type newLine struct {
	inventory.OpenOrder
	price inventory.Number
}

// newOpenOrders has the columns of the template's Open orders, so that no line needs retyping.
func (r *report) newOpenOrders() *grid.Table {
	var lines []newLine
	if r.keepsOrdersByHand() {
		lines = r.newLines()
	}
	return grid.New("New open orders",
		"Today's orders, laid out as Open orders is. Paste the rows that you placed below your own.",
		slices.Values(lines),
		grid.Columns(
			grid.TextCol("Item", grid.AsCode, "", func(l newLine) string { return l.Item }),
			grid.TextCol("Location", grid.AsText, "", func(l newLine) string { return l.Location }),
			grid.ExactCol("Quantity", grid.AsTyped, "", func(l newLine) float64 { return l.Quantity }),
			grid.Col("Received", grid.AsTyped, "Blank until a part of the line has come.", func(newLine) sheetml.Cell { return sheetml.Cell{} }),
			grid.Col("Due", grid.AsDate, "When the order is expected. Change it if the supplier confirms another date.",
				func(l newLine) sheetml.Cell { return grid.Day(l.Due) }),
			grid.Col("Ordered", grid.AsDate, "", func(newLine) sheetml.Cell { return grid.Day(r.Calendar.AsOf) }),
			grid.TextCol("Order No.", grid.AsCode, "The number on the supplier's order.", func(l newLine) string { return l.Number }),
			grid.TextCol("Supplier", grid.AsText, "", func(l newLine) string { return l.Supplier })),
		grid.When(len(r.Routes) > 0, grid.TextCol("From", grid.AsText, "The location that a transfer leaves. Take it off the stock there.",
			func(l newLine) string { return l.From })),
		grid.When(r.Priced, grid.Col("Price", grid.AsPrice, "The price on the supplier's order.",
			func(l newLine) sheetml.Cell { return grid.Typed(l.price) })))
}

func (r *report) newLines() (lines []newLine) {
	for _, p := range r.Orders {
		order := inventory.OpenOrder{Key: p.Key, Quantity: p.Order.Quantity, Due: p.Order.Expected, Number: p.Order.Number, Supplier: p.Supplier}
		lines = append(lines, newLine{order, p.Order.Price})
	}
	for _, route := range r.Routes {
		for _, l := range route.Lines {
			lines = append(lines, newLine{OpenOrder: inventory.OpenOrder{Key: l.To.Key, Quantity: l.Quantity, Due: l.Expected, From: route.From}})
		}
	}
	for _, order := range r.MakeNow {
		lines = append(lines, newLine{OpenOrder: inventory.OpenOrder{Key: order.Plan.Key, Quantity: order.CanStart, Due: order.Expected}})
	}
	return slices.DeleteFunc(lines, func(l newLine) bool { return l.Quantity == 0 })
}

// keepsOrdersByHand reports whether the planner types open orders in the workbook, and has no ERP for them.
func (r *report) keepsOrdersByHand() bool {
	exported := slices.ContainsFunc(r.Input.Sources, func(source plan.Source) bool {
		return source.Table == "Open orders" && source.Name != source.Table
	})
	return !exported && r.Input.ERP == plan.NoERP
}
