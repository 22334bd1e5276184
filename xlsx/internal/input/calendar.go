package input

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// calendarParameters are what the planner said about periods. Zero values are not given.
type calendarParameters struct {
	unit    plan.Unit
	perYear int
	first   time.Time
	// weekStart is a day on which a week starts.
	weekStart time.Time
}

func (r *reader) readCalendarParameters() (p calendarParameters) {
	if choice, ok := r.choice(schema.PeriodLength); ok {
		p.unit = plan.Day + plan.Unit(choice)
	}
	perYear, _ := r.number(schema.PeriodsPerYear)
	p.perYear = int(perYear)
	p.first, _ = r.date(schema.FirstPeriodStarts)
	if weekday, ok := r.choice(schema.WeekStarts); ok {
		p.weekStart = aMonday.AddDate(0, 0, weekday-int(time.Monday))
	}
	return p
}

var aMonday = time.Date(2001, time.January, 1, 0, 0, 0, 0, time.UTC) // a quarter starts on it too

// settleCalendar decides what a period is, from the parameters and then from the dates.
func (r *reader) settleCalendar(demand, sales *series) (salesRhythm rhythm) {
	given, calendar := r.readCalendarParameters(), &r.in.Calendar
	var demandRhythm rhythm
	if demand != nil {
		demandRhythm = newRhythm(math.MaxInt32, demand.from, demand.to)
	}
	if sales != nil {
		salesRhythm = newRhythm(dayOf(calendar.AsOf), sales.from, timeline{})
	}
	leading, from := demandRhythm, demand
	if leading.usualGrain() == 0 {
		leading, from = salesRhythm, sales
	}
	numbered := leading.usualGrain() == table.Ordinal || leading.usualGrain() == 0

	r.numbered = numbered
	calendar.Unit = cmp.Or(given.unit, leading.namedUnit())
	if calendar.Unit == plan.Period {
		calendar.Unit = unitWith(given.perYear)
	}
	if calendar.Unit == plan.Period && !numbered {
		calendar.Unit = r.unitFromDates(leading, from)
	}
	r.settlePerYear(given, numbered, leading.usualGrain() != 0)

	switch {
	case numbered:
		calendar.Origin = given.first
	case calendar.Unit == plan.Week && !given.weekStart.IsZero():
		calendar.Origin = given.weekStart
	case calendar.Unit == plan.Week && len(leading.days) > 0 && (from == demand || leading.edgeUnit() == plan.Week):
		if calendar.Origin = leading.usualWeekday().date(); from.weekEnding {
			calendar.Origin = calendar.Origin.AddDate(0, 0, 1)
		}
	case calendar.Unit == plan.Quarter && len(leading.days) > 0 && leading.spacedUnit() == plan.Quarter && leading.days[0].startsMonth():
		calendar.Origin = leading.days[0].date()
	case calendar.Unit == plan.Quarter && len(leading.days) > 0 && leading.spacedUnit() == plan.Quarter && (leading.days[0] + 1).startsMonth():
		calendar.Origin = (leading.days[0] + 1).date()
	default:
		calendar.Origin = aMonday
	}
	if !given.first.IsZero() && !numbered {
		r.report(plan.Note, r.parameterPlace(schema.FirstPeriodStarts), "The periods have dates of their own, so First period starts has no effect.", "Clear it.")
	}
	return salesRhythm
}

func unitWith(perYear int) plan.Unit {
	for unit, periods := range periodsInAYear {
		if int(periods) == perYear {
			return unit
		}
	}
	return plan.Period
}

func (r *reader) unitFromDates(dates rhythm, from *series) plan.Unit {
	unit := dates.spacedUnit()
	switch isSales := from.declared == schema.Sales; {
	case dates.ranged: // the gaps are those of the ranges
		if unit = dates.edgeUnit(); unit == plan.Quarter {
			unit = plan.Period
		}
	case isSales && dates.edgeUnit() != plan.Period:
		unit = dates.edgeUnit()
	case isSales && (unit == plan.Period || unit == plan.Day && from.form == long && !from.hasRowForMostDays(dates)):
		r.report(plan.Note, r.parameterPlace(schema.PeriodLength), "Period is not set and the sales are single transactions, so they were added up by week.", setParameter(schema.PeriodLength, schema.PeriodLength.Allowed()))
		return plan.Week
	}
	if unit == plan.Period {
		r.stop(from.from.place(0), fault(setParameter(schema.PeriodLength, schema.PeriodLength.Allowed()), "The dates do not show how long a period is."))
		return plan.Month
	}
	return unit
}

