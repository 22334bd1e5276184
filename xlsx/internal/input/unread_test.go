package input_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/reorder/solver/plan"
)

func TestSalesColumnsThatOnlyTheirValuesGiveAway(t *testing.T) {
	const matters, packOf12 = "unread-column-matters", "# Items;Item|Pack size;A|12 "
	two := func(header, first, second string) string {
		return "# Sales;Item|Date|Qty|" + header + twoMonths("A|DATE|40|"+first+";A|DATE|5|"+second)
	}
	check(t, byMonth+general, showSales, map[string]readCase{
		"a stage":             {two("Stage", "done", "cancel"), "A [40 40]", ""},
		"in German":           {two("Phase", "done", "Storniert"), "A [40 40]", ""},
		"a state of the US":   {two("State", "NY", "CA"), "A [45 45]", ""},
		"a word within":       {two("Category", "Draft beer", "Void filler"), "A [45 45]", ""},
		"switched off":        {"# Set;Sales Status column=none " + two("Stage", "done", "cancel"), "A [45 45]", ""},
		"beside a status":     {two("Status|Stage", "paid|done", "paid|void"), "A [45 45]", matters},
		"as the status says":  {two("Status|Stage", "paid|done", "voided|void"), "A [40 40]", ""},
		"cancelled, refunded": {two("Status", "Paid", "Cancelled - refunded"), "A [40 40]", ""},
		"a reason":            {two("Cancel reason", "", "fraud"), "A [40 40]", ""},
		"a cancelled part":    {two("Cancelled qty", "0", "1"), "A [45 45]", matters},
		"no cancelled part":   {two("Cancelled qty", "0", "0"), "A [45 45]", ""},
		"units":               {packOf12 + two("Packing", "Each", "Case"), "A [45 45]", matters},
		"one unit":            {packOf12 + two("Packing", "CS", "Case"), "A [45 45]", matters},
		"no units":            {packOf12 + two("Packing", "Box", "Gift wrap"), "A [45 45]", ""},
		"an order unit":       {packOf12 + two("Order unit", "EA", "CS"), "A [100 100]", ""},
		"a late cancellation": {
			"# Sales;Item|Date|Qty|Stage" + repeat(100, 0, 0, "A|2026-11-01|1|done") +
				";A|2026-12-01|7|done;A|2026-12-01|90|void", "A [100 7]", "",
		},
		"sales with cents": {
			"# Sales;Item|Date|Sales|Profit" + twoMonths("A|DATE|9.95|2"), "A [9.95 9.95]", "money-for-units",
		},
		"credit notes":    {two("Paper", "Invoice", "Credit note"), "A [35 35]", ""},
		"a flag for them": {two("Is return", "no", "yes"), "A [45 45]", matters},
		"already negative": {
			"# Sales;Item|Date|Qty|Paper" + twoMonths("A|DATE|40|Invoice;A|DATE|-5|Credit note"), "A [35 35]", "",
		},
		"a unit of money":  {two("Unit", "EUR", "EUR"), "A [45 45]", "money-for-units"},
		"a title of money": {"# Sales;Sales in EUR||;Item|2026-11|2026-12;A|1|2", "A [1 2]", "money-for-units"},
		"a title of units": {"# Sales;Units sold|Prices in EUR|;Item|2026-11|2026-12;A|1|2", "A [1 2]", ""},
		"in thousands":     {"# Sales;Units in thousands||;Item|2026-11|2026-12;A|1|2", "A [1 2]", "scale-not-converted"},
		"a ledger": {
			"# Sales;Item|Date|Qty|Kind" + twoMonths("A|DATE|8|Sale;A|DATE|2|Transfer;A|DATE|9|Purchase"),
			"", "!sales-types-needed",
		},
		"sales by weight": {"# Sales;Item|Date|Sales" + twoMonths("A|DATE|9.95"), "A [9.95 9.95]", ""},
	})
}

