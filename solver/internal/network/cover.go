package network

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/policy"
)

// covering is what one goroutine reuses from item to item.
type covering struct {
	smooth, direct demand.Curve
	item           *ordering.Case
	drawn          *demand.Demand
	// covered is for how long after any day the orders are known.
	covered clock.Days
}

// A margin is the safety stock of a smooth point, as the time that it lasts and the units that this leaves unexplained.
type margin struct {
	days  clock.Days
	units float64
	// own is the safety stock that the item's own customers need by themselves.
	own float64
}

// cover returns an item's points for what will really be taken from it, for so many days.
//
// The smooth point covers the lead time and a margin. The new one covers the same time, but of the planned orders.
// So a branch with too much counts only as fast as it will sell, and the parts of a lot are bought a margin ahead of its start.
func (c *covering) cover(clk *clock.Clock, item *ordering.Case, drawn, direct *demand.Demand, days clock.Day, covered clock.Days) *points.Points {
	if item.Discontinued || item.FixedPoint.Known {
		return item.Points
	}
	c.item, c.drawn, c.covered = item, drawn, covered
	c.smooth.Reset(item.Demand)
	c.direct.Reset(direct)
	p := *item.Points
	p.Recommended, p.Rounded, p.ByDay = make([]float64, len(p.Recommended)), make([]float64, len(p.Rounded)), make([]float64, days)

	period := -1
	var held margin
	for day := range days {
		for period+1 < len(p.Rounded) && clk.FirstDay(period+1) <= day {
			period++
			held = c.marginOn(clk, direct, day, period)
			p.Recommended[period] = c.pointOn(day, held)
			if p.Rounded[period] = item.Settings.RoundUp(p.Recommended[period]); !item.SellUntil.IsZero() && item.Points.Rounded[period] == 0 {
				p.Rounded[period] = 0
			}
		}
		p.ByDay[day] = c.pointOn(day, held)
	}
	p.Parts.Drawn = policy.Tidy(p.Rounded[0] - item.Points.Rounded[0])
	return &p
}

// marginOn takes apart the smooth point of the period that begins on a day.
func (c *covering) marginOn(clk *clock.Clock, direct *demand.Demand, day clock.Day, period int) (m margin) {
	s := c.item.Supply
	_, window := s.AverageFrom(day)
	c.smooth.MoveToDay(day)
	expected := c.smooth.Evenly(float64(window))
	safety := c.item.Points.Recommended[period] - expected - c.smooth.Booked(s, day)
	if math.Abs(safety) < 1e-6 {
		return m
	}
	if expected > 0 {
		// Beyond the orders that were planned for it, a slow seller's margin is kept as units.
		m.days = min(window*clock.Days(max(safety/expected, -1)), max(c.covered-window-1, 0))
	}
	m.units = safety - (c.smooth.Evenly(float64(window+m.days)) - expected)
	if direct.Annual > 0 {
		_, spread, _ := direct.Schedule.Window(direct.Start(period), float64(clk.InPeriods(window))) // the solver has accepted this window
		m.own = max(-distuv.UnitNormal.Quantile(c.item.AllowedRate())*spread, 0)
	}
	return m
}

// pointOn returns the point of a day, not rounded.
func (c *covering) pointOn(day clock.Day, m margin) float64 {
	s := c.item.Supply
	_, window := s.AverageFrom(day)
	// An order is wanted on its morning, so one counts that falls on the day when today's goods arrive.
	end := clock.Days(day) + window + 1
	if s.Calendar != nil {
		_, next := s.Covers(s.Calendar.NextOrderDay(day), s.Average)
		end = clock.Days(next)
	}
	c.direct.MoveToDay(day)
	booked := c.direct.Booked(s, day)
	taken := func(more clock.Days) float64 {
		// A part of a day counts for its share, or the margin would grow by half a day.
		whole, part := math.Modf(float64(max(end+more, clock.Days(day+1))))
		drawn := (1-part)*c.drawn.Drawn(day, clock.Days(whole)) + part*c.drawn.Drawn(day, clock.Days(whole+1))
		return c.direct.Evenly(float64(window+more)) + booked + drawn
	}
	point := taken(m.days)
	if m.units != 0 {
		c.smooth.MoveToDay(day)
		share := 1.0
		if smooth := c.smooth.Evenly(float64(window + m.days)); smooth > 0 {
			share = min(point/smooth, 1)
		}
		point = max(point+share*m.units, taken(min(m.days, 0)))
	}
	if m.own > 0 {
		point = max(point, taken(min(m.days, 0))+m.own)
	}
	return max(point, 0)
}
