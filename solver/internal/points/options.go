package points

import (
	"math"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/portfolio"
)

// Unstocked is the fill rate with which a range's target says that an item is to have no stock at all.
const Unstocked = 0.001

// Options returns, for each fill rate that a range could ask of an item, its rounded point at time start,
// and the fill rate and the value of the average stock which that point gives.
// An item whose figures cannot be solved gets no stock here. It fails later, in [Solve].
func (s *Solver) Options(item Case, start float64, fillRates []float64) ([]portfolio.Option, []float64) {
	item.Target = item.Target.WithRangeFillRate(fillRates[0])
	err := s.reset(&item, item.Target.Model.Scenarios)
	options, points := make([]portfolio.Option, len(fillRates)), make([]float64, len(fillRates))
	for i, fillRate := range fillRates {
		options[i].Target = fillRate
		if err == nil {
			points[i], err = s.pointFor(&item, start, fillRate)
		}
		switch {
		case err != nil:
		case i > 0 && points[i] == points[i-1]:
			options[i].Outcome = options[i-1].Outcome
		default:
			options[i].Outcome, err = s.outcomeOf(&item, start, points[i])
		}
	}
	return options, points
}

func (s *Solver) pointFor(item *Case, start, fillRate float64) (point float64, err error) {
	err = s.own.SetTarget(1-fillRate, item.Target.Model.Preference)
	if err == nil && item.Allowance != nil {
		err = s.allowed.aimAt(fillRate)
	}
	if err == nil {
		point, err = s.recommend(item, start)
	}
	return item.Settings.RoundUp(point), err
}

func (s *Solver) outcomeOf(item *Case, start, point float64) (outcome portfolio.Outcome, err error) {
	model := assessor(&s.own)
	if item.Allowance != nil {
		model = allowedAssessor{solver: &s.allowed}
	}
	if outcome.Fill, err = model.FillRate(start, point, item.Target.CycleQuantity); err != nil {
		return outcome, err
	}
	stock, err := averageStock(&s.own, item, start, point)
	outcome.Stock = stock * item.UnitCost.Value
	return outcome, err
}

// averageStock returns an item's average stock on hand under a point.
//
// The stock is what a position leaves at the end of the window. That position lies above the point by two
// amounts, each of them uniformly distributed. One is up to a lot. The other is up to the demand between two
// chances to order, since the windows hold that whole wait and on average only half of it has passed.
// Two Gauss points give the average over both.
func averageStock(s *solver.Solver, item *Case, start, point float64) (float64, error) {
	lot := item.Target.Lot.Or(item.Settings.PackSize)
	mean, _ := item.Demand.Schedule.At(int(start))
	wait := mean * float64(item.Supply.ReviewTime)
	centre, offset := point+(lot+wait)/2, math.Hypot(lot, wait)/math.Sqrt(12)
	stock := 0.0
	for _, position := range [...]float64{centre - offset, centre + offset} {
		// E[max(x − D, 0)] is the integral of P(D ≤ y) from 0 to x, and a fill rate is the average of the same.
		average, err := s.FillRate(start, 0, position)
		if err != nil {
			return 0, err
		}
		stock += position * average / 2
	}
	return stock, nil
}
