package target

import (
	"math"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// lotCosts returns what a price break is weighed against, if the item has an ordering and a holding cost.
func (t *Target) lotCosts(item *Case) policy.LotCosts {
	settings := &item.Settings
	if !settings.OrderingCost.Known || t.HoldingCost.Value <= 0 {
		return policy.LotCosts{}
	}
	costs := policy.LotCosts{AnnualDemand: item.Demand.Annual, Ordering: settings.OrderingCost.Value}
	if settings.HoldingCost.Known {
		costs.Holding = settings.HoldingCost.Value
	} else {
		costs.HoldingRate = settings.HoldingRate.Value
	}
	return costs
}

// cheapestLot returns the lot of least yearly cost under the price breaks, among those that the item's limits allow.
// The holding cost is then that of its price.
func (t *Target) cheapestLot(rule *policy.Rule) float64 {
	// The point is not known yet. It is at least the demand of the window, and the rule cuts what proves too much.
	least := rule.Orderable(rule.Step())
	most, _ := rule.RoomForBreak(rule.Demand.Within(rule.Window))
	if !math.IsInf(most, 1) {
		most = max(rule.RoundDown(most), least)
	}
	lot := rule.CheapestLot(least, most)
	t.HoldingCost = inventory.Known(rule.HoldingCost(lot))
	return lot
}
