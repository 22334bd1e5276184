package solver

import (
	"cmp"
	"errors"
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// Seeded unless the command line says otherwise.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func hundredths(t *rapid.T, name string, low, high int) float64 {
	return float64(rapid.IntRange(low, high).Draw(t, name)) / 100
}

func drawItem(t *rapid.T, distributions ...Distribution) Item {
	item := Item{
		Distribution: rapid.SampledFrom(distributions).Draw(t, "distribution"),
		ShortageRate: hundredths(t, "alpha", 1, 60),
		Preference:   Preference{hundredths(t, "zeta", 1, 100), hundredths(t, "nu", -100, 100)},
		Demand:       Schedule{PeriodsPerYear: 4},
		Costs:        &Costs{Holding: 1, Backorder: hundredths(t, "backorder", 5, 3000), OrderQuantity: 10, AnnualDemand: 100},
	}
	for range rapid.IntRange(1, 6).Draw(t, "periods") {
		item.Demand.Mean = append(item.Demand.Mean, 10*hundredths(t, "mean", 0, 300))
		item.Demand.StdDev = append(item.Demand.StdDev, 10*hundredths(t, "sd", 0, 150))
	}
	total := 0.0
	for range rapid.IntRange(1, 7).Draw(t, "scenarios") {
		weight := float64(rapid.IntRange(1, 40).Draw(t, "weight"))
		item.Scenarios = append(item.Scenarios, Scenario{25 * hundredths(t, "lead", 0, 32), weight})
		total += weight
	}
	for i := range item.Scenarios {
		item.Scenarios[i].Probability /= total
	}
	return item
}

var allDistributions = []Distribution{Normal, Gamma, NegativeBinomial}

// An oracle restates the definitions with gonum's distributions and no shortcuts.
type oracle struct {
	Item
	cdf             *BasicCDF
	means, variance []float64
}

func newOracle(item Item) oracle {
	o := oracle{Item: item, cdf: must(NewBasicCDF(item.Scenarios, item.Preference))}
	for _, scenario := range o.cdf.Scenarios {
		mean, stdDev, _ := item.Demand.Window(0, scenario.LeadTime)
		o.means, o.variance = append(o.means, mean), append(o.variance, stdDev*stdDev)
	}
	return o
}

func (o oracle) tail(i int, s float64) (rate, shortfall float64) {
	mean, variance := o.means[i], o.variance[i]
	switch {
	case o.Distribution == NegativeBinomial && mean > 0:
		rate, shortfall = 1, mean-s
		for k := 0.0; k <= s; k++ {
			p := countProbability(mean, variance/(1+1e-9), k)
			rate, shortfall = rate-p, shortfall+p*(s-k)
		}
		return rate, shortfall
	case variance == 0 || o.Distribution != Normal && mean == 0:
		if mean > s+1e-10 {
			return 1, mean - s
		}
		return 0, 0
	case o.Distribution == Gamma:
		g := distuv.Gamma{Alpha: mean * mean / variance, Beta: mean / variance}
		return g.Survival(s), mean*distuv.Gamma{Alpha: g.Alpha + 1, Beta: g.Beta}.Survival(s) - s*g.Survival(s)
	}
	n := distuv.Normal{Mu: mean, Sigma: math.Sqrt(variance)}
	return n.Survival(s), variance*n.Prob(s) + (mean-s)*n.Survival(s)
}

func (o oracle) meetsBasicCDF(s float64) bool {
	for _, step := range o.cdf.Steps {
		covered := 0.0
		for i, scenario := range o.cdf.Scenarios {
			if rate, _ := o.tail(i, s); rate <= step.Tolerance*o.ShortageRate+1e-10 {
				covered += scenario.Probability
			}
		}
		if covered < step.Cumulative-1e-9 {
			return false
		}
	}
	return true
}

func (o oracle) averageRate(s float64) (average float64) {
	for i, scenario := range o.cdf.Scenarios {
		rate, _ := o.tail(i, s)
		average += scenario.Probability * rate
	}
	return average
}

func (o oracle) cost(i int, s float64) float64 {
	_, shortfall := o.tail(i, s)
	return o.Costs.Holding*o.Costs.OrderQuantity/o.Costs.AnnualDemand*(s-o.means[i]) + o.Costs.Backorder*shortfall
}

