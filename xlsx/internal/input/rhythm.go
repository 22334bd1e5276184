package input

import (
	"maps"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/table"
)

// A rhythm is what a table's periods say about the calendar.
type rhythm struct {
	// grains counts the cells of each grain.
	grains [table.Ordinal + 1]int
	// days are the distinct dates, in order.
	days []day
	// ranged marks dates that include the ends of ranges.
	ranged bool
}

// newRhythm looks at the dates before a given day.
func newRhythm(before day, from, to timeline) rhythm {
	var r rhythm
	days := map[day]bool{}
	last := when{}
	for k, whens := range [...][]when{from.whens, to.whens} {
		for _, w := range whens {
			if w.grain == 0 || w.dated() && day(w.n) >= before {
				continue
			}
			r.grains[w.grain]++
			r.ranged = r.ranged || k == 1
			if w.dated() && w != last {
				days[day(w.n)], last = true, w
			}
		}
	}
	r.days = slices.Sorted(maps.Keys(days))
	return r
}

// usualGrain is the commonest, so that one slip does not change the calendar. It is 0 if there are no periods.
func (r rhythm) usualGrain() table.Grain {
	return table.Grain(slices.Index(r.grains[:], slices.Max(r.grains[:])))
}

// namedUnit is the unit that periods such as 2027-W05 or Jan name by themselves, else plan.Period.
func (r rhythm) namedUnit() plan.Unit { return unitOf(r.usualGrain()) }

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
func (r rhythm) usualGap() day {
	if len(r.days) < 2 {
		return 0
	}
	gaps := make([]day, len(r.days)-1)
	for i := range gaps {
		gaps[i] = r.days[i+1] - r.days[i]
	}
	slices.Sort(gaps)
	return gaps[(len(gaps)-1)/2]
}

// spacedUnit is the unit that the dates are mostly apart by, else plan.Period.
func (r rhythm) spacedUnit() plan.Unit {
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
func (r rhythm) edgeUnit() plan.Unit {
	all := func(test func(day) bool) bool {
		return len(r.days) >= 2 && !slices.ContainsFunc(r.days, func(d day) bool { return !test(d) })
	}
	if all(day.startsMonth) || all(func(d day) bool { return (d + 1).startsMonth() }) {
		if len(r.days) >= 4 && all(func(d day) bool { return d.date().Month()%3 == r.days[0].date().Month()%3 }) {
			return plan.Quarter
		}
		return plan.Month
	}
	if all(func(d day) bool { return d.weekday() == r.days[0].weekday() }) {
		return plan.Week
	}
	return plan.Period
}

// usualWeekday returns a date on the commonest day of the week.
func (r rhythm) usualWeekday() day {
	var counts [7]int
	usual := r.days[0]
	for _, d := range r.days {
		if counts[d.weekday()]++; counts[d.weekday()] > counts[usual.weekday()] {
			usual = d
		}
	}
	return usual
}
