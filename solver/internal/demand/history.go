package demand

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A history is an item's sales, with what Events and Days out of stock say about them.
type history struct {
	forecast.History
	item *catalog.Item
	// actual is what the back-test takes for the demand. It is NaN where that is not known.
	actual []float64
	// launched says that today's fit counts the item's sales by the day, since it is so new.
	launched bool
}

// end returns the calendar's index of the period after the last one.
func (h *history) end() int { return h.First + len(h.Sales) }

// readHistories returns the history of each item that needs a model, indexed by ID.
// An item with typed demand needs one only to learn the lift of a promotion.
func (r *learner) readHistories(items []*Case, events [][]itemEvent, likes []*Case) []*history {
	groups := map[string]int{"": 0}
	var names []string
	for _, item := range items {
		names = append(names, inventory.FoldName(item.Group))
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if name != "" {
			groups[name] = len(groups)
		}
	}
	histories := make([]*history, r.run.Size())
	work.InParallel(r.run, 0.01, len(items), func(days *[]pastDay, i int) {
		item, events := items[i], events[items[i].ID()]
		forecasted := item.Typed() == nil && (item.Sales != nil || likes[item.ID()] != nil)
		if !forecasted && !slices.ContainsFunc(events, itemEvent.needsLift) {
			return
		}
		sales := cmp.Or(item.Sales, &inventory.Sales{First: r.Now})
		if unseen := r.Now - sales.First - len(sales.Quantity); unseen < 0 || unseen > clock.MaxPeriods {
			return
		}
		h := &history{item: item.Item, History: forecast.History{
			First: sales.First, Sales: sales.Quantity,
			Group: groups[names[i]], Window: int(math.Ceil(item.Supply.LongestWindow() - 1e-9)),
		}}
		h.DaysOf = r.daysOf(sales.Days, math.MaxInt)
		if len(events) > 0 || sales.DaysOutOfStock != nil {
			r.markHistory(days, h, item.Supply.Calendar.WorkingDays(), events, sales.DaysOutOfStock)
		}
		h.setActual()
		histories[item.ID()] = h
	})
	return histories
}

// daysOf returns a function that finds a period's days of sales, or nil if there are none. Those after the last period count as its own.
func (r *learner) daysOf(days []inventory.DaySales, last int) func(period int) []inventory.DaySales {
	if days == nil {
		return nil
	}
	clk := r.Clock
	from := func(period int) int {
		start := clk.StartDay(period)
		return sort.Search(len(days), func(i int) bool { return clock.Day(days[i].Day) >= start })
	}
	return func(period int) []inventory.DaySales {
		if period >= last {
			return days[from(period):]
		}
		return days[from(period):from(period+1)]
	}
}

// A pastDay is what the planner said of one day of an item's history.
type pastDay struct{ shut, promoted bool }

// markHistory takes in the past events. One that covers a part of a period counts for that part of its working days.
func (r *learner) markHistory(memory *[]pastDay, h *history, working *clock.DaySet, events []itemEvent, daysOutOfStock []float64) {
	n := len(h.Sales)
	starts := make([]clock.Day, n+1)
	for t := range starts {
		starts[t] = r.StartDay(h.First + t)
	}
	*memory = append((*memory)[:0], make([]pastDay, starts[n]-starts[0])...)
	days := *memory
	h.Sales, h.Explained = slices.Clone(h.Sales), make([]bool, n)
	for _, event := range events {
		first, last := max(event.first, starts[0]), min(event.last, starts[n]-1)
		if first > last || event.Kind == inventory.TypedForecast {
			continue
		}
		for day := first - starts[0]; day <= last-starts[0]; day++ {
			days[day].shut = days[day].shut || event.Kind == inventory.OutOfStock || event.Kind == inventory.Closed
			days[day].promoted = days[day].promoted || event.Kind == inventory.Promotion
		}
		if event.Kind == inventory.OneOff {
			r.removeOneOff(h, event, r.PeriodOf(first)-h.First, r.PeriodOf(last)-h.First, float64(last-first+1)/event.days())
		}
	}

	for t := range n {
		var shut, promoted float64
		counted := working
		if working.Count(starts[t], starts[t+1]) == 0 {
			counted = nil
		}
		for i := counted.Next(starts[t]); i < starts[t+1]; i = counted.Next(i + 1) {
			if day := days[i-starts[0]]; day.shut {
				shut++
			} else if day.promoted {
				promoted++
			}
		}
		length := float64(counted.Count(starts[t], starts[t+1]))
		if promoted > 0 {
			if h.Promoted == nil {
				h.Promoted = make([]float64, n)
			}
			h.Promoted[t] = promoted / (length - shut)
		}
		if t < len(daysOutOfStock) && daysOutOfStock[t] > shut {
			shut = min(daysOutOfStock[t], length)
		}
		if shut > 0 {
			if h.Open == nil {
				h.Open = slices.Repeat([]float64{1}, n)
			}
			h.Open[t] = 1 - shut/length
		}
	}
}

