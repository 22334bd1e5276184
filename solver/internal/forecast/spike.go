package forecast

import "math"

// findSpike notes the one period that sold far more than any other. A step that
// lasts, a peak that returns and lumps that recur all have a second period near it.
func (m *Model) findSpike() {
	var others moments
	var largest, next float64
	var at, selling int
	for t, sold := range m.sales {
		if !known(sold) || m.explained(t) {
			continue
		}
		if sold > 0 {
			selling++
		}
		if m.exposure[t] != 1 { // a part period is never the spike, but its rate may show that the spike is usual
			next = max(next, sold/m.exposure[t])
			continue
		}
		if sold > largest {
			at, largest, sold = t, sold, largest
			if sold == 0 { // the first sale displaces nothing
				continue
			}
		}
		others.add(sold)
		if sold > next {
			next = sold
		}
	}
	if largest < fewestUnits || selling < 2 {
		return
	}
	mean, stdDev := others.mean(), math.Sqrt(others.variance())
	steady := others.count >= fewestToJudge && stdDev <= steadyVariation*mean
	usualLimit := max(spikeTimesUsual*mean, mean+spikeDeviations*stdDev, mean+spikeTimesExcess*(next-mean))
	period := m.first + at
	switch {
	case steady && largest > usualLimit:
		m.spike = Guess{OneOff, period, period, largest, next}
	case largest > earlyLumpRatio*next || selling >= ShortHistory && largest > lumpRatio*next:
		m.spike = Guess{HugeLump, period, period, largest, lumpCeiling * next}
	}
}

// capSpikes cuts back each spike, unless the item's group or the whole range peaked with it.
func capSpikes(sellers []*Model) {
	type place struct{ group, period int }
	groups := groupsOf(sellers)
	groups[0] = sellers
	peaked := map[place]bool{}
	shared := func(p place) bool {
		if _, done := peaked[p]; !done {
			peaked[p] = peakedTogether(groups[p.group], p.period)
		}
		return peaked[p]
	}
	var spiked []*Model
	for _, m := range sellers {
		period := m.spike.From
		if m.spike.Kind != 0 && !shared(place{0, period}) && !shared(place{m.history.Group, period}) {
			spiked = append(spiked, m)
		}
	}
	for _, m := range spiked {
		m.sales[m.spike.From-m.first] = m.spike.Counted
		m.Guesses = append(m.Guesses, m.spike)
		m.count()
	}
}

// peakedTogether reports whether many items besides the one with the spike sold well above their average in a period.
func peakedTogether(models []*Model, period int) bool {
	others, high := -1.0, -1.0
	for _, m := range models {
		if t := period - m.first; t >= 0 && known(m.sales[t]) {
			others++
			if m.sales[t] > sharedPeakRatio*m.average {
				high++
			}
		}
	}
	return high >= fewestSharing && high >= sharedPeakShare*others
}
