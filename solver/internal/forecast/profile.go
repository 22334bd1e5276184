package forecast

import (
	"math"
	"slices"
)

// A profile is a repeating pattern of indices that average 1. Unfitted, all are 1.
type profile struct {
	indices []float64
	// The rest is working memory.
	averages, sales, expected, smooth, scratch []float64
}

func (p *profile) emptied() profile {
	empty := *p
	empty.indices = p.indices[:0]
	return empty
}

func (p *profile) at(t int) float64 {
	if len(p.indices) == 0 {
		return 1
	}
	return p.indices[t%len(p.indices)]
}

// A cycle is a pattern's length in periods, the most repeats to learn it from,
// and how much each counts beside the next.
type cycle struct {
	length, most int
	fade         float64
}

// fit estimates the pattern in sales beyond what the known profile explains.
// Each index is sales over the trend through the cycles' averages, shrunk
// towards 1 as far as noise could explain it (James and Stein).
func (p *profile) fit(sales []float64, c cycle, known *profile) {
	length, cycles := c.length, min(c.most, len(sales)/c.length)
	p.setAverages(sales, length, cycles)
	p.sales, p.expected = zeroed(p.sales, length), zeroed(p.expected, length)
	first := max(len(sales)-(cycles+1)*length+1, 0)
	decay := math.Pow(c.fade, 1/float64(length))

	// With r = sales/trend and weights w, each slot sums w·r, w and w², and all together w·r².
	var squares, weights, selfWeight float64
	p.scratch = zeroed(p.scratch, length)
	recency, slot := 1.0, (len(sales)-1)%length
	for t := len(sales) - 1; t >= first; t-- {
		if trend := p.trend(len(sales)-1-t, length) * known.at(t); trend > 0 && !math.IsNaN(sales[t]) {
			weight := recency * trend
			p.sales[slot] += recency * sales[t]
			p.expected[slot] += weight
			p.scratch[slot] += weight * weight
			squares += recency * sales[t] * sales[t] / trend
			weights += weight
		}
		recency *= decay
		if slot--; slot < 0 {
			slot = length - 1
		}
	}
	p.indices = zeroed(p.indices, length)
	explained, share := 0.0, 0.0
	for i := range p.indices {
		p.indices[i] = 1
		if p.expected[i] > 0 {
			p.indices[i] = p.sales[i] / p.expected[i]
			explained += p.sales[i] * p.indices[i]
			selfWeight += p.scratch[i] / p.expected[i]
			share += p.scratch[i] / (p.expected[i] * p.expected[i]) / float64(length)
		}
	}
	// noise is the variance of one raw index.
	noise := p.roughness()
	if freedom := weights - selfWeight; freedom > 0.15*weights {
		noise = max(squares-explained, 0) / freedom * share
	}
	p.shrink(noise)
}

func (p *profile) setAverages(sales []float64, length, cycles int) {
	p.averages = p.averages[:0]
	for end := len(sales); len(p.averages) < cycles; end -= length {
		total, count := 0.0, 0.0
		for _, s := range sales[end-length : end] {
			if !math.IsNaN(s) {
				total, count = total+s, count+1
			}
		}
		p.averages = append(p.averages, total/max(count, 1))
	}
	// A history of a cycle and a part shows its trend in the part that repeats.
	if part := len(sales) - length; cycles == 1 && part > 0 {
		before, after := 0.0, 0.0
		for t := range part {
			if pair := sales[t] + sales[t+length]; !math.IsNaN(pair) {
				before, after = before+sales[t], after+sales[t+length]
			}
		}
		prior := p.averages[0] * float64(length) / 12
		if after+prior > 0 {
			p.averages = append(p.averages, p.averages[0]*(before+prior)/(after+prior))
		}
	}
}

// trend is the line through the cycles' averages, age periods before the newest.
func (p *profile) trend(age, length int) float64 {
	if len(p.averages) == 1 {
		return p.averages[0]
	}
	position := (float64(age)+0.5)/float64(length) - 0.5
	i := min(max(int(position), 0), len(p.averages)-2)
	newer, older := p.averages[i], p.averages[i+1]
	nearest := newer
	if position > float64(i)+0.5 {
		nearest = older
	}
	return max(newer+(position-float64(i))*(older-newer), nearest/2)
}

// roughness judges noise by how far indices stray from their neighbours, for
// histories too short to compare one cycle with the next.
func (p *profile) roughness() float64 {
	n := len(p.indices)
	for i, index := range p.indices {
		p.scratch[i] = math.Abs(index - (p.indices[(i+1)%n]+p.indices[(i+n-1)%n])/2)
	}
	slices.Sort(p.scratch)
	// For normal noise this distance has median 0.6745·√1.5·σ.
	sigma := p.scratch[n/2] / 0.826
	return sigma * sigma
}

// shrink splits the pattern into a smooth swell and the detail on it, and keeps
// of each the share that stands out from the noise.
func (p *profile) shrink(noise float64) {
	n := len(p.indices)
	reach := 0
	if n >= 12 {
		reach = int(math.Round(float64(n) / 12))
	}
	p.smooth = zeroed(p.smooth, n)
	var kernelSquares float64
	norm := float64((reach + 1) * (reach + 1))
	for offset := -reach; offset <= reach; offset++ {
		weight := float64(reach+1-max(offset, -offset)) / norm
		kernelSquares += weight * weight
		from := (offset + n) % n
		for i := range p.smooth {
			p.smooth[i] += weight * p.indices[from]
			if from++; from == n {
				from = 0
			}
		}
	}
	average := 0.0
	for _, index := range p.indices {
		average += index / float64(n)
	}
	var swell, detail float64
	for i, index := range p.indices {
		swell += (p.smooth[i] - average) * (p.smooth[i] - average) / float64(n)
		detail += (index - p.smooth[i]) * (index - p.smooth[i]) / float64(n)
	}
	keepSwell := signalShare(swell, noise*kernelSquares)
	keepDetail := min(signalShare(detail, noise*(1-2*float64(reach+1)/norm+kernelSquares)), keepSwell)
	for i, index := range p.indices {
		p.indices[i] = 1
		if average > 0 {
			p.indices[i] = max(1+(keepSwell*(p.smooth[i]-average)+keepDetail*(index-p.smooth[i]))/average, 0)
		}
	}
}

func signalShare(variance, noise float64) float64 {
	if variance <= noise {
		return 0
	}
	return 1 - noise/variance
}

func zeroed(list []float64, n int) []float64 {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}
