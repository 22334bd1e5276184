package solver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// Schedule is demand by period. Past its end, a schedule of at least a year
// repeats the period a year earlier, and a shorter one holds its last period.
type Schedule struct {
	Mean   []float64 // μ_t, in units
	StdDev []float64 // σ_t, in units; 0 is certain demand
	// PeriodsPerYear is T.
	PeriodsPerYear int
	// SpreadExponent is H, from 0.5 to 1: the standard deviation of L like
	// periods is σ·L^H. The paper's independent periods have 0.5, as has 0.
	SpreadExponent float64
}

func (s Schedule) check() error {
	if len(s.Mean) == 0 || len(s.Mean) != len(s.StdDev) {
		return fmt.Errorf("the schedule has %d means and %d standard deviations; it needs as many of each, at least one", len(s.Mean), len(s.StdDev))
	}
	for t, mean := range s.Mean {
		if sd := s.StdDev[t]; !(mean >= 0 && mean <= maxAmount && sd >= 0 && sd <= maxAmount) {
			return fmt.Errorf("period %d: mean %v and standard deviation %v must be between 0 and %v", t, mean, sd, maxAmount)
		}
	}
	return cmp.Or(
		inRange("periods per year", float64(s.PeriodsPerYear), 1, maxTime),
		inRange("spread exponent", cmp.Or(s.SpreadExponent, 0.5), 0.5, 1))
}

// At returns μ and σ of a period, counted from 0, within or past the schedule.
// Both are 0 for a period that the schedule does not define.
func (s Schedule) At(period int) (mean, stdDev float64) {
	n := min(len(s.Mean), len(s.StdDev))
	switch {
	case period < 0 || n == 0 || s.PeriodsPerYear < 1:
		return 0, 0
	case period < n:
	case n < s.PeriodsPerYear:
		period = n - 1
	default:
		period = n - s.PeriodsPerYear + (period-n)%s.PeriodsPerYear
	}
	return s.Mean[period], s.StdDev[period]
}

// Window returns the mean and standard deviation of demand over length periods
// from time start. Part of a period adds that share of its mean and variance.
func (s Schedule) Window(start, length float64) (mean, stdDev float64, err error) {
	if err := cmp.Or(s.check(), inRange("start", start, 0, maxTime), inRange("length", length, 0, maxTime)); err != nil {
		return 0, 0, err
	}
	walk := s.walkFrom(start)
	mean, variance := walk.to(length)
	return mean, math.Sqrt(variance * s.growth(length)), nil
}

// AnnualDemand returns R: the demand of the year that starts with the given
// period or, for a schedule shorter than a year, its average times T.
func (s Schedule) AnnualDemand(period int) (float64, error) {
	year := float64(s.PeriodsPerYear)
	if len(s.Mean) >= s.PeriodsPerYear {
		total, _, err := s.Window(float64(period), year)
		return total, err
	}
	length := float64(len(s.Mean))
	total, _, err := s.Window(0, length)
	if err != nil {
		return 0, err
	}
	return total / length * year, nil
}

// EconomicOrderQuantity returns Q = √(2·c_s·R / c_h) (Eq. 1), for the cost c_s
// of one order, the cost c_h of holding a unit for a year and annual demand R.
func EconomicOrderQuantity(orderingCost, holdingCost, annualDemand float64) (float64, error) {
	if err := cmp.Or(
		inRange("ordering cost", orderingCost, 0, maxAmount),
		inRange("holding cost", holdingCost, 0, maxAmount),
		inRange("annual demand", annualDemand, 0, maxAmount*maxTime)); err != nil {
		return 0, err
	}
	quantity := math.Sqrt(2 * orderingCost * annualDemand / holdingCost)
	if math.IsNaN(quantity) || math.IsInf(quantity, 0) {
		return 0, errors.New("with no holding cost there is no economic order quantity")
	}
	return quantity, nil
}

// A walk sums ever longer windows from one start in a single pass.
type walk struct {
	schedule       *Schedule
	period         int     // the first period not yet summed to its end
	rest           float64 // the share of it that lies ahead
	covered        float64 // the length summed so far
	mean, variance float64
}

func (s *Schedule) walkFrom(start float64) walk {
	period, elapsed := math.Modf(start)
	return walk{schedule: s, period: int(period), rest: 1 - elapsed}
}

// to returns the sums over a window no shorter than the last one asked for.
func (w *walk) to(length float64) (mean, variance float64) {
	mu, sigma := w.schedule.At(w.period)
	for w.covered+w.rest <= length {
		w.mean += w.rest * mu
		w.variance += w.rest * sigma * sigma
		w.covered += w.rest
		w.period++
		w.rest = 1
		mu, sigma = w.schedule.At(w.period)
	}
	// Float noise must not reach into the next period: its σ would show as √noise.
	part := length - w.covered
	if part < 1e-12 {
		part = 0
	}
	return w.mean + part*mu, w.variance + part*sigma*sigma
}

// growth is the variance of a window over that of as many independent periods: L^(2H − 1).
func (s *Schedule) growth(length float64) float64 {
	if s.SpreadExponent > 0.5 && length > 1 {
		return math.Exp((2*s.SpreadExponent - 1) * math.Log(length))
	}
	return 1
}
