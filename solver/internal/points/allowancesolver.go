package points

import (
	"math"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/replay"
)

// An allowedSolver finds an item's points with its allowance in them.
type allowedSolver struct {
	solver.Solver
	item *Case
	// lot is the item's lot or, with none, the least that can be ordered.
	lot float64
	// extra is 1 for an item in whole units with no lot, and else 0. Such an item is ordered up to its point s.
	// That is the same as ordering single units at s − 1, so the solver's point is one too low.
	extra float64
	// unstocked is true if the range's target gave this item no stock at all.
	unstocked bool
}

// reset turns to an item, with the windows that are given.
func (s *allowedSolver) reset(item *Case, windows []solver.Scenario) error {
	s.item, s.lot, s.extra = item, item.Target.Lot.Value, 0
	if !item.Target.Lot.Known {
		if item.Allowance.whole && item.Target.Goal() != replay.LeastCost {
			s.extra = 1
		}
		s.lot = item.Sizes().Raise(s.extra)
	}
	model := item.Target.Model
	model.Scenarios, model.FillQuantity = windows, 0
	if item.Target.FillRate.Known {
		model.FillQuantity = s.lot
	}
	s.unstocked = false
	if err := s.Reset(model); err != nil || item.Target.Goal() != replay.RangeFillRate {
		return err
	}
	return s.aimAt(item.Allowance.RangeFill.Or(item.Target.FillRate.Value))
}

// aimAt changes the fill rate of an item under a range's target.
func (s *allowedSolver) aimAt(fillRate float64) error {
	s.unstocked = fillRate <= Unstocked
	return s.SetTarget(1-fillRate, s.item.Target.Model.Preference)
}

// point returns a method's point for an order placed at time start, with the undershoot and ready to be tuned.
func (s *allowedSolver) point(method solver.Method, start float64) (replay.Point, error) {
	if s.unstocked {
		return replay.Point{}, nil
	}
	undershoot, err := s.undershootFor(s.item.Target.Goal(), start)
	if err != nil {
		return replay.Point{}, err
	}
	point, err := s.Point(method, start)
	if err != nil {
		return replay.Point{}, err
	}
	spread, err := s.Spread(start)
	if spread > 0 || point > 0 {
		point += s.extra
	}
	tunable := replay.NewPoint(point, spread, s.item.Allowance.Textbook.Spread, undershoot)
	// Otherwise a large tuning would buy back the sales that the forecast doubts.
	tunable.Up *= 1 - s.item.Demand.Support.Doubted
	return tunable, err
}

// tuned returns the item's recommended point for an order placed at time start.
func (s *allowedSolver) tuned(start float64) (float64, error) {
	point, err := s.point(s.item.Target.Method, start)
	return point.At(s.item.Allowance.Tuning, s.item.Demand.Distribution == solver.NegativeBinomial), err
}

// untuned returns the same with the undershoot alone. The solver needs a reset before tuned is called again.
func (s *allowedSolver) untuned(start float64) (float64, error) {
	if s.item.Allowance.RangeFill.Known {
		if err := s.aimAt(s.item.Target.FillRate.Value); err != nil {
			return 0, err
		}
	}
	point, err := s.point(s.item.Target.Method, start)
	return point.Base, err
}

// undershootFor gives the solver the undershoot of an order placed at time start.
func (s *allowedSolver) undershootFor(goal replay.Goal, start float64) (solver.Undershoot, error) {
	a := s.item.Allowance
	mean, stdDev := s.item.Demand.Schedule.At(int(start))
	mean = max(mean-s.item.Demand.Certain(int(start)), 0) // an order that is known beforehand takes nobody by surprise
	believed := 1 - s.item.Demand.Support.Doubted         // the largest sales count no more here than in the forecast
	look := replay.Look{
		Mean:     a.look * mean,
		Variance: a.look * stdDev * stdDev,
		Largest:  max(believed*a.largest, a.look*mean+math.Sqrt(a.look)*stdDev),
		Selling:  1 - math.Pow(1-a.selling, a.look),
		Lump:     believed * a.lump,
		Whole:    a.whole,
	}
	var undershoot solver.Undershoot
	switch {
	case goal == replay.FillRate || goal == replay.RangeFillRate:
		// What counts here is the demand since the last look that came before a unit, whatever the lot.
		undershoot = look.Undershoot()
	case goal == replay.LeastCost && !s.item.Target.Lot.Known:
		// Every look is an order cycle, whether anything sold or not.
		undershoot = solver.Undershoot{Mean: look.Mean, Variance: look.Variance}
	default:
		undershoot = look.UndershootWith(s.lot)
	}
	// The undershoot takes the place of the review time's demand, which the windows hold.
	undershoot.Mean -= a.review * mean
	undershoot.Variance -= a.review * stdDev * stdDev
	return undershoot, s.SetUndershoot(undershoot)
}

// An allowedAssessor says what service a point gives once the undershoot is counted.
// The tuning, in units, stands for demand that the model does not see. So it comes off the point.
type allowedAssessor struct {
	solver *allowedSolver
	tuning float64
}

func (a allowedAssessor) inModel(point float64) float64 { return max(point-a.tuning-a.solver.extra, 0) }

// Risk is that of [solver.Solver].
func (a allowedAssessor) Risk(start, point float64) (solver.Risk, error) {
	if _, err := a.solver.undershootFor(replay.ServiceLevel, start); err != nil {
		return solver.Risk{}, err
	}
	return a.solver.Risk(start, a.inModel(point))
}

// FillRate is that of [solver.Solver], with the item's own lot.
func (a allowedAssessor) FillRate(start, point, _ float64) (float64, error) {
	if point == 0 && a.solver.extra > 0 { // nothing is ever in stock
		return 0, nil
	}
	if _, err := a.solver.undershootFor(replay.FillRate, start); err != nil {
		return 0, err
	}
	return a.solver.FillRate(start, a.inModel(point), a.solver.lot)
}
