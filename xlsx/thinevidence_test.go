package xlsx_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver/plan"
)

// salesRows lists an item's sales on each of so many days before Monday 1 March 2027.
func salesRows(item string, days int, sold func(daysAgo int) int) string {
	var rows strings.Builder
	for ago := days; ago > 0; ago-- {
		if quantity := sold(ago); quantity != 0 {
			fmt.Fprintf(&rows, ";%s|@%s|%d", item, time.Date(2027, 3, 1-ago, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), quantity)
		}
	}
	return rows.String()
}

// weeklyRows is the same for sales that fall on one day of each week. Monday is 7, and Sunday 1.
func weeklyRows(item string, weekday, weeks int, sold func(weeksAgo int) int) string {
	return salesRows(item, 7*weeks, func(ago int) int {
		if (ago-weekday)%7 != 0 {
			return 0
		}
		return sold((ago + 6) / 7)
	})
}

// besideASteadySeller plans item A, with an empty shelf, beside an item that sells on every day that the export covers.
func besideASteadySeller(t *testing.T, parameters string, leadTime int, steady, rows string) *plan.Result {
	t.Helper()
	return planned(t, workbook(t, fmt.Sprintf("%sOrder cover|3 weeks%s\n# Items;Item|Lead time|On hand;A|%d|0;B|14|0\n# Sales;Item|Date|Quantity%s%s",
		buyerParameters, parameters, leadTime, rows, steady)))
}

func TestThinEvidenceMakesNoLargeOrder(t *testing.T) {
	const monday, wednesday = 7, 5
	twoLargeSales := func(ago int) int { return max(ago%2, map[int]int{2: 40, 1: 100}[ago]) }
	oneSale := func(ago int) int { return map[int]int{5: 500}[ago] }
	earlyPeak := func(ago int) int { return max(100, map[int]int{1: 1000, 52: 1000, 104: 1000}[ago]) }
	for name, c := range map[string]struct {
		leadTime, weeks int
		sold            func(weeksAgo int) int
		least, most     float64
		code            plan.Code
	}{
		"40 and 100 after single units":  {10, 28, twoLargeSales, 5, 200, "thin-evidence"},
		"one sale ever":                  {14, 28, oneSale, 0, 500, "thin-evidence"},
		"an early peak, with one before": {14, 70, earlyPeak, 300, 700, "peak-moved"},
		"an early peak, with two before": {14, 120, earlyPeak, 300, 700, "peak-moved"},
	} {
		for form, weekday := range map[string]int{"totals": monday, "days": wednesday} {
			t.Run(name+" as "+form, func(t *testing.T) {
				steady := salesRows("B", 7*c.weeks, func(int) int { return 10 })
				if weekday == monday {
					steady = weeklyRows("B", monday, c.weeks, func(int) int { return 70 })
				}
				result := besideASteadySeller(t, "", c.leadTime, steady, weeklyRows("A", weekday, c.weeks, c.sold))
				if order := orderedToday(result); order < c.least || order > c.most {
					t.Errorf("the order is %v, want %v to %v", order, c.least, c.most)
				}
				if told := listProblems(result.Problems, plan.Warning, plan.Note); !strings.Contains(told, string(c.code)) {
					t.Errorf("no %s among %s", c.code, told)
				}
			})
		}
	}
}

func TestALaunchOfOneLargeSaleIsNoLevel(t *testing.T) {
	launch := salesRows("A", 7, func(ago int) int { return map[int]int{6: 300, 5: 25, 3: 15}[ago] })
	result := besideASteadySeller(t, ";Review time|1 week", 5, salesRows("B", 70, func(int) int { return 10 }), launch)
	// Taken at face value, 340 a week would be 1,600 for the lead time, the review time and the lot.
	if order := orderedToday(result); order < 100 || order > 800 {
		t.Errorf("the order is %v", order)
	}
}

func TestALineDatedYearsEarlierMovesNoOtherPoint(t *testing.T) {
	usual := planned(t, workbook(t, lumpyRange()))
	result := planned(t, workbook(t, lumpyRange()+";L7|@2001-02-14|3"))
	equal(t, "points", points(result), points(usual))
	if !strings.Contains(warned(result.Problems), "sales-date-stray Sales!B2402") {
		t.Error(warned(result.Problems))
	}
}
