package plan

import (
	"errors"

	"example.com/reorder/solver"
)

var (
	sensitivityZetas    = [...]float64{0, 0.25, 0.5, 0.75, 1}
	whatIfServiceLevels = [...]float64{0.8, 0.85, 0.9, 0.925, 0.95, 0.975, 0.99, 0.995}
)

// sensitivityNus spans the range of ν. It stops short of the low end, where ζ = 0 asks for endless stock.
func sensitivityNus(cdf *solver.BasicCDF) []float64 {
	if cdf.NuMin == 0 {
		return []float64{0}
	}
	return []float64{0.9 * cdf.NuMin, 0.45 * cdf.NuMin, 0, cdf.NuMax / 2, cdf.NuMax}
}

// solveSensitivity fills the grid, ζ by ζ.
func (w *worker) solveSensitivity(p *ItemPlan) error {
	if !p.Fits.Sensitivity && !p.Fits.Periods && !w.AllDetail {
		return nil
	}
	nus := sensitivityNus(p.CDF)
	p.Sensitivity = make([]Sensitivity, 0, len(sensitivityZetas)*len(nus))
	for _, zeta := range sensitivityZetas {
		for _, nu := range nus {
			cell := Sensitivity{Preference: solver.Preference{Zeta: zeta, Nu: nu}}
			if err := w.solver.SetTarget(p.Settings.ShortageRate, cell.Preference); err != nil {
				return err
			}
			var err error
			if cell.Shortage, err = w.solver.Point(solver.ShortageRobust, w.start(p, 0)); err != nil {
				return err
			}
			if cell.Cost.Known = p.model.Costs != nil; cell.Cost.Known {
				if cell.Cost.Value, err = w.solver.Point(solver.CostRobust, w.start(p, 0)); err != nil {
					return err
				}
			}
			p.Sensitivity = append(p.Sensitivity, cell)
		}
	}
	return nil
}

// whatIf is today's safety stock by the item's own method with one setting changed.
type whatIf struct {
	byServiceLevel [len(whatIfServiceLevels)]float64
	byZeta         [len(sensitivityZetas)]float64
}

func (w *worker) solveWhatIf(p *ItemPlan) (err error) {
	for i, level := range whatIfServiceLevels {
		if p.whatIf.byServiceLevel[i], err = w.safetyStockWith(p, 1-level, p.Settings.Preference); err != nil {
			return err
		}
	}
	for i, zeta := range sensitivityZetas {
		preference := solver.Preference{Zeta: zeta, Nu: p.Settings.Preference.Nu}
		if p.whatIf.byZeta[i], err = w.safetyStockWith(p, p.Settings.ShortageRate, preference); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) safetyStockWith(p *ItemPlan, shortageRate float64, preference solver.Preference) (float64, error) {
	today := p.Today.Risk.SafetyStock
	if err := w.solver.SetTarget(shortageRate, preference); errors.Is(err, solver.ErrZeroTolerance) {
		return today, nil // the item could not take that setting, and keeps its own
	} else if err != nil {
		return 0, err
	}
	point, err := w.solver.Point(p.Method, w.start(p, 0))
	return today + point - p.Today.Recommended, err
}
