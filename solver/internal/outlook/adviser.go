package outlook

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/target"
)

// An adviser gives the rule that each coming morning's run would give. It is a [timeline.Adviser].
//
// To solve every day's point would take several times as long as all the rest.
// So a day's point is the demand expected in its window, plus a safety stock
// that moves evenly from one period's to the next. That is exact on each
// period's first day, and on every day if demand and lead time are certain.
type adviser struct {
	clock *clock.Clock
	item  *Case
	basis target.Case
	curve demand.Curve
	rule  policy.Rule
	// safety holds the safety stock at the start of each reported period.
	safety []float64
}

func (a *adviser) reset(r *projector, item *Case) {
	a.clock, a.item = r.Clock, item
	a.basis = target.Case{Item: item.Item, Supply: item.Supply, Demand: item.Demand}
	a.rule = item.Target.Rule(r.Clock, &a.basis, a.curve.Reset(item.Demand))
	if a.safety = a.safety[:0]; item.Points.ByDay != nil {
		return
	}
	for period, day := range r.firstDays[:min(item.Demand.Horizon, len(r.firstDays))] {
		point := item.Points.Recommended[period]
		if item.Demand.Distribution == solver.NegativeBinomial {
			// These points are whole numbers. Half a unit less makes the days between two periods round to the nearest.
			point = item.Settings.RoundUp(point) - 0.499*a.rule.Unit()
		}
		_, window := item.Supply.AverageFrom(day)
		a.curve.MoveTo(item.Demand.Start(period))
		expected := a.curve.Over(item.Supply.Span(item.Supply.Calendar.NextOrderDay(day), window))
		a.safety = append(a.safety, point-expected-a.curve.Booked(item.Supply, day))
	}
}

// Rule is that of [timeline.Adviser].
func (a *adviser) Rule(day int) *policy.Rule {
	if !a.item.Supply.Calendar.TakesOrders(clock.Day(day)) || day > 0 && (clock.Day(day) < a.item.HeldUntil || a.item.Waits.holds(clock.Day(day))) {
		return nil
	}
	return a.ruleOn(clock.Day(day))
}

// ruleOn returns the rule of a day, or on a day with no ordering that of the next chance.
func (a *adviser) ruleOn(day clock.Day) *policy.Rule {
	rule := &a.rule
	if a.item.Supply.Calendar != nil {
		leadTime, window := a.item.Supply.AverageFrom(day)
		rule.LeadTime, rule.Window = float64(leadTime), float64(window)
	}
	a.curve.MoveToDay(day)
	if len(a.item.Prices) > 0 {
		rule.Prices = a.item.Prices.On(day)
	}
	switch byDay := a.item.Points.ByDay; {
	case day == 0 || a.item.Discontinued || a.item.FixedPoint.Known:
		rule.Point = a.item.Points.Rounded[0]
	case byDay != nil:
		rule.Point = rule.RoundUp(byDay[min(int(day), len(byDay)-1)])
	default:
		rule.Point = rule.RoundUp(max(a.curve.Evenly(rule.Window)+a.curve.Booked(a.item.Supply, day)+a.safetyOn(day), 0))
	}
	rule.InPoint = a.curve.InPoint(a.item.Supply, day, rule.OrderCover)
	if rule.Later = ordering.AppendLater(rule.Later[:0], a.item.Open, day); rule.LostSales {
		rule.Firm = a.curve.FirmWithin(rule.LeadTime)
	}
	if !a.item.SellUntil.IsZero() {
		ending, _ := a.basis.EndingFrom(a.clock, &a.curve, day)
		ordering.LimitToEnding(rule, ending, a.item.Open, day)
	}
	return rule
}

func (a *adviser) safetyOn(day clock.Day) float64 {
	time := a.clock.TimeOf(day)
	period := int(time)
	if period+1 >= len(a.safety) {
		return a.safety[len(a.safety)-1]
	}
	start := max(float64(period), a.clock.TimeOf(0))
	share := (time - start) / (float64(period+1) - start)
	return a.safety[period] + share*(a.safety[period+1]-a.safety[period])
}

// Arrival is that of [timeline.Adviser].
func (a *adviser) Arrival(day int) int {
	return int(a.item.Supply.Arrival(clock.Day(day), a.item.Supply.Average))
}
