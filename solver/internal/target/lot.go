package target

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// setLot takes the typed order quantity, or else the Order cover, or else the economic order quantity.
func (t *Target) setLot(clk *clock.Clock, item *Case, curve *demand.Curve) error {
	settings, lot := &item.Settings, item.Settings.OrderQuantity
	if settings.OrderingCost.Known && t.HoldingCost.Value > 0 {
		ordering, holding := settings.OrderingCost.Value, t.HoldingCost.Value
		economic, err := solver.EconomicOrderQuantity(ordering, holding, item.Demand.Annual)
		if err != nil {
			return err
		}
		lot = inventory.Known(lot.Or(economic))

		// Q_t is Eq. 1 with R replaced by four times the next quarter's demand.
		quarter, _, err := item.Demand.Schedule.Window(curve.From(), float64(clk.PerYear())/4)
		if err != nil {
			return err
		}
		seasonal, err := solver.EconomicOrderQuantity(ordering, holding, 4*quarter)
		if err != nil {
			return err
		}
		t.SeasonalLot = inventory.Known(seasonal)
	}
	rule := t.Rule(clk, item, curve)
	if rule.OrderCover > 0 {
		lot = inventory.Known(rule.LotNow())
	}
	// Free ordering gives Q = 0, which only a minimum order or a pack turns into a lot.
	if raised := rule.Raise(lot.Value); lot.Known && raised > 0 {
		if t.PlainLot = raised; rule.WeighsCosts() && rule.OrderCover == 0 && !settings.OrderQuantity.Known {
			raised = t.cheapestLot(&rule)
		}
		t.Lot, t.CycleQuantity = inventory.Known(raised), raised
		return nil
	}
	wait := clk.InPeriods(item.Supply.BetweenOrders())
	arrives := item.Supply.Span(item.Supply.Calendar.NextOrderDay(0), clock.Days(rule.LeadTime))
	t.CycleQuantity = rule.Raise(curve.Over(arrives+wait) - curve.Over(arrives))
	return nil
}

// Rule returns the ordering rule for the next chance to order, but for its Point. The curve must be the item's.
func (t *Target) Rule(clk *clock.Clock, item *Case, curve *demand.Curve) policy.Rule {
	settings := &item.Settings
	inDays := func(periods float64) float64 { return float64(clk.InDays(clock.Periods(periods))) }
	leadTime, window := item.Supply.AverageFrom(0)
	rule := policy.Rule{
		Sizes: item.Sizes(),
		Limits: policy.Limits{
			MaxStock: settings.MaxStock.Value, HasMaxStock: settings.MaxStock.Known,
			ShelfLife: inDays(settings.ShelfLife.Value),
			MaxCover:  inDays(settings.MaxCover.Or(float64(clk.PerYear()))),
		},
		Lot: t.Lot.Value, TypedLot: t.Lot.Known && settings.OrderQuantity.Known,
		Demand: curve, NoDemand: item.Demand.Annual == 0 && !item.FixedPoint.Known, OnlyDated: item.Demand.OnlyDated(),
		LeadTime: float64(leadTime), Window: float64(window),
		LostSales: settings.LostSales, Firm: curve.FirmWithin(float64(leadTime)),
		SpreadExponent: item.Demand.Schedule.SpreadExponent,
	}
	if len(item.Prices) > 0 {
		rule.Prices, rule.Costs = item.Prices.On(0), t.lotCosts(item)
	}
	if !settings.OrderQuantity.Known {
		rule.OrderCover = inDays(settings.OrderCover.Value)
		rule.InPoint = curve.InPoint(item.Supply, 0, rule.OrderCover)
	}
	return rule
}
