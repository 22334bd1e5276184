package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A pattern is what the series of several items have in common and repeat each year. It runs to a year past the origin.
type pattern []float64

// patterns holds the range's pattern, as group 0, and each group's. All start with the period first.
type patterns struct {
	first   int
	byGroup map[int]pattern
}

// of returns the pattern that an item leans on, from its own first period.
func (p patterns) of(m *Model) pattern {
	shared, found := p.byGroup[m.history.Group]
	if !found {
		shared = p.byGroup[0]
	}
	return shared[m.first-p.first:]
}

// sharedPatterns finds the range's pattern, and then what each group adds to it.
func (r *Range) sharedPatterns(sellers []*Model, origin int) patterns {
	p := patterns{first: origin, byGroup: map[int]pattern{}}
	var witnesses []*Model
	for _, m := range sellers {
		p.first = min(p.first, m.first)
		if m.weight > 0 {
			witnesses = append(witnesses, m)
		}
	}
	none := make(pattern, origin-p.first+r.PerYear)
	whole := r.addShared(witnesses, none, p.first, &r.scratch)

	groups := groupsOf(witnesses)
	numbers := sortedGroups(groups)
	found := slices.Repeat([]pattern{whole}, len(numbers))
	r.each(len(numbers), func(s *Scratch, i int) { found[i] = r.addShared(groups[numbers[i]], whole, p.first, s) })
	p.byGroup[0] = whole
	for i, group := range numbers {
		p.byGroup[group] = found[i]
	}
	return p
}

// addShared returns a pattern plus what the models' series have in common beyond it, as far as that repeats.
func (r *Range) addShared(models []*Model, parent pattern, first int, s *Scratch) pattern {
	if len(models) < 2 {
		return parent
	}
	n := len(parent) - r.PerYear
	weights, weightSquares := zeroed(&s.sales, n), zeroed(&s.exposures, n)
	means, squares := zeroed(&s.residuals, n), zeroed(&s.sums, n)
	for _, m := range models {
		for i, x := range m.series {
			if t := i + m.first - first; known(x) {
				x -= parent[t]
				weights[t] += m.weight
				weightSquares[t] += m.weight * m.weight
				means[t] += m.weight * x
				squares[t] += m.weight * x * x
			}
		}
	}
	// A period that only a few of the items cover says nothing about the others.
	enough := slices.Max(weights) * leastCoverage
	var variance, noise, periods float64
	for t := range means {
		items := weights[t] * weights[t] / weightSquares[t]
		if !(weights[t] > enough && items > fewestWitnesses) {
			means[t] = math.NaN()
			continue
		}
		means[t] /= weights[t]
		periods++
		variance += means[t] * means[t]
		noise += (squares[t]/weights[t] - means[t]*means[t]) / (items - 1)
	}
	if variance <= noise {
		return parent
	}
	// With nothing in common, the variance of the means strays from the noise by about √(2/periods) of it.
	common := variance - noise
	agreement := common / variance * beyondChance(common, agreementDoubt*noise*math.Sqrt(2/periods))
	removeGrowth(means, r.PerYear)
	repeated := s.repeats(means, r.PerYear, belief{agreement: agreement, doubt: sharedDoubt})
	return floats.AddTo(make(pattern, len(parent)), parent, repeated)
}

// removeGrowth takes a straight line out of a single year that is little else.
// With no second year to compare, it would pass for a season that ends in a crash.
func removeGrowth(series []float64, perYear int) {
	var times, values []float64
	for t, x := range series {
		if known(x) {
			times, values = append(times, float64(t)), append(values, x)
		}
	}
	if len(times) < 3 || times[len(times)-1]-times[0] >= float64(perYear) {
		return
	}
	intercept, slope := stat.LinearRegression(times, values, nil, false)
	if stat.RSquared(times, values, nil, intercept, slope) > trendFit {
		for t := range series {
			series[t] -= intercept + slope*float64(t)
		}
	}
}

// loading returns how strongly an item follows a shared pattern: the slope of its series on it, shrunk towards 1.
func (m *Model) loading(shared pattern) float64 {
	var products, sharedSquares, squares, count float64
	for t, x := range m.series {
		if known(x) {
			products += x * shared[t]
			sharedSquares += shared[t] * shared[t]
			squares += x * x
			count++
		}
	}
	if sharedSquares == 0 {
		return 1
	}
	// Neighbouring periods stray together, the more so the shorter they are.
	noise := max(squares-products*products/sharedSquares, 0) / count * math.Sqrt(float64(m.perYear)/independentPerYear)
	prior := noise / loadingVariance
	return max((products+prior)/(sharedSquares+prior), 0)
}

// follow returns what an item's series repeats each year, up to a year past the
// origin: the shared pattern as far as the item follows it, plus what repeats in the rest.
func (m *Model) follow(shared pattern, doubt float64, s *Scratch) []float64 {
	n := len(m.sales)
	if m.weight == 0 {
		s.pattern = append(s.pattern[:0], shared...)
		return s.pattern
	}
	loading := m.loading(shared)
	rest := floats.AddScaledTo(zeroed(&s.residuals, n), m.series, -loading, shared[:n])
	own := s.repeats(rest, m.perYear, belief{doubt: doubt + idleDoubt*m.idle()})
	floats.AddScaled(own, loading, shared)
	return own
}
