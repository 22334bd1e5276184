// Package network plans the items that draw on each other: a branch on its warehouse, and a parent on its parts.
//
// [Pool] passes demand from the customers upwards, so that every item has one smooth schedule and gets its points as any other.
// [Network.Plan] then goes up the levels again with the stock. The planned orders of each level are the next one's demand,
// and an item's point becomes what will be taken from it in the time that its smooth point covers.
// Last, [Flows.Finish] shares out what is really there, and follows any shortage back down.
package network

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Network is the catalog with all the demand that reaches each item. Slices are indexed by ID.
type Network struct {
	// Items are the catalog's, but one that others draw on has their sales among its own.
	Items   []*catalog.Item
	Demands []*demand.Demand

	clock    *clock.Clock
	in       *inventory.Input
	levels   [][]work.ID
	supplies []*supply.Supply
	// nodes is nil for an item that is planned alone, or that failed before it was pooled.
	nodes []*node
}

// A node is what pooling found of one linked item.
type node struct {
	// direct is the demand that no order stands between: its own customers', and that of kits.
	direct *demand.Demand
	// ordered says that branches or made items order from it, perhaps by way of a kit.
	ordered bool
	// reported is how many periods the result shows. Its Demand may have a longer Horizon.
	reported int
	// origins are the largest sources of its uncertainty.
	origins []origin
	drivers []inventory.Driver
}

// Pool gives each item the demand of all that draw on it. It changes nothing that it is given.
func Pool(run *work.Run, clk *clock.Clock, in *inventory.Input, items *catalog.Catalog, supplies []*supply.Supply, demands []*demand.Demand) *Network {
	n := &Network{Items: items.Items, Demands: demands, clock: clk, in: in, levels: items.Levels, supplies: supplies}
	if items.Levels == nil || run.Err() != nil {
		return n
	}
	n.Items, n.Demands, n.nodes = slices.Clone(n.Items), slices.Clone(n.Demands), make([]*node, len(n.Items))
	own := n.ownShares(run)
	for _, level := range n.levels {
		work.InParallel(run, 0, len(level), func(memory *pooling, i int) {
			if id := level[i]; run.Failure(n.Items[id]) == "" {
				n.pool(run, memory, id, own[id])
			}
		})
	}
	n.lookFarEnough()
	return n
}

// lookFarEnough lengthens the horizon of the items that order from others. Today's purchase covers their
// orders over the lead times of all the levels above, and must not depend on how many periods are shown.
func (n *Network) lookFarEnough() {
	above := make([]clock.Days, len(n.Items))
	for _, level := range slices.Backward(n.levels) {
		for _, id := range level {
			if n.nodes[id] == nil {
				continue
			}
			for _, link := range n.Items[id].Users {
				above[link.Other] = max(above[link.Other], above[id]+n.covered(id))
			}
			n.nodes[id].reported = n.Demands[id].Horizon
			periods := n.clock.PeriodOf(min(above[id].Whole(), clock.LastDay-1)) + 1 - n.clock.Now
			if item := n.Items[id]; above[id] > 0 && !isKit(item) && periods > n.Demands[id].Horizon {
				n.Demands[id] = new(*n.Demands[id])
				n.Demands[id].Horizon = periods
			}
		}
	}
}

// covered returns how long an item's point may have to last: its longest window, and as much again for its margin.
func (n *Network) covered(id work.ID) clock.Days {
	if isKit(n.Items[id]) {
		return 0
	}
	const leastMargin = 14
	window := n.clock.InDays(clock.Periods(n.supplies[id].LongestWindow()))
	return window + max(window, leastMargin)
}

// Stocked returns the items that get points, which are all but the kits.
func (n *Network) Stocked() []*catalog.Item { return (&catalog.Catalog{Items: n.Items}).Stocked() }

func isKit(item *catalog.Item) bool { return item.Sourcing == inventory.Kit }

// IsOrderedFrom reports whether branches or made items order from an item.
func (n *Network) IsOrderedFrom(id work.ID) bool {
	return n.nodes != nil && n.nodes[id] != nil && n.nodes[id].ordered
}

// pooling is what one goroutine reuses from item to item.
type pooling struct {
	all, direct []demand.Term
	sales       []weighedSales
	days        []float64
	origins     []origin
}

