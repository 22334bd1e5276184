package xlsx_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// checkPaper compares with the values of an independent, brute-force implementation.
func checkPaper(t *testing.T, path string) {
	t.Helper()
	result := opened(t, written(t, planned(t, path)))
	var shortage [4]float64
	var cost float64
	points := result.columns("Shortage",
		"Item", "Period", "Robust", "Longest lead time", "Average lead time", "Average risk")
	_, err := fmt.Sscanf(points, "L1-P1 1 %g %g %g %g", &shortage[0], &shortage[1], &shortage[2], &shortage[3])
	must(t, err)
	_, err = fmt.Sscanf(result.columns("Cost", "Item", "Period", "Robust"), "L1-P1 1 %g", &cost)
	must(t, err)
	equal(t, "L1-P1 in period 1", fmt.Sprintf("%.2f %.2f", shortage, cost), "[766.80 830.56 610.34 690.90] 657.54")
}

func TestThePaperSample(t *testing.T) { checkPaper(t, sample(t, "paper")) }

func TestTheSameResultGivesTheSameBytes(t *testing.T) {
	path := sample(t, "history")
	if !bytes.Equal(written(t, planned(t, path)), written(t, planned(t, path))) {
		t.Error("two writings differ")
	}
}

// morning has an item to order, one with enough, one with no demand and one that fails.
const morning = parameters + "Horizon|1\n# Scenarios;Lead time|Probability;1|1\n" +
	"# Items;Item|Unit cost|On hand|Order quantity|Current reorder point;low|2|20|30|80;full||500;idle||0;broken||1\n" +
	"# Demand;Item|Period|To|Mean|Std dev;low|1|12|100|0;full|1|12|7|0;idle|1|12|0|0;broken|1|12|x|0"

func TestTheMorningsSheets(t *testing.T) {
	result := opened(t, written(t, planned(t, workbook(t, morning))))
	equal(t, "Order now", result.columns("Order now", "Item", "Position", "Reorder point", "Order", "Order value"),
		"low 20 100 90 180; broken")
	equal(t, "Changes", result.columns("Changes", "Item", "Before", "Now", "Change", "Change %", "Stock value",
		"Shortage rate before"), "low 80 100 20 0.25 40 1; broken")
	equal(t, "Reorder points", result.columns("Reorder points", "Item", "1"), "low 100; full 7; idle 0")
	equal(t, "Problems", result.columns("Problems", "Severity", "Sheet", "Cell", "Item"), "Error Demand D5 broken")
	result.says("Order now", `Not planned: "x" is not a number`)
	result.says("Changes", "Not planned")
	result.says("Summary", "Planning date: 2027-01-01")
	result.says("Item view", "The position is 20, so order 90 today")
	result.says("Item view", "no cost chart, since it lacks a Holding cost")
	if slices.ContainsFunc(result.GetSheetList(),
		func(name string) bool { return name == "Cost" || name == "Forecast" || name == "Back-test" }) {
		t.Errorf("a sheet with nothing to show is among %v", result.GetSheetList())
	}
}

func TestUpload(t *testing.T) {
	path := workbook(t, morning)
	for erp, want := range map[string]string{
		"none": "[[Item Location Reorder point Safety stock Order quantity] [low  100 0 30] [full  7 0] [idle  0 0]]",
		"odoo": "[[product_id location_id product_min_qty product_max_qty id qty_multiple] " +
			"[low WH/Stock 101 130 reorder_rule__low__wh_2fstock 1] " +
			"[full WH/Stock 8 8 reorder_rule__full__wh_2fstock 1] " +
			"[idle WH/Stock 0 0 reorder_rule__idle__wh_2fstock 1]]",
		"business-central": "[[Item No. Location Code Reordering Policy Reorder Point Reorder Quantity] " +
			"[low  Fixed Reorder Qty. 100 30] [full  Fixed Reorder Qty. 7 1] [idle  Lot-for-Lot 0 0]]",
	} {
		equal(t, erp, fmt.Sprint(opened(t, written(t, planned(t, path, "ERP="+erp))).rows("Upload")), want)
	}
}

func TestItemViewSaysWhenRobustIsDear(t *testing.T) {
	with := func(scenarios string) book {
		path := workbook(t, parameters+"Holding cost|5;Ordering cost|10;Backorder cost|50\n"+
			"# Demand;Item|Period|To|Mean|Std dev;A|1|12|100|10\n# Scenarios;Lead time|Probability;"+scenarios)
		return opened(t, written(t, planned(t, path)))
	}
	result := with("1|0.2;2|0.8")
	result.says("Item view", "exceeds the longest-lead-time point")
	result.says("Item view", "The lead time of 2 months, which has a chance of 80%, sets the point")
	with("1|0.9;4|0.1").says("Item view", "times the least")
}

