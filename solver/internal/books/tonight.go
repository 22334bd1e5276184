package books

import (
	"math"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// tonight holds the books of the data in hand.
type tonight struct {
	*clock.Clock
	run   *work.Run
	items []*catalog.Item
	books inventory.Books
	// figures is indexed by ID.
	figures []inventory.ItemBooks
	// daily says that sales are known day by day. They are known up to the day before salesEnd.
	daily    bool
	salesEnd clock.Day
}

// lately is the length of the recent sales that are kept apart, so that a week that is lost or doubled stands out.
const lately clock.Day = 28

func newTonight(run *work.Run, clk *clock.Clock, items []*catalog.Item) *tonight {
	t := &tonight{Clock: clk, run: run, items: items, figures: make([]inventory.ItemBooks, run.Size())}
	t.books.StockSince = clk.DateOf(0)
	live := work.Live(run, items)
	var earlier, recent window
	if first, hasSales := t.findSalesDays(live); hasSales {
		// An export of the last so many months loses its oldest days each night, so those are left out.
		const year = 364
		from := max(t.salesEnd-year, first+(t.salesEnd-first)/4)
		latelyFrom := max(t.salesEnd-lately, from)
		t.books.SalesFrom, t.books.LatelyFrom, t.books.SalesEnd = clk.DateOf(from), clk.DateOf(latelyFrom), clk.DateOf(t.salesEnd)
		earlier, recent = t.window(from, latelyFrom), t.window(latelyFrom, t.salesEnd)
	}
	for _, item := range live {
		t.figures[item.ID()] = inventory.ItemBooks{
			OnHand: item.OnHand, OnOrder: item.OnOrder, Owed: t.owed(item), UnitCost: item.UnitCost,
			SoldEarlier: earlier.sum(item.Sales), SoldLately: recent.sum(item.Sales),
		}
	}
	return t
}

// owed takes in the customers' orders to come, since any of them may be shipped before the next night.
func (t *tonight) owed(item *catalog.Item) float64 {
	owed := item.Backordered + item.Reserved
	for _, order := range item.Owed {
		if t.DayOf(order.Due) >= 0 {
			owed += order.Quantity
		}
	}
	return owed
}

// findSalesDays sets daily and salesEnd, and returns the first day of the sales.
func (t *tonight) findSalesDays(items []*catalog.Item) (first clock.Day, hasSales bool) {
	firstPeriod, endPeriod, lastDay := math.MaxInt, math.MinInt, int32(math.MinInt32)
	for _, item := range items {
		if sales := item.Sales; sales != nil && len(sales.Quantity) > 0 {
			firstPeriod, endPeriod = min(firstPeriod, sales.First), max(endPeriod, sales.First+len(sales.Quantity))
			if len(sales.Days) > 0 {
				t.daily, lastDay = true, max(lastDay, sales.Days[len(sales.Days)-1].Day)
			}
		}
	}
	if firstPeriod > endPeriod {
		return 0, false
	}
	if t.salesEnd = t.StartDay(endPeriod); t.daily {
		t.salesEnd = clock.Day(lastDay) + 1
	}
	return t.StartDay(firstPeriod), true
}

// A window is the days from one up to the day before another. The zero value is empty.
type window struct {
	from, to clock.Day
	// start and end are the same as times of the calendar, in periods.
	start, end float64
}

func (t *tonight) window(from, to clock.Day) window {
	return window{from, to, float64(t.Now) + t.TimeOf(from), float64(t.Now) + t.TimeOf(to)}
}

// sum returns what sold in the window. A period's total counts for its share of those days.
func (w window) sum(sales *inventory.Sales) (sold float64) {
	if sales == nil || w.from >= w.to {
		return 0
	}
	if sales.Days != nil {
		for i := len(sales.Days) - 1; i >= 0 && clock.Day(sales.Days[i].Day) >= w.from; i-- {
			if clock.Day(sales.Days[i].Day) < w.to {
				sold += float64(sales.Days[i].Quantity)
			}
		}
		return sold
	}
	for t := max(int(math.Floor(w.start))-sales.First, 0); t < len(sales.Quantity); t++ {
		period := float64(sales.First + t)
		if period >= w.end {
			break
		}
		if !math.IsNaN(sales.Quantity[t]) {
			sold += sales.Quantity[t] * (min(period+1, w.end) - max(period, w.start))
		}
	}
	return sold
}
