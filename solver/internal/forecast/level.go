package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const smoothers = len(monthlyGains)

// A line is a level with a trend, free of season.
type line struct{ level, trend float64 }

// at is the line's value at a damped distance ahead.
func (l line) at(reach float64) float64 {
	value := l.level + reach*l.trend
	if floor := trendFloor * l.level; value < floor {
		return floor
	}
	return value
}

// window returns the length of the longest lead time, and the average damped distance to its periods.
func (m *Model) window() (periods int, reach float64) {
	periods = min(max(m.history.Window, 2), max(len(m.sales), 2))
	distance := 0.0
	for range periods {
		distance = m.damping * (distance + 1)
		reach += distance
	}
	return periods, reach / float64(periods)
}

// smooth runs every exponential smoother over the sales, and scores each by its
// squared errors. It leaves in s the lines as they stood before each period, and after the last.
func (m *Model) smooth(s *Scratch) {
	n := len(m.sales)
	s.lines = slices.Grow(s.lines[:0], n+1)[:n+1]
	s.lines[0] = [smoothers]line{}
	sales, exposures := m.runningTotals(s, m.series)
	window, reach := m.window()
	perWindow := math.Sqrt(windowWeight / float64(window))
	gains, damping, scoreFade := m.gains, m.damping, m.scoreFade

	var scores [smoothers]float64
	seen := 0.0 // how much demand the lines have learnt from, in usual periods
	for t, sold := range m.sales {
		before, after := &s.lines[t], &s.lines[t+1]
		if !known(sold) {
			for k, l := range before {
				after[k] = line{l.at(damping), l.trend * damping}
			}
			continue
		}
		var windowSales, windowExposure float64
		if t+window <= n {
			windowSales = perWindow * (sales[t+window] - sales[t])
			windowExposure = perWindow * (exposures[t+window] - exposures[t])
		}
		exposure := m.series[t] * m.exposure[t]
		trust := m.trust(t)
		scored := trust
		if seen == 0 {
			scored = 0
		}
		// The first periods are simply averaged. A period out of season says
		// little about the level, so its error is not blown up by its small index.
		seen += trust * exposure
		averaging, perExposure, trending := trust/seen, trust/max(exposure, 1), 0.0
		if seen > periodsBeforeTrend {
			trending = perExposure
		}
		for k, l := range before {
			expected := l.at(damping)
			miss, windowMiss := sold-expected*exposure, windowSales-l.at(reach)*windowExposure
			scores[k] = scores[k]*scoreFade + scored*(miss*miss+windowMiss*windowMiss)
			toLevel := gains[k].toLevel * perExposure
			if toLevel < averaging {
				toLevel = averaging
			}
			after[k] = line{expected + toLevel*miss, l.trend*damping + gains[k].toTrend*trending*miss}
		}
	}
	// The floor keeps a perfect record finite, and rounding from telling perfect records apart.
	floor := 1e-12*m.average*m.average + math.SmallestNonzeroFloat64
	for k, score := range scores {
		m.scores[k] = math.Log(score + floor)
	}
}

// trust is how much a period says about the usual level.
func (m *Model) trust(t int) float64 { return 1 - m.promoted(t)*(1-promotedTrust) }

// rankSmoothers returns what each smoother is charged for how it did on a sample of the range.
// One item's errors are too few to tell the smoothers apart, but the range's are not.
func (r *Range) rankSmoothers(sellers []*Model) (charges [smoothers]float64) {
	var pilot []*Model
	for i := 0; i < len(sellers); i += len(sellers)/pilotItems + 1 {
		if sellers[i].observed >= youngHistory {
			pilot = append(pilot, sellers[i])
		}
	}
	r.each(len(pilot), func(s *Scratch, i int) { pilot[i].smooth(s) })
	// The items are a mixture of kinds, one for each smoother. Expectation maximisation finds each kind's share.
	likelihoods := make([][smoothers]float64, len(pilot))
	for i, m := range pilot {
		likelihoods[i] = m.logWeights(&charges)
		softmax(likelihoods[i][:])
	}
	var shares, items [smoothers]float64
	floats.AddConst(1, shares[:])
	for range int(rankingRounds) {
		for k := range items {
			items[k] = itemsGranted
		}
		for i := range likelihoods {
			perTotal := 1 / floats.Dot(shares[:], likelihoods[i][:])
			for k, likelihood := range likelihoods[i] {
				items[k] += shares[k] * likelihood * perTotal
			}
		}
		shares = items
	}
	for k, share := range shares {
		charges[k] = math.Log(slices.Max(shares[:]) / share)
	}
	return charges
}

// blend sets the line from the smoothers, each weighed by the evidence for it. It returns the weights.
func (m *Model) blend(charges *[smoothers]float64, s *Scratch) *[smoothers]float64 {
	s.weights = m.logWeights(charges)
	near, far := &s.weights, s.weights
	for k, g := range monthlyGains {
		far[k] -= farCharge * g.toLevel
	}
	softmax(near[:])
	softmax(far[:])
	last := &s.lines[len(m.sales)]
	m.line, m.farLevel = mix(last, near), mix(last, &far).level
	for k, g := range monthlyGains {
		if g.toTrend > 0 {
			m.trendShare += near[k]
		}
	}
	return near
}

// logWeights returns the evidence for each smoother, less the range's charges and the item's own.
func (m *Model) logWeights(charges *[smoothers]float64) (weights [smoothers]float64) {
	strength := evidence * min(float64(m.observed)/12, m.scale)
	for k, g := range monthlyGains {
		charge := charges[k]
		if g.toTrend > 0 {
			charge += idleTrendCharge * m.idle()
		}
		weights[k] = -strength*m.scores[k] - charge
		if k > 0 && m.observed < ShortHistory || g.toTrend > 0 && float64(m.observed) < yearsForTrend*float64(m.perYear) {
			weights[k] = math.Inf(-1) // the history is too short to put it to the test
		}
	}
	return weights
}

// softmax turns logarithms of weights into weights that sum to 1.
func softmax(weights []float64) {
	largest := slices.Max(weights)
	for k := range weights {
		weights[k] = math.Exp(weights[k] - largest)
	}
	floats.Scale(1/floats.Sum(weights), weights)
}

func mix(lines *[smoothers]line, weights *[smoothers]float64) (mixed line) {
	for k, l := range lines {
		mixed.level += weights[k] * l.level
		mixed.trend += weights[k] * l.trend
	}
	return mixed
}
