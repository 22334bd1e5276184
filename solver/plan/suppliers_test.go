package plan_test

import (
	"fmt"
	"testing"
	"time"

	"example.com/reorder/solver/plan"
)

func TestOrderDaysReplaceTheReviewTime(t *testing.T) {
	item := stocked("A", 150)
	item.Settings.ReviewTime = 4
	in := weekly(item)
	in.Suppliers = []plan.Supplier{{Name: "ACME", OrderDays: on(time.Monday, time.Thursday)}}
	result := solve(t, in)
	same(t, "the order on Monday", ordered(&result.Items[0]), 170-150)
	same(t, "the next order day", result.BySupplier[0].NextOrderDay, inDays(3))

	in.Calendar.AsOf = inDays(1)
	result = solve(t, in)
	same(t, "orders on Tuesday", len(result.Orders), 0)
	same(t, "Thursday's point", result.Items[0].Points[0], 180)
	supplier := result.BySupplier[0]
	same(t, "the supplier", fmt.Sprint(supplier.Supplier, len(supplier.Lines), supplier.NextOrderDay), fmt.Sprint("ACME", 0, inDays(3)))
}

func TestAClosureIsNoLateDelivery(t *testing.T) {
	item := stocked("A", 0)
	item.LeadTimes = &plan.LeadTimes{}
	for i := range 12 {
		days := 14.0
		if i < 4 { // ordered on days −104 to −101, just before 30 closed days
			days += 30
		}
		item.LeadTimes.Deliveries = append(item.LeadTimes.Deliveries, days/7)
		item.LeadTimes.Ordered = append(item.LeadTimes.Ordered, inDays([]int{-101 - i, -200 - i}[min(i/4, 1)]))
	}
	in := weekly(item)
	same(t, "the point with no closure", solve(t, in).Items[0].Points[0], 440)
	in.Events = []plan.Event{{Kind: plan.Closed, Supplier: "acme", From: inDays(-100), To: inDays(-71)}}
	same(t, "the point", solve(t, in).Items[0].Points[0], 140)
}

func TestAClosureMayBeForOneLocation(t *testing.T) {
	north, south := stocked("A", 0), stocked("A", 0)
	north.Location, south.Location = "North", "South"
	in := weekly(north, south)
	in.Events = []plan.Event{{Kind: plan.Closed, Supplier: "Acme", Location: "north", From: inDays(5), To: inDays(14)}}
	result := solve(t, in)
	same(t, "orders", [2]float64{ordered(&result.Items[0]), ordered(&result.Items[1])}, [2]float64{240, 140})
	same(t, "the points after it", [2]float64{result.Items[0].Points[3], result.Items[1].Points[3]}, [2]float64{140, 140})
}

func TestMinimumOrderValue(t *testing.T) {
	lots := func(minimum float64, change func(items []plan.Item)) *plan.Result {
		items := []plan.Item{stocked("due", 100), stocked("later", 400), stocked("soon", 170), stocked("other's", 150)}
		for i := range items {
			items[i].Settings.OrderQuantity = plan.Known(200)
		}
		items[3].Supplier = "Other"
		if change != nil {
			change(items)
		}
		in := weekly(items...)
		in.Suppliers = []plan.Supplier{{Name: "Acme", MinOrderValue: minimum}}
		return solve(t, in)
	}
	orders := func(result *plan.Result) (all [4]float64) {
		for i := range all {
			all[i] = ordered(&result.Items[i])
		}
		return all
	}

	same(t, "met already", orders(lots(400, nil)), [4]float64{200})
	same(t, "nothing is due", orders(lots(700, func(items []plan.Item) { items[0].OnHand.Value = 141 })), [4]float64{})
	result := lots(700, nil)
	same(t, "what is due soonest is added", orders(result), [4]float64{200, 0, 200})
	same(t, "its reason", result.Items[2].Order.Basis, plan.TopUp)
	same(t, "the supplier's value", result.BySupplier[0].Value, 800)
	same(t, "it is the projection's first order", result.Items[2].Projection[0].PlannedOrders, 200)

	full := func(items []plan.Item) { items[2].Settings.MaxStock = plan.Known(300) }
	same(t, "limits hold", orders(lots(700, full)), [4]float64{200, 200})
	noLot := func(items []plan.Item) { items[2].Settings.OrderQuantity = plan.Number{} }
	same(t, "with no lot, no more than it takes", orders(lots(700, noLot)), [4]float64{200, 0, 150})

	result = lots(50_000, nil)
	same(t, "out of reach", orders(result), [4]float64{200})
	wantProblem(t, result, plan.Warning, "minimum-not-reached")
	wantProblem(t, lots(700, func(items []plan.Item) { items[0].UnitCost = plan.Number{} }), plan.Warning, "minimum-not-checked")
}

func TestSpellingsThatLookAlikeAreOneSupplier(t *testing.T) {
	for _, other := range []string{"Smith  Jones-Ltd", "smith jones\u2013ltd", "Smith\u00a0Jones-Ltd"} {
		first, second := stocked("A", 110), stocked("B", 110)
		first.Supplier, second.Supplier = "Smith Jones-Ltd", other
		in := weekly(first, second)
		in.Suppliers = []plan.Supplier{{Name: "Smith Jones-Ltd", OrderDays: on(time.Monday), MinOrderValue: 400}}
		result := solve(t, in)
		// Weekly orders make the point 210. Two lines of 100 at 2 each just reach the minimum.
		same(t, other+": orders", [2]float64{ordered(&result.Items[0]), ordered(&result.Items[1])}, [2]float64{100, 100})
		same(t, other+": suppliers", len(result.BySupplier), 1)
	}
}

func TestAMinimumHoldsForEachOrderThatIsSent(t *testing.T) {
	for erp, want := range map[plan.ERP]float64{plan.NoERP: 68, plan.Odoo: 120} {
		north, south := stocked("A", 72), stocked("A", 72)
		north.Location, south.Location = "North", "South"
		north.UnitCost, south.UnitCost = plan.Known(10), plan.Known(10)
		in := weekly(north, south)
		in.ERP, in.Suppliers = erp, []plan.Supplier{{Name: "Acme", MinOrderValue: 1200}}
		result := solve(t, in)
		same(t, "orders", [2]float64{ordered(&result.Items[0]), ordered(&result.Items[1])}, [2]float64{want, want})
	}
}
