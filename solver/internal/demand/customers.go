package demand

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// bookCustomerOrders makes each coming line certain demand on its day, and lets it use up its period's forecast.
//
// What is left of the forecast comes first, at the usual pace. That is what the coming nights will expect too,
// since each sets the orders that are still open against the rest of the period.
func (r *learner) bookCustomerOrders(curve *Curve, item *draft) {
	var added []booking
	curve.Reset(item.Demand)
	lines := r.comingLines(item.Case)
	for len(lines) > 0 && r.DayOf(lines[0].Due) < clock.LastDay {
		first, end := r.PlannedDays(r.DayOf(lines[0].Due))
		ordered := 0.0
		for ; len(lines) > 0 && r.DayOf(lines[0].Due) < end; lines = lines[1:] {
			added = append(added, booking{day: item.opening.NearestOpen(r.DayOf(lines[0].Due)), firm: lines[0].Quantity})
			ordered += lines[0].Quantity
		}
		after := curve.Before(end)
		for day := end - 1; day >= first && ordered > 0; day-- {
			before := curve.Before(day)
			if used := min(after-before, ordered); used > 0 {
				added, ordered = append(added, booking{day: day, used: used}), ordered-used
			}
			after = before
		}
	}
	if len(added) > 0 {
		item.book(added)
	}
}

// comingLines returns an item's customers' lines from today on, by their days. The others are owed already.
func (r *learner) comingLines(item *Case) []*inventory.CustomerOrder {
	for i, line := range item.Owed {
		if !line.Due.Before(r.Calendar.AsOf) {
			return item.Owed[i:]
		}
	}
	return nil
}

// withoutRepeats returns the events without the coming one-offs that are also among the customers' orders.
func (r *learner) withoutRepeats(item *draft, events []itemEvent) []itemEvent {
	// A customer's date may have moved by so many days since the event was typed.
	const nearDays = 31
	isOneOff := func(event itemEvent) bool {
		return event.Kind == inventory.OneOff && event.last >= 0 && event.quantity > 0
	}
	if !slices.ContainsFunc(events, isOneOff) {
		return events
	}
	unmatched := slices.Clone(item.Owed)
	return slices.DeleteFunc(slices.Clone(events), func(event itemEvent) bool {
		if !isOneOff(event) {
			return false
		}
		first, _ := r.PlannedDays(max(event.first, 0))
		_, end := r.PlannedDays(event.last)
		ordered, match := 0.0, -1
		for i, line := range unmatched {
			due := max(r.DayOf(line.Due), 0)
			if due >= first && due < end {
				ordered += line.Quantity
			}
			if same(line.Quantity, event.quantity) && due >= event.first-nearDays && due <= event.last+nearDays {
				match = i
			}
		}
		problem := inventory.Problem{Severity: inventory.Warning, Place: event.Place}
		repeated := match >= 0 || same(ordered, event.quantity)
		switch {
		case repeated:
			problem.Code = "one-off-is-customer-order"
			problem.Cause = fmt.Sprintf("The one-off of %s is also on Customer orders, so it was counted once.", words.Units(event.quantity))
			problem.Fix = "Delete the event. If it is another order, list it on Customer orders too."
		case ordered > event.quantity/2:
			problem.Code = "one-off-beside-customer-orders"
			problem.Cause = fmt.Sprintf("Customers have ordered %s for the time of this one-off. It was taken to be among them, and not to come on top.", words.Units(ordered))
			problem.Fix = "If it is another order, move it to Customer orders."
		case len(item.Owed) == 0 && same(item.Reserved+item.Backordered, event.quantity):
			problem.Code = "one-off-is-reserved"
			problem.Cause = fmt.Sprintf("The one-off of %s is as large as what is Reserved or Backordered. Both were counted.", words.Units(event.quantity))
			problem.Fix = "If they are one order, list it with its date on Customer orders, and delete the event."
		default:
			return false
		}
		r.run.Report(item, problem)
		if match >= 0 {
			unmatched = slices.Delete(unmatched, match, match+1)
		}
		return repeated
	})
}

func same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*b }

// FillFirm gives each entry of days the dated demand of that day.
func (c *Curve) FillFirm(days []float64) {
	clear(days)
	for _, b := range c.bookings {
		if int(b.day) < len(days) {
			days[b.day] = b.firm
		}
	}
}

// FirmWithin returns the dated part of Within.
func (c *Curve) FirmWithin(days float64) float64 {
	if len(c.bookings) == 0 {
		return 0
	}
	firm, _ := c.bookings.upTo(clock.Days(c.day) + clock.Days(days))
	return firm - c.Firm(c.day)
}

// InPoint returns the dated demand that a day's point holds, of that within so many days from the order's arrival.
func (c *Curve) InPoint(s *supply.Supply, day clock.Day, cover float64) float64 {
	if len(c.bookings) == 0 || cover == 0 {
		return 0
	}
	placed := s.Calendar.NextOrderDay(day)
	arrives := s.Calendar.Arrival(clock.Days(placed), s.Average)
	_, next := s.Covers(placed, c.clock.InDays(s.Longest()))
	before, _ := c.bookings.upTo(arrives)
	held, _ := c.bookings.upTo(min(clock.Days(next), arrives+clock.Days(cover)))
	return max(held-before, 0)
}
