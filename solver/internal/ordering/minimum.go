package ordering

import (
	"fmt"
	"math"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/portfolio"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A topUp is what it takes to bring an order up to its supplier's minimum value.
type topUp struct {
	added []addition
	// note says what became of the minimum, and is empty if the order needed nothing.
	note string
	// code and fix are set if the note is a warning.
	code inventory.Code
	fix  string
}

type addition struct {
	line
	quantity float64
}

// planTopUp adds to an order from the items that will be due soonest. It adds nothing unless the minimum is then reached.
func planTopUp(clk *clock.Clock, minimum float64, lines []line) topUp {
	var value float64
	var ordered, uncosted int
	for _, l := range lines {
		if l.Order != nil {
			ordered++
			value += l.Order.Value.Value
			if !l.Order.Value.Known {
				uncosted++
			}
		}
	}
	gap := policy.Tidy(minimum - value)
	if minimum <= 0 || ordered == 0 || gap <= 0 {
		return topUp{}
	}
	if uncosted > 0 {
		return topUp{
			code: "minimum-not-checked", fix: "Give a Unit cost to every item of this supplier.",
			note: fmt.Sprintf("The order may be below the minimum of %s. That cannot be told, with no Unit cost on %s.",
				words.Figure(minimum), words.Counted(float64(uncosted), "line")),
		}
	}

	early, candidates := earlyOrders(clk, lines)
	quantities, left := portfolio.TopUp(gap, candidates)
	if left > 0 {
		return topUp{
			code: "minimum-not-reached",
			note: fmt.Sprintf("The order is %s below the minimum of %s. It was not topped up, "+
				"since that would take excess stock or break the items' limits.", words.Figure(gap), words.Figure(minimum)),
			fix: "Ask the supplier to take the smaller order, or let it wait. A longer Excess after allows a larger top-up.",
		}
	}
	var planned topUp
	addedValue := 0.0
	for i, quantity := range quantities {
		if quantity > 0 {
			planned.added = append(planned.added, addition{early[i].line, policy.Tidy(quantity)})
			addedValue += quantity * early[i].UnitCost()
		}
	}
	planned.note = fmt.Sprintf("Goods worth %s were added to reach the minimum.", words.Figure(addedValue))
	return planned
}

// ExcessAfter returns how many days of demand an item may hold above its reorder point.
func ExcessAfter(clk *clock.Clock, item *catalog.Item) clock.Days {
	const sixMonths = 365.25 / 2
	if !item.Settings.ExcessAfter.Known {
		return sixMonths
	}
	return clk.InDays(clock.Periods(item.Settings.ExcessAfter.Value))
}

// An earlyOrder is an item as a [portfolio.Candidate].
type earlyOrder struct {
	line  line
	curve demand.Curve
	rule  policy.Rule
	// ordered is what is due today in any case, and ceiling the highest position that is no excess on arrival.
	ordered, ceiling float64
}

// earlyOrders returns the items that could top up an order, and the same as candidates.
func earlyOrders(clk *clock.Clock, lines []line) (early []*earlyOrder, candidates []portfolio.Candidate) {
	for _, l := range lines {
		if l.Decided != nil || l.Discontinued || !l.OnHand.Known || l.UnitCost.Value <= 0 || !l.Supply.Calendar.TakesOrders(0) {
			continue
		}
		e := &earlyOrder{line: l}
		e.rule = l.Rule(clk, &e.curve, l.Open)
		if l.Order != nil {
			e.ordered = l.Order.Quantity
		}
		cover := float64(ExcessAfter(clk, l.Item))
		if e.rule.MaxCover > 0 {
			cover = min(cover, e.rule.MaxCover)
		}
		e.ceiling = e.rule.Point + max(l.Lot.Value+e.curve.Within(e.rule.LeadTime), e.curve.Within(cover))
		e.ceiling -= l.Stock.DueLater
		early, candidates = append(early, e), append(candidates, e)
	}
	return early, candidates
}

func (e *earlyOrder) UnitCost() float64 { return e.line.UnitCost.Value }

func (e *earlyOrder) DueIn(added float64) float64 {
	// An item that is on the order has what it needs. So the others that are due within a month come first.
	const month = 30
	days := e.curve.Lasts(e.line.Stock.Position + e.ordered + added - e.rule.Point).Or(math.Inf(1))
	if e.ordered > 0 {
		return days + month
	}
	return days
}

func (e *earlyOrder) Next(added, wanted float64) float64 {
	return e.rule.Early(e.line.Stock.Position, e.ordered+added, wanted, e.ceiling)
}
