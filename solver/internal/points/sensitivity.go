package points

import (
	"errors"

	"example.com/reorder/solver"
	"example.com/reorder/solver/inventory"
)

// Zetas and ServiceLevels are the other settings that are tried.
var (
	Zetas         = [...]float64{0, 0.25, 0.5, 0.75, 1}
	ServiceLevels = [...]float64{0.8, 0.85, 0.9, 0.925, 0.95, 0.975, 0.99, 0.995}
)

// sensitivityNus spans the values that ν may take. It stops short of the low end, where ζ = 0 asks for endless stock.
func sensitivityNus(cdf *solver.BasicCDF) []float64 {
	if cdf.NuMin == 0 {
		return []float64{0}
	}
	return []float64{0.9 * cdf.NuMin, 0.45 * cdf.NuMin, 0, cdf.NuMax / 2, cdf.NuMax}
}

// solveSensitivity returns both robust points at time start for each ζ, and within it for each ν.
func solveSensitivity(s *solver.Solver, item *Case, start float64) ([]inventory.Sensitivity, error) {
	nus := sensitivityNus(item.Supply.CDF)
	grid := make([]inventory.Sensitivity, 0, len(Zetas)*len(nus))
	for _, zeta := range Zetas {
		for _, nu := range nus {
			cell := inventory.Sensitivity{Preference: solver.Preference{Zeta: zeta, Nu: nu}}
			err := s.SetTarget(item.Target.Model.ShortageRate, cell.Preference)
			if err != nil {
				return nil, err
			}
			if cell.Shortage, err = s.Point(solver.ShortageRobust, start); err != nil {
				return nil, err
			}
			if item.Target.Model.Costs != nil {
				point, err := s.Point(solver.CostRobust, start)
				if err != nil {
					return nil, err
				}
				cell.Cost = inventory.Known(point)
			}
			grid = append(grid, cell)
		}
	}
	return grid, nil
}

// Curves hold today's safety stock by the item's own method, with one setting changed.
type Curves struct {
	// ByServiceLevel is left empty for an item with an allowance, since the replay would tune that anew for each level.
	ByServiceLevel [len(ServiceLevels)]float64
	ByZeta         [len(Zetas)]float64
}

func (p *Points) solveCurves(memory *Solver, item *Case, start float64) (stocks Curves, err error) {
	today, model := p.Today.SafetyStockWith(p.Allowance.Value), &item.Target.Model
	safetyStock := func(shortageRate float64, preference solver.Preference) (float64, error) {
		err := memory.own.SetTarget(shortageRate, preference)
		if err == nil && item.Allowance != nil {
			aim, changed := *item.Target, *item
			aim.Model.Preference, changed.Target = preference, &aim
			err = memory.reset(&changed, model.Scenarios)
		}
		if errors.Is(err, solver.ErrZeroTolerance) {
			return today, nil // the item cannot take that setting, and keeps its own
		} else if err != nil {
			return 0, err
		}
		point, err := memory.recommend(item, start)
		return today + point - p.Today.Recommended - p.Allowance.Value, err
	}
	for i := 0; i < len(ServiceLevels) && item.Allowance == nil && err == nil; i++ {
		stocks.ByServiceLevel[i], err = safetyStock(1-ServiceLevels[i], model.Preference)
	}
	for i := 0; i < len(Zetas) && err == nil; i++ {
		if stocks.ByZeta[i] = today; len(model.Scenarios) > 1 && Zetas[i] != model.Preference.Zeta {
			stocks.ByZeta[i], err = safetyStock(model.ShortageRate, solver.Preference{Zeta: Zetas[i], Nu: model.Preference.Nu})
		}
	}
	return stocks, err
}
