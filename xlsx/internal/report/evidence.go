package report

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// evidenceColumns set a line of Order now beside the item's sales.
func (r *report) evidenceColumns() []grid.Column[*plan.ItemPlan] {
	sold := func(name, help string, of func(*plan.ItemPlan) plan.Number) grid.Column[*plan.ItemPlan] {
		return orderCol(name, grid.AsStock, help, func(p *plan.ItemPlan) sheetml.Cell { return grid.Figure(of(p)) })
	}
	return grid.Columns(
		sold("Sold 4 weeks", "Sales less returns in the last 4 weeks, as they were exported.",
			func(p *plan.ItemPlan) plan.Number { return p.Sold.FourWeeks }),
		sold("Sold 13 weeks", "The same for the last 13 weeks.",
			func(p *plan.ItemPlan) plan.Number { return p.Sold.ThirteenWeeks }),
		sold("Sold last year", "Sales a year ago, in the weeks that this order must cover: the lead time, and then its lot.",
			func(p *plan.ItemPlan) plan.Number { return p.Sold.LastYear }),
		sold("Largest sale", "The most that sold on one day of the last 13 weeks.",
			func(p *plan.ItemPlan) plan.Number { return p.Sold.LargestDay }),
		orderCol("Cover after", grid.AsAmount, "How many weeks the position lasts after this order, at the pace of the last 13 weeks.",
			func(p *plan.ItemPlan) sheetml.Cell { return grid.Figure(p.Order.CoverAfter) }),
		orderCol("Check", grid.AsProse, "Why a person should look at this line. It is for much money on little evidence.",
			func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(p.Order.Check.Why) }),
		orderCol("Cautious order", grid.AsTyped, "On a line with a Check: what to order if that doubt is right.",
			func(p *plan.ItemPlan) sheetml.Cell {
				return grid.Typed(plan.Number{Value: p.Order.Check.Cautious, Known: p.Order.Check.Why != ""})
			}))
}
