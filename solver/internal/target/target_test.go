package target_test

import (
	"math"
	"testing"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/inventory"
)

func TestTheLot(t *testing.T) {
	costed := func(s *inventory.Settings) {
		s.OrderingCost, s.HoldingCost = inventory.Known(10), inventory.Known(0.455)
	}
	for want, change := range map[float64]func(*inventory.Settings){
		400: costed, // Eq. 1: √(2·10·3640/0.455)
		432: func(s *inventory.Settings) { costed(s); s.PackSize = 48 },
		500: func(s *inventory.Settings) { costed(s); s.MinOrder = 500 },
		280: func(s *inventory.Settings) { costed(s); s.OrderCover = inventory.Known(4) },
		99:  func(s *inventory.Settings) { s.OrderCover, s.OrderQuantity = inventory.Known(4), inventory.Known(99) },
		0:   func(*inventory.Settings) {},
	} {
		item := stagetest.Item("A", 0)
		change(&item.Settings)
		p := stagetest.Learn(t, stagetest.Input(item))
		if lot := target.Set(p.Run, p.Clock, p.Learnt)[0].Lot; math.Abs(lot.Value-want) > 1e-6 || lot.Known != (want > 0) {
			t.Errorf("the lot is %v, want %v", lot, want)
		}
	}
}

func TestAnEndingCountsItsLastDay(t *testing.T) {
	item := stagetest.Item("A", 0)
	item.SellUntil = stagetest.Day(19)
	p := stagetest.Learn(t, stagetest.Input(item))
	curve := new(demand.Curve).Reset(p.Learnt[0].Demand)
	// Ordered on day 5, goods come on the last day. A day later they are too late.
	for day, want := range map[clock.Day]float64{0: 200, 5: 150, 6: 140} {
		ending, _ := p.Learnt[0].EndingFrom(p.Clock, curve, day)
		if math.Abs(ending.Sellable-want) > 1e-6 || ending.TooLate != (day == 6) {
			t.Errorf("from day %d it is %+v", day, ending)
		}
	}
}
