package evidence_test

import (
	"slices"
	"testing"

	"example.com/reorder/solver/internal/evidence"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/inventory"
)

func weigh(t *testing.T, items ...inventory.Item) []*evidence.Evidence {
	t.Helper()
	p := stagetest.Learn(t, stagetest.Input(items...))
	solved := p.Solved()
	var cases []*evidence.Case
	for id, proposal := range ordering.Propose(p.Run, p.Clock, solved) {
		cases = append(cases, &evidence.Case{Case: solved[id], Proposal: proposal, Order: proposal.Order})
	}
	return evidence.Weigh(p.Run, p.Clock, cases)
}

func TestWeeklyTotalsGiveSumsAndNoLargestDay(t *testing.T) {
	weeks := slices.Concat(slices.Repeat([]float64{10}, 16), slices.Repeat([]float64{12}, 4))
	sold := weigh(t, stagetest.Selling("A", 0, weeks))[0].Sold
	if want := (inventory.Sold{FourWeeks: inventory.Known(48), ThirteenWeeks: inventory.Known(138)}); sold != want {
		t.Errorf("it sold %+v, want %+v", sold, want)
	}
}

func TestWeeksOutOfStockAreNotHeldAgainstALine(t *testing.T) {
	weeks := slices.Concat(slices.Repeat([]float64{65, 75}, 15), make([]float64, 9), []float64{70, 72})
	item := stagetest.Selling("A", 0, weeks)
	item.Sales.DaysOutOfStock = slices.Concat(make([]float64, 30), slices.Repeat([]float64{7}, 9), make([]float64, 2))
	if check := weigh(t, item)[0].Check; check.Why != "" {
		t.Errorf("it has the Check %+v", check)
	}
}
