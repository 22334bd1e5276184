package tuning

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// rangeOf returns a weekly plan of 30 items, bought in lots of 150 with a lead time of two weeks.
func rangeOf(weeks int, sold func(*rand.Rand) float64) *inventory.Input {
	monday, random := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC), rand.New(rand.NewPCG(1, 2))
	in := &inventory.Input{Calendar: inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: monday, AsOf: monday}}
	for i := range 30 {
		item := inventory.Item{
			Key: inventory.Key{Item: fmt.Sprint("A", i)}, Settings: inventory.DefaultSettings(), Sales: &inventory.Sales{First: -weeks},
			LeadTimes: &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 2, Probability: 1}}},
		}
		item.Settings.OrderQuantity = inventory.Known(150)
		for range weeks {
			item.Sales.Quantity = append(item.Sales.Quantity, math.Round(sold(random)))
		}
		in.Items = append(in.Items, item)
	}
	return in
}

func steady(random *rand.Rand) float64 { return 50 + 7*random.NormFloat64() }

// wild sales have a far longer tail than the gamma distribution that is fitted to them.
func wild(random *rand.Rand) float64 { return 20 * math.Exp(1.4*random.NormFloat64()) }

func tune(t *testing.T, in *inventory.Input) (Tuned, []*points.Case) {
	t.Helper()
	run, clk := work.NewRun(t.Context(), nil), clock.New(in.Calendar)
	items := catalog.List(run, clk, in).Items
	supplies := supply.Plan(run, clk, in, supply.NewCalendars(clk, in), items)
	var supplied []*demand.Case
	for id, item := range items {
		supplied = append(supplied, &demand.Case{Item: item, Supply: supplies[id]})
	}
	learnt := demand.Learn(run, clk, in, supplied, nil)
	var known []*target.Case
	for id, item := range items {
		known = append(known, &target.Case{Item: item, Supply: supplies[id], Demand: learnt.Items[id]})
	}
	var cases []*points.Case
	for id, aim := range target.Set(run, clk, known) {
		cases = append(cases, &points.Case{Item: items[id], Supply: supplies[id], Demand: learnt.Items[id], Target: aim})
	}
	tuned := Tune(run, clk, in, learnt.Past, cases)
	if err := run.Err(); err != nil {
		t.Fatal(err)
	}
	return tuned, cases
}

func TestTheTuningIsWhatTheModelLacks(t *testing.T) {
	for name, c := range map[string]struct {
		in          *inventory.Input
		least, most float64
	}{
		"sales that fit the model": {rangeOf(90, steady), -0.4, 0.4},
		"sales with a long tail":   {rangeOf(90, wild), 0.5, 14},
		"too short a history":      {rangeOf(10, wild), 0, 0},
	} {
		tuned, cases := tune(t, c.in)
		if got := tuned.Allowances[0].Tuning; got < c.least || got > c.most {
			t.Errorf("%s: the tuning is %.2f, want %v to %v", name, got, c.least, c.most)
		}
		if cases[0].Allowance != nil {
			t.Errorf("%s: Tune wrote into what it was given", name)
		}
	}
}

func TestOnlyItemsPlannedFromSalesHaveAnAllowance(t *testing.T) {
	in := rangeOf(30, steady)
	in.Items[0].Demand = &inventory.Demand{Mean: []float64{50}, StdDev: []float64{7}}
	in.Items[1].Discontinued = true
	tuned, _ := tune(t, in)
	if tuned.Allowances[0] != nil || tuned.Allowances[1] != nil || tuned.Allowances[2] == nil || tuned.Replay.Items != 28 {
		t.Errorf("allowances %v, with %d items replayed", tuned.Allowances[:3], tuned.Replay.Items)
	}
}

func TestAMissedTargetIsToldOnlyWithItsCause(t *testing.T) {
	tally := func(short, stock float64) replay.Tally {
		return replay.Tally{Deliveries: 100, AllowedShort: 5, Short: short, Stock: stock}
	}
	for name, c := range map[string]struct {
		short, ifLooser float64
		outOfReach      bool
		want            string
	}{
		"met":              {4, 1, true, "none"},
		"missed by chance": {7, 7, false, "none"},
		"held back":        {20, 10, false, "braked true: 80% for 1000, 90% for 1500"},
		"out of reach":     {20, 19, true, "braked false: 80% for 1000, 83% for 3000"},
	} {
		var sum replayTallies
		for i := range sum.recommendedCurve {
			sum.recommendedCurve[i] = tally(c.short, 1000)
		}
		sum.looser, sum.recommendedCurve[len(curveTunings)-1] = tally(c.ifLooser, 1500), tally(17, 3000)
		got := "none"
		if m := missedTargetOf(replay.ServiceLevel, &sum, c.outOfReach); m != nil {
			got = fmt.Sprintf("braked %v: %.0f%% for %v, %.0f%% for %v", m.Braked, 100*m.Reached, m.StockValue, 100*m.Next, m.NextStockValue)
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}
