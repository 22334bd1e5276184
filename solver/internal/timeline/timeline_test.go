package timeline_test

import (
	"fmt"
	"testing"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
)

// fixed orders lots of 10 at a point of 4, on every day but one. The orders take the given days in turn.
type fixed struct {
	closedOn  int
	leadTimes []int
}

func (f *fixed) Rule(day int) *policy.Rule {
	if day == f.closedOn {
		return nil
	}
	return &policy.Rule{Point: 4, Lot: 10}
}

func (f *fixed) Arrival(day int) int {
	leadTime := f.leadTimes[0]
	f.leadTimes = f.leadTimes[1:]
	return day + leadTime
}

func TestRun(t *testing.T) {
	// One Timeline serves every case, so that anything left over from an earlier run would show.
	var line timeline.Timeline
	demand := []float64{3, 9, 5, 2}
	for _, c := range []struct {
		name  string
		setup timeline.Setup
		// want has each day's arrivals, order, missed demand and closing stock.
		want string
	}{
		{"backorders wait", timeline.Setup{Stock: 6, Adviser: &fixed{-1, []int{2, 0}}},
			"[{0 0 0 3} {0 10 6 -6} {10 10 1 -1} {10 0 0 7}]"},
		{"no order on a closed day", timeline.Setup{Stock: 6, Adviser: &fixed{1, []int{9}}},
			"[{0 0 0 3} {0 0 6 -6} {0 20 5 -11} {0 0 2 -13}]"},
		{"lost sales are gone", timeline.Setup{Stock: 6, LostSales: true, Open: []timeline.Delivery{{Day: 3, Quantity: 5}}},
			"[{0 0 0 3} {0 0 6 0} {0 0 5 0} {5 0 0 3}]"},
		{"a far order counts late", timeline.Setup{
			Stock: 4, Adviser: &fixed{-1, []int{1}}, Open: []timeline.Delivery{{Day: 50, CountsFrom: 2, Quantity: 100}},
		}, "[{0 10 0 1} {10 0 0 2} {0 0 3 -3} {0 0 2 -5}]"},
		{"a decided order is placed once", timeline.Setup{Stock: 20, Decided: true, FirstOrder: 7, Adviser: &fixed{-1, []int{3}}},
			"[{0 7 0 17} {0 0 0 8} {0 0 0 3} {7 0 0 8}]"},
	} {
		c.setup.Demand = demand
		if got := fmt.Sprint(line.Run(c.setup)); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

// weekAhead orders up to a point where sales are lost. Its orders are expected in 1.6 days, and take 5.
type weekAhead struct{}

func (weekAhead) Within(days float64) float64 { return 10 * days }
func (weekAhead) Arrival(day int) int         { return day + 5 }

func (w weekAhead) Rule(int) *policy.Rule {
	return &policy.Rule{Point: 100, Demand: w, LeadTime: 1.6, Window: 10, LostSales: true}
}

func TestTheBuyerKnowsOnlyWhenAnOrderIsExpected(t *testing.T) {
	var line timeline.Timeline
	var orders []float64
	for _, day := range line.Run(timeline.Setup{Demand: []float64{10, 10, 10, 10}, LostSales: true, Adviser: weekAhead{}}) {
		orders = append(orders, day.Ordered)
	}
	// Day 0 needs the 84 from its arrival on. On day 1 that order is a day away, and 90 are needed from then.
	// On day 2 it is due, and is taken to serve the whole window. On day 3 it is overdue, and nothing more helps.
	if got := fmt.Sprint(orders); got != "[84 6 10 0]" {
		t.Errorf("the orders are %s", got)
	}
}
