package ordering

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/purchase"
)

// ExcessAfter returns how many days of demand an item may hold above its reorder point.
func ExcessAfter(clk *clock.Clock, item *catalog.Item) clock.Days {
	const sixMonths = 365.25 / 2
	if !item.Settings.ExcessAfter.Known {
		return sixMonths
	}
	return clk.InDays(clock.Periods(item.Settings.ExcessAfter.Value))
}

// allCostShortage reports whether every item has a Backorder cost. Only then can those costs rank one item against another.
func allCostShortage(items []*Case) bool {
	return !slices.ContainsFunc(items, func(item *Case) bool { return !item.Discontinued && item.Settings.BackorderCost.Value <= 0 })
}

// describe gives an order its terms, and each of its items what package purchase needs to know.
func (r *buyer) describe(curve *demand.Curve, order *purchaseOrder, limit *purchase.Limit, costsShortage bool) {
	supplier := order.supplier
	terms := &purchase.Terms{HasContainer: supplier.ContainerVolume > 0 || supplier.ContainerWeight > 0, Limit: limit}
	if !order.lacksRate() {
		terms.Minimum = supplier.Minimum()
	}
	order.Reset(terms)
	for _, l := range order.lines {
		l.goods = &purchase.Item{
			ID: int(l.ID()), Terms: terms, UnitCost: l.UnitCost.Value, ExcessAfter: float64(ExcessAfter(r.Clock, l.Item)), Lot: l.Lot.Value,
		}
		if terms.HasContainer {
			measure(l)
		}
		if terms.HasContainer || limit != nil {
			l.goods.Variation = r.variation(l.Case, curve.Reset(l.Demand))
		}
		if costsShortage {
			l.goods.ShortageCost = l.Settings.BackorderCost.Value
		}
	}
}

// lacksRate reports whether the order has prices that cannot be turned into our money.
func (o *purchaseOrder) lacksRate() bool {
	return !o.supplier.Rate.Known && slices.ContainsFunc(o.lines, func(l *line) bool { return len(l.Prices) > 0 })
}

// shares returns the shares of its supplier's container that one unit takes.
func shares(item *catalog.Item) (volume, weight float64) {
	if holds := item.Supplier.ContainerVolume; holds > 0 {
		volume = item.Volume / holds
	}
	if holds := item.Supplier.ContainerWeight; holds > 0 {
		weight = item.Weight / holds
	}
	return volume, weight
}

// isOversize reports whether one pack is more than a container holds, which is a slip of units.
func isOversize(item *catalog.Item) bool {
	volume, weight := shares(item)
	return max(volume, weight)*item.Sizes().Step() > 1+1e-9
}

// measure sets the room that an item takes in a container. It can fill one if it has a volume, or a weight where only that counts.
func measure(l *line) {
	if !isOversize(l.Item) {
		l.goods.Volume, l.goods.Weight = shares(l.Item)
	}
	l.goods.Unmeasured = l.goods.Volume == 0 && (l.Supplier.ContainerVolume > 0 || l.goods.Weight == 0)
}

// variation returns the spread over the mean of the demand until an order arrives that is placed a week from now.
// The spread takes in that of the lead time.
func (r *buyer) variation(item *Case, curve *demand.Curve) float64 {
	const week = 7
	arrives := item.Supply.NextArrival() + week
	mean := curve.Before(arrives)
	stdDev, err := curve.StdDevBefore(arrives)
	if err != nil || mean <= 0 {
		return 0
	}
	variance := stdDev * stdDev
	for _, scenario := range item.Supply.Scenarios {
		late := float64(r.InDays(clock.Periods(scenario.LeadTime))-item.Supply.Average) * mean / float64(arrives)
		variance += scenario.Probability * late * late
	}
	return math.Sqrt(variance) / mean
}
