package ordering_test

import (
	"testing"

	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/inventory"
)

func TestThePositionIsSetAgainstThePoint(t *testing.T) {
	in := stagetest.Input(stagetest.Item("above", 141), stagetest.Item("below", 100), stagetest.Item("awaited", 100), stagetest.Item("owing", 100))
	in.Items[3].Backordered = 30
	in.OpenOrders = []inventory.OpenOrder{{Key: in.Items[2].Key, Quantity: 25, Due: stagetest.Day(3)}}
	p := stagetest.Learn(t, in)
	proposals := ordering.Propose(p.Run, p.Clock, p.Solved())
	for i, want := range []float64{0, 40, 15, 70} {
		if order := proposals[i].Order; (order == nil) != (want == 0) || order != nil && order.Quantity != want {
			t.Errorf("%s has the order %+v, want %v", in.Items[i].Key, order, want)
		}
	}
}

func TestAMinimumIsMetWithoutChangingTheProposals(t *testing.T) {
	in := stagetest.Input(stagetest.Item("A", 100), stagetest.Item("B", 150))
	in.Suppliers = []inventory.Supplier{{Name: "Acme", MinOrderValue: 200}}
	p := stagetest.Learn(t, in)
	items := p.Solved()
	proposals := ordering.Propose(p.Run, p.Clock, items)
	value := 0.0
	for _, order := range ordering.MeetTerms(p.Run, p.Clock, in, items, proposals).Items {
		if order != nil {
			value += order.Value.Value
		}
	}
	if value < 200 || value > 210 || proposals[0].Order.Quantity != 40 || proposals[1].Order != nil {
		t.Errorf("the order is worth %v, and the proposals became %+v and %+v", value, proposals[0].Order, proposals[1].Order)
	}
}
