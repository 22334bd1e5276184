package report

import (
	"slices"
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) chase() *grid.Table {
	type order = inventory.ChaseOrder
	t := grid.New(tab.Chase, "The purchase orders that are overdue or needed sooner, one to a row, most harm first.",
		slices.Values(r.Chase),
		grid.Columns(
			grid.TextCol("Supplier", grid.AsText, "", func(o order) string { return o.Supplier }).InBold(),
			grid.TextCol("Order No.", grid.AsCode, "A supplier's lines with no number share a row.",
				func(o order) string { return o.Number }),
			grid.Col("Lines", grid.AsWhole, "How many of its lines are overdue or needed sooner.",
				func(o order) sheetml.Cell { return sheetml.Count(o.Lines) }),
			grid.Col("Value", grid.AsWhole, "Those lines at unit cost.", func(o order) sheetml.Cell { return grid.Figure(o.Value) }),
			grid.Col("Due", grid.AsDate, "The earliest of their due dates.", func(o order) sheetml.Cell { return grid.Day(o.Due) }),
			grid.Col("Runs out", grid.AsDate, "The first day without one of their items. It is blank if the stock will last.",
				func(o order) sheetml.Cell { return grid.Day(o.RunsOut) }),
			snoozeColumn[order](),
			newColumn(func(o order) bool { return o.New }),
			grid.ExactCol("Quantity", grid.AsUnits, "The units on those lines.", func(o order) float64 { return o.Quantity }),
			grid.TextCol("Items", grid.AsProse, "The most urgent. Actions has a row for each line.", itemsToChase)))
	t.Printed, t.Today = true, r.Calendar.AsOf
	return t
}

func itemsToChase(order inventory.ChaseOrder) string {
	names := make([]string, len(order.Items))
	for i, key := range order.Items {
		names[i] = key.String()
	}
	return strings.Join(names, ", ") + words.If(order.Lines > len(names), " and more")
}

func snoozeColumn[R any]() grid.Column[R] {
	return grid.Col(tab.SnoozeColumn, grid.AsDate,
		"Type a date and save, and the row stays off the list until then. It comes back early if its value doubles.",
		func(R) sheetml.Cell { return sheetml.Cell{} }).ForTyping()
}

func newColumn[R any](isNew func(R) bool) grid.Column[R] {
	return grid.TextCol("New", grid.AsText, "yes if the last result of an earlier day did not have it.",
		func(row R) string { return words.If(isNew(row), "yes") })
}
