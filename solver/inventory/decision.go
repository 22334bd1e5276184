package inventory

import "time"

// A Decision is a buyer's word on an item, which overrules the plan's own until it ends.
type Decision struct {
	// Key has no Item on a Snooze of a whole purchase order.
	Key
	Kind DecisionKind
	// Quantity is what to order for MyOrder, and the reorder point for FixedPoint.
	Quantity float64
	// Until is the first day on which it no longer holds. The zero time means that it has no end.
	Until time.Time
	// MadeOn is the planning date of the result in which it was typed. It is zero for a standing decision of the plan.
	MadeOn time.Time
	Note   string
	Place  Place

	// Action, OrderNumber and Supplier say which line a Snooze is for.
	Action                ActionKind
	OrderNumber, Supplier string
	// Seen is what the buyer had before them. For a Snooze it is the line's value, or its quantity
	// if it has none. For MyOrder it is what the item had on order.
	Seen Number
}

// DecisionKind says what a [Decision] asks for.
type DecisionKind int

// The kinds.
const (
	// MyOrder orders Quantity on the day that it was made, and nothing on later days.
	MyOrder DecisionKind = iota
	// Hold orders nothing.
	Hold
	// FixedPoint sets the reorder point to Quantity.
	FixedPoint
	// Snooze keeps a line off the actions.
	Snooze
)

// String returns the kind as the Decisions sheet names it.
func (k DecisionKind) String() string {
	if k < MyOrder || k > Snooze {
		return "unknown"
	}
	return [...]string{"order", "hold", "point", "snooze"}[k]
}

// Standing reports whether the decision is the plan's own, and not one that was typed in a result.
func (d *Decision) Standing() bool { return d.MadeOn.IsZero() }

// InForce reports whether the decision holds on a planning date.
func (d *Decision) InForce(day time.Time) bool {
	return !day.Before(d.MadeOn) && (d.Until.IsZero() || day.Before(d.Until) || d.Kind == MyOrder && day.Equal(d.MadeOn))
}

// DecisionInForce is a decision as a result lists it.
type DecisionInForce struct {
	Decision
	// Effect says in a sentence what it does today.
	Effect string
}

// ChaseOrder is a purchase order with lines that are overdue or needed sooner. A supplier's lines with no number count as one order.
type ChaseOrder struct {
	Supplier, Number string
	// Lines, Quantity and Value sum those lines. Value is unknown if none of them has a unit cost.
	Lines    int
	Quantity float64
	Value    Number
	// Due is the earliest of their due dates, and RunsOut the first day without one of their items. Either may be zero.
	Due, RunsOut time.Time
	// Items names the five most urgent.
	Items []Key
	// New marks an order with a line that the last result did not have.
	New bool
}

// ActionTotal counts actions that are not listed, and sums their value.
type ActionTotal struct {
	Lines int
	Value float64
}
