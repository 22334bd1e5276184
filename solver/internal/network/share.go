package network

import (
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/ration"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A claimant is a branch or a made item that orders today, with how much of a source one of its units takes.
type claimant struct {
	id  work.ID
	per float64
}

// A share is what a claimant wants and gets, in the source's units.
type share struct {
	claimant
	ration.Claim
}

// claimants returns those that order from an item today. Behind holds them for each kit, and may be nil to leave those out.
func (f *Flows) claimants(id work.ID, behind [][]claimant) (all []claimant) {
	viaKit := false
	for _, link := range f.Items[id].Users {
		switch p := f.Proposals[link.Other]; {
		case isKit(f.Items[link.Other]) && behind != nil:
			for _, c := range behind[link.Other] {
				all, viaKit = append(all, claimant{c.id, c.per * link.Per}), true
			}
		case p != nil && p.Order != nil && f.isLive(link.Other):
			all = append(all, claimant{link.Other, link.Per})
		}
	}
	if !viaKit {
		return all
	}
	merged, at := all[:0], map[work.ID]int{}
	for _, c := range all {
		if i, seen := at[c.id]; seen {
			merged[i].per += c.per
		} else {
			at[c.id], merged = len(merged), append(merged, c)
		}
	}
	return merged
}

// shareOut divides what a source has on its shelf today.
func (f *Flows) shareOut(curve *demand.Curve, source work.ID, p *ordering.Proposal, claimants []claimant) []share {
	item := f.Cases[source]
	claims := make([]ration.Claim, len(claimants), len(claimants)+1)
	var longest clock.Days
	for i, c := range claimants {
		user, order := f.Cases[c.id], f.Proposals[c.id].Order
		_, window := user.Supply.AverageFrom(0)
		spread, _ := curve.Reset(user.Demand).StdDevBefore(max(window.Whole(), 1)) // its points were solved on the same schedule
		point := user.Points.Rounded[0]
		if !user.FixedPoint.Known { // rounding up would favour the small branches
			point = min(point, user.Points.Recommended[0])
		}
		claims[i] = ration.Claim{
			Wanted: policy.Tidy(c.per * order.Quantity), Gap: c.per * (point - order.Position),
			Spread: c.per * ration.SpreadOf(spread, point), Step: c.per * user.Sizes().Step(),
		}
		if user.Sourcing == inventory.Transferred {
			longest = max(longest, window, 1)
		}
	}
	// A warehouse's own customers stand in line with the branches, for as long as a branch's goods must last, or until more comes.
	if direct := f.nodes[source].direct; direct.Annual > 0 && longest > 0 {
		days := min(longest.Whole(), max(item.Supply.NextArrival(), 1))
		if len(p.Open) > 0 {
			days = min(days, max(p.Open[0].Day, 1))
		}
		own := curve.Reset(direct).Before(days)
		spread, _ := curve.StdDevBefore(days)
		claims = append(claims, ration.Claim{Wanted: own, Gap: own, Spread: ration.SpreadOf(spread, own), Step: item.Sizes().Unit()})
	}
	ration.Share(max(p.Stock.Free(item.Item.Item), 0), claims)
	shares := make([]share, len(claimants))
	for i, c := range claimants {
		shares[i] = share{c, claims[i]}
	}
	return shares
}

// A Start is an order to make an item today.
type Start struct {
	ID work.ID
	inventory.WorkOrder
}

// shareAll returns today's transfers and work orders. The bought items must have their proposals.
func (f *Flows) shareAll() (moves []Move, starts []Start) {
	behind, shares := make([][]claimant, len(f.Items)), make([][]share, len(f.Items))
	for _, level := range f.levels {
		work.InParallel(f.run, 0, len(level), func(curve *demand.Curve, i int) {
			switch id := level[i]; {
			case !f.IsOrderedFrom(id):
			case isKit(f.Items[id]):
				behind[id] = f.claimants(id, behind)
			case f.isLive(id):
				shares[id] = f.shareOut(curve, id, f.Proposals[id], f.claimants(id, behind))
			}
		})
	}
	startOf := map[work.ID]int{}
	for _, id := range slices.Concat(f.levels...) {
		if p := f.Proposals[id]; f.Items[id].Sourcing == inventory.Made && f.isLive(id) && p.Order != nil {
			startOf[id] = len(starts)
			starts = append(starts, Start{id, inventory.WorkOrder{Quantity: p.Order.Quantity, Expected: p.Order.Expected, CanStart: p.Order.Quantity}})
		}
		for _, s := range shares[id] {
			if at, isMade := startOf[s.id]; !isMade {
				arrives := f.clock.DayOf(f.Proposals[s.id].Order.Expected)
				moves = append(moves, Move{From: id, To: s.id, Quantity: s.Given, Wanted: s.Wanted, Arrives: arrives})
			} else if start := &starts[at]; s.Given < s.Wanted && f.Items[id].OnHand.Known {
				start.CanStart = min(start.CanStart, policy.Tidy(s.Given/s.per))
				start.Short = append(start.Short, inventory.Lack{Part: f.Items[id].Key, Quantity: f.Items[id].Settings.RoundUp(s.Wanted - s.Given)})
			}
		}
	}
	return append(moves, f.moves...), starts
}
