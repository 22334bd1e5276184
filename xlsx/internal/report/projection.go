package report

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) projection() *grid.Table {
	losesSales := r.AnyItem(func(p *plan.ItemPlan) bool { return p.Settings.LostSales })
	return grid.New(tab.Projection,
		"Each item's stock, period by period, if demand and lead times are as expected and you order as advised.",
		r.Lines(r.ProjectionLines),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(
			r.periodColumn(),
			grid.Col("Demand", grid.AsStock, "What customers are expected to ask for.",
				func(l facts.Line) sheetml.Cell { return sheetml.Number(l.Projection[l.Index].Demand) }),
			grid.Col("Arrivals", grid.AsUnits, "What comes in: open orders and planned orders.",
				func(l facts.Line) sheetml.Cell { return sheetml.Precise(l.Projection[l.Index].Arrivals) }),
			grid.Col("Planned orders", grid.AsUnits, "What you will order in the period. Today's order is part of it.",
				func(l facts.Line) sheetml.Cell { return sheetml.Precise(l.Projection[l.Index].PlannedOrders) }),
			grid.Col("Stock", grid.AsStock, "At the period's end. Below 0, customers are waiting.",
				func(l facts.Line) sheetml.Cell { return sheetml.Number(l.Projection[l.Index].Stock) }),
			grid.Col("Stock if late", grid.AsStock,
				"The same if every delivery takes the supplier's longest lead time.",
				func(l facts.Line) sheetml.Cell { return sheetml.Number(l.Projection[l.Index].StockIfLate) }),
			grid.Col("Reorder point", grid.AsTyped, "The point on the period's first day.",
				func(l facts.Line) sheetml.Cell { return sheetml.Precise(l.Points[min(l.Index, len(l.Points)-1)]) })),
		grid.When(losesSales, grid.Col("Lost", grid.AsStock,
			"The part of Demand that finds no stock and does not wait.",
			func(l facts.Line) sheetml.Cell { return sheetml.Number(l.Projection[l.Index].Lost) })),
		grid.Columns(lineColumn))
}
