package xlsx_test

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver/plan"
)

// march returns a date as a cell. Day 0 is Monday 1 March 2027.
func march(day int) string {
	return time.Date(2027, 3, 1+day, 0, 0, 0, 0, time.UTC).Format("@" + time.DateOnly)
}

// withItem is buyer with other columns on Items, after Lead time.
func withItem(columns, values string) string {
	return buyer + ownItems + columns + ";A|Acme|" + values + "\n"
}

func TestWorkingDaysAreCounted(t *testing.T) {
	// With Country GB, the week before Easter and the week after have six open days, of 11.7 each.
	const acme = "# Suppliers;Supplier|Working days|Country;Acme|"
	for name, c := range map[string]struct {
		leadTime, sheets string
		day              int
		settings         []string
		want             string // the day on which the order is expected, and the point
	}{
		"from Monday":               {leadTime: "3 working days", want: "Thu 4 Mar 30"},
		"from Thursday":             {leadTime: "3 working days", day: 3, want: "Tue 9 Mar 50"},
		"over Easter":               {leadTime: "3 working days", day: 24, settings: []string{"Country=GB"}, want: "Thu 1 Apr 59"},
		"due on our weekend":        {leadTime: "5", settings: []string{"Working days=Mon-Fri"}, want: "Mon 8 Mar 70"},
		"our week has five days":    {leadTime: "3 working days", day: 3, settings: []string{"Working days=Mon-Fri"}, want: "Tue 9 Mar 42"},
		"as the plan's unit":        {leadTime: "3", settings: []string{"Lead time unit=working days", "Review time=1"}, want: "Thu 4 Mar 40"},
		"the supplier has six":      {leadTime: "3 working days", day: 3, sheets: acme + "Mon-Sat|", want: "Mon 8 Mar 40"},
		"the supplier's holidays":   {leadTime: "3 working days", day: 24, sheets: acme + "|United Kingdom", want: "Thu 1 Apr 70"},
		"not ours":                  {leadTime: "3 working days", day: 22, sheets: acme + "|US", settings: []string{"Country=GB"}, want: "Sat 27 Mar 47"},
		"its weekend":               {leadTime: "5", sheets: acme + "Mon-Fri|", want: "Mon 8 Mar 70"},
		"our shutdown":              {leadTime: "14", sheets: "# Events;From|To|Kind;" + march(14) + "|" + march(15) + "|closed", want: "Wed 17 Mar 140"},
		"every supplier is closed":  {leadTime: "14", sheets: "# Events;Supplier|From|To|Kind;*|" + march(7) + "|" + march(13) + "|closed", want: "Mon 22 Mar 210"},
		"the first Friday":          {leadTime: "14", day: 4, sheets: "# Suppliers;Supplier|Order days;Acme|first Fri", want: "Fri 19 Mar 420"},
		"the last Friday":           {leadTime: "14", day: 25, sheets: "# Suppliers;Supplier|Order days;Acme|last Friday of the month", want: "Fri 9 Apr 490"},
		"two Tuesdays of the month": {leadTime: "14", day: 8, sheets: "# Suppliers;Supplier|Order days;Acme|2nd and 4th Tue", want: "Tue 23 Mar 280"},
	} {
		t.Run(name, func(t *testing.T) {
			path := workbook(t, withItem("On hand", c.leadTime+"|0")+c.sheets)
			result := planned(t, path, append(c.settings, "As of="+march(c.day)[1:])...)
			equal(t, "warnings", warned(result.Problems), "")
			p := result.Items[0]
			if p.Order == nil {
				t.Fatal("nothing is ordered")
			}
			equal(t, "the order", fmt.Sprint(p.Order.Expected.Format("Mon 2 Jan "), p.Points[0]), c.want)
		})
	}
}

func TestNothingIsOrderedWhileWeAreClosed(t *testing.T) {
	for _, day := range []int{5, 25} {
		result := planned(t, workbook(t, buyer), "Working days=Mon-Fri", "Country=GB", "As of="+march(day)[1:])
		equal(t, "orders", strconv.Itoa(len(result.Orders)), "0")
		opened(t, written(t, result)).says("Problems", "You are closed on")
	}
}

