package xlsx_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// demandOf returns a sheet Demand from rows such as "A|North|70|0": item, location, mean and spread.
func demandOf(rows ...string) string {
	text := "\n# Demand;Item|Location|Mean|Std dev|Period|To"
	for _, row := range rows {
		text += ";" + row + "|@2027-03-01|@2028-05-01"
	}
	return text + "\n"
}

const (
	branchesOfMain = "# Locations;Location|Supplied from|Lead time;North|Main|2;South|Main|2\n"
	placedItems    = "# Items;Item|Location|Lead time|On hand;"
)

var twoBranches = buyerParameters + demandOf("A|North|70|0", "A|South|70|0") + branchesOfMain

// sheetOr returns some columns of a result's sheet, or "" if it has no such sheet.
func sheetOr(b book, sheet string, columns ...string) string {
	if !slices.Contains(b.GetSheetList(), sheet) {
		return ""
	}
	return b.columns(sheet, columns...)
}

func TestBranches(t *testing.T) {
	for name, c := range map[string]struct{ sheets, transfers, orders, problems string }{
		"plenty in the warehouse": {
			twoBranches + placedItems + "A|North||5;A|South||15;A|Main|14|1000",
			"Main North 15 15 replenish; Main South 5 5 replenish", "", "",
		},
		"the warehouse has 100": {
			twoBranches + placedItems + "A|North||5;A|South||15;A|Main|14|100",
			"Main North 15 15 replenish; Main South 5 5 replenish", "Main 200", "",
		},
		"the warehouse has 10": {
			twoBranches + placedItems + "A|North||5;A|South||15;A|Main|14|10",
			"Main North 10 15 replenish; Main South 0 5 replenish", "Main 290", "",
		},
		"a shortage is shared": { // 2,300 for the points and 16,100 for the lead time, less 2,000
			buyerParameters + demandOf("A|North|2800|0", "A|South|5250|0") + branchesOfMain + placedItems + "A|North||200;A|South||600;A|Main|14|1200",
			"Main North 496 600 replenish; Main South 704 900 replenish", "Main 16400", "",
		},
		"excess comes back": { // the 140 of the point, and four weeks more
			buyerParameters + demandOf("A|Main|70|0", "A|North|7|0") + "# Locations;Location|Supplied from|Lead time;North|Main|2\n" +
				placedItems + "A|North||5000;A|Main|14|0",
			"North Main 448 448 rebalance", "", "",
		},
		"excess stays, and helps nobody": {
			buyerParameters + "Rebalance|no" + demandOf("A|Main|70|0", "A|North|7|0") + "# Locations;Location|Supplied from|Lead time;North|Main|2\n" +
				placedItems + "A|North||5000;A|Main|14|0",
			"", "Main 140", "",
		},
		"one branch helps another": { // its 20, and four weeks more
			buyerParameters + demandOf("A|North|70|0", "A|South|7|0") + branchesOfMain + placedItems + "A|North||0;A|South||5000;A|Main|14|0",
			"South North 300 300 rebalance", "", "",
		},
		"stock where nothing sells": {
			buyerParameters + demandOf("A|North|70|0") + branchesOfMain + placedItems + "A|North||20;A|South||90;A|Main|14|0",
			"South Main 90 90 rebalance", "Main 50", "branch-without-demand Items!A3",
		},
		"a branch's customer order": { // 500 take the place of that week's 70
			buyerParameters + demandOf("A|North|70|0", "A|South|0|0") + branchesOfMain + placedItems + "A|North||20;A|South||0;A|Main|14|140" +
				"\n# Customer orders;Item|Location|Quantity|Due;A|North|500|@2027-03-11",
			"", "Main 430", "",
		},
		"demand for every item is not the warehouse's": {
			buyerParameters + demandOf("*||70|0") + branchesOfMain + placedItems + "A|North||5;A|South||15;A|Main|14|100",
			"Main North 15 15 replenish; Main South 5 5 replenish", "Main 200", "",
		},
		"demand for every item at the warehouse": {
			buyerParameters + demandOf("*||70|0", "*|Main|7|0") + branchesOfMain + placedItems + "A|North||5;A|South||15;A|Main|14|100",
			"Main North 15 15 replenish; Main South 5 5 replenish", "Main 214", "",
		},
		"goods on their way": {
			twoBranches + placedItems + "A|North||5;A|South||15;A|Main|14|85\n# Open orders;Item|Location|Quantity|Due|From;A|North|15|@2027-03-02|Main",
			"Main South 5 5 replenish", "Main 200", "",
		},
		"whole packs, and the supplier's minimum is not the branch's": {
			twoBranches + "# Items;Item|Lead time|Pack size|Min order;A|14|12|600\n# Stock;Item|Location|On hand;A|North|5;A|South|15;A|Main|30",
			"Main North 12 24 replenish; Main South 12 12 replenish", "Main 600", "",
		},
		"the warehouse has no row on Items": {
			twoBranches + "# Items;Item|Location|Supplier;A|North|Acme;A|South|Acme\n# Scenarios;Supplier|Lead time|Probability;Acme|14|1\n" +
				"# Stock;Item|Location|On hand;A|North|5;A|South|15;A|Main|100",
			"Main North 15 15 replenish; Main South 5 5 replenish", "Main 200", "",
		},
		"the warehouse has no row at all": {
			twoBranches + placedItems + "A|North|14|5;A|South|14|15",
			"Main North 0 15 replenish; Main South 0 5 replenish", "Main 300", "no-stock-row Stock",
		},
		"none on Items buys at the branch": {
			twoBranches + "# Items;Item|Location|Lead time|On hand|Supplied from;A|North|7|5|none;A|South||15;A|Main|14|100",
			"Main South 5 5 replenish", "North 65; Main 45", "",
		},
		"three tiers": { // 20 at the shop, 30 more at the depot, 140 more at Main
			buyerParameters + demandOf("A|Shop|70|0") + "# Locations;Location|Supplied from|Lead time;Shop|Depot|2;Depot|Main|3\n" +
				placedItems + "A|Shop||5;A|Depot||25;A|Main|14|100",
			"Depot Shop 15 15 replenish; Main Depot 20 20 replenish", "Main 60", "",
		},
		"a kit in a branch, from parts in the warehouse": {
			buyerParameters + demandOf("K|North|70|0") + "# Locations;Location|Supplied from|Lead time;North|Main|2\n" +
				"# Components;Parent|Component|Quantity;K|P|2\n" + placedItems + "K|North;P|North||10;P|Main|14|100",
			"Main North 30 30 replenish", "Main 210", "",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, c.sheets))
			b := opened(t, written(t, result))
			equal(t, "transfers", sheetOr(b, "Transfers", "From", "To", "Quantity", "Wanted", "Reason"), c.transfers)
			equal(t, "orders", sheetOr(b, "Order now", "Location", "Order"), c.orders)
			equal(t, "problems", warned(result.Problems), c.problems)
		})
	}
}

