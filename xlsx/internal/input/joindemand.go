package input

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/uom"
)

// addDemand gives an item its rows of Demand, or else of Sales. It reports whether either sheet speaks for the item.
func (j *joiner) addDemand(item *plan.Item, linked node, variation plan.Number, units *uom.Converter, problems *fault.Scope) bool {
	folded := item.Folded()
	typed, own, general := j.demandRows(folded, linked)
	sold := j.sales.Find(folded)
	if linked.isDrawnOn() {
		if linked.hasOnlyOwnRows() {
			sold = j.sales.ByKey[folded]
		}
		if typed == nil && sold == nil {
			if general != nil && !linked.implied {
				problems.Note(j.demand.Start(general), "general-demand-passed-over",
					"The item supplies branches or parents, so the rows of Demand that do not name it were not added to what they take.",
					"If it also sells by itself, give it rows of its own.")
			}
			return true
		}
	}
	switch {
	case typed != nil:
		placeAt(item, &j.demand.ItemSeries, typed)
		if own == nil && sold != nil {
			problems.Warn(j.demand.Start(typed), "sales-set-aside",
				"Demand has rows for every item, so the item's own sales were not used.",
				"Delete those rows to plan from Sales.")
		}
		j.warnOfSharedRows(folded, &j.demand.ItemSeries, typed, problems)
		item.Demand = j.demand.schedule(typed, item.Location, variation, units, problems)
		if sold != nil {
			item.UnitsRead = j.sales.SetAside(sold, *units)
			if own != nil {
				j.warnOfShortSchedule(item, sold, problems)
			}
		}
	case sold != nil:
		placeAt(item, &j.sales.ItemSeries, sold)
		j.warnOfSharedRows(folded, &j.sales.ItemSeries, sold, problems)
		read := j.sales.History(sold, sold.Key.Location != item.Location, units, problems)
		item.Sales, item.UnitsRead = read.History, read.UnitsRead
	case j.sales.Exists():
		item.Sales, item.UnitsRead = j.sales.EmptyHistory(), plan.Known(0)
	case linked.sourcing == inventory.Transferred && !item.Discontinued && item.Like == "":
		problems.Warn(item.Place, "branch-without-demand",
			"The item has no demand at this branch. Nothing is sent there, and its stock may be moved away.",
			"If it sells there, give it rows on Demand, and check that its code and location are the same.")
	default:
		return false
	}
	return true
}

// demandRows returns the rows of Demand that an item is planned from, and those that name it.
// General are those that it would be planned from if nothing drew on it. Each may be nil.
func (j *joiner) demandRows(folded plan.Key, linked node) (typed, own, general *keyed.Group) {
	everyItem := plan.Key{Item: keyed.AnyItem, Location: folded.Location}
	own = j.demand.Find(folded)
	general = cmp.Or(own, j.demand.Find(everyItem))
	if !linked.isDrawnOn() {
		return general, own, general
	}
	// Its demand comes from those that draw on it. Only rows that name it add to that.
	if linked.hasOnlyOwnRows() {
		own = j.demand.ByKey[folded]
	}
	if own == nil && folded.Location != "" {
		return j.demand.ByKey[everyItem], nil, general
	}
	return own, own, general
}

// warnOfShortSchedule is for a few periods typed on Demand beside a history of sales. The planner
// most likely meant them to come on top of the forecast, and not to replace it for good.
func (j *joiner) warnOfShortSchedule(item *plan.Item, sold *keyed.Group, problems *fault.Scope) {
	if item.Demand == nil || 2*len(item.Demand.Mean) >= j.Calendar.PerYear || !j.sales.HasPastRows(sold) {
		return
	}
	problems.Warn(item.Demand.Place, "sales-set-aside",
		fmt.Sprintf("The item has %s on Demand, so its Sales were set aside, and the last typed "+
			"figure holds from then on.",
			fault.Count(len(item.Demand.Mean), j.Calendar.Unit.String())),
		"To change the forecast for some dates only, delete those rows and add a row of the kind forecast on Events.")
}

// placeAt lets messages point to an item's demand, if it has no row on Items.
func placeAt(item *plan.Item, s *keyed.ItemSeries, g *keyed.Group) {
	if item.Place == (plan.Place{}) {
		item.Place = s.Start(g)
	}
}

// warnOfSharedRows points out rows with no location that serve an item at several.
func (j *joiner) warnOfSharedRows(folded plan.Key, s *keyed.ItemSeries, g *keyed.Group, problems *fault.Scope) {
	if j.locations[folded.Item] > 1 && g.Key.Location == "" && g.Key.Item != keyed.AnyItem {
		problems.Warn(s.Whole(), "demand-without-location",
			fmt.Sprintf("%s has no Location for this item, so each of its locations is planned for the whole demand.",
				s.Declared.Name),
			"Add a Location column, and split the figures by it.")
	}
}