func TestATypedWeekKeepsItsDemand(t *testing.T) {
	const demand = "# Demand;Item|Period|To|Mean|Std dev;A|@2027-03-01|@2028-05-01|400|0\n"
	for name, c := range map[string]struct{ sheets, setting string }{
		"a public holiday": {"", "Country=GB"},
		"a closure":        {"# Events;From|Kind;" + march(25) + "|closed", "Country=none"},
	} {
		for _, week := range []string{"Mon-Fri", "daily"} {
			p := planned(t, workbook(t, buyer+demand+c.sheets), c.setting, "Working days="+week).Items[0]
			equal(t, name+", "+week, fmt.Sprint(p.Projection[3].Demand, p.Periods[3].Mean), "400 400")
		}
	}
}

func TestEverySecondMondayIsNotPlannedAsWeekly(t *testing.T) {
	result := planned(t, workbook(t, buyer+"# Suppliers;Supplier|Order days|Review time;Acme|Mon|2 weeks"))
	equal(t, "the point", fmt.Sprint(result.Items[0].Points[0]), "280")
	equal(t, "warnings", warned(result.Problems), "review-time-skips-order-days Suppliers!A2")
}

func TestFaultsInTheCalendarAreNamed(t *testing.T) {
	for sheets, want := range map[string]string{
		buyerParameters + "Country|CN":                                              "Warning Parameters!B5 country-unknown CN",
		buyerParameters + "Working days|none":                                       "Warning Parameters!B5 working-days-unknown none",
		buyerParameters + "Working days|5":                                          "Note Parameters!B5 working-days-counted Monday to Friday",
		"# Suppliers;Supplier|Country;Acme|AU":                                      "Warning Suppliers!B2 country-unknown AU",
		"# Suppliers;Supplier|Working days;Acme|1, 15":                              "Warning Suppliers!B2 working-days-unknown",
		"# Demand;Item|Period|Mean;A|@2027-03-01|70;A|@2027-03-08|0":                "Warning Demand!A2 schedule-ends-in-zero 8 Mar",
		"# Events;From|To|Kind;@2027-03-08|@2027-03-14|closed":                      "Warning Demand demand-while-closed 8 Mar",
		"# Scenarios;Lead time|Probability|Item;3 working days|50%|A;2 weeks|50%|A": "Warning Scenarios!A3 working-days-mixed",
	} {
		result := planned(t, workbook(t, buyer+sheets), "Demand variation=0")
		if !hasProblem(result, want) || result.Items[0].Failure != "" {
			t.Errorf("no %s in %v", want, result.Problems)
		}
	}
}

func TestNumberedWeeksNeverAdvance(t *testing.T) {
	const numbered = "# Parameters;Parameter|Value;Period|week;Lead time unit|days\n# Items;Item|Lead time|On hand;A|7|0\n" +
		"# Demand;Item|Period|Mean|Std dev;A|1|70|0;A|2|90|0;A|3|50|0"
	in := planned(t, workbook(t, numbered)).Input
	in.Previous = &plan.Snapshot{AsOf: today.AddDate(0, 0, -7)}
	result, err := plan.Solve(t.Context(), in)
	must(t, err)
	equal(t, "a week later", warned(result.Problems), "periods-never-advance Demand")
}

func TestLateLines(t *testing.T) {
	const open = "# Open orders;Item|Quantity|Due;"
	for name, c := range map[string]struct {
		sheets, actions, warned string
		order                   float64
	}{
		"a lot slips by a day": {
			sheets: withItem("On hand|Order quantity", "14|140|600") + open + "A|600|" + march(15), order: 10, actions: "Bring forward 600",
		},
		"and no less can be bought": {
			sheets: withItem("On hand|Min order", "14|130|600") + open + "A|600|" + march(15), actions: "Bring forward 600",
		},
		"a few units do not split a lot": {sheets: withItem("On hand|Order quantity", "14|140|600") + open + "A|5|" + march(15), order: 600},
		"a container is a day late": {
			sheets: withItem("On hand", "84|100") + open + "A|600|" + march(-1) + ";A|600|" + march(50), actions: "Chase 600",
		},
		"a remainder is 100 days late": {
			sheets: buyer + open + "A|30|" + march(-100), order: 10, actions: "Chase 30", warned: "open-line-long-overdue Open orders!A2",
		},
		"a remainder is 300 days late": {
			sheets: buyer + open + "A|30|" + march(-300), order: 40, actions: "Runs out 40; Chase 30", warned: "open-line-long-overdue Open orders!A2",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, c.sheets))
			equal(t, "the order", fmt.Sprint(orderedToday(result)), fmt.Sprint(c.order))
			var actions []string
			for _, action := range result.Actions {
				actions = append(actions, fmt.Sprint(action.Kind, " ", action.Quantity))
			}
			equal(t, "actions", strings.Join(actions, "; "), c.actions)
			equal(t, "warnings", warned(result.Problems), c.warned)
			if name == "a container is a day late" {
				equal(t, "the stock after a week", fmt.Sprint(result.Items[0].Projection[0].Stock), "630")
			}
		})
	}
}

