package plan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
)

// rangeOfThreeSuppliers returns items of three suppliers, with all kinds of lots, limits, prices and open orders.
func rangeOfThreeSuppliers(seed uint64, items int) *plan.Input {
	random := rand.New(rand.NewPCG(seed, 25))
	in := weekly()
	in.Horizon, in.AllDetail = 26, true
	in.Suppliers = []plan.Supplier{{Name: "S0"}, {Name: "S1", OrderDays: on(1, 4)}, {Name: "S2"}}
	for i := range items {
		item := stocked(fmt.Sprint(i), math.Floor(400*random.Float64()))
		item.Supplier, item.UnitCost, item.Volume = fmt.Sprint("S", i%3), plan.Known(1+9*random.Float64()), 0.02*(1+random.Float64())
		for week := range item.Demand.Mean {
			item.Demand.Mean[week], item.Demand.StdDev[week] = 140*random.Float64(), 20
		}
		s := &item.Settings
		s.PackSize, s.LostSales = float64(6*random.IntN(3)), random.IntN(4) == 0
		s.OrderCover, s.MaxStock = plan.Number{Value: 4, Known: i%2 == 0}, plan.Number{Value: 600, Known: i%5 == 0}
		if i%7 == 0 {
			item.SellUntil = inDays(100)
		}
		if cost := item.UnitCost.Value; i%4 < 2 {
			in.Prices = append(in.Prices, inventory.Price{Item: item.Item, Price: cost}, inventory.Price{Item: item.Item, FromQuantity: 300, Price: 0.8 * cost})
		}
		in.Items = append(in.Items, item)
		in.OpenOrders = append(in.OpenOrders, due(item.Item, float64(random.IntN(200)), random.IntN(80)-10))
	}
	return in
}

func TestALimitThatNeverBindsChangesNothing(t *testing.T) {
	for seed := range uint64(5) {
		in := rangeOfThreeSuppliers(seed, 30)
		alone := solve(t, in)
		in.SpendLimit = plan.Known(1e9)
		for i, together := range solve(t, in).Items {
			if !slices.Equal(together.Projection, alone.Items[i].Projection) {
				t.Fatalf("seed %d, item %d:\n together %v\n alone    %v", seed, i, together.Projection, alone.Items[i].Projection)
			}
		}
	}
}

func TestEveryComingWeekKeepsToTheTerms(t *testing.T) {
	for seed := range uint64(10) {
		in := rangeOfThreeSuppliers(seed, 18)
		in.Suppliers[0].MinOrderValue, in.Suppliers[1].ContainerVolume = 1500, 20
		in.SpendLimit = plan.Known(float64(4000 + 500*seed))
		result := solve(t, in)
		spent := make([]float64, in.Horizon)
		for _, p := range result.PurchasePlan {
			volume := 0.0
			for i := 1; i < len(result.Items); i += 3 {
				volume += result.Items[i].Projection[p.Period].PlannedOrders * result.Items[i].Volume
			}
			switch spent[p.Period] += p.Value; {
			case spent[p.Period] > in.SpendLimit.Value+1e-6:
				t.Errorf("seed %d: week %d spends %v", seed, p.Period, spent[p.Period])
			case p.Supplier == "S0" && p.Value < 1500-1e-6:
				t.Errorf("seed %d: week %d orders %v, which is below the minimum", seed, p.Period, p.Value)
			case p.Supplier == "S1" && volume > 20*float64(p.Containers)+1e-6:
				t.Errorf("seed %d: week %d ships %v in %d containers", seed, p.Period, volume, p.Containers)
			}
		}
	}
}

func TestTheBuyersOwnQuantityOutranksTheLimit(t *testing.T) {
	in := weekly(stocked("A", 0), stocked("B", 500))
	in.SpendLimit = plan.Known(100)
	in.Decisions = []inventory.Decision{{Key: plan.Key{Item: "B"}, Kind: inventory.MyOrder, Quantity: 80, MadeOn: monday, Until: inDays(7)}}
	result := solve(t, in)
	same(t, "orders", [2]float64{ordered(&result.Items[0]), ordered(&result.Items[1])}, [2]float64{0, 80})
	wantProblem(t, result, plan.Warning, "spend-limit-passed")
}
