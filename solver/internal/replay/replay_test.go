package replay_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/replay"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4g, want %.4g ± %.2g", what, got, want, tolerance)
	}
}

func weeks(count int) *replay.Past {
	past := &replay.Past{Repeats: 1}
	for week := range count + 1 {
		past.Starts = append(past.Starts, 7*week)
	}
	return past
}

// steady is demand that is expected at so much a day.
type steady float64

func (s steady) Within(days float64) float64 { return float64(s) * days }

// itemOf returns an item that is bought in lots, with a lead time of a week and the same point in every step.
func itemOf(past *replay.Past, name int, sold func() float64, lot float64, point replay.Point) *replay.Item {
	item := &replay.Item{
		Seed: replay.SeedOf(strconv.Itoa(name)), StandsFor: 1, Value: 1, Weight: 1,
		LeadTimes: []replay.LeadTime{{Days: 7, Probability: 1}},
	}
	for range past.Starts[past.Steps()] {
		item.Sales = append(item.Sales, sold())
	}
	rule := policy.Rule{Lot: lot, LeadTime: 7, Window: 7, Demand: steady(stat.Mean(item.Sales, nil))}
	item.Steps = slices.Repeat([]replay.Step{{Rule: rule, Neutral: point}}, past.Steps())
	return item
}

func fixed(point float64) func(int) float64 { return func(int) float64 { return point } }

func poisson(mean float64) func() float64 {
	return distuv.Poisson{Lambda: mean, Src: rand.NewPCG(1, 2)}.Rand
}

// shortfall is E[max(D − s, 0)] for Poisson demand.
func shortfall(mean, s float64) (sum float64) {
	for k := s + 1; k < s+200; k++ {
		sum += (k - s) * distuv.Poisson{Lambda: mean}.Prob(k)
	}
	return sum
}

// After each morning's order the position y is spread evenly over s+1 … s+Q.
// The day that follows the lead time then misses n₈(y) − n₇(y), with nₖ the shortfall of k days.
func TestScoreMatchesTheTheoryOfPoissonDemand(t *testing.T) {
	const daily, point, lot = 3, 24, 30
	var missed, stock float64
	for y := point + 1.0; y <= point+lot; y++ {
		missed += (shortfall(8*daily, y) - shortfall(7*daily, y)) / lot
		stock += (y - 8*daily + shortfall(8*daily, y)) / lot
	}
	past := weeks(20000)
	item := itemOf(past, 0, poisson(daily), lot, replay.Point{})
	got := new(replay.Runner).Score(past, item, 0, fixed(point))
	near(t, "the fill rate", got.FillRate(), 1-missed/daily, 0.002)
	near(t, "the stock", got.Stock, stock, 0.2)
	near(t, "the number of orders", got.Orders, 20000*7*daily/lot, 100)

	// An order finds the position u below the point with chance P(D > u)/E[D].
	short := 0.0
	for u := 0.0; u < point; u++ {
		short += distuv.Poisson{Lambda: daily}.Survival(u) / daily * distuv.Poisson{Lambda: 7 * daily}.Survival(point-u)
	}
	near(t, "the shortage rate", got.ShortageRate(), short, 0.012)
}

func TestLostSalesAreShortOnlyIfSomeWereMissed(t *testing.T) {
	past := weeks(100)
	item := itemOf(past, 0, func() float64 { return 1 }, 20, replay.Point{})
	for step := range item.Steps {
		item.Steps[step].Rule.LostSales = true
	}
	var runner replay.Runner
	near(t, "the shortage rate at a point of 7", runner.Score(past, item, 0, fixed(7)).ShortageRate(), 0, 0)
	// With 5 units for 7 days, each cycle sells 20 and loses 2.
	low := runner.Score(past, item, 0, fixed(5))
	near(t, "the shortage rate at a point of 5", low.ShortageRate(), 1, 0)
	near(t, "the fill rate at a point of 5", low.FillRate(), 20.0/22, 0.005)
}

