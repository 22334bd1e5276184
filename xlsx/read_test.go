package xlsx_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// With certain demand and a lead time of one period, each point is its period's mean.
const (
	clean = `# Parameters;Parameter|Value;Period|month;Lead time unit|months
# Demand;Item|Period|Mean|Std dev;A|@2027-01-01|10|0;A|@2027-02-01|20|0;A|@2027-03-01|30|0;B|@2027-01-01|1500|0;B|@2027-02-01|5|0;B|@2027-03-01|6|0
# Scenarios;Item|Lead time|Probability;*|1|1
`
	bothItems  = "A 10 20 30, B 1500 5 6"
	parameters = "# Parameters;Parameter|Value;Period|month;Lead time unit|months;"
	noSpread   = parameters + "Demand variation|0\n"
	demand     = "# Demand;Item|Period|Mean|Std dev;"
	rowsOfB    = ";B|@2027-01-01|1500|0;B|@2027-02-01|5|0;B|@2027-03-01|6|0"
	onlyB      = "B 1500 5 6"
)

func TestOrdinaryFilesReadLikeCleanOnes(t *testing.T) {
	for name, sheets := range map[string]string{
		"clean":                       "",
		"a title, notes and C5":       "# Demand;Forecast 2027;Prepared by: planning;;;||SKU|Month|Forecast (units)|SD;||A|2027-01|10|0;||A|2027-02|20|0;;||Checked with sales in December.;||A|2027-03|30|0;||B|2027-01|1500|0;||B|2027-02|5|0;||B|2027-03|6|0;;||Source: the budget",
		"blank keys":                  demand + "A|Jan 2027|10|0;|Feb 2027|20|0;|Mar 2027|30|0;B|Jan 2027|1500|0;|Feb 2027|5|0;|Mar 2027|6|0",
		"merged keys":                 demand + "A|1|10|0;|2|20|0;|3|30|0;B|1|1500|0;|2|5|0;|3|6|0;merge A2:A4;merge A5:A7",
		"totals":                      demand + "A|1|10|0;A|2|20|0;A|3|30|0;A Total||60;B|1|1500|0;B|2|5|0;B|3|6|0;||1511;Grand Total||1571",
		"any order and case":          "# Demand;STD_DEV|mean|period| item no. |Mine;0|30|3|A|x;0|5|2|B;0|10|1| a ;0|6|3|b;0|20|2|a;0|1500|1|B",
		"numbers as text":             demand + "A|1|10,0|'0;A|2| 20 |0;A|3|'30|0;B|1|'1.500|0;B|2|5,00|0;B|3|6|0",
		"day first":                   demand + "A|31/01/2027|10|0;A|28/02/2027|20|0;A|31/03/2027|30|0;B|31/01/2027|1500|0;B|28/02/2027|5|0;B|31/03/2027|6|0",
		"serials":                     demand + "A|46388|10|0;A|46419|20|0;A|46447|30|0" + rowsOfB,
		"periods across":              noSpread + "# Demand;Item|@2027-01-01|@2027-02-01|@2027-03-01|Total;A|10|20|30|60;B|1500|5|6|1511;Total|1510|25|36|1571",
		"items across":                noSpread + "# Demand;Month|A|B|Total;2027-01|10|1500|1510;2027-02|20|5|25;2027-03|30|6|36",
		"a Measure column":            "# Demand;Item|Measure|1|2|3;A|Mean|10|20|30;|Std dev|0|0|0;B|Std dev|0|0|0;B|Mean|1500|5|6",
		"month names":                 noSpread + "# Demand;Item|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|January|Feb|Mar;A|1|1|1|1|1|1|1|1|1|10|20|30;B|1|1|1|1|1|1|1|1|1|1500|5|6",
		"a unit in the header":        "# Parameters;Parameter|Value;lead time UNIT|weeks\n# Scenarios;Lead time (months)|Probability (%);1|100",
		"a unit in the cell":          "# Parameters;Parameter|Value\n# Scenarios;Lead time|Probability;1 month|100%",
		"lead times by supplier":      "# Items;Material|Vendor;A|Acme;B|ACME\n# Scenarios;Supplier|Lead time|Probability;acme|1|0.3;|1|0.7;Other|9|1",
		"an item's own rows win":      "# Items;Item|Supplier|Lead time;A|Acme|7;B||1\n# Scenarios;Item|Supplier|Lead time|Probability;A||1|1;|Acme|5|1;*||9|1",
		"a source on another sheet":   parameters + "Demand source|Budget\n# Demand;junk\n# Budget;Item|Period|Mean|Std dev;A|@2027-01-01|10|0;A|@2027-02-01|20|0;A|@2027-03-01|30|0" + rowsOfB,
		"a parameter names a column":  noSpread[:len(noSpread)-1] + ";Demand Mean column|Final\n# Demand;Item|Period|Forecast|Final;A|1|1|10;A|2|1|20;A|3|1|30;B|1|1|1500;B|2|1|5;B|3|1|6",
		"the rows for every item too": "# Items;Item;A;B\n" + demand + "*|@2027-01-01|10|0;*|@2027-02-01|20|0;*|@2027-03-01|30|0" + rowsOfB,
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, clean+sheets))
			equal(t, "points", strings.ToUpper(points(result)), bothItems)
			// B's 1,500 is there for its thousands mark, and rightly stands out.
			others := slices.DeleteFunc(result.Problems, func(p plan.Problem) bool { return p.Code == "figure-far-above-neighbours" })
			equal(t, "problems", warned(others), "")
		})
	}
}

