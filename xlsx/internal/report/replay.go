package report

import (
	"slices"

	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) replay() *grid.Table {
	return grid.New(tab.Replay,
		"What would have happened, had you followed the reorder points each morning on past sales.",
		slices.Values(r.ReplayedPoints()),
		grid.Columns(
			grid.TextCol("Method", grid.AsText,
				"Recommended is this plan's method. Textbook is the usual spreadsheet formula. "+
					"Current is your Current reorder point.",
				func(m facts.Replayed) string { return m.Name }),
			grid.FigureCol("Shortage rate", grid.AsPercent,
				"The share of deliveries that came after stock had run out.",
				func(m facts.Replayed) float64 { return m.ShortageRate }),
			grid.FigureCol("Fill rate", grid.AsPercent, "The share of sales served from stock.",
				func(m facts.Replayed) float64 { return m.FillRate }),
			grid.FigureCol("Stock value", grid.AsWhole,
				"The average stock, at unit cost. It is in units if no item has a cost.",
				func(m facts.Replayed) float64 { return m.StockValue }),
			grid.Col("Orders", grid.AsWhole, "How many orders were placed.",
				func(m facts.Replayed) sheetml.Cell { return sheetml.Count(m.Orders) }),
			grid.TextCol("Note", grid.AsProse, "", func(m facts.Replayed) string { return m.Note })))
}
