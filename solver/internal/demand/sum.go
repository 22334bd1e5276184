package demand

import (
	"math"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/forecast"
	"example.com/reorder/solver/inventory"
)

// A Term is one demand in a sum.
type Term struct {
	*Demand
	// Per is how many units of the sum one of its units makes.
	Per float64
	// End is the day from which it is gone, or 0 if it goes on.
	End clock.Day
}

// share returns the part of a period so many ahead that lies before the term's end.
func (t Term) share(ahead int) float64 {
	if t.End == 0 {
		return 1
	}
	from := max(float64(ahead), t.clock.TimeOf(0))
	return min(max((t.clock.TimeOf(t.End)-from)/(float64(ahead+1)-from), 0), 1)
}

// Sum returns the demand of the terms together, with their events and their dated demand, at the place of the item that d is of.
// The variance is that of independent terms times together, which is above 1 where they move with each other.
func (d *Demand) Sum(terms []Term, horizon int, together float64) *Demand {
	sum := *d
	sum.Current, sum.Horizon, sum.Annual = 0, horizon, 0
	sum.Forecast, sum.BackTest, sum.UsualSales, sum.history, sum.spikes = inventory.Forecast{}, inventory.BackTest{}, nil, nil, nil
	sum.timing, sum.oneOffs, sum.bookings, sum.datedAnnual = nil, nil, nil, 0

	// A schedule repeats its last year, so that year must lie beyond all that is spelt out.
	year, periods := d.clock.PerYear(), max(horizon, d.clock.PerYear())
	for _, t := range terms {
		periods = max(periods, len(t.Schedule.Mean)-t.Current)
		if isHeld := len(t.Schedule.Mean) < year; isHeld || t.End > 0 {
			periods = max(periods, max(len(t.Schedule.Mean)-t.Current, d.clock.PeriodOf(t.End)-d.clock.Now+1)+year)
		}
	}
	values := make([]float64, 2*periods)
	means, spreads := values[:periods:periods], values[periods:]
	var dated []booking
	for _, t := range terms {
		annual := t.Annual - t.datedAnnual
		for ahead := range periods {
			mean, stdDev := t.Schedule.At(t.Current + ahead)
			share := t.share(ahead)
			means[ahead] += share * t.Per * mean
			spreads[ahead] += share * t.Per * stdDev * t.Per * stdDev
			if ahead < year {
				annual -= (1 - share) * mean
			}
		}
		sum.Annual += t.Per * max(annual, 0)
		for _, b := range t.bookings {
			dated = append(dated, booking{day: b.day, firm: t.Per * b.firm, used: t.Per * b.used})
		}
	}
	for ahead, variance := range spreads {
		spreads[ahead] = math.Sqrt(variance * together)
	}
	sum.Schedule = solver.Schedule{Mean: means, StdDev: spreads, PeriodsPerYear: year}
	sum.blendShapes(terms)
	sum.sumEvents(terms)
	if dated != nil {
		sum.book(dated)
	}
	listed := max(horizon, year)
	sum.Forecast.Mean, sum.Forecast.StdDev = means[:listed], spreads[:listed]
	return &sum
}

// blendShapes settles the distribution and the exponent, and takes the evidence of the largest term.
// A sum is normal only if all its terms are, and counts only while it is a few single units.
func (d *Demand) blendShapes(terms []Term) {
	const slowPerPeriod = 5
	var exponents, weights, largest float64
	normal, counts := true, d.Annual <= slowPerPeriod*float64(d.clock.PerYear())
	for _, t := range terms {
		if t.Annual == 0 {
			continue
		}
		if t.Per*t.Annual > largest {
			largest, d.Support = t.Per*t.Annual, t.Support
		}
		normal = normal && t.Distribution == solver.Normal
		counts = counts && t.Distribution == solver.NegativeBinomial && t.Per == 1
		weight := t.Per*t.Per*t.UsualVariance() + 1e-12
		exponents, weights = exponents+weight*(max(t.Schedule.SpreadExponent, 0.5)-0.5), weights+weight
	}
	d.Schedule.SpreadExponent = min(0.5+exponents/max(weights, 1e-12), 1)
	switch {
	case normal:
		d.Distribution = solver.Normal
	case counts:
		d.Distribution = solver.NegativeBinomial
	default:
		d.Distribution = solver.Gamma
	}
}

