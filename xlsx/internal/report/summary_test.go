package report_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
)

func TestSummaryAnswersFiveQuestionsOnItsFirstScreen(t *testing.T) {
	result := withReplay(morning(t))
	result.Input.AsOfTyped = true
	b := written(t, result)
	rows := b.rows("Summary")
	row := slices.IndexFunc(rows, func(cells []string) bool { return strings.HasPrefix(fmt.Sprint(cells), "[1. ") })
	for _, want := range []struct{ headline, detail, sheet string }{
		{"Yes: it was read with no error or warning", "1 item with no stock figure could not be checked", "Data check"},
		{"1 item is out of stock, and 2 more will run out",
			"Start with hose. You have 1 purchase order to chase", "Actions"},
		{"2 items from 1 supplier, for 1,500", "From Fernhill (1,500).", "Order now"},
		{"1,610 in stock, 5,300 on order and 44 in excess", "1,700 in March", "Purchase plan"},
		{"96% of past sales would have been served from stock",
			"Serving 98.5% would take about 3,460 more in stock. Serving 92% would take about 2,000 less", "Replay"},
	} {
		equal(t, rows[row][0], rows[row][4], want.headline)
		if detail := rows[row+1][4]; !strings.Contains(detail, want.detail) {
			t.Errorf("%s: %q lacks %q", rows[row][0], detail, want.detail)
		}
		_, target, err := b.GetCellHyperLink("Summary", fmt.Sprint("A", row+2))
		must(t, err)
		equal(t, "its link", target, "'"+want.sheet+"'!A1")
		row += 2
	}

	// Excel shows about 500 pixels of a sheet, or 375 points, on a laptop of 1366 by 768.
	height := 0.0
	for r := range row {
		h, err := b.GetRowHeight("Summary", r+1)
		must(t, err)
		height += h
	}
	if height > 375 {
		t.Errorf("the answers end %v points down", height)
	}
}

func TestSummarysAnswers(t *testing.T) {
	problem := func(severity plan.Severity) func(*plan.Result) {
		return func(r *plan.Result) {
			r.Problems = []plan.Problem{{Severity: severity}, {Severity: severity, Omitted: 2}}
		}
	}
	check := func(want string, change func(*plan.Result)) {
		t.Helper()
		result := morning(t)
		change(result)
		written(t, result).says("Summary", want)
	}
	check("Yes: it was read", problem(plan.Note))
	check("Read 3 warnings before you order", problem(plan.Warning))
	check("Not all of it: mend 3 errors", problem(plan.Error))
	check("Not all of it: 1 item could not be planned", func(r *plan.Result) {
		r.Items[3].Failure, r.Leading = "no sales", r.Leading[:3]
	})
	saved := func(stock, sales int) func(*plan.Result) {
		return func(r *plan.Result) {
			r.Input.Sources = []plan.Source{
				{Table: "Items", Modified: march(-90)},
				{Table: "Sales", Modified: march(1 - sales)},
				{Table: "Stock", Modified: march(1 - stock)},
			}
		}
	}
	check("Check your stock figures: they are 5 days old", saved(5, 1))
	check("Yes: it was read", saved(3, 20))
	check("Sales was last saved 20 days before this run", saved(3, 20))

	check("2 items will run out before more can arrive", func(r *plan.Result) { r.Totals.OutOfStock = 0 })
	check("| 1 item is out of stock |", func(r *plan.Result) { r.Totals.RunningOut = 0 })
	check("Nothing, if demand is as expected", func(r *plan.Result) { r.Totals.OutOfStock, r.Totals.RunningOut = 0, 0 })
	check("about to be? | Not known", func(r *plan.Result) { r.Totals.WithStock = 0 })

	check("Eastbay next takes orders on Tuesday 2 March", func(r *plan.Result) { r.Orders = nil })
	check("(1,500) and 3 more.", func(r *plan.Result) { r.BySupplier = slices.Repeat(r.BySupplier[:1], 7) })
	check("Not planned | 2 | Not known", func(r *plan.Result) { r.Totals.UncostedOrders = 2 })
	check("The value leaves out 1 order with no Unit cost", func(r *plan.Result) { r.Totals.UncostedOrders = 1 })
	check("This leaves out 1 item with no Unit cost", func(*plan.Result) {})
	check("No item has a Unit cost", func(r *plan.Result) { r.Totals.Costed = 0 })

	check("93% of deliveries should come before", func(r *plan.Result) { r.Totals.Recommended.ShortageRate = 0.07 })
	check("You ask for 95%. Asking for 98% would take about 300 more in stock. "+
		"Asking for 90% would take about 200 less",
		func(r *plan.Result) {
			r.Totals.Recommended.SafetyStock = 1000
			r.Totals.ByServiceLevel = plan.Curve{
				Today: 0.95, Setting: []float64{0.8, 0.9, 0.95, 0.98, 0.999},
				SafetyStock: []float64{500, 800, 1000, 1300, 2000},
			}
		})
	check("It takes 10,000 in stock; your current points serve 88% with 12,000.",
		func(r *plan.Result) { withReplay(r) })
	check("That is short of the 98% that you ask for.", func(r *plan.Result) {
		hose := &withReplay(r).Items[0]
		hose.Sales, hose.TargetFillRate = &plan.Sales{}, plan.Known(0.98)
		hose.Forecast = plan.Forecast{Mean: []float64{70}, StdDev: []float64{14}}
	})
	check("Serving 99.9% would take about 10,000 more", func(r *plan.Result) {
		withReplay(r).Replay.RecommendedCurve[3].StockValue = 9_900 // more service for less stock is the replay's noise
	})
	check("99.1% of demand should be served from stock", func(r *plan.Result) {
		r.Items[0].TargetFillRate, r.Totals.FillRate = plan.Known(0.98), plan.Known(0.991)
	})
}

