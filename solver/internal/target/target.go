// Package target settles what each item's points must achieve: its class, its lot, its costs and its goal.
package target

import (
	"cmp"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Case is what this stage is given of one item.
type Case struct {
	*catalog.Item
	Supply *supply.Supply
	Demand *demand.Demand
}

// Target is what one item's points must achieve, and the lot that it is bought in.
type Target struct {
	// Model is all that the solver needs to know, and Method says which of its points is recommended.
	Model  solver.Item
	Method solver.Method
	// HoldingCost is per unit per year.
	HoldingCost inventory.Number
	// Lot is Q, raised to the minimum order and to whole packs. SeasonalLot is the paper's Q_t.
	Lot, SeasonalLot inventory.Number
	// PlainLot is what Lot would be with no price breaks, or 0.
	PlainLot float64
	// CycleQuantity is what is bought in one order cycle: the lot or, with none, the demand between two chances to order.
	CycleQuantity float64
	// FillRate is the share of units to deliver from stock, if that is the target.
	FillRate inventory.Number
	// InRange says that FillRate is the item's part of the range's target.
	InRange bool
	// NoCosts says why the item has no cost approach, and is empty if it has.
	NoCosts string
	Class   string
}

// Set returns each item's target.
func Set(run *work.Run, clk *clock.Clock, items []*Case) []*Target {
	classes := Classify(items)
	return work.Each(run, 0.01, items, func(curve *demand.Curve, item *Case) (*Target, error) {
		t, err := Of(clk, item, curve.Reset(item.Demand))
		if err != nil {
			return nil, err
		}
		t.Class = cmp.Or(item.Class, catalog.ClassNames[classes.Of[item.ID()]])
		return t, check(run, item, t)
	})
}

// Of returns the target of an item whose order is placed at the time that the curve
// counts from. It reports no problems, so the replay can call it on past forecasts.
func Of(clk *clock.Clock, item *Case, curve *demand.Curve) (*Target, error) {
	settings := &item.Settings
	t := &Target{Method: settings.Method, HoldingCost: settings.HoldingCost}
	t.Model = solver.Item{
		Demand: item.Demand.Schedule, Distribution: item.Demand.Distribution,
		Scenarios: item.Supply.CDF.Scenarios, Preference: settings.Preference, ShortageRate: settings.ShortageRate,
	}
	if item.Discontinued {
		// No demand is to be met, so every method's point is 0.
		t.Model.Demand = solver.Schedule{Mean: []float64{0}, StdDev: []float64{0}, PeriodsPerYear: clk.PerYear()}
	}
	if !t.HoldingCost.Known && settings.HoldingRate.Known && item.UnitCost.Known {
		t.HoldingCost = inventory.Known(settings.HoldingRate.Value * item.UnitCost.Value)
	}
	if err := t.setLot(clk, item, curve); err != nil {
		return nil, err
	}
	t.setCosts(clk, item)
	if settings.FillRate.Known {
		return t.WithFillRate(settings.FillRate.Value), nil
	}
	return t, nil
}

// WithFillRate returns the target whose shortage methods aim at a share of units, and not of order cycles.
func (t *Target) WithFillRate(rate float64) *Target {
	aimed := *t
	aimed.Model.ShortageRate, aimed.Model.FillQuantity = 1-rate, t.CycleQuantity
	if !t.Method.UsesCosts() {
		aimed.FillRate = inventory.Known(rate)
	}
	return &aimed
}

// WithRangeFillRate is the same for a fill rate that is the item's part of the range's target.
func (t *Target) WithRangeFillRate(rate float64) *Target {
	aimed := t.WithFillRate(rate)
	aimed.InRange = true
	return aimed
}

// Goal returns what the points aim at.
func (t *Target) Goal() replay.Goal {
	switch {
	case t.Method.UsesCosts():
		return replay.LeastCost
	case t.InRange:
		return replay.RangeFillRate
	case t.FillRate.Known:
		return replay.FillRate
	default:
		return replay.ServiceLevel
	}
}

// NeutralMethod returns the method of the item's approach that aims at the target and no higher.
// The tuning is found for that one, so a more careful method keeps its caution on top.
func (t *Target) NeutralMethod() solver.Method {
	if t.Method.UsesCosts() {
		return solver.CostLeastAverageCost
	}
	return solver.ShortageAverageRisk
}

// setCosts gives the item the cost approach, if it has what that needs.
func (t *Target) setCosts(clk *clock.Clock, item *Case) {
	switch {
	case item.Discontinued:
		t.NoCosts = "it is discontinued"
	case item.Demand.Annual < 1e-9:
		t.NoCosts = "it has no demand in the coming year"
	case missingCosts(item, t) != "":
		t.NoCosts = "it lacks " + missingCosts(item, t)
	}
	if t.NoCosts != "" {
		if t.Method.UsesCosts() {
			t.Method = solver.ShortageRobust
		}
		return
	}
	costs := &solver.Costs{
		Holding: t.HoldingCost.Value, Backorder: item.Settings.BackorderCost.Value,
		OrderQuantity: t.Lot.Value, AnnualDemand: item.Demand.Annual, RankStep: item.Settings.RankStep,
	}
	if !t.Lot.Known {
		// With no lot, Q is the average demand between two chances to order.
		// Then h = c_h·Q/R is the cost of holding a unit for that long, in any season.
		years := float64(item.Supply.BetweenOrders() / clk.InDays(clock.Periods(clk.PerYear())))
		costs.OrderQuantity = item.Sizes().Raise(years * item.Demand.Annual)
	}
	if item.Settings.LostSales && costs.Backorder > 0 {
		// A lost sale also leaves one more unit on the shelf next cycle. That makes α_b = h/(h + c_b).
		costs.Backorder += costs.Holding * costs.OrderQuantity / costs.AnnualDemand
	}
	t.Model.Costs = costs
}
