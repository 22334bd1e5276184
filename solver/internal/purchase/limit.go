package purchase

import (
	"math"

	"example.com/reorder/solver/internal/policy"
)

// A Limit is the most that all suppliers' orders may cost in one week.
type Limit struct {
	Weekly float64
	// Left is what remains of this week's after today's orders.
	Left float64
}

// KeepWithin cuts fitted orders down to some cash, and returns what they then cost. Only Fixed lines can pass it.
//
// Each order starts again from nothing and offers its best packs, and the best offer of all is taken.
// Offers are ranked without regard to the cash, and nothing is given back. So more cash never buys less.
func KeepWithin(cash float64, orders []*Order) (spent float64) {
	for _, o := range orders {
		spent += o.value
	}
	if spent <= cash+noise || len(orders) == 0 {
		return spent
	}
	spent = 0
	var offers queue[*rationed]
	all := make([]rationed, len(orders))
	for i, o := range orders {
		r := &all[i]
		r.start(o)
		spent += r.accepted
		r.offerTo(&offers)
	}
	// A container that the cash cannot fill is sent only as the day's first, and not on the last of the week's cash.
	partLoad := orders[0].Limit == nil || cash >= orders[0].Limit.Weekly/2
	for len(offers) > 0 {
		r := offers.pop()
		others := spent - r.accepted
		if r.tight = r.tight || others+r.value > cash+noise; r.tight {
			steps := len(r.moves)
			if r.withdraw(); cash-spent <= noise {
				continue
			}
			r.gatherWithin(cash-others, steps, partLoad)
		}
		partLoad = partLoad && r.Containers() == 0
		spent, r.accepted, r.moves = others+r.value, r.value, r.moves[:0]
		r.offerTo(&offers)
	}
	for i := range all {
		all[i].finish()
	}
	return spent
}

// A rationed order is being built up again within the cash.
type rationed struct {
	*Order
	// accepted is its value without the moves that are on offer.
	accepted float64
	// least is its minimum, or its whole value if that was less.
	least float64
	// tight says that an offer has cost too much. From then on it offers single steps, and each is cut to what fits.
	tight bool
}

// start takes off an order all that can be put off. A line with no value costs nothing that is known, and stays.
func (r *rationed) start(o *Order) {
	r.Order, r.least = o, min(o.Terms.Minimum, o.value)
	for _, l := range o.Lines {
		l.most, l.WaitsForCash = l.Quantity, l.Quantity
		if !l.Fixed && l.value > 0 {
			o.set(l, 0)
		}
	}
	r.accepted, o.moves = o.value, o.moves[:0]
	o.ranking = ranking{steps: o.ranking.steps, next: o.slice, rationed: true}
	o.ranking.start(o.Lines)
}

func (r *rationed) take(s step) {
	r.set(s.line, s.to)
	r.moves = append(r.moves, s)
	r.ranking.offer(s.line)
}

// withdraw takes back the moves on offer, and ranks them again.
func (r *rationed) withdraw() {
	for i := len(r.moves) - 1; i >= 0; i-- {
		s := r.moves[i]
		if r.set(s.line, s.from); i == 0 || r.moves[i-1].line != s.line {
			r.ranking.steps.push(s.rank, s)
		}
	}
	r.moves = r.moves[:0]
}

// offerTo takes the fewest of the best steps that make an order fit to send, and offers them as one.
// Such an order reaches its minimum, and fills each container that it opens, unless customers wait for those goods.
func (r *rationed) offerTo(offers *queue[*rationed]) {
	open := r.Containers()
	for {
		s, found := r.ranking.best()
		if !found {
			break
		}
		closes := r.Containers() > open && r.closeContainer(&s)
		if r.take(s); s.owed > 0 {
			open = r.Containers()
		}
		if r.tight || closes || r.value >= r.least-noise && (r.Containers() == open || r.LastContainer() >= full) {
			break
		}
	}
	switch len(r.moves) {
	case 0:
	case 1:
		offers.push(r.moves[0].rank, r)
	default:
		offers.push(r.averageRank(), r)
	}
}

// closeContainer cuts a step that would spill over into a further container, if the order can go without the rest.
func (r *rationed) closeContainer(s *step) bool {
	l, fits := s.line, r.fitsIn(r.Containers())
	if fits(l, s.to) {
		return false
	}
	to := l.largest(s.to, func(quantity float64) bool { return fits(l, quantity) })
	if more := to - s.from; r.value+l.Value(to)-l.value < r.least-noise ||
		max(r.volume+more*l.Volume, r.weight+more*l.Weight) < float64(r.Containers()-1)+whole {
		return false
	}
	s.to = to
	return true
}

// averageRank returns the rank of the moves together, each weighed by its money.
func (r *rationed) averageRank() rank {
	average, money := r.moves[0].rank, 0.0
	average.owed, average.worth = 0, 0
	for _, s := range r.moves {
		cost := max(s.line.Value(s.to)-s.line.Value(s.from), noise)
		average.owed, average.worth, money = average.owed+s.owed*cost, average.worth+s.worth*cost, money+cost
	}
	average.owed, average.worth = policy.Tidy(average.owed/money), math.Round(average.worth/money)
	return average
}

// gatherWithin takes the place of an offer of so many steps that cost too much. It takes what fits of the best steps,
// up to a value for the whole order, and ends each line that does not fit whole. A container is opened only for goods that are
// owed or, as a part load, for those that cannot wait. If the minimum is out of reach, the order waits.
func (r *rationed) gatherWithin(most float64, steps int, partLoad bool) {
	for ; most >= r.least-noise && (steps > 0 || r.value < r.least-noise); steps-- {
		s, found := r.ranking.best()
		if !found {
			break
		}
		l, inOpenContainers := s.line, r.fitsIn(r.Containers())
		opens := s.owed > 0 || partLoad && r.Containers() == 0 && s.from < l.need()
		fits := func(quantity float64) bool {
			return r.value+l.Value(quantity)-l.value <= most+noise/2 && (opens || inOpenContainers(l, quantity))
		}
		if !fits(s.to) {
			s.to = l.largest(s.to, fits)
			l.most = s.to
		}
		r.take(s)
	}
	if r.value < r.least-noise {
		r.withdraw()
		r.ranking.steps = r.ranking.steps[:0]
	}
}

// finish says of each line what the cut took. What was only added to the order is not missed.
func (r *rationed) finish() {
	o := r.Order
	for _, l := range o.Lines {
		if !l.Fixed && r.value < r.least-noise { // the order waits whole, with its lines that have no value
			o.set(l, 0)
		}
		cut := policy.Tidy(l.WaitsForCash - l.Quantity)
		for _, added := range [...]*float64{&l.ForContainer, &l.ForMinimum} {
			part := min(*added, cut)
			*added, cut = policy.Tidy(*added-part), policy.Tidy(cut-part)
		}
		l.WaitsForCash = cut
	}
	if r.value < r.least-noise && !o.IsEmpty() {
		o.Minimum = Unaffordable
	}
}
