package policy_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/reorder/solver/internal/policy"
)

// perDay is steady demand.
type perDay float64

func (d perDay) Within(days float64) float64 { return float64(d) * days }

// rule has 10 a day and a lead time of 14 days, and is looked at once a week.
func rule(change func(*policy.Rule)) *policy.Rule {
	r := &policy.Rule{Point: 210, Demand: perDay(10), LeadTime: 14, Window: 21}
	change(r)
	return r
}

func maxStock(units float64) policy.Limits { return policy.Limits{MaxStock: units, HasMaxStock: true} }

func TestOrder(t *testing.T) {
	type order = policy.Order
	const stock, shelf, cover = policy.MaxStock, policy.ShelfLife, policy.MaxCover
	for name, c := range map[string]struct {
		position float64
		change   func(*policy.Rule)
		want     order
	}{
		"above the point":       {211, func(r *policy.Rule) { r.Lot = 50 }, order{}},
		"at the point":          {210, func(r *policy.Rule) { r.Lot = 50 }, order{Quantity: 50}},
		"whole lots take more":  {110, func(r *policy.Rule) { r.Lot = 50 }, order{Quantity: 150}},
		"no lot":                {200, func(r *policy.Rule) { r.PackSize = 6 }, order{Quantity: 12, Basis: policy.Shortfall}},
		"no lot and no gap":     {210, func(r *policy.Rule) { r.MinOrder = 6 }, order{}},
		"no demand":             {0, func(r *policy.Rule) { r.NoDemand, r.Lot = true, 50 }, order{}},
		"no demand, but a debt": {-3, func(r *policy.Rule) { r.NoDemand, r.Lot = true, 50 }, order{Quantity: 3, Basis: policy.Backorders}},
		"Order cover":           {205, func(r *policy.Rule) { r.Lot, r.OrderCover, r.PackSize = 999, 7, 12 }, order{Quantity: 72}},

		"Max stock fits exactly": {200, func(r *policy.Rule) { r.Lot, r.Limits = 100, maxStock(300) }, order{Quantity: 100}},
		"no room for a pack":     {200, func(r *policy.Rule) { r.Lot, r.PackSize, r.Limits = 48, 24, maxStock(220) }, order{CutBy: stock}},
		"an empty shelf gets one": {
			0, func(r *policy.Rule) { r.Lot, r.PackSize, r.Limits = 240, 24, maxStock(20) }, order{Quantity: 24, CutBy: stock, Breaks: stock},
		},
		"Max stock 0 buys none": {0, func(r *policy.Rule) { r.Lot, r.Limits = 50, maxStock(0) }, order{CutBy: stock}},
		"less room than the minimum": {
			200, func(r *policy.Rule) { r.Lot, r.MinOrder, r.Limits = 150, 150, maxStock(300) }, order{Quantity: 150, Breaks: stock},
		},
		"what is left sells first":  {200, func(r *policy.Rule) { r.Lot, r.ShelfLife = 999, 30 }, order{Quantity: 240, CutBy: shelf}},
		"what is owed goes at once": {-50, func(r *policy.Rule) { r.Lot, r.ShelfLife = 999, 30 }, order{Quantity: 350, CutBy: shelf}},
		"it would only spoil":       {200, func(r *policy.Rule) { r.Lot, r.ShelfLife = 999, 5 }, order{CutBy: shelf}},
		"a pack outlasts its shelf life": {
			140, func(r *policy.Rule) { r.PackSize, r.ShelfLife = 100, 5 }, order{Quantity: 100, Basis: policy.Shortfall, Breaks: shelf},
		},
		"Max cover still passes the point": {10, func(r *policy.Rule) { r.Lot, r.MaxCover = 999, 7 }, order{Quantity: 201, CutBy: cover}},
		"Max cover keeps a pack": {
			210, func(r *policy.Rule) { r.Lot, r.MaxCover, r.PackSize = 1000, 7, 100 }, order{Quantity: 100, CutBy: cover},
		},
		"Max cover spares small lots": {10, func(r *policy.Rule) { r.Lot, r.MaxCover = 70, 7 }, order{Quantity: 210}},
	} {
		if got := rule(c.change).Order(policy.Stock{Position: c.position}); got != c.want {
			t.Errorf("%s: %+v, want %+v", name, got, c.want)
		}
	}
}

// With certain demand, the right order where sales are lost can be found by walking through the days.
func TestLostSalesOrderWhatTheNextWeekLacks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	r := rule(func(r *policy.Rule) { r.LostSales = true })
	for range 500 {
		onHand := float64(random.IntN(150))
		stock := policy.Stock{Position: onHand}
		var arrivals [15]float64
		for range random.IntN(4) {
			day, quantity := 1+random.IntN(14), float64(random.IntN(90))
			arrivals[day] += quantity
			stock.Position += quantity
			stock.Coming = append(stock.Coming, policy.Delivery{Days: float64(day), Quantity: quantity})
		}
		policy.SortDeliveries(stock.Coming)
		for day := range 14 {
			onHand = math.Max(onHand+arrivals[day]-10, 0)
		}
		if got, want := r.Order(stock).Quantity, math.Max(70-onHand-arrivals[14], 0); got != want {
			t.Fatalf("%+v: %v, want %v", stock, got, want)
		}
	}
}

func TestTidyRoundsToTheNearest(t *testing.T) {
	for noisy, want := range map[float64]float64{0.30000000000000004: 0.3, 2.9999999999: 3, 1999999.9999999: 2e6, -1e-12: 0} {
		if got := policy.Tidy(noisy); got != want || math.Signbit(got) {
			t.Errorf("Tidy(%v) = %v", noisy, got)
		}
	}
}

func TestLostSalesKeepPartOfTheSafetyStock(t *testing.T) {
	// The last week is a third of the window. It keeps (1/3)^H of the 90 units of safety stock.
	for exponent, want := range map[float64]float64{0.5: 70 + 52, 1: 70 + 30} {
		r := rule(func(r *policy.Rule) { r.LostSales, r.Point, r.SpreadExponent = true, 300, exponent })
		if got := r.Order(policy.Stock{}).Quantity; got != want {
			t.Errorf("at %v: %v, want %v", exponent, got, want)
		}
		if got := r.Order(policy.Stock{Position: -25}).Quantity; got != want+25 {
			t.Errorf("at %v, with 25 owed: %v, want %v", exponent, got, want+25)
		}
	}
}
