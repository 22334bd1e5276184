package summary

import (
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/inventory"
)

type totals struct{ inventory.Totals }

// sumTotals adds up the planned items, today's orders and the actions.
func sumTotals(planned []*Case, result *inventory.Result) inventory.Totals {
	var t totals
	items := result.Leading
	t.OrderValue, t.UncostedOrders = sumOrders(result.Orders)
	t.Checked = sumChecks(result.Orders)
	for _, p := range result.Orders {
		if order := p.Order; order.ForContainer > 0 {
			t.FillerValue += order.Value.Value * order.ForContainer / order.Quantity
		}
	}
	for _, p := range items {
		if p.UnitCost.Known {
			t.Costed++
		}
		if p.OnHand.Known {
			t.WithStock++
		}
	}
	t.ByServiceLevel = t.curve(planned, points.ServiceLevels[:], func(p *Case) (float64, []float64) {
		return p.Target.FillRate.Or(1 - p.Settings.ShortageRate), p.Points.Curves.ByServiceLevel[:]
	})
	t.ByZeta = t.curve(planned, points.Zetas[:], func(p *Case) (float64, []float64) {
		return p.Settings.Preference.Zeta, p.Points.Curves.ByZeta[:]
	})
	t.addMethods(items)
	t.addStock(items, result.Actions)
	t.addFillRate(items)
	return t.Totals
}

func (t *totals) addStock(items []*inventory.ItemPlan, actions []inventory.Action) {
	isOut := func(p *inventory.ItemPlan) bool { return p.OnHand.Known && p.Stock.Free(p.Item) <= 0 }
	for _, p := range items {
		t.StockValue += (max(p.Stock.OnHand, 0) + p.Links.InTransit - p.Links.MovedIn) * p.UnitCost.Value
		if p.Sourcing == inventory.Bought {
			t.OnOrderValue += max(p.Stock.OnOrder+p.Stock.DueLater-p.Links.InTransit, 0) * p.UnitCost.Value
		}
		// A warehouse or a part with no customers of its own is out of stock only if something waits for it.
		if isOut(p) && !p.Discontinued && (p.Links.DrawnShare < 1-1e-9 || p.Links.DrawnToday > 0) && (p.Points[0] > max(p.Parts.Booked+p.Parts.Rounding, 0) || p.Stock.Free(p.Item) < 0) {
			t.OutOfStock++
		}
	}
	runningOut := map[*inventory.ItemPlan]bool{}
	for _, action := range actions {
		switch {
		case action.Kind == inventory.Excess || action.Kind == inventory.DeadStock:
			t.ExcessValue += action.Value.Value
		case action.Short > 0 && !isOut(action.Plan):
			runningOut[action.Plan] = true
		}
	}
	t.RunningOut = len(runningOut)
}

func (t *totals) addFillRate(items []*inventory.ItemPlan) {
	var served, demand float64
	for _, p := range items {
		if p.FillRate.Known {
			sold := t.worth(p.UnitCost) * p.AnnualDemand * (1 - p.Links.DrawnShare)
			served, demand = served+sold*p.FillRate.Value, demand+sold
		}
	}
	if demand > 0 {
		t.FillRate = inventory.Known(served / demand)
	}
}

func (t *totals) addMethods(items []*inventory.ItemPlan) {
	for _, p := range items {
		if p.AnnualDemand == 0 || p.Discontinued {
			continue
		}
		t.TargetRate += p.Settings.ShortageRate
		recommended := p.Today.Risks[p.Method]
		recommended.SafetyStock = p.Today.SafetyStockWith(p.Allowance.Value)
		addRisk(&t.Recommended, recommended, t.worth(p.UnitCost))
		for method := range t.Methods {
			if method < inventory.ShortageMethods || p.NoCosts == "" {
				addRisk(&t.Methods[method], p.Today.Risks[method], t.worth(p.UnitCost))
			}
		}
	}
	t.TargetRate /= float64(max(t.Recommended.Items, 1))
}

// worth is what a unit of an item counts for in a total of safety stock.
func (t *totals) worth(unitCost inventory.Number) float64 {
	if t.Costed == 0 {
		return 1
	}
	return unitCost.Value
}

// addRisk takes in one more item. The rates are running averages.
func addRisk(m *inventory.MethodTotal, risk solver.Risk, worth float64) {
	m.Items++
	m.SafetyStock += worth * risk.SafetyStock
	m.ShortageRate += (risk.ShortageRate - m.ShortageRate) / float64(m.Items)
	m.IfLatest += (risk.IfLatest - m.IfLatest) / float64(m.Items)
}

// curve sums the items' safety stock at each of the settings. The function of
// gives an item's own setting, and its stock at each.
func (t *totals) curve(items []*Case, settings []float64, of func(*Case) (float64, []float64)) inventory.Curve {
	curve := inventory.Curve{Setting: slices.Clone(settings), SafetyStock: make([]float64, len(settings))}
	itemsWith := map[float64]int{}
	for _, p := range items {
		own, stock := of(p)
		itemsWith[own]++
		if itemsWith[own] > itemsWith[curve.Today] {
			curve.Today = own
		}
		for i := range stock {
			curve.SafetyStock[i] += t.worth(p.UnitCost) * stock[i]
		}
	}
	return curve
}

func sumChecks(lines []*inventory.ItemPlan) (total inventory.CheckTotal) {
	for _, p := range lines {
		if p.Order.Check.Why != "" {
			total.Lines++
			total.Value += p.Order.Value.Value
		}
	}
	return total
}
