package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Link joins an item to one that it draws on: a branch to its warehouse, or a parent to a part.
type Link struct {
	// Other is the item at the link's other end.
	Other work.ID
	// Per is how many units of the source one unit of the user takes.
	Per float64
	// Place is the row that makes the link.
	Place inventory.Place
}

// Taken holds the shares of an item's demand that come as other items' orders.
type Taken struct{ ByBranches, ByProduction float64 }

// noCustomers is the Source of the demand of an item that has no customers of its own.
const noCustomers = "nothing of its own"

// HasCustomers reports whether the item has demand or sales of its own.
func (item *Item) HasCustomers() bool { return item.Demand == nil || item.Demand.Source != noCustomers }

// With returns a copy of the item whose Input's fields were changed by a function.
func (item *Item) With(change func(*inventory.Item)) *Item {
	own := *item
	change(own.edit())
	return &own
}

type linker struct {
	*lister
	items []*Item
	byKey map[inventory.Key]*Item
	// byCode holds the items of each folded code, and bills the lines of each folded parent.
	byCode map[string][]*Item
	bills  map[string][]billLine
}

// A billLine is a line of Components with its names folded.
type billLine struct {
	*inventory.Component
	part, location string
}

// link gives each item its sources and its users, and returns the Catalog's Levels.
func (r *lister) link(items []*Item, byKey map[inventory.Key]*Item) [][]work.ID {
	if !slices.ContainsFunc(items, func(item *Item) bool { return item.Sourcing != inventory.Bought }) {
		return nil
	}
	l := &linker{lister: r, items: items, byKey: byKey, byCode: map[string][]*Item{}, bills: map[string][]billLine{}}
	for i := range r.in.Components {
		line := &r.in.Components[i]
		parent := inventory.FoldName(line.Parent)
		l.bills[parent] = append(l.bills[parent], billLine{line, inventory.FoldName(line.Part), inventory.FoldName(line.Location)})
	}
	sorted := slices.SortedFunc(slices.Values(items), Compare)
	for _, item := range sorted {
		code := inventory.FoldName(item.Key.Item)
		l.byCode[code] = append(l.byCode[code], item)
	}
	for _, item := range sorted {
		switch item.Sourcing {
		case inventory.Transferred:
			l.linkBranch(item)
		case inventory.Made, inventory.Kit:
			l.linkParent(item)
		case inventory.Bought:
		}
		for _, source := range item.Sources {
			items[source.Other].Users = append(items[source.Other].Users, Link{item.id, source.Per, source.Place})
		}
	}
	none := r.noDemand(noCustomers)
	for _, item := range items {
		needsNone := item.Users != nil || item.Sourcing == inventory.Transferred
		if needsNone && item.Demand == nil && item.Sales == nil && item.Like == "" {
			item.edit().Demand = none
		}
		if item.Sourcing == inventory.Kit {
			l.settleKit(item)
		}
	}
	return l.settleLevels(sorted)
}

func (l *linker) linkBranch(item *Item) {
	from := inventory.Key{Item: item.Key.Item, Location: item.SuppliedFrom}
	place := item.Place
	if item.LeadTimes != nil {
		place = cmp.Or(item.LeadTimes.Place, place)
	}
	if source := l.byKey[from.Folded()]; source != nil {
		item.Sources = []Link{{source.id, 1, place}}
	} else if l.run.Failure(item) == "" {
		l.run.Fail(item, inventory.Problem{
			Code: "source-unknown", Place: place,
			Cause: fmt.Sprintf("The item is supplied from %s, but %s is not in the plan.", item.SuppliedFrom, from),
			Fix:   "Correct Supplied from, or add the item at that location.",
		})
	}
}

func (l *linker) linkParent(item *Item) {
	folded := item.Folded()
	bill := l.bills[folded.Item]
	if len(bill) == 0 && item.Sourcing == inventory.Kit && !item.Discontinued {
		l.run.Fail(item, inventory.Problem{
			Code: "kit-without-parts", Place: item.Place,
			Cause: "The item is a kit, but Components lists no part for it, so nothing would be bought for it.",
			Fix:   "List its parts on Components, or set its Supply to bought.",
		})
	}
	var overruled []string
	for _, line := range bill {
		if line.location != "" && line.location == folded.Location {
			overruled = append(overruled, line.part)
		}
	}
	var links []Link
	for _, line := range bill {
		holds := line.location == folded.Location || line.location == "" && !slices.Contains(overruled, line.part)
		if per := line.Quantity * (1 + line.Scrap); holds && per > 0 {
			if part := l.partFor(item, line, folded.Location); part != nil {
				links = append(links, Link{part.id, per, line.Place})
			}
		}
	}
	slices.SortFunc(links, func(a, b Link) int {
		return cmp.Or(Compare(l.items[a.Other], l.items[b.Other]), cmp.Compare(a.Per, b.Per))
	})
	for _, link := range links {
		if last := len(item.Sources) - 1; last >= 0 && item.Sources[last].Other == link.Other {
			item.Sources[last].Per += link.Per
		} else {
			item.Sources = append(item.Sources, link)
		}
	}
}

// partFor returns the item that a line of a parent's bill takes from, or nil. The parent's other parts are planned all the same.
func (l *linker) partFor(parent *Item, line billLine, location string) *Item {
	part, places := l.byKey[inventory.Key{Item: line.part, Location: location}], l.byCode[line.part]
	if part == nil && len(places) == 1 {
		part = places[0]
	}
	if part != nil {
		return cmp.Or(part.successor, part)
	}
	problem := inventory.Problem{
		Code: "part-unknown", Place: line.Place,
		Cause: fmt.Sprintf("%s takes the part %s, which is not in the plan, so none of it is bought.", parent.Key, line.Part),
		Fix:   "Correct the part's code, or add it to Items.",
	}
	if len(places) > 1 {
		problem.Code, problem.Fix = "part-location-unclear", "Give the parent and the part the same Location."
		problem.Cause = fmt.Sprintf("%s takes the part %s, which is planned at %d other locations, so none is bought for it.",
			parent.Key, line.Part, len(places))
	}
	l.run.Report(parent, problem)
	return nil
}

// settleKit makes up for the lead time that a kit lacks, and says that its stock does not count.
func (l *linker) settleKit(item *Item) {
	item.edit().LeadTimes = noLeadTime
	if stock := max(item.OnHand.Value, 0) + item.OnOrder; stock > 0 {
		l.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "kit-has-stock", Place: item.Place,
			Cause: fmt.Sprintf("The item is planned as a kit, so its %s in stock or on order did not count, and its parts are bought for all its demand.",
				words.Units(stock)),
			Fix: "If you keep it in stock, set its Supply on Items to made or bought.",
		})
	}
}

// Stocked returns the items that get points, which are all but the kits.
func (c *Catalog) Stocked() []*Item {
	return slices.DeleteFunc(slices.Clone(c.Items), func(item *Item) bool { return item.Sourcing == inventory.Kit })
}
