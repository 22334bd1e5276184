package demand

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/inventory"
)

// A closureFinder looks for stretches in which no item sold, by the day where the export has days.
type closureFinder struct {
	*clock.Clock
	// selling counts the items that sold on each day, or in each period, from first on. It is NaN where none could.
	selling []float64
	first   int
	byDay   bool
	// lastDay is the last day on which any item sold, if sales are known by the day.
	lastDay clock.Day
	place   inventory.Place
}

func newClosureFinder(clk *clock.Clock, histories []*history) closureFinder {
	c := closureFinder{Clock: clk, byDay: true, first: math.MaxInt, lastDay: math.MinInt}
	end := math.MinInt
	var sellers []*history
	for _, h := range histories {
		if h == nil || h.item.Sales == nil {
			continue
		}
		if days := h.item.Sales.Days; len(days) > 0 {
			c.lastDay = max(c.lastDay, clock.Day(days[len(days)-1].Day))
		}
		if slices.ContainsFunc(h.Sales, func(sold float64) bool { return sold > 0 }) {
			sellers, c.place = append(sellers, h), inventory.Place{Sheet: h.item.Sales.Place.Sheet}
			c.byDay = c.byDay && h.item.Sales.Days != nil
			c.first, end = min(c.first, h.First), max(end, h.end())
		}
	}
	if len(sellers) < 2 { // one item's gap is an empty shelf
		return c
	}
	c.selling = slices.Repeat([]float64{math.NaN()}, end-c.first)
	for _, h := range sellers {
		for t, sold := range h.actual {
			if count := &c.selling[h.First+t-c.first]; sold > 0 && *count > 0 {
				*count++
			} else if sold >= 0 && !(*count > 0) {
				*count = math.Ceil(min(sold, 1))
			}
		}
	}
	if c.byDay {
		c.countByDay(sellers)
	}
	return c
}

// countByDay turns the counts of periods into counts of days. A period that is unknown, or marked, stays so.
func (c *closureFinder) countByDay(sellers []*history) {
	firstDay := int(c.StartDay(c.first))
	var days []float64
	for t, count := range c.selling {
		days = append(days, slices.Repeat([]float64{0 * count}, int(c.StartDay(c.first+t+1)-c.StartDay(c.first+t)))...)
	}
	for _, h := range sellers {
		for _, day := range h.item.Sales.Days {
			if t := int(day.Day) - firstDay; t >= 0 && t < len(days) && day.Quantity > 0 {
				days[t]++
			}
		}
	}
	c.selling, c.first = days, firstDay
}

// before returns the closures that the sales before a period show, and the counts that they index.
func (c *closureFinder) before(origin int) ([]forecast.Closure, []float64) {
	perYear := c.PerYear()
	if c.selling == nil {
		return nil, nil
	}
	if c.byDay {
		origin, perYear = int(c.StartDay(origin)), 365
	}
	selling := c.selling[:min(max(origin-c.first, 0), len(c.selling))]
	return forecast.Closures(selling, perYear), selling
}

// shares returns the share of each period before origin in which we seem to have been closed.
func (c *closureFinder) shares(origin int) map[int]float64 {
	closures, selling := c.before(origin)
	if len(closures) == 0 {
		return nil
	}
	shares := map[int]float64{}
	// A day counts for what its weekday usually sells, so a weekend beside a closure adds nothing to it.
	var weekdays [7]float64
	for t, count := range selling {
		if count > 0 {
			weekdays[t%7] += count
		}
	}
	for _, closure := range closures {
		for t := closure.From; t < closure.To; t++ {
			if !c.byDay {
				shares[c.first+t] = 1
				continue
			}
			period, total := c.PeriodOf(clock.Day(c.first+t)), 0.0
			for day := c.StartDay(period); day < c.StartDay(period+1); day++ {
				total += weekdays[(int(day)-c.first)%7]
			}
			if total > 0 {
				shares[period] += weekdays[t%7] / total
			}
		}
	}
	return shares
}

func (r *learner) reportClosures() {
	c := &r.closures
	closures, _ := c.before(r.Now)
	for _, closure := range closures {
		from, to := c.first+closure.From, c.first+closure.To-1
		when := r.PeriodsName(from, to)
		if c.byDay {
			when = fmt.Sprintf("from %s to %s", r.DayName(clock.Day(from)), r.DayName(clock.Day(to)))
		}
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "closure-assumed", Place: c.place,
			Cause: fmt.Sprintf("No item sold anything %s. You were taken to be closed, so that time does not lower the forecast.", when),
			Fix:   "If you were closed, say so on Events, and this warning goes. If rows are missing, export Sales again.",
		})
	}
}
