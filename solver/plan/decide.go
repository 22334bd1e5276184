package plan

import (
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/evidence"
	"example.com/reorder/solver/internal/network"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/outlook"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/tuning"
	"example.com/reorder/solver/internal/work"
)

// decisions are what follows from the knowledge and the planner's targets. Slices are indexed by the items' IDs.
type decisions struct {
	tuned   tuning.Tuned
	details []points.Detail
	// cases holds each stocked item with its demand and its points as they were finally settled.
	cases     []*ordering.Case
	proposals []*ordering.Proposal
	orders    ordering.Orders
	evidence  []*evidence.Evidence
	outlooks  []*outlook.Outlook
	today     network.Today
}

// A tuner is [tuning.Tune], or the quicker [tuning.TuneUnscored].
type tuner func(*work.Run, *clock.Clock, *Input, *demand.Past, []*points.Case) tuning.Tuned

// decide settles the points and today's orders, and follows them ahead. It changes nothing of what was learnt.
func decide(run *work.Run, in *Input, k *knowledge, tune tuner) *decisions {
	d, clk, net := new(decisions), k.clock, k.pool(run, in)
	items, demands := net.Stocked(), net.Demands

	targets := target.Set(run, clk, k.targetCases(run, net))
	d.tuned = tune(run, clk, in, k.demand.Past, casesOf(run, items, func(item *catalog.Item, id work.ID) *points.Case {
		return &points.Case{Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id]}
	}))
	targets = d.tuned.Targets

	tuned := casesOf(run, items, func(item *catalog.Item, id work.ID) *points.Case {
		return &points.Case{Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id], Allowance: d.tuned.Allowances[id]}
	})
	d.details = points.ShareOutDetail(run, in, tuned)
	solved := points.Solve(run, clk, tuned, d.details)

	// Branches and made items order first, since their orders are the demand of what is bought.
	stages := d.stages(clk, in)
	pooled := func(item *catalog.Item, id work.ID) *ordering.Case {
		return &ordering.Case{Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id], Points: solved[id]}
	}
	flows, bought := net.Plan(run, casesOf(run, items, pooled), stages)
	proposals := stages.Propose(run, bought)
	d.orders = ordering.MeetTerms(run, clk, in, work.Live(run, bought), proposals)

	var ahead []*outlook.Case
	for _, item := range work.Live(run, bought) {
		id := item.ID()
		ordered := stages.Ahead(item, proposals[id])
		ordered.Order, ordered.Purchase, ordered.Cushion = d.orders.Items[id], d.orders.Purchases[id], flows.Cushion(id)
		ahead = append(ahead, ordered)
	}
	d.today = flows.Finish(proposals, outlook.Project(run, clk, ahead))
	d.cases, d.proposals, d.outlooks = flows.Cases, flows.Proposals, flows.Outlooks

	d.evidence = evidence.Weigh(run, clk, casesOf(run, items, func(item *catalog.Item, id work.ID) *evidence.Case {
		return &evidence.Case{
			Case: d.cases[id], Pooled: pooled(item, id), Proposal: d.proposals[id], Order: d.orders.Items[id], Since: k.balance.Since[id],
		}
	}))
	return d
}

// stages returns the steps that every level of the network takes.
func (d *decisions) stages(clk *clock.Clock, in *Input) network.Stages {
	return network.Stages{
		Propose: func(run *work.Run, items []*ordering.Case) []*ordering.Proposal {
			proposals := ordering.Propose(run, clk, items)
			return ordering.FollowDecisions(run, clk, in, work.Live(run, items), proposals)
		},
		Ahead: func(item *ordering.Case, proposal *ordering.Proposal) *outlook.Case {
			return &outlook.Case{
				Item: item.Item, Supply: item.Supply, Demand: item.Demand, Target: item.Target, Points: item.Points,
				Stock: proposal.Stock, Open: proposal.Open, Lot: proposal.Lot, Order: proposal.Order, Detailed: d.details[item.ID()].Projection,
			}
		},
	}
}
