package solver

import (
	"math"
	"math/rand/v2"
	"testing"
)

var sink float64

// benchmarkItems have 52 different weeks and five scenarios, so that no two windows are alike.
func benchmarkItems(distribution Distribution) []*Solver {
	random := rand.New(rand.NewPCG(1, 2))
	solvers := make([]*Solver, 64)
	for i := range solvers {
		item := Item{Distribution: distribution, ShortageRate: 0.05, Preference: Preference{0.4, 0.15}}
		item.Demand.PeriodsPerYear = 52
		size := 5 + 95*random.Float64()
		for range 52 {
			mean := size * (0.5 + random.Float64())
			item.Demand.Mean = append(item.Demand.Mean, mean)
			item.Demand.StdDev = append(item.Demand.StdDev, mean*(0.2+0.4*random.Float64()))
		}
		lead := 1 + 3*random.Float64()
		for _, probability := range []float64{0.15, 0.45, 0.25, 0.11, 0.04} {
			item.Scenarios = append(item.Scenarios, Scenario{lead, probability})
			lead += 0.3 + random.Float64()
		}
		item.Costs = &Costs{Holding: 2, Backorder: 2 + 10*random.Float64(), OrderQuantity: 4 * size, AnnualDemand: 52 * size}
		solvers[i] = must(New(item))
	}
	return solvers
}

// BenchmarkItemPeriod is all ten methods for one period. Compare it with BenchmarkUnitNormal/ErfcAndExp.
func BenchmarkItemPeriod(b *testing.B) {
	for _, distribution := range []Distribution{Normal, Gamma, NegativeBinomial} {
		b.Run(distribution.String(), func(b *testing.B) {
			solvers := benchmarkItems(distribution)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				s, start := solvers[i/52%len(solvers)], float64(i%52)
				sink += must(s.Shortage(start)).Robust + must(s.Cost(start)).Robust
			}
		})
	}
}

func BenchmarkUnitNormal(b *testing.B) {
	b.Run("ErfcAndExp", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			u := float64(i%800)/100 - 4
			sink += math.Erfc(u/math.Sqrt2) + math.Exp(-u*u/2)
		}
	})
	b.Run("Taylor", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			rate, density := unitNormal(float64(i%800)/100 - 4)
			sink += rate + density
		}
	})
}

func TestWarmSolverDoesNotAllocate(t *testing.T) {
	s := benchmarkItems(Normal)[0]
	year := func() {
		for week := range 52 {
			sink += must(s.Shortage(float64(week))).Robust + must(s.Cost(float64(week))).Robust
		}
	}
	if allocations := testing.AllocsPerRun(2, year); allocations != 0 {
		t.Errorf("%v allocations in a year of periods", allocations)
	}
}
