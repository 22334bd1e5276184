package ordering

import (
	"fmt"
	"sort"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// An OpenLine is an open order with the day on which it is expected.
type OpenLine struct {
	inventory.OpenOrder
	// Day is when it is expected. From CountsFrom on it is near enough to count towards the position.
	Day, CountsFrom clock.Day
	// Promised is the day for which it was promised, or would have been expected. It is known if Dated.
	Promised       clock.Day
	Dated, Overdue bool
}

// never is the Day of a line that has been given up.
const never = 10 * clock.LastDay

// GivenUp reports a line that is so late that it is no longer expected.
func (line *OpenLine) GivenUp() bool { return line.Overdue && line.Day == never }

// expect works out when an open order arrives, and from when it counts towards the position.
func (r *buyer) expect(item *Case, order inventory.OpenOrder) OpenLine {
	line := OpenLine{OpenOrder: order, Day: item.Supply.NextArrival()}
	switch {
	case !order.Due.IsZero():
		line.Promised, line.Dated = r.DayOf(order.Due), true
		line.Day = item.Supply.Calendar.NextOpenDay(line.Promised)
		line.CountsFrom = r.countsFrom(item, line.Day)
	case !order.Ordered.IsZero():
		ordered := r.DayOf(order.Ordered)
		line.Promised, line.Dated = item.Supply.Arrival(ordered, item.Supply.Average), true
		if line.Day = line.Promised; line.Day < 0 {
			line.Day = item.Supply.Arrival(ordered, r.InDays(item.Supply.Longest()))
		}
	}
	if line.Day < 0 {
		r.expectLate(item, &line)
	}
	return line
}

// expectLate expects an overdue line after as many days again as it is late: at least three, and at most a lead time.
// A line that is months late is more likely a remainder that nobody closed.
func (r *buyer) expectLate(item *Case, line *OpenLine) {
	const fewestDays, doubtfulDays, givenUpDays = 3, 60, 180
	late, longest := -line.Day, r.InDays(item.Supply.Longest()).Whole()
	line.Overdue = true
	line.Day = min(item.Supply.Calendar.NextDeliveryDay(max(late, fewestDays)), item.Supply.Arrival(0, item.Supply.Average))
	if late <= max(doubtfulDays, longest) {
		return
	}
	outcome := "It still counts as on order, so too little is ordered if it never comes."
	if late > max(givenUpDays, 2*longest) {
		line.Day, line.CountsFrom, outcome = never, never, "It no longer counts as on order."
	}
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Warning, Code: "open-line-long-overdue", Place: line.Place,
		Cause: fmt.Sprintf("The open order for %s is %s late. %s", words.Units(line.Quantity), words.Counted(float64(-line.Promised), "day"), outcome),
		Fix:   "If it will still come, give it a new Due date. Otherwise close the line.",
	})
}

// expectUndated stands in for an On order that is only a total. It may hold many
// orders, and nothing says that any is late. So it is taken to arrive when it is
// needed, unless the shelf is empty already.
func (r *buyer) expectUndated(item *Case, curve *demand.Curve, net float64) OpenLine {
	line := r.expect(item, inventory.OpenOrder{Key: item.Key, Quantity: item.OnOrder})
	if lasts := curve.Lasts(net); net > 0 && lasts.Known {
		// A buyer has goods come a little before the shelf is empty.
		line.Day = min(line.Day, item.Supply.Calendar.DeliveryDayFor(clock.Day(0.9*lasts.Value)))
	}
	return line
}

// countsFrom returns the first day on which an order that is due on a day counts towards the position.
//
// It counts if it is due within the longest lead time, or before the goods of
// the next chance to order would come. A later one does nothing for the days
// that today's order has to cover.
func (r *buyer) countsFrom(item *Case, due clock.Day) clock.Day {
	const noise = 1e-6
	longest := item.Supply.Longest()
	return clock.Day(sort.Search(int(max(due, 0)), func(from int) bool {
		day := item.Supply.Calendar.NextOrderDay(clock.Day(from))
		return due <= item.Supply.Arrival(day, r.InDays(longest)) ||
			clock.Days(due) < clock.Days(day)+item.Supply.Window(day, longest)-noise
	}))
}

// AppendLater appends the lines that do not count yet on a day, as the Later of that day's rule.
func AppendLater(later []policy.Delivery, open []OpenLine, day clock.Day) []policy.Delivery {
	for i := range open {
		if line := &open[i]; line.CountsFrom > day && !line.GivenUp() {
			later = append(later, policy.Delivery{Days: float64(line.Day - day), Quantity: line.Quantity})
		}
	}
	return later
}
