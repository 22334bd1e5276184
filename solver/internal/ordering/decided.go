package ordering

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// FollowDecisions returns the proposals, which are indexed by ID, with the buyer's own figures in place of ours.
func FollowDecisions(run *work.Run, clk *clock.Clock, in *inventory.Input, items []*Case, proposals []*Proposal) []*Proposal {
	byItem := map[inventory.Key][]*inventory.Decision{}
	for i := range in.Decisions {
		if d := &in.Decisions[i]; (d.Kind == inventory.MyOrder || d.Kind == inventory.Hold) && d.InForce(clk.Calendar.AsOf) {
			byItem[d.Folded()] = append(byItem[d.Folded()], d)
		}
	}
	if len(byItem) == 0 {
		return proposals
	}
	r, followed := &buyer{Clock: clk, run: run}, slices.Clone(proposals)
	var memory memory
	for _, item := range items {
		if decisions := byItem[item.Folded()]; decisions != nil {
			var err error
			if followed[item.ID()], err = r.follow(&memory, item, *proposals[item.ID()], decisions); err != nil {
				run.Fail(item, err)
			}
		}
	}
	return followed
}

// follow returns one item's proposal under its decisions. A quantity typed today overrules a hold.
func (r *buyer) follow(memory *memory, item *Case, p Proposal, decisions []*inventory.Decision) (_ *Proposal, err error) {
	var today *inventory.Decision
	for _, d := range decisions {
		until := clock.LastDay
		if !d.Until.IsZero() {
			until = min(max(r.DayOf(d.Until), 1), until)
		}
		if until > p.HeldUntil {
			p.Decided, p.HeldUntil = d, until
		}
		if d.Kind == inventory.MyOrder && r.DayOf(d.MadeOn) == 0 {
			today = d
		}
	}
	ours := p.Order
	p.Order, p.Overruled = nil, ours
	if today == nil {
		return &p, nil
	}
	if p.Decided = today; today.Quantity == 0 || r.isPlaced(item, today, p.Stock) {
		return &p, nil
	}
	if ours != nil {
		p.Order = new(*ours)
		p.Order.Proposed, p.Order.CutBy, p.Order.Breaks = inventory.Known(ours.Quantity), inventory.NoLimit, inventory.NoLimit
	} else {
		p.Order, err = r.newOrder(memory, item, p.Stock.Position, policy.Order{Basis: policy.Shortfall})
		p.Order.Proposed = inventory.Known(0)
	}
	setQuantity(p.Order, today.Quantity, item.Item)
	r.noteOddSize(item, today)
	return &p, err
}

// isPlaced reports whether an order that was decided today is among the open orders by now, as it is after a fresh export.
func (r *buyer) isPlaced(item *Case, d *inventory.Decision, stock inventory.Stock) bool {
	more := policy.Tidy(stock.OnOrder + stock.DueLater - d.Seen.Value)
	if !d.Seen.Known || more < d.Quantity {
		return false
	}
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Note, Code: "my-order-placed", Place: d.Place,
		Cause: fmt.Sprintf("%s more are on order than when you chose to order %s. So that order counts as placed, and is not listed again.",
			words.Figure(more), words.Figure(d.Quantity)),
		Fix: "Nothing needs doing, unless those are another order.",
	})
	return true
}

// noteOddSize tells of a buyer's quantity that the supplier may not take.
func (r *buyer) noteOddSize(item *Case, d *inventory.Decision) {
	var breaks string
	switch sizes := item.Sizes(); {
	case d.Quantity < sizes.MinOrder:
		breaks = "is below the minimum order of " + words.Figure(sizes.MinOrder)
	case sizes.PackSize > 0 && math.Mod(policy.Tidy(d.Quantity/sizes.PackSize), 1) != 0:
		breaks = "is not whole packs of " + words.Figure(sizes.PackSize)
	default:
		return
	}
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Note, Code: "my-order-odd-size", Place: d.Place,
		Cause: fmt.Sprintf("Your order of %s %s. It was kept.", words.Figure(d.Quantity), breaks),
		Fix:   fmt.Sprintf("If the supplier will not take it, order %s.", words.Figure(item.Sizes().Orderable(d.Quantity))),
	})
}
