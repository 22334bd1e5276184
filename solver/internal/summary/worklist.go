package summary

import (
	"cmp"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
)

// A worklist cuts the actions down to those that a buyer should read today.
type worklist struct {
	in *inventory.Input
	// lines and orders hold the snoozes in force, for single lines and for whole purchase orders.
	lines  map[inventory.ActionKey]*inventory.Decision
	orders map[orderKey]*inventory.Decision
	// snoozing says of each snooze that has met its line whether it keeps that off the list.
	snoozing map[*inventory.Decision]bool
}

// An orderKey names a purchase order, in folded words.
type orderKey struct{ supplier, number string }

func keyOfOrder(supplier, number string) orderKey {
	return orderKey{inventory.FoldName(supplier), inventory.FoldName(number)}
}

func newWorklist(in *inventory.Input) *worklist {
	w := &worklist{
		in: in, lines: map[inventory.ActionKey]*inventory.Decision{},
		orders: map[orderKey]*inventory.Decision{}, snoozing: map[*inventory.Decision]bool{},
	}
	for i := range in.Decisions {
		switch d := &in.Decisions[i]; {
		case d.Kind != inventory.Snooze || !d.InForce(in.Calendar.AsOf):
		case d.Item == "":
			w.orders[keyOfOrder(d.Supplier, d.OrderNumber)] = d
		default:
			w.lines[inventory.ActionKey{Key: d.Key, Kind: d.Action, OrderNumber: d.OrderNumber}.Folded()] = d
		}
	}
	return w
}

// trim takes the ranked actions of a result, and leaves those to list. It also fills in Chase and SmallActions.
func (w *worklist) trim(result *inventory.Result) {
	actions := result.Actions
	if len(w.lines) > 0 {
		actions = slices.DeleteFunc(actions, func(a inventory.Action) bool {
			return w.isSnoozed(w.lines[a.Key().Folded()], a.Value.Or(a.Quantity))
		})
	}
	w.markNew(actions)

	snoozed := map[orderKey]bool{}
	result.Chase = slices.DeleteFunc(chaseOrders(actions), func(order inventory.ChaseOrder) bool {
		key := keyOfOrder(order.Supplier, order.Number)
		snoozed[key] = w.isSnoozed(w.orders[key], order.Value.Or(order.Quantity))
		return snoozed[key] || order.RunsOut.IsZero() && w.isSmall(order.Value)
	})
	result.Actions = slices.DeleteFunc(actions, func(a inventory.Action) bool {
		if a.Kind.IsChased() && snoozed[keyOfOrder(a.Supplier, a.OrderNumber)] {
			return true
		}
		small := a.Short == 0 && w.isSmall(a.Value)
		if small {
			result.SmallActions.Lines++
			result.SmallActions.Value += a.Value.Value
		}
		return small
	})
}

// isSnoozed reports whether a snooze, which may be nil, keeps a line of that value off the list.
func (w *worklist) isSnoozed(d *inventory.Decision, value float64) bool {
	if d == nil {
		return false
	}
	const noise = 1e-6 // the value that the buyer saw was rounded
	doubled := d.Seen.Value > 0 && value >= 2*d.Seen.Value*(1-noise)
	w.snoozing[d] = w.snoozing[d] || !doubled
	return !doubled
}

func (w *worklist) isSmall(value inventory.Number) bool {
	return value.Known && value.Value < w.in.MinActionValue
}

// markNew compares with the last earlier day, so that a second run in a day leaves the marks in place.
func (w *worklist) markNew(actions []inventory.Action) {
	listed := map[inventory.ActionKey]bool{}
	if last := cmp.Or(w.in.Previous, w.in.Trusted); last != nil {
		for _, key := range last.Actions {
			listed[key.Folded()] = true
		}
	}
	for i := range actions {
		actions[i].New = len(listed) == 0 || !listed[actions[i].Key().Folded()]
	}
}

// chaseOrders groups the lines to chase or bring forward by purchase order. The most harmful line decides an order's place.
func chaseOrders(actions []inventory.Action) (orders []inventory.ChaseOrder) {
	places := map[orderKey]int{}
	for i := range actions {
		a := &actions[i]
		if !a.Kind.IsChased() {
			continue
		}
		key := keyOfOrder(a.Supplier, a.OrderNumber)
		if _, known := places[key]; !known {
			places[key], orders = len(orders), append(orders, inventory.ChaseOrder{Supplier: a.Supplier, Number: a.OrderNumber})
		}
		order := &orders[places[key]]
		order.Lines++
		order.Quantity += a.Quantity
		order.Value = inventory.Number{Value: order.Value.Value + a.Value.Value, Known: order.Value.Known || a.Value.Known}
		order.Due, order.RunsOut = earliest(order.Due, a.Due), earliest(order.RunsOut, a.RunsOut)
		order.New = order.New || a.New
		const named = 5
		if len(order.Items) < named && !slices.Contains(order.Items, a.Plan.Key) {
			order.Items = append(order.Items, a.Plan.Key)
		}
	}
	return orders
}

// earliest passes over a zero time.
func earliest(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