func TestReturnsThatStandBesideTheQuantity(t *testing.T) {
	const matters = "unread-column-matters"
	cases := map[string]readCase{
		"a net quantity": {"# Sales;Item|Date|Net qty|Returned qty" + twoMonths("A|DATE|45|3"), "A [45 45]", ""},
		"with its sign":  {"# Sales;Item|Date|Qty|Amount" + twoMonths("A|DATE|40|80;A|DATE|-5|-9"), "A [35 35]", ""},
		"a discount's line": {
			"# Items;Item;A # Sales;Item|Date|Qty|Amount" + twoMonths("A|DATE|45|80;DISCOUNT10|DATE|1|-8"),
			"A [45 45]", "codes-not-planned",
		},
	}
	for _, c := range [][4]string{
		{"Returned qty", "0", "2", matters}, {"ReturnQuantity", "", "-2", matters}, {"Returns", "0", "2", matters},
		{"Retourenmenge", "0", "2", matters}, {"Qty returned", "0", "0"}, {"Return window days", "30", "30"},
		{"Amount", "80", "-10", matters}, {"Line total", "80.00", "(10.00)", matters}, {"Net amount", "-80", "-10"},
		{"Discount amount", "1", "-10"}, {"Profit ($)", "8", "-1"}, {"Refund amount", "0", "10"},
	} {
		rows := twoMonths("A|DATE|40|" + c[1] + ";A|DATE|5|" + c[2])
		cases[c[0]] = readCase{"# Sales;Item|Date|Qty|" + c[0] + rows, "A [45 45]", c[3]}
	}
	check(t, byMonth+general, showSales, cases)
}

func TestStoresThatWereAddedUpGetANote(t *testing.T) {
	for c, want := range map[[2]string]bool{
		{"Store ID", "S2"}: true, {"store_nbr", "S2"}: true, {"WarehouseID", "S2"}: true, {"id_tienda", "S2"}: true,
		{"Store ID", "S1"}: false, {"Store type", "S2"}: false, {"Store", "S2"}: false,
	} {
		in := read(t, byMonth+general+"# Sales;Item|Date|Qty|"+c[0]+twoMonths("A|DATE|40|S1;A|DATE|5|"+c[1]))
		if slices.ContainsFunc(in.Problems, func(p plan.Problem) bool { return p.Code == "locations-added" }) != want {
			t.Errorf("%v gives %v", c, in.Problems)
		}
	}
}

func TestStockColumnsThatOnlyTheirValuesGiveAway(t *testing.T) {
	const matters, stock = "unread-column-matters", "# Stock;Item|On hand|"
	check(t, byDay+general, showStock, map[string]readCase{
		"a state":           {stock + "State;A|50|Good;A|400|Damaged", "50+0-0", ""},
		"customers' orders": {stock + "Customer orders;A|300|280", "300+0-0", matters},
		"none of them":      {stock + "Customer orders;A|300|0", "300+0-0", ""},
		"with Available":    {stock + "Customer orders|Available;A|300|280|20", "300+0-280", ""},
		"a date":            {stock + "Last inspection;A|300|20261101", "300+0-0", ""},
		"less is available": {stock + "Allocated|Available;A|300|200|20", "300+0-280", "available-lower"},
		"more is available": {stock + "Allocated|Available;A|300|200|150", "300+0-200", ""},
		"a price unit":      {"# Items;Item|On hand|Unit cost|Price unit;A|5|900|100", "5+0-0", matters},
		"a minimum's unit":  {"# Items;Item|On hand|MOQ|MOQ unit;A|5|9|Case", "5+0-0", matters},
		"a plain minimum":   {"# Items;Item|On hand|MOQ|MOQ unit;A|5|9|EA", "5+0-0", ""},
		"a price for one":   {"# Items;Item|On hand|Unit cost|Price unit;A|5|9|1", "5+0-0", ""},
	})
}

