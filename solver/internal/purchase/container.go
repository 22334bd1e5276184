package purchase

import "example.com/reorder/solver/internal/policy"

const (
	// MostlyEmpty is the share of a container below which it is not worth sending, if its goods can wait.
	MostlyEmpty = 0.5
	// whole is the share from which a container counts as a whole one when cash is short.
	whole = 0.9
	// full is the share at which filling stops. What is left would only take a few units each of more items.
	full = 0.99
)

// LastContainer returns how full the last container is.
func (o *Order) LastContainer() float64 { return o.Load() - float64(max(o.Containers()-1, 0)) }

// fitsIn returns the test of whether the order stays within so many containers.
func (o *Order) fitsIn(containers int) func(*Line, float64) bool {
	room := float64(containers) + noise/2
	return func(l *Line, quantity float64) bool {
		more := quantity - l.Quantity
		return o.volume+more*l.Volume <= room && o.weight+more*l.Weight <= room
	}
}

// fitContainers leaves a mostly empty last container for later if its goods can wait, and fills what is sent.
func (o *Order) fitContainers() {
	if o.Containers() == 0 {
		return
	}
	if o.LastContainer() < MostlyEmpty {
		o.dropLastContainer()
	}
	o.fill()
}

// dropLastContainer cuts the order to one container less. It leaves the order as it is if an item would then
// stay at its point or lose its price, or if the order would fall below the minimum.
func (o *Order) dropLastContainer() {
	kept, metMinimum := o.Containers()-1, !o.belowMinimum()
	for _, l := range o.Lines {
		if l.most = l.Quantity; l.Quantity > 0 && l.size() > 0 {
			least := l.need()
			if prices := l.Rule.Prices; prices != nil && least > 0 && prices.At(least) != prices.At(l.Quantity) {
				least = min(l.Rule.Orderable(prices.At(l.Quantity).From), l.Quantity)
			}
			o.set(l, least)
		}
	}
	possible := o.Containers() <= kept
	if possible {
		o.ranking = ranking{steps: o.ranking.steps, next: o.slice, rationed: true}
		o.ranking.start(o.Lines)
		o.grow(func() bool { return false }, o.fitsIn(kept))
		possible = !metMinimum || !o.belowMinimum() || o.IsEmpty()
	}
	for _, l := range o.Lines {
		if possible {
			l.NextContainer = policy.Tidy(l.most - l.Quantity)
		} else {
			o.set(l, l.most)
		}
	}
}

// slices returns into how many steps a line or a gap is divided. More are more even, and slower.
func (o *Order) slices() float64 {
	if o.Rough {
		return 2
	}
	return 12
}

// slice returns the quantity of a line's next step towards what it had before it was cut.
func (o *Order) slice(l *Line) float64 {
	if l.Quantity < l.Owed {
		return l.raised(l.Owed - l.Quantity)
	}
	return l.raised(l.most / o.slices())
}

// fill adds to the items that are due soonest, so that all run out at about the same time.
// It adds nothing if the last container would stay mostly empty all the same.
func (o *Order) fill() {
	containers := o.Containers()
	isFull := func() bool { return o.Load() >= float64(containers-1)+full }
	if containers == 0 || isFull() {
		return
	}
	for _, l := range o.Lines {
		if l.most = l.Quantity; !l.Unmeasured && l.NextContainer == 0 {
			l.most = l.ceiling()
		}
	}
	share := (float64(containers) - o.Load()) / o.slices()
	o.ranking = ranking{steps: o.ranking.steps, next: func(l *Line) float64 { return l.raisedEarly(share / l.size()) }}
	o.ranking.start(o.Lines)
	if o.grow(isFull, o.fitsIn(containers)); o.LastContainer() < MostlyEmpty {
		o.undo()
	}
	for _, l := range o.Lines {
		l.ForContainer = policy.Tidy(l.ForContainer + l.Quantity - l.from)
	}
}
