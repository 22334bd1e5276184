package xlsx_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

const (
	costedBuyer = buyer + "# Items;Item|Supplier|Lead time|On hand|Unit cost;A|Acme|14|100|10\n"
	whatIfs     = "\n# What-ifs;Name|Item|Supplier|Setting|Value;"
)

func TestWhatIfsAreComparedAndOrderNothing(t *testing.T) {
	result := planned(t, workbook(t, costedBuyer+whatIfs+"Late|||Delay|7 days;Busy|||Demand change|+50%"))
	sheets := opened(t, written(t, result))
	equal(t, "problems", warned(result.Problems), "")
	equal(t, "Compare", sheets.columns("Compare", "Name", "Order value", "Yearly cost"), "Plan 400 36400; Late 1100 36400; Busy 1100 54600")
	equal(t, "the items", sheets.columns("Compare items", "Name", "Item", "Point in the plan", "Reorder point", "Order"), "Late A 140 210 110; Busy A 140 210 110")
	equal(t, "Order now", sheets.columns("Order now", "Item", "Order"), "A 40")
}

func TestAWhatIfReachesOnlyTheItemsThatItNames(t *testing.T) {
	const items = buyer + `# Items;Item|Supplier|On hand|Unit cost;A|Acme|100|10;B|Bolt|100|1
# Suppliers;Supplier|Lead time|Order cover;Acme|14|;Bolt|14|;Cheap|28|4 weeks
# Prices;Item|Supplier|Price;A|Cheap|7`
	for rows, want := range map[string]string{
		"W|a||Delay|1 week":                   "1140",
		"W||BOLT|Delay|7":                     "510",
		"W|||Delay|7;W|B||Delay|0":            "1140",
		"W|B||Delay|0;W|||Delay|7":            "1140",
		"W|A||Order cover|4 weeks":            "2840",
		"W||Acme|Min order|50;w|B||MOQ|60":    "560",
		"W|A||Supplier|Cheap":                 "2000", // a lot of 280 at 7
		"W|||Demand change|-100%":             "0",
		"W|||Spend limit|40;W|A||Max stock|1": "40",
	} {
		result := planned(t, workbook(t, items+whatIfs+rows))
		equal(t, rows, opened(t, written(t, result)).columns("Compare", "Order value"), "440; "+want)
	}
}

func TestAMistakeCostsOnlyItsWhatIf(t *testing.T) {
	for row, cell := range map[string]string{
		"|||Servise level|99%": "D2", "|||Service level|lots": "E2", "|||Service level|": "E2", "|||Horizon|3": "D2",
		"|Z||Delay|7": "E2", "|||Demand change|1.5": "E2", "|A||Stock budget|100": "E2", "|||Supplier|Nobody": "E2", "|||Delay|-3": "E2",
	} {
		result := planned(t, workbook(t, costedBuyer+whatIfs+"Bad"+row+";Late|||Delay|7"))
		equal(t, row, warned(result.Problems), "what-if-left-out What-ifs!"+cell)
		equal(t, row, opened(t, written(t, result)).columns("Compare", "Name", "Order value"), "Plan 400; Bad; Late 1100")
	}

	// With no costs the cost approach fails the item, and a total without it would mislead.
	result := planned(t, workbook(t, costedBuyer+whatIfs+"Costs|||Approach|cost"))
	opened(t, written(t, result)).says("Compare", "Left out: A cannot be planned with it.")

	var rows []string
	for i := range 11 {
		rows = append(rows, fmt.Sprintf("W%d|||Delay|%d", i, i))
	}
	result = planned(t, workbook(t, costedBuyer+whatIfs+strings.Join(rows, ";")))
	equal(t, "eleven", fmt.Sprint(len(result.Comparisons), " ", warned(result.Problems)), "11 too-many-what-ifs What-ifs!A12")
}

