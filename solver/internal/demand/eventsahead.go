package demand

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/inventory"
)

// A comingDay is what events say of one day from the planning date on.
type comingDay struct {
	closed bool
	// lift is that of a promotion, and typed the demand that the planner forecast for the day.
	lift, typed inventory.Number
	// oneOff is certain demand on top of the rest.
	oneOff float64
}

// applyComingEvents changes an item's schedule by the events from the planning date on. The model may be nil.
func (r *learner) applyComingEvents(memory *[]comingDay, item *draft, events []itemEvent, model *forecast.Model) {
	year, listed := r.PerYear(), r.listedPeriods(item)
	farthest := r.StartDay(r.Now+listed+r.reach(item)) - 1
	events = slices.DeleteFunc(slices.Clone(events), func(e itemEvent) bool {
		return e.last < 0 || e.first > farthest || e.Kind == inventory.OutOfStock
	})
	if len(events) == 0 {
		return
	}
	var last clock.Day
	for _, event := range events {
		last = max(last, min(event.last, farthest), item.opening.Open().Next(0))
	}
	touched := r.PeriodOf(last) + 1 - r.Now
	*memory = append((*memory)[:0], make([]comingDay, r.StartDay(r.Now+touched))...)
	days := *memory
	var promotion forecast.Promotion
	if model != nil {
		promotion = model.Forecast(0).Promotion
	}
	r.markComingDays(days, item, events, promotion)

	// A schedule repeats its last year, so that year must be free of events.
	usual := extended(item.Schedule, max(item.Current+max(touched+year, listed), len(item.Schedule.Mean)))
	item.Schedule = extended(usual, len(usual.Mean))
	item.timing, item.oneOffs = map[int]periodTiming{}, map[int]float64{}
	for period := range touched {
		t, from, to := item.Current+period, r.FirstDay(period), r.FirstDay(period+1)
		if !slices.ContainsFunc(days[from:to], func(day comingDay) bool { return day != comingDay{} }) {
			continue
		}
		start := r.StartDay(r.Now + period)
		length, coming := item.opening.Open().Count(start, to), openDays(days, item.opening.Open(), from, to)
		if len(coming) == 0 {
			r.closePeriod(item, period, days[from:to], length)
			continue
		}
		// A forecast loses the days of a closure. A typed figure is what the period needs, on whichever days are open.
		share, left := 1.0, float64(len(coming))/float64(length)
		usuallyLeft := left
		if working := item.opening.Working().Count(start, to); item.Typed() == nil {
			share = float64(length) / float64(working)
			usuallyLeft = float64(item.opening.Working().Count(from, to)) / float64(working)
		} else if length < working && usual.Mean[t] > 0 {
			r.noteTypedKept(item)
		}
		means, variance := periodWithEvents(coming, float64(length), share*usual.Mean[t], math.Sqrt(share)*usual.StdDev[t], promotion)
		mean := stat.Mean(means, nil)
		item.Schedule.Mean[t], item.Schedule.StdDev[t] = mean, math.Sqrt(variance)
		if timing := newPeriodTiming(means, length); timing != nil {
			item.timing[t] = timing
		}
		for _, day := range coming {
			item.oneOffs[t] += day.oneOff * float64(length) / float64(len(coming))
		}
		if period < year {
			item.Annual += mean*left - usual.Mean[t]*usuallyLeft
		}
	}
	item.Annual = max(item.Annual, 0)
	item.Forecast.Usual = usual.Mean[item.Current:][:listed]
	r.listForecast(item)
	r.allowForCertainDemand(item)
}

// openDays returns the days from first up to end on which we are open.
func openDays(days []comingDay, open *clock.DaySet, first, end clock.Day) []comingDay {
	if open == nil {
		return days[first:end]
	}
	var kept []comingDay
	for day := open.Next(first); day < end; day = open.Next(day + 1) {
		kept = append(kept, days[day])
	}
	return kept
}

// closePeriod is for a period with no open day left, of so many in all. If it has none at all, its demand
// would pass on the last open day before it. A closure or a typed forecast on its days takes that demand away.
func (r *learner) closePeriod(item *draft, period int, days []comingDay, length int) {
	t := item.Current + period
	mean := item.Schedule.Mean[t]
	if length > 0 || mean == 0 || !slices.ContainsFunc(days, func(day comingDay) bool { return day.closed || day.typed.Known }) {
		return
	}
	item.Schedule.Mean[t], item.Schedule.StdDev[t] = 0, 0
	if period < r.PerYear() {
		item.Annual -= mean
	}
	if typed := item.Typed(); typed != nil && days[0].closed && !item.toldDropped {
		item.toldDropped = true
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "demand-while-closed", Place: inventory.Place{Sheet: typed.Place.Sheet},
			Cause: fmt.Sprintf("The schedule has demand in %s, when you are closed throughout. Demand in such periods is not planned for.", r.Calendar.Label(r.Now+period)),
			Fix:   "If it is still needed, add it to a period in which you are open. Otherwise type 0.",
		})
	}
}

