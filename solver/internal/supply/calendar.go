package supply

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"
	"time"

	"example.com/reorder/solver/internal/clock"
)

// A Calendar says on which days one supplier takes orders, and on which it is closed.
//
// A nil Calendar is a supplier that takes orders on any day and never closes.
type Calendar struct {
	today     time.Time
	weekdays  [7]bool
	monthDays [32]bool
	// hasWeekdays and hasMonthDays say whether any of those is set.
	hasWeekdays, hasMonthDays bool
	// closures are in order, and an open day lies between any two.
	closures []Closure
	// near has a bit for each order day from firstNearDay on, closed or not. To work those out
	// day by day, for every item, took longer than to solve the items' points.
	near [16]uint64
}

// firstNearDay puts the year that is replayed and the year ahead among the near days.
const firstNearDay = -448

// Closure is a stretch of closed days, from First to Last inclusive.
type Closure struct{ First, Last clock.Day }

// NewCalendar returns the calendar of a supplier that takes orders on the given
// weekdays and days of the month, or on any day if there are none. Closures may
// overlap and be in any order. The result is nil if nothing restricts the supplier.
func NewCalendar(today time.Time, weekdays [7]bool, monthDays [32]bool, closures []Closure) *Calendar {
	c := &Calendar{
		today: today, weekdays: weekdays, monthDays: monthDays, closures: merge(closures),
		hasWeekdays: slices.Contains(weekdays[:], true), hasMonthDays: slices.Contains(monthDays[1:], true),
	}
	if !c.HasOrderDays() && len(c.closures) == 0 {
		return nil
	}
	for i := range 64 * len(c.near) {
		if c.isOrderDay(firstNearDay + clock.Day(i)) {
			c.near[i/64] |= 1 << (i % 64)
		}
	}
	return c
}

func merge(closures []Closure) []Closure {
	byFirstDay := func(a, b Closure) int { return cmp.Compare(a.First, b.First) }
	var merged []Closure
	for _, closure := range slices.SortedFunc(slices.Values(closures), byFirstDay) {
		switch last := len(merged) - 1; {
		case closure.Last < closure.First:
		case last >= 0 && closure.First <= merged[last].Last+1:
			merged[last].Last = max(merged[last].Last, closure.Last)
		default:
			merged = append(merged, closure)
		}
	}
	return merged
}

// HasOrderDays reports whether the supplier takes orders only on certain days.
func (c *Calendar) HasOrderDays() bool { return c != nil && (c.hasWeekdays || c.hasMonthDays) }

// HasClosures reports whether the supplier is ever closed.
func (c *Calendar) HasClosures() bool { return c != nil && len(c.closures) > 0 }

// Regular returns the same calendar without its closures.
func (c *Calendar) Regular() *Calendar {
	if !c.HasOrderDays() {
		return nil
	}
	regular := *c
	regular.closures = nil
	return &regular
}

// closuresFrom returns the closures that have not ended before a day.
func (c *Calendar) closuresFrom(day clock.Day) []Closure {
	if !c.HasClosures() {
		return nil
	}
	return c.closures[sort.Search(len(c.closures), func(i int) bool { return c.closures[i].Last >= day }):]
}

// ClosedUntil returns the last day of the closure that a day lies in, if it lies in one.
func (c *Calendar) ClosedUntil(day clock.Day) (last clock.Day, closed bool) {
	if ahead := c.closuresFrom(day); len(ahead) > 0 && ahead[0].First <= day {
		return ahead[0].Last, true
	}
	return 0, false
}

// TakesOrders reports whether an order can be placed on a day.
func (c *Calendar) TakesOrders(day clock.Day) bool {
	if c == nil {
		return true
	}
	if c.nextRegularDay(day) != day {
		return false
	}
	_, closed := c.ClosedUntil(day)
	return !closed
}

// nextRegularDay returns the first order day from the given one on, whether it is closed or not.
func (c *Calendar) nextRegularDay(day clock.Day) clock.Day {
	for i := uint(day - firstNearDay); i/64 < uint(len(c.near)); i = uint(day - firstNearDay) {
		if ahead := c.near[i/64] >> (i % 64); ahead != 0 {
			return day + clock.Day(bits.TrailingZeros64(ahead))
		}
		day += clock.Day(64 - i%64)
	}
	for !c.isOrderDay(day) {
		day++
	}
	return day
}

func (c *Calendar) isOrderDay(day clock.Day) bool {
	if !c.HasOrderDays() {
		return true
	}
	weekday := ((int(c.today.Weekday())+int(day))%7 + 7) % 7
	if c.weekdays[weekday] || !c.hasMonthDays {
		return c.weekdays[weekday]
	}
	dayOfMonth := c.dayOfMonth(day)
	if dayOfMonth >= 28 && c.dayOfMonth(day+1) == 1 {
		// The 31st falls on the last day of a shorter month.
		return slices.Contains(c.monthDays[dayOfMonth:], true)
	}
	return c.monthDays[dayOfMonth]
}

func (c *Calendar) dayOfMonth(day clock.Day) int {
	const secondsPerDay = 24 * 60 * 60
	return time.Unix(c.today.Unix()+int64(day)*secondsPerDay, 0).UTC().Day()
}

// NextOrderDay returns the first day, from the given one on, on which an order can be placed.
func (c *Calendar) NextOrderDay(day clock.Day) clock.Day {
	if c == nil {
		return day
	}
	for {
		day = c.nextRegularDay(day)
		last, closed := c.ClosedUntil(day)
		if !closed {
			return day
		}
		day = last + 1
	}
}

// Arrival returns when goods that are ordered at a time arrive, both in days from the planning date.
// Closed days do not count towards the lead time, and nothing arrives on one.
func (c *Calendar) Arrival(ordered, leadTime clock.Days) clock.Days {
	const noise = 1e-6 // lead times are converted from periods
	for _, closure := range c.closuresFrom(clock.Day(ordered) - 1) {
		begins, ends := clock.Days(closure.First), clock.Days(closure.Last+1)
		if ordered+leadTime < begins-noise {
			break
		}
		if ordered < ends {
			leadTime = max(leadTime-max(begins-ordered, 0), 0)
			ordered = ends
		}
	}
	return ordered + leadTime
}

// Window returns for how many days an order placed on a day must last: until
// the goods of the next chance to order arrive. That one rule serves review
// times, order days and closures. Order days take the place of the review time.
func (c *Calendar) Window(day clock.Day, leadTime, reviewTime clock.Days) clock.Days {
	if c.HasOrderDays() {
		return c.Arrival(clock.Days(c.NextOrderDay(day+1)), leadTime) - clock.Days(day)
	}
	// With no review time the next chance to order is tomorrow. If a closure would hold up
	// tomorrow's order, today's has to last that much longer.
	next := clock.Days(day) + max(reviewTime, 1)
	heldUp := c.Arrival(next, leadTime) - next - leadTime
	return leadTime + reviewTime + heldUp
}

// ClosedDays counts the closed days from first up to, but not including, end.
func (c *Calendar) ClosedDays(first, end clock.Day) clock.Days {
	var days clock.Day
	for _, closure := range c.closuresFrom(first) {
		if closure.First >= end {
			break
		}
		days += min(closure.Last+1, end) - max(closure.First, first)
	}
	return clock.Days(days)
}
