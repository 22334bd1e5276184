package timeline

import "example.com/reorder/solver/internal/policy"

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

// Morning returns the coming day's, after [Timeline.Start] or [Timeline.Pass]. Those three serve
// a caller that settles the orders of several items together. The setup must have an Adviser.
func (t *Timeline) Morning() Morning {
	if len(t.later) > 0 {
		t.position += t.countOpenOrders(t.day, t.setup.LostSales)
	}
	m := Morning{Rule: t.setup.Adviser.Rule(t.day), Position: t.position}
	if m.Rule != nil && isDue(m.Rule, t.position) {
		m.Wanted = t.ask(m.Rule, t.day, t.position)
	}
	for _, delivery := range t.later {
		m.DueLater += delivery.Quantity
	}
	return m
}

// Pass places the order of the coming day, whose rule is given, and lets the day go by.
func (t *Timeline) Pass(rule *policy.Rule, ordered float64) {
	if ordered > 0 {
		t.place(rule, t.day, ordered)
		t.days[t.day].Ordered, t.position = ordered, t.position+ordered
	}
	t.follow(t.day+1, false)
}

// Days returns what has happened so far, and an empty entry for each day to come.
func (t *Timeline) Days() []Day { return t.days }