// monthlyReceipts lists one order a month, the newest first. Each comes in the parts that are given as days and units.
func monthlyReceipts(months int, parts func(monthsAgo int) [][2]int) string {
	var text strings.Builder
	text.WriteString("# Items;Item|Supplier|On hand;A|Acme|100\n# Receipts;Item|Ordered|Received|Quantity|Promised")
	for ago := 1; ago <= months; ago++ {
		for _, part := range parts(ago) {
			ordered := -30*ago - 20
			fmt.Fprintf(&text, ";A|%s|%s|%d|%s", march(ordered), march(ordered+part[0]), part[1], march(ordered+14))
		}
	}
	return text.String()
}

func TestReceiptsAreWeighedAndFade(t *testing.T) {
	takes := func(recent, earlier, months int) func(int) [][2]int {
		return func(ago int) [][2]int {
			if ago <= months {
				return [][2]int{{recent + ago%3 - 1, 100}}
			}
			return [][2]int{{earlier + ago%3 - 1, 100}}
		}
	}
	for name, c := range map[string]struct {
		sheets, told string
		least, most  float64
	}{
		"a last 5 of 1,000": {monthlyReceipts(12, func(int) [][2]int { return [][2]int{{14, 995}, {45, 5}} }), "", 140, 174},
		"half comes late":   {monthlyReceipts(12, func(int) [][2]int { return [][2]int{{14, 500}, {45, 500}} }), "", 450, 450},
		"faster":            {monthlyReceipts(36, takes(14, 90, 19)), "Note Receipts!C2 supplier-faster 19 deliveries", 140, 209},
		"slower":            {monthlyReceipts(24, takes(40, 14, 6)), "Warning Receipts!C2 supplier-slower 6 deliveries", 400, 420},
	} {
		result := planned(t, workbook(t, buyer+c.sheets))
		if point := result.Items[0].Points[0]; point < c.least || point > c.most {
			t.Errorf("%s: the point is %v", name, point)
		}
		if c.told != "" && !hasProblem(result, c.told) || c.told == "" && warned(result.Problems) != "" {
			t.Errorf("%s: want %q, got %v", name, c.told, result.Problems)
		}
	}
}

func TestReceiptsAreMeasuredInWorkingDays(t *testing.T) {
	// Each order took three working days: 3 days from a Monday, and 5 from a Thursday.
	sheets := "# Items;Item|Supplier|On hand;A|Acme|0\n# Receipts;Supplier|Ordered|Received"
	for monday := -56; monday < 0; monday += 14 {
		sheets += fmt.Sprintf(";Acme|%s|%s;Acme|%s|%s", march(monday), march(monday+3), march(monday+3), march(monday+8))
	}
	p := planned(t, workbook(t, buyer+sheets), "Working days=Mon-Fri").Items[0]
	equal(t, "the order", fmt.Sprint(p.Order.Expected.Format("Mon 2 Jan "), p.Points[0]), "Thu 4 Mar 42")
}

