package xlsx_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// buying plans Monday 1 March 2027. Every item sells a certain 70 a week and takes 14 days to come, so its point is 140.
func buying(t *testing.T, sheets string, settings ...string) *plan.Result {
	t.Helper()
	const steady = "# Parameters;Parameter|Value;Period|week;Lead time unit|days;As of|@2027-03-01\n" +
		"# Demand;Item|Period|To|Mean|Std dev;*|@2027-03-01|@2028-02-21|70|0\n# Scenarios;Lead time|Probability;14|1\n"
	return planned(t, workbook(t, steady+sheets), settings...)
}

func wantProblem(t *testing.T, result *plan.Result, words string) {
	t.Helper()
	if !hasProblem(result, words) {
		t.Errorf("want %s among %v", words, result.Problems)
	}
}

func wantNoWarning(t *testing.T, result *plan.Result) {
	t.Helper()
	if plan.Count(result.Problems, plan.Warning)+plan.Count(result.Problems, plan.Error) > 0 {
		t.Errorf("want no warning among %v", result.Problems)
	}
}

func sentTo(t *testing.T, result *plan.Result, supplier string) book {
	t.Helper()
	return opened(t, contentsOf(t, xlsx.OrderFiles(t.Context(), result))[supplier])
}

// Snyder and Shen, Fundamentals of Supply Chain Theory, example 3.5.
func TestTheLotOfLeastYearlyCost(t *testing.T) {
	const sheets = "# Demand;Item|Period|To|Mean|Std dev;A|@2027-03-01|@2028-02-21|25|0\n" +
		"# Prices;Item|From quantity|Price;A||0.75;A|400|0.72;A|800|0.68\n# Items;Item|On hand|Ordering cost|Holding rate"
	for name, c := range map[string]struct{ items, want string }{
		"with no Unit cost": {";A|50|8|30%", "800 0.68 544 price break"},
		"with one":          {"|Unit cost;A|50|8|30%|0.75", "800 0.68 544 price break"},
		"within Max stock":  {"|Max stock;A|50|8|30%|800", "400 0.72 288 price break"},
	} {
		result := buying(t, sheets+c.items)
		equal(t, name, opened(t, written(t, result)).columns("Order now", "Order", "Price", "Order value", "Reason"), c.want)
		equal(t, name+": the lot", fmt.Sprint(result.Items[0].OrderQuantity.Value), strings.Fields(c.want)[0])
		wantNoWarning(t, result)
	}
}

const coveredItem = "# Items;Item|Supplier|On hand|Order cover|Unit cost|Max stock;A|Acme|100|4 weeks|5"

func TestABreakThatCostsNoMore(t *testing.T) {
	for name, c := range map[string]struct{ sheets, want string }{
		"is taken": {"\n# Prices;Item|From quantity|Price;A|0|5;A|300|4", "300 1200 4 price break Raised by 20 to reach a lower price."},
		"a far one is shown": {
			"\n# Prices;Item|From quantity|Price;A|0|5;A|10000|4",
			"280 1400 5 reorder point  10,000 at 4.00 would save 10,000, and cost 38,600 more now. Max cover does not allow it.",
		},
		"Max stock holds": {
			"|380\n# Prices;Item|From quantity|Price;A|0|5;A|300|4",
			"280 1400 5 reorder point  300 at 4.00 would save 300, and cost 200 less now. Max stock does not allow it.",
		},
		"Unit cost stands in below the list": {"\n# Prices;Item|From quantity|Price;A|300|4", "300 1200 4 price break Raised by 20 to reach a lower price."},
		"but is shown as no price": {
			"\n# Prices;Item|From quantity|Price;A|400|4", "280 1400  reorder point  400 at 4.00 would save 400, and cost 200 more now.",
		},
	} {
		got := opened(t, written(t, buying(t, coveredItem+c.sheets)))
		equal(t, name, got.columns("Order now", "Order", "Order value", "Price", "Reason", "Note", "Next break"), c.want)
	}
}

func TestThePurchasePlanHasThePriceOfEachDay(t *testing.T) {
	result := buying(t, coveredItem+"\n# Prices;Item|Price|Valid from|Valid to;A|9||@2027-02-28;A|5|@2027-03-01|@2027-03-31;A|6|@2027-04-01|'9999-12-31")
	var values []float64
	for _, purchase := range result.PurchasePlan[:3] {
		values = append(values, purchase.Value)
	}
	equal(t, "1 March, 25 March and 22 April", fmt.Sprint(values), "[1400 1400 1680]")
	wantNoWarning(t, result)
	wantProblem(t, buying(t, coveredItem+"\n# Prices;Item|Price|Valid to;A|9|@2027-02-28"), "Warning Prices!B2 no-price-today")
}

