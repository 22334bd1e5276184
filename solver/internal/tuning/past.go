package tuning

import (
	"math"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/demand"
	"example.com/reorder/solver/internal/points"
	"example.com/reorder/solver/internal/replay"
	"example.com/reorder/solver/internal/work"
)

const (
	// fewestToForecastFrom is how many periods an item must have sold for before its replay begins.
	fewestToForecastFrom = 4
	// fewestReplayed is the least number of periods to look back over. A year of months holds too few order cycles.
	fewestReplayed = 24
	// replayedShare is the most of the history that is replayed. The forecasts of its first part
	// had far less to go on than today's, and tuning to their errors would overstock.
	replayedShare = 0.6
	// mostForecasts limits the work, in items times the periods for which each is forecast anew.
	mostForecasts = 24_000
	// mostPeriods limits the memory that those forecasts take, which tells in a daily plan.
	mostPeriods = 3_000_000
	// A range of fewer than fullRange items is replayed up to mostRepeats times, with other lead times.
	fullRange, mostRepeats = 1200, 10
)

// A rangePast is the sample of items that is replayed, and the days over which it is.
type rangePast struct {
	replay.Past
	// firstPeriod is the calendar's index of the first step, and firstDay the day on which it begins.
	firstPeriod int
	firstDay    clock.Day
	// stride is for how many steps a forecast serves.
	stride int
	items  []*pastItem
	// chains are replayed over ofChains, which has repeats of its own. chained marks the members of all, sampled or not.
	chains   []*pastChain
	ofChains replay.Past
	chained  map[work.ID]bool
}

// pastOf picks the items to replay, and works out the points that each would have had. It is nil if there are none.
func (r *tuner) pastOf(items []*points.Case, shared *sharedTarget) *rangePast {
	items = slices.DeleteFunc(slices.Clone(items), func(item *points.Case) bool {
		return item.Typed() != nil || item.Discontinued || item.Sales == nil || r.firstReplayed(item) >= r.Now
	})
	if len(items) == 0 || r.InDays(1) < 0.99 { // a replay goes by whole days
		return nil
	}
	// Sums must not depend on the order in which the items were typed.
	slices.SortFunc(items, func(a, b *points.Case) int { return catalog.Compare(a.Item, b.Item) })
	past := r.stretchOf(items)
	var origins []int
	for step := 0; step < past.Steps(); step += past.stride {
		origins = append(origins, past.firstPeriod+step)
	}
	worth := worthOf(items)
	alone, chains := splitChains(items)
	size := min(mostForecasts, mostPeriods/r.PerYear()) / len(origins)
	if chains != nil {
		ofAlone := max(size*len(alone)/len(items), min(len(alone), size/4))
		r.addChains(past, chains, worth, origins, size-ofAlone)
		size = ofAlone
	}
	sample, standsFor := r.sampleOf(past, alone, worth, size)
	past.Repeats = min(max(fullRange/max(len(sample), 1), 1), mostRepeats)

	demands := make([]*demand.Demand, len(sample))
	for i, item := range sample {
		demands[i] = item.Demand
	}
	forecasts := r.fits.Forecasts(r.run, demands, origins, r.PerYear()+past.stride)
	if r.run.Err() != nil {
		return nil
	}
	past.items = make([]*pastItem, len(sample))
	work.InParallel(r.run, 0.05, len(sample), func(memory *points.Solver, i int) {
		// A past that the solver refuses only leaves its item out of the sample.
		if item, err := r.pastItemOf(memory, past, sample[i], forecasts[i]); err == nil {
			item.StandsFor, item.Value, item.Weight = standsFor[i], worth.reported(sample[i]), worth.reported(sample[i])
			if shared != nil && r.in.Range.ByUnits {
				item.Weight = 1
			}
			item.Target = r.replayTarget(sample[i], worth)
			past.items[i] = item
		}
	})
	past.items = slices.DeleteFunc(past.items, func(item *pastItem) bool { return item == nil })
	if shared != nil {
		r.sharePastTarget(past, shared.outcome.Fill)
	}
	return past
}

// firstReplayed returns the first period for which an item has enough earlier sales to plan from.
func (r *tuner) firstReplayed(item *points.Case) int {
	return catalog.FirstSale(item.Sales) + max(fewestToForecastFrom, r.PerYear()/13)
}

