package demand

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/internal/work"
	"example.com/reorder/solver/inventory"
)

// newRange returns a range that fits its histories on all cores.
func newRange(run *work.Run, perYear int) *forecast.Range {
	return &forecast.Range{
		PerYear: perYear,
		Each:    func(count int, fit func(*forecast.Scratch, int)) { work.InParallel(run, 0, count, fit) },
	}
}

// fitToday learns from all the histories together. Histories and models are indexed by ID.
func (r *learner) fitToday(histories []*history) []*forecast.Model {
	fitted := slices.DeleteFunc(slices.Clone(histories), func(h *history) bool { return h == nil })
	slices.SortFunc(fitted, func(a, b *history) int { return catalog.Compare(a.item, b.item) })
	today := make([]forecast.History, len(fitted))
	for i, history := range fitted {
		today[i] = r.withLaunch(history)
		today[i].ShelfEmpty, today[i].Awaited = shelfOf(history.item)
	}
	r.reportClosures()
	models := make([]*forecast.Model, len(histories))
	all := r.fits.models(fitted, func() []forecast.Model {
		r.fitter.Histories = today
		return r.fitter.Fit(r.Now, r.closures.shares(r.Now))
	})
	for i, history := range fitted {
		models[history.item.ID()] = &all[i]
	}
	return models
}

// shelfOf reports whether an item's shelf is empty, and whether goods are owed as well: to customers, or by the supplier.
func shelfOf(item *catalog.Item) (empty, awaited bool) {
	empty = item.OnHand.Known && item.OnHand.Value <= 0 && !item.Discontinued
	owed := item.OnHand.Value < 0 || item.Backordered > 0 || item.Reserved > 0 || item.OnOrder > 0 || len(item.Open) > 0
	return empty, empty && owed
}

// forecastDemand takes an item's demand from its model. One that borrows from another item may have no sales.
func (r *learner) forecastDemand(supplied *Case, history *history, model *forecast.Model, borrows bool) (*draft, error) {
	if model == nil {
		unseen := r.Now - supplied.Sales.First - len(supplied.Sales.Quantity)
		return nil, fmt.Errorf("its sales end %d periods before the current one", unseen)
	}
	item := &draft{Case: supplied, Demand: &Demand{clock: r.Clock, opening: supplied.Supply.Opening, Source: "Sales: " + model.Describe()}}
	item.Horizon = cmp.Or(r.in.Horizon, r.PerYear())
	// The forecast runs past the last period reported, so that no window wraps round and loses the trend.
	f := model.Forecast(max(r.listedPeriods(item), item.Horizon+r.reach(item)))
	applySettings(&f, &item.Settings)
	item.Schedule, item.Distribution = f.Demand, f.Distribution
	item.Support, item.PeakMoved = model.Support(), model.PeakMoved()
	r.listForecast(item)

	if item.Sales != nil {
		item.history, item.UsualSales = history, cleanedSales(history, model)
		for _, guess := range model.Guesses {
			if guess.Kind == forecast.OneOff || guess.Kind == forecast.HugeLump {
				item.spikes = append(item.spikes, guess.From)
			}
		}
		r.reportGuesses(item, model)
		if !borrows {
			r.remarkOnHistory(item, model, f.Periods)
		}
	}
	return item, nil
}

// reach is how many periods today's longest window touches.
func (r *learner) reach(item *draft) int {
	return int(math.Ceil(item.Start(0) - float64(item.Current) + item.Supply.LongestWindow()))
}

// listedPeriods is how many periods of an item's demand the result shows.
func (r *learner) listedPeriods(item *draft) int {
	return max(item.Horizon, r.PerYear(), r.reach(item))
}

// listForecast shows the item's schedule in the result, from the current period on.
func (r *learner) listForecast(item *draft) {
	from, to := item.Current, item.Current+r.listedPeriods(item)
	item.Forecast.Mean, item.Forecast.StdDev = item.Schedule.Mean[from:to], item.Schedule.StdDev[from:to]
}

// applySettings lets the distribution and the exponent that the planner typed overrule those that were learnt.
func applySettings(f *forecast.Forecast, settings *inventory.Settings) {
	f.Distribution = Resolve(settings.Distribution, f.Distribution)
	f.Demand.SpreadExponent = cmp.Or(settings.SpreadExponent.Value, f.Demand.SpreadExponent)
}

// cleanedSales returns an item's sales as its forecast took them, and NaN where it could not be sold.
func cleanedSales(history *history, model *forecast.Model) []float64 {
	if history.launched { // its model also saw the days since the last whole period
		return history.actual
	}
	usual := slices.Clone(history.actual)
	model.CopyCleaned(usual)
	return usual
}

// extended returns a copy of a schedule that spells out so many periods.
func extended(schedule solver.Schedule, periods int) solver.Schedule {
	longer := schedule
	longer.Mean, longer.StdDev = make([]float64, periods), make([]float64, periods)
	for period := range periods {
		longer.Mean[period], longer.StdDev[period] = schedule.At(period)
	}
	return longer
}