func csvOf(t *testing.T, result *plan.Result, name string) [][]string {
	t.Helper()
	for file, write := range xlsx.CSVFiles(result) {
		if file == name {
			var content bytes.Buffer
			must(t, write(&content))
			rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(content.String(), "\ufeff"))).ReadAll()
			must(t, err)
			return rows
		}
	}
	t.Fatalf("no %s", name)
	return nil
}

func TestDetailIsCutToWholeItemsButNotInCSV(t *testing.T) {
	in, err := xlsx.Read(t.Context(), sample(t, "paper"),
		xlsx.ReadOptions{Settings: []xlsx.Setting{{Name: "Detail rows", Value: "250"}}})
	must(t, err)
	in.AllDetail = true
	solved, err := plan.Solve(t.Context(), in)
	must(t, err)
	result := opened(t, written(t, solved))
	result.says("Summary", "2 of 10 on Shortage and Cost")
	equal(t, "rows", fmt.Sprint(len(result.rows("Shortage")), len(result.rows("Reorder points")),
		len(csvOf(t, solved, "shortage.csv"))), "201 11 1001")
}

var awkwardCodes = []string{"=1+1", "@x", "+A1", "-2", "007", "a;=cmd", "M8*40", "M8*", "~?", `say "hi"`, "'quoted",
	"<&>", "bell\a\x01", "_x000A_", "two\nlines", "螺丝"}

// awkward gives the nth code a demand of 10·n, and costs to every other one.
func awkward(t *testing.T) *plan.Result {
	t.Helper()
	result := planned(t, workbook(t, clean+parameters+"Holding cost|5;Ordering cost|10"))
	in := *result.Input
	model := in.Items[0]
	in.Items = nil
	for i, code := range awkwardCodes {
		item := model
		item.Item, item.Description, item.Settings.BackorderCost = code, code, plan.Number{Value: 9, Known: i%2 == 1}
		item.Demand = &plan.Demand{First: model.Demand.First,
			Mean: slices.Repeat([]float64{float64(10 * (i + 1))}, 3+i%4), StdDev: make([]float64, 3+i%4)}
		in.Items = append(in.Items, item)
	}
	result, err := plan.Solve(t.Context(), &in)
	must(t, err)
	return result
}

func TestTextStaysText(t *testing.T) {
	solved := awkward(t)
	result := opened(t, written(t, solved))
	rows, lines := result.rows("Reorder points"), csvOf(t, solved, "reorder-points.csv")
	for i, code := range awkwardCodes {
		formula, err := result.GetCellFormula("Reorder points", fmt.Sprint("A", i+2))
		if rows[i+1][0] != code || formula != "" || err != nil {
			t.Errorf("%q became %q, with the formula %q", code, rows[i+1][0], formula)
		}
		for cell := range strings.SplitSeq(lines[i+1][0], ";") {
			if strings.ContainsAny(cell[:1], "=+-@") {
				t.Errorf("%q is live in the CSV file, as %q", code, lines[i+1][0])
			}
		}
	}
	equal(t, "the CSV file", fmt.Sprint(lines[0][:3], lines[5][:2]), "[Item 2027-01-01 2027-02-01] [007 50]")
}

func TestAResultKnowsItselfAndItsPast(t *testing.T) {
	solved := awkward(t)
	solved.Input.Previous = &plan.Snapshot{AsOf: today.AddDate(0, 0, -1),
		Items: []plan.SnapshotItem{{Key: plan.Key{Item: "old", Location: "N"}, Point: plan.Known(4)}}}
	path := filepath.Join(t.TempDir(), "result.xlsx")
	must(t, os.WriteFile(path, written(t, solved), 0o644))
	for days, want := range map[int]*plan.Snapshot{1: solved.Snapshot(), 0: solved.Input.Previous, -1: nil} {
		got, err := xlsx.ReadPrevious(t.Context(), path, today.AddDate(0, 0, days))
		must(t, err)
		equal(t, "the points before", pointsOf(got), pointsOf(want))
	}
	inspect := func() string { return fmt.Sprint(xlsx.Inspect(path)) }
	equal(t, "as written", inspect(), fmt.Sprint(xlsx.Stamp{Kind: xlsx.ResultFile}, nil))
	edited := opened(t, written(t, solved))
	must(t, edited.SetCellStr("Reorder points", "Z2", "ring the supplier"))
	must(t, edited.SaveAs(path))
	equal(t, "with a note", inspect(), fmt.Sprint(xlsx.Stamp{Kind: xlsx.ResultFile, Edited: true}, nil))
	build(t, path, "# Mine;1")
	equal(t, "a planner's own", inspect(), fmt.Sprint(xlsx.Stamp{Kind: xlsx.Foreign, Edited: true}, nil))
}

func pointsOf(snapshot *plan.Snapshot) (text string) {
	if snapshot == nil {
		return "none"
	}
	for _, item := range snapshot.Items {
		text += fmt.Sprintln(item.Key, item.Point)
	}
	return text + snapshot.AsOf.String()
}