// noteTypedKept tells, once for each item, that a closure does not lower its typed demand.
func (r *learner) noteTypedKept(item *draft) {
	if !item.toldKept {
		item.toldKept = true
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Note, Code: "typed-demand-kept", Place: inventory.Place{Sheet: item.Typed().Place.Sheet},
			Cause: "A period in which you close for some days keeps its typed demand, which then falls on its open days.",
			Fix:   "If you will need less in such a period, type less.",
		})
	}
}

// markComingDays writes the events into the days. A later event overrules an earlier one of its kind.
func (r *learner) markComingDays(days []comingDay, item *draft, events []itemEvent, promotion forecast.Promotion) {
	daysOf := func(event itemEvent) []comingDay { return days[max(event.first, 0):min(int(event.last)+1, len(days))] }
	for _, event := range events {
		for i := range daysOf(event) {
			day := &daysOf(event)[i]
			day.closed = day.closed || event.Kind == inventory.Closed
		}
	}
	for _, event := range events {
		own, first := daysOf(event), max(event.first, 0)
		ours := item.opening.Open()
		working := float64(ours.Count(event.first, event.last+1))
		open := working
		for i, day := range own {
			if day.closed && ours.Has(first+clock.Day(i)) {
				open--
			}
		}
		if day := item.opening.NearestOpen(first); event.Kind == inventory.OneOff && working == 0 && int(day) < len(days) {
			days[day].oneOff += event.quantity
		}
		for i := range own {
			switch day := &own[i]; {
			case event.Kind == inventory.Promotion:
				day.lift = inventory.Known(max(event.Change.Or(promotion.Lift), -1))
			case event.Kind == inventory.TypedForecast && event.Quantity.Known && open > 0:
				day.typed = inventory.Known(event.quantity / open)
			case event.Kind == inventory.OneOff && working > 0:
				day.oneOff += event.quantity / working
			}
		}
		switch {
		case event.needsLift() && !promotion.Learnt:
			r.run.Report(item, inventory.Problem{
				Severity: inventory.Warning, Code: "promotion-without-lift", Place: event.Place,
				Cause: "The promotion has no Change, and Sales hold no past promotion to learn one from, so it adds nothing.",
				Fix:   "Type its Change, such as 50%, or list past promotions on Events too.",
			})
		case (event.Kind == inventory.OneOff || event.Kind == inventory.TypedForecast) && !event.Quantity.Known:
			r.run.Report(item, inventory.Problem{
				Severity: inventory.Warning, Code: "event-without-quantity", Place: event.Place,
				Cause: "The event lies ahead and has no Quantity, so it changes nothing.",
				Fix:   "Type its Quantity.",
			})
		}
	}
}

// periodWithEvents returns what a whole period would sell at each day's pace, and the period's variance.
// The days are the open ones still to come. Their average stands for the period's whole length,
// since today's windows take only the share of the current period that is left.
func periodWithEvents(
	days []comingDay, length, usual, stdDev float64, promotion forecast.Promotion,
) (means []float64, variance float64) {
	for _, day := range days {
		dayMean, dayVariance := usual, stdDev*stdDev
		switch {
		case day.closed:
			dayMean, dayVariance = 0, 0
		case day.typed.Known:
			dayMean = day.typed.Value * length
			dayVariance = typedVariance(dayMean, usual, stdDev)
		case day.lift.Known:
			dayMean, dayVariance = promotion.Apply(dayMean, dayVariance, day.lift.Value)
		}
		means = append(means, dayMean+day.oneOff*length)
		variance += dayVariance
	}
	return means, variance / float64(len(days))
}

// typedVariance returns the variance around a figure that the planner forecast. The standard deviation
// keeps its usual share of the mean, unless that share is large only because the item usually sells so little.
func typedVariance(mean, usual, stdDev float64) float64 {
	relative, scaled := forecast.TypedVariation, 0.0
	if usual > 0 {
		relative, scaled = min(stdDev/usual, relative), stdDev*stdDev*mean/usual
	}
	return max(scaled, relative*mean*relative*mean)
}

// allowForCertainDemand gives up counts where a one-off lies in today's longest window.
// Counts vary at least as much as their mean, so they cannot hold certain demand.
func (r *learner) allowForCertainDemand(item *draft) {
	if item.Distribution != solver.NegativeBinomial || item.Settings.Distribution == inventory.NegativeBinomial {
		return
	}
	for period := range r.reach(item) {
		if item.oneOffs[item.Current+period] > 0 {
			item.Distribution = solver.Gamma
		}
	}
}
