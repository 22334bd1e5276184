package plan

import (
	"math"
	"sort"
	"time"

	"example.com/reorder/solver"
)

// Orders and deliveries are counted in days from the planning date, which is day 0.

// maxDays is the furthest that stock is followed ahead: ten years.
const maxDays = 3653

// dated returns the calendar with dates. Numbered periods begin on the planning date.
func (c Calendar) dated() Calendar {
	if !c.Dated() {
		c.Origin = c.AsOf
	}
	return c
}

func (r *run) dayOf(date time.Time) int { return int(math.Round(daysBetween(r.Calendar.AsOf, date))) }

func (r *run) dateOf(day int) time.Time { return r.Calendar.AsOf.AddDate(0, 0, day) }

// inDays converts a length from periods.
func (r *run) inDays(periods float64) float64 { return periods * r.Calendar.Days(Period) }

// firstDay returns the day on which a reported period begins. The current one counts from the planning date.
func (r *run) firstDay(period int) int {
	return max(r.dayOf(r.Calendar.dated().Start(r.now+period)), 0)
}

// timeOf returns the start of a day as a time in periods, where the current period begins at 0.
func (r *run) timeOf(day int) float64 {
	calendar, date := r.Calendar.dated(), r.dateOf(day)
	index := calendar.Index(date)
	start, end := calendar.Start(index), calendar.Start(index+1)
	return float64(index-r.now) + daysBetween(start, date)/daysBetween(start, end)
}

// A demandCurve sums a schedule's expected demand between any two times in a
// few steps. It is the Demand of a policy.Rule, and may be reused from item to item.
type demandCurve struct {
	run *run
	// current is the index of the current period in the schedule.
	current       int
	schedule      solver.Schedule
	timing        map[int]periodTiming
	periodsPerDay float64
	// cumulative holds the demand before each period, as far as it was asked for.
	cumulative []float64
	// from is the time that Within counts from, and before the demand up to then.
	from, before float64
}

// curveOf turns a curve to an item's demand from the planning date on.
func (r *run) curveOf(curve *demandCurve, item *itemDemand) *demandCurve {
	curve.reset(item.schedule, r.Calendar)
	curve.run, curve.current, curve.timing = r, item.current, item.timing
	curve.moveTo(r.start(item, 0))
	return curve
}

func (c *demandCurve) reset(schedule solver.Schedule, calendar Calendar) {
	*c = demandCurve{schedule: schedule, periodsPerDay: 1 / calendar.Days(Period), cumulative: append(c.cumulative[:0], 0)}
}

// moveTo makes Within count from a time in the schedule.
func (c *demandCurve) moveTo(time float64) { c.from, c.before = time, c.upTo(time) }

// Within returns the demand in so many days. As in the solver's windows, all months are equally long.
func (c *demandCurve) Within(days float64) float64 {
	return c.upTo(c.from+days*c.periodsPerDay) - c.before
}

// upTo returns the demand from the schedule's start up to a time.
func (c *demandCurve) upTo(time float64) float64 {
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

func (c *demandCurve) extend(periods int) {
	for period := len(c.cumulative) - 1; period < periods; period++ {
		mean, _ := c.schedule.At(period)
		c.cumulative = append(c.cumulative, c.cumulative[period]+mean)
	}
}

// beforeDay returns the demand from the planning date up to the morning of a day. Months have their real lengths.
func (c *demandCurve) beforeDay(day int) float64 {
	return c.upTo(float64(c.current)+c.run.timeOf(day)) - c.upTo(float64(c.current)+c.run.timeOf(0))
}

// until returns the mean and the standard deviation of the same.
func (c *demandCurve) until(day int) (mean, stdDev float64, err error) {
	_, stdDev, err = c.schedule.Window(float64(c.current)+c.run.timeOf(0), c.run.timeOf(day)-c.run.timeOf(0))
	return max(c.beforeDay(day), 0), stdDev, err
}

// lasts returns for how many days a quantity meets the demand. It is unknown past ten years.
func (c *demandCurve) lasts(quantity float64) Number {
	if quantity <= 0 {
		return Known(0)
	}
	usedUp := func(day int) bool { return c.beforeDay(day+1) > quantity*(1+1e-9) }
	end := 32
	for !usedUp(end) {
		if end == maxDays {
			return Number{}
		}
		end = min(4*end, maxDays)
	}
	day := sort.Search(end, usedUp)
	left := max(quantity-c.beforeDay(day), 0)
	return Known(float64(day) + left/(c.beforeDay(day+1)-c.beforeDay(day)))
}