func TestCurrencies(t *testing.T) {
	const sheets = "# Items;Item|Supplier|On hand|Unit cost;A|Acme|100|8;B|Home|100|3\n# Prices;Item|Price;A|10;B|3\n# Suppliers;Supplier|Currency|Rate"
	result := buying(t, sheets+";Acme|USD|0.8")
	equal(t, "the orders", opened(t, written(t, result)).columns("By supplier", "Supplier", "Order value", "Order total", "Currency"),
		"Acme 320 400 USD; Home 120 120")
	sentTo(t, result, "Acme").says("Order", "USD 400")
	wantNoWarning(t, result)
	wantNoWarning(t, buying(t, sheets+";Acme|USD|0.8;Home|EUR", "Currency=eur"))
	equal(t, "a minimum is in the supplier's currency", fmt.Sprint(buying(t, sheets+"|Min order value;Acme|USD|0.8|500").Items[0].Order.Quantity), "50")
	wantProblem(t, buying(t, sheets+";Acme|USD|1.25"), "Warning Suppliers!A2 rate-inverted 0.8")

	for _, rate := range []string{"USD", "USD|-0.8", "USD|soon", "|soon"} {
		result := buying(t, sheets+";Acme|"+rate)
		wantProblem(t, result, "Error Suppliers!A2 no-rate")
		equal(t, rate, opened(t, written(t, result)).columns("Order now", "Item", "Order", "Price", "Order value"), "A 40 10; B 40 3 120")
		equal(t, rate+": the total", fmt.Sprint(result.Totals.OrderValue, result.Totals.UncostedOrders), "120 1")
	}
	wantProblem(t, buying(t, sheets+";Acme|USD|-0.8"), "Warning Suppliers!C2 invalid-value")
}

const shipped = "# Suppliers;Supplier|Container volume;Acme|30\n# Items;Item|Supplier|On hand|Unit cost|Volume;A|Acme|100|10|0.1;B|Acme|180|10|0.1"

func TestAContainerIsFilled(t *testing.T) {
	result := buying(t, shipped+";C|Acme|200|10|0.1;D|Acme|900|10|0.1")
	order := result.BySupplier[0]
	if full := order.Full().Value; order.Containers() != 1 || full < 0.9 || order.Orders[0].Load > 1 {
		t.Errorf("%d containers are %v full", order.Containers(), full)
	}
	// The 300 units and the 480 in stock last three items for 26 days.
	for _, p := range result.Items[:3] {
		if days := (p.Stock.Position + p.Order.Quantity) / 10; days < 24 || days > 28 {
			t.Errorf("%s lasts %v days", p.Key, days)
		}
	}
	got := opened(t, written(t, result))
	equal(t, "the lines", got.columns("Order now", "Item", "Reason"), "A container; B container; C container")
	equal(t, "the containers", got.columns("By supplier", "Containers"), "1")
	for _, purchase := range result.PurchasePlan {
		if perContainer := purchase.Value / float64(purchase.Containers); perContainer < 2900 || perContainer > 3000 {
			t.Errorf("week %d buys %v in %d containers", purchase.Period, purchase.Value, purchase.Containers)
		}
	}
	wantNoWarning(t, result)
}

func TestMeasuresThatCannotBeUsed(t *testing.T) {
	wantProblem(t, buying(t, shipped+";C|Acme|100|10"), "Warning Suppliers!A2 no-volume for C")
	wantProblem(t, buying(t, shipped+";C|Acme|100|10|5000"), "Warning Items!A4 larger-than-container")
	for _, volume := range []string{"-1", "large"} {
		result := buying(t, shipped+";C|Acme|100|10|"+volume)
		if !slices.ContainsFunc(result.Problems, func(p plan.Problem) bool { return p.Cell == "E4" && p.Severity == plan.Warning && p.Fix != "" }) {
			t.Errorf("nothing warns of a Volume of %s: %v", volume, result.Problems)
		}
		equal(t, "its order", fmt.Sprint(result.Items[2].Order.Quantity), "40")
	}
	inLitres := buying(t, "# Suppliers;Supplier|Container volume (m³);Acme|30\n# Items;Item|Supplier|On hand|Volume l;A|Acme|100|100")
	equal(t, "litres in cubic metres", fmt.Sprint(inLitres.Items[0].Order.Quantity), "300")
}

const twoShort = "# Items;Item|Supplier|On hand|Unit cost;A|Acme|0|10;B|Bolt|130|10\n"