// hasRowForMostDays tells daily totals from invoice lines: each item has about one row a day.
func (s *series) hasRowForMostDays(dates rhythm) bool {
	rows, itemDays := dates.grains[table.OneDay], len(s.groups)*len(dates.days)
	return 2*rows >= itemDays && rows <= itemDays
}

func (r *reader) settlePerYear(given calendarParameters, numbered, hasPeriods bool) {
	calendar := &r.in.Calendar
	natural := int(periodsInAYear[calendar.Unit])
	calendar.PerYear = cmp.Or(natural, given.perYear)
	place := r.parameterPlace(schema.PeriodsPerYear)
	switch {
	case calendar.PerYear == 0:
		calendar.Unit, calendar.PerYear = plan.Month, 12 // so that reading can go on
		if hasPeriods && !r.parameters[schema.PeriodLength].given() && !r.parameters[schema.PeriodsPerYear].given() {
			r.stop(place, fault(setParameter(schema.PeriodLength, schema.PeriodLength.Allowed()+`, or give "Periods per year"`), "The periods are only numbered, and nothing says how long one is."))
		}
	case given.perYear == 0 || natural == 0 || math.Abs(float64(given.perYear-natural)) <= 0.02*float64(natural):
	case numbered && given.first.IsZero() && given.perYear < natural && 3*given.perYear >= 2*natural:
		// A year of working days or weeks.
		if calendar.PerYear = given.perYear; calendar.Unit == plan.Day {
			calendar.Unit = plan.Period
		}
		r.report(plan.Note, place, fmt.Sprintf("A year is taken to have %d periods, not %d.", given.perYear, natural), "Clear Periods per year if that is not meant.")
	default:
		r.stop(place, fault("Clear Periods per year, or change Period.", "A year has %d %ss, not %d.", natural, calendar.Unit, given.perYear))
	}
}

// periodOf returns the calendar's index of a period that is not a month's name.
func (r *reader) periodOf(w when) (int, error) {
	calendar := r.in.Calendar
	named := unitOf(w.grain)
	switch {
	case w.grain == table.Ordinal && w.n > schema.MaxPeriods:
		return 0, overLimit(schema.MaxPeriods, "periods")
	case w.grain == table.Ordinal && calendar.Dated() && !r.numbered:
		return 0, fault("Write all periods the same way.", "The period is the number %d, where the others are dates.", w.n)
	case w.grain == table.Ordinal:
		return int(w.n) - 1, nil
	case !calendar.Dated():
		return 0, fault("Write all periods the same way, or set First period starts.", "The period is a date or a month, where the others are numbers.")
	case named > calendar.Unit || w.grain == table.MonthName && calendar.Unit != plan.Month:
		return 0, fault("Change Period, or write the periods to match it.", "The cell names a %s, but the plan is by %s.", named, calendar.Unit)
	case w.grain == table.MonthName: // its next turn, from the current month on
		return calendar.Current() + (int(w.n)-int(calendar.AsOf.Month())+12)%12, nil
	case w.grain == table.ISOWeek: // its Thursday, in case weeks start on another day
		return calendar.Index(day(w.n + 3).date()), nil
	}
	return calendar.Index(day(w.n).date()), nil
}

// periodCache spares the calendar's arithmetic for the few periods that many rows share.
type periodCache map[when]int

func (c periodCache) get(r *reader, t timeline, at int) (int, error) {
	w := t.whens[at]
	if index, known := c[w]; known {
		return index, nil
	}
	if w.grain == 0 {
		_, err := t.read(at)
		return 0, cmp.Or(err, fault("Give every row a Year.", "The period has no year."))
	}
	index, err := r.periodOf(w)
	if err == nil {
		c[w] = index
	}
	return index, err
}
