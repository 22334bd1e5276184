package inventory

import "time"

// Event is something that the planner knows about some days, past or future.
type Event struct {
	// Item, Group, Supplier and Location say whom the event is for, whatever the
	// case. An empty one leaves nobody out, so an event with none is for every item.
	Item, Group, Supplier, Location string
	// From and To are the first and the last day.
	From, To time.Time
	Kind     EventKind
	// Quantity is in units, for a OneOff or a TypedForecast.
	Quantity Number
	// Change is a Promotion's lift as a share of the usual demand: 0.5 is half as much again.
	Change Number
	Note   string
	Place  Place
}

// ClosesOurDoors reports a closure of our own, at one location or at all.
func (e *Event) ClosesOurDoors() bool {
	return e.Kind == Closed && e.Supplier == "" && e.Item == "" && e.Group == ""
}

// EventKind says what an [Event] does to demand or to supply.
type EventKind int

// The kinds.
const (
	// Promotion is kept out of the usual level in the past, and raises demand in the future.
	Promotion EventKind = iota
	// OneOff is not planned for again in the past, and is certain extra demand in the future.
	OneOff
	// TypedForecast sets the demand of its days, if they lie ahead.
	TypedForecast
	// OutOfStock marks past days whose sales were not the demand.
	OutOfStock
	// Closed with no Supplier marks days on which we sell nothing. With no Item or Group either, we also
	// order and receive nothing. With a Supplier, or EverySupplier, it marks days on which that supplier
	// takes no orders and its lead times stand still.
	Closed
)