func TestBadInputIsNamedAndCostsLittle(t *testing.T) {
	const scenarios = "# Scenarios;Item|Lead time|Probability;B|1|1;"
	for _, c := range []struct{ sheets, problem, points string }{
		{demand + "A|@2027-01-01|ten|0" + rowsOfB, "Error Demand!C2 not-a-number", onlyB},
		{demand + "A|@2027-01-01|-1|0" + rowsOfB, "Error Demand!C2 invalid-value", onlyB},
		{demand + "A|@2027-01-01||0" + rowsOfB, "Error Demand!C2 value-missing", onlyB},
		{demand + "A|@2027-01-01|10|" + rowsOfB, "Error Demand!D2 std-dev-missing", onlyB},
		{demand + "A|@2027-01-01|=5*2|0" + rowsOfB, "Error Demand!C2 formula-uncalculated", onlyB},
		{demand + "A|@2027-01-01|#N/A|0" + rowsOfB, "Error Demand!C2 not-a-number", onlyB},
		{demand + "A|@2027-01-01|1,500|0" + rowsOfB, "Error Demand!C2 decimal-mark-unclear", onlyB},
		{demand + "A|@2027-01-01|1|0;A|@2027-03-01|1|0" + rowsOfB, "Error Demand!B3 schedule-gap nothing for February 2027", onlyB},
		{demand + "A|@2027-01-01|1|0;A|@2027-01-01|2|0" + rowsOfB, "Error Demand!B3 period-repeated repeats January 2027", onlyB},
		{demand + "A|01/02/2027|1|0" + rowsOfB, "Error Demand!B2 date-order-unclear", onlyB},
		{scenarios + "A|1|0.5;A|2|0.4", "Error Scenarios!C3 probabilities-not-100", onlyB},
		{scenarios + "A|1|0.5;A|1|0.49", "Warning Scenarios!C3 probabilities-scaled", bothItems},
		{scenarios + "A|-1|1", "Error Scenarios!B3 invalid-value", onlyB},
		{scenarios + "A|121|1", "Error Scenarios!B3 invalid-value", onlyB},
		{scenarios + strings.Repeat("A|1|0.004;", 250), "Error Scenarios!C3 over-limit", onlyB},
		{scenarios, "Error Demand!A2 no-lead-time", onlyB},
		{"# Items;Item|Service level;A|100%;B|95", "Error Items!B2 invalid-value", onlyB},
		{"# Items;Item;A;B;a", "Error Items!A4 item-repeated also listed in A2", onlyB},
		{"# Items;Item|On hand|In transit;A|1|5;B|1", "Warning Items!C1 unread-stock-column", bothItems},
		{"# Items;Item|Supplier;A|Sirop S.A.;B|Sirop SA\n# Suppliers;Supplier|Min order value;Sirop SA|50\n# Scenarios;Lead time|Probability;1|1", `Warning Items!A2 supplier-not-listed Did you mean "Sirop SA"`, bothItems},
		{"# Items;Item|Supplier;A|Andes Cofee;B\n# Scenarios;Supplier|Lead time|Probability;*|1|1;Andes Coffee|2|1", `Warning Items!A2 misspelt-supplier Did you mean "Andes Coffee"`, bothItems},
		{"# Items;Item|Lead time;A|2-3 weeks;B", "Error Items!B2 not-a-duration", onlyB},
		{"# Items;Item|Lead time;A|9;B\n" + scenarios + "A|1|1", "Note Items!A2 lead-time-beyond-scenarios", bothItems},
		{parameters + "Stock source|Export\n# Export;Item|On hand;A|1\n# Items;Item|On hand;A|5;B|5", "Warning Export not-in-stock-export", bothItems},
		{"# Items;Item;B", "Warning Demand!A2 codes-not-planned", onlyB},
		{"# Items;Item;B;C", "Error Items!A3 no-demand", onlyB},
		{"# Items;Item|Servise level;A|90;B|90", "Warning Items!B1 misspelt-column", bothItems},
		{parameters + "Servise level|90", `Error Parameters!A4 misspelt-parameter Did you mean "Service level"`, ""},
		{parameters + "Colour|blue", "Warning Parameters!A4 unknown-parameter", bothItems},
		{parameters + "Zeta|2", "Error Parameters!B4 invalid-value", ""},
		{parameters + "Service level|90;Shortage rate|5", "Error Parameters!B5 targets-disagree", ""},
		{parameters + "Horizon|5001", "Error Parameters!B4 invalid-value", ""},
		{"# Demand;Item|Period|Forecast|Demand|Std dev;A|1|1|2|0", "Error Demand!D1 ambiguous-column", ""},
		{"# Demand;Item|Period|Maen|Std dev;A|1|1|0", `Error Demand!A1 missing-column Did you mean "Mean"`, ""},
		{"# Demand;Item|Period|Mean (thousands)|Std dev;A|1|1|0", "Error Demand!C1 unit-not-converted", ""},
		{"# Parameters;Parameter|Value\n" + demand + "A|1|1|0", "Error Parameters period-unclear", ""},
		{"# Demand;Item|Period|To|Mean|Std dev;A|1|5001|1|0;B|1|3|7|0", "Error Demand!C2 over-limit", "B 7 7 7"},
	} {
		t.Run(c.problem, func(t *testing.T) {
			result := planned(t, workbook(t, clean+c.sheets))
			if equal(t, "points", points(result), c.points); !hasProblem(result, c.problem) {
				t.Errorf("problems: %+v", result.Problems)
			}
		})
	}
}