func TestAWhatIfGivesTheFiguresOfARealRun(t *testing.T) {
	settings := []string{"Service level=99%", "Fill rate=98%", "Range fill rate=93%", "Order cover=6 weeks", "Distribution=normal", "Review time=1 week"}
	var rows []string
	for _, setting := range settings {
		rows = append(rows, setting+"|||"+strings.Replace(setting, "=", "|", 1))
	}
	compared := planned(t, workbook(t, lumpyRange()+whatIfs+strings.Join(rows, ";")))
	alone := workbook(t, lumpyRange()+whatIfs+"Same|||Delay|0")
	for i, setting := range settings {
		run := planned(t, alone, setting)
		got, want := compared.Comparisons[i+1], run.Comparisons[0]
		got.Name, got.Moves = want.Name, nil
		if diff := cmp.Diff(want, got); diff != "" || got.OrderValue.Value != run.Totals.OrderValue || got.Stock == compared.Comparisons[0].Stock {
			t.Errorf("%s gives %+v: %s", setting, got, diff)
		}
	}

}

func TestSummarysCurvesAgreeWithRealRuns(t *testing.T) {
	path := workbook(t, lumpyRange()+"\n# Scenarios;Lead time|Probability;14|80%;35|20%")
	totals := planned(t, path, "Method=robust", "Max safety cover=12 weeks").Totals
	for name, curve := range map[string]inventory.Curve{"Service level": totals.ByServiceLevel, "Zeta": totals.ByZeta} {
		last := len(curve.Setting) - 1
		run := planned(t, path, "Method=robust", "Max safety cover=12 weeks", fmt.Sprintf("%s=%v", name, curve.Setting[last]))
		if !sameCell(fmt.Sprint(curve.SafetyStock[last]), fmt.Sprint(run.Totals.Recommended.SafetyStock)) {
			t.Errorf("at a %s of %v, the curve has %v and a run %v", name, curve.Setting[last], curve.SafetyStock[last], run.Totals.Recommended.SafetyStock)
		}
	}
}

func TestABuyersResultHidesAndMovesNothing(t *testing.T) {
	path := sample(t, "distributor")
	all, buyers := opened(t, written(t, planned(t, path))), opened(t, written(t, planned(t, path, "Result sheets=buyer")))
	equal(t, "the sheets", fmt.Sprint(buyers.GetSheetList()), fmt.Sprint(all.GetSheetList()))
	equal(t, "Order now", fmt.Sprint(buyers.rows("Order now")), fmt.Sprint(all.rows("Order now")))

	shown := slices.DeleteFunc(buyers.GetSheetList(), func(sheet string) bool {
		visible, _ := buyers.GetSheetVisible(sheet)
		return !visible
	})
	if len(shown) > 14 || !slices.Contains(shown, "Reorder points") || slices.Contains(shown, "Shortage") {
		t.Errorf("the buyer sees %v", shown)
	}

	// A laptop's screen of 1,366 pixels holds about 185 digits.
	width, inView := 0.0, ""
	for i, name := range buyers.rows("Order now")[0] {
		column, _ := excelize.ColumnNumberToName(i + 1)
		if visible, _ := buyers.GetColVisible("Order now", column); visible {
			w, _ := buyers.GetColWidth("Order now", column)
			width, inView = width+w, inView+"|"+name+"|"
		}
	}
	for _, name := range []string{"Item", "Description", "Order", "My order", "Check"} {
		if !strings.Contains(inView, "|"+name+"|") || width > 185 {
			t.Errorf("%s is not in view: %s take %v", name, inView, width)
		}
	}
}

func TestAWhatIfThatChangesNothingIsThePlan(t *testing.T) {
	for _, name := range []string{"wholesaler", "distributor", "factory"} {
		in, err := xlsx.Read(t.Context(), sample(t, name), xlsx.ReadOptions{Today: today})
		must(t, err)
		in.WhatIfs = []inventory.WhatIf{{Name: "Plan", Range: in.Range, SpendLimit: in.SpendLimit}}
		result, err := plan.Solve(t.Context(), in)
		must(t, err)
		want := result.Comparisons[0]
		want.Same = true
		if diff := cmp.Diff(want, result.Comparisons[1]); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}
