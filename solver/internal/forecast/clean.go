package forecast

import (
	"math"
	"slices"
)

// A Guess is a stretch of sales that was not taken at face value, though nobody marked it.
type Guess struct {
	Kind GuessKind
	// From and To are the calendar's indices of the first and the last period.
	From, To int
	// Sold is what the period shows, and Counted what was learnt from in its place. Counted is NaN for nothing.
	Sold, Counted float64
}

// GuessKind says what a [Guess] took some periods for.
type GuessKind int

// The kinds.
const (
	// OneOff is a steady seller's spike.
	OneOff GuessKind = iota + 1
	// HugeLump is an uneven seller's spike. It is only cut back.
	HugeLump
	// EmptyShelf is a steady seller's gap.
	EmptyShelf
	// Launch is a first period in only a part of which the item was on sale.
	Launch
	// LargeReturn is a return that matches no earlier sale.
	LargeReturn
	// MovedPeak is the yearly peak, which came a little earlier or later than before.
	MovedPeak
)

// load takes the periods before origin from a history, and cleans them as far as that needs no other item.
func (m *Model) load(history *History, tempo *tempo, origin int, closed map[int]float64) {
	*m = Model{
		history: history, tempo: tempo, Guesses: m.Guesses[:0],
		sales: m.sales[:0], exposure: m.exposure[:0], series: m.series[:0],
		season: m.season[:0], difficulty: m.difficulty[:0],
	}
	end := origin - history.First
	from := max(end-max(yearsKept*m.perYear, fewestKept), 0)
	given := history.Sales[min(from, len(history.Sales)):max(min(end, len(history.Sales)), 0)]
	start := startOfSelling(given)
	if start < 0 {
		return
	}
	from += start
	m.first = history.First + from
	m.sales = append(slices.Grow(m.sales, end-from), given[start:]...)
	for len(m.sales) < end-from { // the time since the export ended is unknown
		m.sales = append(m.sales, math.NaN())
	}
	m.setExposure(closed)
	m.netReturns()
	m.dropPartLaunch()
	m.judgeGaps()
	m.alignPeak()
	m.findSpike()
	m.count()
}

// startOfSelling returns where an item's history starts, or −1 if it never sold. A slow item
// was on sale for a while before its first sale, so it keeps one usual wait of the zeros before that.
func startOfSelling(sales []float64) int {
	start := slices.IndexFunc(sales, func(sold float64) bool { return sold > 0 })
	if start <= 0 {
		return start
	}
	var selling, waits, zeros int
	for _, sold := range sales[start:] {
		if sold > 0 {
			selling, waits = selling+1, zeros
		} else if sold == 0 {
			zeros++
		}
	}
	for wait := waits / selling; wait > 0 && start > 0 && sales[start-1] == 0; wait-- {
		start--
	}
	return start
}

func (m *Model) setExposure(closed map[int]float64) {
	exposure := zeroed(&m.exposure, len(m.sales))
	for t := range exposure {
		exposure[t] = 1
	}
	if open, from := m.history.Open, m.first-m.history.First; from < len(open) {
		copy(exposure, open[from:])
	}
	for period, share := range closed {
		if t := period - m.first; t >= 0 && t < len(exposure) && !m.explained(t) {
			exposure[t] = min(exposure[t], 1-share)
			m.partlyClosed = append(m.partlyClosed, t)
		}
	}
	for t := range exposure {
		if exposure[t] < 1e-9 {
			m.sales[t] = math.NaN()
		}
	}
}

