package xlsx_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// Unless a case says otherwise, demand is 70 ± 14 a week and the lead time 14 days.
// The point is then 140 + 1.645 × 14 × √2 = 172.6, which is rounded up to 173.
const (
	byWeek    = "# Parameters;Parameter|Value;Period|week;Lead time unit|days;Tune to history|no;"
	twoWeeks  = "\n# Scenarios;Lead time|Probability;14|1"
	seventy   = "\n# Demand;Item|Period|To|Mean|Std dev;*|1|104|70|14"
	usualPlan = byWeek + twoWeeks + seventy + "\n# Items;Item;A\n"
)

// weekly repeats rows for each of the 104 weeks before today. DATE is the week's Monday, and NO its number.
func weekly(rows string) (text string) {
	for week := range 104 {
		monday := today.AddDate(0, 0, -4-7*(104-week)).Format("@2006-01-02")
		text += ";" + strings.NewReplacer("DATE", monday, "NO", fmt.Sprint(week)).Replace(rows)
	}
	return text
}

// everyDays repeats a row at even gaps, so that the last gap ends today.
func everyDays(gap, count int, row string) (text string) {
	for i := range count {
		text += ";" + strings.ReplaceAll(row, "DATE", today.AddDate(0, 0, -gap*(count-i)).Format("@2006-01-02"))
	}
	return text
}

// doubts lists the codes of a result's errors and warnings.
func doubts(result *plan.Result) string {
	var codes []string
	for _, p := range result.Problems {
		if p.Severity != plan.Note && !strings.Contains(strings.Join(codes, " "), string(p.Code)) {
			codes = append(codes, string(p.Code))
		}
	}
	return strings.Join(codes, " ")
}

// ordered lists today's orders, as in "A 123".
func ordered(result *plan.Result) string {
	var lines []string
	for _, order := range result.Orders {
		lines = append(lines, fmt.Sprint(order.Key, " ", order.Order.Quantity))
	}
	return strings.Join(lines, ", ")
}

func TestOrdersFollowWhatStockMeans(t *testing.T) {
	const twoPlaces = "# Demand;Item|Location|Period|To|Mean|Std dev;A|N|1|104|70|14;A|S|1|104|70|14\n"
	for name, c := range map[string]struct{ sheets, orders, doubts string }{
		"plain":                    {"# Items;Item|On hand;A|50", "A 123", ""},
		"one figure, two places":   {twoPlaces + "# Items;Item|On hand;A|150", "", "stock-without-location"},
		"on order at cases":        {"# Items;Item|On hand|On order (cases)|Pack size;A|20|15|12", "", ""},
		"too few cases":            {"# Items;Item|On hand|On order (cases)|Pack size;A|20|10|12", "A 36", ""},
		"a minimum in money":       {"# Items;Item|On hand|Minimum order (EUR)|Unit cost;A|170|500|20", "A 25", "money-converted"},
		"money beside the digits":  {"# Items;Item|On hand|MOQ|Unit cost;A|170|€500|20", "A 25", "money-converted"},
		"a sign with no brackets":  {"# Items;Item|On hand|Min order €|Unit cost;A|170|500|20", "A 25", "money-converted"},
		"money and no unit cost":   {"# Items;Item|On hand|MOQ (kr);A|170|500", "A 3", "money-for-units"},
		"a minimum in cases":       {"# Items;Item|On hand|MOQ (cases)|Pack size;A|170|5|12", "A 60", ""},
		"quarantined":              {"# Stock;Item|On hand|Status;A|50|Available;A|400|Quarantined", "A 123", ""},
		"expired":                  {"# Stock;Item|On hand|Expires;A|50|;A|400|@2026-12-31", "A 123", ""},
		"expires before it sells":  {"# Stock;Item|On hand|Expires;A|400|@2027-01-07", "A 103", "stock-will-expire"},
		"promised to customers":    {"# Items;Item|On hand|Qty. on Sales Order;A|300|280", "A 153", ""},
		"available beside both":    {"# Stock;Item|Available|On hand|Qty. on Sales Order;A|20|300|280", "A 153", ""},
		"a lead time of 0 not set": {"# Items;Item|On hand|Lead time;A|50|0", "A 123", ""},
		// √(2 × 3,640 × 40 / 1.20) = 492.6
		"a monthly holding rate": {
			"# Items;Item|On hand|Holding rate (% per month)|Unit cost|Ordering cost;A|170|1|10|40", "A 493", "",
		},
		"a name like a remark": {"# Items;Item;A;Hex nut (zinc plated)\n# Stock;Item|On hand;A|200;Hex nut (zinc plated)|50", "Hex nut (zinc plated) 123", ""},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, usualPlan+c.sheets))
			equal(t, "orders", ordered(result), c.orders)
			if got := strings.TrimSpace(strings.ReplaceAll(doubts(result), "no-stock-figure", "")); got != c.doubts {
				t.Errorf("want %q, got %v", c.doubts, result.Problems)
			}
		})
	}
}

