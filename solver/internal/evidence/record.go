package evidence

import (
	"math"
	"slices"
	"sort"
	"strconv"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/inventory"
)

// A record is an item's sales as they were exported, before any cleaning. It is empty for an item with none.
type record struct {
	// sales holds each day with a sale or, if the days are not known, each period. The oldest comes first.
	sales []sale
	byDay bool
	// empty holds the periods in which the item could not always be sold. Their quantity is a count of days.
	empty []sale
	// The record runs from the day first up to the day before end.
	first, end clock.Day
}

// A sale is what sold from one day up to the day before another.
type sale struct {
	from, to clock.Day
	quantity float64
}

func recordOf(clk *clock.Clock, sales *inventory.Sales) record {
	if sales == nil {
		return record{}
	}
	r := record{first: clk.StartDay(sales.First), byDay: sales.Days != nil || clk.InDays(1) <= 1}
	if sales.Days == nil {
		r.end = clk.StartDay(sales.First + len(sales.Quantity))
	}
	// Older sales are of no use here, and to date each period of a long history takes time.
	for t := max(len(sales.Quantity)-2*clk.PerYear(), 0); t < len(sales.Quantity); t++ {
		during := func(quantity float64) sale {
			return sale{clk.StartDay(sales.First + t), clk.StartDay(sales.First + t + 1), quantity}
		}
		switch sold := sales.Quantity[t]; {
		case math.IsNaN(sold):
			period := during(0)
			r.empty = append(r.empty, during(float64(period.to-period.from)))
			continue
		case sold != 0 && sales.Days == nil:
			r.sales = append(r.sales, during(sold))
		}
		if t < len(sales.DaysOutOfStock) && sales.DaysOutOfStock[t] > 0 {
			r.empty = append(r.empty, during(sales.DaysOutOfStock[t]))
		}
	}
	r.sales = slices.Grow(r.sales, len(sales.Days))
	for _, day := range sales.Days {
		r.sales = append(r.sales, sale{clock.Day(day.Day), clock.Day(day.Day) + 1, exact(day.Quantity)})
		r.first = min(r.first, clock.Day(day.Day))
	}
	return r
}

// age returns the days since the first sale.
func (r *record) age() clock.Day {
	if len(r.sales) == 0 {
		return 0
	}
	return r.end - r.sales[0].from
}

// exact gives back the decimals that a day's quantity was typed with.
func exact(quantity float32) float64 {
	if x := float64(quantity); x == math.Trunc(x) {
		return x
	}
	x, _ := strconv.ParseFloat(strconv.FormatFloat(float64(quantity), 'g', -1, 32), 64)
	return x
}

// since returns the sales that reach into the last so many days.
func (r *record) since(days clock.Day) []sale { return after(r.sales, r.end-days) }

func after(sales []sale, day clock.Day) []sale {
	return sales[sort.Search(len(sales), func(i int) bool { return sales[i].to > day }):]
}

// sumOf sums the sales from one day up to the day before another, with none counted above a limit.
// A period counts for its share of those days.
func sumOf(sales []sale, from, to clock.Day, limit float64) float64 {
	total := 0.0
	for _, s := range after(sales, from) {
		if s.from >= to {
			break
		}
		total += min(s.quantity, limit) * float64(min(s.to, to)-max(s.from, from)) / float64(max(s.to-s.from, 1))
	}
	return policy.Tidy(total)
}

func (r *record) between(from, to clock.Day) float64 { return sumOf(r.sales, from, to, math.Inf(1)) }

// last sums the sales of the last so many days.
func (r *record) last(days clock.Day) float64 { return r.between(r.end-days, r.end) }

// sold returns the figures for an order that must cover so many days.
func (r *record) sold(covers clock.Day) inventory.Sold {
	if r.first == r.end && len(r.sales) == 0 {
		return inventory.Sold{}
	}
	sold := inventory.Sold{FourWeeks: inventory.Known(r.last(4 * week)), ThirteenWeeks: inventory.Known(r.last(quarter))}
	if r.first <= -year && covers-year <= r.end {
		sold.LastYear = inventory.Known(r.between(-year, covers-year))
	}
	if r.byDay {
		largest, _ := twoLargest(r.since(quarter))
		sold.LargestDay = inventory.Known(largest.quantity)
	}
	return sold
}

// twoLargest returns the largest sale and the next. One that is lacking has a quantity of 0.
func twoLargest(sales []sale) (largest, next sale) {
	for _, s := range sales {
		if s.quantity > largest.quantity {
			largest, next = s, largest
		} else if s.quantity > next.quantity {
			next = s
		}
	}
	return largest, next
}
