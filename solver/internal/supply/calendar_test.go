package supply

import (
	"fmt"
	"testing"
	"time"

	"example.com/reorder/solver/internal/clock"
)

// Day 0 is Monday 1 February 2027, so day 27 is the month's last.
var today = time.Date(2027, 2, 1, 0, 0, 0, 0, time.UTC)

func orderDays(c *Calendar, from, to clock.Day) string {
	var days []clock.Day
	for day := c.NextOrderDay(from); day <= to; day = c.NextOrderDay(day + 1) {
		days = append(days, day)
	}
	return fmt.Sprint(days)
}

func TestOrderDays(t *testing.T) {
	weekdays := NewCalendar(today, [7]bool{time.Tuesday: true, time.Sunday: true}, [32]bool{}, []Closure{{6, 8}})
	if got := orderDays(weekdays, -7, 15); got != "[-6 -1 1 13 15]" {
		t.Errorf("Tuesdays and Sundays are %s", got)
	}
	monthly := NewCalendar(today, [7]bool{}, [32]bool{15: true, 30: true}, nil)
	if got := orderDays(monthly, -3, 60); got != "[-2 14 27 42 57]" {
		t.Errorf("the 15th and the 30th are %s", got)
	}
	if NewCalendar(today, [7]bool{}, [32]bool{}, []Closure{{5, 4}}) != nil {
		t.Error("a supplier with no restriction has a calendar")
	}
}

func TestClosedDaysDoNotCount(t *testing.T) {
	// The first three closures touch or overlap, and make days 10 to 19.
	c := NewCalendar(today, [7]bool{}, [32]bool{}, []Closure{{15, 19}, {10, 14}, {11, 12}, {25, 25}, {-9, -5}})
	for _, test := range []struct{ ordered, leadTime, arrives clock.Days }{
		{0, 9, 9}, {0, 10, 20}, {0, 11, 21}, {0, 15, 26}, {12, 2, 22}, {12, 0, 20}, {20, 0, 20}, {-10, 3, -2}, {-4, 3, -1},
	} {
		if got := c.Arrival(test.ordered, test.leadTime); got != test.arrives {
			t.Errorf("%+v arrives on %v", test, got)
		}
	}
	if got := [...]clock.Days{c.ClosedDays(0, 10), c.ClosedDays(0, 11), c.ClosedDays(19, 30), c.ClosedDays(-20, 99)}; got != [...]clock.Days{0, 1, 2, 16} {
		t.Errorf("closed days: %v", got)
	}
}

func TestAnOrderLastsUntilTheNextOneArrives(t *testing.T) {
	closure := []Closure{{10, 19}}
	closed := NewCalendar(today, [7]bool{}, [32]bool{}, closure)
	mondays := NewCalendar(today, [7]bool{time.Monday: true}, [32]bool{}, closure)
	for name, test := range map[string]struct {
		calendar                     *Calendar
		day                          clock.Day
		leadTime, reviewTime, window clock.Days
	}{
		"no calendar":                       {nil, 3, 5, 2, 7},
		"well before a closure":             {closed, 3, 5, 0, 5},
		"tomorrow's order would be held up": {closed, 4, 5, 0, 15},
		"the next review falls in it":       {closed, 5, 5, 7, 20},
		"order days replace the review":     {mondays, -7, 2, 99, 9},
		"an order day falls in it":          {mondays, 7, 2, 0, 16},
	} {
		if got := test.calendar.Window(test.day, test.leadTime, test.reviewTime); got != test.window {
			t.Errorf("%s: %v days, want %v", name, got, test.window)
		}
	}
}
