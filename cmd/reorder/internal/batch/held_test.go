package batch

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"
)

// A shop has eight items that each sell 10 a day, with a day's takings as two invoice lines.
// The even ones have an order open.
type shop struct {
	*desk
	// stock, open and sales rewrite an item's rows of each export.
	stock, open, sales func(item int, rows string) string
}

func newShop(t *testing.T, words ...string) *shop {
	s := &shop{desk: newDesk(t, append(words, "Items", "Stock", "Sales", "Open orders", "Horizon=4", "Tune to history=no")...)}
	items := "Item,Supplier,Lead time,Unit cost"
	for i := range 8 {
		items += fmt.Sprintf(";I%d,Acme,14,2", i)
	}
	s.export("Items", items)
	return s
}

// night exports the morning's figures, and plans.
func (s *shop) night(day int) *opened {
	s.t.Helper()
	tables := [...]string{"Item,On hand", "Item,Quantity,Due,Order No.", "Item,Date,Quantity"}
	for i := range 8 {
		rows := [...]string{fmt.Sprintf(";I%d,%d", i, 100+20*i-10*day), "", ""}
		if i%2 == 0 {
			rows[1] = fmt.Sprintf(";I%d,100,2027-03-12,PO1", i)
		}
		for sold := -70; sold < day; sold++ {
			rows[2] += strings.Repeat(fmt.Sprintf(";I%d,%s,5", i, dayNumber(sold).Format(time.DateOnly)), 2)
		}
		for table, rewrite := range [...]func(int, string) string{s.stock, s.open, s.sales} {
			if rewrite != nil {
				rows[table] = rewrite(i, rows[table])
			}
			tables[table] += rows[table]
		}
	}
	s.export("Stock", tables[0])
	s.export("Open orders", tables[1])
	s.export("Sales", tables[2])
	return s.plan(day)
}

func (o *opened) expectHeld(words string) *opened {
	o.t.Helper()
	if !strings.Contains(o.Held, words) || (o.Held == "") != (words == "") {
		o.t.Errorf("the night is held for %q, want %q", o.Held, words)
	}
	return o
}

func nothing(int, string) string        { return "" }
func twice(_ int, rows string) string   { return rows + rows }
func noStock(item int, _ string) string { return fmt.Sprintf(";I%d,0", item) }

func TestAWrongExportHoldsTheNightUntilItIsMended(t *testing.T) {
	for want, spoil := range map[string]func(*shop){
		"For 4 of 4 items, the open orders fell from 400 units to 0 since 1 Mar": func(s *shop) { s.open = nothing },
		"the open orders went from":                    func(s *shop) { s.open = twice },
		"stock fell from 1,360 units to 0 since 1 Mar": func(s *shop) { s.stock = noStock },
		"the sales of the same past days rose":         func(s *shop) { s.sales = twice },
		"the sales of the same past days fell": func(s *shop) {
			s.sales = func(_ int, rows string) string { return strings.ReplaceAll(rows, ",5", ",2.5") }
		},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			s := newShop(t, "ERP=odoo")
			s.night(0).expectHeld("")
			spoil(s)
			s.night(1).expectHeld(want)
			held := s.night(2).expectHeld(want)
			held.says("Summary", "This night is held")
			for _, o := range []outlet{{forOrders, s.path("orders")}, {forERP, s.path("plan.erp")}} {
				if files := o.outgoingFiles(nil); o.status().Status != Held || len(o.status().Files)+len(files) > 0 || !held.Withheld {
					t.Errorf("%s has %v, and the status %+v", o.folder, files, o.status())
				}
			}
			s.stock, s.open, s.sales = nil, nil, nil
			if mended := s.night(3).expectHeld(""); len(mended.OrderFiles) == 0 {
				t.Error("no order was written once the data were mended")
			} else {
				mended.says("Changes", "Result as of 1 Mar 2027")
			}
		})
	}
}

