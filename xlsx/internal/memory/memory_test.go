package memory

import (
	"fmt"
	"testing"
	"time"

	"example.com/reorder/solver/inventory"
)

// The stored form is part of format 3, so it is spelt out here.
func TestFiguresKeepTheirStoredForm(t *testing.T) {
	item := inventory.SnapshotItem{
		Basis: inventory.PointBasis{Known: true, Days: 14.5, Demand: 140, BusyTimes: 12, Allowance: -3},
		Books: inventory.ItemBooks{OnHand: inventory.Known(0), OnOrder: 0.1 + 0.7, SoldLately: 280, Daily: 9.125, Order: 120},
	}
	const stored = "14.5;140;;12;-3;;0;0.8;;;280;;9.125;120;;"
	if got := string(appendFigures(nil, &item)); got != stored {
		t.Errorf("stored as %s, want %s", got, stored)
	}
	var read inventory.SnapshotItem
	if !parseFigures(stored+"7;", &read) || read != item {
		t.Errorf("read as %+v, want %+v", read, item)
	}
	for _, damaged := range []string{"x;", "1;NaN;", ";;Inf"} {
		if parseFigures(damaged, &read) {
			t.Errorf("%q was read", damaged)
		}
	}
}

var monday = time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)

// saved returns a result in which an order of item A was typed, which holds for a week.
func saved(source string, quantity float64) *edits {
	e := &edits{source: source, asOf: monday, touched: map[subject]bool{}}
	d := inventory.Decision{Key: inventory.Key{Item: "A"}, Quantity: quantity, MadeOn: monday, Until: monday.AddDate(0, 0, 7)}
	e.change(d, false, fmt.Sprint(quantity))
	return e
}

func quantities(log decisionLog) (all []float64) {
	for _, d := range log.decisions() {
		all = append(all, d.Quantity)
	}
	return all
}

func TestLogsMergeInAnyOrder(t *testing.T) {
	var early, late decisionLog
	early.take(saved("first", 200), 2, monday)
	late.merge(early)
	late.take(saved("second", 300), 3, monday)
	late.take(saved("first", 200), 4, monday) // saved again, as it was
	for _, logs := range [][]decisionLog{{early, late}, {late, early}, {late, late, early}} {
		var all decisionLog
		for _, log := range logs {
			all.merge(log)
		}
		if got := fmt.Sprint(len(all), quantities(all)); got != "2 [300]" {
			t.Errorf("entries and quantities are %s, want 2 [300]", got)
		}
	}
}

func TestADecisionIsForgottenOnlyLongAfterItsEnd(t *testing.T) {
	var log decisionLog
	log.take(saved("first", 200), 1, monday)
	log = log.handedOn(500, monday.AddDate(0, 0, 6))
	over := monday.AddDate(0, 0, 7)
	if kept, later := log.handedOn(500+lifetime, over), log.handedOn(501+lifetime, over); len(kept) != 1 || len(later) != 0 {
		t.Errorf("%d entries are kept, and then %d", len(kept), len(later))
	}
}
