// Package timing settles what a period is from the parameters and the dates, and which days
// each date of Sales stands for.
package timing

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// aMonday is the origin of a calendar that nothing else fixes. A week, a month and a quarter all start on it.
var aMonday = time.Date(2001, time.January, 1, 0, 0, 0, 0, time.UTC)

// calendarParameters are what the planner said about periods. Zero values are not given.
type calendarParameters struct {
	unit    plan.Unit
	perYear int
	first   time.Time
	// weekStart is a day on which a week starts.
	weekStart time.Time
}

func readCalendarParameters(p *param.Set) (given calendarParameters) {
	if choice, ok := p.Choice(schema.PeriodLength); ok {
		given.unit = plan.Day + plan.Unit(choice)
	}
	given.perYear = int(p.Number(schema.PeriodsPerYear).Value)
	given.first, _ = p.Date(schema.FirstPeriodStarts)
	if weekday, ok := p.Choice(schema.WeekStarts); ok {
		given.weekStart = aMonday.AddDate(0, 0, weekday-int(time.Monday))
	}
	return given
}

// CheckParameters reports a wrong value in any parameter that is about periods.
func CheckParameters(p *param.Set) { readCalendarParameters(p) }

// calendarEvidence is what a calendar is settled from.
type calendarEvidence struct {
	parameters *param.Set
	given      calendarParameters
	// leader is Demand if that has periods, and else Sales. dates are its periods.
	leader keyed.ItemSeries
	dates  Rhythm
}

// SettleCalendar decides what a period is, from the parameters and then from the dates.
// It also returns the rhythm of the past sales.
func SettleCalendar(asOf time.Time, p *param.Set, demand, sales keyed.ItemSeries) (c Calendar, salesDates Rhythm) {
	e := calendarEvidence{parameters: p, given: readCalendarParameters(p), leader: demand}
	if demand.Exists() {
		if demand.NumbersWeeks() && e.given.first.IsZero() {
			dateWeeks(demand, asOf)
		}
		e.dates = newRhythm(math.MaxInt32, demand.From.Periods, demand.To.Periods)
	}
	if sales.Exists() {
		salesDates = newRhythm(layout.DayOf(asOf), sales.From.Periods, nil)
	}
	if e.dates.usualGrain() == 0 {
		e.leader, e.dates = sales, salesDates
	}

	c.AsOf = asOf
	c.numbered = e.dates.usualGrain() == table.Ordinal || e.dates.usualGrain() == 0
	c.Unit = cmp.Or(e.given.unit, e.dates.namedUnit(), unitWith(e.given.perYear))
	switch {
	case c.Unit == plan.Period && !c.numbered:
		c.Unit, c.Guessed = e.guessUnit(), e.leader.Declared == schema.Sales
	case c.Unit == plan.Period && e.leader.Exists() && e.leader.NumbersWeeks():
		c.Unit = plan.Week
	case e.given.unit != plan.Period && !c.numbered:
		c.Unit = e.checkGivenUnit()
	}
	c.Unit, c.PerYear = e.settlePerYear(c)
	c.Origin = e.origin(c)
	e.warnOfFourWeeks(c)
	if !e.given.first.IsZero() && !c.numbered {
		p.Log.Note(p.Place(schema.FirstPeriodStarts), "first-period-unused",
			"The periods have dates of their own, so First period starts has no effect.", "Clear it.")
	}
	return c, salesDates
}

// unitWith returns the unit of which a year has so many, else plan.Period.
func unitWith(perYear int) plan.Unit {
	for unit, periods := range parse.PeriodsInAYear {
		if int(periods) == perYear {
			return unit
		}
	}
	return plan.Period
}

func setPeriod() string {
	return layout.SetParameter(schema.PeriodLength, schema.PeriodLength.Allowed())
}

func (e calendarEvidence) unitFromDates() plan.Unit {
	log, unit := e.parameters.Log, e.dates.spacedUnit()
	switch isSales := e.leader.Declared == schema.Sales; {
	case e.dates.ranged: // the gaps are those of the ranges, not of the periods
		unit = e.dates.edgeUnit()
		if unit == plan.Quarter {
			unit = plan.Period
		}
	case isSales && e.dates.edgeUnit() != plan.Period:
		unit = e.dates.edgeUnit()
	case isSales && (unit == plan.Period || unit == plan.Day && !e.areDailyTotals()):
		log.Note(e.parameters.Place(schema.PeriodLength), "weeks-assumed",
			"Period is not set and the sales are single transactions, so they were added up by week.", setPeriod())
		return plan.Week
	}
	if unit == plan.Period {
		log.Stop(e.leader.From.Place(0), fault.New("period-unclear",
			"The dates do not show how long a period is.", setPeriod()))
		return plan.Month // so that reading can go on
	}
	return unit
}