// pool sums an item's own demand, of which a share counts, and that of its users.
func (n *Network) pool(run *work.Run, memory *pooling, id work.ID, ownShare float64) {
	item, own := n.Items[id], n.Demands[id]
	if owed := item.Backordered + item.Reserved; isKit(item) && owed > 0 {
		own = own.WithDated([]demand.Dated{{Quantity: owed}})
	}
	found := &node{direct: own, origins: []origin{{id, ownShare * spreadOf(own)}}}
	if n.nodes[id], n.Demands[id] = found, own; item.Users == nil {
		return
	}
	all, direct, sales := memory.all[:0], memory.direct[:0], memory.sales[:0]
	all, direct = append(all, demand.Term{Demand: own, Per: ownShare}), append(direct, demand.Term{Demand: own, Per: ownShare})
	sales = append(sales, weighedSales{item.Sales, ownShare, ownShare * own.Annual})
	horizon, taken := 0, catalog.Taken{}
	if item.HasCustomers() {
		horizon = own.Horizon
		found.drivers = append(found.drivers, inventory.Driver{Key: item.Key, Annual: ownShare * own.Annual})
	}
	for _, link := range item.Users {
		user, linked := n.Items[link.Other], n.nodes[link.Other]
		term, passes := n.termOf(link)
		if !passes {
			continue
		}
		all, horizon = append(all, term), max(horizon, term.Horizon)
		sales = append(sales, weighedSales{user.Sales, link.Per, link.Per * term.Annual})
		found.drivers = append(found.drivers, inventory.Driver{Key: user.Key, Annual: link.Per * term.Annual})
		found.ordered = found.ordered || !isKit(user) || linked.ordered
		switch {
		case isKit(user):
			taken.ByProduction += link.Per * term.Annual * user.Taken.ByProduction
			term.Demand = linked.direct
			direct = append(direct, term)
		case user.Sourcing == inventory.Made:
			taken.ByProduction += link.Per * term.Annual
		default:
			taken.ByBranches += term.Annual
		}
		n.warnOfShortSchedule(run, item, user)
	}
	memory.all, memory.direct, memory.sales = all, direct, sales
	slices.SortStableFunc(found.drivers, func(a, b inventory.Driver) int { return cmp.Compare(b.Annual, a.Annual) })

	horizon = cmp.Or(horizon, own.Horizon)
	sum := own.Sum(all, horizon, max(n.overlap(memory, item, found), demand.Together(all)))
	sum.Source = n.describe(item, own, len(all)-1)
	applySettings(sum, &item.Settings)
	if found.direct = sum; found.ordered {
		found.direct = own.Sum(direct, horizon, 1)
	}
	if sum.Annual > 0 {
		taken = catalog.Taken{ByBranches: min(taken.ByBranches/sum.Annual, 1), ByProduction: min(taken.ByProduction/sum.Annual, 1)}
	}
	summed := sumSales(&memory.days, sales)
	item = item.With(func(pooled *inventory.Item) {
		if pooled.Sales, pooled.Demand = summed, nil; summed == nil {
			pooled.Demand = &inventory.Demand{First: n.clock.Now, Mean: sum.Schedule.Mean, StdDev: sum.Schedule.StdDev, Source: sum.Source, Place: item.Place}
		}
		// A branch or a parent waits for what it has ordered, even where customers do not.
		pooled.Settings.LostSales = pooled.Settings.LostSales && !found.ordered
		// The range's target is for customers. Left to it, a warehouse might get no stock at all.
		if settings := &pooled.Settings; taken.ByBranches+taken.ByProduction > 0.5 && !settings.OwnTarget {
			settings.OwnTarget, settings.FillRate = true, cmp.Or(n.in.Range.FillRate, settings.FillRate)
		}
	})
	item.Taken = taken
	if summed != nil {
		sum.SumPasts(item, all, n.supplies[id].LongestWindow())
	}
	n.Items[id], n.Demands[id] = item, sum
}

// termOf returns the demand that a user passes on, if it passes on any.
func (n *Network) termOf(link catalog.Link) (term demand.Term, passes bool) {
	user := n.Items[link.Other]
	term = demand.Term{Demand: n.Demands[link.Other], Per: link.Per}
	if !user.SellUntil.IsZero() {
		if term.End = min(n.clock.DayOf(user.SellUntil)+1, clock.LastDay); term.End <= 0 {
			return term, false
		}
	}
	return term, n.nodes[link.Other] != nil && !user.Discontinued
}

// applySettings lets a distribution or an exponent that is typed for an item overrule those of its users.
func applySettings(sum *demand.Demand, settings *inventory.Settings) {
	sum.Distribution = demand.Resolve(settings.Distribution, sum.Distribution)
	sum.Schedule.SpreadExponent = cmp.Or(settings.SpreadExponent.Value, sum.Schedule.SpreadExponent)
}

// describe says where a pooled item's demand comes from.
func (n *Network) describe(item *catalog.Item, own *demand.Demand, users int) string {
	noun := "parent"
	if !slices.ContainsFunc(item.Users, func(link catalog.Link) bool { return n.Items[link.Other].Sourcing != inventory.Transferred }) {
		noun = "location"
	}
	source := "the " + words.Counted(float64(users), noun) + " that it supplies"
	if item.HasCustomers() {
		source += " and " + own.Source
	}
	return source
}

// warnOfShortSchedule is for a part whose lead time reaches past the end of its parent's schedule, though the parent's own does not.
func (n *Network) warnOfShortSchedule(run *work.Run, item, user *catalog.Item) {
	typed := user.Typed()
	if typed == nil || len(typed.Mean) >= n.clock.PerYear() || isKit(item) {
		return
	}
	left := float64(typed.First+len(typed.Mean)-n.clock.Now) - n.clock.Elapsed - n.supplies[user.ID()].LongestWindow()
	if left >= 0 && n.supplies[item.ID()].LongestWindow() > left+1e-9 {
		run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "schedule-too-short", Place: typed.Place,
			Cause: fmt.Sprintf("The lead time reaches past the end of the schedule of %s, so its demand is taken to stay as in %s.",
				user.Key, n.clock.Calendar.Label(typed.First+len(typed.Mean)-1)),
			Fix: "Extend the schedule by the lead times of the parts.",
		})
	}
}
