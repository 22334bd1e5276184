// Package backtest scores reorder points on held-out sales. It takes the forecast that
// the sales before a period gave, works out the points, and then looks at what came.
package backtest

import (
	"math"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/textbook"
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
	solver solver.Solver
	actual []float64
}

// Score adds one held-out period to scores. The item's Demand is what was forecast at
// the start of sales[origin], and its scenarios must be by rising lead time. Round rounds a
// point up as the plan does. A period is passed over if its longest window is not all known.
func (b *Tester) Score(scores *Scores, item solver.Item, sales []float64, origin int, round func(float64) float64) error {
	reach := max(int(math.Ceil(item.Scenarios[len(item.Scenarios)-1].LeadTime-1e-9)), 1)
	if origin < 0 || origin+reach > len(sales) {
		return nil
	}
	plain := textbook.Of(sales[:origin], item.Demand.PeriodsPerYear, item.Scenarios)
	if plain.Periods < 2 || !b.setActual(sales[origin:], item.Scenarios) {
		return nil
	}
	if err := b.solver.Reset(item); err != nil {
		return err
	}
	points, err := b.solver.Shortage(0)
	if err != nil {
		return err
	}
	scores.Periods++
	for method := range Textbook {
		scores.Methods[method].add(round(points.Of(solver.Method(method))), b.actual, item)
	}
	scores.Methods[Textbook].add(round(plain.Point(textbook.Factor(item.ShortageRate))), b.actual, item)
	return nil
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
