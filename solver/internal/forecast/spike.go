package forecast

// A Spike is the one period that sold far more than any other. The zero Spike is none.
//
// Taken whole, it would swamp the spread, and a gamma with a spread many times
// its mean is near 0 almost surely: the huge order would lower the reorder
// point. So it counts only up to a ceiling, until another period comes near it.
type Spike struct {
	Period        int
	Sold, Ceiling float64
}

// peaks follows the two largest periods.
type peaks struct {
	selling, largestAt int
	largest, next      float64
}

func (p *peaks) add(period int, sold float64) {
	if sold > p.largest {
		p.largestAt, p.largest, p.next = period, sold, p.largest
	} else if sold > p.next {
		p.next = sold
	}
	if sold > 0 {
		p.selling++
	}
}

func (p *peaks) spike() Spike {
	const timesTheNext, fewestSales, leastUnits = 4, 6, 20
	ceiling := timesTheNext * p.next
	if p.selling < fewestSales { // with little to compare it with, it has to stand out much further
		ceiling = 25 * p.next
	}
	if p.largest < leastUnits || p.selling < 2 || p.largest < ceiling {
		return Spike{}
	}
	return Spike{p.largestAt, p.largest, timesTheNext * p.next}
}

// Spike returns the spike in the sales so far. Its Period counts the calls of Observe.
func (m *Model) Spike() Spike { return m.peaks.spike() }

// Observe adds the next period's sales, which are NaN if unknown.
func (m *Model) Observe(sales float64) {
	before := m.Spike()
	m.raw = append(m.raw, sales)
	if m.peaks.add(len(m.raw)-1, sales); m.Spike() == before {
		m.learn(sales)
		return
	}
	raw, peaks, spike := m.raw, m.peaks, m.Spike()
	m.Reset(m.perYear, m.window)
	m.raw, m.peaks = raw, peaks
	for t, sold := range raw {
		if t == spike.Period && spike.Sold > 0 {
			sold = spike.Ceiling
		}
		m.learn(sold)
	}
}
