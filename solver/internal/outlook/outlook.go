// Package outlook follows each item's stock ahead, and reads from that what the buyer should do besides ordering.
package outlook

import (
	"time"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Case is what this stage is given of one item.
type Case struct {
	*catalog.Item
	Supply *supply.Supply
	Demand *demand.Demand
	Target *target.Target
	Points *points.Points
	// Stock, Open and Lot are those of its [ordering.Proposal].
	Stock inventory.Stock
	Open  []ordering.OpenLine
	Lot   inventory.Number
	// Order is today's as it was finally decided, or nil.
	Order *inventory.Order
	// Purchase is that of [ordering.Orders]. It is nil for an item that is followed by itself.
	Purchase *ordering.Purchase
	// Detailed asks for the projection to be kept.
	Detailed bool
	// OrdersUntil asks for the orders of so many days, for the items that this one draws on.
	OrdersUntil clock.Day
	// Waits is the spell in which one of those has nothing to give.
	Waits Spell
	// Cushion is by how much a warehouse may fall short of its branches' wishes before a customer notices.
	Cushion float64
}

// Outlook is what lies ahead of one item. It is empty for an item with no stock figure.
type Outlook struct {
	// Projection is nil unless the case is Detailed.
	Projection []inventory.ProjectedPeriod
	// Purchases holds the quantity that is ordered in each period.
	Purchases []float64
	// Spend holds what those orders cost at the supplier's prices. It is nil for an item that has none.
	Spend []inventory.Number
	// Containers counts, for each period, those of the purchase order on which this is the first item. It is nil for the others.
	Containers []int
	Actions    []inventory.Action
	// GapFrom is the day on which stock runs out while an open order is awaited, and zero if it does not.
	GapFrom time.Time
	// Orders holds the order of each day before the case's OrdersUntil.
	Orders []float64
	// Dry is when the item has nothing for those that draw on it.
	Dry Spell
}

type projector struct {
	*clock.Clock
	// firstDays holds the first day of each reported period and of the one after, as far as the clock's LastDay.
	firstDays []clock.Day
}

// A follower is what one goroutine reuses from item to item.
type follower struct {
	memory
	timeline timeline.Timeline
}

// memory holds what an item's setup points to.
type memory struct {
	adviser adviser
	demand  []float64
	open    []timeline.Delivery
}

// Project follows each item's stock at the expected demand and lead time, with each coming morning's advice taken.
func Project(run *work.Run, clk *clock.Clock, items []*Case) []*Outlook {
	r, horizon := &projector{Clock: clk}, 0
	for _, item := range items {
		horizon = max(horizon, item.Demand.Horizon)
	}
	for period := 0; period <= horizon && clk.FirstDay(period) <= clock.LastDay; period++ {
		r.firstDays = append(r.firstDays, clk.FirstDay(period))
	}
	groups, alone := groupsOf(items)
	outlooks := work.Each(run, 0.04, alone, func(f *follower, item *Case) (*Outlook, error) {
		if !item.OnHand.Known {
			return new(Outlook), nil
		}
		setup := r.setUp(&f.memory, item)
		return r.read(&f.timeline, &f.memory, item, setup, f.timeline.Run(setup)), nil
	})
	r.followGroups(run, groups, outlooks)
	return outlooks
}

// bounds returns the first day of each of an item's reported periods, and then the day after the last.
func (r *projector) bounds(item *Case) []clock.Day {
	return r.firstDays[:min(item.Demand.Horizon+1, len(r.firstDays))]
}

// read returns what an item's projected days say. It may follow others on the timeline, which overwrites them.
func (r *projector) read(on *timeline.Timeline, memory *memory, item *Case, setup timeline.Setup, days []timeline.Day) *Outlook {
	outlook, bounds := new(Outlook), r.bounds(item)
	outlook.Actions, outlook.GapFrom = r.findActions(item, days, &memory.adviser)
	outlook.Purchases, outlook.Spend = sumPurchases(days, bounds), sumSpend(item, days, bounds)
	outlook.Orders, outlook.Dry = dailyOrders(days, item.OrdersUntil), drySpell(item, days)
	if item.Detailed {
		outlook.Projection = sumPeriods(days, setup, bounds)
		late := on.Run(r.ifLate(item, setup, days))
		for period := range outlook.Projection {
			outlook.Projection[period].StockIfLate = stockBefore(late, setup, bounds[period+1])
		}
	}
	return outlook
}
