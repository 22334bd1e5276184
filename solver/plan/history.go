package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/backtest"
	"example.com/reorder/solver/internal/forecast"
)

// prepareForecast derives an item's demand from its sales, and back-tests it on the way.
func (w *worker) prepareForecast(p *ItemPlan) error {
	history := p.Sales
	unseen := w.now - history.First - len(history.Quantity)
	if unseen < 0 || unseen > maxPeriods {
		return fmt.Errorf("its sales end %d periods before the current one", unseen)
	}
	refine := func(item *solver.Item, model *forecast.Model) {
		item.Distribution = p.Settings.Distribution.resolve(model.Distribution())
		item.Demand.SpreadExponent = cmp.Or(p.Settings.SpreadExponent.Value, item.Demand.SpreadExponent)
	}
	if err := w.learn(p, refine); err != nil {
		return err
	}
	for range unseen {
		w.forecast.Observe(math.NaN())
	}

	// The forecast runs past the last period reported, so that no window wraps round and loses the trend.
	year, reach := w.Calendar.PerYear, int(math.Ceil(w.elapsed+p.longestLeadTime()))
	p.horizon = cmp.Or(w.Horizon, year)
	listed := max(p.horizon, year, reach)
	periods := max(listed, p.horizon+reach)
	p.model.Demand = solver.Schedule{Mean: make([]float64, 0, periods), StdDev: make([]float64, 0, periods)}
	w.forecast.Forecast(periods, &p.model.Demand)
	refine(&p.model, &w.forecast)
	p.Forecast.Mean, p.Forecast.StdDev = p.model.Demand.Mean[:listed], p.model.Demand.StdDev[:listed]
	p.DemandSource = "Sales: " + w.forecast.Describe()
	w.remarkOnSales(p)
	return nil
}

// learn runs the back-test, and leaves the model fitted to the sales net of returns.
func (w *worker) learn(p *ItemPlan, refine func(*solver.Item, *forecast.Model)) error {
	year, window := w.Calendar.PerYear, int(math.Ceil(p.longestLeadTime()-1e-9))
	sales := p.Sales.Quantity
	hasReturns := slices.ContainsFunc(sales, func(sold float64) bool { return sold < 0 })
	if hasReturns {
		// A return that undid an earlier period's sale was not known at the time.
		sales = slices.Clone(sales)
		for t := range sales {
			sales[t] = max(sales[t], 0)
		}
	}
	w.forecast.Reset(year, window)
	scores, err := w.tester.Run(&w.forecast, sales, len(sales)-w.heldOut, backtest.Setup{
		Item: p.model, PerYear: year, Refine: refine, Round: p.Settings.RoundUp,
	})
	if err != nil {
		return err
	}
	p.BackTest = newBackTest(scores, min(p.CDF.Applied[len(p.CDF.Applied)-1]*p.Settings.ShortageRate, 1))
	p.Forecast.HeldOut = slices.Clone(w.tester.Forecasts)
	if hasReturns {
		sales = forecast.NetReturns(p.Sales.Quantity)
		w.forecast.Reset(year, window)
		for _, sold := range sales {
			w.forecast.Observe(sold)
		}
	}
	return nil
}

func (w *worker) remarkOnSales(p *ItemPlan) {
	sheet, year := Place{Sheet: p.Sales.Place.Sheet}, w.Calendar.PerYear
	switch periods := w.forecast.Periods(); {
	case periods == 0:
		p.report(Warning, sheet, "The item has no sales in any whole period, so its demand is taken as 0.",
			"For a new item, type what you expect on Demand. If it has sold, check that its code is the same on both sheets.")
	case periods < max(forecast.ShortHistory, year/6):
		p.report(Warning, sheet, "The history is very short, so the forecast and its spread are rough.",
			"Check the item's reorder point against what you expect, or type its demand on Demand.")
	case 4*periods < 5*year:
		p.report(Note, sheet, "With under 15 months of history, no season can be seen in it and none is forecast.",
			"If demand is seasonal, add older sales, or copy the Forecast sheet to Demand and adjust it.")
	}
	if quiet := stoppedFor(p.Sales.Quantity, year); quiet > 0 {
		p.report(Warning, p.Sales.Place,
			fmt.Sprintf("The item sold steadily up to %s and not since, so its forecast has fallen.", w.Calendar.Label(p.Sales.First+len(p.Sales.Quantity)-1-quiet)),
			"If it was out of stock, mark that in an Out of stock column. If its code changed or its rows are missing, mend Sales.")
	}
	if spike := w.forecast.Spike(); spike.Sold > 0 {
		p.report(Warning, p.Sales.Place,
			fmt.Sprintf("%.0f units sold in %s, far more than in any other period. They were counted as %.0f, which still raises the reorder point.",
				spike.Sold, w.Calendar.Label(p.Sales.First+spike.Period), spike.Ceiling),
			"If that was a one-off order, take it out of Sales. If such orders will come again, type the item's demand on Demand.")
	}
}