func TestUnitsWithNoBrackets(t *testing.T) {
	const items = "# Items;Item|Pack size|On hand|"
	check(t, byDay+general, showStock, map[string]readCase{
		"before":        {items + "Cases on order;A|12|20|15", "20+180-0", ""},
		"after":         {items + "On order in boxes;A|12|20|15", "20+180-0", ""},
		"a plainer one": {items + "Cases on hand;A|12|24|2", "24+0-0", ""},
		"pallets":       {items + "On order (pallets);A|12|20|15", "20+15-0", "packs-not-converted"},
		"in a minimum":  {items + "MOQ (pallets);A|12|20|1", "20+0-0", "packs-not-converted"},
		"all pallets":   {"# Items;Item|On hand (pallets)|On order (pallets);A|20|15", "20+15-0", ""},
	})
}

func TestMoreCurrenciesAndRates(t *testing.T) {
	minimum := func(item plan.Item) string { return fmt.Sprint(item.Settings.MinOrder) }
	cases := map[string]readCase{}
	for _, header := range []string{"MOQ USD", "Minimum order in EUR", "MOQ (AED)", "MOQ (Rs)", "MOQ (spend)"} {
		cases[header] = readCase{"# Items;Item|Unit cost|" + header + ";A|20|500", "25", "money-converted"}
	}
	cases["rounded up"] = readCase{"# Items;Item|Unit cost|MOQ (EUR);A|20|501", "26", "money-converted"}
	check(t, byDay+general, minimum, cases)

	const items = "# Items;Item|Unit cost|"
	yearly := func(item plan.Item) string { return fmt.Sprintf("%.1f", item.Settings.HoldingCost.Value) }
	check(t, byDay+general, yearly, map[string]readCase{
		"six months":      {items + "Holding cost (per 6 months);A|10|0.6", "1.2", ""},
		"a rent's month":  {items + "Holding cost (pcm);A|10|0.1", "1.2", ""},
		"per unit":        {items + "Holding cost per unit per month;A|10|0.1", "1.2", ""},
		"a share, not it": {items + "Holding cost (% per month);A|10|1", "", "!unit-not-converted"},
	})
}

func TestEventsInCases(t *testing.T) {
	const events = "# Items;Item|Pack size;A|12;B| # Events;Item|From|Kind|Quantity (cases);"
	in := read(t, byDay+general+events+"A|2027-01-05|one-off|15;B|2027-01-05|one-off|1;|2027-01-05|one-off|1")
	if len(in.Events) != 1 || in.Events[0].Quantity.Value != 180 || doubts(in) != "units-mixed unit-not-converted" {
		t.Errorf("got %+v with %v", in.Events, in.Problems)
	}
}

func TestMoreRowsThatAreNoDelivery(t *testing.T) {
	deliveries := func(item plan.Item) string { return fmt.Sprint(len(item.LeadTimes.Deliveries)) }
	cases := map[string]readCase{}
	for _, c := range [][4]string{
		{"Movement type", "101", "122", "10"}, {"Kind", "GRN", "RTV", "10"}, {"Entry type", "Purchase", "Transfer", "10"},
		{"Amount", "500", "-50", "10"}, {"Days late", "2", "-1", "14"}, {"Qty variance", "2", "-1", "14"},
	} {
		cases[c[0]] = readCase{"# Items;Item;A # Receipts;Item|Ordered|Received|" + c[0] +
			repeat(10, 20, 14, "A|DATE|LATER|"+c[1]) + repeat(4, 20, 90, "A|DATE|LATER|"+c[2]), c[3], ""}
	}
	check(t, byDay, deliveries, cases)
}

