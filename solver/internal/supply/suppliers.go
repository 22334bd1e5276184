package supply

import (
	"maps"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// Calendars holds each supplier's calendar, from its order days and its closures on Events.
type Calendars struct {
	// byPlace has an entry with a location only where a closure is for that location alone.
	byPlace map[supplierAt]*Calendar
}

// supplierAt holds the folded names of a supplier and a location.
type supplierAt struct{ supplier, location string }

// NewCalendars returns the calendars of the given suppliers.
func NewCalendars(clk *clock.Clock, suppliers []*catalog.Supplier, events []inventory.Event) Calendars {
	closures := map[string]map[string][]Closure{}
	for _, event := range events {
		if event.Kind == inventory.Closed && event.Supplier != "" {
			supplier, location := inventory.FoldName(event.Supplier), inventory.FoldName(event.Location)
			if closures[supplier] == nil {
				closures[supplier] = map[string][]Closure{}
			}
			closures[supplier][location] = append(closures[supplier][location], Closure{clk.DayOf(event.From), clk.DayOf(event.To)})
		}
	}
	calendars := Calendars{map[supplierAt]*Calendar{}}
	for _, supplier := range suppliers {
		days, own := supplier.OrderDays, closures[supplier.Folded]
		for _, location := range append(slices.Collect(maps.Keys(own)), "") {
			closed := slices.Concat(own[""], own[location])
			calendars.byPlace[supplierAt{supplier.Folded, location}] = NewCalendar(clk.Calendar.AsOf, days.Weekdays, days.MonthDays, closed)
		}
	}
	return calendars
}

// Of returns the calendar of a supplier as a location sees it. With no location it is the one that all see.
func (c Calendars) Of(supplier *catalog.Supplier, location string) *Calendar {
	if calendar, own := c.byPlace[supplierAt{supplier.Folded, inventory.FoldName(location)}]; own {
		return calendar
	}
	return c.byPlace[supplierAt{supplier: supplier.Folded}]
}
