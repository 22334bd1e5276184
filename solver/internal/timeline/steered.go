package timeline

import "example.com/reorder/solver/internal/policy"

// A Steered timeline serves a caller that settles the orders of several items together,
// and visits only the days on which something may be ordered. The zero value is ready for Start.
//
// A whole range may be steered at once, so it keeps no record of the days. Only where sales
// are lost does the position depend on the stock, which then has to be followed.
type Steered struct {
	t      Timeline
	orders []order
}

type order struct {
	day      int
	quantity float64
}

// A Morning is where an item stands before the day's order.
type Morning struct {
	// Rule is nil if no order can be placed.
	Rule     *policy.Rule
	Position float64
	// DueLater is on order, but does not count towards the position yet.
	DueLater float64
	// Wanted is what the rule asks for.
	Wanted float64
}

// Start turns to a setup, which must have an Adviser.
func (s *Steered) Start(setup Setup) {
	recorded := 0
	if s.orders = s.orders[:0]; setup.LostSales {
		recorded = len(setup.Demand)
	}
	s.t.start(setup, recorded)
}

// Morning lets the days before one go by with no order, and returns that day's.
func (s *Steered) Morning(day int) Morning {
	t := &s.t
	if t.setup.LostSales {
		t.follow(day, false)
	}
	for ; t.day < day; t.day++ {
		t.position -= t.setup.Demand[t.day]
	}
	if len(t.later) > 0 {
		t.position += t.countOpenOrders(day, t.setup.LostSales)
	}
	m := Morning{Rule: t.setup.Adviser.Rule(day), Position: t.position}
	if m.Rule != nil && isDue(m.Rule, t.position) {
		m.Wanted = t.ask(m.Rule, day, t.position)
	}
	for _, delivery := range t.later {
		m.DueLater += delivery.Quantity
	}
	return m
}

// Place places the order of the last Morning, whose rule is given.
func (s *Steered) Place(rule *policy.Rule, quantity float64) {
	if s.t.setup.LostSales {
		s.t.place(rule, s.t.day, quantity)
	}
	s.t.position += quantity
	s.orders = append(s.orders, order{s.t.day, quantity})
}

// QuietUntil returns a day, from the given one on, before which the item is sure not to be due.
// Open orders that come to count and sales that are lost can only put that day off.
func (s *Steered) QuietUntil(from int) int {
	setup, position := &s.t.setup, s.t.position
	for day := s.t.day; day < len(setup.Demand); day++ {
		if day >= from {
			if rule := setup.Adviser.Rule(day); rule != nil && isDue(rule, position) {
				return day
			}
		}
		position -= setup.Demand[day]
	}
	return len(setup.Demand)
}

// Record follows all the days on a timeline, with the orders that were placed. The result is that of [Timeline.Run].
func (s *Steered) Record(on *Timeline) []Day {
	setup := s.t.setup
	on.start(setup, len(setup.Demand))
	for _, o := range s.orders {
		on.days[o.day].Ordered = o.quantity
		on.book(setup.Adviser.Arrival(o.day), o.quantity)
	}
	on.follow(len(setup.Demand), false)
	return on.days
}
