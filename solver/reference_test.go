package solver

import (
	"encoding/json"
	"math"
	"os"
	"testing"
)

// referenceCase is one entry of testdata/cases.json, whose values an
// independent implementation computed by brute force from the definitions.
type referenceCase struct {
	Name  string
	Input struct {
		Mean, SD, Lead, Prob                                           []float64
		PerYear                                                        int `json:"per_year"`
		Alpha0, Zeta, Nu, Holding, Ordering, Backorder, Step, Quantity float64
	}
	OrderQuantity float64 `json:"order_quantity"`
	Expected      []struct {
		Period         int
		Shortage, Cost referencePoints
	}
}

type referencePoints struct {
	Robust, Rank      float64
	MaxLead           float64 `json:"max_lead"`
	MeanLead          float64 `json:"mean_lead"`
	ExpectedRate      float64 `json:"expected_rate"`
	ExpectedCost      float64 `json:"expected_cost"`
	MeanOptimum       float64 `json:"mean_optimum"`
	ExpectedCloseness float64 `json:"expected_closeness"`
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g ± %.2g", what, got, want, tolerance)
	}
}

func referenceCases() []referenceCase {
	var cases []referenceCase
	if err := json.Unmarshal(must(os.ReadFile("testdata/cases.json")), &cases); err != nil {
		panic(err)
	}
	return cases
}

func (c referenceCase) item() Item {
	in := c.Input
	item := Item{
		Demand:       Schedule{Mean: in.Mean, StdDev: in.SD, PeriodsPerYear: in.PerYear},
		Preference:   Preference{in.Zeta, in.Nu},
		ShortageRate: in.Alpha0,
	}
	for i, lead := range in.Lead {
		item.Scenarios = append(item.Scenarios, Scenario{lead, in.Prob[i]})
	}
	annual, quantity := must(item.Demand.AnnualDemand(0)), in.Quantity
	if quantity == 0 {
		quantity = must(EconomicOrderQuantity(in.Ordering, in.Holding, annual))
	}
	item.Costs = &Costs{in.Holding, in.Backorder, quantity, annual, in.Step}
	return item
}

func TestReferenceCases(t *testing.T) {
	cases := referenceCases()
	if len(cases) != 151 {
		t.Fatalf("read %d cases, want 151", len(cases))
	}
	var s Solver // one for all, so that state left by Reset would show
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			item := c.item()
			near(t, "Q", item.Costs.OrderQuantity, c.OrderQuantity, 1e-9*c.OrderQuantity)
			if err := s.Reset(item); err != nil {
				t.Fatal(err)
			}
			for _, want := range c.Expected {
				start := float64(want.Period - 1)
				shortage, cost := must(s.Shortage(start)), must(s.Cost(start))
				for i, expected := range []float64{
					want.Shortage.Robust, want.Shortage.MaxLead, want.Shortage.MeanLead, want.Shortage.ExpectedRate,
					want.Cost.Robust, want.Cost.MaxLead, want.Cost.MeanLead, want.Cost.ExpectedCost, want.Cost.MeanOptimum, want.Cost.ExpectedCloseness,
				} {
					method, tolerance := Method(i), 1e-6*(expected+s.regrets.maxPoint)
					near(t, method.String(), shortage.Of(method)+cost.Of(method), expected, tolerance)
					near(t, method.String()+" alone", must(s.Point(method, start)), expected, tolerance)
				}
				near(t, "rank", cost.Rank, want.Cost.Rank, 1e-5*want.Cost.Rank+1e-6)
			}
		})
	}
}

// The next three are from Snyder and Shen, Fundamentals of Supply Chain Theory,
// as the stockpyl library computes them.

func TestTextbookOrderQuantity(t *testing.T) {
	near(t, "Q", must(EconomicOrderQuantity(8, 0.225, 1300)), 304.046780, 1e-6)
}

func oneScenario(mean, stdDev, leadTime float64, costs Costs) CostPoints {
	return must(must(New(Item{
		Demand:       Schedule{Mean: []float64{mean}, StdDev: []float64{stdDev}, PeriodsPerYear: 1},
		Scenarios:    []Scenario{{leadTime, 1}},
		ShortageRate: 0.05,
		Costs:        &costs,
	})).Cost(0))
}

func TestTextbookReorderPoint(t *testing.T) {
	got := oneScenario(1300, 150, 1./12, Costs{Holding: 0.225, Backorder: 7.5, OrderQuantity: 318.590181, AnnualDemand: 1300})
	near(t, "s", got.Robust, 213.970442, 1e-6)
}

func TestTextbookNewsvendor(t *testing.T) {
	got := oneScenario(50, 8, 1, Costs{Holding: 0.18, Backorder: 0.88, OrderQuantity: 50, AnnualDemand: 50})
	near(t, "s", got.Robust, 56.603956, 1e-6)
	near(t, "f", got.CostAtRobust, 1.997605, 1e-6)
}

func TestWindowStartsWithinAPeriod(t *testing.T) {
	// 14 days from 30 November: 100/30 + (14/30.4375 − 1/30)·400.
	months := Schedule{Mean: []float64{100, 400}, StdDev: []float64{0, 0}, PeriodsPerYear: 12}
	mean, _, err := months.Window(29./30, 14/30.4375)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "mean", mean, 173.98, 0.005)
}

func TestSpreadExponent(t *testing.T) {
	flat := Schedule{Mean: []float64{10}, StdDev: []float64{3}, PeriodsPerYear: 12, SpreadExponent: 0.75}
	for length, want := range map[float64]float64{16: 3 * 8, 1: 3, 0.25: 1.5} {
		_, stdDev, _ := flat.Window(0, length)
		near(t, "σ", stdDev, want, 1e-12)
	}
}

func TestVeryRareScenarioIsACliff(t *testing.T) {
	// The figures of docs/method.md, from the independent implementation.
	for _, c := range []struct{ late, zeta, want float64 }{{0.024, 0, 631}, {0.026, 0, 1763}, {0.01, 0.4, 621}} {
		s := must(New(Item{
			Demand:       Schedule{Mean: []float64{100}, StdDev: []float64{30}, PeriodsPerYear: 100},
			Scenarios:    []Scenario{{5, 1 - c.late}, {20, c.late}},
			Preference:   Preference{Zeta: c.zeta},
			ShortageRate: 0.05,
		}))
		near(t, "s*", must(s.Point(ShortageRobust, 0)), c.want, 0.6)
	}
}
