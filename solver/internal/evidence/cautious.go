package evidence

import (
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
)

// cautiousDemand is a line's demand if only a share of the forecast comes true.
// What the planner told us of, such as an event or a customer's order, counts in full.
type cautiousDemand struct {
	line  *line
	share float64
}

func (d cautiousDemand) Within(days float64) float64 {
	return d.line.rule.Demand.Within(days) - (1-d.share)*d.line.forecastWithin(days)
}

// forecastWithin returns the part of the demand in so many days that was forecast from sales.
func (l *line) forecastWithin(days float64) float64 {
	usual := l.Demand.Forecast.Usual
	if usual == nil {
		usual = l.Demand.Forecast.Mean
	}
	if len(usual) == 0 {
		return 0
	}
	end := l.clock.Elapsed + float64(l.clock.InPeriods(clock.Days(days)))
	total := usual[len(usual)-1] * max(end-float64(len(usual)), 0)
	for t := 0; t < len(usual) && float64(t) < end; t++ {
		total += usual[t] * (min(float64(t+1), end) - max(float64(t), l.clock.Elapsed))
	}
	return min(total, l.rule.Demand.Within(days))
}

// cautiousRule returns the line's rule for a share of its forecast. Its safety stock is the demand
// of no more than four weeks, the window over again, or the days by which the supplier may be late.
func (l *line) cautiousRule(share float64) policy.Rule {
	rule := l.rule
	rule.Demand = cautiousDemand{l, share}
	late := float64(l.clock.InDays(l.Supply.Longest()) - l.Supply.Average)
	safety := min(share*l.safetyStock(), rule.Demand.Within(max(4*week, rule.Window, late)))
	rule.Point = rule.RoundUp(max(rule.Demand.Within(rule.Window)+safety, 0))
	if !rule.TypedLot && rule.Lot > 0 {
		rule.Lot = rule.Raise(share * rule.Lot)
	}
	return rule
}

func (l *line) safetyStock() float64 { return l.rule.Point - l.rule.Demand.Within(l.rule.Window) }

// orderUnder returns what a rule orders at a position, and never more than the item needed.
func (l *line) orderUnder(rule *policy.Rule, position float64) float64 {
	return min(rule.Order(policy.Stock{Position: position}).Quantity, l.needed())
}
