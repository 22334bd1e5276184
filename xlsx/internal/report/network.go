package report

import (
	"slices"
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) transfers() *grid.Table {
	type line = inventory.Transfer
	lines := func(yield func(line) bool) {
		// The lines with nothing to send come last.
		for _, sends := range [...]bool{true, false} {
			for _, route := range r.Routes {
				for _, l := range route.Lines {
					if (l.Quantity > 0) == sends && !yield(l) {
						return
					}
				}
			}
		}
	}
	return grid.New(tab.Transfers, "What to send from one of your locations to another today.", lines,
		grid.Columns(
			grid.TextCol("Item", grid.AsCode, "", func(l line) string { return l.To.Key.Item }),
			grid.TextCol("From", grid.AsText, "", func(l line) string { return l.From.Location }),
			grid.TextCol("To", grid.AsText, "", func(l line) string { return l.To.Location }),
			grid.ExactCol("Quantity", grid.AsTyped, "What to send, in whole packs. It is never more than is there.",
				func(l line) float64 { return l.Quantity }).InBold(),
			grid.ExactCol("Wanted", grid.AsTyped, "What the branch needs. A shortage is shared so that all run the same risk.",
				func(l line) float64 { return l.Wanted }),
			grid.Col("Expected", grid.AsDate, "When the goods arrive.", func(l line) sheetml.Cell {
				if l.Quantity == 0 {
					return sheetml.Cell{}
				}
				return grid.Day(l.Expected)
			}),
			grid.TextCol("Reason", grid.AsText, "Replenish is a branch's usual supply. Rebalance moves excess stock to where it is needed.",
				func(l line) string {
					if l.Rebalance {
						return "rebalance"
					}
					return "replenish"
				})),
		grid.When(r.Described, grid.TextCol("Description", grid.AsText, "", func(l line) string { return l.To.Description })))
}

func (r *report) makeNow() *grid.Table {
	type line = inventory.WorkOrder
	t := grid.New(tab.MakeNow, "What to start making today, and which parts are short for it.", slices.Values(r.MakeNow),
		grid.Columns(
			grid.TextCol("Item", grid.AsCode, "", func(l line) string { return l.Plan.Key.Item }),
			grid.TextCol("Location", grid.AsCode, "", func(l line) string { return l.Plan.Location }),
			grid.ExactCol("Quantity", grid.AsTyped, "What to start.", func(l line) float64 { return l.Quantity }).InBold(),
			grid.Col("Expected", grid.AsDate, "When it is ready, if it starts today.", func(l line) sheetml.Cell { return grid.Day(l.Expected) }),
			grid.TextCol("Short of", grid.AsText, "The parts that are not there for the whole quantity, and how many are missing.", shortOf),
			grid.ExactCol("Can start", grid.AsTyped, "How much of the quantity has all its parts today.", func(l line) float64 { return l.CanStart })),
		grid.When(r.Described, grid.TextCol("Description", grid.AsText, "", func(l line) string { return l.Plan.Description })))
	t.Printed = true
	return t
}

func shortOf(order inventory.WorkOrder) string {
	const most = 12
	var parts []string
	for _, lack := range words.First(order.Short, most) {
		parts = append(parts, lack.Part.Item+" ("+words.Exactly(lack.Quantity)+")")
	}
	if more := len(order.Short) - most; more > 0 {
		parts = append(parts, words.Whole(float64(more))+" more")
	}
	return strings.Join(parts, ", ")
}

// orderPlan leaves out the branches, whose transfers are their warehouse's demand.
func (r *report) orderPlan() *grid.Table {
	var items []*inventory.ItemPlan
	horizon := 0
	for i := range r.Items {
		if p := &r.Items[i]; p.Links.PlannedOrders != nil && p.Sourcing != inventory.Transferred {
			items, horizon = append(items, p), max(horizon, len(p.Links.PlannedOrders))
		}
	}
	periods := make([]grid.Column[*inventory.ItemPlan], horizon)
	for t := range periods {
		periods[t] = grid.Column[*inventory.ItemPlan]{Heading: grid.Heading{Look: grid.AsTyped, Period: r.Periods[t]},
			Value: func(p *inventory.ItemPlan) sheetml.Cell {
				if t >= len(p.Links.PlannedOrders) {
					return sheetml.Cell{}
				}
				return sheetml.Number(p.Links.PlannedOrders[t])
			}}
	}
	return grid.New(tab.OrderPlan, "The units to order, or to start making, in each period, if demand is as expected. "+
		"It says when things are needed. Where a part is short, Projection shows the later start.",
		slices.Values(items), keyColumns(r, func(p *inventory.ItemPlan) inventory.Key { return p.Key }), periods)
}

// supplyColumn says on Items how each gets to its place, in a plan where not all are bought.
func (r *report) supplyColumn() []grid.Column[facts.Line] {
	return grid.When(r.AnyItem(func(p *inventory.ItemPlan) bool { return p.Sourcing != inventory.Bought }),
		grid.TextCol("Comes from", grid.AsText, "The location that sends the item, or that it is made or bought.", func(l facts.Line) string {
			if l.Sourcing == inventory.Transferred {
				return l.SuppliedFrom
			}
			return l.Sourcing.String()
		}))
}
