package report

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

const (
	meanHelp   = "The period's expected demand, in units."
	stdDevHelp = "How far the period's demand typically is from the mean."
)

func (r *report) periodColumn() grid.Column[facts.Line] {
	return grid.Column[facts.Line]{Heading: r.PeriodHeading(),
		Value: func(l facts.Line) sheetml.Cell { return r.Periods[l.Index] }}
}

// lineColumn lets Item view find its rows after the planner has sorted the sheet.
var lineColumn = grid.Col(facts.LineColumn, grid.AsOrdinal,
	"Sort by it to get the first order back. Item view finds its rows by it.",
	func(l facts.Line) sheetml.Cell { return sheetml.Count(l.Number) })

func periodFigure(
	name string, look grid.Look, help string, value func(*plan.PeriodPlan) float64,
) grid.Column[facts.Line] {
	return grid.Col(name, look, help,
		func(l facts.Line) sheetml.Cell { return sheetml.Number(value(&l.Periods[l.Index])) })
}

func pointColumns(of []solver.Method) (all []grid.Column[facts.Line]) {
	for _, method := range of {
		help := methods.Info[method].Help + " The paper has it as " + methods.Info[method].Paper + "."
		all = append(all, periodFigure(method.String(), grid.AsAmount, help,
			func(p *plan.PeriodPlan) float64 { return p.Point(method) }))
	}
	return all
}

func ifLatestColumns() (all []grid.Column[facts.Line]) {
	for _, method := range methods.Shortage {
		all = append(all, periodFigure(methods.IfLatestName(method), grid.AsPercent,
			"That method's shortage rate if the longest lead time comes true.",
			func(p *plan.PeriodPlan) float64 { return p.IfLatest[method] }))
	}
	return all
}

func (r *report) shortage() *grid.Table {
	return grid.New(tab.Shortage, "Each method's reorder point for the service level, not rounded, period by period.",
		r.Lines(r.ShortageLines),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(
			r.periodColumn(),
			periodFigure("Mean", grid.AsAmount, meanHelp, func(p *plan.PeriodPlan) float64 { return p.Mean }),
			periodFigure("Std dev", grid.AsAmount, stdDevHelp, func(p *plan.PeriodPlan) float64 { return p.StdDev })),
		pointColumns(methods.Shortage),
		grid.Columns(
			periodFigure("Safety stock", grid.AsAmount,
				"The recommended point less the expected demand over the lead time.",
				func(p *plan.PeriodPlan) float64 { return p.Risk.SafetyStock }),
			periodFigure("Shortage rate", grid.AsPercent,
				"The share of order cycles that run short at the recommended point.",
				func(p *plan.PeriodPlan) float64 { return p.Risk.ShortageRate }),
			periodFigure("Shortage rate if latest", grid.AsPercent, "The same if the longest lead time comes true.",
				func(p *plan.PeriodPlan) float64 { return p.Risk.IfLatest }),
			periodFigure("Recommended", grid.AsAmount,
				"The point of the item's Approach and Method. Reorder points adds any allowance, and rounds up.",
				func(p *plan.PeriodPlan) float64 { return p.Recommended })),
		ifLatestColumns(),
		grid.Columns(lineColumn))
}

func (r *report) cost() *grid.Table {
	return grid.New(tab.Cost,
		"Each method's reorder point for the least cost of holding and backorders, not rounded, period by period.",
		r.Lines(r.CostLines),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(r.periodColumn()),
		pointColumns(methods.Cost[:1]),
		grid.Columns(periodFigure("Rank", grid.AsAmount,
			"How far the robust point is from the cheapest under the lead time that it serves worst. Lower is closer.",
			func(p *plan.PeriodPlan) float64 { return p.Cost.Rank })),
		pointColumns(methods.Cost[1:]),
		grid.Columns(
			periodFigure("Cost at robust", grid.AsAmount,
				"The expected cost of safety stock and backorders in one order cycle, at the robust point.",
				func(p *plan.PeriodPlan) float64 { return p.Cost.CostAtRobust }),
			periodFigure("Least cost", grid.AsAmount,
				"The same at the point of least average cost. The gap is the price of robustness.",
				func(p *plan.PeriodPlan) float64 { return p.Cost.LeastCost }),
			lineColumn))
}