// UsualVariance returns the average variance of a period in the coming quarter.
func (d *Demand) UsualVariance() float64 {
	periods, sum := max(d.clock.PerYear()/4, 1), 0.0
	for ahead := range periods {
		_, stdDev := d.Schedule.At(d.Current + ahead)
		sum += stdDev * stdDev
	}
	return sum / float64(periods)
}

// sumEvents keeps each term's events on their own days.
func (d *Demand) sumEvents(terms []Term) {
	days := map[int]int{}
	for _, t := range terms {
		for period, timing := range t.timing {
			days[period-t.Current] = max(days[period-t.Current], len(timing)-1)
		}
		for period, certain := range t.oneOffs {
			if d.oneOffs == nil {
				d.oneOffs = map[int]float64{}
			}
			d.oneOffs[period-t.Current] += t.Per * certain
		}
	}
	for ahead, length := range days {
		total, _ := d.Schedule.At(ahead)
		if total == 0 {
			continue
		}
		timing := make(periodTiming, length+1)
		for _, t := range terms {
			mean, _ := t.Schedule.At(t.Current + ahead)
			own, weight := t.timing[t.Current+ahead], t.share(ahead)*t.Per*mean/total
			for day := range timing {
				passed := float64(day) / float64(length)
				if own != nil {
					passed = own.shareBefore(passed)
				}
				timing[day] += weight * passed
			}
		}
		if d.timing == nil {
			d.timing = map[int]periodTiming{}
		}
		d.timing[ahead] = timing
	}
}

// SumPasts gives a Sum the past of its terms, so that it can be replayed. The item's Sales must be their sum, and
// window is its longest, in periods. Where a term could not be sold, its average stands in.
func (d *Demand) SumPasts(item *catalog.Item, terms []Term, window float64) {
	first, periods := item.Sales.First, len(item.Sales.Quantity)
	usual, actual := make([]float64, periods), make([]float64, periods)
	var promoted []float64
	for _, t := range terms {
		if t.history == nil {
			continue
		}
		standIn, offset := averageOf(t.UsualSales), t.history.First-first
		for i, sold := range t.ReplayedSales() {
			if math.IsNaN(sold) {
				usual[offset+i], actual[offset+i] = usual[offset+i]+t.Per*standIn, actual[offset+i]+t.Per*standIn
			} else {
				usual[offset+i], actual[offset+i] = usual[offset+i]+t.Per*t.UsualSales[i], actual[offset+i]+t.Per*sold
			}
		}
		if t.history.Promoted != nil && promoted == nil {
			promoted = make([]float64, periods)
		}
		for i, share := range t.history.Promoted {
			promoted[offset+i] = min(promoted[offset+i]+share*t.Per*t.Annual/max(d.Annual, 1e-9), 1)
		}
	}
	d.UsualSales = usual
	d.history = &history{item: item, actual: actual, History: forecast.History{
		First: first, Sales: actual, Promoted: promoted, Window: int(math.Ceil(window - 1e-9)),
	}}
	for t := range periods {
		if actual[t] != usual[t] {
			d.spikes = append(d.spikes, first+t)
		}
	}
}

func averageOf(sales []float64) float64 {
	var sum, count float64
	for _, sold := range sales {
		if !math.IsNaN(sold) {
			sum, count = sum+sold, count+1
		}
	}
	return sum / max(count, 1)
}

// Together returns the variance of the terms' summed sales over the sum of their variances, and at least 1.
// It looks at the changes from one period to the next in the last two years, so that a trend does not count.
func Together(terms []Term) float64 {
	const fewestChanges = 12
	clk := terms[0].clock
	changes := make([]float64, max(2*clk.PerYear(), 2*fewestChanges))
	var apart, joint float64
	for _, t := range terms {
		if t.history == nil || len(t.UsualSales) <= fewestChanges {
			continue
		}
		for i := len(t.UsualSales) - 1; i > 0; i-- {
			ago := clk.Now - 1 - t.history.First - i
			if ago >= len(changes) {
				break
			}
			if change := t.Per * (t.UsualSales[i] - t.UsualSales[i-1]); !math.IsNaN(change) {
				changes[ago] += change
				apart += change * change
			}
		}
	}
	for _, change := range changes {
		joint += change * change
	}
	if joint <= apart {
		return 1
	}
	return joint / apart
}