// netReturns leaves no period below 0. A return that outweighs its period's sales undoes an
// earlier large sale if there is one. It never comes off ordinary sales, which were real demand.
func (m *Model) netReturns() {
	if !slices.ContainsFunc(m.sales, func(sold float64) bool { return sold < 0 }) {
		return
	}
	usual := median(m.sales)
	for t, net := range m.sales {
		if !(net < 0) {
			continue
		}
		owed := -net
		m.sales[t] = 0
		if usual > 0 && owed > returnShare*usual { // the return hides what the period sold
			m.sales[t] = math.NaN()
		}
		for earlier := t - 1; earlier >= max(t-m.perYear, 0) && owed > 0; earlier-- {
			if sold := m.sales[earlier]; sold > spikeTimesUsual*usual && sold >= -net*returnShare {
				m.sales[earlier] = max(sold-owed-usual, usual)
				owed -= sold - usual
			}
		}
		if owed > max(returnShare*usual, fewestUnits) {
			m.guess(LargeReturn, span{t, t + 1}, net, m.sales[t])
		}
	}
}

// median is that of the known periods, with a return counted as no sale.
func median(sales []float64) float64 {
	sorted := slices.DeleteFunc(slices.Clone(sales), math.IsNaN)
	slices.Sort(sorted)
	return max(sorted[len(sorted)/2], 0)
}

// dropPartLaunch leaves out a young item's first period if the next ones show that it was only a part of one.
func (m *Model) dropPartLaunch() {
	if m.history.DaysOf != nil { // the day of the launch is known, and needs no guess
		return
	}
	if n := len(m.sales); n < 2 || n > youngHistory || !(m.sales[0] > 0) || m.explained(0) {
		return
	}
	least := slices.Min(m.sales[1:min(len(m.sales), 1+launchCompared)])
	if least >= fewestUnits && m.sales[0] < launchShare*least*m.exposure[0] {
		m.guess(Launch, span{0, 1}, m.sales[0], math.NaN())
		m.sales[0] = math.NaN()
	}
}

// judgeGaps takes a steady seller's short gaps for an empty shelf. A gap that lasts until
// today counts as one only if the shelf is empty. Otherwise the item may really have stopped.
func (m *Model) judgeGaps() {
	for _, gap := range unusualGaps(m.sales, m.perYear) {
		listed := false
		for t := gap.from; t < gap.to; t++ {
			listed = listed || m.sales[t] == 0 && m.explained(t)
		}
		open := gap.open(m.sales)
		awaited := open && m.history.Awaited && gap.length() <= m.perYear
		switch tooLong := gap.tooLong(m.perYear) && !awaited; {
		case open && (tooLong || !m.history.ShelfEmpty):
			m.silence = gap
		case !listed && !tooLong:
			m.guess(EmptyShelf, gap, 0, math.NaN())
			for t := gap.from; t < gap.to; t++ {
				m.sales[t] = math.NaN()
			}
		}
	}
}

func (m *Model) guess(kind GuessKind, periods span, sold, counted float64) {
	m.Guesses = append(m.Guesses, Guess{kind, m.first + periods.from, m.first + periods.to - 1, sold, counted})
}

// count sets the tally from the sales as they now stand.
func (m *Model) count() {
	var t tally
	var total, exposure float64
	for i, sold := range m.sales {
		if !known(sold) {
			continue
		}
		t.observed++
		t.quiet++
		total, exposure = total+sold, exposure+m.exposure[i]
		if sold > 0 {
			t.selling, t.quiet = t.selling+1, 0
			t.fractional = t.fractional || sold != math.Floor(sold)
		}
		if sold > t.largest {
			t.largest = sold
		}
	}
	if t.selling == 0 {
		t = tally{}
	} else {
		t.average = total / exposure
	}
	m.tally = t
}

// CopyCleaned overwrites sales, which follow the history's, with the sales as they were learnt from.
// A period in only a part of which the item could be sold becomes NaN.
func (m *Model) CopyCleaned(sales []float64) {
	from := m.first - m.history.First
	for t := 0; t < len(m.sales) && from+t < len(sales); t++ {
		if known(sales[from+t]) {
			sales[from+t] = m.sales[t]
		}
	}
	for _, t := range m.partlyClosed {
		if from+t < len(sales) {
			sales[from+t] = math.NaN()
		}
	}
}