func TestPointsFollowWhatSalesMean(t *testing.T) {
	const pivotMonths = "# Sales;Row Labels|2025-01|2025-02|2025-03|2025-04|2025-05|2025-06|2025-07|2025-08|2025-09|" +
		"2025-10|2025-11|2025-12|2026-01|2026-02|2026-03|2026-04|2026-05|2026-06|2026-07|2026-08|2026-09|2026-10|2026-11|2026-12"
	for name, c := range map[string]struct {
		sheets    string
		low, high float64
	}{
		"cases and pieces": {"# Items;Item|Pack size;A|12\n# Sales;Item|Date|Qty|UOM" + weekly("A|DATE|40|EA;A|DATE|5|CASE"), 200, 230},
		"a large return":   {"# Sales;Item|Date|Qty" + weekly("A|DATE|100") + ";A|@2026-12-21|-900", 180, 240},
		"every 28 days":    {"# Sales;Item|Date|Qty" + everyDays(28, 26, "A|DATE|400"), 195, 230},
		"a pivot's blanks": {
			"# Parameters;Parameter|Value;Lead time unit|days\n" + pivotMonths + ";A" + strings.Repeat("|100", 8) + ";B" + strings.Repeat("|9", 24), 0, 5,
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, byWeek+twoWeeks+"\n"+c.sheets))
			if len(result.Items) == 0 || result.Items[0].Failure != "" {
				t.Fatal(result.Problems)
			}
			if point := result.Items[0].Points[0]; point < c.low || point > c.high {
				t.Errorf("the point is %v, want %v to %v: %v", point, c.low, c.high, result.Problems)
			}
		})
	}
}

func TestACurrencyFormatNeverYieldsUnits(t *testing.T) {
	path := build(t, filepath.Join(t.TempDir(), "plan.xlsx"),
		usualPlan+"# Items;Item|On hand|Min order|Unit cost|Pack size;A|170|500|20;B|170;C|10|||12")
	file, err := excelize.OpenFile(path)
	must(t, err)
	for cell, format := range map[string]string{"C2": `#,##0.00\ [$€-407]`, "D2": `"$"#,##0`, "B3": `"$"#,##0`, "B4": `0 "cases"`} {
		style, err := file.NewStyle(&excelize.Style{CustomNumFmt: &format})
		must(t, err)
		must(t, file.SetCellStyle("Items", cell, cell, style))
	}
	must(t, file.Save())

	result := planned(t, path)
	if !hasProblem(result, "Error Items!B3 money-for-units") {
		t.Error(result.Problems)
	}
	if a, c := result.Items[0], result.Items[2]; a.Settings.MinOrder != 25 || math.Abs(c.OnHand.Value-120) > 1e-9 {
		t.Errorf("A's minimum is %v, want 25; C has %v on hand, want 120", a.Settings.MinOrder, c.OnHand.Value)
	}
}

func TestARateWhoseTimeIsOnlyInTheCellsFormat(t *testing.T) {
	formatted := func(sheets, sheet, cell, format string) *plan.Result {
		path := workbook(t, usualPlan+sheets)
		file, err := excelize.OpenFile(path)
		must(t, err)
		style, err := file.NewStyle(&excelize.Style{CustomNumFmt: &format})
		must(t, err)
		must(t, file.SetCellStyle(sheet, cell, cell, style))
		must(t, file.Save())
		return planned(t, path)
	}
	for _, c := range [][3]string{
		{"Holding rate", "0.01", `0.0%" per month"`}, {"Holding rate", "1", `0"% per month"`},
		{"Holding rate", "0.12", `0%" per year"`}, {"Holding rate (% per month)", "0.01", `0%"/month"`},
		{"Holding cost", "0.1", `[$€-407] 0.00" / month"`}, {"Holding cost", "0.1", `0.00" per month"`},
	} {
		result := formatted("# Items;Item|Unit cost|"+c[0]+";A|10|"+c[1], "Items", "C2", c[2])
		settings := result.Items[0].Settings
		if yearly := settings.HoldingCost.Value + 10*settings.HoldingRate.Value; math.Abs(yearly-1.2) > 1e-9 {
			t.Errorf("%v gives %+v with %v", c, settings, result.Problems)
		}
	}
	result := formatted("# Demand;Item|Period|Mean|Std dev;A|1|300|14", "Demand", "C2", `0" per month"`)
	if !hasProblem(result, "Warning Demand!C2 rate-not-converted") {
		t.Error(result.Problems)
	}
}

func TestADailyReportOfStockGivesTheSalesToo(t *testing.T) {
	for header, want := range map[string]string{"units_sold": "Sales Stock", "units_received": "Stock"} {
		path := filepath.Join(t.TempDir(), "inventory.csv")
		rows := "date,ingredient,closing_stock," + header + "\n2026-12-01,A,9,1\n2026-12-02,A,7,2\n"
		must(t, os.WriteFile(path, []byte(rows), 0o644))
		exports, err := xlsx.Identify(t.Context(), []string{path})
		must(t, err)
		equal(t, header, strings.Join(exports[0].Tables, " "), want)
	}
}
