package supply

import (
	"fmt"
	"testing"
	"time"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// Day 0 is Monday 1 February 2027, so day 27 is the month's last.
var today = time.Date(2027, 2, 1, 0, 0, 0, 0, time.UTC)

// calendarOf returns the calendar of a supplier with order days and closures, for a firm with a working week.
func calendarOf(week [7]bool, orderDays inventory.OrderDays, closures ...clock.Stretch) *Calendar {
	clk := clock.New(inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: today, AsOf: today})
	in := &inventory.Input{WorkingDays: inventory.WorkingDays{Week: week}}
	for _, closure := range closures {
		in.Events = append(in.Events, inventory.Event{Kind: inventory.Closed, Supplier: "Acme", From: clk.DateOf(closure.First), To: clk.DateOf(closure.Last)})
	}
	return NewCalendars(clk, in).Of(&catalog.Supplier{Supplier: inventory.Supplier{OrderDays: orderDays}, Folded: "ACME"}, "")
}

var (
	everyDay [7]bool
	anyDay   inventory.OrderDays
)

func orderDays(c *Calendar, from, to clock.Day) string {
	var days []clock.Day
	for day := c.NextOrderDay(from); day <= to; day = c.NextOrderDay(day + 1) {
		days = append(days, day)
	}
	return fmt.Sprint(days)
}

func TestOrderDays(t *testing.T) {
	weekdays := calendarOf(everyDay, inventory.OrderDays{Weekdays: [7]bool{time.Tuesday: true, time.Sunday: true}}, clock.Stretch{First: 6, Last: 8})
	if got := orderDays(weekdays, -7, 15); got != "[-6 -1 1 13 15]" {
		t.Errorf("Tuesdays and Sundays are %s", got)
	}
	monthly := calendarOf(everyDay, inventory.OrderDays{MonthDays: [32]bool{15: true, 30: true}})
	if got := orderDays(monthly, -3, 60); got != "[-2 14 27 42 57]" {
		t.Errorf("the 15th and the 30th are %s", got)
	}
	// 28 February is a Sunday.
	if got := orderDays(calendarOf(mondayToFriday, inventory.OrderDays{MonthDays: [32]bool{31: true}}), 1, 60); got != "[28 58]" {
		t.Errorf("the last of each month is %s", got)
	}
	var fridays inventory.OrderDays
	fridays.InMonth[0][time.Friday], fridays.InMonth[inventory.LastInMonth][time.Friday] = true, true
	if got := orderDays(calendarOf(everyDay, fridays), 0, 60); got != "[4 25 32 53 60]" {
		t.Errorf("the first and the last Fridays are %s", got)
	}
	if calendarOf(everyDay, anyDay) != nil {
		t.Error("a supplier with no restriction has a calendar")
	}
}

func TestClosedDaysDoNotCount(t *testing.T) {
	// The first three closures touch or overlap, and make days 10 to 19.
	var closures []clock.Stretch
	for _, days := range [][2]clock.Day{{15, 19}, {10, 14}, {11, 12}, {25, 25}, {-9, -5}} {
		closures = append(closures, clock.Stretch{First: days[0], Last: days[1]})
	}
	c := calendarOf(everyDay, anyDay, closures...)
	for _, test := range []struct{ ordered, leadTime, arrives clock.Days }{
		{0, 9, 9}, {0, 10, 20}, {0, 11, 21}, {0, 15, 26}, {12, 2, 22}, {12, 0, 20}, {20, 0, 20}, {-10, 3, -2}, {-4, 3, -1},
	} {
		if got := c.Arrival(test.ordered, test.leadTime); got != test.arrives {
			t.Errorf("%+v arrives on %v", test, got)
		}
	}
}

func TestAnOrderLastsUntilTheNextOneArrives(t *testing.T) {
	closure := clock.Stretch{First: 10, Last: 19}
	closed := calendarOf(everyDay, anyDay, closure)
	mondays := calendarOf(everyDay, inventory.OrderDays{Weekdays: [7]bool{time.Monday: true}}, closure)
	office := calendarOf(mondayToFriday, anyDay)
	for name, test := range map[string]struct {
		calendar                     *Calendar
		day                          clock.Day
		leadTime, reviewTime, window clock.Days
	}{
		"no calendar":                       {nil, 3, 5, 2, 7},
		"well before a closure":             {closed, 3, 5, 0, 5},
		"tomorrow's order would be held up": {closed, 4, 5, 0, 15},
		"the next review falls in it":       {closed, 5, 5, 7, 20},
		"order days replace the review":     {mondays, -7, 2, 7, 9},
		"every second Monday":               {mondays, -14, 2, 14, 16},
		"a Friday, with no review":          {office, 4, 14, 0, 14},
		"a Friday, reviewed daily":          {office, 4, 14, 1, 17},
		"goods wait for Monday":             {office, 0, 5, 0, 7},
		"an order day falls in it":          {mondays, 7, 2, 0, 16},
	} {
		if got := test.calendar.Window(test.day, test.leadTime, test.reviewTime); got != test.window {
			t.Errorf("%s: %v days, want %v", name, got, test.window)
		}
	}
}
