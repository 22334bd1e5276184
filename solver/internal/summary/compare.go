package summary

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/inventory"
)

// mostMoves is how many items are named under each what-if.
const mostMoves = 10

// Compare returns a result's headline figures, and the items that differ most from the plan's.
func Compare(name string, result, plan *inventory.Result) inventory.Comparison {
	c := inventory.Comparison{Name: name}
	for i := range result.Items {
		// Totals that left an item out would look like a saving.
		if p := &result.Items[i]; p.Failure != "" && plan.Items[i].Failure == "" {
			c.Failure = fmt.Sprintf("%s cannot be planned with it. %s", p.Key, p.Failure)
			return c
		}
	}
	t := totals{result.Totals}
	var stock, cost float64
	for _, p := range result.Leading {
		stock, cost = stock+t.worth(p.UnitCost)*averageStock(p), cost+yearlyCost(p)
	}
	c.Stock, c.SafetyStock = inventory.Known(stock), inventory.Known(t.Recommended.SafetyStock)
	c.FillRate, c.ShortageRate = t.FillRate, inventory.Known(t.Recommended.ShortageRate)
	if replay := result.Replay; replay != nil {
		c.FillRate, c.ShortageRate = inventory.Known(replay.Recommended.FillRate), inventory.Known(replay.Recommended.ShortageRate)
	}
	c.OrderValue = inventory.Number{Value: t.OrderValue, Known: t.Costed > 0 && t.WithStock > 0}
	c.YearlyCost = inventory.Number{Value: cost, Known: cost > 0}
	c.Moves = t.moves(result, plan)
	c.Same = result != plan && len(c.Moves) == 0
	return c
}

// averageStock is the safety stock and half a lot.
func averageStock(p *inventory.ItemPlan) float64 {
	if p.AnnualDemand == 0 || p.Ended {
		return 0
	}
	return max(p.Today.SafetyStockWith(p.Allowance.Value)+p.Lot.Value/2, 0)
}

// yearlyCost adds purchases and shortages to the costs of Eq. 1: c_h for each unit held, and c_s for each of R/Q orders.
func yearlyCost(p *inventory.ItemPlan) float64 {
	if p.AnnualDemand == 0 || p.Ended {
		return 0
	}
	cost := p.HoldingCost.Value*averageStock(p) + p.Settings.BackorderCost.Value*p.AnnualDemand*(1-p.FillRate.Or(1))
	if p.Lot.Value > 0 {
		cost += p.Settings.OrderingCost.Value * p.AnnualDemand / p.Lot.Value
	}
	if p.Sourcing == inventory.Bought {
		cost += p.UnitPrice.Value * p.AnnualDemand
	}
	return cost
}

func (t *totals) moves(result, plan *inventory.Result) []inventory.Move {
	ordered := func(p *inventory.ItemPlan) float64 {
		if p.Order == nil {
			return 0
		}
		return p.Order.Quantity
	}
	var moves []inventory.Move
	for i := range result.Items {
		p, before := &result.Items[i], &plan.Items[i]
		if len(p.Points) == 0 || len(before.Points) == 0 {
			continue
		}
		move := inventory.Move{
			Key: p.Key, PlanPoint: before.Points[0], Point: p.Points[0], PlanOrder: ordered(before), Order: ordered(p),
			Value: p.UnitCost.Times(averageStock(p) - averageStock(before)),
		}
		if move.Point != move.PlanPoint || move.Order != move.PlanOrder || math.Abs(move.Value.Value) >= 0.01 {
			moves = append(moves, move)
		}
	}
	slices.SortStableFunc(moves, func(a, b inventory.Move) int {
		return cmp.Or(cmp.Compare(math.Round(math.Abs(b.Value.Value)), math.Round(math.Abs(a.Value.Value))),
			cmp.Compare(math.Abs(b.Point-b.PlanPoint), math.Abs(a.Point-a.PlanPoint)))
	})
	return slices.Clone(moves[:min(len(moves), mostMoves)])
}
