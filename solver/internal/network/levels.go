package network

import (
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/outlook"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Stages are the steps that every item goes through, be it bought, made or sent.
type Stages struct {
	// Propose returns the items' proposals by ID, with the buyer's decisions in them.
	Propose func(run *work.Run, items []*ordering.Case) []*ordering.Proposal
	// Ahead returns what an item's projection starts from, with the order that was proposed.
	Ahead func(item *ordering.Case, proposal *ordering.Proposal) *outlook.Case
}

// Flows are the orders that the items place with each other. Slices are indexed by ID.
type Flows struct {
	// Cases holds each stocked item with what is drawn from it in its demand and its points.
	Cases []*ordering.Case
	// Proposals and Outlooks hold those of the items that are made or sent, and after Finish those of all.
	Proposals []*ordering.Proposal
	Outlooks  []*outlook.Outlook

	*Network
	run    *work.Run
	stages Stages
	// smooth holds the Cases as they were given.
	smooth []*ordering.Case
	// orders holds, by day, what each item takes from its sources. unread counts the sources that have yet to take that in.
	orders [][]float64
	unread []int
	// reach is for how many days those orders are needed.
	reach []clock.Day
	moves []Move
}

// Plan goes from the customers upwards, and returns the flows with the items that are bought. Those have no proposal yet.
func (n *Network) Plan(run *work.Run, items []*ordering.Case, stages Stages) (f *Flows, bought []*ordering.Case) {
	size := run.Size()
	f = &Flows{Network: n, run: run, stages: stages, Cases: make([]*ordering.Case, size)}
	for _, item := range items {
		f.Cases[item.ID()] = item
	}
	if n.nodes == nil {
		return f, items
	}
	f.smooth, f.Proposals, f.Outlooks = slices.Clone(f.Cases), make([]*ordering.Proposal, size), make([]*outlook.Outlook, size)
	f.orders, f.unread = make([][]float64, size), make([]int, size)
	f.settleReach()
	for _, level := range n.levels {
		level = slices.DeleteFunc(slices.Clone(level), func(id work.ID) bool { return !f.isLive(id) })
		f.draw(level)
		if !n.in.NoRebalancing {
			f.rebalance(level)
		}
		f.order(run, level)
		f.forget(level)
	}
	for _, item := range work.Live(run, items) {
		if item.Sourcing == inventory.Bought {
			bought = append(bought, f.Cases[item.ID()])
		}
	}
	return f, bought
}

func (f *Flows) isLive(id work.ID) bool {
	return f.nodes[id] != nil && f.run.Failure(f.Items[id]) == "" && f.run.Err() == nil
}

// settleReach looks from the suppliers downwards. An order at the end of the horizon covers what is drawn for a lead time more, on every level.
func (f *Flows) settleReach() {
	f.reach = make([]clock.Day, len(f.Items))
	for _, level := range slices.Backward(f.levels) {
		for _, id := range level {
			if !f.isLive(id) {
				continue
			}
			item := f.Items[id]
			f.reach[id] = max(f.reach[id], f.clock.FirstDay(f.Demands[id].Horizon), 1)
			f.unread[id] = len(item.Sources)
			for _, link := range item.Users {
				f.reach[link.Other] = max(f.reach[link.Other], f.drawnDays(id))
			}
		}
	}
}

// drawnDays returns for how many days an item's own orders depend on what is drawn from it.
func (f *Flows) drawnDays(id work.ID) clock.Day {
	return min(f.reach[id]+f.covered(id).Whole(), clock.LastDay)
}

// draw gives each of the items that others order from those orders as its demand, and the points that cover them.
func (f *Flows) draw(ids []work.ID) {
	work.InParallel(f.run, 0, len(ids), func(memory *covering, i int) {
		id := ids[i]
		// With no stock figure there is no order to time, and the smooth points serve an ERP better.
		if item := f.Items[id]; !f.nodes[id].ordered || !item.OnHand.Known && !isKit(item) {
			return
		}
		// The spare place is for WithDraws.
		drawn := make([]float64, f.drawnDays(id), f.drawnDays(id)+1)
		for _, link := range f.Items[id].Users {
			orders := f.orders[link.Other]
			for day, quantity := range orders[:min(len(orders), len(drawn))] {
				drawn[day] += link.Per * quantity
			}
		}
		if isKit(f.Items[id]) {
			if item := f.Items[id]; !item.Discontinued {
				f.orders[id] = drawn
			}
			return
		}
		item, smooth := *f.Cases[id], f.smooth[id]
		item.Demand = smooth.Demand.WithDraws(f.nodes[id].direct, drawn)
		item.Points = memory.cover(f.clock, smooth, item.Demand, f.nodes[id].direct, f.reach[id], f.covered(id))
		f.Cases[id] = &item
	})
}

// order proposes and projects the orders of those items that are made or sent.
func (f *Flows) order(run *work.Run, ids []work.ID) {
	var items []*ordering.Case
	for _, id := range ids {
		if sourcing := f.Items[id].Sourcing; sourcing == inventory.Made || sourcing == inventory.Transferred {
			items = append(items, f.Cases[id])
		}
	}
	if items == nil {
		return
	}
	proposals := f.stages.Propose(run, items)
	items = work.Live(run, items)
	ahead := make([]*outlook.Case, len(items))
	for i, item := range items {
		f.Proposals[item.ID()] = proposals[item.ID()]
		ahead[i] = f.ahead(item.ID())
		ahead[i].OrdersUntil = f.reach[item.ID()]
	}
	outlooks := outlook.Project(run, f.clock, ahead)
	work.InParallel(run, 0, len(items), func(curve *demand.Curve, i int) {
		id := items[i].ID()
		f.Outlooks[id] = outlooks[id]
		f.orders[id], outlooks[id].Orders = f.asDrawn(curve, items[i], outlooks[id].Orders), nil
	})
}

// asDrawn returns what an item's sources should expect of it on each day. That is its projected orders, with two exceptions.
//
// An item with no stock figure has none, and is taken to order what it sells. And a slow seller's projection orders a whole
// pack for the first fraction of a unit, though nobody can say when that will sell. So after today it too counts evenly,
// once any stock beyond its usual lot is gone.
func (f *Flows) asDrawn(curve *demand.Curve, item *ordering.Case, projected []float64) []float64 {
	const slow, month = 10, 30
	id := item.ID()
	curve.Reset(item.Demand)
	spread, _ := curve.StdDevBefore(month) // its points were solved on the same schedule
	isSlow := spread > 0 && curve.Before(month) < slow*item.Sizes().Unit() && item.Sourcing == inventory.Transferred
	if item.Discontinued || projected != nil && (!isSlow || !item.SellUntil.IsZero() || f.Proposals[id].Decided != nil) {
		return projected
	}
	even, spare := make([]float64, f.reach[id]+1), 0.0
	curve.Fill(even[1:])
	if p := f.Proposals[id]; projected != nil {
		even[0] = projected[0]
		spare = max(p.Stock.Position+p.Stock.DueLater+even[0]-item.Points.Rounded[0]-max(p.Lot.Value, item.Settings.PackSize), 0)
	}
	for day := 1; day < len(even) && spare > 0; day++ {
		even[day], spare = max(even[day]-spare, 0), spare-even[day]
	}
	return even
}

// forget lets go of the orders that all sources have taken in.
func (f *Flows) forget(level []work.ID) {
	for _, id := range level {
		for _, link := range f.Items[id].Users {
			if f.unread[link.Other]--; f.unread[link.Other] == 0 {
				f.orders[link.Other] = nil
			}
		}
	}
}

func (f *Flows) ahead(id work.ID) *outlook.Case {
	item := f.stages.Ahead(f.Cases[id], f.Proposals[id])
	item.Cushion = f.Cushion(id)
	return item
}

// Cushion returns how much an item's branches hold beyond the demand that they expect until a transfer comes.
// A lean warehouse is meant to be short of that much now and then, and no customer notices.
func (f *Flows) Cushion(id work.ID) (cushion float64) {
	if !f.IsOrderedFrom(id) {
		return 0
	}
	// Production, and the warehouse's own customers, have no such stock to fall back on.
	item, curve := f.Cases[id], new(demand.Curve).Reset(f.nodes[id].direct)
	if item.Taken.ByProduction > 0 || curve.Before(item.Supply.NextArrival())+item.Backordered > max(item.OnHand.Value, 0) {
		return 0
	}
	for _, branch := range f.branchesOf(id) {
		parts := &f.Cases[branch].Points.Parts
		cushion += max(parts.BusyTimes+parts.LateSupplier+parts.Allowance+parts.Rounding, 0)
	}
	return cushion
}

// branchesOf returns the planned items that are sent their goods from an item.
func (f *Flows) branchesOf(id work.ID) (branches []work.ID) {
	for _, link := range f.Items[id].Users {
		if f.isBranch(link) {
			branches = append(branches, link.Other)
		}
	}
	return branches
}

func (f *Flows) isBranch(link catalog.Link) bool {
	return f.Items[link.Other].Sourcing == inventory.Transferred && f.isLive(link.Other) && f.Proposals[link.Other] != nil
}
