package solver

import "math"

// maxIterations caps every search for a root. Bisection alone needs about 50.
const maxIterations = 200

// leastWithin returns the least s in [0, high] with Σ weight_i·α_i(s) ≤ target
// (Eq. 5), or high if there is none. It takes Newton steps where they help and
// bisects elsewhere, since certain or counted demand makes the sum jump.
func (s *Solver) leastWithin(weights []float64, target, high float64) float64 {
	// When a scenario's probability equals the target, the sum lies flat on the
	// target up to rounding, and rounding must not decide where that starts.
	target *= 1 + 1e-13
	if s.wholeUnits() {
		return s.leastCountWithin(weights, target, high)
	}
	low, precision := 0.0, 1e-13*high
	x, lastStep := min(max(s.guess(weights, target), 0), high), high
	for range maxIterations {
		rate, density := s.mixture(weights, x)
		if rate > target {
			low = x
		} else {
			high = x
		}
		if high-low <= precision {
			break
		}
		step := (rate - target) / density
		// Newton's method doubles the digits, so the error left is the square of this.
		if math.Abs(rate-target) < 1e-6*target && math.Abs(step) < 1e-6*min(x, s.longest().stdDev) {
			return min(max(x+step, low), high)
		}
		if next := x + step; next > low && next < high && math.Abs(step) < 0.8*lastStep {
			x, lastStep = next, math.Abs(step)
		} else {
			x, lastStep = (low+high)/2, high-low
		}
	}
	return s.snap(high, 10*precision)
}

// snap moves a point that a search left within precision of a jump onto it.
func (s *Solver) snap(point, precision float64) float64 {
	if point <= precision {
		return 0
	}
	for i := range s.windows {
		if w := &s.windows[i]; w.certain && math.Abs(w.mean-point) <= precision+2e-12*w.mean {
			return w.mean
		}
	}
	return point
}

func (s *Solver) leastCountWithin(weights []float64, target, high float64) float64 {
	low := -1.0
	for i := 0; i < maxIterations && high-low > 1; i++ {
		middle := math.Floor((low + high) / 2)
		if rate, _ := s.mixture(weights, middle); rate > target {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

func (s *Solver) mixture(weights []float64, x float64) (rate, density float64) {
	for i, weight := range weights {
		r, d, _ := s.windows[i].tail(x)
		rate += weight * r
		density += weight * d
	}
	return rate, density
}

// guess is the root if the windows lay far apart: the longest ones run short
// for sure, and the next takes what is left of the target.
func (s *Solver) guess(weights []float64, target float64) float64 {
	i := len(weights) - 1
	for ; i > 0 && weights[i] <= target; i-- {
		target -= weights[i]
	}
	share := min(max(target/weights[i], 0.02), 0.98)
	z := math.Log((1-share)/share) / 1.7 // the logistic curve is close to the normal
	return s.windows[i].mean + z*s.windows[i].stdDev
}
