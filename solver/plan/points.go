package plan

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver"
)

// solve works out a prepared item's points, today's order and what other settings would give.
func (w *worker) solve(p *ItemPlan) error {
	if err := w.solver.Reset(p.model); err != nil {
		return err
	}
	if err := w.solveToday(p); err != nil {
		return err
	}
	w.warnOfCollapsedPoint(p)
	p.Points = make([]float64, p.horizon)
	for period := range p.Points {
		var point float64
		var err error
		if p.Periods == nil {
			point, err = w.solver.Point(p.Method, w.start(p, period))
		} else {
			err = w.solvePeriod(p, period, &p.Periods[period])
			point = p.Periods[period].Recommended
		}
		if err != nil {
			return err
		}
		p.Points[period] = p.Settings.RoundUp(point)
	}
	return cmp.Or(w.decideOrder(p), w.solveWhatIf(p), w.solveSensitivity(p))
}

// warnOfCollapsedPoint catches a skewed distribution so wide that nearly all its weight is near 0.
func (w *worker) warnOfCollapsedPoint(p *ItemPlan) {
	const enoughToMatter, usualRate = 5, 0.1
	point := p.Today.Shortage.Robust
	expected := point - p.Today.Risks[solver.ShortageRobust].SafetyStock
	if p.Distribution != solver.Normal && p.Settings.ShortageRate <= usualRate && expected >= enoughToMatter && point < expected/2 {
		p.report(Warning, p.Place, fmt.Sprintf("Demand is so lumpy that the reorder point, %.3g, is far below the %.3g units expected over the lead time: it does not cover the rare large orders.", point, expected),
			"Take one-off orders out of the demand, or raise the item's service level.")
	}
}

func (w *worker) solvePeriod(p *ItemPlan, period int, plan *PeriodPlan) (err error) {
	start := w.start(p, period)
	plan.Mean, plan.StdDev = p.model.Demand.At(p.current + period)
	if plan.Shortage, err = w.solver.Shortage(start); err != nil {
		return err
	}
	if p.model.Costs != nil {
		if plan.Cost, err = w.solver.Cost(start); err != nil {
			return err
		}
	}
	for method := range plan.IfLatest {
		plan.IfLatest[method], err = w.solver.ShortageRate(start, plan.Point(solver.Method(method)), len(p.CDF.Scenarios)-1)
		if err != nil {
			return err
		}
	}
	plan.Recommended = plan.Point(p.Method)
	plan.Risk, err = w.solver.Risk(start, plan.Recommended)
	return err
}

func (w *worker) solveToday(p *ItemPlan) (err error) {
	today, start := &p.Today, w.start(p, 0)
	if err := w.solvePeriod(p, 0, &today.PeriodPlan); err != nil {
		return err
	}
	today.Rates = make([][Methods]float64, len(p.CDF.Scenarios))
	for method := range solver.Method(Methods) {
		if method.UsesCosts() && p.model.Costs == nil {
			break
		}
		point := today.Point(method)
		if today.Risks[method], err = w.solver.Risk(start, point); err != nil {
			return err
		}
		for scenario := range today.Rates {
			if today.Rates[scenario][method], err = w.solver.ShortageRate(start, point, scenario); err != nil {
				return err
			}
		}
	}
	if p.CurrentPoint.Known {
		risk, err := w.solver.Risk(start, p.CurrentPoint.Value)
		if err != nil {
			return err
		}
		today.CurrentPointRate = Known(risk.ShortageRate)
	}
	today.Rounded, err = w.solver.Risk(start, p.Settings.RoundUp(today.Recommended))
	return err
}
