// Package backtest scores reorder points on held-out sales: at each held-out
// period it plans from the sales before it alone, and then looks at what came.
package backtest

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/forecast"
)

// Textbook is the index in [Scores] of the usual spreadsheet formula. The four
// shortage methods come before it, each at its [solver.Method].
const Textbook = int(solver.ShortageAverageRisk) + 1

// Score sums one method's outcomes over the periods tested.
type Score struct {
	Shortages, ShortagesIfLatest float64
	LeftOver, Short, Loss        float64
}

// Scores holds the methods' sums over the same Periods.
type Scores struct {
	Periods int
	Methods [Textbook + 1]Score
}

// A Tester holds working memory, and serves one goroutine.
type Tester struct {
	// Forecasts holds, after Run, what was expected of each held-out period just before it.
	Forecasts []float64

	solver   solver.Solver
	schedule solver.Schedule
	actual   []float64
	lastYear []float64
}

// Setup is how an item is planned. Its Item's Demand is not used.
type Setup struct {
	solver.Item
	PerYear int
	// Refine settles what the plan takes from the model, such as the distribution.
	Refine func(*solver.Item, *forecast.Model)
	// Round rounds a point up as the plan does.
	Round func(float64) float64
}

// Run feeds sales to a fresh model and scores each period from index first on.
// The setup's scenarios must be by rising lead time.
func (b *Tester) Run(model *forecast.Model, sales []float64, first int, setup Setup) (Scores, error) {
	var scores Scores
	b.Forecasts = b.Forecasts[:0]
	reach := max(int(math.Ceil(setup.Scenarios[len(setup.Scenarios)-1].LeadTime-1e-9)), 1)
	for t, sold := range sales {
		if t >= first {
			model.Forecast(reach, &b.schedule)
			b.Forecasts = append(b.Forecasts, b.schedule.Mean[0])
			if t+reach <= len(sales) && b.setActual(sales[t:], setup.Scenarios) && b.setLastYear(sales[:t], setup.PerYear) {
				if err := b.score(&scores, model, setup); err != nil {
					return Scores{}, err
				}
			}
		}
		model.Observe(sold)
	}
	return scores, nil
}

// setActual sums what really sold in each scenario's window, and reports whether all of it is known.
func (b *Tester) setActual(sales []float64, scenarios []solver.Scenario) bool {
	b.actual = b.actual[:0]
	total, t := 0.0, 0
	for _, scenario := range scenarios {
		for ; float64(t+1) <= scenario.LeadTime+1e-9; t++ {
			total += sales[t]
		}
		window := total
		if part := scenario.LeadTime - float64(t); part > 1e-9 {
			window += part * sales[t]
		}
		b.actual = append(b.actual, window)
	}
	return !math.IsNaN(b.actual[len(b.actual)-1])
}

// setLastYear reports whether the last year has the two periods that a variance needs.
func (b *Tester) setLastYear(sales []float64, perYear int) bool {
	b.lastYear = b.lastYear[:0]
	for _, sold := range sales[max(len(sales)-perYear, 0):] {
		if !math.IsNaN(sold) {
			b.lastYear = append(b.lastYear, sold)
		}
	}
	return len(b.lastYear) >= 2
}

func (b *Tester) score(scores *Scores, model *forecast.Model, setup Setup) error {
	item := setup.Item
	item.Demand, item.Costs = b.schedule, nil
	setup.Refine(&item, model)
	if err := b.solver.Reset(item); err != nil {
		return err
	}
	points, err := b.solver.Shortage(0)
	if err != nil {
		return err
	}
	scores.Periods++
	for method := range scores.Methods {
		point := points.Of(solver.Method(method))
		if method == Textbook {
			point = textbookPoint(b.lastYear, item)
		}
		scores.Methods[method].add(setup.Round(point), b.actual, item)
	}
	return nil
}

// textbookPoint is d·L̄ + z(α₀)·√(L̄·v + d²·Var L).
func textbookPoint(lastYear []float64, item solver.Item) float64 {
	d, v := stat.MeanVariance(lastYear, nil)
	var lead, leadSquared float64
	for _, scenario := range item.Scenarios {
		lead += scenario.Probability * scenario.LeadTime
		leadSquared += scenario.Probability * scenario.LeadTime * scenario.LeadTime
	}
	variance := max(lead*v+d*d*(leadSquared-lead*lead), 0)
	return max(d*lead-mathext.NormalQuantile(item.ShortageRate)*math.Sqrt(variance), 0)
}

func (s *Score) add(point float64, actual []float64, item solver.Item) {
	for i, scenario := range item.Scenarios {
		leftOver, short := max(point-actual[i], 0), max(actual[i]-point, 0)
		if short > 1e-9*point {
			s.Shortages += scenario.Probability
			if i == len(actual)-1 {
				s.ShortagesIfLatest++
			}
		}
		s.LeftOver += scenario.Probability * leftOver
		s.Short += scenario.Probability * short
		s.Loss += scenario.Probability * (item.ShortageRate*leftOver + (1-item.ShortageRate)*short)
	}
}