func TestBranchesInAShortageRunTheSameRisk(t *testing.T) {
	// Each expects 200 in its two days, with spreads of 18.7 and 93.5. 458 leave both 0.52 spreads above that.
	result := planned(t, workbook(t, buyerParameters+demandOf("A|North|700|35", "A|South|700|175")+branchesOfMain+
		placedItems+"A|North||0;A|South||0;A|Main|14|458"))
	equal(t, "transfers", opened(t, written(t, result)).columns("Transfers", "To", "Quantity"), "North 210; South 248")
}

func TestATransferIsNoSpending(t *testing.T) {
	result := planned(t, workbook(t, twoBranches+"# Items;Item|Lead time|Unit cost|Supplier;A|14|10|Acme\n"+
		"# Stock;Item|Location|On hand;A|North|5;A|South|15;A|Main|85\n# Open orders;Item|Location|Quantity|Due|From;A|North|15|@2027-03-02|Main"))
	equal(t, "ordered, on order and in stock", fmt.Sprint(result.Totals.OrderValue, result.Totals.OnOrderValue, result.Totals.StockValue), "2000 0 1200")
	equal(t, "a week's purchases", fmt.Sprint(result.PurchasePlan[1].Supplier, " ", result.PurchasePlan[1].Value), "Acme 1400")
	for _, purchase := range result.PurchasePlan {
		equal(t, "supplier", purchase.Supplier, "Acme")
	}
	var routes []string
	for name, write := range xlsx.PickLists(t.Context(), result) {
		var content strings.Builder
		must(t, write(&content))
		opened(t, []byte(content.String())).says("Pick list", "From Main to South")
		routes = append(routes, name)
	}
	equal(t, "pick lists", strings.Join(routes, ", "), "Transfer Main to South")
}

