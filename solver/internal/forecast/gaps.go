package forecast

import (
	"math"
	"slices"
)

// A span is the periods from one index up to, but not including, another.
type span struct{ from, to int }

func (s span) length() int { return s.to - s.from }

func (s span) tooLong(perYear int) bool { return float64(s.length()) > longestGap*float64(perYear) }

// open reports that nothing has sold since the span.
func (s span) open(sales []float64) bool {
	return !slices.ContainsFunc(sales[s.to:], func(sold float64) bool { return sold > 0 })
}

// unusualGaps returns the runs without a sale that are unlike the rest of a
// history: chance cannot explain them, and they come neither often nor every year.
func unusualGaps(sales []float64, perYear int) []span {
	var longest [mostGaps + 1]span
	var all moments
	for t := 0; t < len(sales); t++ {
		if sales[t] > 0 {
			all.add(sales[t])
		}
		if sales[t] != 0 {
			continue
		}
		gap := span{from: t}
		for ; t < len(sales) && !(sales[t] > 0); t++ {
			if sales[t] == 0 {
				gap.to = t + 1
				all.count++
			}
		}
		t--
		for k := range longest {
			if gap.length() > longest[k].length() {
				gap, longest[k] = longest[k], gap
			}
		}
	}

	var unusual []span
	for _, gap := range longest[:mostGaps] {
		if gap.length() <= gapTimesOthers*longest[mostGaps].length() || gap.from == 0 {
			continue
		}
		zeros := 0.0
		for _, sold := range sales[gap.from:gap.to] {
			if sold == 0 {
				zeros++
			}
		}
		rest := all
		rest.count -= zeros
		// Sales vary at least as much as counts do.
		mean, variance := rest.mean(), max(rest.variance(), rest.mean())
		unlikely := mean*zeros > max(gapDeviations*math.Sqrt(variance*zeros), fewestUnits)
		if rest.count >= fewestToJudge && unlikely && !yearly(sales, gap, perYear) {
			unusual = append(unusual, gap)
		}
	}
	slices.SortFunc(unusual, func(a, b span) int { return a.from - b.from })
	return unusual
}

// yearly reports that at least half of a gap had no sales in the year before or after it either.
func yearly(sales []float64, gap span, perYear int) bool {
	for _, shift := range [...]int{-perYear, perYear} {
		var seen, zeros int
		for t := max(gap.from+shift, 0); t < min(gap.to+shift, len(sales)); t++ {
			if inside := t >= gap.from && t < gap.to; !inside && known(sales[t]) {
				seen++
				if sales[t] == 0 {
					zeros++
				}
			}
		}
		if seen > 0 && 2*zeros >= seen {
			return true
		}
	}
	return false
}

// A Closure is a stretch in which no item sold, as indices from one up to another.
type Closure struct{ From, To int }

// Closures returns the stretches in which the business seems to have been
// closed. Selling holds how many items sold on each day, or in each period.
func Closures(selling []float64, perYear int) []Closure {
	scaled := make([]float64, len(selling))
	for t, items := range selling {
		scaled[t] = unitsPerItem * items
	}
	var closures []Closure
	for _, gap := range unusualGaps(scaled, perYear) {
		if !gap.tooLong(perYear) {
			closures = append(closures, Closure{gap.from, gap.to})
		}
	}
	return closures
}

// moments sums values for their mean and variance.
type moments struct{ count, sum, squares float64 }

func (m *moments) add(x float64) { m.count, m.sum, m.squares = m.count+1, m.sum+x, m.squares+x*x }

func (m *moments) mean() float64 { return m.sum / m.count }

func (m *moments) variance() float64 { return max(m.squares/m.count-m.mean()*m.mean(), 0) }
