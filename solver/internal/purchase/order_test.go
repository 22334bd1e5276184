package purchase_test

import (
	"slices"
	"testing"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/purchase"
)

type line = purchase.Line

func want(t *testing.T, what string, order *purchase.Order, wanted ...float64) {
	t.Helper()
	if got := quantities(order); !slices.Equal(got, wanted) {
		t.Errorf("%s: %v, want %v", what, got, wanted)
	}
}

func TestReachingAMinimum(t *testing.T) {
	// The first line orders 40 and has no room for more. The second is not due.
	for name, c := range map[string]struct {
		gap    float64
		change func(*line)
		want   float64
	}{
		"a whole lot":                 {100, func(l *line) { l.Rule.Lot = 200 }, 200},
		"but not for a small gap":     {5, func(l *line) { l.Rule.Lot = 200 }, 5},
		"a computed lot is cut":       {100, func(l *line) { l.Rule.Lot, l.Rule.MaxStock, l.Rule.HasMaxStock = 200, 400, true }, 100},
		"a typed lot is added whole":  {5, func(l *line) { l.Rule.Lot, l.Rule.TypedLot = 200, true }, 200},
		"no more than is wanted":      {4.2, nil, 5},
		"the minimum order, at first": {4.2, func(l *line) { l.Rule.MinOrder = 30 }, 30},
		"and then a pack":             {34.2, func(l *line) { l.Rule.MinOrder, l.Rule.PackSize = 30, 6 }, 36},
		"nothing that is excess":      {2000, nil, 0},
		"nor the buyer's own line":    {5, func(l *line) { l.Fixed = true }, 0},
	} {
		due := lineOf(100, func(l *line) { l.Rule.MaxStock, l.Rule.HasMaxStock = 140, true })
		want(t, name, fitted(purchase.Terms{Minimum: 40 + c.gap}, due, lineOf(300, c.change)), 40, c.want)
	}
}

func takes(share float64, more ...func(*line)) func(*line) {
	return func(l *line) {
		l.Volume = share
		for _, change := range more {
			change(l)
		}
	}
}

func inLotsOf(lot float64) func(*line) { return func(l *line) { l.Rule.Lot = lot } }

func TestAFilledContainerRunsOutTogether(t *testing.T) {
	fast := func(l *line) { l.Rule.Demand, l.Rule.Point = perDay(30), 420 }
	order := fitted(purchase.Terms{HasContainer: true},
		lineOf(100, takes(0.001)), lineOf(250, takes(0.001)), lineOf(500, takes(0.001, fast)), lineOf(900, takes(0.001)))
	// 1,000 units on top of 850 last 50 a day for 37 days. The last item lasts longer without any.
	for i, l := range order.Lines[:3] {
		if days := (l.Position + l.Quantity) / l.Rule.Demand.Within(1); days < 32 || days > 42 {
			t.Errorf("item %d lasts %v days: %v", i, days, quantities(order))
		}
	}
	if order.Lines[3].Quantity > 0 || order.Containers() != 1 || order.Load() < 0.99 {
		t.Errorf("%v fill %v", quantities(order), order.Load())
	}
}

func TestTheLastContainer(t *testing.T) {
	terms := purchase.Terms{HasContainer: true}
	order := fitted(terms, lineOf(100, takes(0.004, inLotsOf(280))))
	want(t, "what is above the point waits", order, 250)
	if l := order.Lines[0]; l.NextContainer != 30 {
		t.Errorf("%v are left for the next container, want 30", l.NextContainer)
	}
	want(t, "what is below it cannot", fitted(terms, lineOf(-130, takes(0.004))), 500)
	want(t, "more than half is filled", fitted(terms, lineOf(100, takes(0.004, inLotsOf(400), func(l *line) { l.Rule.PackSize = 10 }))), 500)
	want(t, "a price break is kept", fitted(terms, lineOf(100, takes(0.004, inLotsOf(280), func(l *line) {
		l.Rule.Prices = &policy.Prices{Rate: 1, Breaks: []policy.Break{{Price: 5}, {From: 280, Price: 4}}}
	}))), 500)
	want(t, "so is the minimum", fitted(purchase.Terms{HasContainer: true, Minimum: 260}, lineOf(100, takes(0.004, inLotsOf(280)))), 500)
	want(t, "weight may fill it first", fitted(terms, lineOf(100, takes(0.001, func(l *line) { l.Weight = 0.01 }))), 100)
	want(t, "half a year's stock would not fill half", fitted(terms, lineOf(100, takes(0.0001))), 40)
}

func TestWhatWaitsForCash(t *testing.T) {
	keep := func(cash float64, orders ...*purchase.Order) *purchase.Order {
		purchase.KeepWithin(cash, orders)
		return orders[0]
	}
	none := purchase.Terms{}
	want(t, "the emptier shelf first", keep(100, fitted(none, lineOf(130, nil), lineOf(0, nil))), 0, 100)
	slow := func(l *line) { l.Rule.Demand, l.Rule.Point = perDay(0.1), 2 }
	want(t, "what is owed before all else", keep(60, fitted(none, lineOf(0, nil), lineOf(-50, slow))), 10, 50)
	want(t, "the dearer shortage first", keep(40, fitted(none,
		lineOf(100, func(l *line) { l.ShortageCost = 1 }), lineOf(100, func(l *line) { l.ShortageCost = 9 }))), 0, 40)
	want(t, "the buyer's own line stays", keep(10, fitted(none, lineOf(0, nil), lineOf(500, func(l *line) { l.Fixed, l.Wanted = true, 30 }))), 0, 30)

	minimum := purchase.Terms{Minimum: 120}
	want(t, "an order waits whole", keep(100, fitted(minimum, lineOf(0, nil))), 0)
	want(t, "with its line that has no cost", keep(100, fitted(minimum, lineOf(0, nil), lineOf(0, func(l *line) { l.UnitCost = 0 }))), 0, 0)
	want(t, "and the cash goes to another", keep(100, fitted(none, lineOf(90, nil)), fitted(minimum, lineOf(0, nil))), 50)
	want(t, "the minimum exactly", keep(120, fitted(minimum, lineOf(0, inLotsOf(1000)))), 120)

	shipped := func(position float64) *purchase.Order {
		return fitted(purchase.Terms{HasContainer: true}, lineOf(position, takes(0.005)))
	}
	first, second := shipped(50), shipped(60)
	want(t, "one whole container, and not two halves", keep(200, first, second), 200)
	want(t, "the other waits", second, 0)
	want(t, "a part of one, if no more can be paid for", keep(120, shipped(50)), 120)

	// 280 would cost 1,400, and 300 cost 1,200.
	breaks := func(l *line) {
		l.Rule.Lot, l.Rule.Prices = 600, &policy.Prices{Rate: 1, Breaks: []policy.Break{{Price: 5}, {From: 300, Price: 4}}}
	}
	want(t, "a cut keeps a break that it can pay for", keep(1250, fitted(none, lineOf(100, breaks))), 312)
	want(t, "and else pays the higher price", keep(1000, fitted(none, lineOf(100, breaks))), 200)
}
