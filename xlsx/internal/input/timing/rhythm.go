package timing

import (
	"maps"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/table"
)

// A Rhythm is what a table's periods say about the calendar.
type Rhythm struct {
	// grains counts the cells of each grain.
	grains [table.Ordinal + 1]int
	// days are the distinct dates, in order. strays are those that lie years before all the others, and are not among days.
	days, strays []layout.Day
	// ranged marks dates that include the ends of ranges.
	ranged bool
}

// newRhythm looks at the periods before a given day. ends holds the ends of ranges, if there are any.
func newRhythm(before layout.Day, starts, ends []layout.Period) Rhythm {
	var r Rhythm
	days := map[layout.Day]bool{}
	var last layout.Period
	add := func(period layout.Period) bool {
		if period.Grain == 0 || period.Dated() && period.Day() >= before {
			return false
		}
		r.grains[period.Grain]++
		if period.Dated() && period != last {
			days[period.Day()] = true
			last = period
		}
		return true
	}
	for _, period := range starts {
		add(period)
	}
	for _, period := range ends {
		if add(period) {
			r.ranged = true
		}
	}
	sorted := slices.Sorted(maps.Keys(days))
	strays := countStrays(sorted)
	r.strays, r.days = sorted[:strays], sorted[strays:]
	return r
}

// usualGrain is the commonest, so that one slip does not change the calendar. It is 0 if there are no periods.
func (r Rhythm) usualGrain() table.Grain {
	return table.Grain(slices.Index(r.grains[:], slices.Max(r.grains[:])))
}

// namedUnit is the unit that periods such as 2027-W05 or Jan name by themselves, else plan.Period.
func (r Rhythm) namedUnit() plan.Unit { return unitOf(r.usualGrain()) }

func unitOf(grain table.Grain) plan.Unit {
	switch grain {
	case table.ISOWeek:
		return plan.Week
	case table.WholeMonth, table.MonthName:
		return plan.Month
	case table.WholeQuarter:
		return plan.Quarter
	default:
		return plan.Period
	}
}

// usualGap is the median number of days from one date to the next, or 0.
func (r Rhythm) usualGap() layout.Day {
	if len(r.days) < 2 {
		return 0
	}
	gaps := make([]layout.Day, len(r.days)-1)
	for i := range gaps {
		gaps[i] = r.days[i+1] - r.days[i]
	}
	slices.Sort(gaps)
	return gaps[(len(gaps)-1)/2]
}

// spacedUnit is the unit that the dates are mostly apart by, else plan.Period.
func (r Rhythm) spacedUnit() plan.Unit {
	switch gap := r.usualGap(); {
	case gap == 1:
		return plan.Day
	case gap == 7:
		return plan.Week
	case gap >= 28 && gap <= 31:
		return plan.Month
	case gap >= 89 && gap <= 92:
		return plan.Quarter
	}
	return plan.Period
}

// edgeUnit is the longest unit on whose first or last days all the dates fall, else plan.Period.
func (r Rhythm) edgeUnit() plan.Unit {
	all := func(test func(layout.Day) bool) bool {
		return len(r.days) >= 2 && !slices.ContainsFunc(r.days, func(d layout.Day) bool { return !test(d) })
	}
	if all(layout.Day.StartsMonth) || all(layout.Day.EndsMonth) {
		inStep := func(d layout.Day) bool { return d.Date().Month()%3 == r.days[0].Date().Month()%3 }
		if len(r.days) >= 4 && all(inStep) {
			return plan.Quarter
		}
		return plan.Month
	}
	if all(func(d layout.Day) bool { return d.Weekday() == r.days[0].Weekday() }) {
		return plan.Week
	}
	return plan.Period
}

// usualWeekday returns a date on the commonest day of the week.
func (r Rhythm) usualWeekday() layout.Day {
	var counts [7]int
	usual := r.days[0]
	for _, d := range r.days {
		counts[d.Weekday()]++
		if counts[d.Weekday()] > counts[usual.Weekday()] {
			usual = d
		}
	}
	return usual
}
