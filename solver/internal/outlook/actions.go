package outlook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// A shortage is the first stretch without stock that no new order can prevent.
type shortage struct {
	// day is the first day on which demand finds no stock.
	day clock.Day
	// units is how many are missed in all. It is 0 if there is no shortage.
	units float64
}

// findActions reads from an item's projected days what the buyer should do besides ordering.
// It also returns the Outlook's GapFrom.
func (r *projector) findActions(item *Case, days []timeline.Day, adviser *adviser) (actions []inventory.Action, gapFrom time.Time) {
	short := findShortage(item, days)
	// awaited is the first open order that comes after stock has run out.
	awaited := slices.IndexFunc(item.Open, func(line ordering.OpenLine) bool {
		return short.units > 0 && line.Day > short.day && !line.GivenUp()
	})
	if short.units > 0 && awaited < 0 && !item.Discontinued {
		actions = append(actions, r.runsOut(item, short))
	}
	if awaited >= 0 && item.Open[awaited].CountsFrom == 0 {
		gapFrom = r.DateOf(short.day)
	}
	actions = append(actions, r.lateForCustomers(item, days)...)
	bridged := bridgedLine(item, adviser)
	// Each line is judged as if those before it had been put off as advised.
	putOff := 0.0
	for i := range item.Open {
		line := &item.Open[i]
		surplus := 0.0
		if int(line.Day) < len(days) {
			surplus = min(r.excess(item, days[line.Day].Stock-putOff, adviser.ruleOn(line.Day)), line.Quantity)
		}
		switch {
		case line.Overdue:
			actions = append(actions, r.ofOrder(r.chase(item, line, short, surplus), item, line))
		case i == awaited && line.From != "": // goods on the road cannot be hurried
			actions = append(actions, r.runsOutOnTheRoad(item, line, short))
		case i == awaited:
			actions = append(actions, r.ofOrder(r.bringForward(item, line, short), item, line))
		case i == bridged && line.From == "":
			actions = append(actions, r.ofOrder(r.bridge(item, line, &adviser.curve), item, line))
		case surplus > 0 && line.From == "":
			actions = append(actions, r.putOff(line, surplus))
			putOff += surplus
		}
	}
	if action, found := r.tooMuchStock(item, &adviser.curve, adviser.ruleOn(0)); found {
		actions = append(actions, action)
	}
	if item.Expired > 0 {
		actions = append(actions, expired(item))
	}
	for i := range actions {
		if actions[i].Short > 0 && short.units > 0 {
			actions[i].RunsOut = r.DateOf(short.day)
		}
		actions[i].Value = item.UnitCost.Times(actions[i].Quantity)
	}
	return actions, gapFrom
}

// findShortage looks at the days before a new order could arrive. It looks further
// while an open order is awaited that counts today, since that holds new orders back.
func findShortage(item *Case, days []timeline.Day) shortage {
	end := item.nextArrival()
	for _, line := range item.Open {
		if line.CountsFrom == 0 {
			end = max(end, line.Day)
		}
	}
	short := shortage{day: -1}
	if owed := item.Stock.OnOrder - item.Stock.Position - days[0].Arrived; owed > 0 && end > 0 {
		short = shortage{day: 0, units: owed}
	}
	for day := range min(end, clock.Day(len(days))) {
		if missed := days[day].Missed; missed > 0 {
			short.units += missed
			if short.day < 0 {
				short.day = day
			}
		}
	}
	// A slow seller's expected demand is a fraction of a unit, which mostly does not come at all.
	if short.units = roundToUnit(short.units, item.Item); short.units <= item.Cushion {
		short.units = 0
	}
	return short
}

// roundToUnit rounds to the nearest quantity that the item is counted in.
func roundToUnit(quantity float64, item *catalog.Item) float64 {
	unit := item.Sizes().Unit()
	return policy.Tidy(math.Round(quantity/unit) * unit)
}

// excess returns by how much stock passes the day's point plus the larger of a lot and the demand within Excess after.
func (r *projector) excess(item *Case, stock float64, rule *policy.Rule) float64 {
	allowed := rule.Demand.Within(float64(ordering.ExcessAfter(r.Clock, item.Item)))
	if !item.Discontinued && !rule.NoDemand {
		// What our own advice buys at once is no excess.
		allowed = max(allowed, item.Lot.Value, rule.Orderable(rule.Step()))
	}
	excess := stock - rule.Point - allowed
	if rule.Ending {
		excess = max(excess, stock-max(rule.Sellable, 0))
	}
	if item.Sourcing == inventory.Transferred && excess < item.Settings.PackSize {
		return 0 // no transfer could take it away
	}
	return roundToUnit(max(excess, 0), item.Item)
}

