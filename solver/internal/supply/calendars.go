package supply

import (
	"cmp"
	"slices"
	"sync"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// Calendars makes each [Calendar] once, from working days, order days and the closures on Events.
// All the items and suppliers that have the same days share one. It may be used from several goroutines.
type Calendars struct {
	clock *clock.Clock
	ours  inventory.WorkingDays
	// sites holds the working days of the locations that have their own, and closures the rows of Events.
	sites    map[string]inventory.WorkingDays
	closures map[closer][]clock.Stretch

	mutex     sync.Mutex
	days      days
	openings  map[place]*clock.Opening
	calendars map[terms]*Calendar
}

// A closer is who closes, by folded names. With no supplier it is we, and with no location it holds for all of ours.
type closer struct{ supplier, location string }

// A place is all that sets one of our locations apart. The name is empty unless a closure names it.
type place struct {
	days inventory.WorkingDays
	name string
}

// terms are all that a Calendar depends on.
type terms struct {
	to place
	// from is where a transfer is sent from.
	from     place
	sourcing inventory.Sourcing
	// supplier is empty unless a closure names it.
	supplier    string
	workingDays inventory.WorkingDays
	orderDays   inventory.OrderDays
	// These say which lengths are counted in working days.
	workingLeadTime, workingReview bool
}

// NewCalendars returns the calendars of a plan.
func NewCalendars(clk *clock.Clock, in *inventory.Input) *Calendars {
	c := &Calendars{
		clock: clk, ours: in.WorkingDays, sites: map[string]inventory.WorkingDays{}, closures: map[closer][]clock.Stretch{},
		days: newDays(clk), openings: map[place]*clock.Opening{}, calendars: map[terms]*Calendar{},
	}
	for _, site := range in.Sites {
		c.sites[inventory.FoldName(site.Name)] = site.WorkingDays
	}
	for _, event := range in.Events {
		if event.Kind == inventory.Closed && event.Supplier != "" || event.ClosesOurDoors() {
			who, first := closer{inventory.FoldName(event.Supplier), inventory.FoldName(event.Location)}, clk.DayOf(event.From)
			c.closures[who] = append(c.closures[who], clock.Stretch{First: first, Last: max(clk.DayOf(event.To), first)})
		}
	}
	return c
}

// Of returns the calendar of a supplier as a location sees it, with lead times in calendar days.
// With no location it is the one that all see.
func (c *Calendars) Of(supplier *catalog.Supplier, location string) *Calendar {
	return c.calendarOf(c.termsOf(supplier, location))
}

// OfItem returns the calendar of an item's orders, transfers or work orders.
func (c *Calendars) OfItem(item *catalog.Item) *Calendar {
	t := c.termsOf(item.Supplier, item.Location)
	if t.sourcing = item.Sourcing; t.sourcing == inventory.Transferred {
		t.from = c.placeOf(item.SuppliedFrom, "")
	}
	if leadTimes := item.LeadTimes; leadTimes != nil {
		// Counted in calendar days, past deliveries would hold their weekends, and be put off past another.
		measured := len(leadTimes.Scenarios) == 0 && len(leadTimes.Ordered) > 0 && t.workingDays.Or(t.to.days).Week != [7]bool{}
		t.workingLeadTime = leadTimes.WorkingDays || measured
	}
	t.workingReview = item.Settings.ReviewInWorkingDays
	return c.calendarOf(t)
}

func (c *Calendars) termsOf(supplier *catalog.Supplier, location string) terms {
	t := terms{to: c.placeOf(location, supplier.Folded), workingDays: supplier.WorkingDays, orderDays: supplier.OrderDays}
	if len(c.closures) > 0 && supplier.Folded != "" && len(c.closuresOf(supplier.Folded, t.to.name)) > 0 {
		t.supplier = supplier.Folded
	}
	return t
}

func (c *Calendars) placeOf(location, supplier string) place {
	if len(c.sites) == 0 && len(c.closures) == 0 {
		return place{days: c.ours}
	}
	folded := inventory.FoldName(location)
	p := place{days: c.sites[folded].Or(c.ours)}
	for _, who := range [...]string{"", supplier, inventory.EverySupplier} {
		if c.closures[closer{who, folded}] != nil {
			p.name = folded
		}
	}
	return p
}

func (c *Calendars) closuresOf(supplier, location string) []clock.Stretch {
	if location == "" {
		return c.closures[closer{supplier: supplier}]
	}
	return slices.Concat(c.closures[closer{supplier: supplier}], c.closures[closer{supplier, location}])
}

func (c *Calendars) calendarOf(t terms) *Calendar {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return remembered(c.calendars, t, c.newCalendar)
}

func (c *Calendars) openingOf(p place) *clock.Opening {
	return remembered(c.openings, p, func(p place) *clock.Opening {
		return c.clock.NewOpening(c.days.working(p.days), daysIn(p.days.Week), c.closuresOf("", p.name))
	})
}

// newCalendar returns nil if no day is out of the ordinary.
func (c *Calendars) newCalendar(t terms) *Calendar {
	calendar := &Calendar{Opening: c.openingOf(t.to)}
	open, theirs := calendar.Opening.Open(), t.workingDays.Or(t.to.days)
	calendar.orders, calendar.receives = open, open
	switch t.sourcing {
	case inventory.Bought:
		closures := c.closuresOf(inventory.EverySupplier, t.to.name)
		if t.supplier != "" {
			closures = slices.Concat(closures, c.closuresOf(t.supplier, t.to.name))
		}
		calendar.supplierOpen = clock.AllBut(closures)
		calendar.orders, calendar.receives = open.And(calendar.supplierOpen), open.And(calendar.supplierOpen)
		// A supplier that shares no weekday with us hands its goods to a carrier.
		if shareADay(theirs.Week, t.to.days.Week) {
			calendar.receives = calendar.receives.And(c.days.working(theirs))
		}
	case inventory.Transferred:
		sender := c.openingOf(t.from).Open()
		if calendar.orders = sender; shareADay(t.from.days.Week, t.to.days.Week) {
			calendar.orders = sender.And(open)
		}
	}
	c.addOrderDays(calendar, t)

	calendar.leadTime, calendar.review = c.countingOf(theirs, t.workingLeadTime), c.countingOf(t.to.days, t.workingReview)
	calendar.leadTime.days = calendar.leadTime.days.And(calendar.supplierOpen)
	if t.sourcing == inventory.Made { // nothing is made in a shutdown
		calendar.leadTime.days = calendar.leadTime.days.And(clock.AllBut(c.closuresOf("", t.to.name)))
	}
	if cmp.Or(calendar.orders, calendar.receives, calendar.leadTime.days, calendar.review.days) == nil && calendar.orderDays == nil {
		return nil
	}
	return calendar
}

// addOrderDays narrows the days on which orders can be placed to the supplier's Order days.
//
// A weekday on which we are closed is skipped, since the next comes soon. A day of the month
// moves to our next working day, and so do weekdays of which we work none.
func (c *Calendars) addOrderDays(calendar *Calendar, t terms) {
	if t.orderDays == (inventory.OrderDays{}) {
		return
	}
	week, named := c.days.working(inventory.WorkingDays{Week: t.to.days.Week}), c.days.named(t.orderDays)
	usual, actual := named.And(week), named
	if t.orderDays.Weekdays == [7]bool{} || !shareADay(t.orderDays.Weekdays, t.to.days.Week) {
		usual, actual = movedTo(named, week), movedTo(named, calendar.Opening.Open())
	}
	if usual == nil { // every day is an order day, which makes a review of one day
		usual = clock.AllBut([]clock.Stretch{{First: clock.FirstKnown, Last: clock.FirstKnown}})
	}
	calendar.orders, calendar.orderDays = calendar.orders.And(actual), usual
	shortest := clock.Days(clock.LastDay)
	for day := usual.Next(0); day < 366; day = usual.Next(day + 1) {
		wait := clock.Days(usual.Next(day+1) - day)
		shortest, calendar.longestWait = min(shortest, wait), max(calendar.longestWait, wait)
	}
	calendar.evenWaits = shortest == 7 && calendar.longestWait == 7 || shortest > 21
}

// countingOf returns how a length passes. Working days are Monday to Friday unless others are given.
func (c *Calendars) countingOf(days inventory.WorkingDays, inWorkingDays bool) counting {
	if !inWorkingDays {
		return counting{pace: 1}
	}
	days = days.Or(inventory.WorkingDays{Week: mondayToFriday})
	return counting{days: c.days.working(days), pace: clock.Days(daysIn(days.Week)) / 7}
}

// remembered returns the value that a map holds for a key, and makes it first if there is none.
func remembered[Key comparable, Value any](known map[Key]Value, key Key, build func(Key) Value) Value {
	value, found := known[key]
	if !found {
		value = build(key)
		known[key] = value
	}
	return value
}