func TestAllProblemsComeInOnePass(t *testing.T) {
	result := planned(t, workbook(t, clean+parameters+"Zeta|7\n"+demand+"A|1|x|0;A|2|1|y\n# Scenarios;Lead time|Probability;soon|1"))
	for _, problem := range []string{"Error Parameters!B4 invalid-value", "Error Demand!C2 not-a-number", "Error Demand!D3 not-a-number", "Error Scenarios!A2 not-a-duration"} {
		if !hasProblem(result, problem) {
			t.Errorf("no %q in %+v", problem, result.Problems)
		}
	}
}

func TestOneServiceLevelInManySpellings(t *testing.T) {
	result := planned(t, workbook(t, clean+parameters+"Service level|50.5%\n"+demand+"*|1|1|0\n# Items;Item|Service level|Shortage rate;a|95;b|95%;c|0.95;d|95,0 %;e||5;f||0.05"))
	for _, p := range result.Items {
		if p.Settings.ShortageRate != 0.05 {
			t.Errorf("%s has %v", p.Key, p.Settings.ShortageRate)
		}
	}
}

func TestCodesAndLocationsAreKeys(t *testing.T) {
	result := planned(t, workbook(t, clean+"# Demand;Item|Location|Period|Mean|Std dev;'0042|N|1|1|0;42|N|1|2|0;42|S|1|3|0\n# Stock;Item|Location|On hand;'42|s|0;'0042|N|9;42|N|9"))
	equal(t, "points", points(result), "0042 @ N 1, 42 @ N 2, 42 @ S 3")
	if len(result.Orders) != 1 || result.Orders[0].String() != "42 @ S" {
		t.Errorf("orders: %v", result.Orders)
	}
}

func TestSettingsBeatTheSheetAndItemsBeatBoth(t *testing.T) {
	result := planned(t, workbook(t, clean+parameters+"Review time|2\n# Items;Item|Review time;A;B|0"), "review time=1", "Horizon=1")
	equal(t, "points", points(result), "A 30, B 1500")
}

func TestWhatIsNotAPlan(t *testing.T) {
	result := workbook(t, clean)
	must(t, os.WriteFile(result, written(t, planned(t, sample(t, "history"))), 0o644))
	for path, want := range map[string]error{workbook(t, "# Sales;Item|Date|Quantity;A|@2026-01-01|1"): xlsx.ErrNotAPlan, workbook(t, "# Budget;1"): xlsx.ErrNotAPlan, result: xlsx.ErrIsResult} {
		if _, err := xlsx.Read(t.Context(), path, xlsx.ReadOptions{}); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
