package points

import (
	"math"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/textbook"
	"example.com/reorder/solver/inventory"
)

// An Allowance is what an item's points hold beyond its method's own. The paper assumes that an order goes out
// the moment that stock touches the point, and that the demand's distribution is known. In practice stock is
// looked at once a day at most, and demand is only forecast.
type Allowance struct {
	// Tuning is how many spreads the replay of the range showed to be lacking.
	Tuning float64
	// RangeFill is used instead under a range's target. It is the item's fill rate after the replay corrected that target.
	RangeFill inventory.Number
	// Textbook is the demand over the window by the usual spreadsheet formula.
	Textbook textbook.Demand

	// look is the time between two looks at the stock, and review the part of it that the windows already hold.
	// Both are in periods.
	look, review float64
	// largest is the most that can have sold between two looks, and selling the share of periods with a sale.
	largest, selling float64
	// lump is the size of the sales that stand alone.
	lump float64
	// whole marks an item that is sold and planned in whole units.
	whole bool
}

// NewAllowance returns an item's allowance before any tuning, from its sales before a period.
func NewAllowance(clk *clock.Clock, item *Case, sales []float64, before int) *Allowance {
	const years = 3
	a := &Allowance{
		look:   float64(clk.InPeriods(item.Supply.BetweenOrders())),
		review: float64(item.Supply.Reviewed()),
		whole:  item.Settings.Decimals == 0,
	}
	if item.Sales != nil {
		end := min(max(before-item.Sales.First, 0), len(sales))
		sales = sales[max(end-years*clk.PerYear(), 0):end]
	}
	a.lump, a.Textbook = replay.LumpOf(sales), textbook.Of(sales, clk.PerYear(), item.Supply.CDF.Scenarios)

	var known, selling float64
	for _, sold := range sales {
		if sold > 0 {
			a.largest, a.whole = max(a.largest, sold), a.whole && sold == math.Floor(sold)
			selling++
		}
		if selling > 0 && !math.IsNaN(sold) {
			known++
		}
	}
	a.selling = (selling + 1e-9) / (known + 1e-9) // an item with no sales yet is taken to sell in every period

	a.largest *= max(a.look, 1)
	if day := largestDay(clk, item.Sales, before); day > 0 {
		a.largest = min(a.largest, day*math.Ceil(float64(clk.InDays(clock.Periods(a.look)))-1e-9))
	}
	return a
}

// largestDay returns the most that sold on one day before a period, or 0 if the days are not known.
func largestDay(clk *clock.Clock, sales *inventory.Sales, before int) float64 {
	if sales == nil || sales.Days == nil {
		return 0
	}
	end, largest := clk.StartDay(before), float32(0)
	for _, sale := range sales.Days {
		if sale.Quantity > largest && clock.Day(sale.Day) < end {
			largest = sale.Quantity
		}
	}
	return float64(largest)
}