func TestAnEmptyWarehouseShowsAtItsBranches(t *testing.T) {
	b := opened(t, written(t, planned(t, workbook(t, twoBranches+placedItems+"A|North||20;A|South||20;A|Main|14|0"))))
	// Goods reach Main on day 14 and a branch on day 16. It has sold 160 by then.
	b.says("Actions", "Stock runs out on 3 Mar, since it waits for A @ Main, which is short until 15 Mar. About 140 units will be short.")
	b.says("Item data", "3,640 for North (50%) and 3,640 for South (50%)")
}

func TestALeanWarehouseRunsOutOnlyIfCustomersNotice(t *testing.T) {
	// The branches want 260 before more can come, and hold 25 each beyond their demand.
	shortages := func(onHand string) string {
		result := planned(t, workbook(t, buyerParameters+demandOf("A|North|70|28", "A|South|70|28")+branchesOfMain+
			placedItems+"A|North||45;A|South||45;A|Main|14|"+onHand))
		return sheetOr(opened(t, written(t, result)), "Actions", "Location", "Action")
	}
	equal(t, "a little short", shortages("240"), "")
	equal(t, "far short", shortages("100"), "Main Runs out; North Runs out; South Runs out")
}

// pointsToday lists each planned item with today's point.
func pointsToday(result *plan.Result) string {
	var items []string
	for _, p := range result.Items {
		if p.Failure == "" {
			items = append(items, fmt.Sprint(p.Key, " ", p.Points[0]))
		}
	}
	slices.Sort(items)
	return strings.Join(items, ", ")
}

const components = "# Components;Parent|Component|Quantity"

var kitOfP = buyerParameters + demandOf("K||70|0") + "# Items;Item|Lead time|Stock unit;K;P|14|kg\n"

func TestAKitPassesItsDemandOn(t *testing.T) {
	twoKits := buyerParameters + demandOf("K||70|14", "L||70|14") + "# Items;Item|Lead time;K;L;P|14\n"
	for name, c := range map[string]struct{ sheets, points, problems string }{
		"two of a part":       {kitOfP + components + ";K|P|2", "P 280", ""},
		"scrap":               {kitOfP + components + "|Scrap;K|P|2|10%", "P 308", ""},
		"scrap as a number":   {kitOfP + components + "|Scrap %;K|P|2|10", "P 308", ""},
		"a kit in a kit":      {kitOfP + components + ";K|L|2;L|P|3", "P 840", ""},
		"two kits":            {twoKits + components + ";K|P|2;L|P|1", "P 493", ""},
		"its own demand too":  {kitOfP + demandOf("K||70|0", "P||7|0") + components + ";K|P|2", "P 294", ""},
		"a part listed twice": {kitOfP + components + ";K|P|2;K|P|1", "P 420", "part-listed-twice Components!B3"},
		"in another unit":     {kitOfP + components + "|Unit;K|P|500|g", "P 70", ""},
		"a recipe for ten":    {kitOfP + components + "|Base quantity;K|P|20|10", "P 280", ""},
		// 3 of one kit: 420 + 1.645 × 3 × 14 × √2. Two independent ways would give 493.
		"two ways to one part": {buyerParameters + demandOf("K||70|14") + "# Items;Item|Lead time;K;P|14\n" + components + ";K|L|1;K|M|1;L|P|2;M|P|1", "P 518", ""},
		"its one-off": {
			kitOfP + components + ";K|P|2\n# Events;Item|From|Kind|Quantity;K|@2027-03-10|one-off|100", "P 480", "",
		},
		"its one-off, after the window": {
			kitOfP + components + ";K|P|2\n# Events;Item|From|Kind|Quantity;K|@2027-03-16|one-off|100", "P 280", "",
		},
		"an export with operations and a quantity of 0": {
			buyerParameters + demandOf("K||70|0") + "# Items;Item|Lead time;K;P|14;Q|14\n" +
				"# Components;Parent item|Operation|Component|Qty per;K|Cut;||P|2;|Weld;||Q|1;||P|0",
			"P 280, Q 140", "",
		},
		"Odoo's export": {
			kitOfP + "# Components;Product|Quantity|BoM Lines/Component|BoM Lines/Quantity;[K] Gift set|2|[L] Box|2;||[P] Soap|2;[L] Box|1|[P] Soap|3",
			"P 560", "",
		},
		"a matrix":            {twoKits + "# Components;Part|Description|K|L|Total;P|Soap|2|1|3", "P 493", ""},
		"a matrix, turned":    {twoKits + "# Components;Product|P;K|2;L|1", "P 493", ""},
		"a matrix, no corner": {twoKits + "# Components;|K|L;P|2|1", "P 493", ""},
		"a replaced part": {
			buyerParameters + demandOf("K||70|0") + "# Items;Item|Lead time|Replaced by;K;P|14|Q;Q|14\n" + components + ";K|P|2", "P 0, Q 280", "",
		},
		"a parent that is bought whole": {
			buyerParameters + demandOf("K||70|0", "P||7|0") + "# Items;Item|Lead time|Supply;K|7|bought;P|14\n" + components + ";K|P|2", "K 70, P 14", "",
		},
		"a kit with stock": {
			buyerParameters + demandOf("K||70|0") + "# Items;Item|Lead time|On hand;K||50;P|14|0\n" + components + ";K|P|2", "P 280", "kit-has-stock Items!A2",
		},
		"no Items": {buyerParameters + demandOf("K||70|0") + "# Scenarios;Lead time|Probability;14|1\n" + components + ";K|P|2", "P 280", ""},
		"a made item with no stock figure": {
			buyerParameters + demandOf("K||70|0") + "# Items;Item|Lead time|Supply;K|7|made;P|14\n" + components + ";K|P|2", "K 70, P 280", "",
		},
		"the planner's own sheet": {buyer + "# Components;Part|Price|Weight;A|2|1", "A 140", ""},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, c.sheets))
			equal(t, "points", pointsToday(result), c.points)
			equal(t, "problems", warned(result.Problems), c.problems)
			equal(t, "failed", fmt.Sprint(result.Failed()), "0")
		})
	}
}

