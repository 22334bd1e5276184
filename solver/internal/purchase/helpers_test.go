package purchase_test

import (
	"math"
	"math/rand/v2"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/purchase"
)

// perDay is steady demand.
type perDay float64

func (d perDay) Within(days float64) float64 { return float64(d) * days }

// lineOf returns a line for an item that sells 10 a day at a cost of 1, takes 14 days and has a point of 140.
func lineOf(position float64, change func(*purchase.Line)) *purchase.Line {
	l := &purchase.Line{
		Item:     &purchase.Item{UnitCost: 1, ExcessAfter: 182},
		Rule:     &policy.Rule{Point: 140, Demand: perDay(10), LeadTime: 14, Window: 14},
		Position: position,
	}
	if change != nil {
		change(l)
	}
	l.Lot, l.Owed = l.Rule.LotNow(), max(-position, 0)
	if !l.Fixed {
		l.Wanted = l.Rule.Order(policy.Stock{Position: position}).Quantity
	}
	return l
}

func fitted(terms purchase.Terms, lines ...*purchase.Line) *purchase.Order {
	order := new(purchase.Order)
	order.Reset(&terms)
	for i, l := range lines {
		l.ID = i
		order.Add(l)
	}
	order.Fit()
	return order
}

func quantities(order *purchase.Order) (all []float64) {
	for _, l := range order.Lines {
		all = append(all, l.Quantity)
	}
	return all
}

// randomOrders returns fitted orders with a mix of all terms and limits. The same seed gives the same orders.
func randomOrders(seed uint64) (orders []*purchase.Order) {
	random := rand.New(rand.NewPCG(seed, 25))
	sometimes := func(value float64) float64 { return value * float64(random.IntN(3)/2) }
	for range 1 + random.IntN(4) {
		terms := purchase.Terms{Minimum: sometimes(5000 * random.Float64()), HasContainer: random.IntN(2) == 0}
		var lines []*purchase.Line
		for range 1 + random.IntN(8) {
			daily := 0.5 + 20*random.Float64()
			lines = append(lines, lineOf(math.Round(daily*(35*random.Float64()-3)), func(l *purchase.Line) {
				r := l.Rule
				r.Demand, r.Point, r.LostSales = perDay(daily), math.Ceil(daily*(14+6*random.Float64())), random.IntN(6) == 0
				r.PackSize, r.MinOrder = sometimes(float64(2+random.IntN(24))), sometimes(float64(random.IntN(80)))
				r.Lot, r.TypedLot = r.Raise(math.Ceil(sometimes(daily*60*random.Float64()))), random.IntN(4) == 0
				r.MaxStock, r.HasMaxStock = r.Point+daily*50*random.Float64(), random.IntN(4) == 0
				r.ShelfLife = sometimes(20 + 60*random.Float64())
				l.UnitCost, l.Variation = 1+19*random.Float64(), 0.4*random.Float64()
				if random.IntN(2) == 0 {
					r.Prices = &policy.Prices{Rate: 0.8, Breaks: []policy.Break{
						{Price: l.UnitCost}, {From: 50, Price: 0.9 * l.UnitCost}, {From: float64(100 + random.IntN(300)), Price: 0.7 * l.UnitCost},
					}}
				}
				if terms.HasContainer {
					l.Volume, l.Weight = 0.004*random.Float64(), sometimes(0.005*random.Float64())
				}
				if l.Fixed = random.IntN(15) == 0; l.Fixed {
					l.Wanted = float64(1 + random.IntN(30))
				}
			}))
		}
		orders = append(orders, fitted(terms, lines...))
	}
	return orders
}
