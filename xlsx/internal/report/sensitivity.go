package report

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) sensitivity() *grid.Table {
	return grid.New(tab.Sensitivity, "Today's robust points under other settings of Zeta and Nu.",
		r.Lines(func(p *plan.ItemPlan) int { return r.DetailLines(p.Fits.Sensitivity, len(p.Sensitivity)) }),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(
			grid.FigureCol("Zeta", grid.AsRatio, schema.Zeta.Help,
				func(l facts.Line) float64 { return l.Sensitivity[l.Index].Zeta }),
			grid.FigureCol("Nu", grid.AsRatio,
				"Runs across the range that the item's lead times allow. It is only 0 where no lead time is rare.",
				func(l facts.Line) float64 { return l.Sensitivity[l.Index].Nu }),
			grid.FigureCol("Shortage robust", grid.AsAmount, "The robust point of the shortage approach.",
				func(l facts.Line) float64 { return l.Sensitivity[l.Index].Shortage }),
			grid.Col("Cost robust", grid.AsAmount, "The robust point of the cost approach, for items with costs.",
				func(l facts.Line) sheetml.Cell { return grid.Figure(l.Sensitivity[l.Index].Cost) })))
}
