package backtest

import (
	"math"
	"testing"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/forecast"
)

func TestTextbookScoreByHand(t *testing.T) {
	// Only period 4 has room for the longest window. Before it d = 10 and v = 16/3;
	// L̄ = 1.25 and Var L = 0.0625, so s = 12.5 + 1.645·√12.92 = 18.4, rounded up to 19.
	// Then came 15 in one period and 15 + 14/2 = 22 in one and a half.
	sales := []float64{8, 12, 8, 12, 15, 14}
	setup := Setup{
		Item:    solver.Item{Scenarios: []solver.Scenario{{LeadTime: 1, Probability: 0.5}, {LeadTime: 1.5, Probability: 0.5}}, ShortageRate: 0.05},
		PerYear: 4, Refine: func(*solver.Item, *forecast.Model) {}, Round: math.Ceil,
	}
	var model forecast.Model
	model.Reset(4, 2)
	var tester Tester
	scores, err := tester.Run(&model, sales, 4, setup)
	if err != nil {
		t.Fatal(err)
	}
	got := scores.Methods[Textbook]
	if scores.Periods != 1 || got.Shortages != 0.5 || got.ShortagesIfLatest != 1 || got.LeftOver != 2 || got.Short != 1.5 || math.Abs(got.Loss-1.525) > 1e-12 {
		t.Errorf("%d periods, %+v", scores.Periods, got)
	}
	if tester.Forecasts[0] != 10 {
		t.Errorf("the first held-out period was forecast at %v, not at the average before it", tester.Forecasts[0])
	}
}
