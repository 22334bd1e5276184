// Package forecast derives demand from sales. It learns from all the items of
// a range at once, so that a slow or young item can lean on the others.
//
// A period's expected sales are level × season × exposure. Exposure is what is
// known of the period beforehand: its weekday, the share of it in which the
// item could be sold, and the lift of a promotion. [Range.Fit] reads as the
// list of steps, and constants.go holds the numbers that steer them.
package forecast

import (
	"math"
	"slices"

	"example.com/reorder/solver/inventory"
)

// A History is one item's sales, and what the planner said about them.
type History struct {
	// First is the calendar's index of the first period. All the slices start there.
	First int
	// Sales is net of returns, and NaN where demand is not known.
	Sales []float64
	// Open is the share of each period in which the item could be sold. Nil means all of it.
	Open []float64
	// Promoted is the share of each period that was on promotion. Nil means none.
	Promoted []float64
	// Explained marks the periods for which the planner has listed an event. No guess is made about them.
	Explained []bool
	// ShelfEmpty says that there is no stock at the origin.
	ShelfEmpty bool
	// Awaited says that goods are owed as well, to customers or by the supplier. Its silence is then no sign that it has stopped.
	Awaited bool
	// DaysOf returns the days that make up a period of the calendar. It is nil if only the periods' totals are known.
	DaysOf func(period int) []inventory.DaySales
	// Group is the same for items that share a season, and 0 for an item with no group.
	Group int
	// Window is the longest lead time in periods. The spread is learnt over that length too.
	Window int
}

// A Range is the items that are forecast together. It reuses its memory, so
// the models of one call of Fit last only until the next.
type Range struct {
	PerYear   int
	Histories []History
	// Each calls work for every index below count, with a Scratch that no other
	// goroutine is using. If it is nil, the calls are made one after another.
	Each func(count int, work func(*Scratch, int))

	models  []Model
	tempo   tempo
	scratch Scratch
}

// Fit learns every item's demand from the periods before origin, and reads
// nothing of the later ones. The models follow the order of Histories.
// Closed holds the share of a period in which nothing at all could be sold.
//
// Work on single items runs in parallel. Every sum across items is taken in
// their order on one goroutine, so the numbers are the same on any count of cores.
func (r *Range) Fit(origin int, closed map[int]float64) []Model {
	r.tempo = newTempo(r.PerYear)
	r.models = slices.Grow(r.models[:0], len(r.Histories))[:len(r.Histories)]
	r.each(len(r.models), func(_ *Scratch, i int) {
		r.models[i].load(&r.Histories[i], &r.tempo, origin, closed)
	})
	var sellers []*Model
	for i := range r.models {
		if r.models[i].observed > 0 {
			sellers = append(sellers, &r.models[i])
		}
	}
	eachSeller := func(work func(*Model, *Scratch)) {
		r.each(len(sellers), func(s *Scratch, i int) { work(sellers[i], s) })
	}

	capSpikes(sellers)
	if r.PerYear >= daily {
		eachSeller((*Model).measureWeekdays)
		poolWeekdays(sellers)
	}
	eachSeller((*Model).measureLift)
	poolLifts(r.models)

	eachSeller((*Model).measureSeason)
	seasons := r.sharedPatterns(sellers, origin)
	eachSeller(func(m *Model, s *Scratch) { m.setSeason(seasons.of(m), s) })

	charges := r.rankSmoothers(sellers)
	eachSeller(func(m *Model, s *Scratch) {
		m.smooth(s)
		weights := m.blend(&charges, s)
		m.weighLevel(weights, s)
		m.measureErrors(weights, s)
	})

	difficulties := r.sharedPatterns(sellers, origin)
	eachSeller(func(m *Model, s *Scratch) { m.setDifficulty(difficulties.of(m), s) })
	poolSpreads(sellers)
	return r.models
}

func (r *Range) each(count int, work func(*Scratch, int)) {
	if r.Each != nil {
		r.Each(count, work)
		return
	}
	for i := range count {
		work(&r.scratch, i)
	}
}

// Scratch is one goroutine's working memory. Its zero value is ready for use.
type Scratch struct {
	// sales and exposures hold running totals, or other sums of those two.
	sales, exposures         []float64
	residuals, broad, detail []float64
	padded, sums, counts     []float64
	pattern, year            []float64
	lines                    [][smoothers]line
	inLevel                  []sale
	weights                  [smoothers]float64
}

// zeroed resizes a reused list to n zeros.
func zeroed(list *[]float64, n int) []float64 {
	*list = slices.Grow((*list)[:0], n)[:n]
	clear(*list)
	return *list
}

// A tempo holds the constants as they act on one length of period.
type tempo struct {
	perYear int
	gains   [smoothers]gain
	// Each of these multiplies what it applies to once a period.
	damping, scoreFade, spreadFade, farFade float64
	// scale is how much more a year of these periods tells than a year of months.
	scale float64
}

func newTempo(perYear int) tempo {
	year := float64(perYear)
	// It takes a dozen errors to judge anything, however long a period is.
	judged := max(year, 12)
	t := tempo{
		perYear:    perYear,
		damping:    math.Pow(monthlyDamping, 12/year),
		scoreFade:  fade(scoreHalfLife * judged),
		spreadFade: fade(spreadHalfLife * judged),
		farFade:    fade(farHalfLife * year),
		scale:      math.Sqrt(judged / 12),
	}
	// Shorter periods are noisier, and so get smaller gains, by the root of their length.
	pace := math.Sqrt(12 / year)
	for k, g := range monthlyGains {
		t.gains[k] = gain{1 - math.Pow(1-g.toLevel, pace), min(g.toTrend*pace*pace*pace, mostToTrend)}
	}
	return t
}

// fade returns the factor a period that halves a weight in so many periods.
func fade(halfLife float64) float64 { return math.Exp2(-1 / halfLife) }

func known(x float64) bool { return !math.IsNaN(x) }
