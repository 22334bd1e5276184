package outlook

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// bridgedLine returns the index of the open line for whose sake today's order was cut, or −1.
func bridgedLine(item *Case, adviser *adviser) int {
	first := slices.IndexFunc(item.Open, func(line ordering.OpenLine) bool { return line.CountsFrom > 0 && !line.GivenUp() })
	if first < 0 || item.Discontinued || !item.Supply.Calendar.TakesOrders(0) {
		return -1
	}
	if adviser.ruleOn(0).Order(policy.Stock{Position: item.Stock.Position}).CutBy != policy.LaterLine {
		return -1
	}
	return first
}

// bridge asks for a line by the day on which a new order would come.
func (r *projector) bridge(item *Case, line *ordering.OpenLine, curve *demand.Curve) inventory.Action {
	needed := item.Supply.NextArrival()
	action := inventory.Action{
		Kind: inventory.BringForward, OrderNumber: line.Number, Quantity: line.Quantity, Date: r.DateOf(needed),
		Why: fmt.Sprintf("The order for %s is not due until %s, and is needed by %s.", words.Units(line.Quantity), r.DayName(line.Day), r.DayName(needed)),
	}
	if item.Order != nil {
		action.Why += fmt.Sprintf(" Today's order of %s only bridges that gap.", words.Figure(item.Order.Quantity))
		return action
	}
	action.Why += " Nothing more is ordered, since that would buy the goods twice."
	if action.Short = roundToUnit(max(curve.Before(line.Day)-item.Stock.Position, 0), item.Item); action.Short > 0 {
		action.RunsOut = r.DateOf(clock.Day(curve.Lasts(item.Stock.Position).Value))
		action.Why += fmt.Sprintf(" About %s will be short if it does not come sooner.", words.Units(action.Short))
	}
	return action
}
