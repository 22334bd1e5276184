package batch

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// With a point of 140 and no lot, A needs 120 and B 40.
const twoItems = "Item,Supplier,On hand,Lead time,Unit cost;A,Acme,20,14,2;B,Acme,100,14,10"

func TestMyOrderIsOrderedOnItsDayAndThenHolds(t *testing.T) {
	d := steadyDesk(t, twoItems, "ERP=odoo")
	d.plan(0).expect("Order now", "Item,Order", "A 120; B 40").
		typeIn("Order now", "A", "My order", 50).typeIn("Order now", "A", "My note", "=cash is short").save()

	for range 2 { // a second run changes nothing
		again := d.plan(0).expect("Order now", "Item,Order,Order value,My order,Until,Proposed", "A 50 100.00 50 8 Mar 2027 120; B 40 400.00")
		again.expect("Decisions", "Item,Decision,Quantity,Until,Note,Made on", "A order 50 8 Mar 2027 =cash is short 1 Mar 2027")
		again.expect("By supplier", "Lines,Order value", "2 500.00")
		sent := d.open(again.OrderFiles[0])
		sent.row(sent.file.GetSheetName(0), "A,50")
		again.row("Upload orders", "A,50")
		if first := strings.Split(again.table("Projection", "Item", "Planned orders"), "; "); !strings.Contains(fmt.Sprint(first), "[A 50 ") &&
			!strings.Contains(fmt.Sprint(first), " A 50 ") {
			t.Errorf("the projection does not order 50 in the first week: %v", first)
		}
	}
	d.plan(1).expect("Order now", "Item,My order", "B").says("Actions", "your decision holds new orders back until 8 Mar")
	d.plan(6).expect("Order now", "Item", "B").expect("Decisions", "Item", "A")
	d.plan(7).expect("Order now", "Item,Order", "A 120; B 40").expect("Decisions", "Item", "")
}

func TestAnOrderOfZeroCanBeTakenBack(t *testing.T) {
	d := steadyDesk(t, twoItems)
	d.plan(0).typeIn("Order now", "A", "My order", 0).typeIn("Order now", "A", "Until", dayNumber(3)).save()
	none := d.plan(0).expect("Order now", "Item,Order,Proposed", "B 40; A 0 120").expect("By supplier", "Lines", "1")
	none.typeIn("Order now", "A", "My order", nil).save()
	d.plan(0).expect("Order now", "Item,Order", "A 120; B 40").expect("Decisions", "Item", "")
}

func TestAnOddQuantityIsKeptAndNeverToppedUp(t *testing.T) {
	d := steadyDesk(t, "Item,Supplier,On hand,Lead time,Unit cost,Pack size;A,Acme,20,14,2,12;B,Acme,100,14,10,1", "Suppliers")
	d.export("Suppliers", "Supplier,Min order value;Acme,600")
	d.plan(0).expect("Order now", "Item,Order", "A 120; B 40").typeIn("Order now", "A", "My order", 50).save()
	d.plan(0).expect("Order now", "Item,Order", "A 50; B 50").expectProblem("my-order-odd-size", "packs of 12")
}

func TestAnOrderThatIsPlacedByNowIsNotOrderedAgain(t *testing.T) {
	d := steadyDesk(t, twoItems, "Open orders")
	d.export("Open orders", "Item,Quantity,Due")
	d.plan(0).typeIn("Order now", "A", "My order", 50).save()
	d.export("Open orders", "Item,Quantity,Due;A,50,2027-03-15")
	d.plan(0).expect("Order now", "Item", "B").expectProblem("my-order-placed", "50")
}

func TestRunningOutIsNeverHiddenByAHold(t *testing.T) {
	// With 160 on hand and lots of 280, an order tomorrow would come in time. After a hold of three weeks, none does.
	d := steadyDesk(t, "Item,On hand,Lead time,Unit cost,Order quantity;A,140,14,2,280", "Min action value=100000")
	d.plan(0).expect("Actions", "Item", "").typeIn("Order now", "A", "My order", 0).typeIn("Order now", "A", "Until", dayNumber(21)).save()
	d.plan(0).expect("Actions", "Item,Action,Quantity,Date", "A Runs out 210 15 Mar 2027")
}

