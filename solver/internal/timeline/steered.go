package timeline

import "example.com/reorder/solver/internal/policy"

// The methods here serve a caller that settles the orders of several items together.
// It calls [Timeline.Start], and then only visits the days on which something may be ordered.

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

// Morning lets the days before one go by with no order, and returns that day's. The setup must have an Adviser.
func (t *Timeline) Morning(day int) Morning {
	t.follow(day, false)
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
func (t *Timeline) Place(rule *policy.Rule, quantity float64) {
	t.place(rule, t.day, quantity)
	t.days[t.day].Ordered, t.position = quantity, t.position+quantity
}

// QuietUntil returns a day, from the given one on, before which the item is sure not to be due.
// Open orders that come to count and sales that are lost can only put that day off.
func (t *Timeline) QuietUntil(from int) int {
	position := t.position
	for day := t.day; day < len(t.days); day++ {
		if day >= from {
			if rule := t.setup.Adviser.Rule(day); rule != nil && isDue(rule, position) {
				return day
			}
		}
		position -= t.setup.Demand[day]
	}
	return len(t.days)
}

// Finish lets the remaining days go by with no order, and returns all the days.
func (t *Timeline) Finish() []Day {
	t.follow(len(t.days), false)
	return t.days
}
