package ordering

import (
	"strings"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Orders is what is ordered today.
type Orders struct {
	// Items is indexed by ID. An entry is nil if the item has nothing to order or no stock figure.
	Items []*inventory.Order
	// Notes says in a sentence what became of a supplier's minimum.
	Notes map[*catalog.Supplier]string
}

// A purchaseOrder is one order as a supplier gets it, with all the items that could be on it.
type purchaseOrder struct {
	supplier *catalog.Supplier
	// location names where the goods go, if the supplier's other locations have orders of their own.
	location string
	lines    []line
}

// A line is an item with what was proposed for it. That may be nothing.
type line struct {
	*Case
	*Proposal
}

// MeetTerms fits the proposed lines, which are indexed by ID, to the terms of each supplier.
func MeetTerms(run *work.Run, clk *clock.Clock, in *inventory.Input, items []*Case, proposals []*Proposal) Orders {
	r := &buyer{Clock: clk, run: run}
	orders := Orders{Items: make([]*inventory.Order, run.Size()), Notes: map[*catalog.Supplier]string{}}
	for _, item := range items {
		orders.Items[item.ID()] = proposals[item.ID()].Order
	}
	var memory memory
	for _, order := range purchaseOrders(in, items, proposals) {
		topUp := planTopUp(clk, order.supplier.MinOrderValue, order.lines)
		for _, added := range topUp.added {
			topped, err := r.toppedUp(&memory, added.line, added.quantity)
			if orders.Items[added.ID()] = topped; err != nil {
				run.Fail(added, err)
			}
		}
		if topUp.note == "" {
			continue
		}
		note := topUp.note
		if order.location != "" {
			note = "For " + order.location + ": " + note
		}
		orders.Notes[order.supplier] = strings.TrimSpace(orders.Notes[order.supplier] + " " + note)
		if topUp.code != "" {
			run.Log(inventory.Problem{
				Severity: inventory.Warning, Code: topUp.code, Place: order.supplier.Place,
				Cause: order.supplier.Name + ": " + note, Fix: topUp.fix,
			})
		}
	}
	return orders
}

// purchaseOrders groups the items by the order that they would go on.
func purchaseOrders(in *inventory.Input, items []*Case, proposals []*Proposal) []*purchaseOrder {
	type destination struct {
		supplier *catalog.Supplier
		location string
	}
	var orders []*purchaseOrder
	byDestination := map[destination]*purchaseOrder{}
	for _, item := range items {
		to := destination{item.Supplier, inventory.FoldName(in.OrderLocation(item.Key))}
		order := byDestination[to]
		if order == nil {
			order = &purchaseOrder{supplier: item.Supplier}
			if to.location != "" {
				order.location = item.Location
			}
			byDestination[to], orders = order, append(orders, order)
		}
		order.lines = append(order.lines, line{item, proposals[item.ID()]})
	}
	return orders
}

// toppedUp returns a line's order with a quantity added.
func (r *buyer) toppedUp(memory *memory, l line, quantity float64) (order *inventory.Order, err error) {
	if l.Order != nil {
		order = new(*l.Order)
	} else {
		order, err = r.newOrder(memory, l.Case, l.Stock.Position, policy.Order{Basis: policy.Shortfall})
		order.Basis = inventory.TopUp
	}
	order.TopUp = quantity
	setQuantity(order, policy.Tidy(order.Quantity+quantity), l.Item)
	return order, err
}
