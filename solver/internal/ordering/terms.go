package ordering

import (
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/purchase"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Orders is what is ordered today.
type Orders struct {
	// Items is indexed by ID. An entry is nil if the item has nothing to order or no stock figure.
	Items []*inventory.Order
	// Purchases is indexed by ID. An entry is nil if the item's orders do not depend on any other item's.
	Purchases []*Purchase
	// Sent holds each supplier's purchase orders, without their Lines.
	Sent map[*catalog.Supplier][]Sent
	// Spending is nil without a Spend limit.
	Spending *inventory.Spending
}

// A Purchase ties an item to its supplier's order.
type Purchase struct {
	*purchase.Item
	// Waiting is how much the Spend limit put off today, and WaitingValue what that would have cost.
	Waiting      float64
	WaitingValue inventory.Number
	// Blocked says in a sentence why the line can never be ordered within the limit, if it cannot.
	Blocked string
}

// Sent is what became of one purchase order today.
type Sent struct {
	inventory.PurchaseOrder
	// Note says what the supplier's terms and the Spend limit did to it. It may be empty.
	Note string
}

// A purchaseOrder is one order as a supplier gets it, with all the items that could be on it.
type purchaseOrder struct {
	purchase.Order
	supplier *catalog.Supplier
	// place is the folded [inventory.Input.OrderLocation], and location its name in the plan.
	place, location string
	lines           []*line
	// fitted is the order's value before the Spend limit.
	fitted float64
	// number and repeat are those of an [inventory.PurchaseOrder].
	number string
	repeat int
}

// A line is an item with what was proposed for it. That may be nothing.
type line struct {
	*Case
	*Proposal
	goods *purchase.Item
	// fit is nil unless the item took part in today's order.
	fit *purchase.Line
}

// MeetTerms fits the proposed lines, which are indexed by ID, to the terms of each supplier and to the Spend limit.
func MeetTerms(run *work.Run, clk *clock.Clock, in *inventory.Input, items []*Case, proposals []*Proposal) Orders {
	r := &buyer{Clock: clk, run: run}
	orders := Orders{
		Items: make([]*inventory.Order, run.Size()), Purchases: make([]*Purchase, run.Size()), Sent: map[*catalog.Supplier][]Sent{},
	}
	var bought []*Case
	for _, item := range items {
		if orders.Items[item.ID()] = proposals[item.ID()].Order; item.Sourcing == inventory.Bought {
			bought = append(bought, item)
		}
	}
	var limit *purchase.Limit
	if in.SpendLimit.Known {
		limit = &purchase.Limit{Weekly: in.SpendLimit.Value}
	}
	all, costsShortage := purchaseOrders(in, bought, proposals), allCostShortage(bought)
	work.InParallel(run, 0.01, len(all), func(curve *demand.Curve, i int) {
		r.describe(curve, all[i], limit, costsShortage)
		r.fit(all[i])
	})
	if run.Err() != nil {
		return orders
	}
	if limit != nil {
		orders.Spending = r.keepWithin(limit, all)
	}
	numberOrders(in, all)
	work.InParallel(run, 0.01, len(all), func(memory *memory, i int) {
		for _, l := range all[i].lines {
			var err error
			if orders.Items[l.ID()], err = r.settle(memory, l, all[i].number); err != nil {
				run.Fail(l, err)
			}
			if all[i].Binds() {
				orders.Purchases[l.ID()] = all[i].purchaseOf(l)
			}
		}
	})
	for _, order := range all {
		if len(order.Lines) > 0 {
			orders.Sent[order.supplier] = append(orders.Sent[order.supplier], Sent{PurchaseOrder: inventory.PurchaseOrder{
				Number: order.number, Repeat: order.repeat, Location: order.location,
				Load: policy.Tidy(order.Load()), Containers: order.Containers(),
			}, Note: r.explain(order)})
		}
	}
	return orders
}

// purchaseOrders groups the items by the order that they would go on.
func purchaseOrders(in *inventory.Input, items []*Case, proposals []*Proposal) []*purchaseOrder {
	type destination struct {
		supplier *catalog.Supplier
		place    string
	}
	var orders []*purchaseOrder
	byDestination := map[destination]*purchaseOrder{}
	for _, item := range items {
		to := destination{item.Supplier, inventory.FoldName(in.OrderLocation(item.Key))}
		order := byDestination[to]
		if order == nil {
			order = &purchaseOrder{supplier: item.Supplier, place: to.place}
			if to.place != "" {
				order.location = item.Location
			}
			byDestination[to], orders = order, append(orders, order)
		}
		order.lines = append(order.lines, &line{Case: item, Proposal: proposals[item.ID()]})
	}
	return orders
}

// fit puts the proposed lines on the order, and the supplier's other items if it has room for them.
func (r *buyer) fit(order *purchaseOrder) {
	add := func(l *line) {
		curve := new(demand.Curve)
		l.fit = &purchase.Line{
			Item: l.goods, Rule: new(l.Rule(r.Clock, curve, l.Open)),
			Position: l.Stock.Position, DueLater: l.Stock.DueLater, Fixed: l.Decided != nil,
		}
		if l.Order != nil {
			l.fit.Wanted, l.fit.Owed = l.Order.Quantity, Owed(curve, l.fit.Rule, 0, l.Stock.Position)
		}
		order.Add(l.fit)
	}
	for _, l := range order.lines {
		if l.Order != nil {
			add(l)
		}
	}
	if len(order.Lines) == 0 {
		return
	}
	if order.MayGrow() {
		for _, l := range order.lines {
			if l.Order == nil && l.Decided == nil && !l.Discontinued && l.OnHand.Known && l.Supply.Calendar.TakesOrders(0) {
				add(l)
			}
		}
	}
	order.Fit()
	order.fitted = order.Value()
}

// Owed returns how much customers have ordered, beyond a day's position, by the time that the next order could come.
func Owed(curve *demand.Curve, rule *policy.Rule, day clock.Day, position float64) float64 {
	next := day + clock.Days(max(rule.Window, rule.LeadTime+1)).Whole()
	return max(policy.Tidy(curve.Firm(next)-curve.Firm(day)-position), 0)
}

// settle returns a line's order as the terms left it, or nil.
func (r *buyer) settle(memory *memory, l *line, number string) (order *inventory.Order, err error) {
	fit := l.fit
	switch {
	case fit == nil || fit.Quantity == 0:
		return nil, nil
	case l.Order != nil:
		order = new(*l.Order)
	default:
		order, err = r.newOrder(memory, l.Case, l.Stock.Position, policy.Order{Basis: policy.Shortfall})
		if order.Basis = inventory.TopUp; fit.ForContainer > fit.ForMinimum {
			order.Basis = inventory.Container
		}
	}
	setQuantity(order, fit.Quantity, l.Item)
	order.TopUp, order.ForContainer = fit.ForMinimum, fit.ForContainer
	order.NextContainer, order.WaitsForCash = fit.NextContainer, fit.WaitsForCash
	if order.ForBreak > 0 && order.Price != l.Order.Price && fit.Quantity < fit.Wanted {
		order.ForBreak = 0
	}
	order.Number, order.NextBreak = number, nextBreak(fit.Rule, fit.Position, fit.Quantity)
	if order.Price.Known {
		order.Currency = l.Supplier.Currency
	} else if prices := fit.Rule.Prices; prices != nil {
		r.noteEstimate(l.Case, prices)
	}
	return order, err
}