func TestADeletedRowEndsADecisionAndAnEditedOneChangesIt(t *testing.T) {
	d := steadyDesk(t, twoItems)
	d.plan(0).typeIn("Order now", "A", "My order", 0).typeIn("Order now", "B", "My order", 10).save()
	d.plan(1).expectProblem("my-order-of-earlier-day", "10").expect("Order now", "Item", "").
		deleteDecisionOnA().typeIn("Decisions", "B", "Until", dayNumber(30)).save()
	d.plan(1).expect("Order now", "Item", "A")
	d.plan(20).expect("Order now", "Item", "A").expect("Decisions", "Item,Until,Made on", "B 31 Mar 2027 1 Mar 2027")
}

func TestStandingDecisions(t *testing.T) {
	d := steadyDesk(t, twoItems+";C,Acme,0,14,1", "Decisions")
	d.export("Decisions", "Item,Decision,Quantity,Until,Note;A,hold,,2027-03-10,recall;b,point,300,,;C,hold,,2027-03-01,;Z,hold,,,;C,point,,,")
	first := d.plan(0).expect("Order now", "Item,Reorder point,Order,Proposed", "C 140 140; B 300 200 40").
		expect("Decisions", "Item,Decision,From,Effect", "A hold plan Not ordered. We would order 120.; B point plan Our own point would be 140.").
		expectProblem("decision-matches-nothing", "A5").expectProblem("value-missing", "C6")
	first.row("Actions", "A,Runs out")
	first.deleteDecisionOnA().save() // only the plan can end it
	d.plan(1).expect("Order now", "Item", "C; B")
	d.plan(9).expect("Order now", "Item", "C; A; B")
}

func TestWhatCannotBeReadIsNamedWithItsCell(t *testing.T) {
	for typed, want := range map[string]string{"2oo": `"2oo"`, "-5": `"-5"`, "50%": `"50%"`} {
		d := steadyDesk(t, twoItems)
		first := d.plan(0).typeIn("Order now", "B", "My order", typed)
		first.save()
		cell := fmt.Sprintf("[plan.results.xlsx]Order now!%c3", 'A'+first.column("Order now", "My order"))
		d.plan(0).expect("Order now", "Order", "120; 40").expectProblem("decision-unread", cell+": My order of B is "+want)
	}
	d := steadyDesk(t, twoItems)
	d.plan(0).typeIn("Order now", "A", "My order", " 7").typeIn("Order now", "A", "Until", "soon").save()
	d.plan(0).expect("Decisions", "Quantity,Until", "7 8 Mar 2027").expectProblem("decision-unread", `"soon"`).
		typeIn("Order now", "B", "Order", 15).save()
	d.plan(0).expectProblem("decision-unread", "Order of B was changed to 15")
}

