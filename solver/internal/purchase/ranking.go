package purchase

import "math"

// A rank says how much some packs are worth having today.
type rank struct {
	// owed is the share of their money that goes on what customers are waiting for.
	owed float64
	// worth is the shortage that they prevent, for their money.
	worth float64
	// dueIn is in how many days their item would be ordered without them.
	dueIn float64
	id    int
}

func (a *rank) before(b *rank) bool {
	switch {
	case a.owed != b.owed:
		return a.owed > b.owed
	case a.worth != b.worth:
		return a.worth > b.worth
	case a.dueIn != b.dueIn:
		return a.dueIn < b.dueIn
	}
	return a.id < b.id
}

// worthOf rounds, so that packs which are all but sure to be missed tie, and the first to be missed goes first.
func worthOf(prevented, money float64) float64 {
	return math.Round(1e3 * prevented / max(money, noise))
}

// A step raises a line from one quantity to another.
type step struct {
	rank
	line     *Line
	from, to float64
}

// A ranking holds the next step of each line of an order, and gives the best first.
type ranking struct {
	steps queue[step]
	// next returns the quantity that a line's next step leads to. It is the present one if there is no such step.
	next func(*Line) float64
	// rationed says that what is left off has to wait, and may run short. Otherwise it is ordered when it is due,
	// so that no step prevents any shortage.
	rationed bool
	// delay is added to dueIn for a line that has something on it.
	delay float64
}

func (r *ranking) start(lines []*Line) {
	r.steps = r.steps[:0]
	for _, l := range lines {
		l.from = l.Quantity
		r.offer(l)
	}
}

// offer ranks a line's next step, if it has one.
func (r *ranking) offer(l *Line) {
	if l.Quantity >= l.most {
		return
	}
	s := step{line: l, from: l.Quantity, to: r.next(l)}
	if s.to <= s.from {
		return
	}
	if s.id = l.ID; r.rationed {
		s.dueIn = l.dueIn(l.Quantity)
	} else { // what comes later does not prevent a shortage now, but it does put off the next order
		s.dueIn = l.dueIn(l.Quantity + l.DueLater)
	}
	if r.rationed && s.from < l.Owed {
		s.owed = 1
	}
	if r.rationed && s.dueIn < l.wait() {
		s.worth = worthOf(l.prevented(s.to), l.Value(s.to)-l.value)
	}
	if l.from > 0 {
		s.dueIn += r.delay
	}
	r.steps.push(s.rank, s)
}

// best takes the best step out of the ranking. One whose line has changed since is passed over.
func (r *ranking) best() (step, bool) {
	for len(r.steps) > 0 {
		if s := r.steps.pop(); s.from == s.line.Quantity && s.from < s.line.most {
			return s, true
		}
	}
	return step{}, false
}

// A queue is a binary heap with the best rank on top. Package container/heap would allocate for each entry.
type queue[T any] []ranked[T]

type ranked[T any] struct {
	rank  rank
	value T
}

func (q *queue[T]) push(r rank, value T) {
	*q = append(*q, ranked[T]{})
	entries, i := *q, len(*q)-1
	for ; i > 0 && r.before(&entries[(i-1)/2].rank); i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i] = ranked[T]{r, value}
}

func (q *queue[T]) pop() T {
	entries, count := *q, len(*q)-1
	top, last := entries[0].value, entries[count]
	i := 0
	for child := 1; child < count; child = 2*i + 1 {
		if child+1 < count && entries[child+1].rank.before(&entries[child].rank) {
			child++
		}
		if !entries[child].rank.before(&last.rank) {
			break
		}
		entries[i], i = entries[child], child
	}
	entries[i], *q = last, entries[:count]
	return top
}
