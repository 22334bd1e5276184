package report

import (
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

const orderNowSheet = "Order now"

func keyOf(p *plan.ItemPlan) plan.Key { return p.Key }

func (r *report) orderNow() *table {
	listed := slices.Clone(r.Orders)
	for i := range r.Items {
		if p := &r.Items[i]; p.Failure != "" {
			listed = append(listed, p)
		}
	}
	ofOrder := func(name string, look look, help string, value func(*plan.ItemPlan) sheetml.Cell) column[*plan.ItemPlan] {
		return col(name, look, help, func(p *plan.ItemPlan) sheetml.Cell {
			if p.Failure != "" {
				return sheetml.Cell{}
			}
			return value(p)
		})
	}
	return newTable(orderNowSheet, "What to order today, most urgent first. Items that could not be planned are at the end.", slices.Values(listed),
		keyColumns(r, keyOf),
		columns(
			ofOrder("Position", asTyped, "On hand, plus on order, less backordered.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Order.Position) }),
			ofOrder("Reorder point", asTyped, "Today's point. An item is listed when its position is at or below it.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Points[0]) }),
			ofOrder("Order", asTyped, "The fewest lots that lift the position above the reorder point.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Order.Quantity) }),
			col("Supplier", asText, "", func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(p.Supplier) }),
			ofOrder("Order value", asAmount, "The order at its unit cost.",
				func(p *plan.ItemPlan) sheetml.Cell { return figure(p.Order.Value) }),
			ofOrder("Days of cover", asWhole, "How long the position lasts at the expected demand.",
				func(p *plan.ItemPlan) sheetml.Cell { return figure(p.Order.DaysOfCover) }),
			ofOrder("Chance of running out", asPercent, "The chance that the position is used up before an order placed today arrives.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Number(p.Order.RunOutChance) })),
		when(r.described, col("Description", asText, "", func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(p.Description) })),
		columns(col("Note", asProse, "", func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(orderNote(p)) })))
}

func orderNote(p *plan.ItemPlan) string {
	switch {
	case p.Failure != "":
		return notPlanned(p)
	case p.Order.CanWait:
		return "Next to no demand is expected over the lead time, so this order may wait."
	case p.Order.Basis == plan.Shortfall && p.Order.Quantity == 0:
		return "The position is just at the point, and no order quantity is known: order your usual lot."
	case p.Order.Basis == plan.Shortfall:
		return "No order quantity is known, so this is the shortfall."
	case p.Order.Basis == plan.Backorders:
		return "No demand is expected, so this only covers backorders."
	}
	return ""
}

func notPlanned(p *plan.ItemPlan) string { return "Not planned: " + p.Failure }
