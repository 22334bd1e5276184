package plan

import (
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/evidence"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/outlook"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/tuning"
	"example.com/reorder/solver/internal/work"
)

// decisions are what follows from the knowledge and the planner's targets. Slices are indexed by the items' IDs.
type decisions struct {
	tuned     tuning.Tuned
	details   []points.Detail
	points    []*points.Points
	proposals []*ordering.Proposal
	orders    ordering.Orders
	evidence  []*evidence.Evidence
	outlooks  []*outlook.Outlook
}

// decide settles the points and today's orders, and follows them ahead. It changes nothing of what was learnt.
func decide(run *work.Run, in *Input, k *knowledge) *decisions {
	d, clk, items, demands := new(decisions), k.clock, k.catalog.Items, k.demand.Items

	targets := target.Set(run, clk, k.targetCases(run, items))
	d.tuned = tuning.Tune(run, clk, in, k.demand.Past, casesOf(run, items, func(item *catalog.Item, id work.ID) *points.Case {
		return &points.Case{Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id]}
	}))
	targets = d.tuned.Targets

	tuned := casesOf(run, items, func(item *catalog.Item, id work.ID) *points.Case {
		return &points.Case{Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id], Allowance: d.tuned.Allowances[id]}
	})
	d.details = points.ShareOutDetail(run, in, tuned)
	d.points = points.Solve(run, clk, tuned, d.details)

	solved := casesOf(run, items, func(item *catalog.Item, id work.ID) *ordering.Case {
		return &ordering.Case{Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id], Points: d.points[id]}
	})
	d.proposals = ordering.Propose(run, clk, solved)
	d.proposals = ordering.FollowDecisions(run, clk, in, work.Live(run, solved), d.proposals)
	d.orders = ordering.MeetTerms(run, clk, in, work.Live(run, solved), d.proposals)

	var lines []*evidence.Case
	for _, item := range work.Live(run, solved) {
		lines = append(lines, &evidence.Case{
			Case: item, Proposal: d.proposals[item.ID()], Order: d.orders.Items[item.ID()], Since: k.balance.Since[item.ID()],
		})
	}
	d.evidence = evidence.Weigh(run, clk, lines)

	d.outlooks = outlook.Project(run, clk, casesOf(run, items, func(item *catalog.Item, id work.ID) *outlook.Case {
		proposal := d.proposals[id]
		return &outlook.Case{
			Item: item, Supply: k.supplies[id], Demand: demands[id], Target: targets[id], Points: d.points[id],
			Stock: proposal.Stock, Open: proposal.Open, Lot: proposal.Lot, Order: d.orders.Items[id], Detailed: d.details[id].Projection,
			Purchase: d.orders.Purchases[id],
		}
	}))
	return d
}
