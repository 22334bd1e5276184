// Package timeline follows one item's stock day by day, and orders by package policy.
//
// Run ahead on expected demand, it is the projection. Run over past sales with
// lead times drawn at random, it is the replay.
//
// Each morning the deliveries arrive, and then the position is set against the
// reorder point. After that the day's demand comes.
package timeline

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/policy"
)

// An Adviser says how the item is ordered as the days go by. Days count from 0.
type Adviser interface {
	// Rule returns the rule for a morning, or nil if no order can be placed on it.
	// It may return the same Rule each time. [Timeline.Run] asks once for each day, in order.
	Rule(day int) *policy.Rule
	// Arrival returns the day on which an order placed on a day really arrives, which is not before that day.
	Arrival(day int) int
}

// Delivery is an order that was placed before the first day.
type Delivery struct {
	// Day is when it arrives. From CountsFrom on it is near enough to count towards the position.
	Day, CountsFrom int
	Quantity        float64
}

// Setup is what a timeline starts from.
type Setup struct {
	// Demand has an entry for each day to follow.
	Demand []float64
	// Stock is on hand, less what is owed to customers.
	Stock float64
	Open  []Delivery
	// LostSales says that demand which finds no stock is gone. Otherwise it waits.
	LostSales bool
	// Firm is nil, or holds the part of each day's demand that waits all the same.
	Firm []float64
	// Decided says that the first morning's order is FirstOrder, whatever the Adviser's rule would say.
	Decided    bool
	FirstOrder float64
	// Adviser may be nil, and then nothing is ordered.
	Adviser Adviser
}

// Lost returns how much of what was missed on a day is gone, where sales are lost.
func (s *Setup) Lost(day int, missed float64) float64 {
	if s.Firm == nil {
		return missed
	}
	return max(min(missed, s.Demand[day]-s.Firm[day]), 0)
}

// Day is what happened on one day.
type Day struct {
	Arrived, Ordered float64
	// Missed is the part of the day's demand that found no stock.
	Missed float64
	// Stock is at the day's end, and below 0 by what is backordered.
	Stock float64
}

// A Timeline holds working memory, and serves one goroutine. The zero value is ready for use.
type Timeline struct {
	setup Setup
	// day is the next to be followed, and stock and position are those of its morning.
	day             int
	stock, position float64

	days []Day
	// later holds the open orders that do not count yet, the last to count first.
	later []Delivery
	// coming holds the orders that count and have not arrived. It is kept only where sales are lost.
	coming   []awaited
	expected []policy.Delivery
}

// An awaited order really arrives on one day, but the buyer knows only when it is expected.
type awaited struct {
	arrives            int
	expected, quantity float64
}

// Run follows the item through every day of the setup's demand. The result is valid until the next call.
func (t *Timeline) Run(setup Setup) []Day {
	t.start(setup, len(setup.Demand))
	t.follow(len(setup.Demand), setup.Adviser != nil)
	return t.days
}

// follow lets the days up to end go by. If advised, it places the orders that the Adviser's rules ask for.
func (t *Timeline) follow(end int, advised bool) {
	setup, stock, position := &t.setup, t.stock, t.position
	for day := t.day; day < end; day++ {
		today, demand := &t.days[day], setup.Demand[day]
		if len(t.later) > 0 {
			position += t.countOpenOrders(day, setup.LostSales)
		}
		if advised {
			today.Ordered = t.order(day, position)
			position += today.Ordered
		}
		// Deliveries are booked last, so that an order with no lead time is among them. The position is the same either way.
		stock += today.Arrived

		if short := demand - max(stock, 0); short > noise*(1+demand) {
			today.Missed = short
			if setup.LostSales {
				demand -= setup.Lost(day, short)
			}
		}
		stock -= demand
		position -= demand
		today.Stock = stock
	}
	t.day, t.stock, t.position = end, stock, position
}

// noise is the float error, for each unit, that a running sum may gather.
const noise = 1e-9

// start turns the timeline to a setup, with no day gone by and with room to record so many.
func (t *Timeline) start(setup Setup, days int) {
	t.setup, t.day, t.stock, t.position = setup, 0, setup.Stock, setup.Stock
	t.days = slices.Grow(t.days[:0], days)[:days]
	clear(t.days)
	t.coming = t.coming[:0]
	t.later = append(t.later[:0], setup.Open...)
	slices.SortStableFunc(t.later, func(a, b Delivery) int { return b.CountsFrom - a.CountsFrom })
	for _, delivery := range setup.Open {
		t.book(delivery.Day, delivery.Quantity)
	}
}

func (t *Timeline) book(day int, quantity float64) {
	if day < len(t.days) {
		t.days[max(day, 0)].Arrived += quantity
	}
}

// countOpenOrders returns the quantity that comes to count towards the position on a day.
func (t *Timeline) countOpenOrders(day int, lostSales bool) float64 {
	quantity := 0.0
	for len(t.later) > 0 && t.later[len(t.later)-1].CountsFrom <= day {
		delivery := t.later[len(t.later)-1]
		t.later = t.later[:len(t.later)-1]
		quantity += delivery.Quantity
		if lostSales {
			t.coming = append(t.coming, awaited{delivery.Day, float64(delivery.Day), delivery.Quantity})
		}
	}
	return quantity
}

// order places a morning's order, and returns its quantity.
func (t *Timeline) order(day int, position float64) float64 {
	rule := t.setup.Adviser.Rule(day)
	if rule == nil {
		return 0
	}
	quantity := 0.0
	if day == 0 && t.setup.Decided {
		quantity = t.setup.FirstOrder
	} else if isDue(rule, position) {
		quantity = t.ask(rule, day, position)
	}
	if quantity > 0 {
		t.place(rule, day, quantity)
	}
	return quantity
}

// isDue reports whether the rule need be asked. On most days the position is well above the point.
func isDue(rule *policy.Rule, position float64) bool { return position <= rule.Point+1e-6 }

func (t *Timeline) ask(rule *policy.Rule, day int, position float64) float64 {
	stock := policy.Stock{Position: position}
	if t.setup.LostSales {
		stock.Coming = t.expect(day, rule.LeadTime)
	}
	return rule.Order(stock).Quantity
}

func (t *Timeline) place(rule *policy.Rule, day int, quantity float64) {
	arrives := t.setup.Adviser.Arrival(day)
	t.book(arrives, quantity)
	if t.setup.LostSales {
		t.coming = append(t.coming, awaited{arrives, float64(day) + math.Round(rule.LeadTime), quantity})
	}
}

// expect returns what the buyer awaits on a morning, soonest first.
func (t *Timeline) expect(day int, leadTime float64) []policy.Delivery {
	t.coming = slices.DeleteFunc(t.coming, func(order awaited) bool { return order.arrives <= day })
	t.expected = t.expected[:0]
	for _, order := range t.coming {
		days := order.expected - float64(day)
		if days < 0 { // an overdue order is expected no sooner than a new one
			days = leadTime
		}
		t.expected = append(t.expected, policy.Delivery{Days: days, Quantity: order.quantity})
	}
	policy.SortDeliveries(t.expected)
	return t.expected
}
