package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/timeline"
)

// A shortage is the first stretch without stock that no new order can prevent.
type shortage struct {
	// day is the first day on which demand finds no stock.
	day int
	// units is how many are missed in all. It is 0 if there is no shortage.
	units float64
}

// findActions reads from an item's projected days what the buyer should do besides ordering.
func (r *run) findActions(item *itemOrder, days []timeline.Day, adviser *projectedAdviser) []Action {
	var actions []Action
	short := findShortage(item, days)
	// awaited is the first open order that comes after stock has run out.
	awaited := slices.IndexFunc(item.lines, func(line openLine) bool { return short.units > 0 && line.Day > short.day })
	if short.units > 0 && awaited < 0 && !item.Discontinued {
		actions = append(actions, r.runsOut(item, short))
	}
	if awaited >= 0 && item.lines[awaited].CountsFrom == 0 && item.order != nil {
		item.order.GapFrom = r.dateOf(short.day)
	}
	// Each line is judged as if those before it had been put off as advised.
	putOff := 0.0
	for i := range item.lines {
		line := &item.lines[i]
		surplus := 0.0
		if line.Day < len(days) {
			surplus = min(r.excess(item, days[line.Day].Stock-putOff, adviser.ruleOn(line.Day)), line.remaining())
		}
		switch {
		case line.overdue:
			actions = append(actions, r.chase(item, line, short, surplus))
		case i == awaited:
			actions = append(actions, r.bringForward(item, line, short))
		case surplus > 0:
			actions = append(actions, r.putOff(line, surplus))
			putOff += surplus
		}
	}
	if action, found := r.tooMuchStock(item, &adviser.curve, adviser.ruleOn(0)); found {
		actions = append(actions, action)
	}
	for i := range actions {
		actions[i].Value = item.UnitCost.times(actions[i].Quantity)
	}
	return actions
}

// findShortage looks at the days before a new order could arrive. It looks further
// while an open order is awaited that counts today, since that holds new orders back.
func findShortage(item *itemOrder, days []timeline.Day) shortage {
	end := item.nextArrival()
	for _, line := range item.lines {
		if line.CountsFrom == 0 {
			end = max(end, line.Day)
		}
	}
	short := shortage{day: -1}
	if owed := item.stock.OnOrder - item.stock.Position - days[0].Arrived; owed > 0 && end > 0 {
		short = shortage{day: 0, units: owed}
	}
	for day := range min(end, len(days)) {
		if missed := days[day].Missed; missed > 0 {
			short.units += missed
			if short.day < 0 {
				short.day = day
			}
		}
	}
	// A slow seller's expected demand is a fraction of a unit, which mostly does not come at all.
	short.units = roundToUnit(short.units, item.Item)
	return short
}

// roundToUnit rounds to the nearest quantity that the item is counted in.
func roundToUnit(quantity float64, item *Item) float64 {
	unit := item.Settings.sizes().Unit()
	return policy.Tidy(math.Round(quantity/unit) * unit)
}

// excessAfterDays returns how many days of demand may be held above the reorder point.
func (r *run) excessAfterDays(item *Item) float64 {
	const sixMonths = 365.25 / 2
	if !item.Settings.ExcessAfter.Known {
		return sixMonths
	}
	return r.inDays(item.Settings.ExcessAfter.Value)
}

// excess returns by how much stock passes the day's point plus the larger of a lot and the demand within Excess after.
func (r *run) excess(item *itemOrder, stock float64, rule *policy.Rule) float64 {
	allowed := rule.Demand.Within(r.excessAfterDays(item.Item))
	if !item.Discontinued && !rule.NoDemand {
		// What our own advice buys at once is no excess.
		allowed = max(allowed, item.orderableLot.Value, rule.Orderable(rule.Step()))
	}
	return roundToUnit(max(stock-rule.Point-allowed, 0), item.Item)
}

// tooMuchStock returns the action for stock that is dead or in excess today.
func (r *run) tooMuchStock(item *itemOrder, curve *demandCurve, rule *policy.Rule) (Action, bool) {
	free := policy.Tidy(item.stock.OnHand - item.Backordered - item.Reserved)
	if rule.NoDemand {
		return Action{
			Kind: DeadStock, Quantity: free,
			Why: fmt.Sprintf("%s in stock, and no demand is expected in the coming year.", units(free)),
		}, free > 0
	}
	excess := r.excess(item, free, rule)
	if excess == 0 {
		return Action{}, false
	}
	lasting := "more than ten years"
	if days := curve.lasts(free); days.Known {
		lasting = "about " + roughTime(days.Value)
	}
	return Action{
		Kind: Excess, Quantity: excess,
		Why: fmt.Sprintf("The %s in stock will last %s. That is %s more than you need.", units(free), lasting, figure(excess)),
	}, true
}

