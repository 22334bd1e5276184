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
	if sales.Days != nil {
		r.sales = make([]sale, len(sales.Days))
		for i, day := range sales.Days {
			r.sales[i] = sale{clock.Day(day.Day), clock.Day(day.Day) + 1, exact(day.Quantity)}
			r.first = min(r.first, clock.Day(day.Day))
		}
		return r
	}
	// Older sales are of no use here, and to date each period of a long history takes time.
	r.end = clk.StartDay(sales.First + len(sales.Quantity))
	to := r.end
	for t := len(sales.Quantity) - 1; t >= 0 && to > r.end-2*year; t-- {
		from := clk.StartDay(sales.First + t)
		if sold := sales.Quantity[t]; sold != 0 && !math.IsNaN(sold) && from < to {
			r.sales = append(r.sales, sale{from, to, sold})
		}
		to = from
	}
	slices.Reverse(r.sales)
	return r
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
func (r *record) since(days clock.Day) []sale {
	return r.sales[sort.Search(len(r.sales), func(i int) bool { return r.sales[i].to > r.end-days }):]
}

// between sums the sales from one day up to the day before another. A period counts for its share of those days.
func (r *record) between(from, to clock.Day) float64 {
	total := 0.0
	for _, s := range r.since(r.end - from) {
		if s.from >= to {
			break
		}
		total += s.quantity * float64(min(s.to, to)-max(s.from, from)) / float64(s.to-s.from)
	}
	return policy.Tidy(total)
}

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
