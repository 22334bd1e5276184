package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// alignPeak finds a sharp yearly peak that has just come, a little earlier or later than in the years before.
// It moves those years' peaks to this year's dates. Otherwise this year's would raise the level,
// and an early one would be expected again.
func (m *Model) alignPeak() {
	n, year := len(m.sales), m.perYear
	// A peak lasts for a week, or for one period if that is longer.
	width, reach := max(year/weeksPerYear, 1), int(math.Round(kernelReach*float64(year)))
	if reach == 0 || n < year {
		return
	}
	at, sold := m.busiest(span{n - reach - width + 1, n}, width, 1)
	if !m.standsOut(at, sold, width, reach) {
		return
	}
	for then := at - year; then >= 0; then -= year {
		peak, soldThen := m.busiest(span{then - reach, then + reach + width}, width, 1)
		alike := max(sold, soldThen) <= spikeTimesUsual*min(sold, soldThen)
		between := m.sales[min(peak, then) : max(peak, then)+width]
		if peak == then || !alike || !m.standsOut(peak, soldThen, width, reach) || !known(floats.Sum(between)) {
			return
		}
		// The peak and the periods between its two places change places.
		cut := width
		if peak > then {
			cut = peak - then
		}
		copy(between, slices.Concat(between[cut:], between[:cut]))
		if !m.PeakMoved() {
			m.guess(MovedPeak, span{at, at + width}, sold, sold)
		}
	}
}

// busiest returns the start and the sales of the stretch of so many periods that sold most. Starts are a step apart.
func (m *Model) busiest(within span, width, step int) (at int, most float64) {
	for t := max(within.from, 0); t+width <= min(within.to, len(m.sales)); t += step {
		if sold := floats.Sum(m.sales[t : t+width]); sold > most && !m.explained(t) {
			at, most = t, sold
		}
	}
	return at, most
}

// standsOut reports a peak that sold far more than any other stretch in the rest of its year, in which most periods sold.
func (m *Model) standsOut(at int, sold float64, width, reach int) bool {
	if sold < fewestUnits {
		return false
	}
	away := m.perYear - reach - width
	for _, rest := range [...]span{{at - away, at}, {at + width, at + away}} {
		if _, other := m.busiest(rest, width, width); spikeTimesUsual*other >= sold {
			return false
		}
	}
	return median(m.sales) > 0
}

// PeakMoved reports whether the latest sales were taken for the yearly peak, on other dates than before.
func (m *Model) PeakMoved() bool {
	return slices.ContainsFunc(m.Guesses, func(guess Guess) bool { return guess.Kind == MovedPeak })
}
