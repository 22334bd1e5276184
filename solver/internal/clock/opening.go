package clock

import (
	"math"
	"time"
)

// An Opening says on which days one of our locations is open. A nil Opening is always open.
//
// Demand comes only on open days. So an Opening has a time of its own, which stands still while we are closed:
// in a week of five days, each is a fifth of the period. In that time demand is even, as the solver takes it to be.
type Opening struct {
	clock *Clock
	// working leaves out weekends and public holidays, and open also the closures on Events.
	working, open *DaySet
	perWeek       int
	// times holds TimeOf for the days from firstTimed on.
	times []float64
}

// firstTimed puts the two years that may be replayed among the days whose times are kept.
const firstTimed Day = -1100

// NewOpening returns the opening of a location that works so many days a week. It is nil if no day is left out.
func (c *Clock) NewOpening(working *DaySet, perWeek int, closures []Stretch) *Opening {
	o := &Opening{clock: c, working: working, open: working.And(AllBut(closures)), perWeek: perWeek}
	if o.open == nil {
		return nil
	}
	o.times = make([]float64, LastDay+2-firstTimed)
	period := periodOfDays{end: firstTimed}
	for i := range o.times {
		day := o.open.Next(firstTimed + Day(i))
		if day >= period.end {
			period = c.periodAround(day)
		}
		o.times[i] = o.timeIn(period, day)
	}
	return o
}

// Weekday returns the day of the week that a day falls on.
func (c *Clock) Weekday(day Day) time.Weekday {
	return time.Weekday(((int(c.Calendar.AsOf.Weekday())+int(day))%7 + 7) % 7)
}

// Working returns the days of the working week that are no public holidays.
func (o *Opening) Working() *DaySet {
	if o == nil {
		return nil
	}
	return o.working
}

// Open returns the working days that lie in no closure.
func (o *Opening) Open() *DaySet {
	if o == nil {
		return nil
	}
	return o.open
}

// DayLength returns the usual time from one working day to the next: 1.4 days in a week of five.
func (o *Opening) DayLength() Days {
	if o == nil {
		return 1
	}
	return 7 / Days(o.perWeek)
}

// Ahead returns the opening if it closes on any day from the current period on, and else nil.
func (o *Opening) Ahead() *Opening {
	if o == nil {
		return nil
	}
	if first := o.clock.StartDay(o.clock.Now); o.open.Count(first, EndOfKnown) == int(EndOfKnown-first) {
		return nil
	}
	return o
}

// NearestOpen returns the open day on which to serve what is wanted on a day: the last one
// up to it or, if that is past, the next.
func (o *Opening) NearestOpen(day Day) Day {
	if before := o.Open().Previous(day); before >= 0 {
		return before
	}
	return o.Open().Next(0)
}

// TimeOf is the [Clock]'s, with a period's time shared among its open days alone. A closed day has
// the time of the next open one. So a period with no open day passes on the last open day before it.
func (o *Opening) TimeOf(day Day) float64 {
	if i := int(day - firstTimed); i >= 0 && i < len(o.times) {
		return o.times[i]
	}
	day = o.open.Next(day)
	return o.timeIn(o.clock.periodAround(day), day)
}

// TimeAt is TimeOf for any time of day.
func (o *Opening) TimeAt(days Days) float64 {
	const noise = 1e-9 // lengths are converted from periods
	day := Day(math.Floor(float64(days) + noise))
	morning, part := o.TimeOf(day), float64(days)-float64(day)
	if part < noise {
		return morning
	}
	return morning + part*(o.TimeOf(day+1)-morning)
}

func (o *Opening) timeIn(period periodOfDays, day Day) float64 {
	return float64(period.ahead) + float64(o.open.Count(period.start, day))/float64(o.open.Count(period.start, period.end))
}
