package plan_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/reorder/solver/plan"
)

func TestOrders(t *testing.T) {
	const none = -1
	for name, c := range map[string]struct {
		point, onHand, onOrder, backordered float64
		lot, minOrder, pack                 float64
		decimals                            int
		want                                float64
	}{
		"stock on order counts":              {point: 40, onOrder: 60, lot: 10, want: none},
		"several lots":                       {point: 100, onHand: 20, lot: 30, want: 90},
		"a lot is whole packs":               {point: 10, onHand: 4, lot: 26, pack: 12, want: 36},
		"at the point":                       {point: 100, onHand: 100, lot: 30, want: 30},
		"just above it":                      {point: 100, onHand: 101, lot: 30, want: none},
		"whole lots reach but do not pass":   {point: 100, onHand: 40, lot: 30, want: 90},
		"backorders count":                   {point: 100, onHand: 110, backordered: 25, lot: 30, want: 30},
		"the minimum order raises the lot":   {point: 100, onHand: 90, lot: 30, minOrder: 50, want: 50},
		"no lot gives the shortfall":         {point: 100, onHand: 35, want: 65},
		"no demand and no stock":             {lot: 30, want: none},
		"no demand covers backorders alone":  {onHand: 2, backordered: 7, lot: 30, want: 5},
		"noise adds no pack":                 {point: 1, onHand: 0.9, lot: 0.1 + 0.2, pack: 0.1, decimals: 1, want: 0.3},
		"noise does not lift the position":   {point: 0.3, onHand: 0.1, onOrder: 0.2, lot: 1, decimals: 1, want: 1},
		"noise adds no unit to the point":    {point: 0.1 * 3 * 10, onHand: 4, lot: 1, want: none},
		"noise does not take away a due lot": {point: 0.7, onHand: 0.1, lot: 0.2, decimals: 1, want: 0.8},
	} {
		t.Run(name, func(t *testing.T) {
			item := steady("A", c.point)
			item.OnHand, item.OnOrder, item.Backordered = plan.Known(c.onHand), c.onOrder, c.backordered
			item.Settings.OrderQuantity = plan.Number{Value: c.lot, Known: c.lot > 0}
			item.Settings.MinOrder, item.Settings.PackSize, item.Settings.Decimals = c.minOrder, c.pack, c.decimals
			got := float64(none)
			if order := solve(t, monthly(item)).Items[0].Order; order != nil {
				got = order.Quantity
			}
			near(t, "the order", got, c.want, 0)
		})
	}
}

func TestNoStockFigureIsNotNoStock(t *testing.T) {
	empty := steady("empty", 10)
	empty.OnHand = plan.Known(0)
	result := solve(t, monthly(steady("unknown", 10), empty))
	if len(result.Orders) != 1 || result.Orders[0].Key != empty.Key {
		t.Errorf("orders: %v", result.Orders)
	}
	wantProblem(t, result, plan.Warning, "no-stock-figure")
}

func TestAnOrderOutOfSeasonCanWait(t *testing.T) {
	item := steady("A", 100)
	item.Demand.Mean[0], item.OnHand, item.Settings.OrderQuantity = 0, plan.Known(0), plan.Known(50)
	if order := solve(t, monthly(item)).Items[0].Order; order.Quantity != 50 || !order.CanWait {
		t.Errorf("%+v", order)
	}
}

func TestTheMostUrgentComesFirst(t *testing.T) {
	var items []plan.Item
	for _, onHand := range []float64{700, 500, 0, 600} {
		item := uncertain(fmt.Sprint(onHand))
		item.OnHand, item.UnitCost = plan.Known(onHand), plan.Known(2)
		items = append(items, item)
	}
	orders := solve(t, monthly(items...)).Orders
	var positions []float64
	for _, p := range orders {
		positions = append(positions, p.Order.Position)
	}
	if !slices.Equal(positions, []float64{0, 500, 600, 700}) {
		t.Fatalf("positions: %v", positions)
	}
	order := orders[1].Order
	near(t, "days of cover", order.DaysOfCover.Value, 31+28+31+30+31, 1e-9)
	near(t, "value", order.Value.Value, 2*(767-500), 0)
	// Σ P·(1 − Φ((500 − 100·L)/(30·√L))), by Python's erfc. Goods come on days 91, 122, 152, 183 and 213, and L is that day in real months.
	near(t, "the chance of running out", order.RunOutChance, 0.506845, 1e-6)
}

func TestChanges(t *testing.T) {
	typed, broken := uncertain("typed"), steady("broken", 1)
	typed.CurrentPoint, broken.LeadTimes = plan.Known(690.898322), nil
	in := monthly(steady("same", 5), steady("new", 5), steady("UP", 30), typed, broken)
	in.Previous = &plan.Snapshot{}
	for code, point := range map[string]float64{"same": 5, "up": 20, "typed": 1, "broken": 9, "gone": 4} {
		in.Previous.Items = append(in.Previous.Items, plan.SnapshotItem{Key: plan.Key{Item: code}, Point: plan.Known(point)})
	}
	result := solve(t, in)
	var got []string
	for _, c := range result.Changes {
		got = append(got, fmt.Sprintf("%s %d %.0f %.2f", c.Item, c.Kind, c.Units.Value, c.Share.Value))
	}
	want := []string{
		fmt.Sprint("typed ", plan.Moved, " 76 0.11"), fmt.Sprint("UP ", plan.Moved, " 10 0.50"), fmt.Sprint("new ", plan.New, " 0 0.00"),
		fmt.Sprint("gone ", plan.Dropped, " 0 0.00"), fmt.Sprint("broken ", plan.NotPlanned, " 0 0.00"), fmt.Sprint("same ", plan.Unchanged, " 0 0.00"),
	}
	if !slices.Equal(got, want) {
		t.Errorf("changes:\n got %q\nwant %q", got, want)
	}
	near(t, "the point that the failed item hands on", result.Snapshot().Items[4].Point.Value, 9, 0)
	// That current point is the paper's average-risk point, so it runs short 5% of the time.
	near(t, "the current point's rate", result.Items[3].Today.CurrentPointRate.Value, 0.05, 1e-6)
}