// removeOneOff takes a one-off out of the periods from one index to another. Share is the part of it that lies in them.
func (r *learner) removeOneOff(h *history, event itemEvent, from, to int, share float64) {
	sales := h.Sales[from : to+1]
	for t := range sales {
		h.Explained[from+t] = true
		if !event.Quantity.Known { // with all above the usual taken out, the period says nothing new
			sales[t] = math.NaN()
		}
	}
	// The quantity comes off the largest periods first, since those are where it was sold.
	largest := slices.DeleteFunc(slices.Clone(sales), func(sold float64) bool { return !(sold > 0) })
	slices.SortFunc(largest, func(a, b float64) int { return cmp.Compare(b, a) })
	quantity, total, ceiling := share*event.quantity, 0.0, 0.0
	for k, sold := range largest {
		total += sold
		if ceiling = (total - quantity) / float64(k+1); k+1 < len(largest) && ceiling >= largest[k+1] {
			break
		}
	}
	for t := range sales {
		sales[t] = min(sales[t], max(ceiling, 0))
	}
	if ceiling < -1e-9 || total == 0 && quantity > 0 && !slices.ContainsFunc(sales, math.IsNaN) {
		r.run.Report(h.item, inventory.Problem{
			Severity: inventory.Warning, Code: "one-off-exceeds-sales", Place: event.Place,
			Cause: fmt.Sprintf("The one-off is for %s, but only %s sold in the periods of its dates. They now count as no sales.",
				words.Units(quantity), words.Figure(total)),
			Fix: "Check its dates and its Quantity. With no Quantity, all above the usual is left out.",
		})
	}
}

// setActual settles what the back-test is scored on. A return counts as no sale, since what it undid was demand at the time.
func (h *history) setActual() {
	h.actual = h.Sales
	if h.Open == nil && !slices.ContainsFunc(h.Sales, func(sold float64) bool { return sold < 0 }) {
		return
	}
	h.actual = make([]float64, len(h.Sales))
	for t, sold := range h.Sales {
		if h.actual[t] = max(sold, 0); h.Open != nil && h.Open[t] < 1 {
			h.actual[t] = math.NaN()
		}
	}
}

// withLaunch returns a history for today's fit. A new item is counted by the day where the
// export allows: from its first sale, and up to the export's end, beyond the last whole period.
func (r *learner) withLaunch(h *history) forecast.History {
	history, sales := h.History, h.item.Sales
	if sales == nil || len(sales.Days) < forecast.FewestLaunchDays || h.Explained != nil && slices.Contains(h.Explained, true) {
		return history
	}
	firstSale, lastSale := clock.Day(sales.Days[0].Day), clock.Day(sales.Days[len(sales.Days)-1].Day)
	first, end := r.PeriodOf(firstSale), h.end()
	if first < end-forecast.ShortHistory || first < h.First && len(h.Sales) > 0 || r.closures.lastDay >= 0 {
		return history
	}
	// The item was on sale for about one usual wait before its first sale.
	wait := float64(lastSale-firstSale)/float64(len(sales.Days)-1) - 1
	launch := max(float64(firstSale)-wait, float64(r.StartDay(first)))
	since, sinceDays := 0.0, float64(r.closures.lastDay+1)-max(float64(r.StartDay(end)), launch)
	for _, day := range sales.Days {
		if clock.Day(day.Day) >= r.StartDay(end) {
			since += float64(day.Quantity)
		}
	}

	if first >= end { // the days since the last whole period stand in for that period
		history = forecast.History{First: end - 1, Sales: []float64{0}, Open: []float64{0}, Group: h.Group, Window: h.Window}
	} else {
		history.Sales, history.Open = slices.Clone(h.Sales), slices.Clone(h.Open)
		if history.Open == nil {
			history.Open = slices.Repeat([]float64{1}, len(h.Sales))
		}
		share := (float64(r.StartDay(first+1)) - launch) / float64(r.StartDay(first+1)-r.StartDay(first))
		history.Open[first-h.First] = min(history.Open[first-h.First], share)
		// With so few months, a short February would else pass for slow sales.
		for period := first; period < end; period++ {
			history.Open[period-h.First] *= float64(r.StartDay(period+1)-r.StartDay(period)) / float64(r.InDays(1))
		}
	}
	if last := len(history.Sales) - 1; sinceDays > 0 && since >= 0 {
		history.Sales[last] += since
		history.Open[last] += sinceDays / float64(r.InDays(1))
	}
	history.DaysOf, h.launched = r.daysOf(sales.Days, end-1), true
	return history
}
