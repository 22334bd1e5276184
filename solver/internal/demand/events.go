package demand

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// An itemEvent is an event as it bears on one item's demand.
type itemEvent struct {
	*inventory.Event
	// first and last are its days.
	first, last clock.Day
	// quantity is the item's share of the event's Quantity.
	quantity float64
}

func (e itemEvent) days() float64 { return float64(e.last - e.first + 1) }

// needsLift reports a coming promotion whose lift has to be learnt.
func (e itemEvent) needsLift() bool {
	return e.Kind == inventory.Promotion && e.last >= 0 && !e.Change.Known
}

// matchEvents returns the events that bear on each item's demand, indexed by ID.
// The events for many items come before those for one, which overrule them.
func (r *learner) matchEvents(items []*Case) [][]itemEvent {
	events := make([][]itemEvent, r.run.Size())
	if len(r.in.Events) == 0 {
		return events
	}
	index := newEventIndex(items)
	var matched []*Case
	for _, forOneItem := range [...]bool{false, true} {
		for i := range r.in.Events {
			event := &r.in.Events[i]
			if (event.Item != "") != forOneItem {
				continue
			}
			if event.Kind == inventory.Closed && event.Supplier != "" {
				r.warnOfPartClosure(event)
				continue
			}
			own := itemEvent{Event: event, first: r.DayOf(event.From)}
			own.last = max(r.DayOf(event.To), own.first)
			matched = index.match(event, matched[:0])
			shares := r.shareOut(own, matched)
			for k, item := range matched {
				if shares != nil {
					own.quantity = max(event.Quantity.Value, 0) * shares[k]
				}
				if kept, applies := r.asInherited(own, item); applies {
					events[item.ID()] = append(events[item.ID()], kept)
				}
			}
		}
	}
	return events
}

func (r *learner) warnOfPartClosure(event *inventory.Event) {
	if event.Item != "" || event.Group != "" {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "closure-for-all-items", Place: event.Place,
			Cause: fmt.Sprintf("The row closes %s for all its items. Its Item or Group was not used.", event.Supplier),
			Fix:   "Clear Item and Group. Or clear Supplier, if you mean that there is no demand for those items.",
		})
	}
}

// asInherited ends an event yesterday if it names an item that this one has replaced. The past of that event
// belongs to the sales that were handed over. Its future, such as a run-out forecast, is not the successor's.
// A one-off is still a customer's order, and stays.
func (r *learner) asInherited(event itemEvent, item *Case) (kept itemEvent, applies bool) {
	inherited := event.Item != "" && inventory.FoldName(event.Item) != inventory.FoldName(item.Key.Item)
	if !inherited || event.last < 0 || event.Kind == inventory.OneOff {
		return event, true
	}
	if event.Kind != inventory.OutOfStock {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "event-for-replaced-item", Place: event.Place,
			Cause: fmt.Sprintf("%s is replaced by %s, so from today on this event changes nothing.", event.Item, item.Key.Item),
			Fix:   fmt.Sprintf("If it is meant for %s, name that item.", item.Key.Item),
		})
	}
	event.last = -1
	return event, event.first < 0
}

// An eventIndex finds the items that an event names, without going through all of them.
type eventIndex struct {
	all []*Case
	// The keys are folded. An item is also found by the codes of those that it replaced.
	byCode, byGroup, bySupplier, byLocation map[string][]*Case
}

func newEventIndex(items []*Case) eventIndex {
	index := eventIndex{all: items}
	list := func(names func(*Case) []string) map[string][]*Case {
		byName := map[string][]*Case{}
		for _, item := range items {
			for _, name := range names(item) {
				byName[inventory.FoldName(name)] = append(byName[inventory.FoldName(name)], item)
			}
		}
		return byName
	}
	index.byCode = list(func(item *Case) []string { return append([]string{item.Key.Item}, item.Replaces...) })
	index.byGroup = list(func(item *Case) []string { return []string{item.Group} })
	index.bySupplier = list(func(item *Case) []string { return []string{item.Supplier.Name} })
	index.byLocation = list(func(item *Case) []string { return []string{item.Location} })
	return index
}

// match appends the items that fit all the names that an event gives.
func (index *eventIndex) match(event *inventory.Event, matched []*Case) []*Case {
	candidates := index.all
	narrow := func(byName map[string][]*Case, name string) {
		if named := byName[inventory.FoldName(name)]; name != "" && len(named) <= len(candidates) {
			candidates = named
		}
	}
	narrow(index.byLocation, event.Location)
	narrow(index.bySupplier, event.Supplier)
	narrow(index.byGroup, event.Group)
	narrow(index.byCode, event.Item)

	fits := func(name, own string) bool { return name == "" || inventory.FoldName(name) == inventory.FoldName(own) }
	for _, item := range candidates {
		named := fits(event.Item, item.Key.Item) ||
			slices.ContainsFunc(item.Replaces, func(code string) bool { return fits(event.Item, code) })
		others := fits(event.Group, item.Group) && fits(event.Supplier, item.Supplier.Name) && fits(event.Location, item.Location)
		if named && others && item.ReplacedBy == "" { // a replaced item's sales and events went to its successor
			matched = append(matched, item)
		}
	}
	return matched
}

// shareOut returns each item's share of an event's Quantity, or nil if it has none.
// One figure is never counted twice, so several items share it by what they sell.
func (r *learner) shareOut(event itemEvent, matched []*Case) []float64 {
	if len(matched) == 0 {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "event-without-item", Place: event.Place,
			Cause: "No item that is planned has the Item, Group, Supplier and Location of this event, so it changes nothing.",
			Fix:   "Spell them as on Items, or delete the row.",
		})
		return nil
	}
	if !event.Quantity.Known || event.Kind != inventory.OneOff && event.Kind != inventory.TypedForecast {
		return nil
	}
	if len(matched) == 1 {
		return []float64{1}
	}
	shares := make([]float64, len(matched))
	for k, item := range matched {
		shares[k] = r.roughDemand(item, event) + 1e-100 // items that all sell nothing share alike
	}
	floats.Scale(1/floats.Sum(shares), shares)
	if event.Quantity.Value > 0 {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "event-quantity-shared", Place: event.Place,
			Cause: fmt.Sprintf("The event's %s were shared among %d items or locations, by what each sells.",
				words.Units(event.Quantity.Value), len(matched)),
			Fix: "To set each one's quantity, give it a row of its own, with its Item and Location.",
		})
	}
	return shares
}

// roughDemand returns what an item sold in a period during a past event, or else in the last year.
func (r *learner) roughDemand(item *Case, event itemEvent) float64 {
	var values []float64
	switch sales := item.Sales; {
	case item.Typed() != nil:
		values = item.Typed().Mean
	case sales != nil:
		from, to := len(sales.Quantity)-r.PerYear(), len(sales.Quantity)
		if event.last < 0 {
			from, to = r.PeriodOf(event.first)-sales.First, r.PeriodOf(event.last)+1-sales.First
		}
		clamp := func(t int) int { return min(max(t, 0), len(sales.Quantity)) }
		values = sales.Quantity[clamp(from):clamp(to)]
	}
	var total, count float64
	for _, value := range values {
		if value >= 0 {
			total, count = total+value, count+1
		}
	}
	return total / cmp.Or(count, 1)
}
