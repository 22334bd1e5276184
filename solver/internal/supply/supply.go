// Package supply works out when goods come: lead-time scenarios from past receipts, the days
// on which a supplier takes orders and delivers, and the window that an order has to cover.
package supply

import (
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
)

// Supply is how long one item's goods take to come.
type Supply struct {
	// Calendar is nil if orders are placed and received on any day.
	Calendar *Calendar
	// Opening is nil unless we are closed on some day ahead. Windows and demand then go by its time.
	Opening *clock.Opening
	// Scenarios are the supplier's lead times, in periods and by rising length. Average is their mean.
	// Working days are given as the time that they take in a usual week.
	Scenarios []solver.Scenario
	Average   clock.Days
	// ReviewTime is the usual wait between two chances to order.
	ReviewTime clock.Periods
	// CDF holds the windows that today's point must cover, in periods and in the order of Scenarios.
	CDF *solver.BasicCDF

	clock *clock.Clock
	// typedReview is the item's Review time. Order days take its place.
	typedReview clock.Periods
	// dayLength is the usual time from one of our working days to the next.
	dayLength clock.Days
}

// Longest returns the longest lead time.
func (s *Supply) Longest() clock.Periods {
	return clock.Periods(s.Scenarios[len(s.Scenarios)-1].LeadTime)
}

// LongestWindow returns the longest of today's windows, in periods as the solver takes them.
func (s *Supply) LongestWindow() float64 { return s.CDF.Scenarios[len(s.CDF.Scenarios)-1].LeadTime }

// WindowsOn returns the windows, in periods, of an order that is placed at the first chance from a day on.
func (s *Supply) WindowsOn(day clock.Day) []solver.Scenario {
	day = s.Calendar.NextOrderDay(day)
	review := s.clock.InDays(s.typedReview)
	windows, next := slices.Clone(s.Scenarios), s.Calendar.nextChance(day, review)
	for i := range windows {
		if window := &windows[i].LeadTime; s.Calendar == nil {
			*window += float64(s.typedReview)
		} else {
			*window = float64(s.Span(day, s.Calendar.windowUpTo(next, day, s.clock.InDays(clock.Periods(*window)), review)))
		}
	}
	// A weekend can give two lead times the same window. They are kept a hair apart,
	// since the solver would merge them, and its tolerances follow from their probabilities.
	for i := 1; i < len(windows) && s.Calendar != nil; i++ {
		windows[i].LeadTime = max(windows[i].LeadTime, windows[i-1].LeadTime*(1+1.5e-12)+1e-15)
	}
	return windows
}

// Span returns so many days from a day on as a length in the demand's schedule, where only open days count.
func (s *Supply) Span(from clock.Day, days clock.Days) clock.Periods {
	if s.Opening == nil {
		return s.clock.InPeriods(days)
	}
	return s.Calendar.OpenTime(s.clock, from, days)
}

// Window returns how long an order must last: until the goods of the next chance to order arrive.
func (s *Supply) Window(placed clock.Day, takes clock.Periods) clock.Days {
	return s.Calendar.Window(placed, s.clock.InDays(takes), s.clock.InDays(s.typedReview))
}

// Covers returns an order's Window, and the day on which the goods of the next chance to order arrive.
func (s *Supply) Covers(placed clock.Day, takes clock.Days) (window clock.Days, next clock.Day) {
	review := s.clock.InDays(s.typedReview)
	chance := s.Calendar.nextChance(placed, review)
	return s.Calendar.windowUpTo(chance, placed, takes, review), s.Arrival(s.Calendar.NextOrderDay(chance.Whole()), takes)
}

// AverageFrom returns how long an order takes and must last, on average, if it is placed at the first chance from a day on.
func (s *Supply) AverageFrom(day clock.Day) (leadTime, window clock.Days) {
	placed := s.Calendar.NextOrderDay(day)
	leadTime = s.Calendar.Arrival(clock.Days(placed), s.Average) - clock.Days(placed)
	if c := s.Calendar; !c.Delays() {
		return leadTime, c.Window(placed, s.Average, s.clock.InDays(s.typedReview))
	}
	// A weekend or a closure may stretch some scenarios and spare the others.
	review := s.clock.InDays(s.typedReview)
	next := s.Calendar.nextChance(placed, review)
	for _, scenario := range s.Scenarios {
		window += clock.Days(scenario.Probability) * s.Calendar.windowUpTo(next, placed, s.clock.InDays(clock.Periods(scenario.LeadTime)), review)
	}
	return leadTime, window
}

