package report_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/reorder/solver/plan"
)

// viewing makes Item view open on an item.
func viewing(t *testing.T, result *plan.Result, code string) book {
	t.Helper()
	i := slices.IndexFunc(result.Leading, func(p *plan.ItemPlan) bool { return p.Key.Item == code })
	result.Leading[0], result.Leading[i] = result.Leading[i], result.Leading[0]
	return written(t, result)
}

func TestItemViewDrawsTheProjection(t *testing.T) {
	b := viewing(t, morning(t), "hose")
	// Today 20 are on hand and 15 are owed. Each week's stock is drawn where the next week starts.
	for name, want := range map[string]string{
		"Stock":                         "[46447 46454 46461 46468] [5 -65 -105 433]",
		"Stock if the supplier is late": "[46447 46454 46461 46468] [5 -65 -135 -175]",
		"Reorder point":                 "[46447 46454 46461] [140 140 140]",
		"Arrivals":                      "[-1 46457.5 46464.5] [0 30 608]",
	} {
		equal(t, name, b.series("Projected stock", name), want)
	}
}

func TestTheProjectionStartsFromTodaysStock(t *testing.T) {
	result := morning(t)
	result.Input.Calendar.AsOf = march(3)
	result.Items[0].Stock = plan.Stock{OnHand: 50, Expiring: 20, OnOrder: 5, Position: 35}
	equal(t, "the line", viewing(t, result, "hose").series("Projected stock", "Stock"),
		"[46449 46454 46461 46468] [30 -65 -105 433]")
}

func TestItemViewSaysWhatToDo(t *testing.T) {
	for code, want := range map[string]string{
		"hose": "The position is 35, so order 108 today.",
		"seed": "The position is 150. Order 60 early, to reach the supplier's minimum.",
		"fan":  "The position is 90. Eastbay next takes orders on Tuesday 2 March.",
		"salt": "no On hand figure",
	} {
		viewing(t, morning(t), code).says("Item view", want)
	}
	result := morning(t)
	result.Items[2].Stock.Position = 141
	viewing(t, result, "fan").says("Item view", "The position is 141, so nothing needs ordering today.")
	result.Items[2].Stock.Position = 140
	viewing(t, result, "fan").says("Item view", "The position is 140. Eastbay next takes orders")
}

func TestItemViewExplainsTheAllowance(t *testing.T) {
	for tuning, want := range map[float64][]string{
		0:   {"Allowance | 6 | 6 more, since one day's sales"},
		10:  {"Allowance | 16 |", "10 more, since the method ran short"},
		-10: {"Allowance | -4 |", "10 less, since the method held"},
	} {
		result := morning(t)
		hose := &result.Items[0]
		hose.Parts.Allowance, hose.Points[0] = 6+tuning, 146+tuning
		hose.AllowanceParts.Undershoot, hose.AllowanceParts.Tuning = 6, tuning
		viewing(t, result, "hose").says("Item view", want...)
	}
}

func TestItemViewLeadsFromThePointToTheOrder(t *testing.T) {
	viewing(t, morning(t), "hose").says("Item view", "Reorder point | 140", "Position | 35 | 20 on hand, plus 30 on order, less 15 owed.",
		"Short of the point | 105", "Order today | 108", "9 × a pack of 12. Cut down by Max stock.")
}

func TestItemViewDoesNotExplainThePointOfADiscontinuedItem(t *testing.T) {
	old := steadyItem("old")
	old.ReplacedBy = "new"
	b := viewing(t, solved(t, 3, old, steadyItem("new")), "old")
	b.says("Item view", "never ordered. Its sales, stock and open orders count for new.")
	b.omits("Item view", "Goods take", "against a target")
}

func TestNoChartIsEmpty(t *testing.T) {
	costed := steadyItem("costed")
	costed.OnHand, costed.UnitCost = plan.Known(9), plan.Known(3)
	costed.Settings.HoldingCost, costed.Settings.OrderingCost = plan.Known(5), plan.Known(10)
	costed.Settings.BackorderCost = plan.Known(50)
	for _, code := range []string{"costed", "bare"} {
		charts := viewing(t, solved(t, 3, costed, steadyItem("bare")), code).charts()
		titles := ""
		for _, c := range charts {
			titles += c.Title + "\n"
			drawn := len(c.Series) == 0 // a chart of bars
			for _, series := range c.Series {
				drawn = drawn || slices.Max(series.X) >= 0
			}
			if !drawn {
				t.Errorf("for the item %s, the chart %q is empty", code, c.Title)
			}
		}
		hasCostChart := func(c chart) bool {
			return c.Title == "The recommended point beside those of the cost approach"
		}
		if !slices.ContainsFunc(charts, hasCostChart) {
			t.Error(fmt.Sprint("there is no cost chart among\n", titles))
		}
	}
}
