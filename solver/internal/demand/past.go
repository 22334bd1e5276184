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
}

// Forecasts returns each item's forecast of so many periods at each origin, which is a period of the calendar.
// It is learnt from the given items' sales before that origin alone. The items must be planned from their sales.
func (p *Past) Forecasts(run *work.Run, items []*Demand, origins []int, periods int) [][]forecast.Forecast {
	return p.fits.forecasts(items, origins, periods, func() [][]forecast.Forecast { return p.fitForecasts(run, items, origins, periods) })
}

func (p *Past) fitForecasts(run *work.Run, items []*Demand, origins []int, periods int) [][]forecast.Forecast {
	forecasts := make([][]forecast.Forecast, len(items))
	for i := range forecasts {
		forecasts[i] = make([]forecast.Forecast, len(origins))
	}
	p.eachFit(run, items, origins, func(_ *backtest.Tester, i, origin int, model *forecast.Model) {
		forecasts[i][origin] = forecastAt(items[i], model, origins[origin], periods)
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
func (p *Past) eachFit(run *work.Run, items []*Demand, origins []int, use func(*backtest.Tester, int, int, *forecast.Model)) {
	histories := make([]forecast.History, len(items))
	for i, item := range items {
		histories[i] = item.history.History
	}
	past := newRange(run, p.closures.PerYear(), histories)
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
