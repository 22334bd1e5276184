package forecast

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/reorder/solver"
)

func fitted(perYear, periods int, sales func(t int) float64) (*Model, solver.Schedule) {
	m := new(Model)
	m.Reset(perYear, 3)
	for t := range periods {
		m.Observe(sales(t))
	}
	var schedule solver.Schedule
	m.Forecast(perYear, &schedule)
	return m, schedule
}

func TestForecastContinuesKnownPatterns(t *testing.T) {
	months := []float64{60, 60, 80, 90, 100, 110, 100, 90, 100, 120, 190, 300}
	winter := []float64{200, 120, 0, 0, 0, 0, 0, 0, 0, 0, 80, 250}
	for _, c := range []struct {
		name, model      string
		perYear, periods int
		ahead            int     // periods checked
		within           float64 // share of the largest of them
		truth            func(t int) float64
	}{
		{"steady", "level", 12, 30, 12, 0.04, func(int) float64 { return 50 }},
		{"growing", "level and trend", 12, 30, 3, 0.05, func(t int) float64 { return 100 + 10*float64(t) }},
		{"falling", "level and trend", 52, 80, 6, 0.08, func(t int) float64 { return 500 - 4*float64(t) }},
		{"Christmas", "level and season", 12, 36, 12, 0.06, func(t int) float64 { return months[t%12] }},
		{"Christmas, two years", "level and season", 12, 24, 12, 0.08, func(t int) float64 { return months[t%12] }},
		{"winter only", "level and season", 12, 40, 12, 0.08, func(t int) float64 { return winter[t%12] }},
		{"growing season", "level, trend and season", 12, 48, 6, 0.08, func(t int) float64 { return months[t%12] * (1 + 0.04*float64(t)) }},
		{"closed on Sundays", "level", 365, 200, 14, 0.05, func(t int) float64 { return 40 * min(float64((t+1)%7), 1) }},
	} {
		t.Run(c.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(3, 4))
			m, got := fitted(c.perYear, c.periods, func(t int) float64 { return c.truth(t) * (1 + 0.02*random.NormFloat64()) })
			var want []float64
			for ahead := range c.ahead {
				want = append(want, c.truth(c.periods+ahead))
			}
			for i := range want {
				if math.Abs(got.Mean[i]-want[i]) > c.within*slices.Max(want) {
					t.Fatalf("forecast %.0f, want %.0f", got.Mean[:c.ahead], want)
				}
			}
			if m.Describe() != c.model {
				t.Errorf("model %q, want %q", m.Describe(), c.model)
			}
		})
	}
}

func TestShortHistoryIsAveragedFromTheFirstSale(t *testing.T) {
	sales := []float64{0, 0, 8, 0, math.NaN(), 0, 8}
	m, got := fitted(12, len(sales), func(t int) float64 { return sales[t] })
	if math.Abs(got.Mean[0]-4) > 1e-12 || m.Periods() != 4 || got.StdDev[0] < 2 {
		t.Errorf("mean %v and σ %v from %d periods; want 4 and over 2 from 4", got.Mean[0], got.StdDev[0], m.Periods())
	}
}

func TestNeverSoldIsZero(t *testing.T) {
	if _, got := fitted(12, 20, func(int) float64 { return 0 }); slices.Max(got.Mean)+slices.Max(got.StdDev) != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestSpreadFollowsTheErrors(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	_, independent := fitted(52, 300, func(int) float64 { return 100 + 10*random.NormFloat64() })
	level := 1000.0
	_, drifting := fitted(52, 300, func(int) float64 { level += 10 * random.NormFloat64(); return level })
	if sd := independent.StdDev[0]; sd < 8.5 || sd > 12.5 || independent.SpreadExponent > 0.65 {
		t.Errorf("independent noise of 10: σ %v, exponent %v", sd, independent.SpreadExponent)
	}
	if drifting.SpreadExponent < 0.85 {
		t.Errorf("random walk: exponent %v, want near 1", drifting.SpreadExponent)
	}
}

func TestASaleAfterLongSilenceDoesNotBlowUpTheSpread(t *testing.T) {
	sales := slices.Concat([]float64{1}, make([]float64, 22), []float64{6, 1})
	if _, got := fitted(12, len(sales), func(t int) float64 { return sales[t] }); got.StdDev[0] > 6 {
		t.Errorf("σ = %v, more than the largest sale", got.StdDev[0])
	}
}

func TestAnyHistoryGivesAValidSchedule(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	values := []float64{0, 0, 0, math.NaN(), 1, 0.001, 3, 1e9}
	for range 400 {
		perYear, kinds := []int{1, 2, 4, 12, 13, 52, 365}[random.IntN(7)], 1+random.IntN(len(values))
		_, got := fitted(perYear, random.IntN(3*perYear+20), func(int) float64 { return values[random.IntN(kinds)] })
		if _, _, err := got.Window(0, 2); err != nil {
			t.Fatal(err)
		}
	}
}

func TestNetReturns(t *testing.T) {
	if got := NetReturns([]float64{5, 900, 3, -902, 4}); !slices.Equal(got, []float64{5, 1, 0, 0, 4}) {
		t.Errorf("got %v", got)
	}
}

func TestSpike(t *testing.T) {
	for want, sales := range map[Spike][]float64{{3, 400, 48}: {9, 12, 10, 400, 11, 0, 8}, {}: {9, 390, 10, 400, 11, 0, 8}} {
		if m, _ := fitted(12, len(sales), func(t int) float64 { return sales[t] }); m.Spike() != want {
			t.Errorf("%v has %v, want %v", sales, m.Spike(), want)
		}
	}
}

func TestHugeOrdersNeverLowerThePoint(t *testing.T) {
	for _, perYear := range []int{12, 52, 365} {
		// The huge orders come so many periods before the end.
		point := func(huge float64, ages ...int) float64 {
			m, schedule := fitted(perYear, 2*perYear, func(t int) float64 {
				if slices.Contains(ages, 2*perYear-t) {
					return huge
				}
				return float64(8 + t*t%5)
			})
			s, err := solver.New(solver.Item{Demand: schedule, Distribution: m.Distribution(), ShortageRate: 0.05, Scenarios: []solver.Scenario{{LeadTime: 3, Probability: 1}}})
			if err != nil {
				t.Fatal(err)
			}
			point, _ := s.Point(solver.ShortageRobust, 0)
			return point
		}
		for _, huge := range []float64{50, 200, 2000, 1e6} {
			for _, ages := range [][]int{{1}, {2}, {perYear / 2}, {2 * perYear}, {1, 2}} {
				if with, without := point(huge, ages...), point(0); with < 0.9*without {
					t.Errorf("%d a year: %v sold %v periods ago takes the point from %.1f to %.1f", perYear, huge, ages, without, with)
				}
			}
		}
	}
}
