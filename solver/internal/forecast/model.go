package forecast

import (
	"math"

	"example.com/reorder/solver"
)

// A Model is what was learnt of one item's demand.
type Model struct {
	// Guesses are the periods that were not taken at face value.
	Guesses []Guess

	history *History
	*tempo
	// first is the calendar's index of the first period of sales, which runs up to the origin.
	first int
	// sales is the cleaned history, and exposure what each period should sell beside a usual one.
	sales, exposure []float64
	// partlyClosed lists the periods that a guessed closure touches.
	partlyClosed []int
	tally
	spike Guess
	// silence is the run of periods without a sale that ends the history of a steady seller.
	silence span
	stopped bool

	weekdays [7]estimate
	lift     estimate
	// series is what the current step knows of each period: first how far it lies from
	// the item's yearly average, then its seasonal index, and last the size of its error.
	series []float64
	// weight is how much series counts in what items share. It is 0 for under a year of history.
	weight float64
	// season and difficulty are the indices of the mean and of the spread, for the year from the origin.
	season, difficulty []float64

	scores [smoothers]float64
	line
	// farLevel is the level that the forecast returns to.
	farLevel   float64
	trendShare float64
	support    Support
	pastErrors
}

// A tally sums up the periods whose sales are known.
type tally struct {
	observed int
	selling  int // periods with a sale
	quiet    int // periods since the last sale
	// average is per period of full exposure.
	average, largest float64
	fractional       bool
}

// idle is the share of periods with no sale.
func (t *tally) idle() float64 { return 1 - float64(t.selling)/float64(t.observed) }

// A Forecast is an item's demand from an origin on, before any event that lies ahead.
type Forecast struct {
	Demand       solver.Schedule
	Distribution solver.Distribution
	// Periods is how many periods it was learnt from.
	Periods   int
	Support   Support
	Promotion Promotion
}

// A Promotion is what promoting an item does.
type Promotion struct {
	// Learnt is false if no item's sales show a promotion. Lift is then 0.
	Learnt bool
	// Lift is the extra demand as a share of the usual.
	Lift float64
	// Variance is how many times the usual variance each unit of promoted demand has.
	Variance float64
}

// Apply returns the mean and the variance of a period that is on promotion with the given lift.
// With nothing learnt, the standard deviation grows as the mean does.
func (p Promotion) Apply(mean, variance, lift float64) (float64, float64) {
	if !p.Learnt {
		return mean * (1 + lift), variance * (1 + lift) * (1 + lift)
	}
	return mean * (1 + lift), variance * (1 + lift) * p.Variance
}

// Forecast returns the demand of so many periods from the origin.
func (m *Model) Forecast(periods int) Forecast {
	values := make([]float64, 2*periods)
	means, stdDevs := values[:periods:periods], values[periods:]
	f := Forecast{
		Demand:       solver.Schedule{Mean: means, StdDev: stdDevs, PeriodsPerYear: m.perYear, SpreadExponent: 0.5},
		Distribution: m.distribution(),
		Periods:      m.observed,
		Support:      m.support,
		Promotion:    Promotion{Learnt: m.lift.precision > 0, Lift: m.lift.value, Variance: m.promotedRatio},
	}
	if m.dormant() {
		f.Promotion.Variance = promotedVariance
		return f
	}
	f.Demand.SpreadExponent = m.exponent
	reach, near, believed := 0.0, 1.0, 1-m.support.Doubted
	for ahead := range periods {
		reach = m.damping * (reach + 1)
		level := line{m.farLevel + near*(m.level-m.farLevel), m.trend}.at(reach)
		near *= m.farFade

		slot, weekday := ahead%m.perYear, m.weekday(len(m.sales)+ahead)
		mean := level * m.season[slot] * weekday
		variance := m.variance * m.size(level, m.season[slot]) * weekday * m.difficulty[slot] * m.difficulty[slot]
		// Demand between 0 and M has a variance of at most mean·(M − mean) (Bhatia and Davis).
		// This bounds errors that were scaled up after a leap.
		typical := max(mean, m.average)
		variance = min(variance, typical*(largestToCome*max(m.largest, typical)-typical))
		means[ahead], stdDevs[ahead] = believed*mean, math.Sqrt(believed*variance)
	}
	return f
}

// dormant reports an item that never sold or has stopped.
func (m *Model) dormant() bool { return m.observed == 0 || m.stopped }

// Silence returns the calendar's index of the period from which a steady seller has
// sold nothing, if no empty shelf and no season explains that, and whether it has stopped for good.
func (m *Model) Silence() (from int, silent, stopped bool) {
	return m.first + m.silence.from, m.silence.length() > 0, m.stopped
}

// distribution is counts for a slow seller of whole units, and else gamma, which is close to normal when demand is steady.
func (m *Model) distribution() solver.Distribution {
	if !m.fractional && m.average <= slowPerPeriod {
		return solver.NegativeBinomial
	}
	return solver.Gamma
}

// Seasonal reports whether the year's indices stray noticeably from 1.
func (m *Model) Seasonal() bool {
	squares := 0.0
	for _, index := range m.season {
		squares += (index - 1) * (index - 1)
	}
	return squares > noticeableSeason*noticeableSeason*float64(m.perYear)
}

// Describe names the parts that the history supports.
func (m *Model) Describe() string {
	switch trend := m.trendShare > 0.5; {
	case m.observed == 0:
		return "never sold"
	case m.dormant():
		return "no longer selling"
	case trend && m.Seasonal():
		return "level, trend and season"
	case m.Seasonal():
		return "level and season"
	case m.observed < ShortHistory:
		return "average of a short history"
	case trend:
		return "level and trend"
	}
	return "level"
}

// promoted returns the share of a period of sales that was on promotion.
func (m *Model) promoted(t int) float64 {
	if t += m.first - m.history.First; t < len(m.history.Promoted) {
		return m.history.Promoted[t]
	}
	return 0
}

// explained reports whether the planner has listed an event for a period of sales.
func (m *Model) explained(t int) bool {
	at := t + m.first - m.history.First
	return at < len(m.history.Explained) && m.history.Explained[at] || m.promoted(t) > 0
}
