// Package clock converts between dates, days and periods. No other package of the planner does.
package clock

import (
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
)

// Day counts from the planning date, which is day 0. Yesterday is −1.
type Day int

// Days is a length of time in days.
type Days float64

// Periods is a length of time in the plan's periods.
type Periods float64

// Whole returns the nearest number of whole days.
func (d Days) Whole() Day { return Day(math.Round(float64(d))) }

const (
	// LastDay is the furthest that stock is followed ahead: ten years.
	LastDay Day = 3653
	// MaxPeriods caps what a caller can make the planner allocate for one item.
	MaxPeriods = 100_000
	// yearsOfStarts covers the periods that every item asks about.
	yearsOfStarts = 4
)

// A Clock is a plan's calendar on its planning date.
type Clock struct {
	Calendar inventory.Calendar
	// Now is the calendar's index of the current period, and Elapsed the share of it that is past.
	Now     int
	Elapsed float64

	// dated is Calendar with dates. Numbered periods begin on the planning date.
	dated      inventory.Calendar
	periodDays float64
	// times holds TimeOf for the days ahead, since every item asks for them.
	times []float64
	// ends holds the first day of each period after the current one, for the same days.
	ends []Day
	// starts holds StartDay for the periods from yearsOfStarts before the current one to as many after it.
	starts []Day
}

// New returns the clock of a calendar, which must have at least one period a year.
func New(calendar inventory.Calendar) *Clock {
	c := &Clock{Calendar: calendar, Now: calendar.Current(), dated: calendar, periodDays: calendar.Days(inventory.Period)}
	if !calendar.Dated() {
		c.dated.Origin = calendar.AsOf
	}
	c.times = make([]float64, LastDay+2)
	var period periodOfDays
	for day := range Day(len(c.times)) {
		if day >= period.end {
			period = c.periodAround(day)
			c.ends = append(c.ends, period.end)
		}
		c.times[day] = period.timeOf(day)
	}
	reach := yearsOfStarts * min(calendar.PerYear, 366)
	for period := c.Now - reach; period <= c.Now+reach; period++ {
		c.starts = append(c.starts, c.DayOf(c.dated.Start(period)))
	}
	if calendar.Dated() {
		c.Elapsed = c.times[0]
	}
	return c
}

// PerYear returns T, the number of periods in a year.
func (c *Clock) PerYear() int { return c.Calendar.PerYear }

// DayOf returns the day of a date.
func (c *Clock) DayOf(date time.Time) Day {
	const secondsPerDay = 24 * 60 * 60
	return (Days(date.Unix()-c.Calendar.AsOf.Unix()) / secondsPerDay).Whole()
}

// DateOf returns the date of a day.
func (c *Clock) DateOf(day Day) time.Time { return c.Calendar.AsOf.AddDate(0, 0, int(day)) }

// InDays converts a length of time. All months count as equally long, as in the paper's windows.
func (c *Clock) InDays(length Periods) Days {
	return Days(float64(length) * c.periodDays)
}

// InPeriods is the reverse of InDays.
func (c *Clock) InPeriods(length Days) Periods {
	return Periods(float64(length) / c.periodDays)
}

// StartDay returns the day on which a period of the calendar begins.
func (c *Clock) StartDay(period int) Day {
	if i := period - c.Now + len(c.starts)/2; i >= 0 && i < len(c.starts) {
		return c.starts[i]
	}
	return c.DayOf(c.dated.Start(period))
}

// PeriodOf returns the calendar's index of the period that holds a day.
func (c *Clock) PeriodOf(day Day) int { return c.dated.Index(c.DateOf(day)) }

// FirstDay returns the first day that is planned of the period so many ahead. For the current one that is today.
func (c *Clock) FirstDay(ahead int) Day { return max(c.StartDay(c.Now+ahead), 0) }

// PlannedDays returns the first planned day of the period that holds a coming day, and the day after its last.
func (c *Clock) PlannedDays(day Day) (first, end Day) {
	if i, _ := slices.BinarySearch(c.ends, day+1); i > 0 && i < len(c.ends) {
		return c.ends[i-1], c.ends[i]
	}
	period := c.periodAround(day)
	return max(period.start, 0), period.end
}

// TimeOf returns the morning of a day as a time in periods, where the current period begins at 0.
// Months have their real lengths.
func (c *Clock) TimeOf(day Day) float64 {
	if day >= 0 && int(day) < len(c.times) {
		return c.times[day]
	}
	return c.periodAround(day).timeOf(day)
}

// A periodOfDays lies so many periods ahead, and runs from its start up to the day before its end.
type periodOfDays struct {
	ahead      int
	start, end Day
}

func (c *Clock) periodAround(day Day) periodOfDays {
	index := c.PeriodOf(day)
	return periodOfDays{ahead: index - c.Now, start: c.StartDay(index), end: c.StartDay(index + 1)}
}

func (p periodOfDays) timeOf(day Day) float64 {
	return float64(p.ahead) + float64(day-p.start)/float64(p.end-p.start)
}

// DayName names a day in a sentence. The year is left out where the day is near.
func (c *Clock) DayName(day Day) string {
	const near = 150
	if day > near || day < -near {
		return c.DateOf(day).Format("2 Jan 2006")
	}
	return c.DateOf(day).Format("2 Jan")
}

// PeriodsName names one period or several in a sentence, with its preposition.
func (c *Clock) PeriodsName(first, last int) string {
	if first == last {
		return "in " + c.Calendar.Label(first)
	}
	return fmt.Sprintf("from %s to %s", c.Calendar.Label(first), c.Calendar.Label(last))
}
