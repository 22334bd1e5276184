// Package evidence sets each item's sales beside its order, and picks the lines that a person should look at.
// It changes no quantity.
package evidence

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/internal/books"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Case is what this stage is given of one item.
type Case struct {
	*ordering.Case
	// Pooled is the item with the smooth demand of all that draw on it, before their orders took its place.
	Pooled   *ordering.Case
	Proposal *ordering.Proposal
	// Order is today's as it was finally decided, or nil.
	Order *inventory.Order
	// Since is nil if there is no last night to compare with.
	Since *books.Since
}

// Evidence is what speaks for one item's order, and what against.
type Evidence struct {
	Sold       inventory.Sold
	CoverAfter inventory.Number
	Check      inventory.Check
}

const (
	week    = 7
	quarter = 13 * week
	// year keeps the weekdays in step.
	year = 52 * week
)

// Weigh returns each item's evidence.
func Weigh(run *work.Run, clk *clock.Clock, items []*Case) []*Evidence {
	doubts := make([]doubt, run.Size())
	found := work.Each(run, 0.01, items, func(curve *demand.Curve, item *Case) (*Evidence, error) {
		l := &line{Case: item, clock: clk, rule: item.Rule(clk, curve, item.Proposal.Open), sales: recordOf(clk, item.Sales)}
		e := &Evidence{Sold: l.sales.sold(l.mustCover())}
		if item.Order != nil {
			if sold := e.Sold.ThirteenWeeks.Value; sold > 0 {
				e.CoverAfter = inventory.Known(max(item.Order.Position+item.Order.Quantity, 0) / (sold / 13))
			}
			doubts[item.ID()] = l.doubt()
		}
		return e, nil
	})
	for _, item := range worthALook(work.Live(run, items), doubts) {
		found[item.ID()].Check = doubts[item.ID()].Check
	}
	return found
}

// worthALook returns the doubtful lines that risk the most money. A buyer who is asked to look at every other
// line looks at none. So a long list has a Check on a tenth of its lines at most, apart from faults in the data.
// A short list has room for more, but not for slight doubts.
func worthALook(items []*Case, doubts []doubt) []*Case {
	const shareOfLines, inAnyList, slightInAnyList = 10, 10, 2
	var faulty, doubted []*Case
	var lines int
	var costs, costed float64
	for _, item := range items {
		if item.Order == nil {
			continue
		}
		if lines++; item.UnitCost.Known {
			costs, costed = costs+item.UnitCost.Value, costed+1
		}
		switch d := doubts[item.ID()]; {
		case d.fault:
			faulty = append(faulty, item)
		case d.Why != "":
			doubted = append(doubted, item)
		}
	}
	// An item with no unit cost is ranked as if it had the average one.
	usualCost := cmp.Or(costs/max(costed, 1), 1)
	atRisk := func(item *Case) float64 { return doubts[item.ID()].atRisk * item.UnitCost.Or(usualCost) }
	slices.SortFunc(doubted, func(a, b *Case) int {
		return cmp.Or(cmp.Compare(atRisk(b), atRisk(a)), catalog.Compare(a.Item, b.Item))
	})
	room, checked := lines/shareOfLines-len(faulty), faulty
	for rank, item := range doubted[:min(max(room, inAnyList), len(doubted))] {
		if rank < max(room, slightInAnyList) || !doubts[item.ID()].slight {
			checked = append(checked, item)
		}
	}
	return checked
}
