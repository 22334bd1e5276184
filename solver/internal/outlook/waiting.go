package outlook

import (
	"fmt"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// longWait is how long a line that is due may wait before that is worth a warning.
const longWait = 28

// waitingForCash returns the action for what the Spend limit put off today, if it put off anything.
// The projected days say when the item is ordered next, and what is missed until then.
func (r *projector) waitingForCash(run *work.Run, memory *memory, item *Case, days []timeline.Day) ([]inventory.Action, error) {
	p := item.Purchase
	if p.Waiting == 0 {
		return nil, nil
	}
	ordered := days[0].Ordered
	action := inventory.Action{Kind: inventory.WaitingForCash, Quantity: p.Waiting, Value: p.WaitingValue}
	action.Why = fmt.Sprintf("The order for %s waits.", words.Units(p.Waiting))
	if ordered > 0 {
		action.Why = fmt.Sprintf("Only %s of %s are ordered.", words.Figure(ordered), words.Units(ordered+p.Waiting))
	}
	next := 1 + clock.Day(slices.IndexFunc(days[1:], func(day timeline.Day) bool { return day.Ordered > 0 }))
	end, stillDue := clock.Day(len(days)), item.Stock.Position+ordered <= item.Points.Rounded[0]
	if next > 0 {
		end, action.Date = min(item.Supply.Arrival(next, item.Supply.Average), end), r.DateOf(next)
	}
	for _, day := range days[min(item.Supply.NextArrival(), end):end] {
		action.Short += day.Missed
	}
	action.Short = roundToUnit(action.Short, item.Item)

	var stuck string
	switch {
	case p.Blocked != "":
		stuck = p.Blocked + " So it is never ordered."
		action.Why += " " + stuck
	case next == 0:
		last := r.DayName(clock.Day(len(days) - 1))
		if stuck = "It is not expected to be ordered by " + last + ", when the plan ends."; !stillDue {
			action.Why, stuck = action.Why+" That will do until "+last+", when the plan ends.", ""
		} else {
			action.Why += " " + stuck
		}
	default:
		risk, err := r.riskOfWaiting(memory, item, ordered, next)
		if err != nil {
			return nil, err
		}
		action.Why += fmt.Sprintf(" The next order is expected on %s. %s", r.DayName(next), risk)
		if action.Short > 0 {
			action.Why += fmt.Sprintf(" About %s more will be short.", words.Units(action.Short))
		}
		if stillDue && next > longWait+item.Supply.BetweenOrders().Whole() {
			stuck = "It is not expected to be ordered before " + r.DayName(next) + "."
		}
	}
	if stuck != "" {
		run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "waits-too-long", Place: item.Place,
			Cause: "The item is due, but waits for cash. " + stuck,
			Fix:   "Raise the Spend limit for a week, or type a My order, which is always kept.",
		})
	}
	return []inventory.Action{action}, nil
}

// riskOfWaiting says how likely stock is to run out before the order of a later day arrives.
func (r *projector) riskOfWaiting(memory *memory, item *Case, ordered float64, next clock.Day) (string, error) {
	var s solver.Solver
	basis := &ordering.Case{Item: item.Item, Supply: item.Supply, Demand: item.Demand}
	chance, err := ordering.RunOutChance(r.Clock, &s, basis, &memory.adviser.curve, item.Stock.Position+ordered, next)
	return fmt.Sprintf("The chance of running out before it arrives is %.0f%%.", 100*chance), err
}