func TestAPersonCanAcceptTheData(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.night(0)
	s.stock = noStock
	s.night(1).accept("maybe").save()
	s.night(1).expectHeld("stock fell").expectProblem("decision-unread", `"maybe"`).accept("Yes").save()
	s.night(2).expectHeld("")

	// A yes is for the data that the person saw, and for no others.
	s.open = nothing
	s.night(3).expectHeld("open orders fell").accept("yes").save()
	s.sales = twice
	s.night(4).expectHeld("sales")
	s.options.AcceptData = true
	s.night(4).expectHeld("").expectProblem("data-accepted", "sales")
	s.options.AcceptData = false
	s.night(5).expectHeld("")
}

func TestARunForAnEarlierDateIsNeitherHeldNorTrusted(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.options.Keep = 0
	s.night(0)
	s.night(2)
	s.stock = noStock
	s.night(1).expectHeld("")
	s.night(-1).expectHeld("")
	s.night(3).expectHeld("since 3 Mar")
}

func TestOneItemsJumpIsACheck(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.night(0)
	only := func(item int, rewrite func(int, string) string) func(int, string) string {
		return func(i int, rows string) string {
			if i == item {
				return rewrite(i, rows)
			}
			return rows
		}
	}
	s.stock, s.open = only(7, noStock), only(0, nothing)
	s.sales = only(5, func(_ int, rows string) string { return strings.ReplaceAll(rows, ",5", ",50") })
	for range 2 { // the Checks outlast a second run
		checks := s.night(1).expectHeld("").table("Order now", "Item", "Check")
		for _, want := range []string{
			"I7 On hand fell from 240 to 0 since 1 Mar", "I0 On order fell from 100 to 0", "I5 The sales of the same past days rose",
		} {
			if !strings.Contains(checks, want) {
				t.Errorf("no Check %q in %s", want, checks)
			}
		}
	}
	s.sales, s.stock = nil, only(1, func(int, string) string { return ";I1,110000" })
	s.night(2).expectHeld("").expectProblem("stock-jumped", "110 to 110,000")
}

func TestALineFarAboveLastNightsIsACheck(t *testing.T) {
	d := steadyDesk(t, twoItems)
	d.plan(0)
	d.export("Items", strings.Replace(twoItems, "100,14", "90,140", 1))
	d.plan(1).expect("Order now", "Item,Cautious order,Check",
		"A; B 50 On 1 Mar the order was 40, and the reorder point has since risen from 140 to 1,400.")
}

func TestTransfersPartsAndCustomersOrdersExplainStock(t *testing.T) {
	t.Parallel()
	d := newDesk(t, "Items", "Demand", "Locations", "Components", "Open orders", "Customer orders", "Period=week", "Horizon=4")
	d.export("Demand", "Item,Period,To,Mean,Std dev;*,1,52,7,0")
	d.export("Locations", "Location,Supplied from,Lead time;Depot,,;Shop,Depot,2")
	night := func(day, depot, shop, sent, made, part, sold, promised int) {
		items, bill := "Item,Location,On hand,Lead time,Supply", "Parent,Component,Quantity"
		open, owed := "Item,Location,Quantity,From", "Item,Location,Quantity,Due"
		for i := range 4 {
			items += fmt.Sprintf(";T%[1]d,Depot,%[2]d,14,;T%[1]d,Shop,%[3]d,,;M%[1]d,Depot,%[4]d,7,made;P%[1]d,Depot,%[5]d,14,;C%[1]d,Depot,%[6]d,14,",
				i, depot, shop, made, part, sold)
			bill += fmt.Sprintf(";M%[1]d,P%[1]d,2", i)
			open += fmt.Sprintf(";T%d,Shop,%d,Depot", i, sent)
			owed += fmt.Sprintf(";C%d,Depot,%d,2027-03-04", i, promised)
		}
		for table, rows := range map[string]string{"Items": items, "Components": bill, "Open orders": open, "Customer orders": owed} {
			d.export(table, rows)
		}
		result := d.plan(day).expectHeld("")
		if checks := result.table("Order now", "Check"); strings.Contains(checks, "fell") {
			t.Errorf("on day %d: %s", day, checks)
		}
	}
	night(0, 500, 20, 0, 20, 1000, 900, 890)
	night(1, 10, 19, 490, 519, 0, 10, 0)
	night(2, 10, 508, 0, 518, 0, 9, 0)
}

