package report

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

const sensitivitySheet = "Sensitivity"

func (r *report) sensitivity() *table {
	return newTable(sensitivitySheet, "Today's robust points under other settings of Zeta and Nu.",
		r.lines(func(p *plan.ItemPlan) int { return r.detail(p.Fits.Sensitivity, len(p.Sensitivity)) }),
		keyColumns(r, line.key),
		columns(
			col("Zeta", asAmount, schema.Zeta.Help, func(l line) sheetml.Cell { return sheetml.Number(l.Sensitivity[l.index].Zeta) }),
			col("Nu", asRatio, "Runs across the range that the item's lead times allow. It is only 0 where no lead time is rare.",
				func(l line) sheetml.Cell { return sheetml.Number(l.Sensitivity[l.index].Nu) }),
			col("Shortage robust", asAmount, "The robust point of the shortage approach.",
				func(l line) sheetml.Cell { return sheetml.Number(l.Sensitivity[l.index].Shortage) }),
			col("Cost robust", asAmount, "The robust point of the cost approach, for items with costs.",
				func(l line) sheetml.Cell { return figure(l.Sensitivity[l.index].Cost) })))
}