// least bisects for the least s at which scenario i's rate is within the given one.
func (o oracle) least(i int, rate float64) float64 {
	low, high := 0.0, 100*math.Sqrt(o.variance[i])+2*o.means[i]+20+20*o.variance[i]/(o.means[i]+1e-3)
	if o.Distribution == NegativeBinomial {
		left := 1.0
		for k := 0.0; o.means[i] > 0; k++ {
			if left -= countProbability(o.means[i], o.variance[i]/(1+1e-9), k); left <= rate+1e-12 {
				return k
			}
		}
		return 0
	}
	for range 70 {
		if r, _ := o.tail(i, (low+high)/2); r > rate {
			low = (low + high) / 2
		} else {
			high = (low + high) / 2
		}
	}
	return high
}

// rank returns k·ε₀ as a function, and s_max.
func (o oracle) rank() (func(float64) float64, float64) {
	n := len(o.means)
	maxPoint := o.least(n-1, 0.0001)
	least, divisor := make([]float64, n), make([]float64, n)
	for i := range n {
		least[i] = o.cost(i, min(o.least(i, o.Costs.BreakEvenRate()), maxPoint))
		divisor[i] = max(o.cost(i, 0), o.cost(i, maxPoint)) - least[i]
	}
	return func(s float64) (rank float64) {
		var ranked []Step // ε and P
		for i, scenario := range o.cdf.Scenarios {
			ranked = append(ranked, Step{0, scenario.Probability})
			if divisor[i] > 1e-9 {
				ranked[i].Tolerance = (o.cost(i, s) - least[i]) / divisor[i]
			}
		}
		slices.SortFunc(ranked, func(a, b Step) int { return cmp.Compare(a.Tolerance, b.Tolerance) })
		for _, step := range o.cdf.Steps {
			covered := 0.0
			for _, r := range ranked {
				rank = max(rank, r.Tolerance/step.Tolerance)
				if covered += r.Cumulative; covered >= step.Cumulative-1e-9 {
					break
				}
			}
		}
		return rank
	}, maxPoint
}

func TestShortagePointsMeetTheirDefinitionsAndNothingSmallerDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		item := drawItem(t, allDistributions...)
		got, o := must(must(New(item)).Shortage(0)), newOracle(item)
		above := func(s float64) float64 { return s*(1+1e-8) + 1e-10 }
		below := func(s float64) float64 { return s*(1-1e-5) - 1e-6 }
		if !o.meetsBasicCDF(above(got.Robust)) || below(got.Robust) > 0 && o.meetsBasicCDF(below(got.Robust)) {
			t.Errorf("robust point %v is not the least that meets the basic CDF", got.Robust)
		}
		if s := got.AverageRisk; o.averageRate(above(s)) > item.ShortageRate+1e-9 || below(s) > 0 && o.averageRate(below(s)) < item.ShortageRate-1e-9 {
			t.Errorf("average risk point %v is not the least that meets the target", s)
		}
	})
}

func TestNoGridPointHasALowerRankOrCost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		item := drawItem(t, allDistributions...)
		got, o := must(must(New(item)).Cost(0)), newOracle(item)
		rank, maxPoint := o.rank()
		if item.Costs.BreakEvenRate() == 1 || maxPoint < 1e-3 {
			return
		}
		if want := rank(got.Robust); math.Abs(got.Rank*DefaultRankStep-want) > 1e-5*want+1e-7 {
			t.Fatalf("rank at %v is %v, want %v", got.Robust, got.Rank*DefaultRankStep, want)
		}
		for i := 0.0; i <= 300; i++ {
			s, cost := maxPoint*i/300, 0.0
			if item.Distribution == NegativeBinomial {
				s = min(i, maxPoint)
			}
			if k := rank(s); k < got.Rank*DefaultRankStep*(1-1e-5)-1e-7 {
				t.Fatalf("rank %v at %v beats %+v", k, s, got)
			}
			for j, scenario := range o.cdf.Scenarios {
				cost += scenario.Probability * o.cost(j, s)
			}
			if cost < got.LeastCost-1e-6*(1+math.Abs(cost)) {
				t.Fatalf("cost %v at %v beats %+v", cost, s, got)
			}
			if s == maxPoint {
				break
			}
		}
	})
}

func allPoints(item Item) (points [10]float64) {
	s := must(New(item))
	for method := range points {
		points[method] = must(s.Point(Method(method), 0))
	}
	return points
}

func TestScalingDemandScalesThePoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		item := drawItem(t, Normal, Gamma)
		before, factor := allPoints(item), rapid.SampledFrom([]float64{1. / 1024, 4, 1 << 20}).Draw(t, "factor")
		for i := range item.Demand.Mean {
			item.Demand.Mean[i] *= factor
			item.Demand.StdDev[i] *= factor
		}
		for method, point := range allPoints(item) {
			if math.Abs(point/factor-before[method]) > 1e-7*(1+before[method]) {
				t.Errorf("%v: %v became %v", Method(method), before[method], point/factor)
			}
		}
	})
}

func TestScenarioOrderDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		item := drawItem(t, allDistributions...)
		before := allPoints(item)
		item.Scenarios = rapid.Permutation(item.Scenarios).Draw(t, "order")
		if after := allPoints(item); after != before {
			t.Errorf("%v became %v", before, after)
		}
	})
}

func TestTolerancesAverageOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cdf, sum := newOracle(drawItem(t, Normal)).cdf, 0.0
		for i, scenario := range cdf.Scenarios {
			sum += scenario.Probability * cdf.Tolerances[i]
		}
		if math.Abs(sum-1) > 1e-12 {
			t.Errorf("Σ P·η = %v", sum)
		}
	})
}

func TestExtremeInputsGiveFiniteResults(t *testing.T) {
	extreme := rapid.SampledFrom([]float64{0, 1e-300, 1e-12, 1e-3, 1, 1e6, 1e15})
	rapid.Check(t, func(t *rapid.T) {
		item := drawItem(t, allDistributions...)
		for i := range item.Demand.Mean {
			item.Demand.Mean[i], item.Demand.StdDev[i] = extreme.Draw(t, "mean"), extreme.Draw(t, "sd")
		}
		item.Costs.Backorder = extreme.Draw(t, "backorder")
		s := must(New(item))
		cost, risk := must(s.Cost(0)), must(s.Risk(0, must(s.Point(ShortageRobust, 0))))
		points := allPoints(item)
		for i, value := range append(points[:], cost.Rank, risk.ShortageRate, math.Abs(cost.CostAtRobust), math.Abs(cost.LeastCost)) {
			if !(value >= 0) || math.IsInf(value, 0) {
				t.Errorf("result %d is %v", i, value)
			}
		}
	})
}

func TestBadArgumentsReturnErrors(t *testing.T) {
	valid := referenceCases()[0]
	for name, spoil := range map[string]func(*Item){
		"no periods":        func(i *Item) { i.Demand.Mean, i.Demand.StdDev = nil, nil },
		"uneven schedule":   func(i *Item) { i.Demand.StdDev = i.Demand.StdDev[1:] },
		"NaN mean":          func(i *Item) { i.Demand.Mean = append([]float64{math.NaN()}, i.Demand.Mean[1:]...) },
		"no year":           func(i *Item) { i.Demand.PeriodsPerYear = 0 },
		"low exponent":      func(i *Item) { i.Demand.SpreadExponent = 0.2 },
		"no scenarios":      func(i *Item) { i.Scenarios = nil },
		"endless lead time": func(i *Item) { i.Scenarios[0].LeadTime = math.Inf(1) },
		"probabilities":     func(i *Item) { i.Scenarios[0].Probability = 0.5 },
		"zeta":              func(i *Item) { i.Preference.Zeta = 1.1 },
		"zero tolerance":    func(i *Item) { i.Preference.Nu = -99 },
		"certain service":   func(i *Item) { i.ShortageRate = 0 },
		"distribution":      func(i *Item) { i.Distribution = 7 },
		"free holding":      func(i *Item) { i.Costs.Holding = 0 },
	} {
		item := valid.item()
		spoil(&item)
		if _, err := New(item); err == nil {
			t.Errorf("%s: no error", name)
		}
	}

	item := valid.item()
	item.Costs = nil
	s := must(New(item))
	if _, err := s.Cost(0); !errors.Is(err, ErrNoCosts) {
		t.Errorf("Cost without costs: %v", err)
	}
	failed := func(_ float64, err error) bool { return err != nil }
	if !failed(s.Point(ShortageRobust, -1)) || !failed(s.Point(99, 0)) || !failed(s.ShortageRate(0, 1, 5)) ||
		!failed(s.ShortageRate(0, math.NaN(), 0)) || !failed(new(Solver).Point(ShortageRobust, 0)) || !failed(EconomicOrderQuantity(1, 0, 1)) {
		t.Error("a bad argument went through")
	}
}
