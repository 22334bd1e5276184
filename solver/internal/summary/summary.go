// Package summary puts what the stages found into a Result, with its lists and totals.
package summary

import (
	"cmp"
	"math"
	"slices"

	"example.com/reorder/solver/internal/books"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/evidence"
	"example.com/reorder/solver/internal/network"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/outlook"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Case is all that was found of one item that could be planned.
type Case struct {
	*catalog.Item
	Supply   *supply.Supply
	Demand   *demand.Demand
	Target   *target.Target
	Detail   points.Detail
	Points   *points.Points
	Proposal *ordering.Proposal
	Order    *inventory.Order
	Outlook  *outlook.Outlook
	Evidence *evidence.Evidence
}

// Whole is what was found of the plan as a whole.
type Whole struct {
	Catalog   *catalog.Catalog
	Calendars *supply.Calendars
	HeldOut   int
	Balance   books.Balance
	Range     *inventory.RangeResult
	Replay    *inventory.Replay
	// Sent and Spending are those of [ordering.Orders].
	Sent     map[*catalog.Supplier][]ordering.Sent
	Spending *inventory.Spending
	Network  network.Today
}

type assembler struct {
	*clock.Clock
	Whole
	run *work.Run
	in  *inventory.Input
}

// Assemble returns the Result, which also lists the items that failed on the way.
func Assemble(run *work.Run, clk *clock.Clock, in *inventory.Input, whole Whole, planned []*Case) *inventory.Result {
	r := &assembler{Clock: clk, Whole: whole, run: run, in: in}
	result := &inventory.Result{
		Input: in, Held: whole.Balance.Held, Books: whole.Balance.Books,
		BackTestPeriods: whole.HeldOut, Range: whole.Range, Replay: whole.Replay, Spending: whole.Spending,
	}
	supplierOf := make(map[*inventory.ItemPlan]*catalog.Supplier, len(planned))
	plans := r.listItems(result)
	planned = slices.SortedFunc(slices.Values(planned), func(a, b *Case) int { return cmp.Compare(a.Detail.Rank, b.Detail.Rank) })
	for _, item := range planned {
		p := plans[item.ID()]
		*p, supplierOf[p] = newItemPlan(item, p.Problems), item.Supplier
		p.UnitPrice = item.ValueOn(0, max(p.Lot.Value, 1)).Times(1 / max(p.Lot.Value, 1))
		p.Overruled, p.Basis, p.Books = item.Proposal.Overruled, r.basisOf(item), r.booksOf(item)
		result.Leading = append(result.Leading, p)
		for _, action := range item.Outlook.Actions {
			if action.Plan = p; action.Kind == inventory.WaitingForCash {
				p.WaitsForCash = action.Quantity
			}
			result.Actions = append(result.Actions, action)
		}
	}
	r.addNetwork(result, plans)
	rankActions(result.Actions, result.Leading)
	result.Orders = listOrders(result.Leading)
	result.BySupplier = r.listBySupplier(planned, result.Orders, supplierOf)
	result.PurchasePlan = r.planPurchases(planned)
	result.Changes = listChanges(result.Items, in.Previous)
	result.Totals = sumTotals(planned, result)
	result.Records = r.listRecords(planned, result.Totals.Costed > 0)
	worklist := newWorklist(in)
	worklist.trim(result) // after the totals, which count every action
	result.Decisions = r.listDecisions(result.Items, worklist)
	result.BackTest = demand.SumBackTests(result.Leading)
	result.Problems = r.listProblems(result)
	return result
}

func newItemPlan(item *Case, problems []inventory.Problem) inventory.ItemPlan {
	s, d, t, p := item.Supply, item.Demand, item.Target, item.Points
	made := inventory.ItemPlan{
		Item: item.Item.Item, Problems: problems,

		CDF: s.CDF, Scenarios: s.Scenarios, ReviewTime: float64(s.ReviewTime),

		Distribution: d.Distribution, SpreadExponent: d.Schedule.SpreadExponent, DemandSource: d.Source,
		AnnualDemand: d.Annual, Forecast: d.Forecast, BackTest: d.BackTest,

		Method: t.Method, HoldingCost: t.HoldingCost, NoCosts: t.NoCosts,
		OrderQuantity: t.Lot, SeasonalQuantity: t.SeasonalLot, Class: t.Class, TargetFillRate: t.FillRate,

		Points: p.Rounded, Today: p.Today, Periods: p.Periods, Sensitivity: p.Sensitivity,
		Fits: item.Detail.Fits, FillRate: p.FillRate,
		EventShift: p.EventShift, Allowance: p.Allowance, AllowanceParts: p.AllowanceParts,

		Stock: item.Proposal.Stock, Lot: item.Proposal.Lot, Projection: item.Outlook.Projection,
		Ended: p.Ended, Parts: p.Parts, Sold: item.Evidence.Sold,
	}
	longer, byClosure := s.HeldUp()
	made.ClosedTime, made.ThroughClosure = float64(longer), byClosure
	if item.LeadTimes.WorkingDays {
		made.WorkingLeadTimes = s.InWorkingDays()
	}
	if item.Order != nil {
		made.Order = new(*item.Order)
		made.Order.GapFrom = item.Outlook.GapFrom
		made.Order.CoverAfter, made.Order.Check = item.Evidence.CoverAfter, item.Evidence.Check
	}
	return made
}

// listOrders returns the items that have an order, most urgent first.
func listOrders(items []*inventory.ItemPlan) []*inventory.ItemPlan {
	var orders []*inventory.ItemPlan
	for _, p := range items {
		if p.Order != nil {
			orders = append(orders, p)
		}
	}
	// Chances that differ only in far digits leave the choice to the days of cover.
	chance := func(p *inventory.ItemPlan) float64 { return math.Round(1e4 * p.Order.RunOutChance) }
	slices.SortStableFunc(orders, func(a, b *inventory.ItemPlan) int {
		return cmp.Or(cmp.Compare(chance(b), chance(a)), cmp.Compare(a.Order.DaysOfCover.Value, b.Order.DaysOfCover.Value))
	})
	return orders
}