func TestMoreShapesOfSales(t *testing.T) {
	check(t, byMonth+general, showSales, map[string]readCase{
		"a service line with no date": {
			"# Sales;Item|Description|Date|Qty" + twoMonths("A|Nut|DATE|5;|Labour||50"), "A [5 5]", "row-without-item",
		},
		"mostly service lines": {
			"# Sales;Date|Item|Description|Qty" + twoMonths("DATE|A|Nut|5;||Labour|50;||Freight|1;||Tax|1"),
			"A [5 5]", "row-without-item",
		},
		"freight comes first": {
			"# Sales;Item|Date|Qty;|2026-11-01|50" + twoMonths("A|DATE|5"), "A [5 5]", "row-without-item",
		},
		"a pivot with months down": {
			"# Sales;Row Labels|A|B|Grand Total;2026-10|1|2|3;2026-11||2|2;2026-12||2|2;Grand Total|1|6|7",
			"A [1 0 0], B [2 2 2]", "",
		},
		"LibreOffice's pivot": {"# Sales;Sum - Qty|Month|;Item|2026-11|2026-12;A|1|;B|2|2", "A [1 0], B [2 2]", ""},
		"full-width letters":  {"# Sales;Item|Date|Qty" + twoMonths("A-1|DATE|5;Ａ－１|DATE|1"), "A-1 [6 6]", ""},
	})
}

func TestAStatusIsReadByItsWordsAndNotByItsLetters(t *testing.T) {
	const unknown = "stock-status-unknown"
	cases := map[string]readCase{}
	for text, c := range map[string][2]string{
		"Not blocked": {"50"}, "Nicht gesperrt": {"50"}, "Not reserved": {"50"}, "Unrestricted stock": {"50"},
		"Below threshold": {"50", unknown}, "Released from quarantine": {"50", unknown},
		"Not released": {"0"}, "QC not passed": {"0"}, "Awaiting inspection": {"0"}, "Not expired, damaged": {"0"},
	} {
		cases[text] = readCase{"# Stock;Item|On hand|Status;A|50|" + text, c[0] + "+0-0", c[1]}
	}
	check(t, byDay+general, showStock, cases)
}

func TestALeadTimesUnitInAColumnOfItsOwn(t *testing.T) {
	days := func(item plan.Item) string { return fmt.Sprint(item.LeadTimes.Scenarios[0].LeadTime) }
	check(t, byDay, days, map[string]readCase{
		"on Items":       {"# Items;Item|Lead time|LT unit;A|2|weeks", "14", ""},
		"as a bare Unit": {"# Items;Item|Lead time|Unit;A|2|weeks;B|3|days", "14, 3", ""},
		"a rented item":  {"# Items;Item|Lead time|Unit;A|2|week;B|3|EA", "2, 3", ""},
		"in the header":  {"# Items;Item|Lead time (days)|Unit;A|2|month", "2", ""},
		"on Scenarios":   {"# Items;Item;A # Scenarios;Lead time|Unit|Probability;2|weeks|1", "14", ""},
		"another's unit": {"# Items;Item;A # Scenarios;Lead time|Unit|Probability;2|EA|1", "2", ""},
	})
}

func TestHeadersWithAMeasureOrATellingWord(t *testing.T) {
	const byWord = "column-guessed-by-word"
	cases := map[string]readCase{}
	for header, doubts := range map[string]string{
		"quantity_kg": "", "qtd_venda": "", "kilos": byWord, "quantite_sortie": byWord, "Menge gesamt": "",
	} {
		cases[header] = readCase{"# Sales;Item|Date|precio_kilo|" + header + twoMonths("A|DATE|9|5"), "A [5 5]", doubts}
	}
	check(t, byMonth+general, showSales, cases)
	check(t, byDay+general, showStock, map[string]readCase{
		"a weight":      {"# Stock;Item|quantity_on_hand_kg;A|50", "50+0-0", ""},
		"in Portuguese": {"# Stock;codigo|estoque_minimo|estoque_loja;A|9|50", "50+0-0", byWord},
	})
}

func TestAnOpenOrderWithADayOfReceipt(t *testing.T) {
	const orders = "# Items;Item|On hand;A|5 # Open orders;Item|Quantity|Due|Status|Actual delivery date;A|7|2027-01-09|"
	check(t, byDay+general, func(item plan.Item) string { return item.Item }, map[string]readCase{
		"that came late": {orders + "Delayed|2026-12-30", "A", ""},
		"that is closed": {orders + "Delivered|2026-12-30", "A", ""},
		"that is open":   {orders + "Open|", "A", ""},
	})
}
