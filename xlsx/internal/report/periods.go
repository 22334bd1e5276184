package report

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// The sheets with a row for each item and period.
const (
	shortageSheet = "Shortage"
	costSheet     = "Cost"
	forecastSheet = "Forecast"
)

const (
	meanHelp   = "The period's expected demand, in units."
	stdDevHelp = "How far the period's demand typically is from the mean."
)

func ofPeriod(name string, look look, help string, value func(*plan.PeriodPlan) float64) column[line] {
	return col(name, look, help, func(l line) sheetml.Cell { return sheetml.Number(value(&l.Periods[l.index])) })
}

func pointColumns(of []solver.Method) (all []column[line]) {
	for _, method := range of {
		all = append(all, ofPeriod(method.String(), asAmount, methods[method].help+" The paper has it as "+methods[method].paper+".",
			func(p *plan.PeriodPlan) float64 { return p.Point(method) }))
	}
	return all
}

const lineName = "Line"

// lineColumn lets Item view find its rows after the planner has sorted the sheet.
var lineColumn = col(lineName, asOrdinal, "Sort by it to get the first order back. Item view finds its rows by it.",
	func(l line) sheetml.Cell { return sheetml.Count(l.number) })

func ifLatestName(method solver.Method) string { return method.String() + " if latest" }

func (r *report) shortageLines(p *plan.ItemPlan) int { return r.detail(p.Fits.Periods, len(p.Periods)) }

func (r *report) costLines(p *plan.ItemPlan) int {
	if p.NoCosts != "" {
		return 0
	}
	return r.shortageLines(p)
}

func (r *report) shortage() *table {
	var ifLatest []column[line]
	for _, method := range shortageMethods {
		ifLatest = append(ifLatest, ofPeriod(ifLatestName(method), asPercent, "That method's shortage rate if the longest lead time comes true.",
			func(p *plan.PeriodPlan) float64 { return p.IfLatest[method] }))
	}
	return newTable(shortageSheet, "Each method's reorder point for the service level, not rounded, period by period.", r.lines(r.shortageLines),
		keyColumns(r, line.key),
		columns(r.periodColumn(),
			ofPeriod("Mean", asAmount, meanHelp, func(p *plan.PeriodPlan) float64 { return p.Mean }),
			ofPeriod("Std dev", asAmount, stdDevHelp, func(p *plan.PeriodPlan) float64 { return p.StdDev })),
		pointColumns(shortageMethods),
		columns(
			ofPeriod("Safety stock", asAmount, "The recommended point less the expected demand over the lead time.",
				func(p *plan.PeriodPlan) float64 { return p.Risk.SafetyStock }),
			ofPeriod("Shortage rate", asPercent, "The share of order cycles that run short at the recommended point.",
				func(p *plan.PeriodPlan) float64 { return p.Risk.ShortageRate }),
			ofPeriod("Shortage rate if latest", asPercent, "The same if the longest lead time comes true.",
				func(p *plan.PeriodPlan) float64 { return p.Risk.IfLatest }),
			ofPeriod("Recommended", asAmount, "The point of the item's Approach and Method. Reorder points has it rounded up.",
				func(p *plan.PeriodPlan) float64 { return p.Recommended })),
		ifLatest, columns(lineColumn))
}

func (r *report) cost() *table {
	return newTable(costSheet, "Each method's reorder point for the least cost of holding and backorders, not rounded, period by period.", r.lines(r.costLines),
		keyColumns(r, line.key), columns(r.periodColumn()), pointColumns(costMethods[:1]),
		columns(ofPeriod("Rank", asAmount, "How far the robust point is from the cheapest under the lead time that it serves worst. Lower is closer.",
			func(p *plan.PeriodPlan) float64 { return p.Cost.Rank })),
		pointColumns(costMethods[1:]),
		columns(
			ofPeriod("Cost at robust", asAmount, "The expected cost of safety stock and backorders in one order cycle, at the robust point.",
				func(p *plan.PeriodPlan) float64 { return p.Cost.CostAtRobust }),
			ofPeriod("Least cost", asAmount, "The same at the point of least average cost. The gap is the price of robustness.",
				func(p *plan.PeriodPlan) float64 { return p.Cost.LeastCost }),
			lineColumn))
}

func (r *report) forecast() *table {
	return newTable(forecastSheet, "The demand forecast from Sales. To adjust it, paste it on Demand, and each item's Distribution and Spread exponent on Items.",
		r.lines(func(p *plan.ItemPlan) int { return r.detail(p.Fits.Forecast, len(p.Forecast.Mean)) }),
		keyColumns(r, line.key),
		columns(r.periodColumn(),
			col("Mean", asAmount, meanHelp, func(l line) sheetml.Cell { return sheetml.Number(l.Forecast.Mean[l.index]) }),
			col("Std dev", asAmount, stdDevHelp, func(l line) sheetml.Cell { return sheetml.Number(l.Forecast.StdDev[l.index]) })))
}
