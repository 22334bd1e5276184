package supply

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// derivedScenarios are the scenarios of one LeadTimes.
type derivedScenarios struct {
	scenarios []solver.Scenario
	// ceiling is what freak deliveries were cut back to, or 0. latest is the worst of them.
	ceiling, latest float64
	change          paceChange
}

// delayed returns the scenarios with every lead time so many periods longer.
func (d derivedScenarios) delayed(by float64) derivedScenarios {
	if by != 0 {
		d.scenarios = slices.Clone(d.scenarios)
		for i := range d.scenarios {
			d.scenarios[i].LeadTime = max(d.scenarios[i].LeadTime+by, 0)
		}
	}
	return d
}

type planner struct {
	*clock.Clock
	run *work.Run
	in  *inventory.Input
}

// Plan settles each item's lead-time scenarios and today's windows.
func Plan(run *work.Run, clk *clock.Clock, in *inventory.Input, calendars *Calendars, items []*catalog.Item) []*Supply {
	r := &planner{Clock: clk, run: run, in: in}

	r.noteIfClosedToday(calendars, items)

	// Many items share their supplier's receipts, so each set is reduced only once.
	type source struct {
		leadTimes *inventory.LeadTimes
		calendar  *Calendar
	}
	sources, derived := make([]source, run.Size()), map[source]derivedScenarios{}
	for _, item := range items {
		from := source{item.LeadTimes, calendars.OfItem(item)}
		sources[item.ID()] = from
		if _, done := derived[from]; !done && from.leadTimes != nil {
			derived[from] = r.deriveScenarios(from.leadTimes, from.calendar)
		}
	}
	return work.Each(run, 0.01, items, func(_ *work.NoMemory, item *catalog.Item) (*Supply, error) {
		from := sources[item.ID()]
		return r.supplyOf(item, from.calendar, derived[from].delayed(item.Delay))
	})
}

func (r *planner) deriveScenarios(leadTimes *inventory.LeadTimes, calendar *Calendar) derivedScenarios {
	if len(leadTimes.Scenarios) > 0 || len(leadTimes.Deliveries) == 0 {
		scenarios := leadTimes.Scenarios
		if leadTimes.WorkingDays {
			scenarios = slices.Clone(scenarios)
			for i := range scenarios {
				scenarios[i].LeadTime = inUsualDays(scenarios[i].LeadTime, calendar.Pace())
			}
		}
		return derivedScenarios{scenarios: scenarios}
	}
	deliveries := make([]delivery, len(leadTimes.Deliveries))
	for i, took := range leadTimes.Deliveries {
		d := delivery{took: took, weight: 1}
		if len(leadTimes.Weights) == len(deliveries) {
			d.weight = leadTimes.Weights[i]
		}
		if len(leadTimes.Ordered) == len(deliveries) {
			d.ordered = r.DayOf(leadTimes.Ordered[i])
			d.received = d.ordered + r.InDays(clock.Periods(took)).Whole()
			d = calendar.measured(r.Clock, d)
		}
		deliveries[i] = d
	}
	if len(leadTimes.Ordered) != len(deliveries) {
		return reduce(deliveries)
	}
	return learnFrom(r.Clock, deliveries)
}

// inUsualDays returns a length that was typed in working days as the time that it takes in a usual week.
func inUsualDays(length float64, pace clock.Days) float64 {
	return length / inventory.DaysPerWorkingDay / float64(pace)
}

// learnFrom returns the scenarios of deliveries with dates, and may change those.
func learnFrom(clk *clock.Clock, deliveries []delivery) derivedScenarios {
	deliveries, change := sinceLastChange(clk, deliveries)
	fade(deliveries)
	derived := reduce(deliveries)
	derived.change = change
	return derived
}

func reduce(deliveries []delivery) (derived derivedScenarios) {
	derived.latest = slices.MaxFunc(deliveries, func(a, b delivery) int { return cmp.Compare(a.took, b.took) }).took
	derived.scenarios, derived.ceiling = scenariosOf(deliveries)
	return derived
}

func (r *planner) supplyOf(item *catalog.Item, calendar *Calendar, derived derivedScenarios) (*Supply, error) {
	if len(derived.scenarios) == 0 {
		return nil, inventory.Problem{
			Code: "no-lead-time", Place: item.Place,
			Cause: "The item has no lead time.",
			Fix:   "Give it or its supplier rows on Scenarios, or type a Lead time on Items.",
		}
	}
	if err := checkLengths(&item.Settings); err != nil {
		return nil, err
	}
	cdf, err := solver.NewBasicCDF(derived.scenarios, item.Settings.Preference)
	if errors.Is(err, solver.ErrZeroTolerance) {
		return nil, inventory.Problem{
			Code: "endless-stock", Place: item.LeadTimes.Place,
			Cause: "With Zeta at 0 and Nu this low, the likeliest lead time may never run short, which takes endless stock.",
			Fix:   "Raise Zeta above 0, or bring Nu nearer to 0.",
		}
	} else if err != nil {
		return nil, err
	}
	s := &Supply{Calendar: calendar, Scenarios: cdf.Scenarios, CDF: cdf, clock: r.Clock, dayLength: 1}
	s.Average, s.typedReview = r.InDays(clock.Periods(Average(s.Scenarios))), clock.Periods(item.Settings.ReviewTime)
	if calendar != nil {
		s.Opening, s.dayLength = calendar.Opening.Ahead(), calendar.Opening.DayLength()
		if item.Settings.ReviewInWorkingDays {
			s.typedReview = clock.Periods(inUsualDays(item.Settings.ReviewTime, calendar.review.pace))
		}
	}
	s.ReviewTime = s.typedReview
	if calendar.HasOrderDays() {
		s.ReviewTime = r.InPeriods(s.waitFrom(calendar.orderDays.Next(0)))
	}
	if calendar != nil || s.ReviewTime > 0 {
		if s.CDF, err = solver.NewBasicCDF(s.WindowsOn(0), item.Settings.Preference); err != nil {
			return nil, err
		}
	}
	if !item.Discontinued {
		r.warnOfClampedNu(item, s)
		r.warnOfUnguardedLeadTime(item, s)
		r.warnOfLeadTimes(item, s, derived)
		r.tellOfPace(item, derived.change)
		r.tellOfReviewTime(item, s)
	}
	return s, nil
}

// checkLengths refuses lengths of time that no calendar could hold. The solver checks the rest.
func checkLengths(s *inventory.Settings) error {
	for _, periods := range []float64{
		s.ReviewTime, s.OrderCover.Value, s.ShelfLife.Value, s.MaxCover.Value, s.MaxSafetyCover.Value, s.ExcessAfter.Value,
	} {
		if !(periods >= 0 && periods <= clock.MaxPeriods) {
			return fmt.Errorf("a length of %v periods is not between 0 and %d", periods, clock.MaxPeriods)
		}
	}
	return nil
}
