// Package forecast derives what the solver needs from history: a demand
// schedule from sales, and lead-time scenarios from receipts.
package forecast

import (
	"math"

	"example.com/reorder/solver"
)

const (
	// monthlyDamping is the share of a trend that lasts another month.
	monthlyDamping = 0.95
	// ShortHistory is the number of periods below which sales are simply averaged.
	ShortHistory = 6
)

// gains are the smoothers on offer, from steady to nimble, as they act on monthly sales.
var gains = [...]gain{
	{0.03, 0}, {0.1, 0}, {0.25, 0}, {0.5, 0}, {0.85, 0},
	{0.15, 0.02}, {0.35, 0.06}, {0.7, 0.2},
}

// A Model learns one item's demand a period at a time, so at any moment it
// knows nothing of what came later. That lets one pass serve both the
// back-test and the plan.
//
// It runs a small bank of exponential smoothers, with and without a damped
// trend and with and without the yearly season, and trusts each as far as its
// past forecasts came true. The spread comes from those same errors.
type Model struct {
	perYear, window int
	damping         float64 // per period
	sales           []float64
	observed        int // periods since the first sale that are not missing
	selling         int // those of them with a sale
	quiet           int // periods observed since the last sale
	total           float64
	fractional      bool

	// raw is every period as it was observed, with its spike whole.
	raw   []float64
	peaks peaks

	weekdays, season profile
	// flat ignores the yearly season and seasonal follows it.
	flat, seasonal bank
}

// Reset forgets all sales. The spread is learnt from windows of that many periods.
func (m *Model) Reset(perYear, window int) {
	*m = Model{
		perYear: perYear, window: max(window, 2), damping: math.Pow(monthlyDamping, 12/float64(perYear)),
		raw: m.raw[:0], sales: m.sales[:0], weekdays: m.weekdays.emptied(), season: m.season.emptied(),
		flat: m.flat.emptied(), seasonal: m.seasonal.emptied(),
	}
	m.flat.setUp(m, false)
	m.seasonal.setUp(m, true)
}

// learn takes in one period. An item's history starts with its first sale.
func (m *Model) learn(sales float64) {
	if len(m.sales) == 0 && !(sales > 0) {
		return
	}
	m.sales = append(m.sales, sales)
	if !math.IsNaN(sales) {
		m.observed++
		m.total += sales
		m.fractional = m.fractional || sales != math.Floor(sales)
		if m.quiet++; sales > 0 {
			m.quiet = 0
			m.selling++
		}
	}
	n := len(m.sales)
	m.flat.observe()
	if m.seasonal.active {
		m.seasonal.observe()
	}
	// Profiles change slowly, so they are refitted about once a month.
	if m.perYear >= daily && n >= 14 && (n <= 56 && n%7 == 0 || n%28 == 0) {
		m.weekdays.fit(m.sales, weekly, &profile{})
		m.flat.replay()
	}
	if m.perYear >= 2 && n >= m.perYear && (n-m.perYear)%max(m.perYear/12, 1) == 0 {
		m.season.fit(m.sales, cycle{length: m.perYear, most: 6, fade: 0.8}, &m.weekdays)
		if !m.seasonal.active {
			m.seasonal.branchFrom(&m.flat)
		}
		m.seasonal.replay()
	}
	m.flat.commit()
	if m.seasonal.active {
		m.seasonal.commit()
	}
}

// daily is the number of periods a year from which the day of the week matters.
const daily = 360

var weekly = cycle{length: 7, most: 52, fade: 0.97}

// Periods returns how many periods of history the model has learnt from.
func (m *Model) Periods() int { return m.observed }

// dormant reports an item that never sold or has stopped: silent for two
// years, or for one in which its record would have promised six periods with sales.
func (m *Model) dormant() bool {
	return m.observed == 0 || m.quiet > 2*m.perYear ||
		m.quiet > m.perYear && m.quiet*m.selling >= 6*(m.observed-m.quiet)
}

// Forecast sets schedule to the next periods' demand, reusing its slices.
func (m *Model) Forecast(periods int, schedule *solver.Schedule) {
	schedule.Mean, schedule.StdDev = schedule.Mean[:0], schedule.StdDev[:0]
	schedule.PeriodsPerYear, schedule.SpreadExponent = m.perYear, 0.5
	if m.dormant() {
		schedule.Mean = append(schedule.Mean, make([]float64, periods)...)
		schedule.StdDev = append(schedule.StdDev, make([]float64, periods)...)
		return
	}
	blend := m.blend()
	variance, exponent := m.spread(blend)
	schedule.SpreadExponent = exponent
	reach, average := 0.0, m.total/float64(m.observed)
	for t := len(m.sales); t < len(m.sales)+periods; t++ {
		reach = m.damping * (reach + 1)
		mean := blend.flat.at(reach)*m.flat.index(t) + blend.seasonal.at(reach)*m.seasonal.index(t)
		schedule.Mean = append(schedule.Mean, mean)
		// Demand between 0 and M has a variance of at most mean·M (Bhatia and Davis); M is twice the
		// largest sale, and the mean no less than the item's average. Without that bound,
		// errors made at a low level would be scaled up without end after a leap.
		schedule.StdDev = append(schedule.StdDev, math.Sqrt(min(variance*m.exposure(mean), 2*max(mean, average)*max(m.peaks.largest, mean))))
	}
}

// Distribution returns the shape that suits the item: counts for a slow seller
// of whole units, else gamma, which is close to normal when demand is steady.
func (m *Model) Distribution() solver.Distribution {
	const slowPerPeriod = 5
	if !m.fractional && m.total <= slowPerPeriod*float64(m.observed) {
		return solver.NegativeBinomial
	}
	return solver.Gamma
}

// Describe names the parts that the history supports.
func (m *Model) Describe() string {
	switch {
	case m.observed == 0:
		return "never sold"
	case m.dormant():
		return "no longer selling"
	case m.observed < ShortHistory:
		return "average of a short history"
	}
	blend := m.blend()
	switch trend, season := blend.trendShare > 0.5, blend.seasonShare > 0.5; {
	case trend && season:
		return "level, trend and season"
	case trend:
		return "level and trend"
	case season:
		return "level and season"
	}
	return "level"
}