func TestNoDecisionIsLostOrAppliedTwice(t *testing.T) {
	start := func(t *testing.T) (*desk, *opened) {
		d := steadyDesk(t, twoItems)
		return d, d.plan(0).typeIn("Order now", "A", "My order", 50)
	}
	leaveOpen := func(d *desk) { d.write("~$plan.results.xlsx", "") }
	t.Run("a failed night", func(t *testing.T) {
		d, first := start(t)
		first.save()
		d.export("Items", "Nothing,Useful;1,2")
		if d.run(1).Status != Failed {
			t.Fatal("the night did not fail")
		}
		d.export("Items", twoItems)
		d.plan(2).expect("Decisions", "Item,Made on", "A 1 Mar 2027")
	})
	t.Run("a wrong date, either way", func(t *testing.T) {
		d, first := start(t)
		d.options.Keep = 0
		first.save()
		for _, day := range []int{400, 401, -40} {
			d.plan(day).expect("Decisions", "Item", "")
		}
		d.plan(2).expect("Decisions", "Item", "A")
	})
	t.Run("an open result that is saved again and again", func(t *testing.T) {
		d, first := start(t)
		first.save()
		leaveOpen(d)
		dated := d.plan(1).expect("Decisions", "Item", "A")
		dated.deleteDecisionOnA().save()
		first.typeIn("Order now", "B", "My order", 0).save()
		d.plan(2).expect("Decisions", "Item", "B")
		first.typeIn("Order now", "B", "My order", nil).save()
		must(t, os.Remove(d.path("~$plan.results.xlsx")))
		d.plan(3).expect("Decisions", "Item", "")
	})
	t.Run("an old result that is saved over a newer one", func(t *testing.T) {
		d, first := start(t)
		d.plan(1).typeIn("Order now", "B", "My order", 0).save()
		d.plan(2)
		first.save()
		d.plan(3).expect("Decisions", "Item", "B; A")
	})
	t.Run("a save that the archive took unread", func(t *testing.T) {
		d, first := start(t)
		d.plan(1)
		must(t, first.file.SaveAs(datedName(d.path(archiveFolder), "plan.results.xlsx", time.Now())))
		d.plan(2).expect("Decisions", "Item", "A").deleteDecisionOnA().save()
		d.plan(3)
		d.plan(4).expect("Decisions", "Item", "")
	})
	t.Run("a result that is damaged or deleted", func(t *testing.T) {
		d, first := start(t)
		first.save()
		d.plan(1)
		d.write("plan.results.xlsx", "PK")
		d.plan(2).expect("Decisions", "Item", "A").expectProblem("decisions-unreadable", "plan.results.xlsx")
		must(t, os.Remove(d.path("plan.results.xlsx")))
		d.plan(3).expect("Decisions", "Item", "A")
	})
	t.Run("rows and columns that were moved", func(t *testing.T) {
		d, first := start(t)
		must(t, first.file.DuplicateRowTo("Order now", 2, 4))
		must(t, first.file.RemoveRow("Order now", 2))
		must(t, first.file.InsertCols("Order now", "A", 2))
		must(t, first.file.InsertRows("Order now", 1, 1))
		first.save()
		d.plan(0).expect("Order now", "Item,Order", "A 50; B 40")
	})
}

func TestWhatIsTypedInYesterdaysResultIsTodaysOrder(t *testing.T) {
	d := steadyDesk(t, twoItems)
	morning := func(day int) time.Time { return time.Date(2027, time.March, 1+day, 9, 0, 0, 0, time.Local) }
	defer func(was func() time.Time) { now = was }(now)
	now = func() time.Time { return morning(0) }
	first := d.plan(0).typeIn("Order now", "A", "My order", 50)
	saveOn := func(day int) {
		first.save()
		must(t, os.Chtimes(d.path("plan.results.xlsx"), time.Time{}, morning(day)))
		d.write("~$plan.results.xlsx", "")
		must(t, os.Chtimes(d.path("~$plan.results.xlsx"), time.Time{}, morning(day)))
		now = func() time.Time { return morning(day) }
	}
	saveOn(1)
	d.plan(1).expect("Order now", "Item,Order", "A 50; B 40")
	first.typeIn("Order now", "A", "My note", "sent")
	saveOn(2)
	d.plan(2).expect("Order now", "Item", "B").expect("Decisions", "Note,Made on", "sent 2 Mar 2027")
}

func lateDesk(t *testing.T, lines int, words ...string) *desk {
	items, orders := "Item,Supplier,On hand,Lead time,Unit cost;X,Acme,5000,14,1;Y,Acme,2000,14,0.01", "Item,Quantity,Due,Order No."
	for i := range lines {
		items += fmt.Sprintf(";L%d,Acme,%d,14,2", i, min(500*i, 500))
		orders += fmt.Sprintf(";L%d,200,2027-02-%d,PO%d", i, 20+i%3, i%2)
	}
	d := steadyDesk(t, items, append(words, "Open orders")...)
	d.export("Open orders", orders)
	return d
}

func TestChaseHasARowForEachPurchaseOrder(t *testing.T) {
	d := lateDesk(t, 30)
	first := d.plan(0).expect("Chase", "Supplier,Order No.,Lines,Value,Due,Runs out",
		"Acme PO0 15 6,000 20 Feb 2027 1 Mar 2027; Acme PO1 15 6,000 20 Feb 2027")
	if shown, _ := first.file.GetRowVisible("Actions", first.row("Actions", "L7,Chase")); shown {
		t.Error("a line that Chase sums up is in view on Actions")
	}
	first.typeIn("Chase", "PO1", "Snooze until", dayNumber(3)).save()
	if second := d.plan(1).expect("Chase", "Order No.,New", "PO0"); strings.Contains(second.table("Actions", "Order No."), "PO1") {
		t.Error("Actions has the lines of a snoozed order")
	}
	d.plan(3).expect("Chase", "Order No.,New", "PO0; PO1 yes")
}

