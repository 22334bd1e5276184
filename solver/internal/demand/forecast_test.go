package demand

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// weeksOfSales returns a weekly plan of items whose sales end with last week. Their lead time is two weeks.
func weeksOfSales(sales ...[]float64) *inventory.Input {
	monday := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	in := &inventory.Input{Calendar: inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: monday, AsOf: monday}}
	for i, sold := range sales {
		in.Items = append(in.Items, inventory.Item{
			Key: inventory.Key{Item: fmt.Sprint("A", i)}, Settings: inventory.DefaultSettings(),
			Sales:     &inventory.Sales{First: -len(sold), Quantity: sold},
			LeadTimes: &inventory.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 2, Probability: 1}}},
		})
	}
	return in
}

func learnFrom(t *testing.T, in *inventory.Input) (*work.Run, Learnt) {
	t.Helper()
	run, clk := work.NewRun(t.Context(), nil), clock.New(in.Calendar)
	items := catalog.List(run, clk, in)
	supplies := supply.Plan(run, clk, in, supply.NewCalendars(clk, in), items.Items)
	var cases []*Case
	for _, item := range items.Items {
		cases = append(cases, &Case{Item: item, Supply: supplies[item.ID()]})
	}
	learnt := Learn(run, clk, in, cases, nil)
	if run.Err() != nil || slices.Contains(learnt.Items, nil) {
		t.Fatal("not every item was learnt:", run.Err())
	}
	return run, learnt
}

func around(mean float64, weeks int, seed uint64) []float64 {
	random := rand.New(rand.NewPCG(seed, 1))
	sales := make([]float64, weeks)
	for week := range sales {
		sales[week] = math.Round(mean * (1 + 0.1*random.NormFloat64()))
	}
	return sales
}

func TestPastForecastsAreTheSameWithOrWithoutTheBackTest(t *testing.T) {
	origins := []int{-45, -30, -2, -1}
	forecasts := func(heldOut inventory.Number) any {
		in := weeksOfSales(around(100, 80, 1), around(40, 80, 2), around(7, 60, 3))
		in.BackTestPeriods = heldOut
		run, learnt := learnFrom(t, in)
		if shares := learnt.Past.tested[-30] != nil; shares == heldOut.Known {
			t.Errorf("with %+v held out, sharing is %v", heldOut, shares)
		}
		return learnt.Past.Forecasts(run, learnt.Items[1:], origins, 53)
	}
	if !reflect.DeepEqual(forecasts(inventory.Number{}), forecasts(inventory.Known(0))) {
		t.Error("the back-test's fits differ from the replay's own")
	}
}

func TestAPastForecastKnowsNothingOfLaterSales(t *testing.T) {
	run, learnt := learnFrom(t, weeksOfSales(slices.Concat(around(100, 60, 1), around(500, 10, 2))))
	past := learnt.Past.Forecasts(run, learnt.Items, []int{-10, -1}, 53)[0]
	if before, after := past[0].Demand.Mean[0], past[1].Demand.Mean[0]; math.Abs(before-100) > 10 || after < 400 {
		t.Errorf("the forecast is %.0f before the step to 500, and %.0f after it", before, after)
	}
}

func TestASilentItemHasStoppedUnlessGoodsAreOwed(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*inventory.Item)
		want   float64
	}{
		"nothing is owed":          {func(*inventory.Item) {}, 0},
		"customers wait":           {func(item *inventory.Item) { item.Backordered = 30 }, 100},
		"the supplier is late":     {func(item *inventory.Item) { item.OnOrder = 500 }, 100},
		"on order, but with stock": {func(item *inventory.Item) { item.OnOrder, item.OnHand.Value = 500, 80 }, 0},
	} {
		in := weeksOfSales(slices.Concat(around(100, 30, 1), make([]float64, 18)))
		in.Items[0].OnHand = inventory.Known(0)
		c.change(&in.Items[0])
		_, learnt := learnFrom(t, in)
		if got := learnt.Items[0].Forecast.Mean[0]; math.Abs(got-c.want) > c.want/10 {
			t.Errorf("%s: the forecast is %.1f, want %v", name, got, c.want)
		}
	}
}

func TestASpikeIsNotUsualButTheReplayMustMeetIt(t *testing.T) {
	sales := around(100, 40, 1)
	sales[30] = 900
	_, learnt := learnFrom(t, weeksOfSales(sales))
	if item := learnt.Items[0]; item.UsualSales[30] > 150 || item.ReplayedSales()[30] != 900 {
		t.Errorf("900 count as %v, and are replayed as %v", item.UsualSales[30], item.ReplayedSales()[30])
	}
}
