package solver

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Distribution is the shape of demand over a lead time. Each takes the
// window's mean and variance.
type Distribution int

// The distributions. The paper has only the first.
const (
	Normal Distribution = iota
	// Gamma is never negative and leans to the right, as uneven demand does.
	Gamma
	// NegativeBinomial counts whole units, and so do its reorder points. It is
	// Poisson where the variance is at most the mean.
	NegativeBinomial
)

// String returns the distribution's name in lower case.
func (d Distribution) String() string {
	switch d {
	case Normal:
		return "normal"
	case Gamma:
		return "gamma"
	case NegativeBinomial:
		return "negative binomial"
	}
	return "unknown"
}

// A shape is a distribution of demand D. All ten methods see demand through it alone.
type shape interface {
	// fit takes a window's moments, and reports false if they leave demand certain.
	fit(mean, variance float64) bool
	// tail returns P(D > s), how fast that falls with s, and E[max(D − s, 0)], for s ≥ 0.
	tail(s float64) (rate, density, shortfall float64)
	// quantile returns the least s with P(D > s) ≤ the level, which is below 1.
	quantile(l level) float64
}

// A level is a shortage rate α with its z(α) = Φ⁻¹(1 − α) and its logarithm.
type level struct{ rate, z, logRate float64 }

// set returns the level of a rate, and spares the inverse if l is that already.
func (l level) set(rate float64) level {
	switch {
	case rate == l.rate && rate > 0:
		return l
	case rate >= 1-tie:
		return level{rate: 1}
	}
	rate = max(rate, 1e-300)
	return level{rate, -mathext.NormalQuantile(rate), math.Log(rate)}
}

func (l level) setsNoBound() bool { return l.rate >= 1 }

// A window is the demand over one lead time.
type window struct {
	// length is the lead time, and growth its [Schedule.growth].
	length, growth float64
	mean, stdDev   float64
	certain        bool
	distribution   Distribution
	shape          shape
}

func (w *window) use(distribution Distribution) {
	if w.shape != nil && w.distribution == distribution {
		return
	}
	w.distribution = distribution
	switch distribution {
	case Normal:
		w.shape = new(normal)
	case Gamma:
		w.shape = new(gamma)
	case NegativeBinomial:
		w.shape = new(negativeBinomial)
	}
}

func (w *window) setLength(length float64, demand *Schedule) {
	w.length, w.growth = length, demand.growth(length)
}

func (w *window) fit(mean, variance float64) {
	w.mean, w.stdDev = mean, math.Sqrt(variance)
	w.certain = !w.shape.fit(mean, variance)
	if w.distribution != Normal && vanishing(mean, variance) {
		w.mean = 0
	}
}

func (w *window) tail(s float64) (rate, density, shortfall float64) {
	if !w.certain {
		return w.shape.tail(s)
	}
	if w.mean-s > 1e-12*w.mean { // float noise in a sum of means is no shortage
		return 1, 0, w.mean - s
	}
	return 0, 0, 0
}

// rate is α(s) of Eq. 7.
func (w *window) rate(s float64) float64 {
	rate, _, _ := w.tail(s)
	return rate
}

// surelyWithin reports whether a cheap bound shows that α(s) is within l. For normal and gamma demand,
// Chernoff's bound gives α(s) ≤ exp(−z²·μ/2s), where s lies z standard deviations above the mean μ.
func (w *window) surelyWithin(s float64, l level) bool {
	gap := s - w.mean
	return w.distribution != NegativeBinomial && gap > 0 && gap*gap*w.mean > -2*l.logRate*s*w.stdDev*w.stdDev
}

// point is the least reorder point whose shortage rate is within l.
func (w *window) point(l level) float64 {
	switch {
	case l.setsNoBound():
		return 0
	case w.certain:
		return w.mean
	}
	return max(w.shape.quantile(l), 0)
}

// negligible reports a spread that is lost in the rounding of the mean.
func negligible(mean, variance float64) bool {
	return variance <= 1e-24*mean*mean || variance < 1e-200
}

// vanishing reports moments that demand which is never negative can have only by being 0 almost surely.
func vanishing(mean, variance float64) bool {
	return mean < 1e-100 || mean*mean < 1e-12*variance
}
