package supply

import (
	"slices"
	"time"

	"example.com/reorder/solver/holidays"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

var mondayToFriday = [7]bool{time.Monday: true, time.Tuesday: true, time.Wednesday: true, time.Thursday: true, time.Friday: true}

// days turns what the planner typed into sets of days, each of them once.
type days struct {
	clock     *clock.Clock
	weeks     map[[7]bool]*clock.DaySet
	countries map[string]*clock.DaySet
	orderDays map[inventory.OrderDays]*clock.DaySet
}

func newDays(clk *clock.Clock) days {
	return days{clk, map[[7]bool]*clock.DaySet{{}: nil}, map[string]*clock.DaySet{}, map[inventory.OrderDays]*clock.DaySet{}}
}

// working returns the days of a working week, or of the whole week if none is given, without public holidays.
func (d days) working(w inventory.WorkingDays) *clock.DaySet {
	week := remembered(d.weeks, w.Week, func(week [7]bool) *clock.DaySet {
		return clock.DaysWhere(func(day clock.Day) bool { return week[d.clock.Weekday(day)] })
	})
	return week.And(remembered(d.countries, w.Country, d.withoutHolidays))
}

func (d days) withoutHolidays(country string) *clock.DaySet {
	var off []clock.Stretch
	for year := d.clock.DateOf(clock.FirstKnown).Year(); year <= d.clock.DateOf(clock.EndOfKnown).Year(); year++ {
		for _, date := range holidays.In(country, year) {
			off = append(off, clock.Stretch{First: d.clock.DayOf(date), Last: d.clock.DayOf(date)})
		}
	}
	return clock.AllBut(off)
}

// named returns the days that a supplier's Order days name.
func (d days) named(orderDays inventory.OrderDays) *clock.DaySet {
	return remembered(d.orderDays, orderDays, func(named inventory.OrderDays) *clock.DaySet {
		if named == (inventory.OrderDays{Weekdays: named.Weekdays}) {
			return d.working(inventory.WorkingDays{Week: named.Weekdays})
		}
		return clock.DaysWhere(func(day clock.Day) bool { return isNamed(&named, d.clock.DateOf(day)) })
	})
}

func isNamed(named *inventory.OrderDays, date time.Time) bool {
	year, month, day := date.Date()
	last, weekday := time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day(), date.Weekday()
	return named.Weekdays[weekday] || named.MonthDays[day] ||
		day == last && slices.Contains(named.MonthDays[day:], true) || // the 31st falls on the last day of a shorter month
		day <= 28 && named.InMonth[(day-1)/7][weekday] || day > last-7 && named.InMonth[inventory.LastInMonth][weekday]
}

// movedTo moves each day of a set to the first day of another, from that day on.
func movedTo(days, allowed *clock.DaySet) *clock.DaySet {
	if allowed == nil {
		return days
	}
	waiting := false
	return clock.DaysWhere(func(day clock.Day) bool {
		due := waiting || days.Has(day)
		waiting = due && !allowed.Has(day)
		return due && !waiting
	})
}

// daysIn counts the days of a working week. One that is not given has all seven.
func daysIn(week [7]bool) int {
	count := 0
	for _, works := range week {
		if works {
			count++
		}
	}
	if count == 0 {
		return 7
	}
	return count
}

// shareADay reports whether two working weeks have a day in common. One that is not given has all seven.
func shareADay(a, b [7]bool) bool {
	for day := range a {
		if a[day] && b[day] {
			return true
		}
	}
	return a == [7]bool{} || b == [7]bool{}
}
