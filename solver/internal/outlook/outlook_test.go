package outlook_test

import (
	"slices"
	"testing"

	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/outlook"
	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/inventory"
)

func TestTodaysOrderIsTakenAsGiven(t *testing.T) {
	p := stagetest.Learn(t, stagetest.Input(stagetest.Item("A", 100)))
	item := p.Solved()[0]
	proposal := ordering.Propose(p.Run, p.Clock, []*ordering.Case{item})[0]
	order := *proposal.Order
	order.Quantity = 1000
	ahead := outlook.Project(p.Run, p.Clock, []*outlook.Case{{
		Item: item.Item, Supply: item.Supply, Demand: item.Demand, Target: item.Target, Points: item.Points,
		Stock: proposal.Stock, Order: &order, Detailed: true,
	}})[0]

	// The position of 1,100 takes 96 days to fall to the point, which is in the fourteenth week.
	if ahead.Purchases[0] != 1000 || slices.Max(ahead.Purchases[1:13]) != 0 || ahead.Purchases[13] == 0 {
		t.Errorf("the purchases are %v", ahead.Purchases[:15])
	}
	// The 100 last ten days, and the order takes fourteen.
	if len(ahead.Actions) != 1 || ahead.Actions[0].Kind != inventory.RunsOut || ahead.Actions[0].Short != 40 {
		t.Errorf("the actions are %+v", ahead.Actions)
	}
}
