package inventory

import (
	"math"
	"strconv"
	"time"
)

// Unit is a length of time.
type Unit int

// The units. Period is the plan's own period: as a [Calendar]'s unit, one
// that is none of the others and lasts 365/PerYear days.
const (
	Period Unit = iota
	Day
	Week
	Month
	Quarter
)

// String returns the unit's name in the singular.
func (u Unit) String() string {
	if u < Day || u > Quarter {
		return "period"
	}
	return [...]string{Day: "day", Week: "week", Month: "month", Quarter: "quarter"}[u]
}

// Calendar numbers the periods. All its dates are midnights in UTC.
type Calendar struct {
	Unit    Unit
	PerYear int
	// Origin is the first day of the period with index 0. It is the zero time
	// for undated periods, of which index 0 is the current one.
	Origin time.Time
	// AsOf is the planning date.
	AsOf time.Time
}

// Dated reports whether periods have dates.
func (c Calendar) Dated() bool { return !c.Origin.IsZero() }

// Days returns the length of a unit. A month is a twelfth of 365.25 days.
func (c Calendar) Days(unit Unit) float64 {
	if unit == Period {
		unit = c.Unit
	}
	switch unit {
	case Day:
		return 1
	case Week:
		return 7
	case Month:
		return 365.25 / 12
	case Quarter:
		return 365.25 / 4
	default:
		return 365 / float64(c.PerYear)
	}
}

// Convert returns a length of time in another unit.
func (c Calendar) Convert(length float64, from, to Unit) float64 {
	if c.Days(from) == c.Days(to) {
		return length
	}
	return length * c.Days(from) / c.Days(to)
}

func (c Calendar) monthsPerPeriod() int {
	switch c.Unit {
	case Month:
		return 1
	case Quarter:
		return 3
	default:
		return 0
	}
}

// Start returns the first day of a period of a dated calendar.
func (c Calendar) Start(index int) time.Time {
	if months := c.monthsPerPeriod(); months > 0 {
		year, month, day := c.Origin.Date()
		last := time.Date(year, month+time.Month(index*months)+1, 0, 0, 0, 0, 0, time.UTC)
		return last.AddDate(0, 0, min(day-last.Day(), 0))
	}
	return c.Origin.AddDate(0, 0, int(math.Ceil(float64(index)*c.Days(Period)-1e-9)))
}

// Index returns the period of a dated calendar that holds a date.
func (c Calendar) Index(date time.Time) int {
	index := int(math.Floor(daysBetween(c.Origin, date)/c.Days(Period) + 1e-9))
	if c.monthsPerPeriod() > 0 { // months are uneven, so the estimate may be one off
		if date.Before(c.Start(index)) {
			return index - 1
		}
		if !date.Before(c.Start(index + 1)) {
			return index + 1
		}
	}
	return index
}

// Current returns the index of the period that holds AsOf.
func (c Calendar) Current() int {
	if !c.Dated() {
		return 0
	}
	return c.Index(c.AsOf)
}

// Label names a period in a sentence.
func (c Calendar) Label(index int) string {
	if !c.Dated() {
		return "period " + strconv.Itoa(index+1)
	}
	start := c.Start(index)
	switch {
	case c.Unit == Month && start.Day() == 1:
		return start.Format("January 2006")
	case c.Unit == Day:
		return start.Format("2 Jan 2006")
	}
	return "the " + c.Unit.String() + " from " + start.Format("2 Jan 2006")
}

func daysBetween(from, to time.Time) float64 {
	return float64(to.Unix()-from.Unix()) / (24 * 60 * 60)
}

// FormatLeadTime writes a length in periods as the planner counts lead times, such as "14 days".
func (in *Input) FormatLeadTime(periods float64) string {
	length := in.Calendar.Convert(periods, Period, in.LeadTimeUnit)
	precision := 100.0
	if length >= 10 {
		precision = 10
	}
	text := strconv.FormatFloat(math.Round(length*precision)/precision, 'f', -1, 64)
	if text == "1" {
		return "1 " + in.LeadTimeUnit.String()
	}
	return text + " " + in.LeadTimeUnit.String() + "s"
}
