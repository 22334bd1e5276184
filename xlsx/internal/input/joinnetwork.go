package input

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// nodeOf returns what the network says of a key.
func (j *joiner) nodeOf(folded inventory.Key) node { return *cmp.Or(j.nodes[folded], &node{}) }

// hasOnlyOwnRows reports a key that takes no rows of Demand or Sales that lack a location, since those belong to another.
func (own node) hasOnlyOwnRows() bool { return (own.implied || own.feeds) && !own.moved }

func (own node) isDrawnOn() bool { return own.implied || own.feeds || own.part }

// listedItem returns what Items says of a key. An implied key with no row borrows that of another location, but for what holds there alone.
func (j *joiner) listedItem(key inventory.Key, own node, problems *fault.Scope) (inventory.Item, itemparam.Level) {
	folded := key.Folded()
	row := j.items.Find(folded)
	isBorrowed := own.implied && row == nil
	if like := j.items.rowLike(folded); isBorrowed && like != nil {
		folded = like.Key.Folded()
	}
	item, settings := j.items.item(folded, problems)
	if own.implied && !own.moved {
		item.CurrentPoint, item.Like = inventory.Number{}, ""
	}
	if isBorrowed {
		settings = settings.Without(schema.MaxStock)
		if at := j.nodeOf(folded); at.sourcing == inventory.Transferred && j.places.termsOf(folded.Location).leadTime == nil {
			item.TypedLeadTime = inventory.Number{} // it is the time that a transfer takes
		}
	}
	item.Sourcing = own.sourcing
	return item, settings
}

// addLeadTimes gives an item its lead times, and reports false if it lacks some and has not been told so.
func (j *joiner) addLeadTimes(item *inventory.Item, own node, supplier supplierTerms, place locationTerms, problems *fault.Scope) bool {
	switch {
	case own.sourcing == inventory.Kit:
	case own.sourcing == inventory.Transferred:
		j.addRoute(item, own, place, problems)
	case own.sourcing == inventory.Made && j.items.valueOf(j.items.rowLike(item.Folded()), schema.LeadTime).Kind != table.Blank &&
		!j.leadTimes.scenarios.items.HasCode(item.Folded().Item):
		// A supplier's scenarios say nothing of the time that it takes to make.
		item.LeadTimes = certainLeadTime(typedLeadTime(item), typedOnItems, item.Place)
	default:
		if item.LeadTimes = j.leadTimes.choose(item, supplier.leadTime, problems); item.LeadTimes == nil && place.source.name == "" {
			item.LeadTimes = place.leadTime
		}
		return item.LeadTimes != nil
	}
	return true
}

// addRoute gives a branch's item its source and the time that a transfer takes.
func (j *joiner) addRoute(item *inventory.Item, own node, terms locationTerms, problems *fault.Scope) {
	item.SuppliedFrom, item.LeadTimes = own.source.name, terms.leadTime
	if g := j.items.ByKey[item.Folded()]; item.LeadTimes == nil && g != nil && item.TypedLeadTime.Known {
		item.LeadTimes = certainLeadTime(typedLeadTime(item), typedOnItems, item.Place)
	}
	item.TypedLeadTime = inventory.Number{}
	if own.sourceUnknown {
		problems.Fail(own.source.place, fault.New("source-unknown",
			fmt.Sprintf("Supplied from names %q, which is no location on any other row or sheet.", own.source.name),
			"Correct its spelling, or give it a row on Locations."))
	} else if item.LeadTimes == nil && !item.Discontinued {
		problems.Fail(own.source.place, fault.New("no-transfer-time",
			fmt.Sprintf("Nothing says how long goods take from %s to %s.", own.source.name, item.Location),
			"Give the branch a Lead time on Locations."))
	}
}

// addLinkedStock is addStock for a key in the network.
func (j *joiner) addLinkedStock(item *inventory.Item, own node, units *uom.Converter, problems *fault.Scope) {
	folded := item.Folded()
	if isCopy := own.implied && !own.moved && j.movedCodes[folded.Item]; !isCopy {
		j.addStock(item, units, problems)
	} else if j.stock.ByKey[folded] != nil {
		stock, _ := j.stock.figures(folded, 1, units, problems)
		j.setStock(item, stock, stockFigures{batches: stock.batches})
	}
	j.assumeNoStock(item, own, problems)
}

// assumeNoStock gives 0 to a key that only the network asks for, in a plan that has stock figures.
func (j *joiner) assumeNoStock(item *inventory.Item, own node, problems *fault.Scope) {
	hasStock := j.stock.Sheet != nil || j.items.Sheet != nil && j.items.Sheet.Has(schema.OnHand)
	if !own.implied || own.moved || item.OnHand.Known || own.sourcing == inventory.Kit || !hasStock {
		return
	}
	if own.feeds && j.items.valueOf(j.items.Find(item.Folded()), schema.OnHand).Number != 0 {
		return // that figure has no location, and may well be the warehouse's
	}
	item.OnHand = inventory.Known(0)
	problems.Warn(inventory.Place{Sheet: schema.Stock.Name}, "no-stock-row",
		fmt.Sprintf("The item is needed at %s and has no stock figure there, so it was taken to have none.", cmp.Or(item.Location, "its place")),
		"Nothing needs doing if that is so. Otherwise give its On hand there on Stock or Items.")
}

// rowLike returns an item's row or, if it has none, that of the same code at the first location by name where it is active.
// It may be nil.
func (s *itemSheet) rowLike(folded inventory.Key) *keyed.Group {
	g, others := s.Find(folded), s.Located[folded.Item]
	if g != nil || len(others) == 0 {
		return g
	}
	if active := slices.DeleteFunc(slices.Clone(others), func(g *keyed.Group) bool { return s.switches.isOff(g.Rows[0]) }); len(active) > 0 {
		others = active
	}
	return slices.MinFunc(others, func(a, b *keyed.Group) int { return cmp.Compare(a.Key.Location, b.Key.Location) })
}

// valueOf returns a cell of a row, which may be nil.
func (s *itemSheet) valueOf(g *keyed.Group, field *schema.Field) table.Cell {
	if g == nil {
		return table.Cell{}
	}
	return s.Sheet.Value(g.FirstRow(), field)
}

// addLinks gives the Input its locations and components, once it has its items and open orders.
func (j *joiner) addLinks(in *inventory.Input) {
	in.Sites = j.places.sites
	in.Components = j.bill.Used(func(folded string) bool { return j.locations[folded] > 0 })

	// A From counts only where it names a location. In some exports it holds the supplier.
	places := map[string]bool{}
	for folded := range j.nodes {
		places[folded.Location] = true
	}
	for i := range in.OpenOrders {
		if line := &in.OpenOrders[i]; !places[keyed.FoldName(line.From)] {
			line.From = ""
		}
	}
}
