package demand

import (
	"sort"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/inventory"
)

// A Curve is an item's expected demand by the day, with events and dated demand on their own days.
// Every figure about running out comes from it. It is the Demand of a policy.Rule, and may be reused from item to item.
type Curve struct {
	clock    *clock.Clock
	opening  *clock.Opening
	schedule solver.Schedule
	// current is the index of the current period in the schedule.
	current       int
	timing        map[int]periodTiming
	bookings      bookings
	drawn         drawn
	periodsPerDay float64
	// cumulative holds the demand before each period, as far as it was asked for.
	cumulative []float64
	// from is the time that Within counts from, and before the schedule's demand up to then. day is the same as a day.
	from, before float64
	day          clock.Day
}

// Reset turns the curve to an item's demand from the planning date on, and returns it.
func (c *Curve) Reset(d *Demand) *Curve {
	*c = Curve{
		clock: d.clock, opening: d.opening, schedule: d.Schedule, current: d.Current, timing: d.timing, bookings: d.bookings, drawn: d.drawn,
		periodsPerDay: float64(d.clock.InPeriods(1)), cumulative: append(c.cumulative[:0], 0),
	}
	c.MoveTo(d.Start(0))
	return c
}

// ForecastCurve returns the curve of a past forecast. Copies of it share their running sums.
func ForecastCurve(clk *clock.Clock, f *forecast.Forecast) Curve {
	c := Curve{
		clock: clk, schedule: f.Demand, periodsPerDay: float64(clk.InPeriods(1)),
		cumulative: make([]float64, 1, len(f.Demand.Mean)+2),
	}
	c.extend(len(f.Demand.Mean) + 1)
	return c
}

// MoveTo makes Over count from a time in the schedule. On a past forecast, which has no days, it moves Within too.
func (c *Curve) MoveTo(time float64) { c.from, c.before = time, c.upTo(time) }

// MoveToDay makes Within count from the morning of a day.
func (c *Curve) MoveToDay(day clock.Day) {
	c.MoveTo(c.timeOf(day))
	c.day = day
}

// From returns the time in the schedule that Within counts from.
func (c *Curve) From() float64 { return c.from }

// Within returns the demand in a window of so many days. As in the solver's windows,
// all months are equally long unless we have closed days.
func (c *Curve) Within(days float64) float64 {
	demand := c.Evenly(days)
	if len(c.bookings) > 0 {
		demand += c.bookings.added(clock.Days(c.day)+clock.Days(days)) - c.bookings.added(clock.Days(c.day))
	}
	if c.drawn != nil {
		demand += c.drawn.before(clock.Days(c.day)+clock.Days(days)) - c.drawn.before(clock.Days(c.day))
	}
	return demand
}

// Evenly is Within for the schedule alone, without dated demand.
func (c *Curve) Evenly(days float64) float64 {
	if c.opening != nil {
		return c.upTo(float64(c.current)+c.opening.TimeAt(clock.Days(c.day)+clock.Days(days))) - c.before
	}
	return c.upTo(c.from+days*c.periodsPerDay) - c.before
}

// Over is Evenly for a length in the schedule, such as one of the solver's windows.
func (c *Curve) Over(length clock.Periods) float64 { return c.upTo(c.from+float64(length)) - c.before }

// Firm returns the dated demand from the planning date up to the morning of a day.
func (c *Curve) Firm(day clock.Day) float64 {
	firm, _ := c.bookings.upTo(clock.Days(day))
	return firm
}

// Booked returns what dated demand adds to the point of a day. As in Shift, the larger of the usual and the longest window counts.
//
// With no review time a window ends a day before the next order's goods come. That costs a forecast one day's
// demand, as in the paper. A customer's whole order would be late by it, so those count up to that arrival.
func (c *Curve) Booked(s *supply.Supply, day clock.Day) float64 {
	if len(c.bookings) == 0 || day > c.bookings[len(c.bookings)-1].day {
		return 0
	}
	placed, before := s.Calendar.NextOrderDay(day), c.bookings.added(clock.Days(day))
	booked := func(takes clock.Days) float64 {
		window, next := s.Covers(placed, takes)
		firm, _ := c.bookings.upTo(clock.Days(next))
		_, used := c.bookings.upTo(clock.Days(placed) + window)
		return firm - used - before
	}
	if len(s.Scenarios) == 1 {
		return booked(s.Average)
	}
	return max(booked(s.Average), booked(c.clock.InDays(s.Longest())))
}

