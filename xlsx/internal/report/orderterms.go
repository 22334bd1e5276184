package report

import (
	"fmt"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// priceColumns are those that Order now gains in a plan with Prices.
func (r *report) priceColumns() []grid.Column[*plan.ItemPlan] {
	return append(
		grid.When(r.Priced,
			orderCol("Price", grid.AsPrice, "The supplier's price for one unit of this order, in its own currency.",
				func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Price) }),
			orderCol("Next break", grid.AsProse, "What a larger order would save.",
				func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(nextBreak(p.Order)) })),
		grid.When(r.HasCurrencies, orderCol("Currency", grid.AsText, "That of Price. Order value is in your own money.",
			func(p *plan.ItemPlan) sheetml.Cell { return sheetml.String(p.Order.Currency) }))...)
}

func nextBreak(order *plan.Order) string {
	next := order.NextBreak
	if next == nil {
		return ""
	}
	money := func(amount float64) string { return strings.TrimSpace(words.Money(amount) + " " + order.Currency) }
	outlay := money(next.Extra) + " more"
	if next.Extra < 0 {
		outlay = money(-next.Extra) + " less"
	}
	text := fmt.Sprintf("%s at %s would save %s, and cost %s now.",
		words.Exactly(next.Quantity), words.Price(next.Price), money(next.Saving), outlay)
	switch yearly := next.YearlySaving; {
	case next.Passes != plan.NoLimit:
		return text + " " + next.Passes.String() + " does not allow it."
	case yearly.Known && yearly.Value < 0:
		return text + " With the stock to hold, it is " + words.Money(-yearly.Value) + " a year dearer."
	case yearly.Known:
		return text + " It is " + words.Money(yearly.Value) + " a year cheaper."
	}
	return text
}

// termsNote says what the supplier's terms and the Spend limit did to a line.
func termsNote(order *plan.Order) string {
	raised := func(by float64, why string) string {
		if by == order.Quantity {
			return "Ordered early, " + why + "."
		}
		return words.If(by > 0, "Raised by "+words.Exactly(by)+" "+why+".")
	}
	return words.Sentences(
		words.If(order.ForBreak > 0, "Raised by "+words.Exactly(order.ForBreak)+" to reach a lower price."),
		raised(order.TopUp, "to reach the supplier's minimum"),
		raised(order.ForContainer, "to fill the container"),
		words.If(order.NextContainer > 0, words.Exactly(order.NextContainer)+" more can wait for the next container."),
		words.If(order.WaitsForCash > 0, words.Exactly(order.WaitsForCash)+" more wait for cash. See Actions."))
}

// termsReason returns the Reason of a line that its supplier's terms made larger, or "".
func termsReason(order *plan.Order) string {
	switch {
	case order.Basis == plan.TopUp:
		return "top-up"
	case order.ForContainer > order.ForBreak:
		return "container"
	}
	return words.If(order.ForBreak > 0, "price break")
}
