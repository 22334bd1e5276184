package forecast

import "math"

// pastErrors say how far an item's forecasts were off. Variances are per unit of [Model.size].
type pastErrors struct {
	// step, whole and promotion sum the errors of one ordinary period, of a whole lead time and of a promoted period.
	step, whole, promotion errorSum
	variance, exponent     float64
	// promotedRatio is a promoted period's variance over an ordinary one's.
	promotedRatio float64
}

// An errorSum holds fading sums of errors, and of the sizes of the forecasts that made them.
// Sums are divided by sums, so that one error against a small forecast cannot blow up the spread.
type errorSum struct {
	squares, sizes      float64
	absolutes, roots    float64
	count, countSquares float64
}

// add records an error, and returns it in units of the root of its size.
func (e *errorSum) add(square, size, fade float64) float64 {
	absolute, root := math.Sqrt(square), math.Sqrt(size)
	e.squares, e.sizes = e.squares*fade+square, e.sizes*fade+size
	e.absolutes, e.roots = e.absolutes*fade+absolute, e.roots*fade+root
	e.count, e.countSquares = e.count*fade+1, e.countSquares*fade*fade+1
	return absolute / root
}

// variance is per unit of size, and 0 if there were no errors.
func (e *errorSum) variance() float64 {
	if e.sizes == 0 {
		return 0
	}
	// For normal errors, the variance is π/2 times the square of the mean absolute error.
	absolute := e.absolutes / e.roots
	return (1-absoluteShare)*e.squares/e.sizes + absoluteShare*math.Pi/2*absolute*absolute
}

// logarithm estimates the logarithm of the variance over a reference.
func (e *errorSum) logarithm(reference float64) estimate {
	if e.variance() == 0 || reference == 0 {
		return estimate{}
	}
	return estimate{math.Log(e.variance() / reference), e.count * e.count / e.countSquares / errorsPerPrecision}
}

// size is what a period's variance is proportional to: its mean, as for counts, and never quite 0.
func (m *Model) size(level, index float64) float64 { return level*index + leastSize*m.average }

// measureErrors sums the errors that the blended forecast made. It sets
// series to the size of each period's error beside the item's average one.
func (m *Model) measureErrors(weights *[smoothers]float64, s *Scratch) {
	sales, exposures := s.sales, s.exposures // as smooth left them
	window, reach := m.window()
	var sizes moments
	seen, ordinary := 0.0, 0 // ordinary counts the next periods that are known and not promoted
	for t, sold := range m.sales {
		for ordinary = max(ordinary-1, 0); ordinary < window && m.isOrdinary(t+ordinary); {
			ordinary++
		}
		index, exposure := m.series[t], m.exposure[t]
		m.series[t] = math.NaN()
		if !known(sold) {
			continue
		}
		if seen++; seen == 1 {
			continue
		}
		// Early errors are partly those of a level that was hardly known yet, which the next forecast does not share.
		learning := learningError / (seen - 1)
		l := mix(&s.lines[t], weights)
		level := l.at(m.damping)
		miss, size := sold-level*index*exposure, m.size(level, index)*exposure
		if m.promoted(t) > 0 {
			m.promotion.add(miss*miss, size, m.spreadFade)
			continue
		}
		if scaled := m.step.add(miss*miss/(1+learning), size, m.spreadFade); exposure >= leastExposure {
			m.series[t] = scaled
			sizes.add(scaled)
		}
		if ordinary == window {
			periods, level := float64(window), l.at(reach)
			exposure := exposures[t+window] - exposures[t]
			miss := sales[t+window] - sales[t] - level*exposure
			m.whole.add(miss*miss/(1+periods*learning), periods*m.size(level, exposure/periods), m.spreadFade)
		}
	}

	m.weight = 0
	if m.spansAYear() && sizes.mean() > 1e-6*math.Sqrt(m.average) {
		m.weight = 1 - m.idle()
		perAverage := 1 / sizes.mean()
		for t, scaled := range m.series {
			m.series[t] = min(scaled*perAverage, largestError) - 1
		}
	}
}

func (m *Model) isOrdinary(t int) bool {
	return t < len(m.sales) && known(m.sales[t]) && m.promoted(t) == 0
}

// poolSpreads settles each item's variance, exponent and variance on promotion.
func poolSpreads(sellers []*Model) {
	var live []*Model
	for _, m := range sellers {
		if !m.dormant() {
			live = append(live, m)
		}
	}
	poolVariances(live)
	poolExponents(live)
	poolPromotedVariances(live)
}

// poolVariances raises an item's variance towards that of others of its size, and never lowers
// it. Large errors are proof that they can happen, but small ones are often only luck so far.
func poolVariances(models []*Model) {
	own := make([]estimate, len(models))
	place := make(map[*Model]*estimate, len(models))
	// Variance grows as a power of the mean (Taylor's law), so items are compared net of that.
	bySize := func(m *Model) float64 { return sizePower * math.Log(m.average) }
	for i, m := range models {
		own[i], place[m] = m.step.logarithm(1), &own[i]
		own[i].value -= bySize(m)
	}
	pooled := pool(models, func(m *Model) *estimate { return place[m] }, 1)

	for i, m := range models {
		m.variance = m.step.variance()
		if certain := m.variance == 0 && m.step.count > ShortHistory/2; pooled && !certain {
			m.variance = max(m.variance, math.Exp(own[i].value+bySize(m)))
		}
		m.variance *= 1 + learningError/float64(m.observed)
		// A handful of errors can be small by luck in every item of a new range.
		guessed := max(float64(ShortHistory+1-m.observed), 0) / ShortHistory
		guess := guessedVariation * guessedVariation * m.average
		m.variance += guessed * guessed * max(guess-m.variance, 0)
	}
}

// poolExponents sets how fast the standard deviation grows with the lead time. Lead
// times overlap, so one item has few separate ones, and leans heavily on the range.
func poolExponents(models []*Model) {
	measure := func(m *Model) (exponent, windows float64) {
		step, whole := m.step.variance(), m.whole.variance()
		if step == 0 || whole == 0 {
			return 0, 0
		}
		window, _ := m.window()
		periods, learning := float64(window), learningError/float64(m.observed)
		growth := whole / step * (1 + periods*learning) / (1 + learning)
		return 0.5 + math.Log(growth)/(2*math.Log(periods)), m.whole.count / periods
	}
	sum, weights := usualExponent*rangeWindows, float64(rangeWindows)
	for _, m := range models {
		exponent, windows := measure(m)
		weight := windows / (windows + ShortHistory)
		sum, weights = sum+weight*exponent, weights+weight
	}
	usual := sum / weights
	for _, m := range models {
		exponent, windows := measure(m)
		m.exponent = min(max(usual+(exponent-usual)*windows/(windows+itemWindows), 0.5), 1)
	}
}

// poolPromotedVariances sets how much more a promoted period varies. One item has few of those, so it leans heavily on the range.
func poolPromotedVariances(models []*Model) {
	own := make([]*estimate, len(models))
	for i, m := range models {
		own[i] = new(m.promotion.logarithm(m.variance))
	}
	all := fitPopulation(own, population{math.Log(promotedVariance), 1})
	// The mean of a figure whose logarithm is normal lies above its median.
	usual := math.Exp(all.mean + all.variance/2)
	for i, m := range models {
		count := m.promotion.count
		m.promotedRatio = max((rangePromotions*usual+count*math.Exp(own[i].value))/(rangePromotions+count), 1)
	}
}