func TestASpendLimit(t *testing.T) {
	result := buying(t, twoShort, "Spend limit=1000")
	got := opened(t, written(t, result))
	equal(t, "the order", got.columns("Order now", "Item", "Order value", "Note"), "A 1000 40 more wait for cash. See Actions.")
	if actions := got.columns("Actions", "Item", "Action", "Quantity", "Value"); !strings.Contains(actions, "A Waiting for cash 40 400") ||
		!strings.Contains(actions, "B Waiting for cash 10 100") {
		t.Errorf("the actions are %s", actions)
	}
	got.says("Actions", "The next order is expected on 8 Mar. The chance of running out before it arrives is 100%.")
	got.says("Summary", "1,000 of the Spend limit of 1,000, and 500 more waits for cash")
	wantProblem(t, result, "Warning Parameters spend-limit-too-low")
	weeks := map[int]float64{}
	for _, purchase := range result.PurchasePlan {
		if weeks[purchase.Period] += purchase.Value; weeks[purchase.Period] > 1000 {
			t.Errorf("week %d spends %v", purchase.Period, weeks[purchase.Period])
		}
	}
}

func TestOrdersOfThisWeekCountAgainstTheLimit(t *testing.T) {
	const open = "# Open orders;Item|Quantity|Received|Ordered|Due;B|40|10|@2027-03-01|@2027-03-15;B|50||@2027-02-26|@2027-03-12"
	equal(t, "what is left", fmt.Sprint(buying(t, twoShort+open, "Spend limit=1000", "As of=2027-03-03").Totals.OrderValue), "600")
	wantProblem(t, buying(t, twoShort+"# Open orders;Item|Quantity;B|40", "Spend limit=1000"), "Warning Parameters orders-not-dated")
}

func TestNothingWaitsForEverInSilence(t *testing.T) {
	result := buying(t, twoShort+"# Suppliers;Supplier|Min order value;Acme|1200", "Spend limit=1000")
	got := opened(t, written(t, result))
	equal(t, "the order below its minimum waits whole", got.columns("By supplier", "Supplier", "Order value"), "Bolt 100; Acme 0")
	got.says("By supplier", "The whole order waits for cash")
	wantProblem(t, result, "Warning Items!A2 waits-too-long minimum of 1,200")
	opened(t, written(t, buying(t, twoShort, "Spend limit=0"))).says("Summary", "all that is due waits for cash")
}

func TestAnOrderIsFitToSend(t *testing.T) {
	const sheets = "# Items;Item|Supplier|On hand|Unit cost;A|Acme|100|7.77;B|Acme|110|3.33;C|Bolt|0|1\n# Prices;Item|Price;A|6.5\n" +
		"# Suppliers;Supplier|Address|Email;Acme|1 Mill Lane, Leeds|'=orders@acme.example\n"
	settings := []string{"Company=Fern Ltd", "Delivery address=Dock 2, Hull"}
	result := buying(t, sheets, settings...)
	number := result.Items[0].Order.Number
	var text []string
	for _, row := range sentTo(t, result, "Acme").rows("Order") {
		text = append(text, strings.Join(strings.Fields(strings.Join(row, " ")), " "))
	}
	equal(t, "the order", strings.Join(text, "|"), "Purchase order "+number+"|Date: Monday 1 March 2027||To: Acme From: Fern Ltd|"+
		"1 Mill Lane, Leeds Deliver to: Dock 2, Hull|=orders@acme.example|2 lines. Prices are for one unit. Please confirm with your prices and delivery dates.|"+
		"Item Quantity Wanted by Price Amount|A 40 46461 6.5 260|B 30 46461|Total 260|"+
		"The total leaves out 1 line with no price.")
	got := opened(t, written(t, result))
	got.says("By supplier", number)
	got.says("New open orders", number+" Acme 6.5")

	if other := result.Items[2].Order.Number; other == number || !strings.HasPrefix(number, "PO-270301-ACM") {
		t.Errorf("the numbers are %s and %s", number, other)
	}
	again := buying(t, strings.Replace(sheets, "C|Bolt|0|1", "C|Abel|0|1;D|Acme|0|1", 1), settings...)
	equal(t, "the number on a second run", again.Items[0].Order.Number, number)
	placed := buying(t, sheets+"# Open orders;Item|Quantity|Order No.;A|40|"+number)
	equal(t, "the number of a further order", placed.Items[1].Order.Number, number+"-2")
}

func pricedInDollars(in *plan.Input) {
	in.Suppliers = []plan.Supplier{{Name: "Acme Ltd", Currency: "usd", Rate: plan.Known(0.5)}}
	in.Prices = []inventory.Price{{Item: "A100", Price: 3}, {Item: "A100", FromQuantity: 60, Price: 2.5}}
	changing("-A100", func(item *plan.Item) { item.UnitCost = plan.Known(2) })(in)
}

