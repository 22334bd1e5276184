package demand

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/backtest"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/inventory"
)

const (
	// backTestBudget limits the back-test's work, in periods of history times the dates at which they are fitted.
	backTestBudget = 2_500_000
	// fewestOrigins dates are scored however large the range is.
	fewestOrigins = 3
	// usualOrigins keeps a daily plan from being fitted for every day of a year.
	usualOrigins = 52
)

// backTest plans at earlier dates from the sales before them alone, and scores the points by what came.
func (r *learner) backTest(fits *Past, items []*draft, heldOut int) {
	tested := slices.DeleteFunc(slices.Clone(items), func(item *draft) bool { return item.history == nil })
	slices.SortFunc(tested, func(a, b *draft) int { return catalog.Compare(a.Item, b.Item) })
	demands := make([]*Demand, len(tested))
	for i, item := range tested {
		demands[i] = item.Demand
	}
	if isSmall(len(tested), r.PerYear()) {
		fits.whole, fits.tested = demands, map[int][]forecast.Forecast{}
	}
	if len(tested) == 0 || heldOut == 0 {
		return
	}
	end, periods := math.MinInt, 0
	for _, item := range tested {
		end, periods = max(end, item.history.end()), periods+len(item.history.Sales)
	}
	stride := r.backTestStride(heldOut, periods)
	var origins []int
	for origin := end - heldOut; origin < end; origin += stride {
		// The replay looks back over two years at most.
		if origins = append(origins, origin); fits.whole != nil && origin >= end-2*max(r.PerYear(), 12) {
			fits.tested[origin] = make([]forecast.Forecast, len(tested))
		}
	}

	scores, failures := make([]backtest.Scores, len(tested)), make([]error, len(tested))
	if r.fits != nil { // today's models are kept, so their memory cannot be reused
		r.fitter = newRange(r.run, r.PerYear())
	}
	fits.eachFit(r.run, r.fitter, demands, origins, func(tester *backtest.Tester, i, origin int, model *forecast.Model) {
		item := tested[i]
		if kept := fits.tested[origins[origin]]; kept != nil {
			kept[i] = forecastAt(item.Demand, model, origins[origin], fits.keptPeriods())
		}
		past := forecastAt(item.Demand, model, origins[origin], max(int(math.Ceil(item.Supply.LongestWindow())), stride))
		t := origins[origin] - item.history.First
		for ahead, mean := range past.Demand.Mean[:stride] {
			if t+ahead >= 0 && t+ahead < len(item.history.Sales) {
				item.Forecast.HeldOut = append(item.Forecast.HeldOut, mean)
			}
		}
		err := tester.Score(&scores[i], solver.Item{
			Demand: past.Demand, Distribution: past.Distribution, Scenarios: item.Supply.CDF.Scenarios,
			Preference: item.Settings.Preference, ShortageRate: item.Settings.ShortageRate,
		}, item.history.actual, t, item.Settings.RoundUp)
		if err != nil {
			failures[i] = err
		}
	})
	for i, item := range tested {
		allowedIfLatest := min(item.Supply.CDF.Applied[len(item.Supply.CDF.Applied)-1]*item.Settings.ShortageRate, 1)
		if item.BackTest = newBackTest(scores[i], allowedIfLatest); failures[i] != nil {
			r.run.Fail(item, failures[i])
		}
	}
}

// backTestStride returns how many periods apart the back-test plans, for a range with so many periods of history.
func (r *learner) backTestStride(heldOut, periods int) int {
	apart := func(origins int) int { return (heldOut + origins - 1) / origins }
	wanted := apart(usualOrigins)
	if r.in.BackTestPeriods.Known {
		wanted = 1
	}
	stride := apart(max(backTestBudget/max(periods, 1), fewestOrigins))
	if stride <= wanted {
		return wanted
	}
	r.run.Log(inventory.Problem{
		Severity: inventory.Note, Code: "back-test-thinned",
		Cause: fmt.Sprintf("To stay quick with this many sales, the back-test scored one held-out period in %d.", stride),
		Fix:   "Nothing needs doing. Its totals are sound, but a single item's score rests on few periods.",
	})
	return stride
}

// heldOutPeriods settles the back-test's length from the longest history.
func (r *learner) heldOutPeriods() int {
	in := r.in
	longest := 0
	for i := range in.Items {
		if item := &in.Items[i]; item.Demand == nil && item.Sales != nil {
			longest = max(longest, len(item.Sales.Quantity))
		}
	}
	if !in.BackTestPeriods.Known {
		// Half of a short history is kept to learn from.
		const fewestToLearnFrom = 6
		return max(min(in.Calendar.PerYear, longest/2, longest-fewestToLearnFrom), 0)
	}
	asked, possible := int(max(in.BackTestPeriods.Value, 0)), max(longest-2, 0)
	if asked > possible && longest > 0 {
		r.run.Log(inventory.Problem{
			Severity: inventory.Warning, Code: "back-test-too-long", Place: inventory.Place{Sheet: "Parameters"},
			Cause: fmt.Sprintf("Back-test periods is %d, but the history has %d, so %d were held out.", asked, longest, possible),
			Fix:   "Lower Back-test periods, or leave it blank.",
		})
	}
	return min(asked, possible)
}

func newBackTest(scores backtest.Scores, allowedIfLatest float64) inventory.BackTest {
	test := inventory.BackTest{Periods: scores.Periods, AllowedIfLatest: allowedIfLatest}
	periods := float64(max(scores.Periods, 1))
	for i, sums := range scores.Methods {
		test.Methods[i] = inventory.Score{
			ShortageRate: sums.Shortages / periods, IfLatest: sums.ShortagesIfLatest / periods,
			LeftOver: sums.LeftOver, Short: sums.Short, Loss: sums.Loss,
		}
		if textbook := scores.Methods[backtest.Textbook].Loss; textbook > 0 {
			test.Methods[i].LossRatio = inventory.Known(sums.Loss / textbook)
		}
	}
	return test
}

// SumBackTests adds up the items' scores.
func SumBackTests(items []*inventory.ItemPlan) inventory.BackTest {
	var total backtest.Scores
	allowed := 0.0
	for _, p := range items {
		periods := float64(p.BackTest.Periods)
		total.Periods += p.BackTest.Periods
		allowed += periods * p.BackTest.AllowedIfLatest
		for i, score := range p.BackTest.Methods {
			sums := &total.Methods[i]
			sums.Shortages += periods * score.ShortageRate
			sums.ShortagesIfLatest += periods * score.IfLatest
			sums.LeftOver += score.LeftOver
			sums.Short += score.Short
			sums.Loss += score.Loss
		}
	}
	return newBackTest(total, allowed/float64(max(total.Periods, 1)))
}
