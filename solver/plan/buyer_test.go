package plan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
)

// These tests plan on Monday 1 March 2027. Unless one says otherwise, an item
// sells a certain 70 a week and takes 14 days to come, so its point is 140.
var monday = date(2027, 3, 1)

func inDays(days int) time.Time { return monday.AddDate(0, 0, days) }

// weeks converts days to the periods of a weekly plan.
func weeks(days float64) plan.Number { return plan.Known(days / 7) }

func stocked(code string, onHand float64) plan.Item {
	return plan.Item{
		Key: plan.Key{Item: code}, Supplier: "Acme", Settings: plan.DefaultSettings(),
		OnHand: plan.Known(onHand), UnitCost: plan.Known(2),
		Demand:    &plan.Demand{Mean: slices.Repeat([]float64{70}, 52), StdDev: make([]float64, 52)},
		LeadTimes: &plan.LeadTimes{Scenarios: []solver.Scenario{{LeadTime: 2, Probability: 1}}},
	}
}

func weekly(items ...plan.Item) *plan.Input {
	return &plan.Input{
		Calendar:     plan.Calendar{Unit: plan.Week, PerYear: 52, Origin: monday, AsOf: monday},
		LeadTimeUnit: plan.Day, Items: items,
	}
}

func due(code string, quantity float64, days int) plan.OpenOrder {
	return plan.OpenOrder{Key: plan.Key{Item: code}, Quantity: quantity, Due: inDays(days), Number: fmt.Sprint("PO", days)}
}

func on(weekdays ...time.Weekday) (days plan.OrderDays) {
	for _, weekday := range weekdays {
		days.Weekdays[weekday] = true
	}
	return days
}

func ordered(p *plan.ItemPlan) float64 {
	if p.Order == nil {
		return 0
	}
	return p.Order.Quantity
}