// stoppedFor returns for how many periods a steady seller has been at 0, if that is long and not its season's doing.
func stoppedFor(sales []float64, year int) int {
	const fewestQuiet, steadyPeriods, steadyUnits = 3, 8, 5
	quiet := 0
	for quiet < len(sales) && sales[len(sales)-1-quiet] == 0 {
		quiet++
	}
	end := len(sales) - quiet
	if quiet < max(fewestQuiet, year/12) || quiet > year || end < steadyPeriods ||
		!(slices.Min(sales[end-steadyPeriods:end]) >= steadyUnits) || end >= year && sales[end-year] == 0 {
		return 0
	}
	return quiet
}

// derivedScenarios are the scenarios of one LeadTimes.
type derivedScenarios struct {
	scenarios []solver.Scenario
	// ceiling is what freak deliveries were cut back to, or 0, and latest the worst of them.
	ceiling, latest float64
}

// deriveScenarios reduces each set of receipts once, however many items share it.
func deriveScenarios(in *Input) map[*LeadTimes]derivedScenarios {
	derived := map[*LeadTimes]derivedScenarios{}
	for i := range in.Items {
		leadTimes := in.Items[i].LeadTimes
		if _, done := derived[leadTimes]; done || leadTimes == nil {
			continue
		}
		d := derivedScenarios{scenarios: leadTimes.Scenarios}
		if len(d.scenarios) == 0 && len(leadTimes.Deliveries) > 0 {
			d.scenarios, d.ceiling = forecast.Scenarios(leadTimes.Deliveries)
			d.latest = slices.Max(leadTimes.Deliveries)
		}
		derived[leadTimes] = d
	}
	return derived
}

func (w *worker) warnOfLeadTimes(p *ItemPlan, derived derivedScenarios) {
	if typed := p.TypedLeadTime; len(p.LeadTimes.Scenarios) > 0 {
		if typed.Known && typed.Value > 1.25*(p.longestLeadTime()-p.Settings.ReviewTime) {
			p.report(Note, p.Place, fmt.Sprintf("The Lead time typed, %s, is longer than any of the item's scenarios, and they were used.", w.FormatLeadTime(typed.Value)),
				"To plan with it, give the item its own row on Scenarios.")
		}
		return
	}
	if derived.latest > 1.2*derived.ceiling && derived.ceiling > 0 {
		p.report(Warning, p.LeadTimes.Place,
			fmt.Sprintf("A delivery took %s, far longer than the rest, and was counted as %s (%s).",
				w.FormatLeadTime(derived.latest), w.FormatLeadTime(derived.ceiling), p.LeadTimes.Source),
			"If such a delay can come again, give the supplier rows on Scenarios.")
	}
	average := 0.0
	for _, scenario := range derived.scenarios {
		average += scenario.Probability * scenario.LeadTime
	}
	if typed := p.TypedLeadTime; typed.Known && math.Abs(average-typed.Value) > 0.25*typed.Value {
		p.report(Warning, p.Place,
			fmt.Sprintf("The Lead time typed is %s, but receipts took %s on average, and they were used.", w.FormatLeadTime(typed.Value), w.FormatLeadTime(average)),
			"Nothing needs doing if the receipts are right. A row on Scenarios overrules both.")
	}
}
