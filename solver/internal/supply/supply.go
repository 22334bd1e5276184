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
	// Calendar is nil for a supplier that takes orders on any day and never closes.
	Calendar *Calendar
	// Scenarios are the supplier's lead times, in periods and by rising length. Average is their mean.
	Scenarios []solver.Scenario
	Average   clock.Days
	// ReviewTime is the usual wait between two chances to order.
	ReviewTime clock.Periods
	// CDF holds the windows that today's point must cover, in periods and in the order of Scenarios.
	CDF *solver.BasicCDF

	clock *clock.Clock
	// typedReview is the item's Review time. Order days take its place.
	typedReview clock.Periods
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
	windows := slices.Clone(s.Scenarios)
	for i := range windows {
		if window := &windows[i].LeadTime; s.Calendar == nil {
			*window += float64(s.typedReview)
		} else {
			*window = float64(s.clock.InPeriods(s.Window(day, clock.Periods(*window))))
		}
	}
	return windows
}

// Window returns how long an order must last: until the goods of the next chance to order arrive.
func (s *Supply) Window(placed clock.Day, takes clock.Periods) clock.Days {
	return s.Calendar.Window(placed, s.clock.InDays(takes), s.clock.InDays(s.typedReview))
}

// Covers returns an order's Window, and the day on which the goods of the next chance to order arrive.
func (s *Supply) Covers(placed clock.Day, takes clock.Days) (window clock.Days, next clock.Day) {
	review := s.clock.InDays(s.typedReview)
	chance := placed + 1
	if !s.Calendar.HasOrderDays() {
		chance = placed + max(review.Whole(), 1)
	}
	return s.Calendar.Window(placed, takes, review), s.Arrival(s.Calendar.NextOrderDay(chance), takes)
}

// AverageFrom returns how long an order takes and must last, on average, if it is placed at the first chance from a day on.
func (s *Supply) AverageFrom(day clock.Day) (leadTime, window clock.Days) {
	placed := s.Calendar.NextOrderDay(day)
	leadTime = s.Calendar.Arrival(clock.Days(placed), s.Average) - clock.Days(placed)
	if !s.Calendar.HasClosures() {
		return leadTime, s.Calendar.Window(placed, s.Average, s.clock.InDays(s.typedReview))
	}
	// A closure may stretch some scenarios and spare the others.
	for _, scenario := range s.Scenarios {
		window += clock.Days(scenario.Probability) * s.Window(placed, clock.Periods(scenario.LeadTime))
	}
	return leadTime, window
}

// Arrival returns the day on which an order's goods arrive.
func (s *Supply) Arrival(placed clock.Day, takes clock.Days) clock.Day {
	return clock.Day(s.Calendar.Arrival(clock.Days(placed), clock.Days(takes.Whole())))
}

// NextArrival returns the day on which an order arrives that is placed at the first chance and takes the average time.
func (s *Supply) NextArrival() clock.Day { return s.Arrival(s.Calendar.NextOrderDay(0), s.Average) }

// BetweenOrders returns the wait between two chances to order. A nightly run makes that a day at least.
func (s *Supply) BetweenOrders() clock.Days { return max(s.clock.InDays(s.ReviewTime), 1) }

// Usual returns the same supply with no calendar. The average wait between two order days becomes the review time.
func (s *Supply) Usual(preference solver.Preference) (*Supply, error) {
	if s.Calendar == nil {
		return s, nil
	}
	usual := *s
	usual.Calendar = nil
	if regular := s.Calendar.Regular(); regular != nil {
		const fourYears = 1461
		var chances clock.Days
		for day := range clock.Day(fourYears) {
			if regular.TakesOrders(day) {
				chances++
			}
		}
		usual.ReviewTime = s.clock.InPeriods(fourYears / chances)
	}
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
