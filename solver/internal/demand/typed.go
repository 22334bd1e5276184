package demand

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/reorder/solver"
	"example.com/reorder/solver/inventory"
)

// typedDemand takes an item's demand as the planner typed it.
func (r *learner) typedDemand(supplied *Case) (*draft, error) {
	demand, settings := supplied.Typed(), &supplied.Settings
	item := &draft{Case: supplied, Demand: &Demand{clock: r.Clock, opening: supplied.Supply.Opening, Current: r.Now - demand.First, Source: demand.Source}}
	item.Horizon = cmp.Or(r.in.Horizon, max(len(demand.Mean)-item.Current, 1))
	item.Schedule = solver.Schedule{
		Mean: demand.Mean, StdDev: demand.StdDev, PeriodsPerYear: r.PerYear(),
		SpreadExponent: cmp.Or(settings.SpreadExponent.Value, 0.5),
	}
	item.Distribution = Resolve(settings.Distribution, solver.Normal)
	if settings.Distribution == inventory.Auto {
		item.Distribution = suitedTo(demand, settings.Decimals)
	}
	return item, r.checkScheduleDates(item)
}

// checkScheduleDates refuses a typed schedule that says nothing about today, and warns of one that ends too soon.
func (r *learner) checkScheduleDates(item *draft) error {
	demand, calendar := item.Typed(), r.Calendar
	length := len(demand.Mean)
	last := func() string { return calendar.Label(demand.First + length - 1) }
	shorterThanAYear := length < calendar.PerYear
	switch {
	case item.Current < 0:
		return inventory.Problem{
			Code: "schedule-not-begun", Place: demand.Place,
			Cause: fmt.Sprintf("The schedule starts with %s, but the plan is for %s.",
				calendar.Label(demand.First), calendar.Label(r.Now)),
			Fix: "Add rows from the current period on, or set As of to a date in the schedule.",
		}
	case item.Current >= length && shorterThanAYear:
		return inventory.Problem{
			Code: "schedule-expired", Place: demand.Place,
			Cause: fmt.Sprintf("The schedule ended with %s, and the plan is for %s.", last(), calendar.Label(r.Now)),
			Fix:   "Extend the schedule. One that covers a whole year repeats by itself.",
		}
	case item.Current >= length:
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "schedule-repeated", Place: inventory.Place{Sheet: demand.Place.Sheet},
			Cause: fmt.Sprintf("The schedule ended with %s, so its last year is repeated.", last()),
			Fix:   "Extend the schedule if demand has changed since.",
		})
	case shorterThanAYear && item.Start(0)+item.Supply.LongestWindow() > float64(length)+1e-9:
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "schedule-too-short", Place: demand.Place,
			Cause: fmt.Sprintf("The lead time reaches past the schedule's end, so demand is taken to stay as in %s.", last()),
			Fix:   "Extend the schedule by at least the longest lead time.",
		})
	}
	if shorterThanAYear && demand.Mean[length-1] == 0 && slices.Max(demand.Mean) > 0 && !item.Discontinued && item.SellUntil.IsZero() {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "schedule-ends-in-zero", Place: demand.Place,
			Cause: fmt.Sprintf("The schedule ends with no demand in %s. That is taken to hold for ever, so nothing is bought for the time after.", last()),
			Fix:   "If that is a shutdown, add the periods that follow it. If the item ends there, give it a Sell until date.",
		})
	}
	return nil
}

// warnOfStandstill is for numbered periods with no date, whose first is the current one on every night.
// That matters once the plan is run again, unless each schedule is level or the plan asks only for points.
func (r *learner) warnOfStandstill(items []*Case) {
	i := slices.IndexFunc(items, func(item *Case) bool {
		typed := item.Typed()
		return typed != nil && len(typed.Mean) > 0 && slices.Min(typed.Mean) < slices.Max(typed.Mean)
	})
	if r.Calendar.Dated() || r.in.AsOfTyped || i < 0 {
		return
	}
	problem := inventory.Problem{
		Severity: inventory.Note, Code: "periods-never-advance", Place: inventory.Place{Sheet: items[i].Typed().Place.Sheet},
		Cause: "The periods are numbered and have no dates, so period 1 starts today. A later night would repeat this plan.",
		Fix:   "On Parameters, set First period starts to the day on which period 1 begins.",
	}
	switch previous := r.in.Previous; {
	case previous != nil && previous.AsOf.Before(r.Calendar.AsOf):
		problem.Severity = inventory.Warning
		problem.Cause = fmt.Sprintf("The periods are numbered and have no dates. Period 1 starts today, as it did on %s, so the schedule never moves on.",
			r.DayName(r.DayOf(previous.AsOf)))
	case !slices.ContainsFunc(items, func(item *Case) bool { return item.OnHand.Known }):
		return
	}
	r.run.Log(problem)
}

// Resolve returns the distribution that was asked for by name, or else the fallback.
func Resolve(d inventory.Distribution, fallback solver.Distribution) solver.Distribution {
	switch d {
	case inventory.Normal:
		return solver.Normal
	case inventory.Gamma:
		return solver.Gamma
	case inventory.NegativeBinomial:
		return solver.NegativeBinomial
	default:
		return fallback
	}
}

// suitedTo is Auto for a typed schedule: normal while demand is steady, counts
// for a slow seller of whole units, and else gamma.
func suitedTo(demand *inventory.Demand, decimals int) solver.Distribution {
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
