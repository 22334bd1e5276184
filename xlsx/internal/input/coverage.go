package input

import (
	"fmt"
	"math"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A stretch is the days from one up to another, and the periods of its first and last.
type stretch struct {
	from, to    day
	first, last int
}

// coverage is which days each date of Sales stands for, and which periods the table covers whole.
type coverage struct {
	calendar plan.Calendar
	// totals is the calendar of the periods that rows sum. Its unit is a day for single sales.
	totals     plan.Calendar
	stretches  map[when]stretch
	first, end int
}

func (s *salesSheet) settleCoverage(dates rhythm) {
	r, calendar := s.reader, s.reader.in.Calendar
	s.coverage = coverage{calendar: calendar, totals: s.totalsCalendar(dates), stretches: map[when]stretch{}}
	from, to := s.daysCovered()
	if from > to {
		if dates.usualGrain() != 0 && dates.usualGrain() < table.MonthName || s.allDatesRead() {
			r.stop(s.from.place(0), fault("Check As of, and the dates of Sales.", "Sales has no whole period before %s.", dayOf(calendar.AsOf)))
		}
		return
	}
	if s.totals.Days(plan.Period) == 1 && dates.usualGrain() == table.OneDay {
		from, to = stretchOverClosedDays(dates, from, to, dayOf(calendar.AsOf))
	}
	s.first, s.end = calendar.Index((from-1).date())+1, calendar.Index(to.date())
	if s.end <= s.first {
		r.stop(s.from.place(0), fault("Export more history, or choose a shorter Period.", "Sales runs from %s to %s, which is no whole %s.", from, to-1, calendar.Unit))
	} else if silent := dayOf(calendar.AsOf) - to; s.end < calendar.Current() && silent >= 7 {
		r.report(plan.Warning, plan.Place{Sheet: s.Name},
			fmt.Sprintf("Sales covers the days up to %s, %d days before the planning date. The time since is taken as unknown, not as no demand.", to-1, silent+1),
			"Export the sales again, up to yesterday.")
	}
}

// daysCovered spans the dates before the planning date. A late return or an empty column does not show that the sales go on.
func (s *salesSheet) daysCovered() (from, to day) {
	from, to = math.MaxInt32, math.MinInt32
	lastSale := to
	for _, g := range s.groups {
		for e := range s.entries(g) {
			days, err := s.stretchAt(e.at)
			if cell := s.Cell(e.row, e.column); err == nil && days.to <= dayOf(s.calendar.AsOf) && (cell.Kind != table.Blank || s.form == long) {
				if from, to = min(from, days.from), max(to, days.to); cell.Number >= 0 {
					lastSale = max(lastSale, days.to)
				}
			}
		}
	}
	const usualDelayOfReturns = 31
	if s.sign > 0 && lastSale > from && to > lastSale+usualDelayOfReturns {
		return from, lastSale
	}
	return from, to
}

func (s *salesSheet) allDatesRead() bool {
	for at := range s.from.whens {
		if _, err := s.stretchAt(at); err != nil {
			return false
		}
	}
	return true
}

// totalsCalendar decides whether a date is a day's sales or stands for its week, month or quarter.
func (s *salesSheet) totalsCalendar(dates rhythm) plan.Calendar {
	calendar := s.reader.in.Calendar
	days := plan.Calendar{Unit: plan.Day, Origin: aMonday}
	if !calendar.Dated() || len(dates.days) == 0 {
		return days
	}
	onEdges, alone := true, true
	for i, d := range dates.days {
		index := calendar.Index(d.date())
		onEdges = onEdges && (calendar.Index((d-1).date()) != index || calendar.Index((d+1).date()) != index)
		alone = alone && (i == 0 || calendar.Index(dates.days[i-1].date()) != index)
	}
	// A few dates may share a weekday or a day of the month by chance.
	const enoughDates = 6
	edge, regular := dates.edgeUnit(), len(dates.days) >= enoughDates
	switch {
	case len(dates.days) >= 3 && dates.usualGap() >= 365 && edge != plan.Period && calendar.PerYear > 1:
		s.reader.stop(s.from.place(0), fault("Export the sales by month or by week.", "Sales has one total for each year, which is too coarse to plan from."))
	case regular && edge > calendar.Unit && calendar.Unit != plan.Period && dates.spacedUnit() == edge:
		s.reader.stop(s.from.place(0), fault(setParameter(schema.PeriodLength, edge.String()), "Sales has one total for each %s, but the plan is by %s.", edge, calendar.Unit))
	case onEdges && (alone || edge == plan.Period), alone && (regular || s.form != long) && dates.spacedUnit() == calendar.Unit:
		return calendar
	case regular && edge == plan.Month:
		return plan.Calendar{Unit: plan.Month, Origin: aMonday}
	case regular && edge == plan.Week:
		first, starts := dates.days[0], s.reader.readCalendarParameters().weekStart
		if s.weekEnding || !starts.IsZero() && (first+1).weekday() == starts.Weekday() {
			first++
		}
		return plan.Calendar{Unit: plan.Week, Origin: first.date()}
	}
	return days
}

// stretchOverClosedDays widens the days covered by those on which no sale was
// to be expected: the usual gap, and weekdays that never have one.
func stretchOverClosedDays(dates rhythm, from, to, asOf day) (day, day) {
	var open [7]bool
	for _, d := range dates.days {
		open[d.weekday()] = true
	}
	slack := max(dates.usualGap()-1, 0)
	from, to = from-slack, to+slack
	for to-from > 14 && !open[(from-1).weekday()] {
		from--
	}
	for to-from > 14 && !open[to.weekday()] {
		to++
	}
	return from, min(to, asOf)
}

func (s *salesSheet) stretchAt(at int) (stretch, error) {
	w := s.from.whens[at]
	if days, known := s.stretches[w]; known {
		return days, nil
	}
	index, err := s.periods.get(s.reader, s.from, at)
	switch {
	case w.grain == table.MonthName:
		return stretch{}, fault("Write the months with their year, such as Jan 2026.", "A month's name alone does not say when the sales were.")
	case err != nil:
		return stretch{}, err
	case !s.calendar.Dated():
		return stretch{}, fault("Use dates, or set First period starts.", "A numbered period does not say when the sales were.")
	}
	within := s.totals
	if unit := unitOf(w.grain); w.grain == table.Ordinal || unit == s.calendar.Unit {
		within = s.calendar
	} else if unit != plan.Period {
		within = plan.Calendar{Unit: unit, Origin: aMonday}
	}
	if within != s.calendar {
		index = within.Index(day(w.n).date())
	}
	days := stretch{from: dayOf(within.Start(index)), to: dayOf(within.Start(index + 1))}
	days.first, days.last = s.calendar.Index(days.from.date()), s.calendar.Index((days.to - 1).date())
	s.stretches[w] = days
	return days, nil
}

// shareIn is the part of a stretch that lies in a period.
func (c *coverage) shareIn(days stretch, period int) float64 {
	if days.first == days.last {
		return 1
	}
	from, to := max(days.from, dayOf(c.calendar.Start(period))), min(days.to, dayOf(c.calendar.Start(period+1)))
	return float64(to-from) / float64(days.to-days.from)
}
