package evidence

import (
	"fmt"

	"example.com/reorder/solver/internal/books"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// sinceLastNight doubts a line that follows a jump in the item's data, or is far above the last night's.
func (l *line) sinceLastNight() (d doubt, found bool) {
	if l.Since == nil || l.Proposal.Order == nil || l.Proposal.Decided != nil {
		return doubt{}, false
	}
	jump, position := l.Since.Jump, l.Proposal.Stock.Position
	switch jump.Kind {
	case books.LessStock:
		d.Check = inventory.Check{Why: jump.Why, Cautious: l.orderUnder(&l.rule, position+jump.Units)}
		// Where sales are not known day by day, a few days' demand may simply have sold.
		d.fault = jump.Units > l.rule.Demand.Within(week)
	case books.MoreSales:
		d.Check = inventory.Check{Why: jump.Why, Cautious: l.orderAsLastNight(position)}
		d.fault = 2*d.Cautious < l.Order.Quantity
	default:
	}
	if d.Why == "" || d.Cautious >= l.Order.Quantity {
		d = l.farAboveLastNight()
	}
	d.atRisk = l.Order.Quantity - d.Cautious
	return d, d.Why != ""
}

// farAboveLastNight sets the line against the most that last night's figures and ordinary sales would have led to.
func (l *line) farAboveLastNight() doubt {
	const times, few = 3, 10
	before, was := l.Since.Before, &l.Since.Before.Books
	if !was.OnHand.Known || !before.Point.Known || l.FixedPoint.Known {
		return doubt{}
	}
	lowest := was.OnHand.Value + was.OnOrder - was.Owed - l.Since.MostUsed
	usual := l.rule.Orderable(max(before.Point.Value-lowest, 0) + was.Lot)
	ours := l.Proposal.Order.Quantity - l.Points.Parts.Booked // firm demand is in no doubt
	if ours < times*usual || ours < few {
		return doubt{}
	}
	then := "nothing was to be ordered"
	if was.Order > 0 {
		then = "the order was " + words.Figure(was.Order)
	}
	why := fmt.Sprintf("On %s %s", l.clock.DayName(l.clock.DayOf(l.Since.AsOf)), then)
	if l.rule.Point > 2*before.Point.Value {
		why += fmt.Sprintf(", and the reorder point has since risen from %s to %s", words.Figure(before.Point.Value), words.Figure(l.rule.Point))
	} else {
		why += ", and sales since then do not explain this one"
	}
	return doubt{Check: inventory.Check{Why: why + ".", Cautious: l.orderAsLastNight(max(l.Proposal.Stock.Position, lowest))}}
}

// orderAsLastNight returns what last night's point and lot would order at a position.
func (l *line) orderAsLastNight(position float64) float64 {
	rule := l.rule
	rule.Point, rule.Lot, rule.OrderCover = l.Since.Before.Point.Value+l.Points.Parts.Booked, l.Since.Before.Books.Lot, 0
	return l.orderUnder(&rule, position)
}
