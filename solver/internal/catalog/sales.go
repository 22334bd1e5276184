package catalog

import (
	"math"
	"slices"

	"example.com/reorder/solver/inventory"
)

// addSales returns the sum of an item's sales and those of an item that it replaces. Either may be nil.
func addSales(own, old *inventory.Sales) *inventory.Sales {
	switch {
	case old == nil || len(old.Quantity) == 0:
		return own
	case own == nil || len(own.Quantity) == 0:
		return old
	}
	first := min(own.First, old.First)
	length := max(own.First+len(own.Quantity), old.First+len(old.Quantity)) - first
	sum := &inventory.Sales{First: first, Quantity: make([]float64, length), Place: own.Place}
	if own.DaysOutOfStock != nil || old.DaysOutOfStock != nil {
		sum.DaysOutOfStock = make([]float64, length)
	}

	// A gap in one item's figures matters only while that item is the one on sale.
	changeover := FirstSale(own)
	for t := range sum.Quantity {
		onSale, other := own, old
		if first+t < changeover {
			onSale, other = old, own
		}
		sold, daysOut := salesIn(onSale, first+t)
		alsoSold, _ := salesIn(other, first+t)
		if !math.IsNaN(alsoSold) {
			sold += alsoSold
		}
		sum.Quantity[t] = sold
		if sum.DaysOutOfStock != nil {
			sum.DaysOutOfStock[t] = daysOut
		}
	}
	sum.Days = addDaySales(own.Days, old.Days)
	return sum
}

// FirstSale returns the calendar's index of the first period with a sale. With none, that lies in the far future.
func FirstSale(s *inventory.Sales) int {
	if s != nil {
		if t := slices.IndexFunc(s.Quantity, func(sold float64) bool { return sold > 0 }); t >= 0 {
			return s.First + t
		}
	}
	return math.MaxInt32 / 2
}

// salesIn returns the figures of a period of the calendar. Outside the history nothing was sold.
func salesIn(s *inventory.Sales, period int) (sold, daysOutOfStock float64) {
	t := period - s.First
	if t < 0 || t >= len(s.Quantity) {
		return 0, 0
	}
	if t < len(s.DaysOutOfStock) {
		daysOutOfStock = s.DaysOutOfStock[t]
	}
	return s.Quantity[t], daysOutOfStock
}

func addDaySales(a, b []inventory.DaySales) []inventory.DaySales {
	all := slices.Concat(a, b)
	slices.SortStableFunc(all, func(a, b inventory.DaySales) int { return int(a.Day - b.Day) })
	var sum []inventory.DaySales
	for _, day := range all {
		if last := len(sum) - 1; last >= 0 && sum[last].Day == day.Day {
			sum[last].Quantity += day.Quantity
		} else {
			sum = append(sum, day)
		}
	}
	return sum
}
