package supply

import (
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
}

type planner struct {
	*clock.Clock
	run *work.Run
	in  *inventory.Input
}

// Plan settles each item's lead-time scenarios and today's windows.
func Plan(run *work.Run, clk *clock.Clock, in *inventory.Input, calendars Calendars, items []*catalog.Item) []*Supply {
	r := &planner{Clock: clk, run: run, in: in}

	// Many items share their supplier's receipts, so each set is reduced only once.
	type source struct {
		leadTimes *inventory.LeadTimes
		calendar  *Calendar
	}
	sources, derived := make([]source, run.Size()), map[source]derivedScenarios{}
	for _, item := range items {
		from := source{item.LeadTimes, calendars.Of(item.Supplier, item.Location)}
		sources[item.ID()] = from
		if _, done := derived[from]; !done && from.leadTimes != nil {
			derived[from] = r.deriveScenarios(from.leadTimes, from.calendar)
		}
	}
	return work.Each(run, 0.01, items, func(_ *work.NoMemory, item *catalog.Item) (*Supply, error) {
		from := sources[item.ID()]
		return r.supplyOf(item, from.calendar, derived[from])
	})
}

func (r *planner) deriveScenarios(leadTimes *inventory.LeadTimes, calendar *Calendar) derivedScenarios {
	if len(leadTimes.Scenarios) > 0 || len(leadTimes.Deliveries) == 0 {
		return derivedScenarios{scenarios: leadTimes.Scenarios}
	}
	deliveries := leadTimes.Deliveries
	if calendar.HasClosures() && len(leadTimes.Ordered) == len(deliveries) {
		// A closure is planned for by its dates. Left in, it would also count as a late delivery all year.
		deliveries = slices.Clone(deliveries)
		for i, ordered := range leadTimes.Ordered {
			first := r.DayOf(ordered)
			closed := calendar.ClosedDays(first, first+r.InDays(clock.Periods(deliveries[i])).Whole())
			deliveries[i] = max(deliveries[i]-float64(r.InPeriods(closed)), 0)
		}
	}
	derived := derivedScenarios{latest: slices.Max(deliveries)}
	derived.scenarios, derived.ceiling = Scenarios(deliveries)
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
	s := &Supply{Calendar: calendar, Scenarios: cdf.Scenarios, CDF: cdf, clock: r.Clock}
	s.Average, s.typedReview = r.InDays(clock.Periods(Average(s.Scenarios))), clock.Periods(item.Settings.ReviewTime)
	s.ReviewTime = s.typedReview
	if regular := calendar.Regular(); regular != nil {
		s.ReviewTime = r.InPeriods(regular.Window(regular.NextOrderDay(0), 0, 0))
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
