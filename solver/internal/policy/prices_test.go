package policy_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/reorder/solver/internal/policy"
)

// yearlyCost is worked out apart from the rule's own, from Snyder and Shen's all-units discount.
func yearlyCost(r *policy.Rule, lot float64) float64 {
	price := 0.0
	for _, b := range r.Prices.Breaks {
		if lot >= b.From {
			price = b.Price * r.Prices.Rate
		}
	}
	c := r.Costs
	return price*c.AnnualDemand + c.Ordering*c.AnnualDemand/lot + (c.Holding+c.HoldingRate*price)*lot/2
}

func randomPricedRule(random *rand.Rand) *policy.Rule {
	return rule(func(r *policy.Rule) {
		r.PackSize, r.MinOrder = float64(random.IntN(3)*random.IntN(20)), float64(random.IntN(2)*random.IntN(90))
		r.Prices = &policy.Prices{Rate: 0.5 + random.Float64(), Breaks: []policy.Break{{Price: 1 + 9*random.Float64()}}}
		for i := range 1 + random.IntN(3) {
			last := r.Prices.Breaks[i]
			next := policy.Break{From: last.From + float64(1+random.IntN(500)), Price: last.Price * (0.75 + 0.27*random.Float64())}
			r.Prices.Breaks = append(r.Prices.Breaks, next)
		}
		r.Costs = policy.LotCosts{AnnualDemand: 3650, Ordering: 50 * random.Float64(), HoldingRate: 0.1 + random.Float64()}
		if random.IntN(2) == 0 {
			r.Costs.Holding, r.Costs.HoldingRate = 0.1+30*random.Float64(), 0
		}
	})
}

func TestTheCheapestLotIsThatOfBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 1))
	for range 500 {
		r := randomPricedRule(random)
		least := r.Orderable(1)
		most, best := max(r.RoundDown(3000*random.Float64()), least), math.Inf(1)
		for lot := least; lot <= most; lot += r.Step() {
			best = min(best, yearlyCost(r, lot))
		}
		if lot := r.CheapestLot(least, most); yearlyCost(r, lot) > best+1e-6 || lot > most || lot != r.Orderable(lot) {
			t.Fatalf("%+v with %+v: a lot of %v costs %v, and the best %v", r, r.Prices, lot, yearlyCost(r, lot), best)
		}
	}
}

func TestABreakNeverRaisesTheYearlyCost(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 2))
	taken := 0
	for range 5000 {
		r := randomPricedRule(random)
		r.Lot, r.TypedLot = r.Raise(float64(1+random.IntN(600))), random.IntN(3) == 0
		r.MaxStock, r.HasMaxStock = float64(300+random.IntN(1000)), random.IntN(2) == 0
		stock, plain, uncosted := policy.Stock{Position: float64(random.IntN(211))}, *r, *r
		plain.Prices, uncosted.Costs = nil, policy.LotCosts{}
		without, with, free := plain.Order(stock).Quantity, r.Order(stock).Quantity, uncosted.Order(stock).Quantity
		room, _ := r.Room(stock.Position)
		switch {
		case yearlyCost(r, with) > yearlyCost(r, without)+1e-6:
			t.Fatalf("%+v with %+v: %v costs more in a year than %v", r, r.Prices, with, without)
		case r.Prices.Amount(free) > r.Prices.Amount(without)+1e-6:
			t.Fatalf("%+v: with no costs, %v costs more than %v", r.Prices, free, without)
		case max(with, free) > max(room, without):
			t.Fatalf("%v or %v passes the room for %v", with, free, room)
		case with > without:
			taken++
		}
	}
	if taken < 500 {
		t.Errorf("only %d orders took a break", taken)
	}
}
