package points_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/inventory"
)

func TestThePartsAddUpToThePoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var items []inventory.Item
	for i := range 200 {
		item := stagetest.Item(fmt.Sprint(i), 0)
		level := math.Exp(8*random.Float64() - 2)
		for week := range item.Demand.Mean {
			item.Demand.Mean[week], item.Demand.StdDev[week] = level*random.Float64(), level*random.Float64()
		}
		item.LeadTimes.Scenarios = []solver.Scenario{{LeadTime: 3 * random.Float64(), Probability: 0.8}, {LeadTime: 3 + 5*random.Float64(), Probability: 0.2}}
		item.Settings.ReviewTime, item.Settings.Decimals = float64(random.IntN(2)), random.IntN(3)
		item.Settings.ShortageRate, item.Settings.Method = 0.01+0.6*random.Float64(), solver.Method(random.IntN(inventory.ShortageMethods))
		if i%5 == 0 {
			item.SellUntil = stagetest.Day(random.IntN(60))
		}
		items = append(items, item)
	}
	for _, item := range stagetest.Learn(t, stagetest.Input(items...)).Solved() {
		p := item.Points.Parts
		if sum := p.LeadTime + p.Wait + p.LateSupplier + p.BusyTimes + p.Allowance + p.SellUntil + p.Rounding; math.Abs(sum-item.Points.Rounded[0]) > 1e-6 {
			t.Errorf("%+v do not add up to %v", p, item.Points.Rounded[0])
		}
	}
}

func TestDetailGoesToTheItemsOfHighestValue(t *testing.T) {
	cheap, dear := stagetest.Item("cheap", 0), stagetest.Item("dear", 0)
	dear.UnitCost = inventory.Known(50)
	in := stagetest.Input(cheap, dear)
	in.DetailRows = 60 // room for one item's 52 weeks
	p := stagetest.Learn(t, in)
	if details := points.ShareOutDetail(p.Run, in, p.Aimed()); details[0].Fits.Periods || !details[1].Fits.Periods || details[1].Rank != 0 {
		t.Errorf("the details are %+v", details)
	}
}
