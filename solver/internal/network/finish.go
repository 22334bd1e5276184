package network

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/outlook"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// Today is what moves within the business today. It is zero for a plan with no links.
type Today struct {
	Moves  []Move
	Starts []Start
	// Links is indexed by ID.
	Links []inventory.Links
}

// Finish takes in the proposals and outlooks of the bought items, shares out today's stock, and tells each item of a shortage above it.
func (f *Flows) Finish(proposals []*ordering.Proposal, outlooks []*outlook.Outlook) (today Today) {
	if f.nodes == nil || f.run.Err() != nil {
		f.Proposals, f.Outlooks = proposals, outlooks
		return today
	}
	for id := range f.Items {
		f.Proposals[id], f.Outlooks[id] = cmp.Or(proposals[id], f.Proposals[id]), cmp.Or(outlooks[id], f.Outlooks[id])
	}
	today.Moves, today.Starts = f.shareAll()
	today.Links = f.links()
	f.followShortages(today)
	f.keepReported(today.Links)
	f.warnOfFailures()
	return today
}

func (f *Flows) links() []inventory.Links {
	links := make([]inventory.Links, len(f.Items))
	for id, item := range f.Cases {
		if item == nil || f.Outlooks[id] == nil {
			continue
		}
		links[id].PlannedOrders = f.Outlooks[id].Purchases
		for _, line := range item.Open {
			if line.From != "" {
				links[id].InTransit += line.Quantity
			}
		}
		if found := f.nodes[id]; found != nil {
			links[id].Drivers, links[id].DrawnToday = found.drivers, item.Demand.Drawn(0, 1)
			links[id].DrawnShare = item.Taken.ByBranches + item.Taken.ByProduction
		}
	}
	for _, m := range f.moves {
		links[m.To].MovedIn += m.Quantity
	}
	return links
}

// keepReported drops the periods that were planned only for the sake of the levels above.
func (f *Flows) keepReported(links []inventory.Links) {
	for id, found := range f.nodes {
		if found == nil || f.Outlooks[id] == nil || f.Cases[id].Demand.Horizon == found.reported {
			continue
		}
		item, ahead, points := *f.Cases[id], f.Outlooks[id], *f.Cases[id].Points
		item.Demand, item.Points = new(*item.Demand), &points
		item.Demand.Horizon, f.Cases[id] = found.reported, &item
		points.Recommended, points.Rounded = first(points.Recommended, found.reported), first(points.Rounded, found.reported)
		points.Periods, links[id].PlannedOrders = first(points.Periods, found.reported), first(links[id].PlannedOrders, found.reported)
		ahead.Projection, ahead.Purchases = first(ahead.Projection, found.reported), first(ahead.Purchases, found.reported)
	}
}

func first[T any](list []T, count int) []T { return list[:min(len(list), count)] }

// followShortages projects anew, from the suppliers downwards, the items that get less than they order today or whose source runs dry.
func (f *Flows) followShortages(today Today) {
	gets := map[work.ID]float64{}
	for _, m := range today.Moves {
		if m.Quantity < m.Wanted {
			gets[m.To] = m.Quantity
		}
	}
	for _, s := range today.Starts {
		if s.CanStart < s.Quantity {
			gets[s.ID] = s.CanStart
		}
	}
	// dry holds the spell in which each item has nothing for its users.
	dry := make([]outlook.Spell, len(f.Items))
	for _, level := range slices.Backward(f.levels) {
		var again []*outlook.Case
		for _, id := range level {
			var waits outlook.Spell
			for _, link := range f.Items[id].Sources {
				waits = waits.With(dry[link.Other])
			}
			quantity, isCut := gets[id]
			if isKit(f.Items[id]) || !f.isLive(id) {
				dry[id] = waits
			} else if isCut || waits.Until > 0 && f.Items[id].OnHand.Known {
				item := f.ahead(id)
				if item.Waits = waits; isCut {
					item.Order = new(*item.Order)
					item.Order.Quantity = quantity
				}
				again = append(again, item)
			}
		}
		outlooks := outlook.Project(f.run, f.clock, again)
		for _, id := range level {
			if f.isLive(id) && !isKit(f.Items[id]) {
				f.Outlooks[id] = cmp.Or(outlooks[id], f.Outlooks[id])
				if dry[id] = f.Outlooks[id].Dry; dry[id].Until > 0 {
					dry[id].Of = f.Items[id].Key
				}
			}
		}
	}
}

// warnOfFailures tells every item above one that failed that it lacks that demand, and every item just below that it cannot be supplied.
func (f *Flows) warnOfFailures() {
	// missing holds, for each item, a failed one whose demand should have reached it.
	missing := make([]*catalog.Item, len(f.Items))
	for _, id := range slices.Concat(f.levels...) {
		item := f.Items[id]
		if !f.isLive(id) {
			continue
		}
		for _, link := range item.Users {
			if user := f.Items[link.Other]; f.run.Failure(user) != "" && !user.Discontinued {
				missing[id] = cmp.Or(missing[id], user)
			}
			missing[id] = cmp.Or(missing[id], missing[link.Other])
		}
		if user := missing[id]; user != nil && !isKit(item) {
			f.run.Report(item, inventory.Problem{
				Severity: inventory.Warning, Code: "demand-missing", Place: user.Place,
				Cause: fmt.Sprintf("%s draws on this item and could not be planned. Its demand is missing here, so too little may be ordered.", user.Key),
				Fix:   "Mend the error of that item.",
			})
		}
		for _, link := range item.Sources {
			if source := f.Items[link.Other]; f.run.Failure(source) != "" && !isKit(item) {
				f.run.Report(item, inventory.Problem{
					Severity: inventory.Warning, Code: "source-failed", Place: source.Place,
					Cause: fmt.Sprintf("The item draws on %s, which could not be planned. So none of that is sent or set aside for it.", source.Key),
					Fix:   "Mend the error of that item.",
				})
			}
		}
	}
}
