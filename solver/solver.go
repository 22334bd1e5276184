// Package solver computes robust reorder points for one item whose demand
// follows the season and whose supplier may be late.
//
// Describe the item with an [Item], pass it to [New], and ask the [Solver] for
// [Solver.Shortage] or [Solver.Cost] at any time in the schedule. Time is
// counted in periods: 0 is the start of the first, 2.5 the middle of the third.
//
// Equation numbers are those of M. Tamura, K. Morizawa and H. Nagasawa (2010),
// "Dynamic robust optimal reorder point with uncertain lead time and changeable
// demand distribution", doi:10.1631/jzus.A1001096.
package solver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	// maxAmount keeps squares and sums of quantities and costs far from overflow.
	maxAmount = 1e15
	// maxTime caps every walk along a schedule, in periods.
	maxTime = 1e6
)

// ErrNoCosts is returned when a cost method is asked of an item without [Costs].
var ErrNoCosts = errors.New("the cost approach needs the item's costs")

var errNoItem = errors.New("the solver has no valid item: call New or Reset")

// Item is all that the method needs to know about one stocked item.
type Item struct {
	Demand       Schedule
	Distribution Distribution
	Scenarios    []Scenario
	Preference   Preference
	// ShortageRate is α₀, the accepted chance of running out in one order
	// cycle: 1 − service level.
	ShortageRate float64
	// FillQuantity above 0 is an order quantity Q, and makes the target a fill
	// rate: ShortageRate is then the accepted share of demand that is not
	// delivered from stock. Only the shortage approach's points follow it.
	FillQuantity float64
	// Undershoot is how far below the point the stock position lies when the
	// order goes out. The paper has none: it orders the moment the point is touched.
	Undershoot Undershoot
	// Costs may be nil: the shortage approach needs none.
	Costs *Costs
}

// Undershoot is the mean and variance of the demand that carries the stock
// position past the reorder point between two looks at it. Both are added to
// every window. They may be negative, where the lead times hold a review time
// that overstates it; a window's own mean and variance stay at least 0.
type Undershoot struct{ Mean, Variance float64 }

func (u Undershoot) check() error {
	return cmp.Or(
		inRange("undershoot", u.Mean, -maxAmount*maxTime, maxAmount*maxTime),
		inRange("undershoot's variance", u.Variance, -math.MaxFloat64, math.MaxFloat64))
}

func (u Undershoot) addTo(mean, variance float64) (float64, float64) {
	return max(mean+u.Mean, 0), max(variance+u.Variance, 0)
}

// A Solver answers questions about one item. Once warm it does not allocate,
// so it keeps working memory and must not be shared between goroutines.
// The zero Solver is ready for [Solver.Reset].
type Solver struct {
	item Item
	// loaded says that the item is valid, and ready that its target is too.
	loaded, ready bool
	cdf           BasicCDF

	target    level   // α₀
	steps     []level // η_[j]·α₀
	backorder level   // α_b

	// The windows are those of time start: one for each scenario, by rising
	// lead time, and one for the average lead time.
	start   float64
	windows []window
	average [1]window

	probabilities []float64
	weights       []float64
	sorter        sorter
	regrets       regrets
	search        rankSearch
}

// New checks item and returns its Solver, which keeps item's slices.
func New(item Item) (*Solver, error) {
	s := new(Solver)
	if err := s.Reset(item); err != nil {
		return nil, err
	}
	return s, nil
}

// Reset turns s to another item, reusing its memory.
func (s *Solver) Reset(item Item) error {
	s.loaded, s.ready = false, false
	if err := item.check(); err != nil {
		return err
	}
	if err := s.cdf.merge(item.Scenarios); err != nil {
		return err
	}
	n := len(s.cdf.Scenarios)
	s.item, s.start = item, math.NaN()
	s.steps, s.probabilities, s.weights = resize(s.steps, n), resize(s.probabilities, n), resize(s.weights, n)
	s.windows = resize(s.windows, n)
	for i := range n {
		s.probabilities[i] = s.cdf.Scenarios[i].Probability
		s.windows[i].use(item.Distribution)
		s.windows[i].setLength(s.cdf.Scenarios[i].LeadTime, &item.Demand)
	}
	s.average[0].use(item.Distribution)
	s.average[0].setLength(min(s.cdf.averageLeadTime, s.windows[n-1].length), &item.Demand)
	s.sorter.reset(n)
	if item.Costs != nil {
		s.regrets.costs = *item.Costs
		s.backorder = s.backorder.set(item.Costs.BreakEvenRate())
	}
	s.loaded = true
	return s.SetTarget(item.ShortageRate, item.Preference)
}

// SetTarget changes the item's shortage rate and preference, and keeps what
// was worked out about its demand. After an error, s needs a valid target.
func (s *Solver) SetTarget(shortageRate float64, preference Preference) error {
	s.ready = false
	if !s.loaded {
		return errNoItem
	}
	if !(shortageRate >= 1e-9 && shortageRate < 1) {
		return fmt.Errorf("shortage rate %v is not from 1e-9 to below 1", shortageRate)
	}
	if err := s.cdf.prefer(preference); err != nil {
		return err
	}
	s.target = s.target.set(shortageRate)
	for j, step := range s.cdf.Steps {
		s.steps[j] = s.steps[j].set(step.Tolerance * shortageRate)
	}
	s.ready = true
	return nil
}

// SetUndershoot changes the item's undershoot, which follows the season as its demand does.
func (s *Solver) SetUndershoot(undershoot Undershoot) error {
	if err := undershoot.check(); err != nil {
		return err
	}
	s.item.Undershoot, s.start = undershoot, math.NaN()
	return nil
}

func (item Item) check() error {
	if err := item.Demand.check(); err != nil {
		return err
	}
	if item.Distribution < Normal || item.Distribution > NegativeBinomial {
		return fmt.Errorf("unknown distribution %d", int(item.Distribution))
	}
	if err := cmp.Or(
		inRange("fill quantity", item.FillQuantity, 0, maxAmount*maxTime),
		item.Undershoot.check()); err != nil {
		return err
	}
	if item.Costs != nil {
		return item.Costs.check()
	}
	return nil
}

// seek points the windows at time start.
func (s *Solver) seek(start float64) error {
	if !s.ready {
		return errNoItem
	}
	if start == s.start {
		return nil
	}
	if err := inRange("start", start, 0, maxTime); err != nil {
		return err
	}
	walk := s.item.Demand.walkFrom(start)
	undershoot, averageDone := s.item.Undershoot, false
	fit := func(w *window) {
		mean, variance := walk.to(w.length)
		w.fit(undershoot.addTo(mean, variance*w.growth))
	}
	for i := range s.windows {
		if !averageDone && s.windows[i].length >= s.average[0].length {
			fit(&s.average[0])
			averageDone = true
		}
		fit(&s.windows[i])
	}
	s.start, s.regrets.fitted = start, false
	return nil
}

func (s *Solver) wholeUnits() bool { return s.item.Distribution == NegativeBinomial }

// inRange rejects NaN too.
func inRange(name string, value, low, high float64) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s %v is not between %v and %v", name, value, low, high)
}

// resize returns a slice of length n that keeps what list's array held.
func resize[T any](list []T, n int) []T {
	return slices.Grow(list[:0], n)[:n]
}