func TestASnoozeLastsUntilItsDayOrUntilTheValueDoubles(t *testing.T) {
	stock := func(d *desk, x int) {
		d.export("Items", fmt.Sprintf("Item,On hand,Lead time,Unit cost;X,%d,14,1;Y,3000,14,1", x))
	}
	d := steadyDesk(t, "")
	stock(d, 2500)
	d.plan(0).expect("Actions", "Item,Action,Value,New", "Y Excess 1,034 yes; X Excess 534 yes").
		typeIn("Actions", "X", "Snooze until", dayNumber(10)).typeIn("Actions", "Y", "Snooze until", "2027-03-03").save()
	d.plan(1).expect("Actions", "Item", "").expect("Decisions", "Item,Decision,Action", "Y snooze Excess; X snooze Excess")
	stock(d, 3000)
	d.plan(2).expect("Actions", "Item,New", "Y yes").says("Summary", "New since 2 March: 1 other action.")
	stock(d, 3034)
	d.plan(3).expect("Actions", "Item,New", "X yes; Y")
	d.plan(3).expect("Actions", "Item,New", "X yes; Y")
}

func TestSmallActionsAreSummedUpButRunningOutIsListed(t *testing.T) {
	d := lateDesk(t, 2, "Min action value=500")
	d.plan(0).expect("Actions", "Item,Action,Value", "L0 Chase 400; X Excess 3,034; Small actions 400").expect("Chase", "Order No.", "PO0")
}

func TestExpiredStockGetsAnAction(t *testing.T) {
	d := steadyDesk(t, "Item,Lead time,Unit cost;A,14,2", "Stock")
	d.export("Stock", "Item,On hand,Expires;A,30,2027-02-01;A,200,2028-02-01")
	d.plan(0).expect("Actions", "Item,Action,Quantity,Value", "A Expired 30 60")
}

func TestChangesSaysWhyAPointMoved(t *testing.T) {
	d := steadyDesk(t, twoItems)
	d.plan(0)
	d.export("Items", strings.Replace(twoItems, "20,14", "20,21", 1))
	d.export("Demand", "Item,Period,To,Mean,Std dev;A,1,52,70,0;B,1,52,35,0")
	d.plan(1).expect("Changes", "Item,Why", "B Less demand is expected (-70).; A It must cover 21 days in place of 14 (+70).")
}

func TestACopyOfAPlanIsFoundOut(t *testing.T) {
	d := steadyDesk(t, twoItems)
	content, err := os.ReadFile(d.path("plan.xlsx"))
	must(t, err)
	d.write("plan 2.xlsx", string(content))
	found, options := Find(t.Context(), []string{d.folder}), Options{Orders: new(Orders)}
	must(t, found.Place(Targets{}))
	first, second := Run(t.Context(), found.Jobs[0], options), Run(t.Context(), found.Jobs[1], options)
	d.open(second.Result).says("Problems", filepath.Base(first.Workbook)+" and "+filepath.Base(second.Workbook)+" both order 2 of the same items")
}

func TestAHoldStopsATransferAndAHeldNightItsPickList(t *testing.T) {
	items := func(stock int) string {
		rows := "Item,Location,On hand,Lead time"
		for _, item := range []string{"A", "B", "C"} {
			rows += fmt.Sprintf(";%[1]s,Depot,%[2]d,14;%[1]s,Shop,5,", item, stock)
		}
		return rows
	}
	d := steadyDesk(t, items(5000), "Locations", "Decisions")
	d.export("Locations", "Location,Supplied from,Lead time;Depot,,;Shop,Depot,2")
	d.export("Decisions", "Item,Location,Decision;B,Shop,hold")
	if first := d.plan(0).expect("Transfers", "Item,Quantity", "A 15; C 15"); len(first.OrderFiles) != 1 {
		t.Errorf("the files to send are %v, want one pick list", first.OrderFiles)
	}
	d.export("Items", items(100))
	if held := d.plan(1).expectHeld("stock fell"); len(held.OrderFiles) > 0 {
		t.Errorf("a held night wrote %v", held.OrderFiles)
	}
}
