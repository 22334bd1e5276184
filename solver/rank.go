package solver

import "math"

// rankTie is the relative gap within which two ranks count as equal.
const rankTie = 1e-10

// rankSearch is the working memory of leastRank.
type rankSearch struct {
	probes    []probe
	closeness []float64 // each probe's ε_i, one scenario after the other
	open      []span
}

// A probe is the rank at one point, with the scenario that sets it there.
type probe struct {
	point, rank float64
	binding     int
	tolerance   float64
}

// A span lies between two probes, and no rank in it is below bound.
type span struct {
	left, right int
	bound       float64
}

// leastRank returns s_b* (Eq. 30) and its rank times ε₀.
//
// The rank has several local minima, so this is branch and bound. Each ε_i is
// convex and the rank rises with each, so the rank of the lowest values that
// the ε_i take in a span bounds it from below. A minimum lies where a falling
// ε_i crosses a rising one, so spans are cut there and not in the middle, which
// mostly closes both halves at once.
func (s *Solver) leastRank() (point, rank float64) {
	r, search := &s.regrets, &s.search
	search.probes, search.closeness, search.open = search.probes[:0], search.closeness[:0], search.open[:0]
	if r.lowest == r.highest {
		return r.lowest, 0
	}
	left, right := s.probe(r.lowest), s.probe(r.highest)
	best := search.probes[left].better(search.probes[right])
	search.open = append(search.open, span{left: left, right: right})
	narrowest := 1e-11 * r.maxPoint
	if s.wholeUnits() {
		narrowest = 1
	}
	for range 50 * (len(s.windows) + 10) {
		next, found := search.takeLowest()
		if !found || next.bound > best.rank*(1+rankTie) {
			break
		}
		a, b := search.probes[next.left], search.probes[next.right]
		// A span that can at most tie matters only if it holds a smaller point.
		if b.point-a.point <= narrowest || next.bound >= best.rank*(1-rankTie) && b.point >= best.point {
			continue
		}
		middle := s.probe(s.cut(a, b))
		best = best.better(search.probes[middle])
		search.open = append(search.open, s.span(next.left, middle), s.span(middle, next.right))
	}
	return best.point, best.rank
}

// better prefers the lower rank, and in a tie the smaller point.
func (p probe) better(other probe) probe {
	if other.rank < p.rank*(1-rankTie) || other.rank <= p.rank*(1+rankTie) && other.point < p.point {
		return other
	}
	return p
}

func (r *rankSearch) takeLowest() (span, bool) {
	if len(r.open) == 0 {
		return span{}, false
	}
	lowest := 0
	for i := range r.open {
		if r.open[i].bound < r.open[lowest].bound {
			lowest = i
		}
	}
	taken, last := r.open[lowest], len(r.open)-1
	r.open[lowest] = r.open[last]
	r.open = r.open[:last]
	return taken, true
}

// probe evaluates the rank at point and returns the new probe's index.
func (s *Solver) probe(point float64) int {
	search, index := &s.search, len(s.search.probes)
	for i := range s.windows {
		closeness, _ := s.regrets.closeness(i, point)
		search.closeness = append(search.closeness, closeness)
	}
	p := s.rankOf(s.closenessAt(index))
	p.point = point
	search.probes = append(search.probes, p)
	return index
}

func (s *Solver) closenessAt(probe int) []float64 {
	n := len(s.windows)
	return s.search.closeness[probe*n : (probe+1)*n]
}

// rankOf is Eq. 28 and 29, without the constant ε₀.
func (s *Solver) rankOf(closeness []float64) probe {
	worst := probe{tolerance: 1}
	step, before := 0, 0.0
	for _, i := range s.sorter.rising(closeness) {
		step = s.cdf.stepAfter(before, step)
		if tolerance := s.cdf.Steps[step].Tolerance; closeness[i]*worst.tolerance > worst.rank*tolerance {
			worst = probe{rank: closeness[i], binding: i, tolerance: tolerance}
		}
		before += s.probabilities[i]
	}
	worst.rank /= worst.tolerance
	return worst
}

func (s *Solver) span(left, right int) span {
	from, to := s.search.probes[left].point, s.search.probes[right].point
	atLeft, atRight, lowest := s.closenessAt(left), s.closenessAt(right), s.weights
	for i := range lowest {
		switch optimum := s.regrets.scenarios[i].optimum; {
		case optimum <= from:
			lowest[i] = atLeft[i]
		case optimum >= to:
			lowest[i] = atRight[i]
		default:
			lowest[i] = 0
		}
	}
	return span{left, right, s.rankOf(lowest).rank}
}

// cut chooses a point strictly between two probes.
func (s *Solver) cut(a, b probe) float64 {
	point, margin := s.crossing(a, b), 1e-9*(b.point-a.point)+1e-12*b.point
	if s.wholeUnits() {
		point = math.Round(point)
	}
	if !(point > a.point+margin && point < b.point-margin) {
		point = (a.point + b.point) / 2
		if s.wholeUnits() {
			point = math.Floor(point)
		}
	}
	return point
}

// crossing returns where the scenario that binds at a, falling, meets the one
// that binds at b, rising, or NaN if they do not meet in between.
func (s *Solver) crossing(a, b probe) float64 {
	r := &s.regrets
	falling, rising := r.scenarios[a.binding].optimum, r.scenarios[b.binding].optimum
	low, high := max(a.point, rising), min(b.point, falling)
	if low >= high {
		return math.NaN()
	}
	// An ε is near a parabola about its optimum, so its root is near a line:
	// good for a first guess and for Newton's method.
	slopeA, slopeB := math.Sqrt(a.rank)/(falling-a.point), math.Sqrt(b.rank)/(b.point-rising)
	x := (slopeA*falling + slopeB*rising) / (slopeA + slopeB)
	width := high - low
	for range 12 {
		if !(x > low && x < high) {
			x = (low + high) / 2
		}
		down, downSlope := r.closeness(a.binding, x)
		up, upSlope := r.closeness(b.binding, x)
		down, up = math.Sqrt(down*a.tolerance), math.Sqrt(up*b.tolerance)
		gap := down/a.tolerance - up/b.tolerance
		if gap > 0 {
			low = x
		} else {
			high = x
		}
		step := 2 * gap * up * down / (upSlope*down - downSlope*up)
		if x += step; math.Abs(step) < 1e-6*width || s.wholeUnits() && math.Abs(step) < 0.5 {
			return x
		}
	}
	return math.NaN()
}
