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

// WhatIf is today's safety stock by the item's own method, with one setting changed.
type WhatIf struct {
	ByServiceLevel [len(ServiceLevels)]float64
	ByZeta         [len(Zetas)]float64
}

func (p *Points) solveWhatIf(s *solver.Solver, item *Case, start float64) (stocks WhatIf, err error) {
	safetyStock := func(shortageRate float64, preference solver.Preference) (float64, error) {
		today := p.Today.SafetyStockWith(p.Allowance.Value)
		if err := s.SetTarget(shortageRate, preference); errors.Is(err, solver.ErrZeroTolerance) {
			return today, nil // the item cannot take that setting, and keeps its own
		} else if err != nil {
			return 0, err
		}
		point, err := s.Point(item.Target.Method, start)
		return today + point - p.Today.Recommended, err
	}
	for i, level := range ServiceLevels {
		if stocks.ByServiceLevel[i], err = safetyStock(1-level, item.Target.Model.Preference); err != nil {
			return stocks, err
		}
	}
	for i, zeta := range Zetas {
		preference := solver.Preference{Zeta: zeta, Nu: item.Target.Model.Preference.Nu}
		if stocks.ByZeta[i], err = safetyStock(item.Target.Model.ShortageRate, preference); err != nil {
			return stocks, err
		}
	}
	return stocks, nil
}
