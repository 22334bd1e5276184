// Package purchase fits a day's lines to a supplier's order as a whole: its minimum, its containers and the week's cash.
//
// All three use one ranking of packs. What customers are owed comes first. Next come the packs that prevent the most
// shortage for their money, and then those whose item is due soonest. To reach a minimum or fill a container, an order
// takes more packs from the top of that ranking. To cut one down, it starts again from nothing and stops early.
//
// Today's order and the projection both ask this package. Lengths of time are in days.
package purchase

import (
	"math"

	"example.com/reorder/solver/internal/policy"
)

const (
	week = 7
	// noise is the float error that a sum of money or of volumes may gather.
	noise = 1e-7
)

// Terms are those of one supplier, at one place if each has its own order.
type Terms struct {
	// Minimum is the least that an order must be worth, in our money. It is 0 for none.
	Minimum float64
	// HasContainer says that the items' Volume and Weight count.
	HasContainer bool
	// Limit is shared by all suppliers. It is nil if there is none.
	Limit *Limit
}

// Binds reports whether the terms can change any line.
func (t *Terms) Binds() bool { return t.Minimum > 0 || t.HasContainer || t.Limit != nil }

// An Order is what one supplier is asked for on one day. It may be reused from day to day.
type Order struct {
	*Terms
	Lines []*Line
	// Rough shares out in larger steps. That will do for a day in the future, whose demand is only a forecast.
	Rough bool
	// Minimum says what became of the supplier's minimum.
	Minimum Outcome

	value, volume, weight float64
	ranking               ranking
	// moves are the steps that a Spend limit has yet to accept.
	moves []step
}

// An Outcome says what became of a supplier's minimum.
type Outcome int

// The outcomes.
const (
	// Met is also for an order with no minimum or no lines.
	Met Outcome = iota
	// OutOfReach means that only excess stock would reach it. Nothing was added.
	OutOfReach
	// Unknown means that a line has no value.
	Unknown
	// Unaffordable means that the buyer's own lines are below it, and the Spend limit allows no more.
	Unaffordable
)

// Reset empties the order.
func (o *Order) Reset(terms *Terms) {
	o.Terms, o.Lines, o.Minimum = terms, o.Lines[:0], Met
	o.value, o.volume, o.weight = 0, 0, 0
}

// Add puts a line on the order, with the quantity that it wants.
func (o *Order) Add(l *Line) {
	o.Lines = append(o.Lines, l)
	o.set(l, l.Wanted)
}

// Value returns what the order costs, in our money.
func (o *Order) Value() float64 { return policy.Tidy(o.value) }

// Load returns how many containers the order fills by volume or by weight, whichever is more.
func (o *Order) Load() float64 { return max(o.volume, o.weight, 0) }

// Containers returns how many containers the order takes.
func (o *Order) Containers() int { return int(math.Ceil(o.Load() - noise)) }

// MayGrow reports whether Fit could use items that want nothing.
func (o *Order) MayGrow() bool { return o.Containers() > 0 || o.belowMinimum() }

func (o *Order) belowMinimum() bool { return o.value < o.Terms.Minimum-noise }

func (o *Order) set(l *Line, quantity float64) {
	if quantity == l.Quantity {
		return
	}
	value := l.Value(quantity)
	o.value, l.value = o.value+value-l.value, value
	o.volume += (quantity - l.Quantity) * l.Volume
	o.weight += (quantity - l.Quantity) * l.Weight
	l.Quantity = quantity
}

// undo gives each line the quantity that it had when the ranking started.
func (o *Order) undo() {
	for _, l := range o.Lines {
		o.set(l, l.from)
	}
}

// IsEmpty reports whether no line has anything on it.
func (o *Order) IsEmpty() bool {
	for _, l := range o.Lines {
		if l.Quantity > 0 {
			return false
		}
	}
	return true
}

// Fit brings the order to whole containers and to the supplier's minimum.
func (o *Order) Fit() {
	if o.IsEmpty() {
		return
	}
	o.fitContainers()
	if o.belowMinimum() && !o.IsEmpty() {
		before := o.Containers()
		if o.Minimum = o.reachMinimum(); o.Containers() > before {
			o.fill()
		}
	}
}

// grow takes the best steps until it has enough or none is left. A step that does not fit is cut to what does.
func (o *Order) grow(enough func() bool, fits func(l *Line, quantity float64) bool) {
	for !enough() {
		s, found := o.ranking.best()
		if !found {
			return
		}
		// The step may have been sized for a wider gap than is left by now.
		l, to := s.line, o.ranking.next(s.line)
		if fits(l, to) {
			o.set(l, to)
			o.ranking.offer(l)
		} else {
			o.set(l, l.largest(to, func(quantity float64) bool { return fits(l, quantity) }))
		}
	}
}

// reachMinimum adds the items that are due soonest. It adds nothing unless the minimum is then reached.
func (o *Order) reachMinimum() Outcome {
	for _, l := range o.Lines {
		l.most = l.Quantity
		if l.unitValue(0) > 0 {
			l.most = l.ceiling()
		} else if l.Quantity > 0 {
			return Unknown
		}
	}
	// An item that is on the order has what it needs. So the others that are due within a month come first.
	const month = 30
	o.ranking = ranking{steps: o.ranking.steps, next: o.towardsMinimum, delay: month}
	o.ranking.start(o.Lines)
	o.grow(func() bool { return !o.belowMinimum() }, func(*Line, float64) bool { return true })
	if o.belowMinimum() {
		o.undo()
		return OutOfReach
	}
	for _, l := range o.Lines {
		l.ForMinimum = policy.Tidy(l.Quantity - l.from)
	}
	return Met
}

// towardsMinimum returns the quantity of a line's next step towards the minimum.
func (o *Order) towardsMinimum(l *Line) float64 {
	// A buyer would not spend thousands on a whole lot to close a gap of 70.
	const mostOvershoot = 2
	r, wanted := l.Rule, (o.Terms.Minimum-o.value)/l.unitValue(l.Quantity)
	if lot := r.LotNow(); !r.TypedLot && lot > 0 && l.Quantity == 0 && lot <= mostOvershoot*wanted {
		// The item will need its lot soon anyway, and this spares that order.
		return l.raised(r.EarlyLot())
	}
	return l.raisedEarly(wanted)
}
