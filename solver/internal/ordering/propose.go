// Package ordering decides what to order today. [Propose] sets each item's position against its point,
// and [MeetTerms] then fits those lines to each supplier's order as a whole.
package ordering

import (
	"fmt"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// A Case is what this stage is given of one item.
type Case struct {
	*catalog.Item
	Supply *supply.Supply
	Demand *demand.Demand
	Target *target.Target
	Points *points.Points
}

// A Proposal is where one item stands today, and what it needs when taken by itself.
type Proposal struct {
	Stock inventory.Stock
	// Open holds its open orders, by the day on which they are expected.
	Open []OpenLine
	// Lot is what to order on reaching today's point.
	Lot inventory.Number
	// Order is nil if there is nothing to order or no stock figure.
	Order *inventory.Order
	// Decided is the buyer's decision that settles today's order, or nil. Nothing may add to such a line or cut it.
	Decided *inventory.Decision
	// Overruled is what would be ordered without that decision. It may be nil.
	Overruled *inventory.Order
}

type buyer struct {
	*clock.Clock
	run *work.Run
}

// memory is what one goroutine reuses from item to item.
type memory struct {
	solver solver.Solver
	curve  demand.Curve
}

// Propose sets each item's position against today's point.
func Propose(run *work.Run, clk *clock.Clock, items []*Case) []*Proposal {
	r := &buyer{Clock: clk, run: run}
	return work.Each(run, 0.02, items, func(memory *memory, item *Case) (_ *Proposal, err error) {
		p := new(Proposal)
		p.Stock, p.Open = r.takeStock(item, memory.curve.Reset(item.Demand))
		rule := item.Rule(clk, &memory.curve, p.Open)
		p.Lot = orderableLot(rule)
		if item.Discontinued {
			return p, nil
		}
		r.warnOfLowMaxStock(item, &rule)
		if !item.OnHand.Known || !item.Supply.Calendar.TakesOrders(0) {
			return p, nil
		}

		stock := policy.Stock{Position: p.Stock.Position, Coming: comingDeliveries(p.Open)}
		asked := rule.Order(stock)
		if asked.Quantity == 0 {
			r.warnOfHeldOrder(item, asked)
			return p, nil
		}
		p.Order, err = r.newOrder(memory, item, p.Stock.Position, asked)
		p.Order.ForBreak = addedForBreak(item, rule, stock, asked.Quantity)
		return p, err
	})
}

// Rule returns the item's ordering rule on the planning date, and turns the curve to the item.
func (item *Case) Rule(clk *clock.Clock, curve *demand.Curve, open []OpenLine) policy.Rule {
	basis := &target.Case{Item: item.Item, Supply: item.Supply, Demand: item.Demand}
	rule := item.Target.Rule(clk, basis, curve.Reset(item.Demand))
	if ending, ends := basis.EndingFrom(clk, curve, 0); ends {
		LimitToEnding(&rule, ending, open, 0)
	}
	rule.Point, rule.Later = item.Points.Rounded[0], AppendLater(nil, open, 0)
	return rule
}

// comingDeliveries returns the open orders that count today and arrive after this morning.
func comingDeliveries(lines []OpenLine) []policy.Delivery {
	var coming []policy.Delivery
	for _, line := range lines {
		if line.CountsFrom == 0 && line.Day > 0 {
			coming = append(coming, policy.Delivery{Days: float64(line.Day), Quantity: line.Quantity})
		}
	}
	return coming
}

// orderableLot returns what the rule orders at the point itself, which is the lot for an ERP to use.
func orderableLot(rule policy.Rule) inventory.Number {
	if rule.LotNow() == 0 {
		return inventory.Number{}
	}
	rule.NoDemand, rule.LostSales, rule.OnlyDated, rule.Later = false, false, false, nil
	atPoint := rule.Order(policy.Stock{Position: rule.Point})
	return inventory.Known(max(atPoint.Quantity, rule.Orderable(rule.Step())))
}

func (r *buyer) newOrder(memory *memory, item *Case, position float64, asked policy.Order) (*inventory.Order, error) {
	curve := memory.curve.Reset(item.Demand)
	order := &inventory.Order{
		Position: position, Basis: inventory.OrderBasis(asked.Basis), CutBy: inventory.Limit(asked.CutBy), Breaks: inventory.Limit(asked.Breaks),
		Expected: r.DateOf(item.Supply.NextArrival()), DaysOfCover: curve.Lasts(position),
		CanWait: asked.Basis == policy.Lots && item.Points.Rounded[0] == 0 && position == 0,
	}
	order.OutOfSeason = order.CanWait && curve.Before(item.Supply.NextArrival()) < item.Sizes().Unit()
	setQuantity(order, asked.Quantity, item.Item)
	if order.CanWait {
		r.noteThatItCanWait(item, order)
	}
	var err error
	order.RunOutChance, err = RunOutChance(r.Clock, &memory.solver, item, curve, position, 0)
	return order, err
}

// noteThatItCanWait says why a point is 0. A low target can make it so, however well the item sells.
func (r *buyer) noteThatItCanWait(item *Case, order *inventory.Order) {
	why, fix := "next to no demand is expected over the lead time.", "Out of season, let the order wait until the reorder point rises."
	if !order.OutOfSeason {
		why, fix = "its target asks for no stock to be kept.", "Let the order wait, or raise the item's target or the Stock budget."
	}
	r.run.Report(item, inventory.Problem{
		Severity: inventory.Note, Code: "order-can-wait", Place: item.Place,
		Cause: "The item is listed for an order since it has no stock, but its reorder point is 0: " + why, Fix: fix,
	})
}

func setQuantity(o *inventory.Order, quantity float64, item *catalog.Item) {
	o.Quantity, o.Value, o.Price = quantity, item.ValueOn(0, quantity), priceOf(item, quantity)
	if pack := item.Settings.PackSize; pack > 0 {
		o.Packs = inventory.Known(policy.Tidy(quantity / pack))
	}
}

func (r *buyer) warnOfLowMaxStock(item *Case, rule *policy.Rule) {
	if rule.HasMaxStock && rule.MaxStock < rule.Point {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "max-stock-below-point", Place: item.Place,
			Cause: fmt.Sprintf("Max stock is %s, which is below the reorder point of %s. "+
				"Orders keep to it, so the item will run short more often than you asked.", words.Figure(rule.MaxStock), words.Figure(rule.Point)),
			Fix: "Raise Max stock, or accept the lower service.",
		})
	}
}

