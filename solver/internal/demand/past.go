package demand

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/backtest"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/work"
)

// Past makes the forecasts that would have been made at earlier dates.
type Past struct {
	closures closureFinder
	fits     *Fits
	// whole lists every item that is planned from its sales, if they are few enough to be fitted together at
	// every date. The back-test then leaves its forecasts in tested, by origin, and the replay need not fit again.
	whole  []*Demand
	tested map[int][]forecast.Forecast
}

// isSmall reports whether a range's forecasts can be kept for each of a year's periods.
func isSmall(items, perYear int) bool {
	const mostForecasts, weekly, fewestOrigins = 32_000, 53, 24
	return perYear <= weekly && items*max(perYear, fewestOrigins) <= mostForecasts
}

// keptPeriods is how far ahead the forecasts in tested reach: a year from any day of their first period.
func (p *Past) keptPeriods() int { return p.closures.PerYear() + 1 }

// Forecasts returns each item's forecast of so many periods at each origin, which is a period of the calendar.
// It is learnt from the sales before that origin alone: a small range's, or else the given items'.
// The items must be planned from their sales.
func (p *Past) Forecasts(run *work.Run, items []*Demand, origins []int, periods int) [][]forecast.Forecast {
	return p.fits.forecasts(items, origins, periods, func() [][]forecast.Forecast { return p.fitForecasts(run, items, origins, periods) })
}

func (p *Past) fitForecasts(run *work.Run, items []*Demand, origins []int, periods int) [][]forecast.Forecast {
	if len(items) == 0 {
		return nil
	}
	// Items are known by their history, which copies of a Demand share.
	wanted, forecasts := make(map[*history][]forecast.Forecast, len(items)), make([][]forecast.Forecast, len(items))
	for i, item := range items {
		if wanted[item.history] == nil {
			wanted[item.history] = make([]forecast.Forecast, len(origins))
		}
		forecasts[i] = wanted[item.history]
	}
	fitted, tested := items, p.tested
	found := 0
	for _, item := range p.whole {
		if wanted[item.history] != nil {
			found++
		}
	}
	if found == len(wanted) {
		fitted = p.whole
	} else { // the range is large, or some are no items of it, such as the sum of a warehouse's branches
		tested = nil
	}
	var missing, places []int
	for k, origin := range origins {
		if tested[origin] == nil || periods != p.keptPeriods() {
			missing, places = append(missing, origin), append(places, k)
			continue
		}
		for i, item := range fitted {
			if own := wanted[item.history]; own != nil {
				own[k] = tested[origin][i]
			}
		}
	}
	p.eachFit(run, newRange(run, p.closures.PerYear()), fitted, missing, func(_ *backtest.Tester, i, k int, model *forecast.Model) {
		if own := wanted[fitted[i].history]; own != nil {
			own[places[k]] = forecastAt(fitted[i], model, missing[k], periods)
		}
	})
	return forecasts
}

// AsForecast returns the demand that a past forecast expected, so many periods after it was made.
// The curve must have been reset to that forecast, and is moved there.
func AsForecast(f *forecast.Forecast, periodsLater int, curve *Curve) *Demand {
	curve.MoveTo(float64(periodsLater))
	year := curve.clock.InDays(clock.Periods(curve.clock.PerYear()))
	return &Demand{
		clock: curve.clock, Schedule: f.Demand, Distribution: f.Distribution, Current: periodsLater, Annual: curve.Within(float64(year)),
		Support: f.Support,
	}
}

// ReplayedSales returns the demand that a replay has to meet. A spike that the forecast has cut down counts in full.
// It may never return on that item, but the range keeps meeting such orders, and the promised service includes them.
func (d *Demand) ReplayedSales() []float64 {
	sales := slices.Clone(d.UsualSales)
	for _, period := range d.spikes {
		if t := period - d.history.First; t < len(sales) && !math.IsNaN(d.history.actual[t]) {
			sales[t] = d.history.actual[t]
		}
	}
	return sales
}

// eachFit fits the items at one origin after another, and calls use with the indices of an item and an origin.
func (p *Past) eachFit(
	run *work.Run, past *forecast.Range, items []*Demand, origins []int, use func(*backtest.Tester, int, int, *forecast.Model),
) {
	past.Histories = make([]forecast.History, len(items))
	for i, item := range items {
		past.Histories[i] = item.history.History
	}
	for k := 0; k < len(origins) && run.Err() == nil; k++ {
		models := past.Fit(origins[k], p.closures.shares(origins[k]))
		work.InParallel(run, 0.15/float64(len(origins)), len(items), func(memory *backtest.Tester, i int) { use(memory, i, k, &models[i]) })
	}
}

// forecastAt returns a model's forecast with the promotions that followed its origin, since those were planned ahead.
func forecastAt(item *Demand, model *forecast.Model, origin, periods int) forecast.Forecast {
	f := model.Forecast(periods)
	applySettings(&f, &item.history.item.Settings)
	promoted := item.history.Promoted
	for t := max(origin-item.history.First, 0); t < min(origin-item.history.First+periods, len(promoted)); t++ {
		ahead := t + item.history.First - origin
		mean, variance := f.Demand.Mean[ahead], f.Demand.StdDev[ahead]*f.Demand.StdDev[ahead]
		liftedMean, liftedVariance := f.Promotion.Apply(mean, variance, f.Promotion.Lift)
		f.Demand.Mean[ahead] += promoted[t] * (liftedMean - mean)
		f.Demand.StdDev[ahead] = math.Sqrt(variance + promoted[t]*(liftedVariance-variance))
	}
	return f
}
