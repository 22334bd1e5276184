package tuning

import (
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/target"
	"example.com/reorder/solver/internal/textbook"
	"example.com/reorder/solver/inventory"
)

// A pastItem adds to an item's past the other points that are scored on it.
type pastItem struct {
	replay.Item
	// recommended and textbook follow Steps. textbookFactor is the textbook's z.
	recommended, textbook []replay.Point
	textbookFactor        float64
	current               inventory.Number
	totalsOnly            bool
	// share is empty unless the item is under the range's target.
	share pastShare
}

// pastItemOf plans an item anew for each step of the past, from the forecasts that were made then.
func (r *tuner) pastItemOf(
	memory *points.Solver, past *rangePast, today *points.Case, forecasts []forecast.Forecast,
) (*pastItem, error) {
	item := &pastItem{
		current:        today.CurrentPoint,
		textbookFactor: textbook.Factor(today.Settings.ShortageRate),
	}
	item.Seed, item.Whole = seedOf(today), today.Demand.Distribution == solver.NegativeBinomial
	item.First = max(r.firstReplayed(today)-past.firstPeriod, 0)
	for _, scenario := range today.Supply.Scenarios {
		item.LeadTimes = append(item.LeadTimes, replay.LeadTime{Days: float64(r.InDays(clock.Periods(scenario.LeadTime))), Probability: scenario.Probability})
	}
	sales := today.Demand.UsualSales
	item.Sales, item.totalsOnly = r.pastDays(past, today)
	item.OrderDays = pastOrderDays(past, today)
	if today.Supply.Calendar.Delays() {
		item.Calendar, item.Stretch = pastCalendar{today.Supply.Calendar, past.firstDay}, make([]float64, len(item.Sales))
	}
	usual, err := today.Supply.Usual(today.Settings.Preference)
	if err != nil {
		return nil, err
	}

	var allowance *points.Allowance
	var wholeCurve demand.Curve
	for step := item.First; step < past.Steps(); step++ {
		expected, then := &forecasts[step/past.stride], &points.Case{Item: today.Item, Supply: usual}
		if step == item.First || step%past.stride == 0 {
			wholeCurve = demand.ForecastCurve(r.Clock, expected)
			allowance = points.NewAllowance(r.Clock, then, sales, past.firstPeriod+step)
		}
		curve := new(wholeCurve)
		then.Demand = demand.AsForecast(expected, step%past.stride, curve)
		basis := &target.Case{Item: then.Item, Supply: usual, Demand: then.Demand}
		if then.Target, err = target.Of(r.Clock, basis, curve); err != nil {
			return nil, err
		}
		if today.Target.Goal() == replay.FillRate { // it may be the range's, for an item with no cost
			then.Target = then.Target.WithFillRate(today.Target.FillRate.Value)
		}
		if !r.in.NoTuning {
			then.Allowance = allowance
		}
		var neutral, recommended replay.Point
		if today.Target.Goal() == replay.RangeFillRate {
			neutral = item.share.addStep(r, memory, past, step, then, curve)
			recommended = neutral
		} else if neutral, recommended, err = memory.Tunable(then, curve.From()); err != nil {
			return nil, err
		}
		rule := then.Target.Rule(r.Clock, basis, curve)
		rule.LeadTime, rule.Window = float64(usual.Average), float64(usual.Average+r.InDays(usual.ReviewTime))
		if item.Stretch != nil {
			r.stretch(item.Stretch, past, step, today, curve, rule.Window)
		}
		item.Steps = append(item.Steps, replay.Step{Rule: rule, Neutral: neutral})
		plain := allowance.Textbook
		item.recommended = append(item.recommended, recommended)
		item.textbook = append(item.textbook, replay.Point{Base: plain.Mean, Up: plain.Spread, Down: plain.Spread})
	}
	return item, nil
}

// pastDays returns an item's sales on each day of the past, from the totals of its periods.
// Where the days are not known, each period's total is divided among them.
func (r *tuner) pastDays(past *rangePast, item *points.Case) (days []float64, totalsOnly bool) {
	totals := item.Demand.ReplayedSales()
	days = make([]float64, past.Starts[past.Steps()])
	for _, sale := range item.Sales.Days {
		if day := int(clock.Day(sale.Day) - past.firstDay); day >= 0 && day < len(days) && sale.Quantity > 0 {
			days[day] += float64(sale.Quantity)
		}
	}
	// One spike does not make the other periods lumpy.
	evenness, seed := replay.Evenness(item.Demand.UsualSales), seedOf(item).With(-3)
	for step := range past.Steps() {
		period, own := past.firstPeriod+step, days[past.Starts[step]:past.Starts[step+1]]
		switch t := period - item.Sales.First; {
		case len(own) == 0:
		case t < 0 || t >= len(totals) || math.IsNaN(totals[t]):
			for day := range own {
				own[day] = math.NaN()
			}
		case len(own) == 1:
			own[0] = totals[t]
		case slices.Max(own) > 0:
			replay.Reconcile(own, totals[t])
		default:
			onOpenDays(own, item.Supply.Calendar, past.firstDay+clock.Day(past.Starts[step]), func(open []float64) {
				replay.Divide(open, totals[t], evenness, seed.With(past.Epoch+past.Starts[step]))
			})
		}
	}
	return days, item.Sales.Days == nil && r.InDays(1) > 1
}
