package plan

import (
	"cmp"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"example.com/reorder/solver"
)

// prepareSchedule takes an item's demand as the planner typed it.
func (w *worker) prepareSchedule(p *ItemPlan) error {
	demand, calendar := p.Demand, w.Calendar
	length := len(demand.Mean)
	p.current, p.DemandSource = w.now-demand.First, demand.Source
	p.horizon = cmp.Or(w.Horizon, max(length-p.current, 1))
	p.model.Demand = solver.Schedule{
		Mean: demand.Mean, StdDev: demand.StdDev, PeriodsPerYear: calendar.PerYear,
		SpreadExponent: cmp.Or(p.Settings.SpreadExponent.Value, 0.5),
	}
	p.model.Distribution = p.Settings.Distribution.resolve(solver.Normal)
	if p.Settings.Distribution == Auto {
		p.model.Distribution = suitedTo(demand, p.Settings.Decimals)
	}

	last := func() string { return calendar.Label(demand.First + length - 1) }
	shorterThanAYear := length < calendar.PerYear
	switch {
	case p.current < 0:
		return refusal{demand.Place,
			fmt.Sprintf("The schedule starts with %s, but the plan is for %s.", calendar.Label(demand.First), calendar.Label(w.now)),
			"Add rows from the current period on, or set As of to a date in the schedule."}
	case p.current >= length && shorterThanAYear:
		return refusal{demand.Place,
			fmt.Sprintf("The schedule ended with %s, and the plan is for %s.", last(), calendar.Label(w.now)),
			"Extend the schedule. One that covers a whole year repeats by itself."}
	case p.current >= length:
		p.report(Warning, Place{Sheet: demand.Place.Sheet},
			fmt.Sprintf("The schedule ended with %s, so its last year is repeated.", last()),
			"Extend the schedule if demand has changed since.")
	case shorterThanAYear && w.start(p, 0)+p.longestLeadTime() > float64(length)+1e-9:
		p.report(Warning, demand.Place,
			fmt.Sprintf("The lead time reaches past the schedule's end, so demand is taken to stay as in %s.", last()),
			"Extend the schedule by at least the longest lead time.")
	}
	return nil
}

// resolve returns the distribution that was asked for by name, or else the fallback.
func (d Distribution) resolve(fallback solver.Distribution) solver.Distribution {
	switch d {
	case Normal:
		return solver.Normal
	case Gamma:
		return solver.Gamma
	case NegativeBinomial:
		return solver.NegativeBinomial
	default:
		return fallback
	}
}

// suitedTo is Auto for a typed schedule: normal while demand is steady, counts
// for a slow seller of whole units, and else gamma.
func suitedTo(demand *Demand, decimals int) solver.Distribution {
	const steady, slowPerPeriod = 0.2, 5
	mean := floats.Sum(demand.Mean)
	switch {
	case floats.Sum(demand.StdDev) <= steady*mean:
		return solver.Normal
	case decimals == 0 && mean <= slowPerPeriod*float64(len(demand.Mean)):
		return solver.NegativeBinomial
	}
	return solver.Gamma
}
