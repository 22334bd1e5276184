package timing

import (
	"fmt"
	"math"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A Stretch is the days from one up to another, and the periods of its first and last day.
type Stretch struct {
	From, To    layout.Day
	First, Last int
}

// Coverage is which days each date of Sales stands for, and which periods the table covers whole.
type Coverage struct {
	sales    *layout.Series
	Calendar plan.Calendar
	AsOf     layout.Day
	periods  PeriodCache
	// totals is the calendar of the periods that rows sum. Its unit is a day for single sales.
	totals    plan.Calendar
	odd       oddRhythm
	stretches map[int64]Stretch
	// ofColumns spares even that look-up where periods are across. Its zero stretches are not known yet.
	ofColumns []Stretch
	// The table covers the periods from first up to end.
	First, End int
}

// SettleCoverage takes the rhythm of the past sales. signIsPositive says that a negative quantity is a return.
func SettleCoverage(
	sales keyed.ItemSeries, dates Rhythm, signIsPositive bool, periods Calendar, p *param.Set,
) Coverage {
	c := Coverage{
		sales: sales.Series, Calendar: periods.Calendar, AsOf: layout.DayOf(periods.AsOf),
		periods: NewPeriodCache(periods), stretches: map[int64]Stretch{},
	}
	if sales.Form == layout.PeriodsAcross {
		c.ofColumns = make([]Stretch, len(sales.From.Periods))
	}
	c.totals = c.totalsCalendar(dates, readCalendarParameters(p))
	if c.Calendar.Dated() && !sales.Log.Stopped {
		c.odd = findOddRhythm(dates, c.Calendar)
		c.odd.warn(c.sales)
	}
	c.warnOfStrays(dates)
	c.warnOfSalesAhead(sales)
	from, to := c.daysCovered(sales, dates, signIsPositive)
	if from > to {
		if dates.usualGrain() != 0 && dates.usualGrain() < table.MonthName || c.allDatesRead() {
			c.stop("no-whole-period",
				fmt.Sprintf("Sales has no whole period before %s.", c.AsOf),
				"Check As of, and the dates of Sales.")
		}
		return c
	}
	if c.IsDaily() && dates.usualGrain() == table.OneDay {
		from, to = stretchOverClosedDays(dates, from, to, c.AsOf)
	}
	c.First = c.Calendar.Index((from - 1).Date()) + 1
	c.End = c.Calendar.Index(to.Date())

	const aWeek = 7
	if c.End <= c.First {
		c.stop("no-whole-period",
			fmt.Sprintf("Sales runs from %s to %s, which is no whole %s.", from, to-1, c.Calendar.Unit),
			"Export more history, or choose a shorter Period.")
	} else if silent := c.AsOf - to; c.End < c.Calendar.Current() && silent >= aWeek {
		sales.Log.Warn(sales.Whole(), "sales-out-of-date",
			fmt.Sprintf("Sales covers the days up to %s, %d days before the planning date. "+
				"The time since is taken as unknown, not as no demand.", to-1, silent+1),
			"Export the sales again, up to yesterday.")
	}
	return c
}

// stop reports an error in the dates as a whole, at the first of them.
func (c *Coverage) stop(code plan.Code, cause, fix string) {
	c.sales.Log.Stop(c.sales.From.Place(0), fault.New(code, cause, fix))
}

// daysCovered spans the dates before the planning date.
// A late return or an empty column does not show that the sales go on.
func (c *Coverage) daysCovered(sales keyed.ItemSeries, dates Rhythm, signIsPositive bool) (from, to layout.Day) {
	from, to = math.MaxInt32, math.MinInt32
	lastSale := to
	for _, g := range sales.Groups {
		for e := range sales.EntriesOf(g) {
			days, err := c.StretchAt(e.At)
			if days.From >= from && days.To <= lastSale {
				continue // nothing would change, and a cell is slow to fetch in this order
			}
			cell := sales.Cell(e.Row, e.Column)
			isEmpty := cell.Kind == table.Blank && sales.Form != layout.Long
			if err != nil || days.To > c.AsOf || isEmpty || dates.isStray(sales.From.Periods[e.At]) {
				continue
			}
			from, to = min(from, days.From), max(to, days.To)
			if cell.Number >= 0 {
				lastSale = max(lastSale, days.To)
			}
		}
	}
	const usualDelayOfReturns = 31
	if signIsPositive && lastSale > from && to > lastSale+usualDelayOfReturns {
		return from, lastSale
	}
	return from, to
}

func (c *Coverage) allDatesRead() bool {
	for at := range c.sales.From.Periods {
		if _, err := c.StretchAt(at); err != nil {
			return false
		}
	}
	return true
}

// totalsCalendar decides whether a date is a day's sales, or stands for its week, month or quarter.
func (c *Coverage) totalsCalendar(dates Rhythm, given calendarParameters) plan.Calendar {
	days := plan.Calendar{Unit: plan.Day, Origin: aMonday}
	if !c.Calendar.Dated() || len(dates.days) == 0 {
		return days
	}
	// A few dates may share a weekday or a day of the month by chance.
	const enoughDates = 6
	edge, isRegular := dates.edgeUnit(), len(dates.days) >= enoughDates
	onEdges, alone := c.placeInPeriods(dates)
	switch {
	case len(dates.days) >= 3 && dates.usualGap() >= 365 && edge != plan.Period && c.Calendar.PerYear > 1:
		c.stop("sales-too-coarse",
			"Sales has one total for each year, which is too coarse to plan from.",
			"Export the sales by month or by week.")
	case isRegular && edge > c.Calendar.Unit && c.Calendar.Unit != plan.Period && dates.spacedUnit() == edge:
		c.stop("sales-too-coarse",
			fmt.Sprintf("Sales has one total for each %s, but the plan is by %s.", edge, c.Calendar.Unit),
			layout.SetParameter(schema.PeriodLength, edge.String()))
	case onEdges && (alone || edge == plan.Period):
		return c.Calendar
	case alone && (isRegular || c.sales.Form != layout.Long) && dates.spacedUnit() == c.Calendar.Unit:
		return c.Calendar
	case isRegular && edge == plan.Month:
		return plan.Calendar{Unit: plan.Month, Origin: aMonday}
	case isRegular && edge == plan.Week:
		first := dates.days[0]
		if c.sales.WeekEnding() || !given.weekStart.IsZero() && (first+1).Weekday() == given.weekStart.Weekday() {
			first++
		}
		return plan.Calendar{Unit: plan.Week, Origin: first.Date()}
	}
	return days
}

// placeInPeriods reports whether every date is the first or last day of its period, and whether it is alone there.
func (c *Coverage) placeInPeriods(dates Rhythm) (onEdges, alone bool) {
	periodOf := func(d layout.Day) int { return c.Calendar.Index(d.Date()) }
	onEdges, alone = true, true
	for i, d := range dates.days {
		period := periodOf(d)
		if periodOf(d-1) == period && periodOf(d+1) == period {
			onEdges = false
		}
		if i > 0 && periodOf(dates.days[i-1]) == period {
			alone = false
		}
	}
	return onEdges, alone
}

// stretchOverClosedDays widens the days covered by those on which no sale was
// To be expected: the usual gap, and weekdays that never have one.
func stretchOverClosedDays(dates Rhythm, from, to, asOf layout.Day) (layout.Day, layout.Day) {
	var open [7]bool
	for _, d := range dates.days {
		open[d.Weekday()] = true
	}
	slack := max(dates.usualGap()-1, 0)
	from, to = from-slack, to+slack
	const twoWeeks = 14 // a shorter history does not show which weekdays are closed
	for to-from > twoWeeks && !open[(from-1).Weekday()] {
		from--
	}
	for to-from > twoWeeks && !open[to.Weekday()] {
		to++
	}
	return from, min(to, asOf)
}

// StretchAt returns the days that an entry's date stands for.
func (c *Coverage) StretchAt(at int) (Stretch, error) {
	if at < len(c.ofColumns) && c.ofColumns[at] != (Stretch{}) {
		return c.ofColumns[at], nil
	}
	period := c.sales.From.Periods[at]
	if days, known := c.stretches[period.Key()]; known {
		return days, nil
	}
	index, err := c.periods.IndexAt(&c.sales.From, at)
	switch {
	case period.Grain == table.MonthName:
		return Stretch{}, fault.New("period-without-year",
			"A month's name alone does not say when the sales were.",
			"Write the months with their year, such as Jan 2026.")
	case err != nil:
		return Stretch{}, err
	case !c.Calendar.Dated():
		return Stretch{}, fault.New("sales-undated",
			"A numbered period does not say when the sales were.",
			"Use dates, or set First period starts.")
	}
	within := c.totals
	if unit := unitOf(period.Grain); period.Grain == table.Ordinal || unit == c.Calendar.Unit {
		within = c.Calendar
	} else if unit != plan.Period {
		within = plan.Calendar{Unit: unit, Origin: aMonday}
	}
	if within != c.Calendar {
		index = within.Index(period.Day().Date())
	}
	days := Stretch{From: layout.DayOf(within.Start(index)), To: layout.DayOf(within.Start(index + 1))}
	if c.odd.areTotals() && period.Grain == table.OneDay {
		days = Stretch{From: period.Day(), To: c.odd.end(period.Day())}
	}
	days.First = c.Calendar.Index(days.From.Date())
	days.Last = c.Calendar.Index((days.To - 1).Date())
	c.stretches[period.Key()] = days
	if at < len(c.ofColumns) {
		c.ofColumns[at] = days
	}
	return days, nil
}

// IsPast reports an entry that the plan may use, or one whose date is wrong.
func (c *Coverage) IsPast(at int) bool {
	days, err := c.StretchAt(at)
	return err != nil || days.From < c.AsOf
}

// IsDatedBeforeAsOf differs from IsPast for the total of the current period, if that is dated by its last day.
func (c *Coverage) IsDatedBeforeAsOf(at int) bool {
	if period := c.sales.From.Periods[at]; period.Dated() {
		return period.Day() < c.AsOf
	}
	days, err := c.StretchAt(at)
	return err == nil && days.From < c.AsOf
}

// IsDaily reports whether a date stands for its own day alone.
func (c *Coverage) IsDaily() bool { return c.totals.Days(plan.Period) == 1 && !c.odd.areTotals() }

// ShareIn returns the part of a stretch that lies in a period.
func (c *Coverage) ShareIn(days Stretch, period int) float64 {
	if days.First == days.Last {
		return 1
	}
	from := max(days.From, layout.DayOf(c.Calendar.Start(period)))
	to := min(days.To, layout.DayOf(c.Calendar.Start(period+1)))
	return float64(to-from) / float64(days.To-days.From)
}
