package demand

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
)

// drawn holds what branches and parents take before each day, from today's 0 on. Past its end they go on at their average pace.
type drawn []float64

// before returns what is taken up to a time. A day's quantity is wanted whole, as soon as the day has begun.
func (d drawn) before(time clock.Days) float64 {
	const noise = 1e-6 // windows are converted from periods
	if d == nil {
		return 0
	}
	last, day := len(d)-1, max(int(math.Ceil(float64(time)-noise)), 0)
	if day <= last {
		return d[day]
	}
	return d[last] + float64(day-last)*(d[last]-d[1])/float64(max(last-1, 1))
}

// addTo adds to each entry of days what is taken on that day.
func (d drawn) addTo(days []float64) {
	for day := 0; day < len(days) && d != nil; day++ {
		days[day] += d.before(clock.Days(day+1)) - d.before(clock.Days(day))
	}
}

// WithDraws returns the demand of an item that others order from: direct, which comes from customers, and those orders by day.
// The spread is that of d, which is the same demand taken as smooth. It keeps the slice.
func (d *Demand) WithDraws(direct *Demand, orders []float64) *Demand {
	with, total := *d, 0.0
	with.Schedule.Mean, with.timing, with.oneOffs = direct.Schedule.Mean, direct.timing, direct.oneOffs
	if periods := len(d.Schedule.StdDev); len(with.Schedule.Mean) != periods {
		with.Schedule.Mean = extended(direct.Schedule, periods).Mean
	}
	with.bookings, with.drawn = direct.bookings, slices.Insert(orders, 0, 0)
	for day, quantity := range with.drawn {
		total += quantity
		with.drawn[day] = total
	}
	// The year's demand stays the smooth one, unless only a backlog is left to make or to send.
	if with.Annual == 0 {
		with.Annual = total
	}
	with.datedAnnual = with.Annual - (direct.Annual - direct.datedAnnual)
	return &with
}

// IsDrawnOn reports an item that branches or made items order from.
func (d *Demand) IsDrawnOn() bool { return d.drawn != nil }

// Drawn returns what they take from the morning of a day up to a time.
func (d *Demand) Drawn(from clock.Day, to clock.Days) float64 {
	return d.drawn.before(to) - d.drawn.before(clock.Days(from))
}