// actionsOf lists the actions as "item, kind, quantity, day and month".
func actionsOf(result *plan.Result) string {
	var lines []string
	for _, a := range result.Actions {
		line := fmt.Sprint(a.Plan.Key, " ", a.Kind, " ", a.Quantity)
		if !a.Date.IsZero() {
			line += a.Date.Format(" 2 Jan")
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func TestOrdersAndActions(t *testing.T) {
	lateSometimes := func(item *plan.Item) {
		item.LeadTimes.Scenarios = []solver.Scenario{{LeadTime: 2, Probability: 0.8}, {LeadTime: 4, Probability: 0.2}}
	}
	undated := func(quantity float64, orderedOn time.Time) []plan.OpenOrder {
		return []plan.OpenOrder{{Key: plan.Key{Item: "A"}, Quantity: quantity, Ordered: orderedOn}}
	}
	for name, c := range map[string]struct {
		onHand  float64
		open    []plan.OpenOrder
		change  func(*plan.Item)
		order   float64
		actions string
	}{
		"an order due in six months does not count": {
			onHand: 20, open: []plan.OpenOrder{due("A", 500, 184)}, order: 120, actions: "A Bring forward 500 3 Mar",
		},
		"an overdue order counts": {
			open: []plan.OpenOrder{due("A", 500, -31)}, change: func(item *plan.Item) { item.Backordered = 60 },
			actions: "A Chase 500 29 Jan",
		},
		"stock runs out before an order that counts": {
			onHand: 50, open: []plan.OpenOrder{due("A", 200, 10)}, actions: "A Bring forward 200 6 Mar",
		},
		"an order comes just in time":    {onHand: 50, open: []plan.OpenOrder{due("A", 200, 5)}},
		"an order due today is not late": {open: []plan.OpenOrder{due("A", 200, 0)}},
		"the last day that counts":       {onHand: 140, open: []plan.OpenOrder{due("A", 200, 14)}, change: lotOf(50)},
		"the first day that does not":    {onHand: 140, open: []plan.OpenOrder{due("A", 200, 15)}, change: lotOf(50), order: 10, actions: "A Bring forward 200 15 Mar"},
		"the longest lead time counts":   {onHand: 275, open: []plan.OpenOrder{due("A", 200, 27)}, change: lateSometimes},
		"the review time counts": {
			onHand: 200, open: []plan.OpenOrder{due("A", 200, 20)}, change: func(item *plan.Item) { item.Settings.ReviewTime = 1 },
		},
		"not on the day that the next goods come": {
			onHand: 200, open: []plan.OpenOrder{due("A", 200, 21)}, change: func(item *plan.Item) { item.Settings.ReviewTime = 1 },
			order: 10,
		},
		"nothing is on order":      {onHand: 30, order: 110, actions: "A Runs out 110 4 Mar"},
		"what is on order is gone": {onHand: 30, open: []plan.OpenOrder{due("A", 50, 1)}, order: 60, actions: "A Runs out 60 9 Mar"},
		"reserved stock is owed": {
			onHand: 300, change: func(item *plan.Item) { item.Reserved = 280 }, order: 120, actions: "A Runs out 120 3 Mar",
		},
		"a line with no date counts":           {onHand: 20, open: undated(500, time.Time{}), actions: "A Bring forward 500 3 Mar"},
		"its order date says when it is due":   {onHand: 20, open: undated(500, inDays(-12))},
		"its order date says that it is late":  {onHand: 200, open: undated(500, inDays(-20)), actions: "A Chase 500 23 Feb"},
		"a total on order raises no alarm":     {onHand: 20, change: func(item *plan.Item) { item.OnOrder = 130 }},
		"unless the shelf is empty":            {change: func(item *plan.Item) { item.OnOrder = 150 }, actions: "A Bring forward 150 1 Mar"},
		"an item that is fine":                 {onHand: 600},
		"at the point, with no lot":            {onHand: 140, change: func(item *plan.Item) { item.Settings.PackSize = 12 }},
		"excess is beyond six months of sales": {onHand: 5000, actions: "A Excess 3034"},
		"or beyond a lot":                      {onHand: 5000, change: lotOf(3000), actions: "A Excess 1860"},
		"or beyond Excess after": {
			onHand: 500, change: func(item *plan.Item) { item.Settings.ExcessAfter = weeks(28) }, actions: "A Excess 80",
		},
		"an order into excess": {
			onHand: 1900, open: []plan.OpenOrder{due("A", 500, 9)}, actions: "A Put off 334 10 Mar",
		},
		"dead stock": {
			onHand: 40, change: func(item *plan.Item) { clear(item.Demand.Mean) }, actions: "A Dead stock 40",
		},
		"a slow seller does not run out by a fraction": {
			change: func(item *plan.Item) { item.Demand.Mean = slices.Repeat([]float64{0.1}, 52) }, order: 1,
		},
		"discontinued, even with backorders": {
			onHand: 5, change: func(item *plan.Item) { item.Discontinued, item.Backordered = true, 9 },
		},
		"lost sales are not made up for": {
			change: func(item *plan.Item) { item.Settings.LostSales, item.Settings.ReviewTime = true, 1 },
			order:  70, actions: "A Runs out 140 1 Mar",
		},
		"with no sales lost, the order is the usual one": {
			onHand: 160, change: func(item *plan.Item) { item.Settings.LostSales, item.Settings.ReviewTime = true, 1 }, order: 50,
		},
		"sales are lost before a delivery, and some of it is left": {
			open:   []plan.OpenOrder{due("A", 100, 7)},
			change: func(item *plan.Item) { item.Settings.LostSales, item.Settings.ReviewTime = true, 1 },
			order:  40, actions: "A Bring forward 100 1 Mar",
		},
	} {
		t.Run(name, func(t *testing.T) {
			item := stocked("A", c.onHand)
			if c.change != nil {
				c.change(&item)
			}
			in := weekly(item)
			in.OpenOrders = c.open
			result := solve(t, in)
			same(t, "the order", ordered(&result.Items[0]), c.order)
			same(t, "the actions", actionsOf(result), c.actions)
		})
	}
}

func lotOf(quantity float64) func(*plan.Item) {
	return func(item *plan.Item) { item.Settings.OrderQuantity = plan.Known(quantity) }
}

func TestMostHarmComesFirst(t *testing.T) {
	empty, dear := stocked("empty", 0), stocked("dear", 130)
	empty.Backordered, dear.UnitCost = 60, plan.Known(30)
	in := weekly(stocked("plenty", 5000), stocked("late", 900), stocked("low", 100), dear, empty)
	in.OpenOrders = []plan.OpenOrder{due("late", 10, -1), due("empty", 500, -31)}
	result := solve(t, in)
	// Short by 200 at 2, by 10 at 30, and by 40 at 2.
	same(t, "the actions", actionsOf(result),
		"empty Chase 500 29 Jan; dear Runs out 10 14 Mar; low Runs out 40 11 Mar; late Chase 10 28 Feb; plenty Excess 3034")
	totals := result.Totals
	same(t, "out, and running out", [2]int{totals.OutOfStock, totals.RunningOut}, [2]int{1, 2})
	same(t, "in stock, on order and in excess", [3]float64{totals.StockValue, totals.OnOrderValue, totals.ExcessValue},
		[3]float64{2*6000 + 30*130, 2 * 510, 2 * 3034})
}

func TestLimits(t *testing.T) {
	// Eq. 1 gives 2,700 for an ordering cost of 40 and this holding cost.
	const holdingFor2700 = 2 * 40 * 3640.0 / (2700 * 2700)
	for name, c := range map[string]struct {
		change        func(*plan.Settings)
		order, lot    float64
		cutBy, breaks plan.Limit
	}{
		"none":       {func(*plan.Settings) {}, 2700, 2700, plan.NoLimit, plan.NoLimit},
		"Max stock":  {func(s *plan.Settings) { s.MaxStock = plan.Known(300) }, 200, 160, plan.MaxStock, plan.NoLimit},
		"Shelf life": {func(s *plan.Settings) { s.ShelfLife = weeks(30) }, 300, 300, plan.ShelfLife, plan.NoLimit},
		"Max cover":  {func(s *plan.Settings) { s.MaxCover = weeks(60) }, 600, 600, plan.MaxCover, plan.NoLimit},
		"a year":     {func(s *plan.Settings) { s.OrderingCost = plan.Known(4000) }, 3640, 3640, plan.MaxCover, plan.NoLimit},
		"in packs": {
			func(s *plan.Settings) { s.MaxStock, s.PackSize = plan.Known(300), 24 }, 192, 144, plan.MaxStock, plan.NoLimit,
		},
		"a minimum order breaks it": {
			func(s *plan.Settings) { s.MaxCover, s.MinOrder = weeks(60), 1000 }, 1000, 1000, plan.MaxCover, plan.MaxCover,
		},
		"a typed lot breaks it": {
			func(s *plan.Settings) { s.OrderQuantity = plan.Known(9000) }, 9000, 9000, plan.NoLimit, plan.MaxCover,
		},
		"Order cover": {func(s *plan.Settings) { s.OrderCover = weeks(28) }, 280, 280, plan.NoLimit, plan.NoLimit},
	} {
		t.Run(name, func(t *testing.T) {
			item := stocked("A", 100)
			item.Settings.OrderingCost, item.Settings.HoldingCost = plan.Known(40), plan.Known(holdingFor2700)
			c.change(&item.Settings)
			p := &solve(t, weekly(item)).Items[0]
			same(t, "the order", ordered(p), c.order)
			same(t, "the lot for an ERP", p.Lot, plan.Known(c.lot))
			same(t, "cut by and breaks", [2]plan.Limit{p.Order.CutBy, p.Order.Breaks}, [2]plan.Limit{c.cutBy, c.breaks})
			if name == "Max stock" {
				near(t, "Q", p.OrderQuantity.Value, 2700, 1e-6)
			}
		})
	}
}

func TestMaxStockBelowThePointIsNotSilent(t *testing.T) {
	item := stocked("A", 100)
	item.Settings.MaxStock = plan.Known(100)
	result := solve(t, weekly(item))
	same(t, "orders", len(result.Orders), 0)
	wantProblem(t, result, plan.Warning, "max-stock-below-point")
	wantProblem(t, result, plan.Warning, "order-held-back")
}

func TestAnOrderSaysWhatItIs(t *testing.T) {
	item := stocked("A", 20)
	item.Settings.PackSize = 25
	item.LeadTimes.Scenarios = []solver.Scenario{{LeadTime: 2, Probability: 0.8}, {LeadTime: 4, Probability: 0.2}}
	in := weekly(item)
	in.OpenOrders = []plan.OpenOrder{due("a", 30, 3), due("A", 500, 100)}
	p := solve(t, in).Items[0]
	same(t, "the stock", p.Stock, plan.Stock{Position: 50, OnHand: 20, OnOrder: 30, DueLater: 500})
	same(t, "packs for 280 − 50", p.Order.Packs, plan.Known(10))
	same(t, "expected after 16.8 days", p.Order.Expected, inDays(17))
}

func TestAnOrderTellsOfTheGapThatItsPositionHides(t *testing.T) {
	in := weekly(stocked("late", 50), stocked("in time", 50), stocked("not counted", 50))
	in.OpenOrders = []plan.OpenOrder{due("late", 80, 10), due("in time", 80, 3), due("not counted", 80, 100)}
	items := solve(t, in).Items
	same(t, "50 last five days", items[0].Order.GapFrom, inDays(5))
	same(t, "in time", items[1].Order.GapFrom.IsZero(), true)
	same(t, "not counted", items[2].Order.GapFrom.IsZero(), true)
}

func TestOpenOrdersReplaceOnOrder(t *testing.T) {
	a, b, agrees := stocked("A", 100), stocked("B", 100), stocked("C", 100)
	a.OnOrder, b.OnOrder, agrees.OnOrder = 500, 500, 40
	in := weekly(a, b, agrees)
	in.OpenOrders = []plan.OpenOrder{due("A", 10, 1), due("C", 40, 1), due("nobody", 5, 1)}
	result := solve(t, in)
	same(t, "orders", [3]float64{ordered(&result.Items[0]), ordered(&result.Items[1]), ordered(&result.Items[2])}, [3]float64{30, 40, 0})
	same(t, "warnings", plan.Count(result.Problems, plan.Warning), 2)
	wantProblem(t, result, plan.Warning, "on-order-differs")
	wantProblem(t, result, plan.Warning, "open-order-unknown-item")
	same(t, "the caller's input", in.Items[0].OnOrder, 500)

	in.OpenOrders, in.OpenOrdersGiven = nil, true
	same(t, "with an empty list", ordered(&solve(t, in).Items[0]), 40)
}

func TestStockThatWillExpireDoesNotCount(t *testing.T) {
	in := weekly(stocked("A", 450))
	key := plan.Key{Item: "A"}
	// The first batch sells on three days and the second on five more. The last has a year.
	in.Batches = []plan.Batch{
		{Key: key, Quantity: 200, Expires: inDays(7)}, {Key: key, Quantity: 200, Expires: inDays(2)},
		{Key: key, Quantity: 50, Expires: inDays(365)},
	}
	result := solve(t, in)
	same(t, "expiring", result.Items[0].Stock.Expiring, 170+150)
	same(t, "the order", ordered(&result.Items[0]), 10)
	wantProblem(t, result, plan.Warning, "stock-will-expire")
}

func TestProjection(t *testing.T) {
	item := stocked("A", 300)
	item.Settings.OrderQuantity = plan.Known(280)
	item.LeadTimes.Scenarios = []solver.Scenario{{LeadTime: 1, Probability: 0.5}, {LeadTime: 3, Probability: 0.5}}
	uncosted := stocked("B", 0)
	uncosted.UnitCost, uncosted.Supplier, uncosted.Settings.OrderQuantity = plan.Number{}, "", plan.Known(1000)
	in := weekly(item, uncosted)
	in.Horizon, in.DetailRows = 5, 5
	result := solve(t, in)

	// The point is 210. The position falls to it on day 9, and the lot arrives on day 23, or on day 30 if late.
	want := []plan.ProjectedPeriod{
		{Demand: 70, Stock: 230, StockIfLate: 230},
		{Demand: 70, PlannedOrders: 280, Stock: 160, StockIfLate: 160},
		{Demand: 70, Stock: 90, StockIfLate: 90},
		{Demand: 70, Arrivals: 280, Stock: 300, StockIfLate: 20},
		{Demand: 70, Stock: 230, StockIfLate: 230},
	}
	same(t, "the projection", fmt.Sprint(result.Items[0].Projection), fmt.Sprint(want))
	same(t, "room for the second item", result.Items[1].Fits.Projection, false)
	same(t, "the purchase plan", fmt.Sprint(result.PurchasePlan),
		fmt.Sprint([]plan.Purchase{{UncostedOrders: 1}, {Supplier: "Acme", Period: 1, Value: 560}}))
}

func TestNumberedPeriodsBeginOnThePlanningDate(t *testing.T) {
	in := weekly(stocked("A", 50))
	in.Calendar.Origin, in.Calendar.AsOf = time.Time{}, inDays(2)
	in.OpenOrders = []plan.OpenOrder{due("A", 200, 10)}
	result := solve(t, in)
	same(t, "the actions", actionsOf(result), "A Bring forward 200 8 Mar")
	same(t, "the first period's demand", result.Items[0].Projection[0].Demand, 70)
}

func TestWithNoLotQIsTheDemandBetweenTwoOrders(t *testing.T) {
	item := stocked("A", 0)
	item.Demand.StdDev = slices.Repeat([]float64{14}, 52)
	s := &item.Settings
	s.Method, s.ReviewTime, s.HoldingCost, s.BackorderCost = solver.CostRobust, 1, plan.Known(0.2*52), plan.Known(1)
	// A week's holding costs 0.2, so α is 0.2/1, and with lost sales 0.2/1.2. The window is 210 ± 14·√3.
	near(t, "backordered", solve(t, weekly(item)).Items[0].Today.Recommended, 210+0.841621*24.2487, 1e-3)
	s.LostSales = true
	near(t, "lost", solve(t, weekly(item)).Items[0].Today.Recommended, 210+0.967422*24.2487, 1e-3)
}

func TestAFillRateTakesThePlaceOfTheServiceLevel(t *testing.T) {
	item := stocked("A", 0)
	item.Demand.StdDev = slices.Repeat([]float64{14}, 52)
	item.Settings.FillRate, item.Settings.OrderQuantity = plan.Known(0.99), plan.Known(280)
	p := solve(t, weekly(item)).Items[0]
	near(t, "the point", p.Today.Recommended, 153.98, 0.005)
	near(t, "the fill rate of 154", p.FillRate.Value, 0.99, 1e-4)
}
