package outlook

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/inventory"
)

// setUp covers the reported periods, and any more days that the actions need.
func (r *projector) setUp(memory *memory, item *Case) timeline.Setup {
	// The actions look until all that is on order, or is ordered next, has arrived.
	last := item.nextArrival()
	memory.open = memory.open[:0]
	for _, line := range item.Open {
		if line.GivenUp() {
			continue
		}
		last = max(last, line.Day)
		memory.open = append(memory.open, timeline.Delivery{Day: int(line.Day), CountsFrom: int(line.CountsFrom), Quantity: line.Quantity})
	}
	end := max(slices.Max(r.bounds(item)), item.OrdersUntil, min(last+1, clock.LastDay))

	memory.adviser.reset(r, item)
	memory.demand = slices.Grow(memory.demand[:0], int(end))[:end]
	memory.adviser.curve.Fill(memory.demand)
	if ending, ends := memory.adviser.basis.EndingFrom(r.Clock, &memory.adviser.curve, 0); ends {
		clear(memory.demand[min(ending.End, end):])
	}
	setup := timeline.Setup{
		Demand: memory.demand, Stock: item.Stock.Position - item.Stock.OnOrder,
		Open: memory.open, LostSales: item.Settings.LostSales, Decided: true,
	}
	if setup.LostSales && memory.adviser.curve.Firm(end) > 0 {
		setup.Firm = make([]float64, end)
		memory.adviser.curve.FillFirm(setup.Firm)
	}
	if !item.Discontinued {
		setup.Adviser = &memory.adviser
	}
	if item.Order != nil {
		setup.FirstOrder = item.Order.Quantity
	}
	return setup
}

// ifLate returns the same days with the same orders, each of which takes the longest lead time.
func (r *projector) ifLate(item *Case, setup timeline.Setup, days []timeline.Day) timeline.Setup {
	longest := r.InDays(item.Supply.Longest())
	delay := int(longest.Whole() - item.Supply.Average.Whole())
	for i := range setup.Open {
		setup.Open[i].Day = int(item.Supply.Calendar.NextOpenDay(clock.Day(setup.Open[i].Day + delay)))
	}
	for day := range days {
		if ordered := days[day].Ordered; ordered > 0 {
			setup.Open = append(setup.Open, timeline.Delivery{Day: int(item.Supply.Arrival(clock.Day(day), longest)), Quantity: ordered})
		}
	}
	setup.Adviser = nil
	return setup
}

// sumPurchases adds up the orders of each period. Bounds holds each period's first day, and then the day after the last.
func sumPurchases(days []timeline.Day, bounds []clock.Day) []float64 {
	purchases := make([]float64, len(bounds)-1)
	for period := range purchases {
		for day := bounds[period]; day < bounds[period+1]; day++ {
			purchases[period] += days[day].Ordered
		}
	}
	return purchases
}

// sumSpend is sumPurchases in money, with each order at the price of its day and its size.
func sumSpend(item *Case, days []timeline.Day, bounds []clock.Day) []inventory.Number {
	if len(item.Prices) == 0 {
		return nil
	}
	spend := make([]inventory.Number, len(bounds)-1)
	for period := range spend {
		for day := bounds[period]; day < bounds[period+1]; day++ {
			if ordered := days[day].Ordered; ordered > 0 {
				value := item.ValueOn(day, ordered)
				spend[period] = inventory.Number{Value: spend[period].Value + value.Value, Known: value.Known}
			}
		}
	}
	return spend
}

func sumPeriods(days []timeline.Day, setup timeline.Setup, bounds []clock.Day) []inventory.ProjectedPeriod {
	periods := make([]inventory.ProjectedPeriod, len(bounds)-1)
	for i := range periods {
		period := &periods[i]
		for day := bounds[i]; day < bounds[i+1]; day++ {
			period.Demand += setup.Demand[day]
			period.Arrivals += days[day].Arrived
			period.PlannedOrders += days[day].Ordered
			if setup.LostSales {
				period.Lost += setup.Lost(int(day), days[day].Missed)
			}
		}
		period.Demand, period.Lost = policy.Tidy(period.Demand), policy.Tidy(period.Lost)
		period.Arrivals, period.PlannedOrders = policy.Tidy(period.Arrivals), policy.Tidy(period.PlannedOrders)
		period.Stock = stockBefore(days, setup, bounds[i+1])
	}
	return periods
}

// stockBefore returns the stock on the evening before a day.
func stockBefore(days []timeline.Day, setup timeline.Setup, day clock.Day) float64 {
	if day == 0 {
		return setup.Stock
	}
	// A year of days gathers more float noise than Tidy removes.
	return math.Round(days[day-1].Stock*1e6)/1e6 + 0
}
