package plan

import (
	"math"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/supply"
)

// supplierCalendars makes each supplier's calendar once, from its order days and its closures on Events.
type supplierCalendars struct {
	*run
	// closures and made are keyed by the supplier's folded name. A key with a location is for that location alone.
	closures map[Key][]supply.Closure
	made     map[Key]*supply.Calendar
}

func (r *run) newSupplierCalendars() *supplierCalendars {
	c := &supplierCalendars{run: r, closures: map[Key][]supply.Closure{}, made: map[Key]*supply.Calendar{}}
	for _, event := range r.Events {
		if event.Kind == Closed && event.Supplier != "" {
			key := Key{event.Supplier, event.Location}.Folded()
			c.closures[key] = append(c.closures[key], supply.Closure{First: r.dayOf(event.From), Last: r.dayOf(event.To)})
		}
	}
	return c
}

// of returns the calendar of a supplier as a location sees it.
func (c *supplierCalendars) of(supplier, location string) *supply.Calendar {
	if supplier == "" || len(c.closures) == 0 && len(c.suppliers) == 0 {
		return nil
	}
	key, everywhere := Key{supplier, location}.Folded(), Key{Item: foldName(supplier)}
	if c.closures[key] == nil {
		key = everywhere
	}
	calendar, made := c.made[key]
	if !made {
		closures := append(append([]supply.Closure(nil), c.closures[everywhere]...), c.closures[key]...)
		days := c.suppliers[everywhere.Item].OrderDays
		calendar = supply.NewCalendar(c.Calendar.AsOf, days.Weekdays, days.MonthDays, closures)
		c.made[key] = calendar
	}
	return calendar
}

// windowsOn appends the windows, in periods, of an order that is placed at the first chance from a day on.
func (r *run) windowsOn(item *itemSupply, day int, windows []solver.Scenario) []solver.Scenario {
	day = item.calendar.NextOrderDay(day)
	for _, scenario := range item.leadTimes {
		if item.calendar == nil {
			scenario.LeadTime += item.Settings.ReviewTime
		} else {
			scenario.LeadTime = r.windowDays(item, day, scenario.LeadTime) / r.Calendar.Days(Period)
		}
		windows = append(windows, scenario)
	}
	return windows
}

// windowDays returns for how many days an order must last that is placed on a day and takes a lead time in periods.
func (r *run) windowDays(item *itemSupply, day int, leadTime float64) float64 {
	return item.calendar.Window(day, r.inDays(leadTime), r.inDays(item.Settings.ReviewTime))
}

// averageDaysOn returns, for an order placed on a day, how many days it takes and must last, on average.
func (r *run) averageDaysOn(item *itemSupply, day int) (leadTime, window float64) {
	leadTime = item.calendar.Arrival(float64(day), item.averageLeadDays) - float64(day)
	if !item.calendar.HasClosures() {
		return leadTime, item.calendar.Window(day, item.averageLeadDays, r.inDays(item.Settings.ReviewTime))
	}
	// A closure may stretch some scenarios and spare the others.
	for _, scenario := range item.leadTimes {
		window += scenario.Probability * r.windowDays(item, day, scenario.LeadTime)
	}
	return leadTime, window
}

// arrivalDay returns the day on which goods arrive that are ordered on a day and take so many days.
func (item *itemSupply) arrivalDay(day int, leadDays float64) int {
	return int(item.calendar.Arrival(float64(day), math.Round(leadDays)))
}

// reviewTimeOf returns the wait between two chances to order, in periods. Closures are left out of it.
func (r *run) reviewTimeOf(item *itemSupply) float64 {
	regular := item.calendar.Regular()
	if regular == nil {
		return item.Settings.ReviewTime
	}
	return regular.Window(regular.NextOrderDay(0), 0, 0) / r.Calendar.Days(Period)
}