func TestCustomersOrders(t *testing.T) {
	const lines = "# Customer orders;Item|Quantity|Shipped|Due|Order No.|Customer;"
	for name, c := range map[string]struct {
		onHand, sheets, late, warned string
		order                        float64
	}{
		"due in 120 days":      {onHand: "300|", sheets: lines + "A|1000||" + march(120)},
		"within the forecast":  {sheets: lines + "A|50||" + march(3), order: 40},
		"beyond the forecast":  {sheets: lines + "A|500||" + march(3) + "|SO-7|Birch", order: 470, late: "SO-7 400 15 Mar"},
		"also reserved":        {onHand: "1200|1000", sheets: lines + "A|1000||" + march(7)},
		"reserved differs":     {onHand: "1200|900", sheets: lines + "A|1000||" + march(7), warned: "customer-orders-differ Items!A2"},
		"mostly shipped":       {sheets: lines + "A|500|450|" + march(3), order: 40},
		"overdue, and undated": {sheets: lines + "A|30||" + march(-2) + ";A|20", order: 90},
		"due as goods come":    {sheets: lines + "A|500||" + march(14), order: 540},
		"a bad date":           {sheets: lines + "A|50||soon", order: 90, warned: "not-a-date Customer orders!D2"},
		"a slip in the year":   {sheets: lines + "A|50||@2072-03-04", order: 40, warned: "customer-order-far-ahead Customer orders!D2"},
		"no dates at all":      {sheets: lines + "A|30;A|20", order: 90, warned: "customer-orders-undated Customer orders"},
		"a bad quantity":       {sheets: lines + "A|lots||" + march(3), order: 40, warned: "not-a-number Customer orders!B2"},
		"an unknown item":      {sheets: lines + "Z|50||" + march(3), order: 40, warned: "customer-order-unknown-item Customer orders!A2"},
		"a sheet of one's own": {sheets: "# Customer orders;Customer|Phone;Birch|123", order: 40},
		"on Events as well": {
			onHand: "1200|", sheets: lines + "A|1000||" + march(7) + "\n# Events;Item|From|Kind|Quantity;A|" + march(5) + "|one-off|1000",
			warned: "one-off-is-customer-order Events!B2",
		},
		"Business Central's lines": {
			sheets: "# Customer orders;Document Type|Document No.|Sell-to Customer No.|Type|No.|Quantity|Outstanding Quantity|Shipment Date;" +
				"Order|S1|C1|Item|A|150|100|" + march(3) + ";Quote|S2|C1|Item|A|900|900|" + march(3), order: 70,
		},
		"Odoo's orders, with their lines below": {
			sheets: "# Customer orders;Order Reference|Customer|Delivery Date|Status|Order Lines/Product|Order Lines/Quantity|Order Lines/Delivery Quantity;" +
				"S1|Birch|" + march(3) + "|Sales Order|[A] Anchor|90|50;||||[A] Anchor|60|0;" +
				"S2|Elm|" + march(3) + "|Quotation|[A] Anchor|900|0;||||[A] Anchor|800|0", order: 70,
		},
		"an export's words": {
			sheets: "# Open sales orders;SKU|Qty ordered|Qty delivered|Ship date|Status;A|500|0|" + march(3) + "|Shipped;A|900|0|" + march(3) +
				"|Quotation;A|150|50|" + march(3) + "|Partially shipped", order: 70,
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := planned(t, workbook(t, withItem("On hand|Reserved", "14|"+cmp.Or(c.onHand, "100|"))+c.sheets))
			equal(t, "the order", fmt.Sprint(orderedToday(result)), fmt.Sprint(c.order))
			equal(t, "warnings", warned(result.Problems), c.warned)
			late := ""
			for _, action := range result.Actions {
				if action.Kind.String() == "Late for customer" {
					late += fmt.Sprint(action.OrderNumber, " ", action.Short, action.Date.Format(" 2 Jan"))
				} else if c.order == 0 {
					t.Errorf("an action: %s", action.Why)
				}
			}
			equal(t, "late lines", late, c.late)
		})
	}
}

func TestAnItemWithOnlyCustomersOrdersIsBoughtForThem(t *testing.T) {
	sheets := buyer + "# Demand;Item|Period|To|Mean|Std dev;B|@2027-03-01|@2028-05-01|70|0\n" +
		ownItems + "On hand|Order quantity;A|Acme|14|0|100;B|Acme|14|900|\n# Customer orders;Item|Quantity|Due;A|150|"
	equal(t, "due in a month", fmt.Sprint(orderedToday(planned(t, workbook(t, sheets+march(30))))), "0")
	result := planned(t, workbook(t, sheets+march(14)))
	equal(t, "due in a fortnight", fmt.Sprint(orderedToday(result)), "200")
	equal(t, "days of cover, and items out of stock", fmt.Sprint(result.Items[0].Order.DaysOfCover.Value, result.Totals.OutOfStock), "14 0")
}