// tooMuchStock returns the action for stock that is dead or in excess today.
func (r *projector) tooMuchStock(item *Case, curve *demand.Curve, rule *policy.Rule) (inventory.Action, bool) {
	free := policy.Tidy(item.Stock.OnHand - item.Backordered - item.Reserved)
	if rule.NoDemand {
		return inventory.Action{
			Kind: inventory.DeadStock, Quantity: free,
			Why: fmt.Sprintf("%s in stock, and no demand is expected in the coming year.", words.Units(free)),
		}, free > 0
	}
	excess := r.excess(item, free, rule)
	if excess == 0 {
		return inventory.Action{}, false
	}
	if rule.Ending && free > rule.Sellable {
		return inventory.Action{
			Kind: inventory.Excess, Quantity: excess,
			Why: fmt.Sprintf("Of the %s in stock, %s will be left after its Sell until date, %s.",
				words.Units(free), words.Figure(excess), r.DayName(r.DayOf(item.SellUntil))),
		}, true
	}
	lasting := "more than ten years"
	if days := curve.Lasts(free); days.Known {
		lasting = "about " + roughTime(days.Value)
	}
	return inventory.Action{
		Kind: inventory.Excess, Quantity: excess,
		Why: fmt.Sprintf("The %s in stock will last %s. That is %s more than you need.", words.Units(free), lasting, words.Figure(excess)),
	}, true
}

func roughTime(days float64) string {
	const month, year = 365.25 / 12, 365.25
	switch {
	case days < 2*month:
		return words.Counted(math.Round(days), "day")
	case days < 2*year:
		return words.Counted(math.Round(days/month), "month")
	}
	return words.Counted(math.Round(days/year), "year")
}

// runningOut begins a sentence on when stock runs out.
func (r *projector) runningOut(item *Case, short shortage) string {
	switch owed := policy.Tidy(item.Stock.OnOrder - item.Stock.Position); {
	case short.day > 0:
		return "Stock runs out on " + r.DayName(short.day)
	case owed > 0:
		return fmt.Sprintf("Out of stock, with %s owed to customers", words.Units(owed))
	case owed == 0:
		return "Out of stock now"
	}
	return "Stock runs out today"
}

func (r *projector) runsOut(item *Case, short shortage) inventory.Action {
	next := "a new order"
	if item.Sourcing == inventory.Transferred {
		next = "a transfer"
	}
	why := fmt.Sprintf("%s, and %s would not arrive before %s. About %s will be short.",
		r.runningOut(item, short), next, r.DayName(item.Supply.NextArrival()), words.Units(short.units))
	switch {
	case item.Hold != nil:
		why = r.runsOutWhileHeld(item, short)
	case item.Waits.Until > 0 && item.Waits.From <= short.day:
		why = r.runsOutWaiting(item, short)
	case item.Order == nil && !item.Supply.Calendar.TakesOrders(0) && item.Sourcing == inventory.Bought:
		why += " It can next be ordered on " + r.DayName(item.Supply.Calendar.NextOrderDay(0)) + "."
	}
	return inventory.Action{Kind: inventory.RunsOut, Quantity: short.units, Date: r.DateOf(short.day), Short: short.units, Why: why}
}

// ofOrder adds whom to ask about an open order, and for when it was promised.
func (r *projector) ofOrder(action inventory.Action, item *Case, line *ordering.OpenLine) inventory.Action {
	action.Supplier = cmp.Or(line.From, line.Supplier, item.Supplier.Name, item.SuppliedFrom)
	if item.Sourcing == inventory.Made {
		action.Supplier = cmp.Or(action.Supplier, "Production")
	}
	if line.Dated {
		action.Due = r.DateOf(line.Promised)
	}
	return action
}

func (r *projector) bringForward(item *Case, line *ordering.OpenLine, short shortage) inventory.Action {
	arrives := "has no due date"
	if line.Dated {
		arrives = "is not due until " + r.DayName(line.Day)
	}
	return inventory.Action{
		Kind: inventory.BringForward, OrderNumber: line.Number, Quantity: line.Quantity, Short: short.units,
		Date: r.DateOf(item.Supply.Calendar.DeliveryDayFor(short.day)),
		Why:  fmt.Sprintf("%s, and the order for %s %s.", r.runningOut(item, short), words.Units(line.Quantity), arrives),
	}
}

func (r *projector) chase(item *Case, line *ordering.OpenLine, short shortage, surplus float64) inventory.Action {
	promised := "was due on "
	if line.Due.IsZero() {
		promised = "has no due date, and was expected about "
	}
	action := inventory.Action{
		Kind: inventory.Chase, OrderNumber: line.Number, Quantity: line.Quantity, Date: r.DateOf(line.Promised),
		Why: fmt.Sprintf("The order for %s %s%s, %s ago.",
			words.Units(line.Quantity), promised, r.DayName(line.Promised), words.Counted(float64(-line.Promised), "day")),
	}
	switch {
	case line.GivenUp():
		action.Why += " It no longer counts as on order. Close it, or give it a new date."
	case short.units > 0 && short.day < line.Day:
		action.Short = short.units
		action.Why += " " + r.runningOut(item, short) + "."
	case surplus >= line.Quantity:
		action.Why += " It is no longer needed, so you could cancel it instead."
	default:
		action.Why += " The plan expects it on " + r.DayName(line.Day) + "."
	}
	return action
}

func (r *projector) putOff(line *ordering.OpenLine, surplus float64) inventory.Action {
	action := inventory.Action{Kind: inventory.PutOff, OrderNumber: line.Number, Quantity: surplus}
	order := "The order for " + words.Units(line.Quantity)
	if line.Dated {
		action.Date = r.DateOf(line.Day)
		order += ", due on " + r.DayName(line.Day) + ","
	}
	action.Why = order + " will arrive into excess stock. Put it off or cancel it."
	if surplus < line.Quantity {
		action.Why = fmt.Sprintf("%s brings %s more than you need. Put off or cancel that part.", order, words.Figure(surplus))
	}
	return action
}
