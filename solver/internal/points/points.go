// Package points works out each item's reorder points: every method's own, and the recommended one with its allowance.
package points

import (
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Case is what this stage is given of one item.
type Case struct {
	*catalog.Item
	Supply *supply.Supply
	Demand *demand.Demand
	Target *target.Target
	// Allowance is nil for an item that has none.
	Allowance *Allowance
}

// Points are one item's reorder points.
type Points struct {
	// Recommended holds the point of each period from the current one on.
	// Rounded is the same rounded up, and no more than can be sold by a Sell until date.
	Recommended, Rounded []float64
	// ByDay holds the point of each day, not rounded, for an item whose point follows what others will order from it.
	ByDay []float64
	// Ended says that the item is not ordered any more.
	Ended bool
	Parts inventory.PointParts
	Today inventory.Today
	// EventShift is the part of today's point that comes from the days on which events fall.
	EventShift float64
	// Booked is the part that comes from dated demand, beyond the forecast that it uses up.
	Booked float64
	// FillRate is what today's rounded point is expected to give.
	FillRate inventory.Number
	// Allowance is today's in units, unknown for an item that has none.
	Allowance      inventory.Number
	AllowanceParts inventory.AllowanceParts
	// Periods and Sensitivity are nil unless the item's Detail asks for them.
	Periods     []inventory.PeriodPlan
	Sensitivity []inventory.Sensitivity
	Curves      Curves
}

// Solve works out each item's points, and what other settings would give. Details is indexed by ID.
func Solve(run *work.Run, clk *clock.Clock, items []*Case, details []Detail) []*Points {
	return work.Each(run, 0.4, items, func(memory *Solver, item *Case) (*Points, error) {
		p, detail, start := new(Points), details[item.ID()], item.Demand.Start(0)
		if err := p.solveHorizon(memory, clk, item, detail); err != nil {
			return nil, err
		}
		err := memory.reset(item, item.Target.Model.Scenarios)
		if err != nil {
			return nil, err
		}
		if p.Today, err = solveToday(&memory.own, item, start); err != nil {
			return nil, err
		}
		if err := p.assessToday(memory, item, start); err != nil {
			return nil, err
		}
		p.warnIfCollapsed(run, item)
		p.Parts = p.partsOf(item, memory.curve.Reset(item.Demand))
		if err := p.keepToDecision(memory, item, start); err != nil {
			return nil, err
		}
		p.keepToEnding(clk, item, &memory.curve)
		if p.Curves, err = p.solveCurves(memory, item, start); err != nil {
			return nil, err
		}
		if detail.Sensitivity {
			p.Sensitivity, err = solveSensitivity(&memory.own, item, start)
		}
		return p, err
	})
}

// solveHorizon fills in the recommended point of each period, and its detail if that is kept.
func (p *Points) solveHorizon(memory *Solver, clk *clock.Clock, item *Case, detail Detail) (err error) {
	horizon := item.Demand.Horizon
	p.Recommended, p.Rounded = make([]float64, horizon), make([]float64, horizon)
	if detail.Periods {
		p.Periods = make([]inventory.PeriodPlan, horizon)
	}
	windows := item.Target.Model.Scenarios
	if err := memory.reset(item, windows); err != nil {
		return err
	}
	curve := memory.curve.Reset(item.Demand)
	for period := range horizon {
		if item.Supply.Calendar != nil { // order days and closures give each period windows of its own
			if own := item.Supply.WindowsOn(clk.FirstDay(period)); !slices.Equal(own, windows) {
				windows = own
				if err := memory.reset(item, windows); err != nil {
					return err
				}
			}
		}
		start, point := item.Demand.Start(period), 0.0
		if detail.Periods {
			if p.Periods[period], err = solvePeriod(&memory.own, item, start); err != nil {
				return err
			}
			// On a closed day, the windows may begin in the next period.
			p.Periods[period].Mean, p.Periods[period].StdDev = item.Demand.Schedule.At(item.Demand.Current + period)
			point = p.Periods[period].Recommended
		}
		if !detail.Periods || item.Allowance != nil {
			if point, err = memory.recommend(item, start); err != nil {
				return err
			}
		}
		if !item.Discontinued {
			shift := max(curve.Shift(start, windows), -point)
			if point += shift; period == 0 {
				p.EventShift = shift
			}
			booked := max(curve.Booked(item.Supply, clk.FirstDay(period)), -point)
			if point += booked; period == 0 {
				p.Booked = booked
			}
		}
		p.Recommended[period], p.Rounded[period] = point, item.Settings.RoundUp(point)
	}
	return nil
}

// solvePeriod returns every method's point for an order placed at time start.
func solvePeriod(s *solver.Solver, item *Case, start float64) (period inventory.PeriodPlan, err error) {
	period.Mean, period.StdDev = item.Demand.Schedule.At(int(start))
	if period.Shortage, err = s.Shortage(start); err != nil {
		return period, err
	}
	if item.Target.Model.Costs != nil {
		if period.Cost, err = s.Cost(start); err != nil {
			return period, err
		}
	}
	longest := len(item.Supply.CDF.Scenarios) - 1
	for method := range period.IfLatest {
		if period.IfLatest[method], err = s.ShortageRate(start, period.Point(solver.Method(method)), longest); err != nil {
			return period, err
		}
	}
	period.Recommended = period.Point(item.Target.Method)
	period.Risk, err = s.Risk(start, period.Recommended)
	return period, err
}
