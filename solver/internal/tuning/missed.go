package tuning

import (
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/inventory"
)

// missedTargetOf returns how the items of one goal missed their target, or nil if nothing but chance kept them from it.
// OutOfReach says that the tuning gave up on it.
func missedTargetOf(goal replay.Goal, sum *replayTallies, outOfReach bool) *inventory.MissedTarget {
	if goal != replay.ServiceLevel && goal != replay.FillRate {
		return nil // costs set no target, and the range's target has a result of its own
	}
	got := sum.recommended()
	service, asked := replay.Tally.FillRate, 1-got.AllowedMissed/got.Demand
	if goal == replay.ServiceLevel {
		service, asked = func(t replay.Tally) float64 { return 1 - t.ShortageRate() }, 1-got.AllowedShort/got.Deliveries
	}
	// The limit counts as the cause if a looser one would remove this share of the shortages.
	const noticeable = 0.1
	braked := service(sum.looser)-service(got) > noticeable*(1-service(got))
	if !(service(got) < asked) || !braked && !outOfReach {
		return nil
	}
	next := sum.recommendedCurve[len(curveTunings)-1]
	if braked {
		next = sum.looser
	}
	return &inventory.MissedTarget{
		ByFillRate: goal == replay.FillRate, Braked: braked,
		Asked: asked, Reached: service(got), StockValue: got.Stock,
		Next: service(next), NextStockValue: next.Stock,
	}
}
