package points

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/replay"
)

// A Solver finds single points. It holds working memory and serves one goroutine. The zero value is ready for use.
type Solver struct {
	// own finds the methods' own points, and allowed those with the allowance in them.
	own     solver.Solver
	allowed allowedSolver
	curve   demand.Curve
	// windows are those of the last reset.
	windows []solver.Scenario
}

// reset turns both solvers to an item, with the windows that are given.
func (s *Solver) reset(item *Case, windows []solver.Scenario) error {
	model := item.Target.Model
	model.Scenarios, s.windows = windows, windows
	if err := s.own.Reset(model); err != nil || item.Allowance == nil {
		return err
	}
	return s.allowed.reset(item, windows)
}

// recommend returns the point for an order placed at time start, with the allowance in it.
func (s *Solver) recommend(item *Case, start float64) (float64, error) {
	if item.Allowance == nil {
		return s.own.Point(item.Target.Method, start)
	}
	wanted, err := s.allowed.tuned(start)
	if err != nil || !item.Settings.MaxSafetyCover.Known {
		return wanted, err
	}
	limit, err := s.limit(item, start, wanted)
	return min(wanted, limit.Ceiling), err
}

// Tunable returns two points for an order placed at time start, before any tuning. The neutral one aims
// at the target and no higher, and is what the replay tunes. The other is by the item's own method,
// and keeps to Max safety cover.
func (s *Solver) Tunable(item *Case, start float64) (neutral, recommended replay.Point, err error) {
	t := item.Target
	if err := s.reset(item, t.Model.Scenarios); err != nil {
		return neutral, recommended, err
	}
	if item.Allowance == nil {
		recommended.Base, err = s.own.Point(t.Method, start)
		recommended.Up, _ = s.own.Spread(start) // it fails only if Point does
		recommended.Down = recommended.Up
		return recommended, recommended, err
	}
	neutral, err = s.allowed.point(t.NeutralMethod(), start)
	if recommended = neutral; err == nil && t.Method != t.NeutralMethod() {
		recommended, err = s.allowed.point(t.Method, start)
	}
	if err != nil || !item.Settings.MaxSafetyCover.Known {
		return neutral, recommended, err
	}
	limit, err := s.limit(item, start, recommended.Base)
	recommended.Limit = &limit
	return neutral, recommended, err
}
