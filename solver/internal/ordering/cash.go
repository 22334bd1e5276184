package ordering

import (
	"fmt"
	"strings"

	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/purchase"
	"example.com/reorder/solver/internal/words"
	"example.com/reorder/solver/inventory"
)

// WeekStart returns the first day of a day's week, on which the Spend limit starts anew.
// That is Monday, unless the plan has weeks of its own.
func WeekStart(clk *clock.Clock, day clock.Day) clock.Day {
	if clk.Calendar.Unit == inventory.Week && clk.Calendar.Dated() {
		return clk.StartDay(clk.PeriodOf(day))
	}
	return day - clock.Day((clk.DateOf(day).Weekday()+6)%7)
}

// keepWithin cuts today's orders to what is left of this week's Spend limit.
func (r *buyer) keepWithin(limit *purchase.Limit, all []*purchaseOrder) *inventory.Spending {
	spending := &inventory.Spending{Limit: limit.Weekly, Placed: r.placedThisWeek(all)}
	var orders []*purchase.Order
	var uncosted []string
	for _, order := range all {
		orders = append(orders, &order.Order)
	}
	cash := max(limit.Weekly-spending.Placed, 0)
	spending.Ordered = policy.Tidy(purchase.KeepWithin(cash, orders))
	limit.Left = max(cash-spending.Ordered, 0)
	for _, order := range all {
		for _, l := range order.lines {
			if l.fit == nil {
				continue
			}
			spending.Waiting = policy.Tidy(spending.Waiting + waitingValue(l.fit))
			if l.fit.Quantity > 0 && !l.UnitCost.Known && !l.ValueOn(0, l.fit.Quantity).Known {
				uncosted = append(uncosted, l.String())
			}
		}
	}
	if len(uncosted) > 0 {
		r.warnOfLimit("spend-not-counted", "Give them a Unit cost or a price.",
			"The Spend limit may be passed, since it cannot count lines with no cost: "+someOf(uncosted)+".")
	}
	if over := policy.Tidy(spending.Ordered - cash); over > 0.005 {
		r.warnOfLimit("spend-limit-passed", "Lower a My order, or raise the Spend limit.",
			"Your own quantities pass this week's Spend limit by "+words.Figure(over)+". They were kept, and all else waits.")
	}
	r.warnOfLowLimit(limit, all)
	return spending
}

func (r *buyer) warnOfLimit(code inventory.Code, fix, cause string) {
	r.run.Log(inventory.Problem{
		Severity: inventory.Warning, Code: code, Place: inventory.Place{Sheet: "Parameters"}, Cause: cause, Fix: fix,
	})
}

// waitingValue returns what the part of a line that waits would cost, at the price of the whole line.
func waitingValue(l *purchase.Line) float64 {
	if l.WaitsForCash == 0 {
		return 0
	}
	whole := l.Quantity + l.WaitsForCash
	return l.Value(whole) * l.WaitsForCash / whole
}

// placedThisWeek returns the value of the open orders that were placed this week.
func (r *buyer) placedThisWeek(all []*purchaseOrder) float64 {
	first := WeekStart(r.Clock, 0)
	var placed float64
	var dated, undated int
	for _, order := range all {
		for _, l := range order.lines {
			for _, open := range l.Open {
				switch {
				case open.From != "":
				case open.Ordered.IsZero():
					undated++
				default:
					if dated++; r.DayOf(open.Ordered) >= first {
						whole := open.Quantity + open.Received
						placed += l.ValueOn(0, whole).Or(whole * l.UnitCost.Value)
					}
				}
			}
		}
	}
	if undated > 0 && dated == 0 {
		r.warnOfLimit("orders-not-dated", "List your orders on Open orders, each with the day on which it was Ordered.",
			"Nothing says when your open orders were placed, so none counts against the Spend limit. Each day's run can then spend all of it.")
	}
	return policy.Tidy(placed)
}

// warnOfLowLimit warns if the limit would not pay for the coming quarter, since ever more would then wait.
func (r *buyer) warnOfLowLimit(limit *purchase.Limit, all []*purchaseOrder) {
	const weeks = 13
	var curve demand.Curve
	var needed float64
	for _, order := range all {
		for _, l := range order.lines {
			if l.Discontinued || !l.OnHand.Known || l.HeldUntil > 7*weeks {
				continue
			}
			rule := l.Rule(r.Clock, &curve, l.Open)
			units := rule.Point + curve.Before(7*weeks) - l.Stock.Position - l.Stock.DueLater
			if rule.Ending {
				units = min(units, rule.Sellable-l.Stock.Position)
			}
			if lot := max(l.Lot.Value, 1); units > 0 && !rule.TooLate {
				needed += units * l.ValueOn(0, lot).Or(lot*l.UnitCost.Value) / lot
			}
		}
	}
	if needed > weeks*limit.Weekly {
		r.warnOfLimit("spend-limit-too-low", "Raise the Spend limit, or lower your targets. Projection shows which items run short.",
			fmt.Sprintf("The next %d weeks need about %s a week, and the Spend limit is %s. So orders will go on waiting.",
				weeks, words.Figure(needed/weeks), words.Figure(limit.Weekly)))
	}
}

// purchaseOf returns how an item is tied to the order.
func (o *purchaseOrder) purchaseOf(l *line) *Purchase {
	p := &Purchase{Item: l.goods}
	if l.fit == nil || l.fit.WaitsForCash == 0 {
		return p
	}
	value := waitingValue(l.fit)
	p.Waiting, p.WaitingValue = l.fit.WaitsForCash, inventory.Number{Value: policy.Tidy(value), Known: value > 0}
	switch least, weekly := l.fit.Value(l.Sizes().Orderable(l.Sizes().Step())), o.Limit.Weekly; {
	case o.Terms.Minimum > weekly:
		p.Blocked = fmt.Sprintf("The supplier's minimum of %s is more than a whole week's Spend limit.", words.Figure(o.Terms.Minimum))
	case least > weekly:
		p.Blocked = fmt.Sprintf("The least that can be ordered costs %s, which is more than a whole week's Spend limit.", words.Figure(least))
	}
	return p
}

// someOf lists the first few of some names.
func someOf(names []string) string {
	const shown = 8
	if len(names) <= shown {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
}