// March 2027 has five Mondays, April four and May five. The plan ends after two of May's.
func TestSpendingIsAddedUpByWholeMonths(t *testing.T) {
	item := steadyItem("hose")
	item.OnHand, item.UnitCost = plan.Known(0), plan.Known(1)
	result := solved(t, 11, item)
	result.PurchasePlan = nil
	for period := range 11 {
		result.PurchasePlan = append(result.PurchasePlan,
			plan.Purchase{Supplier: "A", Period: period, Value: 100},
			plan.Purchase{Supplier: "B", Period: period, Value: 1})
	}
	written(t, result).says("Summary", "Planned orders come to 505 in March and 404 in April.")
}

func TestSpendingStartsInTodaysMonth(t *testing.T) {
	result := morning(t)
	result.Input.Calendar.Origin = march(-1) // the current week began in February
	written(t, result).says("Summary", "Planned orders come to 1,700 in March.")
}

func TestAPlanForAPastDateWarnsOfItsAgeInProtectedView(t *testing.T) {
	for _, c := range []struct {
		daysAgo      int
		typed, warns bool
	}{{0, false, false}, {2, false, false}, {3, false, true}, {6, true, false}, {7, true, true}} {
		result := morning(t)
		result.Input.Calendar.AsOf, result.Input.AsOfTyped = march(1-c.daysAgo), c.typed
		if got := strings.Contains(written(t, result).text("Summary"), "more than two days old"); got != c.warns {
			t.Errorf("%+v: it warns is %v", c, got)
		}
	}
}

func TestSummaryDrawsTheRangesCurve(t *testing.T) {
	result := morning(t)
	result.Input.Range = plan.RangeTarget{Budget: plan.Known(5000), ByUnits: true}
	result.Range = &plan.RangeResult{
		Items: 3, Met: true, RangePoint: plan.RangePoint{FillRate: 0.9, StockValue: 4990},
		Curve: []plan.RangePoint{{FillRate: 0.8, StockValue: 3000}, {FillRate: 0.96, StockValue: 9000}},
	}
	b := written(t, result)
	const title = "Money against service, across the range"
	equal(t, "the curve", b.series(title, "The least stock for each fill rate"), "[0.8 0.96] [3000 9000]")
	equal(t, "the dot", b.series(title, "Today's points"), "[0.9] [4990]")
	b.says("Summary", "a stock budget of 5,000 over 3 items", "by units",
		"96% would take about 4,010 more in stock. Serving 80% would take about 1,990 less in stock.")
	b.omits("Summary", "out of reach")
	result.Range.Met = false
	written(t, result).says("Summary", "out of reach")
}

func TestSummaryListsOneProblemOfEachKind(t *testing.T) {
	result := morning(t)
	for i := range 9 {
		result.Problems = append(result.Problems,
			plan.Problem{Code: "common", Cause: "Common.", Fix: fmt.Sprint("Fix ", i)})
	}
	result.Problems = append(result.Problems, plan.Problem{Code: "rare", Cause: "Rare."})
	b := written(t, result)
	b.says("Summary", "Common.", "Rare.")
	b.omits("Summary", "Fix 1")
	equal(t, "the last columns", b.header("Problems"), "Severity|Sheet|Cell|Item|Problem|Fix|Code")
}