func TestLeadTimesAreDrawnByTheirProbability(t *testing.T) {
	past := weeks(8000)
	item := itemOf(past, 0, func() float64 { return 1 }, 20, replay.Point{})
	// Five units last for the short lead time, and for half of the orders that take 5.5 days.
	item.LeadTimes = []replay.LeadTime{{Days: 2, Probability: 0.5}, {Days: 5.5, Probability: 0.4}, {Days: 9, Probability: 0.1}}
	near(t, "the shortage rate", new(replay.Runner).Score(past, item, 0, fixed(5)).ShortageRate(), 0.3, 0.025)
}

// tune returns the tuning of a range whose points are 27 with a spread of 4, and how it fares on fresh sales.
func tune(past *replay.Past, target replay.Target, sold func() float64) (replay.Tuning, replay.Tally) {
	var runner replay.Runner
	var evidence replay.Evidence
	point := replay.Point{Base: 27, Up: 4, Down: 4}
	for name := range 100 {
		item := itemOf(past, name, sold, 40, point)
		item.Target = target
		evidence.Add(runner.Try(past, item))
	}
	tuning := evidence.Tuning(past, target.Goal, past.Steps())

	var fresh replay.Tally
	for name := range 200 {
		fresh.Add(runner.Score(past, itemOf(past, name, sold, 40, point), 0, fixed(point.At(tuning.Spreads, false))))
	}
	return tuning, fresh
}

func TestTuningMeetsTheTargetOnFreshSales(t *testing.T) {
	heavy := distuv.LogNormal{Mu: 0.6, Sigma: 1, Src: rand.NewPCG(3, 4)}.Rand
	tuning, fresh := tune(weeks(52), replay.Target{Goal: replay.ServiceLevel, Rate: 0.05}, heavy)
	near(t, "the shortage rate", fresh.ShortageRate(), 0.05, 0.015)
	if !tuning.Known || tuning.Short || tuning.Spreads < 2 {
		t.Errorf("heavy tails were tuned to %+v", tuning)
	}

	_, fresh = tune(weeks(52), replay.Target{Goal: replay.FillRate, Rate: 0.03, Weight: 1}, heavy)
	near(t, "the fill rate", fresh.FillRate(), 0.97, 0.008)

	tuning, _ = tune(weeks(52), replay.Target{Goal: replay.ServiceLevel, Rate: 0.4}, poisson(3))
	if tuning.Spreads >= 0 {
		t.Errorf("points that are too careful were tuned to %+v", tuning)
	}
}

func TestTuningFindsTheLeastCost(t *testing.T) {
	const holding, shortage, lot = 0.01, 2, 40
	cheapest, least := 0.0, math.Inf(1)
	for point := 20.0; point < 50; point++ {
		cost := 0.0
		for y := point + 1; y <= point+lot; y++ {
			cost += holding*(y-24+shortfall(24, y)) + shortage*(shortfall(24, y)-shortfall(21, y))
		}
		if cost < least {
			cheapest, least = point, cost
		}
	}
	tuning, _ := tune(weeks(52), replay.Target{Goal: replay.LeastCost, Holding: holding, Shortage: shortage}, poisson(3))
	near(t, "the tuned point", math.Ceil(27+4*tuning.Spreads), cheapest, 1)
}

func TestAShortPastIsNotTuned(t *testing.T) {
	if tuning, _ := tune(weeks(6), replay.Target{Rate: 0.001}, poisson(3)); tuning != (replay.Tuning{}) {
		t.Errorf("six weeks were tuned to %+v", tuning)
	}
}

func TestTuningDoesNotChaseWhatNoStockWouldMeet(t *testing.T) {
	day, usual := 0, poisson(3)
	sale := func() float64 { // every item sells 2,000 on one day in fifty
		if day++; day%50 == 0 {
			return 2000
		}
		return usual()
	}
	if tuning, _ := tune(weeks(52), replay.Target{Rate: 0.05}, sale); !tuning.Short || tuning.Spreads > 2.5 {
		t.Errorf("the tuning is %+v, want a modest one that owns up to being short", tuning)
	}
}

