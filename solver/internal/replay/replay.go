// Package replay follows reorder points over past sales, day by day, and counts
// what a warehouse would have seen. From that it tunes the points.
//
// The past is cut into steps, one for each period. A step's point is made from
// earlier sales alone. [Runner.Try] replays an item with more and with less
// safety stock, [Evidence.Tuning] finds what the range as a whole needed, and
// [Runner.Score] measures any set of points.
package replay

import (
	"math"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
)

// Past is the stretch of days that is replayed.
type Past struct {
	// Starts holds the first day of each step, from 0, and then the day after the last.
	Starts []int
	// Epoch is a fixed number for day 0, so that a date draws the same lead time every night.
	Epoch int
	// Repeats is how often each item is replayed, each time with other lead times.
	Repeats int
	// LeadTime is the range's average, in days.
	LeadTime float64
}

// Steps returns how many steps the past has.
func (p *Past) Steps() int { return len(p.Starts) - 1 }

// Item is one item's past.
type Item struct {
	Seed Seed
	// Sales has an entry for each day of the past. NaN is unknown: such a day sells nothing and is not counted.
	Sales []float64
	// First is the index of the item's first step. Steps holds that step and all later ones.
	First int
	Steps []Step
	// LeadTimes are the supplier's, by rising length.
	LeadTimes []LeadTime
	// OrderDays says for each day whether an order can be placed. It is nil if one always can.
	OrderDays []bool
	// Calendar and Stretch are nil unless weekends, holidays or closures hold orders up.
	// Stretch then holds the demand by which each day's window is longer than the usual one.
	Calendar Calendar
	Stretch  []float64
	// Whole marks points that are whole numbers already. A tuning moves them to the nearest, and not always up.
	Whole bool

	Target Target
	// StandsFor is how many items of the range this one represents.
	StandsFor float64
	// Value is what a unit in stock counts for in a [Tally], and Weight the same for a unit of demand.
	Value, Weight float64
}

// A Calendar says when goods really arrive.
type Calendar interface {
	// Arrival takes a day of the past, a lead time in days, and a random number below 1 to round that by.
	Arrival(day int, leadTime, draw float64) int
}

// LeadTime is one length of time that an order may take.
type LeadTime struct{ Days, Probability float64 }

// Step is how an item was to be ordered in one period.
type Step struct {
	// Rule is the ordering rule, but for its Point.
	Rule policy.Rule
	// Neutral is the point that aims at the target and no higher. It is what gets tuned.
	Neutral Point
}

// A Runner holds working memory, and serves one goroutine. The zero value is ready for use.
type Runner struct {
	timeline timeline.Timeline
	buyer    buyer
	demand   []float64
	counts   []count
}

// A count is what happened to one item in one step, in units.
type count struct {
	deliveries, short, orders float64
	// delivered and deliveredSquared sum the deliveries' sizes and their squares.
	delivered, deliveredSquared float64
	demand, missed              float64
	// stock is the sum of each day's closing stock.
	stock, days float64
}

// run replays an item once, and returns a count for each step of the past. They are valid until the next call.
func (r *Runner) run(past *Past, item *Item, repeat int, plan buying) []count {
	first := past.Starts[item.First]
	r.demand = r.demand[:0]
	for _, sold := range item.Sales[first:] {
		if math.IsNaN(sold) {
			sold = 0
		}
		r.demand = append(r.demand, sold)
	}
	r.buyer = buyer{past: past, item: item, buying: plan, seed: item.Seed.With(repeat), first: first}
	r.buyer.enter(item.First)

	// In the long run the position is anywhere between the point and a lot above it.
	opening := &r.buyer.rule
	stock := opening.Point + opening.RoundUp(r.buyer.seed.Uniform(-1)*opening.LotNow())
	days := r.timeline.Run(timeline.Setup{
		Demand:    r.demand,
		Stock:     stock,
		LostSales: opening.LostSales,
		Adviser:   &r.buyer,
	})
	return r.count(past, item, days)
}

// count sums the days by step. It leaves out the warm-up, in which the opening stock still stands in for deliveries.
func (r *Runner) count(past *Past, item *Item, days []timeline.Day) []count {
	r.counts = append(r.counts[:0], make([]count, past.Steps())...)
	first, warmUp := past.Starts[item.First], item.warmUp()
	lostSales, ranOut := item.Steps[0].Rule.LostSales, false
	for step := item.First; step < past.Steps(); step++ {
		c := &r.counts[step]
		for t := past.Starts[step] - first; t < past.Starts[step+1]-first; t++ {
			day, sold := &days[t], item.Sales[first+t]
			if t >= warmUp && !math.IsNaN(sold) {
				c.addDay(day, sold, ranOut)
			}
			if lostSales {
				ranOut = day.Missed > 0 || ranOut && day.Arrived == 0
			} else {
				ranOut = day.Stock < -1e-6
			}
		}
	}
	return r.counts
}

func (c *count) addDay(day *timeline.Day, sold float64, ranOut bool) {
	if day.Arrived > 0 {
		c.deliveries++
		c.delivered += day.Arrived
		c.deliveredSquared += day.Arrived * day.Arrived
		if ranOut {
			c.short++
		}
	}
	if day.Ordered > 0 {
		c.orders++
	}
	if day.Stock > 0 {
		c.stock += day.Stock
	}
	c.demand += sold
	c.missed += day.Missed
	c.days++
}

// warmUp returns the days until even the slowest of the first orders has come.
func (item *Item) warmUp() int {
	return int(math.Ceil(item.LeadTimes[len(item.LeadTimes)-1].Days - 1e-9))
}