func TestAMadeItem(t *testing.T) {
	factory := func(made, part string) string {
		return buyerParameters + demandOf("M||70|0") + components + ";M|P|2\n# Items;Item|Supply|Lead time|On hand|Order quantity;M|made|7|" + made + "|280;P||14|" + part
	}
	for name, c := range map[string]struct{ sheets, make, orders string }{
		"none of either":              {factory("0", "0"), "M 280 P (560) 0", "P 560"},
		"plenty made":                 {factory("1000", "0"), "", ""},
		"plenty made, a part in lots": {factory("1000", "0|500"), "", ""},
		"just two lots of the part":   {factory("0", "0|280"), "M 280 P (560) 0", "P 560"},
		"parts for a half":            {factory("0", "280"), "M 280 P (280) 140", "P 280"},
		"the parts are there":         {factory("0", "560"), "M 280  280", ""},
		"a start within the window":   {factory("200", "0"), "", "P 560"},
	} {
		t.Run(name, func(t *testing.T) {
			b := opened(t, written(t, planned(t, workbook(t, c.sheets))))
			equal(t, "make now", sheetOr(b, "Make now", "Item", "Quantity", "Short of", "Can start"), c.make)
			equal(t, "orders", sheetOr(b, "Order now", "Item", "Order"), c.orders)
		})
	}
	// Lots start on days 0, 21 and 49. Their parts are ordered 14 days before.
	rows := opened(t, written(t, planned(t, workbook(t, factory("0", "0"))))).rows("Order plan")
	equal(t, "order plan", fmt.Sprint(rows[1][:9], rows[2][:9]), "[M 280 0 0 280 0 0 0 280] [P 560 560 0 0 0 560 0 0]")
}

