package forecast

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// measureSeason sets series to how far each period lies from the average of the year around it, as a share of that.
func (m *Model) measureSeason(s *Scratch) {
	n := len(m.sales)
	series := zeroed(&m.series, n)
	if !m.spansAYear() {
		return
	}
	sales, exposures := m.runningTotals(s, nil)
	year := min(n, m.perYear)
	average := func(from int) float64 {
		return (sales[from+year] - sales[from]) / (exposures[from+year] - exposures[from])
	}
	var changes moments
	for t, sold := range m.sales {
		// The first and last half years have no whole year around them, and take the nearest.
		from := min(max(float64(t)-float64(year-1)/2, 0), float64(n-year))
		usual := (average(int(from)) + average(int(from+0.5))) / 2
		series[t] = math.NaN()
		if usual > 0 && m.exposure[t] >= leastExposure {
			series[t] = sold/(usual*m.exposure[t]) - 1
		}
		if t > 0 && known(series[t]-series[t-1]) {
			changes.add(series[t] - series[t-1])
		}
	}
	// A change between neighbours holds the noise of both, and little of the season.
	if changes.count > 0 {
		m.weight = 1 / (leastNoise + changes.squares/changes.count/2)
	}
}

func (m *Model) spansAYear() bool {
	return m.perYear > 1 && float64(len(m.sales)) >= nearlyAYear*float64(m.perYear)
}

// setSeason sets the seasonal indices.
func (m *Model) setSeason(shared pattern, s *Scratch) {
	indices := m.follow(shared, ownDoubt, s)
	for t := range indices {
		if indices[t]++; indices[t] < leastIndex {
			indices[t] = leastIndex
		}
	}
	copy(m.series, indices)
	m.season = append(m.season, indices[len(m.sales):]...)

	m.judgeSilence(indices)
	// An item that is silent while its season is low has not stopped.
	if gap := m.silence; !m.stopped && gap.length() > 0 && stat.Mean(indices[gap.from:gap.to], nil) < offSeason {
		m.silence = span{}
	}
}

// setDifficulty sets how much harder than usual each time of the year is to forecast.
func (m *Model) setDifficulty(shared pattern, s *Scratch) {
	for _, x := range m.follow(shared, difficultyDoubt, s)[len(m.sales):] {
		m.difficulty = append(m.difficulty, max(1+x, leastDifficulty))
	}
}