// stretchOf returns the periods to replay: the last year's, after a warm-up as long as most lead times.
func (r *tuner) stretchOf(items []*points.Case) *rangePast {
	year := r.PerYear()
	past := &rangePast{stride: max(year/52, 1)}
	began, earliest, leadTimes := r.Now, r.Now, make([]float64, len(items))
	for i, item := range items {
		past.LeadTime += float64(item.Supply.Average) / float64(len(items))
		earliest, leadTimes[i] = min(earliest, r.firstReplayed(item)), float64(item.Supply.Longest())
		began = min(began, catalog.FirstSale(item.Sales))
	}
	slices.Sort(leadTimes)
	warmUp := min(int(math.Ceil(leadTimes[len(items)*3/4])), year)
	past.firstPeriod = max(r.Now-max(year, fewestReplayed)-warmUp, earliest, r.Now-int(replayedShare*float64(r.Now-began)))

	past.firstDay = r.StartDay(past.firstPeriod)
	past.Epoch = int(r.DateOf(past.firstDay).Unix() / (24 * 60 * 60))
	for period := past.firstPeriod; period <= r.Now; period++ {
		past.Starts = append(past.Starts, int(r.StartDay(period)-past.firstDay))
	}
	return past
}

// worth says what a unit of an item counts for.
type worth struct {
	// usual is the average unit cost, or 0 if no item has one.
	usual float64
}

func worthOf(items []*points.Case) worth {
	var sum, count float64
	for _, item := range items {
		if item.UnitCost.Known {
			sum, count = sum+item.UnitCost.Value, count+1
		}
	}
	return worth{sum / max(count, 1)}
}

// reported is the unit cost. As in the totals, an item with none counts only if no item has one.
func (w worth) reported(item *points.Case) float64 {
	if w.usual == 0 {
		return 1
	}
	return item.UnitCost.Value
}

// weight is a unit's weight in the fill rate that its item is tuned to.
func (r *tuner) weight(item *points.Case, w worth) float64 {
	if w.usual == 0 || item.Target.Goal() == replay.RangeFillRate && r.in.Range.ByUnits {
		return 1
	}
	return item.UnitCost.Or(w.usual)
}

// sampleOf picks about so many items, and says how many each stands for.
// Each goal is sampled on its own, so that a few items with a goal of their own are not passed over.
func (r *tuner) sampleOf(past *rangePast, items []*points.Case, w worth, size int) (sample []*points.Case, standsFor []float64) {
	var byGoal [replay.Goals][]*points.Case
	for _, item := range items {
		byGoal[item.Target.Goal()] = append(byGoal[item.Target.Goal()], item)
	}
	for goal, group := range byGoal {
		seeds, sizes := make([]replay.Seed, len(group)), make([]float64, len(group))
		for i, item := range group {
			seeds[i], sizes[i] = seedOf(item), r.weight(item, w)*soldSince(item, past.firstPeriod)
		}
		wanted := max(size*len(group)/max(len(items), 1), size/4)
		if replay.Goal(goal) == replay.RangeFillRate {
			wanted = min(wanted, mostSharing)
		}
		for i, count := range replay.Sample(seeds, sizes, wanted) {
			if count > 0 {
				sample, standsFor = append(sample, group[i]), append(standsFor, count)
			}
		}
	}
	return sample, standsFor
}

// soldSince returns an item's usual sales from a period on.
func soldSince(item *points.Case, period int) float64 {
	sales, sum := item.Demand.UsualSales, 0.0
	for _, sold := range sales[min(max(period-item.Sales.First, 0), len(sales)):] {
		if sold > 0 {
			sum += sold
		}
	}
	return sum
}

func seedOf(item *points.Case) replay.Seed { return replay.SeedOf(item.Folded().String()) }

func (r *tuner) replayTarget(item *points.Case, w worth) replay.Target {
	return replay.Target{
		Goal:     item.Target.Goal(),
		Rate:     item.Target.Model.ShortageRate,
		Weight:   r.weight(item, w),
		Holding:  item.Target.HoldingCost.Value / float64(r.InDays(clock.Periods(r.PerYear()))),
		Shortage: item.Settings.BackorderCost.Value,
	}
}