func TestAFaultInTheNetworkCostsOnlyWhatItTouches(t *testing.T) {
	items := buyerParameters + demandOf("K||70|0", "Z||70|0") + "# Items;Item|Lead time|Service level;K;L;P|14;Z|14\n"
	placed := buyerParameters + demandOf("A|North|70|0", "Z|East|70|0") + placedItems + "A|North|14|0;Z|East|14|0\n# Locations;Location|Supplied from|Lead time;"
	for name, c := range map[string]struct {
		sheets, points string
		problems       []string
	}{
		"a circle of parents": {items + components + ";K|L|1;L|K|1;L|P|1", "P 0, Z 140", []string{
			"Error Components!B2 component-circle K takes L (Components!B2); L takes K (Components!B3)", "Warning Items!A3 demand-missing L",
		}},
		"its own part": {items + components + ";K|K|1;K|L|1;L|P|1", "P 0, Z 140", []string{
			"Error Components!B2 component-circle K takes K", "Warning Items!A2 demand-missing K",
		}},
		"an unknown part": {items + components + ";K|L|1;K|X|1;L|P|2", "P 280, Z 140", []string{"Error Components!B3 part-unknown X"}},
		"a bad quantity":  {items + components + ";K|L|1;L|P|two", "Z 140", []string{"Error Components!C3 not-a-number"}},
		"a unit that does not fit": {
			kitOfP + components + "|Unit;K|P|2|m", "", []string{"Error Components!B2 units-mixed"},
		},
		"a fine unit, and no Stock unit": {items + components + "|Unit;K|L|1;L|P|25|cm", "Z 140", []string{"Error Components!B3 part-unit-unknown cm"}},
		"a parent that fails": {strings.Replace(items, ";K;", ";K||high;", 1) + components + ";K|L|1;L|P|1", "P 0, Z 140", []string{
			"Warning Items!A2 demand-missing K",
		}},
		"a parent that is not planned": {items + components + ";K|L|1;L|P|1;Y|P|1", "P 140, Z 140", []string{"Warning Components!B4 parents-not-planned Y"}},
		"a circle of locations":        {placed + "North|South|2;South|North|2", "Z @ East 140", []string{"Error Locations!C2 location-circle South"}},
		"an unknown location":          {placed + "North|Eest|2", "Z @ East 140", []string{"Error Locations!B2 source-unknown Eest"}},
		"no time for a transfer": {
			strings.Replace(placed, "A|North|14", "A|North|", 1) + "North|East", "Z @ East 140", []string{"Error Locations!B2 no-transfer-time North"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, c.sheets))
			equal(t, "points", pointsToday(result), c.points)
			for _, problem := range c.problems {
				if !hasProblem(result, problem) {
					t.Errorf("no %s in %v", problem, result.Problems)
				}
			}
			written(t, result)
		})
	}
}

func TestIssuesToProductionCountOnce(t *testing.T) {
	sales := func(ofPart int) string {
		text := buyerParameters + "Tune to history|no\n# Items;Item|Lead time;K;P|14\n" + components + ";K|P|2\n# Sales;Item|Date|Quantity"
		for week := 1; week <= 30; week++ {
			date := today.AddDate(0, 2, -7*week).Format("@2006-01-02")
			text += fmt.Sprintf(";K|%s|70;P|%s|%d", date, date, ofPart)
		}
		return text
	}
	for name, c := range map[string]struct {
		sheets, setting, problem string
		weekly                   float64
	}{
		"the part's sales are its issues": {sales(140), "", "Warning Sales issues-in-sales", 140},
		"with a few spares":               {sales(150), "", "Warning Sales issues-in-sales", 150},
		"too few to be its issues":        {sales(20), "", "Note Sales issues-not-in-sales", 160},
		"the planner says no":             {sales(140), "Sales include issues=no", "", 280},
		"the planner says yes":            {sales(400), "Sales include issues=yes", "", 400},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, c.sheets), strings.FieldsFunc(c.setting, func(r rune) bool { return r == ';' })...)
			equal(t, "weekly demand", fmt.Sprintf("%.0f", result.Leading[0].Forecast.Mean[0]), fmt.Sprint(c.weekly))
			if c.problem != "" && !hasProblem(result, c.problem) {
				t.Errorf("no %s in %v", c.problem, result.Problems)
			}
		})
	}
}

func TestTheFactorySampleTellsItsStory(t *testing.T) {
	result := planned(t, sample(t, "factory"))
	equal(t, "problems", warned(result.Problems), "")
	b := opened(t, written(t, result))
	// 120 floor lamps take 120 bases, and there are 80.
	equal(t, "make now", b.columns("Make now", "Item", "Quantity", "Short of", "Can start"), "LAMP-D 300  300; LAMP-F 120 BASE-F (40) 80")
	equal(t, "new open orders", b.columns("New open orders", "Item"), b.columns("Order now", "Item")+"; LAMP-D; LAMP-F")
	b.says("Summary", "What do I order and make today?")
}

func TestTheHorizonDoesNotMoveTodaysPlan(t *testing.T) {
	for _, name := range []string{"factory", "wholesaler"} {
		path := sample(t, name)
		short := planned(t, path, "Horizon=1")
		equal(t, name, pointsToday(short), pointsToday(planned(t, path)))
		for _, p := range short.Leading {
			equal(t, "periods", fmt.Sprint(len(p.Points), len(p.Periods), len(p.Projection), len(p.Links.PlannedOrders)), "1 1 1 1")
		}
	}
}
