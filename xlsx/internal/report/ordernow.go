package report

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func keyOf(p *plan.ItemPlan) plan.Key { return p.Key }

func (r *report) orderNow() *grid.Table {
	listed := slices.Concat(r.Orders, r.declinedLines())
	for i := range r.Items {
		if p := &r.Items[i]; p.Failure != "" {
			listed = append(listed, p)
		}
	}
	t := grid.New(tab.OrderNow,
		"What to order today, most urgent first. Items that could not be planned are at the end.",
		slices.Values(listed),
		keyColumns(r, keyOf),
		grid.Columns(
			orderCol("Position", grid.AsTyped, "On hand, plus on order, less what customers are owed.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Order.Position) }),
			orderCol("Reorder point", grid.AsTyped,
				"Today's point. An item is listed when its position is at or below it.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Points[0]) }),
			orderCol("Order", grid.AsTyped, "How many units to order.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Order.Quantity) }).InBold(),
			grid.TextCol("Supplier", grid.AsText, "", func(p *plan.ItemPlan) string { return p.Supplier }),
			orderCol("Order value", grid.AsMoney, "The order at the supplier's price, or else at Unit cost. It is in your own money.",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Figure(p.Order.Value) }),
			orderCol("Days of cover", grid.AsWhole, "How long the position lasts at the expected demand.",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Figure(p.Order.DaysOfCover) }),
			orderCol("Chance of running out", grid.AsChance,
				"The chance that the position is used up before an order placed today arrives.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Number(p.Order.RunOutChance) })),
		grid.When(r.Described, grid.TextCol("Description", grid.AsText, "",
			func(p *plan.ItemPlan) string { return p.Description })),
		grid.Columns(
			grid.TextCol("Note", grid.AsProse, "", r.orderNote),
			orderCol("On hand", grid.AsTyped, "The stock that can be sold.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Stock.OnHand) }),
			orderCol("On order", grid.AsTyped, "What is on its way, and due soon enough to count.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.Precise(p.Stock.OnOrder) }),
			orderCol("Packs", grid.AsTyped, "The order in packs, for an item with a Pack size.",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Packs) }),
			orderCol("Unit cost", grid.AsPrice, "",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.UnitCost) }),
			orderCol("Expected", grid.AsDate, "When the order should arrive, if the supplier takes its average time.",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Day(p.Order.Expected) }),
			orderCol("Reason", grid.AsText,
				"reorder point: the position has reached it. top-up: ordered early, to reach the supplier's minimum. "+
					"backorders: no more demand is expected, but customers are waiting. "+
					"price break: raised to reach a lower price. container: ordered or raised to fill one.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(reasonFor(p.Order)) })),
		r.evidenceColumns(),
		r.decisionColumns(listed),
		r.priceColumns())
	t.Printed, t.Today = true, r.Calendar.AsOf
	return t
}

// orderCol declares a column that is blank for an item that could not be planned.
func orderCol(
	name string, look grid.Look, help string, value func(*plan.ItemPlan) sheetml.Cell,
) grid.Column[*plan.ItemPlan] {
	return grid.Col(name, look, help, func(p *plan.ItemPlan) sheetml.Cell {
		if p.Failure != "" {
			return sheetml.Cell{}
		}
		return value(p)
	})
}

func reasonFor(order *plan.Order) string {
	if order.Basis == plan.Backorders {
		return "backorders"
	}
	return cmp.Or(termsReason(order), "reorder point")
}

// orderNote says whatever a buyer could not work out from the line's own figures.
func (r *report) orderNote(p *plan.ItemPlan) string {
	if p.Failure != "" {
		return notPlanned(p)
	}
	if p.Order.Quantity == 0 {
		return decisionNote(p)
	}
	held := words.If(r.Held != "", "The night is held: see Summary.")
	closure := words.If(p.ThroughClosure, "It must last through a closure.")
	return words.Sentences(held, words.If(p.Order.Check.Why != "", "See Check."), gapNote(p.Order), closure,
		quantityNote(p), termsNote(p.Order), limitNote(p.Order), positionNote(p))
}

func gapNote(order *plan.Order) string {
	if order.GapFrom.IsZero() {
		return ""
	}
	return "Without stock from " + order.GapFrom.Format("2 Jan") + ", until the open order comes. See Actions."
}

func notPlanned(p *plan.ItemPlan) string { return "Not planned: " + p.Failure }

func quantityNote(p *plan.ItemPlan) string {
	switch order := p.Order; {
	case order.Proposed.Known:
		return decisionNote(p)
	case order.CanWait && !order.OutOfSeason:
		return "Its target asks for no stock to be kept, so this order may wait."
	case order.CanWait:
		return "Next to no demand is expected over the lead time, so this order may wait."
	case order.Basis == plan.Backorders:
		return "No demand is expected, so this only covers backorders."
	case termsNote(order) != "":
		return ""
	case p.Settings.LostSales && p.Stock.Position+order.Quantity < p.Points[0] && order.CutBy == plan.NoLimit:
		return "Sales missed before it arrives are lost, so they are not ordered."
	case order.Basis == plan.Shortfall && order.CutBy == plan.NoLimit:
		return "No lot size, so it refills to the point."
	}
	return ""
}

func limitNote(order *plan.Order) string {
	switch {
	case order.Breaks != plan.NoLimit:
		return fmt.Sprintf("More than %s allows, since no less can be ordered.", order.Breaks)
	case order.CutBy == inventory.LaterLine:
		return "It only has to last until an open order arrives. See Actions."
	case order.CutBy != plan.NoLimit:
		return fmt.Sprintf("Cut down by %s.", order.CutBy)
	}
	return ""
}

// positionNote says why the position is not simply the sum of all that is on hand and on order.
func positionNote(p *plan.ItemPlan) string {
	note := func(units float64, what string) string {
		if units <= 0 {
			return ""
		}
		return words.Grouped(units, max(p.Settings.Decimals, 1)) + " " + what
	}
	stock := p.Stock
	owed := stock.OnHand - stock.Expiring + stock.OnOrder - stock.Position
	const noise = 1e-6
	return words.Sentences(
		note(owed-noise, "owed to customers."),
		note(p.Parts.Booked, "of the point are for customers' orders beyond the forecast."),
		note(stock.Expiring, "will expire unsold."),
		note(stock.DueLater, "on order will come too late to count."))
}