func (r *buyer) warnOfHeldOrder(item *Case, asked policy.Order) {
	if limit := inventory.Limit(asked.CutBy); limit != inventory.NoLimit && limit != inventory.SellUntil && limit != inventory.LaterLine {
		r.run.Report(item, inventory.Problem{
			Severity: inventory.Warning, Code: "order-held-back", Place: item.Place,
			Cause: fmt.Sprintf("The item has reached its reorder point, but %s leaves no room for an order yet.", limit),
			Fix:   "Nothing needs doing if that limit is right. The item is listed once there is room.",
		})
	}
}

// RunOutChance returns the chance that demand exceeds a position before the order of a day arrives.
func RunOutChance(clk *clock.Clock, s *solver.Solver, item *Case, curve *demand.Curve, position float64, placed clock.Day) (float64, error) {
	if position < 0 {
		return 1, nil
	}
	chance := 0.0
	for _, scenario := range item.Supply.Scenarios {
		// The order does not wait for the next chance to order.
		arrives := item.Supply.Arrival(placed, clk.InDays(clock.Periods(scenario.LeadTime)))
		// Dated demand is certain, so it comes off the position and leaves the distribution to the forecast.
		mean, free := max(curve.Before(arrives)-curve.Firm(arrives), 0), policy.Tidy(position-curve.Firm(arrives))
		if free < 0 {
			chance += scenario.Probability
			continue
		}
		stdDev, err := curve.StdDevBefore(arrives)
		if err != nil {
			return 0, err
		}
		// To the solver, the days until then are one period.
		err = s.Reset(solver.Item{
			Demand:       solver.Schedule{Mean: []float64{policy.Tidy(mean)}, StdDev: []float64{stdDev}, PeriodsPerYear: 1},
			Distribution: item.Demand.Distribution, Scenarios: []solver.Scenario{{LeadTime: 1, Probability: 1}}, ShortageRate: 0.5,
		})
		if err != nil {
			return 0, err
		}
		rate, err := s.ShortageRate(0, free, 0)
		if err != nil {
			return 0, err
		}
		chance += scenario.Probability * rate
	}
	return min(chance, 1), nil
}
