package supply

import (
	"math"

	"example.com/reorder/solver/internal/clock"
)

// A Calendar says on which days one of our locations can order from one supplier, and when the goods then arrive.
//
// With a nil Calendar, orders are placed and received on any day.
type Calendar struct {
	// Opening is that of our location.
	Opening *clock.Opening
	// orders are the days on which an order can be placed. orderDays is nil unless the supplier has
	// Order days, and then holds them as they fall where no holiday or closure is in the way.
	orders, orderDays *clock.DaySet
	// longestWait is the longest time between two of the orderDays. evenWaits says that they come once a week or once a month.
	longestWait clock.Days
	evenWaits   bool
	// supplierOpen leaves out the supplier's closures, and receives the days on which nothing can arrive.
	supplierOpen, receives *clock.DaySet
	// leadTime and review are how those lengths are counted.
	leadTime, review counting
}

// A counting is the way in which a length of time passes: on every day, or on working days alone.
type counting struct {
	// days are those on which it passes, and pace is their usual share of all days.
	days *clock.DaySet
	pace clock.Days
}

// noise is the float error in a length that was converted from periods.
const noise = 1e-6

// after returns when a length of time ends. The length is in calendar days of a usual week.
func (c counting) after(start, length clock.Days) clock.Days {
	if c.days == nil {
		return start + length
	}
	day := dayOf(start)
	if length *= c.pace; c.days.Has(day) {
		length += start - clock.Days(day)
	}
	whole := dayOf(length)
	return clock.Days(c.days.After(day, int(whole))) + max(length-clock.Days(whole), 0)
}

// whole rounds a length to whole counted days.
func (c counting) whole(length clock.Days) int { return int((length * c.pace).Whole()) }

// dayOf returns the day in which a time lies.
func dayOf(time clock.Days) clock.Day { return clock.Day(math.Floor(float64(time) + noise)) }

// HasOrderDays reports whether the supplier takes orders only on certain days of the week or the month.
func (c *Calendar) HasOrderDays() bool { return c != nil && c.orderDays != nil }

// Delays reports whether an order may take longer on some days than on others.
func (c *Calendar) Delays() bool { return c != nil && (c.receives != nil || c.leadTime.days != nil) }

// OpenTime returns so many days from a day on in periods, of which only the days count on which we are open.
func (c *Calendar) OpenTime(clk *clock.Clock, from clock.Day, days clock.Days) clock.Periods {
	if c.Opening == nil {
		return clk.InPeriods(days)
	}
	// Without its float noise, a window is the same in every usual week.
	const grain = 1 << 44
	return clock.Periods(math.Round((c.Opening.TimeAt(clock.Days(from)+days)-c.Opening.TimeOf(from))*grain) / grain)
}

// WorkingDays returns the working days of our location.
func (c *Calendar) WorkingDays() *clock.DaySet {
	if c == nil {
		return nil
	}
	return c.Opening.Working()
}

// WeAreOpen reports whether our location is open on a day.
func (c *Calendar) WeAreOpen(day clock.Day) bool { return c == nil || c.Opening.Open().Has(day) }

// ClosedUntil returns the last day of the supplier's closure that a day lies in, if it lies in one.
func (c *Calendar) ClosedUntil(day clock.Day) (last clock.Day, closed bool) {
	if c == nil || c.supplierOpen.Has(day) {
		return 0, false
	}
	return c.supplierOpen.Next(day) - 1, true
}

// TakesOrders reports whether an order can be placed on a day.
func (c *Calendar) TakesOrders(day clock.Day) bool { return c == nil || c.orders.Has(day) }

// NextOrderDay returns the first day, from the given one on, on which an order can be placed.
func (c *Calendar) NextOrderDay(day clock.Day) clock.Day {
	if c == nil {
		return day
	}
	return c.orders.Next(day)
}

// NextOpenDay returns the first day, from the given one on, on which our location is open.
func (c *Calendar) NextOpenDay(day clock.Day) clock.Day {
	if c == nil {
		return day
	}
	return c.Opening.Open().Next(day)
}

