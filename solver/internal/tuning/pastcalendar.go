package tuning

import (
	"math"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/supply"
)

// pastOrderDays marks the days on which an item could be ordered, and is nil if it always could.
func pastOrderDays(past *rangePast, item *points.Case) []bool {
	calendar, review := item.Supply.Calendar, float64(item.Supply.TypedReview())
	if calendar == nil && review == 0 {
		return nil
	}
	days := make([]bool, past.Starts[past.Steps()])
	last := math.Inf(-1)
	for step := range past.Steps() {
		start, end := past.Starts[step], past.Starts[step+1]
		for day := start; day < end; day++ {
			// A review that falls on a closed day waits for the next open one.
			if days[day] = calendar.TakesOrders(past.firstDay + clock.Day(day)); !days[day] || review == 0 {
				continue
			}
			// Reviews are counted in periods, so that a monthly one falls on the first of each month.
			time := float64(past.firstPeriod+step) + float64(day-start)/float64(end-start)
			reviews := math.Floor(time/review + 1e-6)
			days[day], last = reviews > last, reviews
		}
	}
	return days
}

// A pastCalendar is a [replay.Calendar].
type pastCalendar struct {
	calendar *supply.Calendar
	firstDay clock.Day
}

// Arrival is that of [replay.Calendar].
func (c pastCalendar) Arrival(day int, leadTime, draw float64) int {
	pace := c.calendar.Pace()
	counted := clock.Days(math.Floor(leadTime*float64(pace) + draw))
	return int(c.calendar.ArrivalDay(c.firstDay+clock.Day(day), counted/pace) - c.firstDay)
}

// stretch fills in a step's days of [replay.Item.Stretch]. The step's points are solved for the usual window, in days.
func (r *tuner) stretch(days []float64, past *rangePast, step int, item *points.Case, curve *demand.Curve, usual float64) {
	expected := curve.Within(usual)
	for day := past.Starts[step]; day < past.Starts[step+1]; day++ {
		if placed := past.firstDay + clock.Day(day); item.Supply.Calendar.TakesOrders(placed) {
			_, window := item.Supply.AverageFrom(placed)
			days[day] = curve.Over(item.Supply.Calendar.OpenTime(r.Clock, placed, window)) - expected
		}
	}
}

// onOpenDays lets fill set those of the days from first on on which we were open. If we never were, it sets all.
func onOpenDays(days []float64, calendar *supply.Calendar, first clock.Day, fill func(open []float64)) {
	open := 0
	for day := range days {
		if calendar.WeAreOpen(first + clock.Day(day)) {
			open++
		}
	}
	if open == 0 {
		fill(days)
		return
	}
	fill(days[:open])
	for day := len(days) - 1; day >= open; day-- {
		if days[day] = 0; calendar.WeAreOpen(first + clock.Day(day)) {
			open--
			days[day] = days[open]
		}
	}
}
