package points

import (
	"fmt"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// An assessor says what service a point gives.
type assessor interface {
	Risk(start, point float64) (solver.Risk, error)
	FillRate(start, point, lot float64) (float64, error)
}

// assessToday works out the service of today's rounded point and of the planner's current one.
func (p *Points) assessToday(memory *Solver, item *Case, start float64) (err error) {
	today := &p.Today
	var model assessor = &memory.own
	// The solver takes demand as even over a period, so it is asked about points without what falls on certain days.
	inModel := func(point float64) float64 { return max(point-p.EventShift-p.Booked, 0) }
	if item.Allowance != nil {
		if model, err = p.splitAllowance(memory, start); err != nil {
			return err
		}
	}
	if item.CurrentPoint.Known {
		risk, err := model.Risk(start, inModel(item.CurrentPoint.Value))
		if err != nil {
			return err
		}
		today.CurrentPointRate = inventory.Known(risk.ShortageRate)
	}
	if today.Rounded, err = model.Risk(start, inModel(p.Rounded[0])); err != nil {
		return err
	}
	today.Rounded.SafetyStock = today.SafetyStockWith(inModel(p.Rounded[0]) - today.Recommended)
	if item.Discontinued || item.Demand.Annual == 0 {
		return nil
	}
	rate, err := model.FillRate(start, inModel(p.Rounded[0]), item.Target.CycleQuantity)
	p.FillRate = inventory.Known(rate)
	return err
}

// splitAllowance says where today's allowance comes from, and returns the assessor that counts it.
func (p *Points) splitAllowance(memory *Solver, start float64) (assessor, error) {
	wanted, err := memory.allowed.tuned(start)
	if err != nil {
		return nil, err
	}
	untuned, err := memory.allowed.untuned(start)
	if err != nil {
		return nil, err
	}
	own, point := p.Today.Recommended, max(p.Recommended[0]-p.EventShift-p.Booked, 0)
	p.Allowance = inventory.Known(point - own)
	p.AllowanceParts = inventory.AllowanceParts{Undershoot: untuned - own, Tuning: point - untuned}
	unseen := p.AllowanceParts.Tuning
	if heldBack := wanted - point; heldBack > 1e-6 {
		kept := min(untuned, point)
		p.AllowanceParts = inventory.AllowanceParts{Undershoot: kept - own, Tuning: point - kept, HeldBack: heldBack}
		// The target takes the whole of the wanted safety stock. A point with half of it gives
		// the service that half of the untuned safety stock gives in the model.
		expected := p.Today.Expected()
		unseen = (wanted - untuned) * max(point-expected, 0) / max(wanted-expected, heldBack)
	}
	return allowedAssessor{&memory.allowed, unseen}, nil
}

func solveToday(s *solver.Solver, item *Case, start float64) (today inventory.Today, err error) {
	if today.PeriodPlan, err = solvePeriod(s, item, start); err != nil {
		return today, err
	}
	today.Rates = make([][inventory.Methods]float64, len(item.Supply.CDF.Scenarios))
	for method := range solver.Method(inventory.Methods) {
		if method.UsesCosts() && item.Target.Model.Costs == nil {
			break
		}
		point := today.Point(method)
		if today.Risks[method], err = s.Risk(start, point); err != nil {
			return today, err
		}
		for scenario := range today.Rates {
			if today.Rates[scenario][method], err = s.ShortageRate(start, point, scenario); err != nil {
				return today, err
			}
		}
	}
	return today, nil
}

// warnIfCollapsed catches a skewed distribution that is so wide that nearly all its weight lies near 0.
func (p *Points) warnIfCollapsed(run *work.Run, item *Case) {
	const enoughToMatter, usualRate = 5, 0.1
	if item.Demand.Distribution == solver.Normal || item.Settings.ShortageRate > usualRate || item.Target.FillRate.Known {
		return
	}
	point := p.Today.Shortage.Robust + p.Allowance.Value
	expected := p.Today.Expected()
	if expected >= enoughToMatter && point < expected/2 {
		run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "point-misses-lumps", Place: item.Place,
			Cause: fmt.Sprintf("Demand is so lumpy that the reorder point, %.3g, is far below the %.3g units "+
				"expected over the lead time: it does not cover the rare large orders.", point, expected),
			Fix: "Take one-off orders out of the demand, or raise the item's service level.",
		})
	}
}
