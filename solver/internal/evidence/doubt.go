package evidence

import (
	"fmt"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A line is one item with its rule and its sales.
type line struct {
	*Case
	clock *clock.Clock
	rule  policy.Rule
	sales record
}

// A doubt is a Check that a line may get. It is empty if there is no reason for one.
type doubt struct {
	inventory.Check
	// atRisk is how many units of the order may stay unsold.
	atRisk float64
	// fault marks a figure that cannot be right. It gets its Check however little is at risk.
	fault bool
	// slight marks a line whose sales are sound, and only small for the stock.
	slight bool
}

// mustCover returns for how long today's order has to last: its window, and then its lot.
func (l *line) mustCover() clock.Day {
	days := l.rule.Window + l.rule.OrderCover
	if l.rule.OrderCover == 0 && l.Demand.Annual > 0 {
		days += l.rule.Lot / l.Demand.Annual * year
	}
	return min(clock.Days(days).Whole(), year)
}

func (l *line) doubt() doubt {
	if d, wild := l.wildStock(); wild {
		return d
	}
	if d, found := l.sinceLastNight(); found {
		return d
	}
	if l.Proposal.Decided != nil || l.Typed() != nil || l.Order.Basis == inventory.Backorders || len(l.sales.sales) == 0 {
		return doubt{}
	}
	if l.Demand.IsDrawnOn() {
		return l.asOneShop().thinSales()
	}
	return l.thinSales()
}

// asOneShop returns the line of a warehouse or a part as if its whole chain's customers bought from it directly.
// Its own point follows the orders of its branches, which sales cannot be set against.
// So the order is taken to raise the chain's stock to the chain's point and one lot.
func (l *line) asOneShop() *line {
	pooled, order := *l.Case, *l.Order
	pooled.Case, pooled.Order = l.Pooled, &order
	shop := &line{Case: &pooled, clock: l.clock, rule: l.Pooled.Rule(l.clock, new(demand.Curve), nil), sales: l.sales}
	order.Position = min(shop.rule.Point+shop.rule.LotNow()-l.needed(), shop.rule.Point)
	return shop
}

// needed returns how much of the order is for the item's own sake, and not to fill a container or reach a minimum.
func (l *line) needed() float64 {
	if l.Proposal.Order == nil {
		return 0
	}
	return min(l.Proposal.Order.Quantity, l.Order.Quantity)
}

// wildStock doubts a stock figure that is further below 0 than half a year's demand could have taken it.
func (l *line) wildStock() (doubt, bool) {
	const halfAYear, few = year / 2, 20
	stock := l.Proposal.Stock
	owed := stock.OnOrder - stock.Position
	if owed <= max(l.rule.Demand.Within(halfAYear), l.sales.last(halfAYear), l.rule.Point, few) {
		return doubt{}, false
	}
	why := fmt.Sprintf("Customers are owed %s, which is more than half a year's demand.", words.Units(owed))
	if stock.OnHand < -owed/2 {
		why = fmt.Sprintf("On hand is %s, far more below 0 than sales can explain.", words.Figure(stock.OnHand))
	}
	cautious := l.orderUnder(&l.rule, stock.OnOrder)
	return doubt{Check: inventory.Check{Why: why, Cautious: cautious}, fault: true}, true
}