func TestTheERPGetsTheSameNumberAndPrices(t *testing.T) {
	database, night := newOdoo(19, erpItems...), nightFor(t, plan.Odoo, forOdoo(19), pricedInDollars)
	must(t, database.load(odooOrder, night.firstSheet("odoo-orders.xlsx")))
	draft := database.all(odooOrder)[0].values
	equal(t, "the draft", draft["name"]+" "+draft["currency_id"], night.Orders[0].Order.Number+" USD")
	equal(t, "its lines, in dollars", database.lineValues(), "-A100 60; A100 225")

	atHome := changing("-A100", func(item *plan.Item) { item.Supplier = "+Plus GmbH" })
	nightFor(t, plan.Odoo, pricedInDollars, atHome).wantProblems("erp-order-currency", 1)
	nightFor(t, plan.Odoo, pricedInDollars, atHome, func(in *plan.Input) { in.Company.Currency = "EUR" }).wantProblems("erp-order-currency", 0)
}

func TestTheSupplierRecord(t *testing.T) {
	// Acme promised 14 days each time, and two of its ten deliveries took 24. Bolt promised nothing.
	receipts := "# Receipts;Supplier|Ordered|Received|Promised"
	for i := range 10 {
		ordered := time.Date(2026, time.Month(3+i), 1, 0, 0, 0, 0, time.UTC)
		on := func(days int) string { return ordered.AddDate(0, 0, days).Format("@" + time.DateOnly) }
		receipts += fmt.Sprintf(";Acme|%s|%s|%s;Bolt|%[1]s|%[3]s", on(0), on(14+10*(i%5/4)), on(14))
	}
	result := planned(t, workbook(t, buyerParameters+"\n# Demand;Item|Period|To|Mean|Std dev;*|@2027-03-01|@2028-02-21|70|0\n"+
		"# Items;Item|Supplier|On hand|Unit cost|Lead time;A|Acme|500|2;B|Bolt|500|2;C|Crow|500|2|14\n"+
		"# Open orders;Item|Quantity|Due;A|30|@2027-02-20;B|30|@2027-03-20\n"+receipts))
	got := opened(t, written(t, result))
	equal(t, "the record", got.columns("Supplier record", "Supplier", "Deliveries", "Slow lead time", "On time", "Overdue value"),
		"Acme 10 24 0.8 60; Bolt 10 14  0; Crow")
	// Demand is certain, so all that Acme's point has above the demand of its usual lead time is for lateness.
	acme := result.Records[0]
	if spare := 2 * (result.Items[0].Points[0] - 70*acme.Usual.Value); math.Abs(acme.StockForLateness.Value-spare) > 2 || spare < 100 {
		t.Errorf("the stock for lateness is %v, and the point has %v to spare", acme.StockForLateness.Value, spare)
	}
	equal(t, "the others'", fmt.Sprint(result.Records[1].StockForLateness, result.Records[2].StockForLateness), "{0 true} {0 false}")
	if slices.Contains(opened(t, written(t, buying(t, twoShort))).GetSheetList(), "Supplier record") {
		t.Error("a plan that knows nothing of its suppliers has a Supplier record")
	}
}

func TestBusinessCentralGetsTheSameNumberAndPrices(t *testing.T) {
	company, night := newBusinessCentral(erpItems...), nightFor(t, plan.BusinessCentral, pricedInDollars)
	company.setUpAndImport(night)
	number := night.Orders[0].Order.Number
	equal(t, "the lines", company.list(bcRequisitionLine, "No.", "Direct Unit Cost", "Description 2"), "-A100 4 "+number+"; A100 2.5 "+number)
	night.wantCause("erp-order-unpriced", "of -A100")
}

func TestEachOfOdoosOrdersHasItsOwnSheetAndNumber(t *testing.T) {
	result := nightFor(t, plan.Odoo, alsoAt("EAST/Stock")).Result
	orders, sent := result.BySupplier[0].Orders, sentTo(t, result, "Acme Ltd")
	equal(t, "the sheets", fmt.Sprint(sent.GetSheetList()), "[Order Order 2]")
	sent.says("Order", orders[0].Number)
	sent.says("Order 2", orders[1].Number)
	if orders[0].Number == orders[1].Number {
		t.Errorf("both orders are %s", orders[0].Number)
	}
}

func TestTransfersAreNoSpending(t *testing.T) {
	result := buying(t, "# Locations;Location|Supplied from|Lead time;Main;North|Main|2\n"+
		"# Items;Item|Location|Supplier|On hand;A|Main|Acme|100;A|North||5\n# Prices;Item|Price;A|10", "Spend limit=500")
	got := opened(t, written(t, result))
	equal(t, "the order", got.columns("Order now", "Location", "Order value"), "Main 500")
	equal(t, "the transfer", got.columns("Transfers", "To", "Quantity"), "North 15")
	equal(t, "the branch's cost", fmt.Sprint(result.Items[1].UnitCost), "{10 true}")
}