// An ERP takes its sales orders off the stock itself.
func TestTheUploadLeavesCustomersOrdersOut(t *testing.T) {
	b := opened(t, written(t, planned(t, workbook(t, buyer+"# Customer orders;Item|Quantity|Due;A|500|"+march(3)))))
	equal(t, "Order now", b.columns("Order now", "Reorder point"), "570")
	equal(t, "Upload", b.columns("Upload", "Reorder point"), "140")
	b.says("Order now", "430 of the point are for customers' orders")
	b.says("Summary", "1 line of customers' orders will be late")
}

func TestTheNetworkKeepsToTheCalendar(t *testing.T) {
	const branch = buyerParameters + `
# Demand;Item|Location|Period|To|Mean|Std dev;A|Shop|@2027-03-01|@2028-05-01|70|0
# Items;Item|Location|Supplier|Lead time|On hand;A|Hub|Acme|14|1000;A|Shop|||0
# Locations;Location|Supplied from|Lead time|Working days;Hub|||Mon-Fri;Shop|Hub|2|Tue-Sat`
	// Goods leave on the days that both work, and arrive when the shop is open.
	for day, want := range map[int]string{0: "", 1: "Thu 4 Mar", 4: "Tue 9 Mar", 5: ""} {
		got := ""
		for _, route := range planned(t, workbook(t, branch), "As of="+march(day)[1:]).Routes {
			got += route.Lines[0].Expected.Format("Mon 2 Jan")
		}
		equal(t, "the transfer of "+march(day), got, want)
	}

	const kit = buyerParameters + `
# Demand;Item|Period|To|Mean|Std dev;Kit|@2027-03-01|@2028-05-01|70|0
# Items;Item|Lead time|On hand;Part|14|100;Kit
# Components;Parent|Component|Quantity;Kit|Part|2
# Customer orders;Item|Quantity|Due;Kit|500|@2027-03-04;Kit|10|@2027-02-20`
	equal(t, "the part of a kit", fmt.Sprint(orderedToday(planned(t, workbook(t, kit), "Working days=Mon-Fri"))), fmt.Sprint(2*(10+500+70)-100))
}

func TestOrderCoverLeavesOutWhatThePointHolds(t *testing.T) {
	// The point is 140 and the customer's 200, which use up the forecast of the third week. The fourth week's is 70.
	sheets := withItem("On hand|Order cover", "14|338|2 weeks") + "# Customer orders;Item|Quantity|Due;A|200|" + march(14)
	equal(t, "the order", fmt.Sprint(orderedToday(planned(t, workbook(t, sheets)))), "70")
}

func TestItemViewKeepsWorkingDays(t *testing.T) {
	b := opened(t, written(t, planned(t, workbook(t, withItem("On hand", "3 working days|0")))))
	b.says("Item view", "Goods take 3 working days.")
}

func TestDaysOfCoverAgreeWithActions(t *testing.T) {
	// Friday takes 14, which leaves 96 for the 100 that a customer wants on Monday.
	sheets := withItem("On hand", "21|110") + "# Customer orders;Item|Quantity|Due;A|100|" + march(7)
	result := planned(t, workbook(t, sheets), "Working days=Mon-Fri", "As of=2027-03-05")
	order := result.Items[0].Order
	equal(t, "the day that stock runs out", result.Actions[0].Date.Format("2 Jan"), "8 Mar")
	equal(t, "days of cover and the chance", fmt.Sprintf("%.2f %v", order.DaysOfCover.Value, order.RunOutChance), "3.96 1")
}

func TestScenariosCanBePastedBack(t *testing.T) {
	const own = "# Items;Item|Supplier|On hand;A|Acme|0;B|Brix|0\n# Suppliers;Supplier|Working days;Acme|Mon-Sat\n"
	const typed = "# Scenarios;Supplier|Lead time|Probability;Acme|3|70%;Acme|8|30%;Brix|2 weeks|100%"
	settings := []string{"Lead time unit=working days", "Country=GB"}
	first := planned(t, workbook(t, buyer+own+typed), settings...)
	pasted := "# Scenarios"
	for _, row := range opened(t, written(t, first)).rows("Scenarios") {
		pasted += ";" + strings.Join(row, "|")
	}
	second := planned(t, workbook(t, buyer+own+pasted), settings...)
	equal(t, "warnings", warned(second.Problems), "")
	for i := range first.Items {
		equal(t, "points", fmt.Sprint(second.Items[i].Points), fmt.Sprint(first.Items[i].Points))
	}
}