func TestABlankPeriodStaysAsItWasGuessed(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.sales = func(item int, _ string) (rows string) {
		for sold := -70; sold < 0; sold++ {
			rows += fmt.Sprintf(";I%d,%s,10", item, dayNumber(sold).Format(time.DateOnly))
		}
		return rows
	}
	s.night(0).says("Summary", "A period is a day")
	daily := s.sales
	s.sales = func(item int, rows string) string { return daily(item, rows) + fmt.Sprintf(";I%d,2027-02-28,10", item) }
	s.night(0).expectProblem("period-kept", "a day").says("Summary", "A period is a day")
}

func TestWrongDatesAreNamed(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	if first := s.night(0); first.problem("sales-after-planning-date") != "" {
		t.Error("sales up to yesterday were taken to run on")
	}
	s.plan(-30).expectProblem("sales-after-planning-date", "29 days after")
	s.export("Stock", "Item,On hand,Date;I1,5,2027-01-10;I2,7,2027-01-11")
	s.plan(0).expectProblem("stock-dates-old", "C3")
}

func TestStockThatNeverChangesIsNamed(t *testing.T) {
	t.Parallel()
	s := newShop(t)
	s.stock = func(item int, _ string) string { return fmt.Sprintf(";I%d,%d", item, 100+20*item) }
	for day := 0; day < 8; day += 2 {
		s.night(day).expectHeld("")
	}
	s.night(8).expectProblem("stock-unchanged", "since 1 Mar")
	s.stock = nil // the export works again, and all that sold comes off at once
	s.night(9).expectHeld("")
}

func TestResultsOfEarlierFormatsServeAsTheLastNight(t *testing.T) {
	for _, format := range []string{"format1", "format2"} {
		d := &desk{t: t, folder: tempDir(t)}
		for _, ending := range []string{".xlsx", ".results.xlsx"} {
			content, err := os.ReadFile("../../../../xlsx/testdata/" + format + "/history" + ending)
			must(t, err)
			d.write("plan"+ending, string(content))
		}
		_, date, _ := strings.Cut(d.open(d.path("plan.results.xlsx")).rows("Summary")[1][0], "Planning date: ")
		then, err := time.Parse(time.DateOnly, date[:len(time.DateOnly)])
		must(t, err)
		next := d.plan(int(then.Sub(dayNumber(-1)).Hours() / 24)).expectHeld("")
		if format == "format2" && strings.Contains(next.table("Actions", "Item", "Action", "New"), "B-200 Runs out yes") {
			t.Error("an action of the stored result counts as new")
		}
		next.says("Changes", "Result as of "+then.Format("2 Jan 2006"))
	}
}

func TestOnesOwnItemsInPlaceOfTheExamplesAreAFirstNight(t *testing.T) {
	d := steadyDesk(t, "Item,On hand,Lead time;A,1,7;B,2,7;C,3,7")
	d.plan(0)
	d.export("Items", "Item,On hand,Lead time;X,1,7")
	d.plan(0).expectHeld("")
}

func TestWarningsAreCountedByKindAndThoseOnOrderLead(t *testing.T) {
	items, stock := "Item,Lead time,Max stock;Z,14,100", "Item,On hand;Z,20"
	for i := range 40 {
		items += fmt.Sprintf(";A%d,14,", i)
		stock += strings.Repeat(fmt.Sprintf(";A%d,200", i), 2)
	}
	d := steadyDesk(t, items, "Stock")
	d.export("Stock", stock)
	result := d.plan(0)
	if first := result.Problems[0]; first.Code != "max-stock-below-point" || first.Item != "Z" {
		t.Errorf("the first problem is %v", first)
	}
	result.says("Summary", "Read 2 kinds of warning")
	result.says("Summary", "And 39 more like this.")
}