func TestUndershootMatchesSimulation(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	lumps := func() float64 { return 50 * math.Floor(random.Float64()+0.02) }
	for name, c := range map[string]struct {
		sold  func() float64
		whole bool
		lot   float64
	}{
		"single units":         {poisson(0.3), true, 17},
		"a fast seller":        {poisson(20), true, 401},
		"litres":               {distuv.Gamma{Alpha: 0.5, Beta: 0.1, Src: random}.Rand, false, 300},
		"lumps":                {lumps, true, 201},
		"lumps and no lot":     {lumps, true, 1},
		"fast with a tiny lot": {poisson(20), true, 1},
	} {
		var sales, undershoots []float64
		selling, position := 0.0, c.lot
		for range 400_000 {
			sold := c.sold()
			sales, selling = append(sales, sold), selling+min(math.Ceil(sold), 1)
			if position -= sold; position <= 0 {
				undershoots = append(undershoots, -position)
				position += (math.Floor(-position/c.lot) + 1) * c.lot
			}
		}
		look := replay.Look{Largest: floats.Max(sales), Selling: selling / float64(len(sales)), Whole: c.whole}
		look.Mean, look.Variance = stat.MeanVariance(sales, nil)
		got := look.UndershootWith(c.lot)
		mean, stdDev := stat.MeanStdDev(undershoots, nil)
		near(t, name+": the mean", got.Mean, mean, 0.06*mean+0.015)
		near(t, name+": the deviation", math.Sqrt(got.Variance), stdDev, 0.08*(mean+stdDev))
	}
}

func TestDivideKeepsTheTotalAndTheUnevenness(t *testing.T) {
	daily := distuv.Gamma{Alpha: 0.4, Beta: 0.02, Src: rand.NewPCG(7, 8)}
	totals := make([]float64, 4000)
	for day := range 7 * len(totals) {
		totals[day/7] += math.Round(daily.Rand())
	}
	days, evenness := make([]float64, 7*len(totals)), replay.Evenness(totals)
	for week, total := range totals {
		replay.Divide(days[7*week:7*week+7], total, evenness, replay.Seed(1).With(week))
		near(t, "a week's sum", floats.Sum(days[7*week:7*week+7]), total, 0)
	}
	near(t, "the days' deviation", stat.StdDev(days, nil), daily.StdDev(), 0.05*daily.StdDev())

	replay.Divide(days[:7], 70, replay.Evenness([]float64{70, 70, 70}), 1)
	near(t, "a day of certain demand", slices.Max(days[:7]), 10, 0)
}

func TestReconcileTakesAOneOffFromItsOwnDay(t *testing.T) {
	days := []float64{10, 1010, 0, 12}
	replay.Reconcile(days, 32)
	if want := []float64{10, 10, 0, 12}; !slices.Equal(days, want) {
		t.Errorf("the days are %v, want %v", days, want)
	}
}

func TestSampleStandsForTheRange(t *testing.T) {
	seeds, sizes := make([]replay.Seed, 20000), make([]float64, 20000)
	for i := range seeds {
		seeds[i], sizes[i] = replay.SeedOf("A"+strconv.Itoa(i)), 1/float64(i+1)
	}
	standsFor := replay.Sample(seeds, sizes, 1000)
	near(t, "the items stood for", floats.Sum(standsFor), 20000, 2000)
	near(t, "their size", floats.Dot(standsFor, sizes), floats.Sum(sizes), 0.05*floats.Sum(sizes))
	near(t, "the largest item's weight", standsFor[0], 1, 0)
	picked := floats.Count(func(weight float64) bool { return weight > 0 }, standsFor)
	near(t, "the sample's size", float64(picked), 900, 150)
}
