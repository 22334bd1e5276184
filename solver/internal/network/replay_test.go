package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/reorder/solver"
	"example.com/reorder/solver/inventory"
)

// stores has eight items in six stores, with 80 weeks of sales. All the stores have their good weeks together, by so much.
func stores(together float64) *inventory.Input {
	const weeks = 80
	r := rand.New(rand.NewPCG(5, 6))
	in := &inventory.Input{
		Calendar: inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: monday, AsOf: monday}, Horizon: 1, BackTestPeriods: inventory.Known(0),
	}
	settings := inventory.DefaultSettings()
	settings.Method, settings.FillRate, settings.ReviewTime = solver.ShortageAverageRisk, inventory.Known(0.97), 1
	for code := range 8 {
		item := inventory.Item{Key: inventory.Key{Item: fmt.Sprint("C", code), Location: "Main"}, Settings: settings}
		item.LeadTimes = &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 2, Probability: 0.7}, {LeadTime: 4, Probability: 0.3}}}
		in.Items = append(in.Items, item)
		shared := make([]float64, weeks)
		for week := range shared {
			shared[week] = r.NormFloat64()
		}
		for store := range 6 {
			item.Location, item.Sourcing, item.SuppliedFrom = fmt.Sprint("Store ", store), inventory.Transferred, "Main"
			item.LeadTimes = &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 1, Probability: 1}}}
			item.Sales = &inventory.Sales{First: -weeks}
			for _, luck := range shared {
				luck = math.Sqrt(together)*luck + math.Sqrt(1-together)*r.NormFloat64()
				item.Sales.Quantity = append(item.Sales.Quantity, math.Round(100+20*luck))
			}
			in.Items = append(in.Items, item)
		}
	}
	return in
}

func TestTheReplayKeepsAWarehouseLean(t *testing.T) {
	result := (&business{t: t}).solve(stores(0))
	ours := result.Replay.Recommended
	if ours.FillRate < 0.955 || ours.FillRate > 0.985 || result.Replay.Items != len(result.Items) {
		t.Errorf("the customers of %d items got %v for 97%%", result.Replay.Items, ours.FillRate)
	}
	asGood := slices.IndexFunc(result.Replay.TextbookCurve, func(s inventory.ReplayScore) bool { return s.FillRate >= ours.FillRate })
	if textbook := result.Replay.TextbookCurve[asGood]; ours.StockValue > 0.9*textbook.StockValue {
		t.Errorf("we hold %v, and the textbook %v", ours.StockValue, textbook.StockValue)
	}
	if main := result.Items[0]; main.AllowanceParts.Tuning >= 0 {
		t.Errorf("the warehouse's tuning is %v", main.AllowanceParts.Tuning)
	}
}

func TestStoresThatMoveTogetherSpreadTheirWarehousesDemand(t *testing.T) {
	// Six spreads of 20 make 20·√6 apart, and 120 together.
	for together, want := range map[float64]float64{0: 49, 1: 120} {
		in := stores(together)
		in.NoTuning = true
		spread := 0.0
		for _, p := range (&business{t: t}).solve(in).Items {
			if p.Location == "Main" {
				spread += p.Forecast.StdDev[0] / 8
			}
		}
		if math.Abs(spread/want-1) > 0.2 {
			t.Errorf("with %v together the spread is %v, and not about %v", together, spread, want)
		}
	}
}