// checkGivenUnit refuses, once, a Period that fits none of the typed schedules. Each of their rows would fail by itself.
// It returns the unit with which reading goes on.
func (e calendarEvidence) checkGivenUnit() plan.Unit {
	given, typed := e.given.unit, cmp.Or(e.dates.namedUnit(), e.dates.spacedUnit())
	if e.leader.Declared != schema.Demand || e.dates.ranged || typed == given || typed == plan.Period {
		return given
	}
	for _, g := range e.leader.Groups {
		var periods []layout.Period
		for entry := range e.leader.EntriesOf(g) {
			periods = append(periods, e.leader.From.Periods[entry.At])
		}
		if own := newRhythm(math.MaxInt32, periods, nil); len(own.days) > 0 && (len(own.days) == 1 || own.spacedUnit() != typed) {
			return given
		}
	}
	code := plan.Code("period-repeated")
	if typed > given {
		code = "period-too-long"
	}
	e.parameters.Log.Stop(e.parameters.Place(schema.PeriodLength), fault.New(code,
		fmt.Sprintf("Period is %s, but Demand has a figure for each %s.", given, typed),
		"Clear Period, and the dates decide."))
	return typed
}

// warnOfFourWeeks is for typed demand whose periods pass for months, though a year has thirteen of them.
func (e calendarEvidence) warnOfFourWeeks(c Calendar) {
	const fourWeeks = 28
	days := e.dates.days
	if c.Unit != plan.Month || len(days) < 4 || e.leader.Declared != schema.Demand {
		return
	}
	if days[len(days)-1]-days[0] == layout.Day(fourWeeks*(len(days)-1)) {
		e.parameters.Log.Warn(e.leader.From.Place(0), "demand-rhythm",
			"Demand has a date every 28 days, and each figure was read as that of a whole month.",
			"Give the demand by week or by calendar month. Or number the periods, and set Periods per year to 13.")
	}
}

// areDailyTotals tells daily totals from invoice lines: each item has about one row a day.
func (e calendarEvidence) areDailyTotals() bool {
	rows, itemDays := e.dates.grains[table.OneDay], len(e.leader.Groups)*len(e.dates.days)
	return e.leader.Form != layout.Long || 2*rows >= itemDays && rows <= itemDays
}

// settlePerYear returns how many periods a year has, and the unit that goes with that.
func (e calendarEvidence) settlePerYear(c Calendar) (plan.Unit, int) {
	p, place := e.parameters, e.parameters.Place(schema.PeriodsPerYear)
	natural, given := int(parse.PeriodsInAYear[c.Unit]), e.given.perYear
	switch {
	case natural == 0 && given == 0:
		if e.dates.usualGrain() != 0 && !p.Has(schema.PeriodLength) && !p.Has(schema.PeriodsPerYear) {
			p.Log.Stop(place, fault.New("period-unclear",
				"The periods are only numbered, and nothing says how long one is.",
				layout.SetParameter(schema.PeriodLength, schema.PeriodLength.Allowed()+`, or give "Periods per year"`)))
		}
		return plan.Month, 12 // so that reading can go on
	case natural == 0:
		return c.Unit, given
	case given == 0 || math.Abs(float64(given-natural)) <= 0.02*float64(natural):
		return c.Unit, natural
	case c.numbered && e.given.first.IsZero() && given < natural && 3*given >= 2*natural:
		// The year is one of working days or working weeks.
		p.Log.Note(place, "short-year",
			fmt.Sprintf("A year is taken to have %d periods, not %d.", given, natural),
			"Clear Periods per year if that is not meant.")
		if c.Unit == plan.Day {
			return plan.Period, given
		}
		return c.Unit, given
	}
	p.Log.Stop(place, fault.New("periods-per-year-differs",
		fmt.Sprintf("A year has %d %ss, not %d.", natural, c.Unit, given),
		"Clear Periods per year, or change Period."))
	return c.Unit, natural
}

// origin returns a day on which a period starts, or the zero time for undated periods.
func (e calendarEvidence) origin(c Calendar) time.Time {
	switch {
	case c.numbered:
		return e.given.first
	case c.Unit == plan.Week && !e.given.weekStart.IsZero():
		return e.given.weekStart
	case len(e.dates.days) == 0:
	case c.Unit == plan.Week && (e.leader.Declared == schema.Demand || e.dates.edgeUnit() == plan.Week):
		if e.leader.WeekEnding() {
			return (e.dates.usualWeekday() + 1).Date()
		}
		return e.dates.usualWeekday().Date()
	case c.Unit == plan.Quarter && e.dates.spacedUnit() == plan.Quarter:
		if first := e.dates.days[0]; first.StartsMonth() {
			return first.Date()
		} else if first.EndsMonth() {
			return (first + 1).Date()
		}
	}
	return aMonday
}
