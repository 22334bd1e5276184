package network

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Move is a transfer between two items.
type Move struct {
	From, To         work.ID
	Quantity, Wanted float64
	Arrives          clock.Day
	Rebalance        bool
}

// A donor is a branch with stock to spare.
type donor struct {
	id     work.ID
	excess float64
	// takes is how long its goods need to reach the warehouse in question.
	takes clock.Days
}

// rebalance moves excess from the branches below each of the items: first to a branch
// that the item cannot supply today, and then to the item itself, if it would otherwise be bought or made.
func (f *Flows) rebalance(level []work.ID) {
	donors := make([][]donor, len(level))
	work.InParallel(f.run, 0, len(level), func(curve *demand.Curve, i int) {
		if id := level[i]; f.nodes[id].ordered && !isKit(f.Items[id]) && f.Items[id].OnHand.Known {
			window := f.clock.InDays(clock.Periods(f.supplies[id].LongestWindow()))
			donors[i] = f.donorsBelow(curve, id, window, 0)
			slices.SortStableFunc(donors[i], func(a, b donor) int { return cmp.Compare(b.excess, a.excess) })
		}
	})
	var sources []work.ID
	donorsOf := map[work.ID][]donor{}
	for i, id := range level {
		if donors[i] != nil {
			sources, donorsOf[id] = append(sources, id), donors[i]
		}
	}
	if sources == nil {
		return
	}
	var curve demand.Curve
	f.tryMoves(sources, func(id work.ID, p *ordering.Proposal) {
		for _, s := range f.shareOut(&curve, id, p, f.claimants(id, nil)) {
			if lacking := s.Wanted - s.Given; lacking > 0 && f.Items[s.id].Sourcing == inventory.Transferred {
				f.moveTo(&curve, s.id, lacking, donorsOf[id], false)
			}
		}
	})
	f.tryMoves(sources, func(id work.ID, p *ordering.Proposal) {
		if item := f.Cases[id]; p.Order != nil && p.Decided == nil && item.Sourcing != inventory.Transferred {
			// A lot that is due anyway would only arrive into what was moved.
			f.moveTo(&curve, id, max(item.Points.Rounded[0]-p.Stock.Position, 0), donorsOf[id], p.Lot.Known)
		}
	})
}

// tryMoves lets move act on what each source would propose. It then plans anew all that a move has touched.
func (f *Flows) tryMoves(sources []work.ID, move func(source work.ID, p *ordering.Proposal)) {
	// These items have their say in the run itself, before or after.
	f.run.Trial(func(trial *work.Run) {
		items, made := make([]*ordering.Case, len(sources)), len(f.moves)
		for i, id := range sources {
			items[i] = f.Cases[id]
		}
		proposals := f.stages.Propose(trial, items)
		var changed, branches []work.ID
		for _, item := range work.Live(trial, items) {
			move(item.ID(), proposals[item.ID()])
			for _, m := range f.moves[made:] {
				if branches = append(branches, m.From); m.To != item.ID() {
					branches = append(branches, m.To)
				}
			}
			if len(f.moves) > made {
				changed, made = append(changed, item.ID()), len(f.moves)
			}
		}
		slices.Sort(branches)
		f.order(trial, slices.Compact(branches))
		f.draw(changed)
	})
}

// donorsBelow returns the branches, at any depth, that hold more than their point and the demand of Excess after.
// They keep at least what they will sell in a window, so nothing comes back soon, and the source need not buy it again.
func (f *Flows) donorsBelow(curve *demand.Curve, source work.ID, window, takes clock.Days) (donors []donor) {
	for _, id := range f.branchesOf(source) {
		item, p := f.Cases[id], f.Proposals[id]
		kept := curve.Reset(item.Demand).Within(float64(max(ordering.ExcessAfter(f.clock, item.Item), 2*window)))
		kept = item.Points.Rounded[0] + max(kept, p.Lot.Value)
		if excess := item.Sizes().RoundDown(p.Stock.Free(item.Item.Item) - kept); item.OnHand.Known && p.Order == nil && excess > 0 {
			donors = append(donors, donor{id, excess, takes + item.Supply.Average})
		}
		donors = append(donors, f.donorsBelow(curve, id, window, takes+item.Supply.Average)...)
	}
	return donors
}

// moveTo sends an item what it lacks, and a few weeks' demand more so that the van need not come again tomorrow.
// With allOrNothing, it moves nothing unless the donors can make up the whole lack.
func (f *Flows) moveTo(curve *demand.Curve, id work.ID, lacking float64, donors []donor, allOrNothing bool) {
	const ahead, worthMoving = 28, 7 // days of demand
	item := f.Cases[id]
	sizes := policy.Sizes{PackSize: item.Settings.PackSize, Decimals: item.Settings.Decimals}
	curve.Reset(f.smooth[id].Demand)
	wanted := sizes.Orderable(lacking + max(curve.Within(float64(min(ahead, ordering.ExcessAfter(f.clock, item.Item)/2))), sizes.Unit()))
	if most := item.Settings.MaxStock; most.Known {
		wanted = min(wanted, sizes.RoundDown(most.Value-item.OnHand.Value-item.OnOrder))
	}
	least := min(curve.Within(worthMoving), lacking)
	// Goods that come later than the item's usual supply would not spare that.
	canGive := func(d donor) bool {
		isInTime := item.Sourcing == inventory.Transferred || d.takes <= item.Supply.Average
		return d.id != id && isInTime && sizes.RoundDown(d.excess) >= max(least, sizes.Step())
	}
	spare := 0.0
	for _, d := range donors {
		if canGive(d) {
			spare += sizes.RoundDown(d.excess)
		}
	}
	if allOrNothing && spare <= lacking {
		return
	}
	for i := range donors {
		d := &donors[i]
		if quantity := min(sizes.RoundDown(d.excess), wanted); canGive(*d) && quantity > 0 && quantity >= least {
			takes := d.takes
			if item.Sourcing == inventory.Transferred {
				takes = max(takes, item.Supply.Average)
			}
			f.book(Move{From: d.id, To: id, Quantity: quantity, Wanted: quantity, Arrives: takes.Whole(), Rebalance: true})
			d.excess, wanted = policy.Tidy(d.excess-quantity), policy.Tidy(wanted-quantity)
		}
	}
}

// book makes a move count as if it were under way: at the receiver, and no longer at the sender.
func (f *Flows) book(m Move) {
	f.moves = append(f.moves, m)
	from, to := *f.Cases[m.From], *f.Cases[m.To]
	from.Item = from.With(func(item *inventory.Item) { item.Reserved += m.Quantity })
	open := slices.Clone(to.Open)
	if len(open) == 0 && to.OnOrder > 0 {
		open = append(open, inventory.OpenOrder{Key: to.Key, Quantity: to.OnOrder})
	}
	to.Item = to.With(func(item *inventory.Item) { item.OnOrder += m.Quantity })
	open = append(open, inventory.OpenOrder{Key: to.Key, Quantity: m.Quantity, Due: f.clock.DateOf(m.Arrives), From: from.Location})
	to.Open = open
	f.Cases[m.From], f.Cases[m.To] = &from, &to
}
