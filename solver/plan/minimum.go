package plan

import (
	"fmt"
	"math"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/portfolio"
)

// reachMinimums tops up each supplier's order to its minimum value, and returns
// a sentence on what became of it, by the supplier's folded name. It changes the items' orders.
func (r *run) reachMinimums(items []*itemOrder) map[string]string {
	itemsOf := map[Key][]*itemOrder{}
	var orders []Key
	for _, item := range items {
		if order := (Key{item.Supplier, r.OrderLocation(item.Key)}).Folded(); r.suppliers[order.Item].MinOrderValue > 0 {
			if itemsOf[order] == nil {
				orders = append(orders, order)
			}
			itemsOf[order] = append(itemsOf[order], item)
		}
	}
	notes := map[string]string{}
	var s solver.Solver
	for _, order := range orders {
		if r.err != nil {
			break
		}
		var note string
		note, r.err = r.reachMinimum(&s, r.suppliers[order.Item], itemsOf[order])
		notes[order.Item] = strings.TrimSpace(notes[order.Item] + " " + note)
	}
	return notes
}

func (r *run) reachMinimum(s *solver.Solver, supplier Supplier, items []*itemOrder) (string, error) {
	var value float64
	var lines, uncosted int
	for _, item := range items {
		if item.order != nil {
			lines++
			value += item.order.Value.Value
			if !item.order.Value.Known {
				uncosted++
			}
		}
	}
	gap := policy.Tidy(supplier.MinOrderValue - value)
	if lines == 0 || gap <= 0 {
		return "", nil
	}
	where := ""
	if first := items[0]; first.Location != "" && r.OrderLocation(first.Key) != "" {
		where = "For " + first.Location + ": "
	}
	warn := func(code Code, note, fix string) string {
		note = where + note
		r.log.Add(Problem{Severity: Warning, Code: code, Place: supplier.Place, Cause: supplier.Name + ": " + note, Fix: fix})
		return note
	}
	if uncosted > 0 {
		note := fmt.Sprintf("The order may be below the minimum of %s. That cannot be told, with no Unit cost on %s.",
			figure(supplier.MinOrderValue), counted(float64(uncosted), "line"))
		return warn("minimum-not-checked", note, "Give a Unit cost to every item of this supplier."), nil
	}

	early, candidates := r.earlyOrders(items)
	added, left := portfolio.TopUp(gap, candidates)
	if left > 0 {
		note := fmt.Sprintf("The order is %s below the minimum of %s. It was not topped up, "+
			"since that would take excess stock or break the items' limits.", figure(gap), figure(supplier.MinOrderValue))
		return warn("minimum-not-reached", note,
			"Ask the supplier to take the smaller order, or let it wait. A longer Excess after allows a larger top-up."), nil
	}
	topUpValue := 0.0
	for i, quantity := range added {
		if quantity > 0 {
			if err := r.addTopUp(s, early[i].item, policy.Tidy(quantity)); err != nil {
				return "", err
			}
			topUpValue += quantity * early[i].UnitCost()
		}
	}
	return where + fmt.Sprintf("Goods worth %s were added to reach the minimum.", figure(topUpValue)), nil
}

func (r *run) addTopUp(s *solver.Solver, item *itemOrder, quantity float64) (err error) {
	if item.order == nil {
		if item.order, err = r.newOrder(s, r.curveOf(new(demandCurve), item.itemDemand), item, policy.Order{Basis: policy.Shortfall}); err != nil {
			return err
		}
		item.order.Basis = TopUp
	}
	item.order.TopUp = quantity
	item.order.setQuantity(policy.Tidy(item.order.Quantity+quantity), item.Item)
	return nil
}

// An earlyOrder is an item as a [portfolio.Candidate].
type earlyOrder struct {
	curve *demandCurve
	item  *itemOrder
	rule  policy.Rule
	// ordered is what is due today in any case, and ceiling the highest position that is no excess on arrival.
	ordered, ceiling float64
}

// earlyOrders returns the items that could top up an order, and the same as candidates.
func (r *run) earlyOrders(items []*itemOrder) (early []*earlyOrder, candidates []portfolio.Candidate) {
	for _, item := range items {
		if item.Discontinued || !item.OnHand.Known || item.UnitCost.Value <= 0 || !item.calendar.TakesOrders(0) {
			continue
		}
		curve := new(demandCurve)
		e := &earlyOrder{curve: curve, item: item, rule: r.todaysRule(item.itemPoints, curve)}
		if item.order != nil {
			e.ordered = item.order.Quantity
		}
		cover := r.excessAfterDays(item.Item)
		if e.rule.MaxCover > 0 {
			cover = min(cover, e.rule.MaxCover)
		}
		demand := e.rule.Demand
		e.ceiling = e.rule.Point + max(item.orderableLot.Value+demand.Within(e.rule.LeadTime), demand.Within(cover))
		e.ceiling -= item.stock.DueLater
		early, candidates = append(early, e), append(candidates, e)
	}
	return early, candidates
}

func (e *earlyOrder) UnitCost() float64 { return e.item.UnitCost.Value }

func (e *earlyOrder) DueIn(added float64) float64 {
	// An item that is on the order has what it needs. So the others that are due within a month come first.
	const month = 30
	spare := e.item.stock.Position + e.ordered + added - e.rule.Point
	days := e.curve.lasts(spare).or(math.Inf(1))
	if e.ordered > 0 {
		return days + month
	}
	return days
}

func (e *earlyOrder) Next(added, wanted float64) float64 {
	return e.rule.Early(e.item.stock.Position, e.ordered+added, wanted, e.ceiling)
}
