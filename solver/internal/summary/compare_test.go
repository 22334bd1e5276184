package summary

import (
	"math"
	"testing"

	"example.com/reorder/solver/inventory"
)

func TestYearlyCostHasAllFourParts(t *testing.T) {
	p := inventory.ItemPlan{
		Item:         &inventory.Item{UnitCost: inventory.Known(2)},
		AnnualDemand: 1000, Lot: inventory.Known(100), HoldingCost: inventory.Known(0.5), FillRate: inventory.Known(0.98),
		UnitPrice: inventory.Known(1.9), Allowance: inventory.Known(10), Points: []float64{60},
	}
	p.Settings.OrderingCost, p.Settings.BackorderCost, p.Today.Risk.SafetyStock = inventory.Known(8), inventory.Known(3), 20
	result := &inventory.Result{Items: []inventory.ItemPlan{p}, Leading: []*inventory.ItemPlan{&p}, Totals: inventory.Totals{Costed: 1}}

	// 80 are in stock on average. Purchases are 1,900, holding 40, ten orders 80, and 20 units short 60.
	if c := Compare("Plan", result, result); c.Stock.Value != 160 || math.Abs(c.YearlyCost.Value-2080) > 1e-9 || len(c.Moves) != 0 {
		t.Errorf("the figures are %+v", c)
	}
}