func roughTime(days float64) string {
	const month, year = 365.25 / 12, 365.25
	switch {
	case days < 2*month:
		return counted(math.Round(days), "day")
	case days < 2*year:
		return counted(math.Round(days/month), "month")
	}
	return counted(math.Round(days/year), "year")
}

// runningOut begins a sentence on when stock runs out.
func (r *run) runningOut(item *itemOrder, short shortage) string {
	switch owed := policy.Tidy(item.stock.OnOrder - item.stock.Position); {
	case short.day > 0:
		return "Stock runs out on " + r.dayName(short.day)
	case owed > 0:
		return fmt.Sprintf("Out of stock, with %s owed to customers", units(owed))
	case owed == 0:
		return "Out of stock now"
	}
	return "Stock runs out today"
}

func (r *run) runsOut(item *itemOrder, short shortage) Action {
	why := fmt.Sprintf("%s, and a new order would not arrive before %s. About %s will be short.",
		r.runningOut(item, short), r.dayName(item.nextArrival()), units(short.units))
	if item.order == nil && !item.calendar.TakesOrders(0) {
		why += " The supplier next takes orders on " + r.dayName(item.calendar.NextOrderDay(0)) + "."
	}
	return Action{Kind: RunsOut, Quantity: short.units, Date: r.dateOf(short.day), Short: short.units, Why: why}
}

func (r *run) bringForward(item *itemOrder, line *openLine, short shortage) Action {
	arrives := "has no due date"
	if line.dated {
		arrives = "is not due until " + r.dayName(line.Day)
	}
	return Action{
		Kind: BringForward, OrderNumber: line.Number, Quantity: line.remaining(), Date: r.dateOf(short.day), Short: short.units,
		Why: fmt.Sprintf("%s, and the order for %s %s.", r.runningOut(item, short), units(line.remaining()), arrives),
	}
}

func (r *run) chase(item *itemOrder, line *openLine, short shortage, surplus float64) Action {
	promised := "was due on "
	if line.Due.IsZero() {
		promised = "has no due date, and was expected about "
	}
	action := Action{
		Kind: Chase, OrderNumber: line.Number, Quantity: line.remaining(), Date: r.dateOf(line.due),
		Why: fmt.Sprintf("The order for %s %s%s, %s ago.",
			units(line.remaining()), promised, r.dayName(line.due), counted(float64(-line.due), "day")),
	}
	switch {
	case short.units > 0 && short.day < line.Day:
		action.Short = short.units
		action.Why += " " + r.runningOut(item, short) + "."
	case surplus >= line.remaining():
		action.Why += " It is no longer needed, so you could cancel it instead."
	}
	return action
}

func (r *run) putOff(line *openLine, surplus float64) Action {
	action := Action{Kind: PutOff, OrderNumber: line.Number, Quantity: surplus}
	order := "The order for " + units(line.remaining())
	if line.dated {
		action.Date = r.dateOf(line.Day)
		order += ", due on " + r.dayName(line.Day) + ","
	}
	action.Why = order + " will arrive into excess stock. Put it off or cancel it."
	if surplus < line.remaining() {
		action.Why = fmt.Sprintf("%s brings %s more than you need. Put off or cancel that part.", order, figure(surplus))
	}
	return action
}

// rankActions sorts by harm. Shortages come first, since they cost sales. Then come
// orders that are merely late, and last the money that is tied up. Within each, the larger value leads.
func rankActions(actions []Action, items []*ItemPlan) {
	// An item with no unit cost is ranked as if it had the average one.
	total, costed := 0.0, 0.0
	for _, p := range items {
		if p.UnitCost.Known {
			total += p.UnitCost.Value
			costed++
		}
	}
	usualCost := cmp.Or(total/max(costed, 1), 1)
	harm := func(a *Action) (tier int, value float64) {
		cost := a.Plan.UnitCost.or(usualCost)
		switch {
		case a.Short > 0:
			return 0, a.Short * cost
		case a.Kind == Chase:
			return 1, a.Quantity * cost
		}
		return 2, a.Quantity * cost
	}
	slices.SortStableFunc(actions, func(a, b Action) int {
		tierA, valueA := harm(&a)
		tierB, valueB := harm(&b)
		return cmp.Or(cmp.Compare(tierA, tierB), cmp.Compare(valueB, valueA), cmp.Compare(a.Kind, b.Kind))
	})
}
