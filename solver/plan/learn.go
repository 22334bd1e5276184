package plan

import (
	"example.com/reorder/solver/internal/books"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/network"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/work"
)

// knowledge is what the data say, before any choice of target. Slices are indexed by the items' IDs.
type knowledge struct {
	clock     *clock.Clock
	catalog   *catalog.Catalog
	calendars *supply.Calendars
	supplies  []*supply.Supply
	demand    demand.Learnt
	balance   books.Balance
	// fits is nil if the plan will not be decided again.
	fits *demand.Fits
}

// learn finds out what is planned, when its goods come and what it will sell.
func learn(run *work.Run, clk *clock.Clock, in *Input, fits *demand.Fits) *knowledge {
	items := catalog.List(run, clk, in)
	if items.NeedsClasses() {
		// A class follows from the demand, and its parameters may in turn shape the forecast. So demand is first learnt on trial.
		var classes catalog.Classes
		run.Trial(func(trial *work.Run) {
			untested := *in
			untested.BackTestPeriods = Known(0)
			k := learnOf(trial, clk, &untested, items, fits)
			classes = target.Classify(k.targetCases(trial, k.pool(trial, in)))
		})
		items = items.WithClasses(run, classes)
	}
	k := learnOf(run, clk, in, items, fits)
	k.balance = books.Compare(run, clk, in, k.catalog.Items)
	return k
}

func learnOf(run *work.Run, clk *clock.Clock, in *Input, items *catalog.Catalog, fits *demand.Fits) *knowledge {
	k := &knowledge{clock: clk, fits: fits, catalog: items, calendars: supply.NewCalendars(clk, in)}
	k.supplies = supply.Plan(run, clk, in, k.calendars, work.Live(run, items.Items))
	k.demand = demand.Learn(run, clk, in, casesOf(run, items.Items, func(item *catalog.Item, id work.ID) *demand.Case {
		return &demand.Case{Item: item, Supply: k.supplies[id]}
	}), fits)
	return k
}

// pool passes demand from branches to their warehouses, and from parents to their parts.
func (k *knowledge) pool(run *work.Run, in *Input) *network.Network {
	return network.Pool(run, k.clock, in, k.catalog, k.supplies, k.demand.Items)
}

func (k *knowledge) targetCases(run *work.Run, net *network.Network) []*target.Case {
	return casesOf(run, net.Stocked(), func(item *catalog.Item, id work.ID) *target.Case {
		return &target.Case{Item: item, Supply: k.supplies[id], Demand: net.Demands[id]}
	})
}
