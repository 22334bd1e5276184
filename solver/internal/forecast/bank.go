package forecast

import "math"

// A gain is how much of an error a smoother takes into its level and its trend.
type gain struct{ toLevel, toTrend float64 }

// A line is a level with a trend, free of season.
type line struct{ level, trend float64 }

// at is the line's value at a damped distance ahead. A falling line stops at
// a fraction of its level: sales fade, they do not turn negative.
func (l line) at(reach float64) float64 {
	return max(l.level+reach*l.trend, l.level/5)
}

type smoother struct {
	gain
	line
	// step and window sum the fading squared errors of one period and of a whole window.
	step, window errorSum
}

// A bank is one smoother for each gain, all on the same seasonal indices.
type bank struct {
	model            *Model
	followsSeason    bool
	active           bool
	smoothers        [len(gains)]smoother
	weight           float64 // how much demand the lines have seen, in average periods
	steps, windows   tally
	fade, spreadFade float64
	// promises holds what was forecast for the window starting at each period.
	promises []promise
}

type promise struct {
	made     bool
	totals   [len(gains)]float64
	exposure float64
}

func (b *bank) emptied() bank { return bank{promises: b.promises[:0]} }

func (b *bank) setUp(m *Model, followsSeason bool) {
	b.model, b.followsSeason, b.active = m, followsSeason, !followsSeason
	// An error counts half after two years for the choice, and after one for the spread.
	b.fade = math.Pow(0.5, 1/(2*memoryScale(m.perYear)))
	b.spreadFade = math.Pow(0.5, 1/memoryScale(m.perYear))
	// Shorter periods are noisier and so get smaller gains, by the root of their length.
	pace := math.Sqrt(12 / float64(m.perYear))
	for i, g := range gains {
		b.smoothers[i].gain = gain{1 - math.Pow(1-g.toLevel, pace), min(g.toTrend*pace*pace*pace, 0.3)}
	}
}

// memoryScale is a year, but no fewer periods than it takes to judge a spread.
func memoryScale(perYear int) float64 { return float64(max(perYear, 12)) }

// branchFrom starts the seasonal bank level with the flat one. Errors made in
// ignorance of the season say little about its spread, and count for little.
func (b *bank) branchFrom(flat *bank) {
	const inherited, shared = 0.02, 0.25
	for i := range flat.smoothers { // a record that both share cannot tell them apart
		flat.smoothers[i].step.score *= shared
		flat.smoothers[i].window.score *= shared
	}
	b.active, b.smoothers, b.steps, b.windows = true, flat.smoothers, flat.steps, flat.windows
	b.steps.scale(inherited)
	b.windows.scale(inherited)
	for i := range b.smoothers {
		b.smoothers[i].step.spread *= inherited
		b.smoothers[i].window.spread *= inherited
	}
	b.promises = append(b.promises[:0], flat.promises...)
	for i := range b.promises {
		b.promises[i].exposure = 0
	}
}

func (b *bank) index(t int) float64 {
	index := b.model.weekdays.at(t)
	if b.followsSeason {
		index *= b.model.season.at(t)
	}
	return index
}

// observe scores the forecasts that the newest period settles, then learns from it.
func (b *bank) observe() {
	m := b.model
	t := len(m.sales) - 1
	if sales := m.sales[t]; t > 0 && !math.IsNaN(sales) {
		index := b.index(t)
		for i := range b.smoothers {
			s := &b.smoothers[i]
			s.step.add(sales-s.at(m.damping)*index, b, true)
		}
		b.steps.add(m.exposure(b.smoothers[typical].at(m.damping)*index), b.spreadFade)
	}
	if start := t + 1 - m.window; start > 0 && b.promises[start].made {
		b.settle(b.promises[start], m.sales[start:])
	}
	b.learn(t)
}

// typical is the smoother whose forecast stands for the bank's in measuring exposure.
const typical = 2

func (b *bank) settle(p promise, sales []float64) {
	total := 0.0
	for _, s := range sales {
		total += s
	}
	if math.IsNaN(total) {
		return
	}
	for i := range b.smoothers {
		b.smoothers[i].window.add(total-p.totals[i], b, p.exposure > 0)
	}
	if p.exposure > 0 {
		b.windows.add(p.exposure, b.spreadFade)
	}
}

func (b *bank) learn(t int) {
	m := b.model
	sales, index := m.sales[t], b.index(t)
	if math.IsNaN(sales) {
		for i := range b.smoothers {
			s := &b.smoothers[i]
			s.line = line{s.at(m.damping), s.trend * m.damping}
		}
		return
	}
	b.weight += index
	// The first periods are simply averaged. An off-season period says little
	// about the level, so its error is not blown up by its small index.
	averaging, perIndex := 1/max(b.weight, 1e-9), 1/max(index, 0.5)
	trending := 0.0
	if b.weight > 2 {
		trending = perIndex
	}
	for i := range b.smoothers {
		s := &b.smoothers[i]
		expected := s.at(m.damping)
		miss := sales - expected*index
		s.level = max(expected+max(s.toLevel*perIndex, averaging)*miss, 0)
		s.trend = s.trend*m.damping + s.toTrend*trending*miss
	}
}

// replay learns the lines anew, after the indices changed.
func (b *bank) replay() {
	b.weight = 0
	for i := range b.smoothers {
		b.smoothers[i].line = line{}
	}
	m := b.model
	first := max(len(m.sales)-3*int(memoryScale(m.perYear)), 0)
	for t := first; t < len(m.sales); t++ {
		b.learn(t)
	}
}

// commit records each smoother's forecast for the coming window.
func (b *bank) commit() {
	m := b.model
	for len(b.promises) <= len(m.sales) {
		b.promises = append(b.promises, promise{})
	}
	p := &b.promises[len(m.sales)]
	indices, reaches, reach := 0.0, 0.0, 0.0
	for t := len(m.sales); t < len(m.sales)+m.window; t++ {
		reach = m.damping * (reach + 1)
		index := b.index(t)
		indices += index
		reaches += index * reach
		p.exposure += m.exposure(b.smoothers[typical].at(reach) * index)
	}
	p.made = true
	for i := range b.smoothers {
		p.totals[i] = b.smoothers[i].at(reaches/max(indices, 1e-9)) * indices
	}
}
