package report_test

import (
	"slices"
	"testing"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
)

// uncertain is a result for one item whose supplier takes one week, or with the given chance three.
func uncertain(t *testing.T, late float64) *plan.Result {
	t.Helper()
	item := steadyItem("hose")
	item.Demand.StdDev = slices.Repeat([]float64{14}, len(item.Demand.Mean))
	item.LeadTimes.Scenarios = []solver.Scenario{{LeadTime: 1, Probability: 1 - late}, {LeadTime: 3, Probability: late}}
	return solved(t, 3, item)
}

func TestItemViewWeighsTheLeadTimesByTheirChances(t *testing.T) {
	// 0.9·7 + 0.1·21 = 8.4 days, in which 84 units sell.
	// Busy weeks take 1.645·14·√1.2 = 25 more. The robust point is 210 + z(0.25)·14·√3 = 226.4.
	written(t, uncertain(t, 0.1)).says("Item view", "usual lead time | 84 | Goods take 8.4 days on average.",
		"late supplier | 117", "busy weeks | 25", "Rounding up | 1", "Reorder point | 227")
}

func TestTheRiskChartClimbsToCertainty(t *testing.T) {
	result := uncertain(t, 0.1)
	rates := result.Items[0].Today.Rates
	rates[0][solver.ShortageRobust], rates[1][solver.ShortageRobust] = 0.01, 0.25
	equal(t, "the steps", written(t, result).series("How today's risk is spread over the lead times", "Robust"),
		"[0.01 0.01 0.25 0.25 1] [0 0.9 0.9 1 1]")
}

func TestEachSensitivityLineHasOneNu(t *testing.T) {
	result := uncertain(t, 0.1)
	cells := result.Items[0].Sensitivity
	for i, cell := range cells {
		cells[i].Shortage = 0
		if cell.Nu == 0 {
			cells[i].Shortage = 100 + 100*cell.Zeta
		}
	}
	equal(t, "the line", written(t, result).series("Today's robust point against Zeta: shortage approach", "Nu = 0"),
		"[0 0.25 0.5 0.75 1] [100 125 150 175 200]")
}

func TestAnAllowedRateStopsAtCertainty(t *testing.T) {
	result := uncertain(t, 0.01)
	copy(result.Items[0].CDF.Tolerances, []float64{0.5, 50})
	equal(t, "at a target of 5%", written(t, result).columns("Scenarios", "Allowed shortage rate"), "0.025; 1")
}

func TestAFillRateIsNotHeldAgainstAServiceLevel(t *testing.T) {
	item := steadyItem("hose")
	item.Settings.FillRate, item.Settings.OrderQuantity = plan.Known(0.99), plan.Known(280)
	b := written(t, solved(t, 3, item))
	b.says("Summary", "give a fill rate of", "if every item had one fill rate")
	b.omits("Summary", "service level asked for")
	b.says("Item view", "aims at a fill rate of 99%")
	equal(t, "the limits", b.columns("Scenarios", "Allowed shortage rate", "Limit applied"), "|")
}

func TestTheBackTestsChartAveragesWhatIsLeftOver(t *testing.T) {
	result := forecastFromSales(morning(t), 1)
	result.BackTest.Periods = 8
	result.BackTest.Methods[solver.ShortageRobust].LeftOver = 100
	b := written(t, result)
	const measure = "Left over when an order comes (units, average)"
	equal(t, "the bar", b.rows("Chart data")[1][slices.Index(b.rows("Chart data")[0], measure)], "12.5")
}

func TestChangesSaysWhichWayAPointMoved(t *testing.T) {
	up, down, same := steadyItem("up"), steadyItem("down"), steadyItem("same")
	up.CurrentPoint, down.CurrentPoint, same.CurrentPoint = plan.Known(100), plan.Known(160), plan.Known(140)
	equal(t, "the changes", written(t, solved(t, 1, same, down, up)).columns("Changes", "Item", "Change", "Status"),
		"up|40|Up; down|-20|Down; same|0|Unchanged")
}