// NextDeliveryDay returns the first day, from the given one on, on which goods can arrive.
func (c *Calendar) NextDeliveryDay(day clock.Day) clock.Day {
	if c == nil {
		return day
	}
	return c.receives.Next(day)
}

// DeliveryDayFor returns the last day on which goods can arrive in time for the given one. It is not before today.
func (c *Calendar) DeliveryDayFor(day clock.Day) clock.Day {
	if c == nil {
		return day
	}
	return c.receives.Next(max(c.receives.Previous(day), 0))
}

// Arrival returns when goods that are ordered at a time arrive, both in days from the planning date.
// A lead time stands still while the supplier is closed, and goods wait for a day on which they can arrive.
func (c *Calendar) Arrival(ordered, leadTime clock.Days) clock.Days {
	if c == nil {
		return ordered + leadTime
	}
	arrival := c.leadTime.after(ordered, leadTime)
	if day := dayOf(arrival); !c.receives.Has(day) {
		return clock.Days(c.receives.Next(day))
	}
	return arrival
}

// ArrivalDay is Arrival for a lead time that is rounded to whole days, or to whole working days.
func (c *Calendar) ArrivalDay(ordered clock.Day, leadTime clock.Days) clock.Day {
	if c == nil {
		return ordered + leadTime.Whole()
	}
	return c.receives.Next(c.leadTime.days.After(ordered, c.leadTime.whole(leadTime)))
}

// Pace returns how many of the days that a lead time counts lie in one calendar day, on average.
func (c *Calendar) Pace() clock.Days {
	if c == nil {
		return 1
	}
	return c.leadTime.pace
}

// skipsOrderDays reports a review time so long that only some of the order days are used, such as every second Monday.
// That takes one order day a week or a month. Otherwise the order days take the review time's place.
func (c *Calendar) skipsOrderDays(reviewTime clock.Days) bool {
	return c.evenWaits && reviewTime > 1.5*c.longestWait
}

// nextChance returns when the order that follows that of a day can be placed.
func (c *Calendar) nextChance(day clock.Day, reviewTime clock.Days) clock.Days {
	switch {
	case c == nil:
		return clock.Days(day) + max(reviewTime, 1)
	case c.HasOrderDays():
		return clock.Days(c.orders.Next(day + c.leastWait(reviewTime)))
	}
	next := max(c.review.after(clock.Days(day), reviewTime), clock.Days(day+1))
	if !c.orders.Has(dayOf(next)) {
		return clock.Days(c.orders.Next(dayOf(next)))
	}
	return next
}

// leastWait returns the fewest days between two orders from a supplier with order days.
func (c *Calendar) leastWait(reviewTime clock.Days) clock.Day {
	if !c.skipsOrderDays(reviewTime) {
		return 1
	}
	// Two months are 61 days on average, but the first Fridays of two months may be 56 apart.
	return dayOf(reviewTime) - dayOf(reviewTime/12)
}

// Window returns for how many days an order placed on a day must last: until the goods
// of the next chance to order arrive. That one rule serves review times, order days, weekends and closures.
func (c *Calendar) Window(day clock.Day, leadTime, reviewTime clock.Days) clock.Days {
	return c.windowUpTo(c.nextChance(day, reviewTime), day, leadTime, reviewTime)
}

// windowUpTo is Window where the next chance to order is known.
func (c *Calendar) windowUpTo(next clock.Days, day clock.Day, leadTime, reviewTime clock.Days) clock.Days {
	if c == nil {
		return leadTime + reviewTime
	}
	end := c.Arrival(next, leadTime)
	if reviewTime < 1 && !c.HasOrderDays() {
		// The paper orders at any moment, and not once a day. So its window ends one open day sooner.
		last := dayOf(end)
		end += reviewTime - clock.Days(last-c.Opening.Open().Previous(last-1))
		end = max(end, c.Arrival(clock.Days(day), leadTime))
	}
	return end - clock.Days(day)
}
