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
	if len(in.Decisions) == 0 {
		return proposals
	}
	r, followed := &buyer{Clock: clk, run: run}, slices.Clone(proposals)
	var memory memory
	for _, item := range items {
		if item.Hold != nil || item.FixedPoint.Known {
			var err error
			if followed[item.ID()], err = r.follow(&memory, item, *proposals[item.ID()]); err != nil {
				run.Fail(item, err)
			}
		}
	}
	return followed
}

// follow returns one item's proposal under its decisions. A quantity typed today overrules a hold.
func (r *buyer) follow(memory *memory, item *Case, p Proposal) (_ *Proposal, err error) {
	ours := p.Order
	if item.FixedPoint.Known {
		if ours, err = r.orderAtOurPoint(memory, item, &p); err != nil {
			return nil, err
		}
	}
	p.Overruled = ours
	switch today := item.Today; {
	case today != nil && today.Quantity > 0 && !r.isPlaced(item, today, p.Stock):
		if p.Decided = today; p.Order != nil {
			p.Order = new(*p.Order)
			p.Order.CutBy, p.Order.Breaks, p.Order.CanWait = inventory.NoLimit, inventory.NoLimit, false
		} else if p.Order, err = r.newOrder(memory, item, p.Stock.Position, policy.Order{Basis: policy.Shortfall}); err != nil {
			return nil, err
		}
		setQuantity(p.Order, today.Quantity, item.Item)
		r.noteOddSize(item, today)
	case item.Hold != nil:
		p.Decided, p.Order = item.Hold, nil
	}
	if p.Order != nil {
		p.Order = new(*p.Order)
		if p.Order.Proposed = inventory.Known(0); ours != nil {
			p.Order.Proposed.Value = ours.Quantity
		}
	}
	return &p, nil
}

// orderAtOurPoint returns what would be ordered without the point that the buyer has set, which may be nil.
func (r *buyer) orderAtOurPoint(memory *memory, item *Case, p *Proposal) (*inventory.Order, error) {
	rule := item.Rule(r.Clock, &memory.curve, p.Open)
	rule.Point -= item.Points.Parts.SellUntil + item.Points.Parts.Decided
	rule.NoDemand = item.Demand.Annual == 0
	asked := rule.Order(policy.Stock{Position: p.Stock.Position, Coming: comingDeliveries(p.Open)})
	if asked.Quantity == 0 || !item.OnHand.Known || !item.Supply.Calendar.TakesOrders(0) {
		return nil, nil
	}
	return r.newOrder(memory, item, p.Stock.Position, asked)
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