// Before returns the demand from the planning date up to the morning of a day. Months have their real lengths.
func (c *Curve) Before(day clock.Day) float64 {
	return c.upTo(c.timeOf(day)) - c.upTo(c.timeOf(0)) + c.bookings.added(clock.Days(day)) + c.drawn.before(clock.Days(day))
}

// StdDevBefore returns the standard deviation of the same.
func (c *Curve) StdDevBefore(day clock.Day) (float64, error) {
	_, stdDev, err := c.schedule.Window(c.timeOf(0), c.timeOf(day)-c.timeOf(0))
	return stdDev, err
}

// Fill gives each entry of days the demand of that day.
func (c *Curve) Fill(days []float64) {
	before := c.upTo(c.timeOf(0))
	for day := range days {
		after := c.upTo(c.timeOf(clock.Day(day + 1)))
		days[day], before = after-before, after
	}
	for _, b := range c.bookings {
		if int(b.day) < len(days) {
			days[b.day] = max(days[b.day]-b.used, 0) + b.firm
		}
	}
	c.drawn.addTo(days)
}

// Lasts returns for how many days from the planning date a quantity meets the demand. It is unknown past ten years.
func (c *Curve) Lasts(quantity float64) inventory.Number {
	// With nothing to sell, an item that has only dated demand is still covered until the first of it.
	if quantity < 0 || quantity == 0 && (len(c.bookings) == 0 || c.Before(7) > c.Firm(7)) {
		return inventory.Known(0)
	}
	usedUp := func(day int) bool { return c.Before(clock.Day(day+1)) > quantity*(1+1e-9) }
	end := 32
	for !usedUp(end) {
		if end == int(clock.LastDay) {
			return inventory.Number{}
		}
		end = min(4*end, int(clock.LastDay))
	}
	day := clock.Day(sort.Search(end, usedUp))
	left := max(quantity-c.Before(day), 0)
	return inventory.Known(float64(day) + left/(c.Before(day+1)-c.Before(day)))
}

// Shift returns how much more demand the windows from a time hold by the day than the solver takes them to.
// A point guards both the usual lead time and the longest, so the larger of their two shifts counts.
// It moves the curve to that time.
func (c *Curve) Shift(start float64, windows []solver.Scenario) float64 {
	if len(c.timing) == 0 {
		return 0
	}
	c.MoveTo(start)
	shift := func(window float64) float64 {
		even, _, _ := c.schedule.Window(start, window) // the solver has just accepted this window
		return c.Over(clock.Periods(window)) - even
	}
	return max(shift(supply.Average(windows)), shift(windows[len(windows)-1].LeadTime))
}

// timeOf returns the morning of a day as a time in the schedule.
func (c *Curve) timeOf(day clock.Day) float64 {
	if c.opening != nil {
		return float64(c.current) + c.opening.TimeOf(day)
	}
	return float64(c.current) + c.clock.TimeOf(day)
}

// upTo returns the demand from the schedule's start up to a time.
func (c *Curve) upTo(time float64) float64 {
	period := int(time)
	if period+1 >= len(c.cumulative) {
		c.extend(period + 1)
	}
	share := time - float64(period)
	if c.timing != nil && c.timing[period] != nil {
		share = c.timing[period].shareBefore(share)
	}
	return c.cumulative[period] + share*(c.cumulative[period+1]-c.cumulative[period])
}

func (c *Curve) extend(periods int) {
	for period := len(c.cumulative) - 1; period < periods; period++ {
		mean, _ := c.schedule.At(period)
		c.cumulative = append(c.cumulative, c.cumulative[period]+mean)
	}
}
