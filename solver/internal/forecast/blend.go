package forecast

import "math"

// An errorSum holds a smoother's squared errors twice: with a long memory to
// judge it by, and with a shorter one to follow a changing spread.
type errorSum struct{ score, spread float64 }

func (e *errorSum) add(miss float64, b *bank, countsForSpread bool) {
	e.score = e.score*b.fade + miss*miss
	if countsForSpread {
		e.spread = e.spread*b.spreadFade + miss*miss
	}
}

// A tally is the fading count and exposure of the errors in an errorSum's spread.
type tally struct{ count, exposure float64 }

func (t *tally) add(exposure, fade float64) {
	t.count, t.exposure = t.count*fade+1, t.exposure*fade+exposure
}

func (t *tally) scale(factor float64) { t.count, t.exposure = t.count*factor, t.exposure*factor }

// exposure is what a period's error variance is taken to be proportional to:
// between the mean, as for counts, and its square. Sums of squared errors are
// divided by sums of exposure, never one by one, and the item's average keeps
// it from 0, so an error against a near-zero forecast cannot blow up the spread.
func (m *Model) exposure(mean float64) float64 {
	size := mean + 0.1*m.total/float64(m.observed)
	return size * math.Sqrt(size)
}

// A blend is the smoothers' weighted opinion. Its lines are already scaled by their bank's share.
type blend struct {
	flat, seasonal          line
	trendShare, seasonShare float64
	// step and window are error variances per unit of exposure.
	step, window           float64
	stepCount, windowCount float64
}

func (m *Model) blend() blend {
	banks := [...]*bank{&m.flat, &m.seasonal}
	var weights [len(banks)][len(gains)]float64
	best, total := math.Inf(-1), 0.0
	for k, b := range banks {
		for i := range gains {
			weights[k][i] = m.logWeight(b, i)
			best = max(best, weights[k][i])
		}
	}
	for k := range banks {
		for i := range gains {
			weights[k][i] = math.Exp(weights[k][i] - best)
			total += weights[k][i]
		}
	}
	var result blend
	for k, b := range banks {
		for i := range gains {
			result.add(b, &b.smoothers[i], weights[k][i]/total)
		}
	}
	return result
}

// logWeight is the evidence for a smoother less a charge for its complexity,
// or −∞ if the history is too short to put it to the test.
func (m *Model) logWeight(b *bank, i int) float64 {
	s, trends := &b.smoothers[i], gains[i].toTrend > 0
	if i > 0 && m.observed < ShortHistory ||
		trends && 4*m.observed < m.perYear ||
		b.followsSeason && (!b.active || 4*m.observed < 5*m.perYear) {
		return math.Inf(-1)
	}
	// A period with no sale says little, so an item with many must show more
	// before a jumpy level, a trend or a season is believed.
	idle := 1 - float64(m.selling)/float64(m.observed)
	charge := 8 * idle * gains[i].toLevel
	if trends {
		charge += 10*idle + math.Ln2
	}
	if b.followsSeason {
		charge += 4 * idle
	}
	// Evidence grows with the errors seen, up to a year's.
	evidence := 6 * min(float64(m.observed)/12, math.Sqrt(memoryScale(m.perYear)/12))
	const exact = 1e-100 // keeps a perfect record finite
	return -evidence*math.Log(s.step.score+s.window.score/float64(2*m.window)+exact) - charge
}

func (r *blend) add(b *bank, s *smoother, weight float64) {
	into := &r.flat
	if b.followsSeason {
		into = &r.seasonal
		r.seasonShare += weight
	}
	if s.toTrend > 0 {
		r.trendShare += weight
	}
	into.level += weight * s.level
	into.trend += weight * s.trend
	if b.steps.exposure > 0 {
		r.step += weight * s.step.spread / b.steps.exposure
		r.stepCount += weight * b.steps.count
	}
	if b.windows.exposure > 0 {
		r.window += weight * s.window.spread / b.windows.exposure
		r.windowCount += weight * b.windows.count
	}
}

// spread returns one period's error variance per unit of exposure, and the
// exponent by which the standard deviation grows with the window.
func (m *Model) spread(b blend) (variance, exponent float64) {
	// A handful of errors can be small by luck. Until there are six, a guess
	// of half the mean for the standard deviation stands in for the rest.
	average := m.total / float64(m.observed)
	guessed := max(float64(ShortHistory+1-m.observed), 0) / ShortHistory
	guessed *= guessed
	variance = (1-guessed)*b.step*(1+1/(b.stepCount+2)) + guessed*average*average/4/m.exposure(average)

	// The exponent starts from a usual value, which counts as six windows.
	const usual, usualWindows = 0.65, 6
	exponent = usual
	if b.step > 0 && b.window > 0 {
		measured := 0.5 + math.Log(b.window/b.step)/(2*math.Log(float64(m.window)))
		independent := b.windowCount / float64(m.window) // windows overlap
		exponent += (measured - usual) * independent / (independent + usualWindows)
	}
	return variance, min(max(exponent, 0.5), 1)
}