// Arrival returns the day on which an order's goods arrive.
func (s *Supply) Arrival(placed clock.Day, takes clock.Days) clock.Day {
	return s.Calendar.ArrivalDay(placed, takes)
}

// NextArrival returns the day on which an order arrives that is placed at the first chance and takes the average time.
func (s *Supply) NextArrival() clock.Day { return s.Arrival(s.Calendar.NextOrderDay(0), s.Average) }

// BetweenOrders returns the wait between two chances to order. A nightly run makes that a working day at least.
func (s *Supply) BetweenOrders() clock.Days {
	return max(s.clock.InDays(s.ReviewTime), s.dayLength)
}

// HeldUp returns how much longer today's order must last because of days off and closures, and whether a closure is among them.
func (s *Supply) HeldUp() (longer clock.Periods, byClosure bool) {
	c := s.Calendar
	if !c.Delays() {
		return 0, false
	}
	_, window := s.AverageFrom(0)
	if longer = s.clock.InPeriods(window-s.Average) - s.ReviewTime; s.clock.InDays(longer) < 1-noise {
		return 0, false
	}
	end := c.NextOrderDay(0) + s.Window(c.NextOrderDay(0), s.Longest()).Whole()
	return longer, c.supplierOpen.Count(0, end) < int(end) || c.Opening.Open().Count(0, end) < c.Opening.Working().Count(0, end)
}

// InWorkingDays returns the lead times in the days that they count.
func (s *Supply) InWorkingDays() []float64 {
	days := make([]float64, len(s.Scenarios))
	for i, scenario := range s.Scenarios {
		days[i] = float64(s.clock.InDays(clock.Periods(scenario.LeadTime)) * s.Calendar.Pace())
	}
	return days
}

// TypedReview returns the item's Review time, or 0 if order days take its place.
func (s *Supply) TypedReview() clock.Periods {
	if s.Calendar.HasOrderDays() && !s.Calendar.skipsOrderDays(s.clock.InDays(s.typedReview)) {
		return 0
	}
	return s.typedReview
}

// Reviewed returns how much of that wait the windows hold.
func (s *Supply) Reviewed() clock.Periods {
	if s.dayLength == 1 || s.clock.InDays(s.ReviewTime) < 1-noise {
		return s.ReviewTime
	}
	return s.clock.InPeriods(s.BetweenOrders())
}

// waitFrom returns the time from an order day to the next that is used, if no holiday or closure is in the way.
func (s *Supply) waitFrom(day clock.Day) clock.Days {
	c := s.Calendar
	return clock.Days(c.orderDays.Next(day+c.leastWait(s.clock.InDays(s.typedReview))) - day)
}

// Usual returns the same supply with no calendar. The average wait between two order days becomes the review time.
func (s *Supply) Usual(preference solver.Preference) (*Supply, error) {
	if s.Calendar == nil {
		return s, nil
	}
	usual := *s
	usual.Calendar = nil
	if s.Calendar.HasOrderDays() {
		const fourYears = 1461
		first := s.Calendar.orderDays.Next(0)
		day, chances := first, clock.Days(0)
		for ; day < first+fourYears; chances++ {
			day += clock.Day(s.waitFrom(day))
		}
		usual.ReviewTime = s.clock.InPeriods(clock.Days(day-first) / chances)
	}
	usual.ReviewTime, usual.Opening = usual.Reviewed(), nil
	windows := slices.Clone(s.Scenarios)
	for i := range windows {
		windows[i].LeadTime += float64(usual.ReviewTime)
	}
	var err error
	usual.CDF, err = solver.NewBasicCDF(windows, preference)
	return &usual, err
}

// Average returns L̄ = Σ P_i·L_i.
func Average(scenarios []solver.Scenario) float64 {
	average := 0.0
	for _, scenario := range scenarios {
		average += scenario.Probability * scenario.LeadTime
	}
	return average
}
