package plan

import (
	"fmt"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/policy"
)

// An itemOrder adds to an item where its stock stands, and what to order today.
type itemOrder struct {
	*itemPoints
	stock Stock
	lines []openLine
	// order is nil if there is nothing to order or no stock figure.
	order *Order
	// orderableLot is what to order on reaching today's point.
	orderableLot Number
}

// orderMemory is what one goroutine reuses from item to item.
type orderMemory struct {
	solver solver.Solver
	curve  demandCurve
}

// decideOrders sets each item's position against today's point.
func (r *run) decideOrders(items []*itemPoints) []*itemOrder {
	return eachItem(r, 0.02, items, func(memory *orderMemory, solved *itemPoints) (*itemOrder, error) {
		item := &itemOrder{itemPoints: solved}
		rule := r.todaysRule(solved, &memory.curve)
		item.stock, item.lines = r.takeStock(solved.itemTarget, &memory.curve)
		item.orderableLot = orderableLot(rule)
		if item.Discontinued {
			return item, nil
		}
		warnOfLowMaxStock(item, &rule)
		if !item.OnHand.Known || !item.calendar.TakesOrders(0) {
			return item, nil
		}

		asked := rule.Order(policy.Stock{Position: item.stock.Position, Coming: comingDeliveries(item.lines)})
		if asked.Quantity == 0 {
			warnOfHeldOrder(item, asked)
			return item, nil
		}
		var err error
		item.order, err = r.newOrder(&memory.solver, &memory.curve, item, asked)
		return item, err
	})
}

// ruleOf returns the part of an item's ordering rule that is the same on every
// day. The caller adds the day's Point, Demand, LeadTime and Window.
func (r *run) ruleOf(item *itemTarget) policy.Rule {
	settings := &item.Settings
	rule := policy.Rule{
		Sizes: settings.sizes(),
		Limits: policy.Limits{
			MaxStock: settings.MaxStock.Value, HasMaxStock: settings.MaxStock.Known,
			ShelfLife: r.inDays(settings.ShelfLife.Value),
			MaxCover:  r.inDays(settings.MaxCover.or(float64(r.Calendar.PerYear))),
		},
		Lot: item.lot.Value, TypedLot: item.lot.Known && settings.OrderQuantity.Known,
		NoDemand:  item.annualDemand == 0,
		LostSales: settings.LostSales, SpreadExponent: item.schedule.SpreadExponent,
	}
	if !settings.OrderQuantity.Known {
		rule.OrderCover = r.inDays(settings.OrderCover.Value)
	}
	return rule
}

// todaysRule returns the rule of the planning date, and turns the curve to the item.
func (r *run) todaysRule(item *itemPoints, curve *demandCurve) policy.Rule {
	rule := r.ruleOf(item.itemTarget)
	rule.Point, rule.Demand = item.points[0], r.curveOf(curve, item.itemDemand)
	rule.LeadTime, rule.Window = r.averageDaysOn(item.itemSupply, item.calendar.NextOrderDay(0))
	return rule
}

// comingDeliveries returns the open orders that count today and arrive after this morning.
func comingDeliveries(lines []openLine) []policy.Delivery {
	var coming []policy.Delivery
	for _, line := range lines {
		if line.CountsFrom == 0 && line.Day > 0 {
			coming = append(coming, policy.Delivery{Days: float64(line.Day), Quantity: line.remaining()})
		}
	}
	return coming
}

// orderableLot returns what the rule orders at the point itself, which is the lot for an ERP to use.
func orderableLot(rule policy.Rule) Number {
	if rule.LotNow() == 0 {
		return Number{}
	}
	rule.NoDemand, rule.LostSales = false, false
	atPoint := rule.Order(policy.Stock{Position: rule.Point})
	return Known(max(atPoint.Quantity, rule.Orderable(rule.Step())))
}

func (r *run) newOrder(s *solver.Solver, curve *demandCurve, item *itemOrder, asked policy.Order) (*Order, error) {
	position := item.stock.Position
	order := &Order{
		Position: position, Basis: OrderBasis(asked.Basis), CutBy: Limit(asked.CutBy), Breaks: Limit(asked.Breaks),
		Expected: r.dateOf(item.nextArrival()), DaysOfCover: curve.lasts(position),
		CanWait: asked.Basis == policy.Lots && item.points[0] == 0 && position == 0,
	}
	order.setQuantity(asked.Quantity, item.Item)
	if order.CanWait {
		item.report(Problem{
			Severity: Note, Code: "order-can-wait", Place: item.Place,
			Cause: "The item is listed for an order since it has no stock, but its reorder point is 0: " +
				"next to no demand is expected over the lead time.",
			Fix: "Out of season, let the order wait until the reorder point rises.",
		})
	}
	var err error
	order.RunOutChance, err = runOutChance(s, item.itemTarget, curve, position)
	return order, err
}

func (o *Order) setQuantity(quantity float64, item *Item) {
	o.Quantity, o.Value = quantity, item.UnitCost.times(quantity)
	if pack := item.Settings.PackSize; pack > 0 {
		o.Packs = Known(policy.Tidy(quantity / pack))
	}
}

func warnOfLowMaxStock(item *itemOrder, rule *policy.Rule) {
	if rule.HasMaxStock && rule.MaxStock < rule.Point {
		item.report(Problem{
			Severity: Warning, Code: "max-stock-below-point", Place: item.Place,
			Cause: fmt.Sprintf("Max stock is %s, which is below the reorder point of %s. "+
				"Orders keep to it, so the item will run short more often than you asked.", figure(rule.MaxStock), figure(rule.Point)),
			Fix: "Raise Max stock, or accept the lower service.",
		})
	}
}

func warnOfHeldOrder(item *itemOrder, asked policy.Order) {
	if limit := Limit(asked.CutBy); limit != NoLimit {
		item.report(Problem{
			Severity: Warning, Code: "order-held-back", Place: item.Place,
			Cause: fmt.Sprintf("The item has reached its reorder point, but %s leaves no room for an order yet.", limit),
			Fix:   "Nothing needs doing if that limit is right. The item is listed once there is room.",
		})
	}
}

// runOutChance returns the chance that demand exceeds the position before an order placed today arrives.
func runOutChance(s *solver.Solver, item *itemTarget, curve *demandCurve, position float64) (float64, error) {
	if position < 0 {
		return 1, nil
	}
	chance := 0.0
	for _, scenario := range item.leadTimes {
		// An order placed today does not wait for the next chance to order.
		mean, stdDev, err := curve.until(item.arrivalDay(0, curve.run.inDays(scenario.LeadTime)))
		if err != nil {
			return 0, err
		}
		err = s.Reset(solver.Item{
			Demand:       solver.Schedule{Mean: []float64{policy.Tidy(mean)}, StdDev: []float64{stdDev}, PeriodsPerYear: 1},
			Distribution: item.distribution, Scenarios: []solver.Scenario{{LeadTime: 1, Probability: 1}}, ShortageRate: 0.5,
		})
		if err != nil {
			return 0, err
		}
		rate, err := s.ShortageRate(0, position, 0)
		if err != nil {
			return 0, err
		}
		chance += scenario.Probability * rate
	}
	return min(chance, 1), nil
}
