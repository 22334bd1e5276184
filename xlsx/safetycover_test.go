package xlsx_test

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// lumpyRange has 40 items that sell 10 a week, and now and then 150. No forecast sees those weeks coming.
func lumpyRange() string {
	var text strings.Builder
	text.WriteString(buyerParameters + "Order cover|3 weeks;Method|average risk\n# Scenarios;Lead time|Probability;14|100%")
	text.WriteString("\n# Items;Item|Unit cost|On hand")
	for item := range 40 {
		fmt.Fprintf(&text, ";L%d|10|0", item)
	}
	text.WriteString("\n# Sales;Item|Date|Quantity")
	for item := range 40 {
		for week := range 60 {
			sold := 8 + (item+week)%5
			if (week*week+item*week+3*item)%11 == 0 {
				sold = 150
			}
			fmt.Fprintf(&text, ";L%d|@%s|%d", item, time.Date(2027, 2, 26-7*week, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), sold)
		}
	}
	return text.String()
}

func TestMaxSafetyCoverLimitsTheAllowanceAlone(t *testing.T) {
	path := workbook(t, lumpyRange())
	free := planned(t, path)
	for weeks, binds := range map[int]bool{0: true, 4: true, 500: false} {
		result, heldBack := planned(t, path, fmt.Sprintf("Max safety cover=%d weeks", weeks)), 0
		for i, item := range result.Items {
			limit := item.Forecast.Mean[0] + item.Forecast.Mean[1]
			for week := range weeks {
				limit += item.Forecast.Mean[week%52]
			}
			want := min(free.Items[i].Points[0], max(limit, item.Today.Recommended))
			if got := item.Points[0]; got < want-1e-6 || got >= want+1 {
				t.Errorf("%d weeks: %s has the point %v, want %v", weeks, item.Key, got, want)
			}
			if item.AllowanceParts.HeldBack > 0 {
				heldBack++
			}
		}
		if binds != (heldBack > 0) {
			t.Errorf("%d weeks held back %d items", weeks, heldBack)
		}
	}
}

func TestSummarySaysWhatMaxSafetyCoverCosts(t *testing.T) {
	path := workbook(t, lumpyRange())
	result := planned(t, path, "Max safety cover=4 weeks", "Service level=95%")
	short := result.Replay.MissedTarget
	if short == nil || !short.Braked || short.Next <= short.Reached || short.NextStockValue <= short.StockValue {
		t.Fatalf("%+v", short)
	}
	summary := opened(t, written(t, result))
	summary.says("Summary", "Max safety cover holds back your target of 95")
	summary.says("Summary", "Twice the cover would give")

	if short := planned(t, path, "Max safety cover=500 weeks", "Service level=95%").Replay.MissedTarget; short != nil && short.Braked {
		t.Errorf("a limit that holds nothing back is blamed: %+v", short)
	}
}
