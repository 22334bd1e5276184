package solver

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

var testRates = []float64{0.9, 0.5, 0.2, 0.05, 0.001, 1e-6}

func TestUnitNormalMatchesErfc(t *testing.T) {
	for u := -10.0; u < 10; u += 0.00137 {
		rate, density := unitNormal(u)
		near(t, "rate", rate, math.Erfc(u/math.Sqrt2)/2, 1e-14)
		near(t, "density", density, math.Exp(-u*u/2)/math.Sqrt(2*math.Pi), 1e-14)
	}
}

func TestGammaMatchesIntegration(t *testing.T) {
	for _, shape := range []float64{0.02, 0.3, 1, 2.5, 40, 440, 3000, 9e4, 3e5} {
		t.Run(fmt.Sprint(shape), func(t *testing.T) {
			want := distuv.Gamma{Alpha: shape, Beta: 0.4}
			var g gamma
			g.fit(want.Mean(), want.Variance())
			for _, rate := range testRates {
				s := g.quantile(level{}.set(rate))
				near(t, "rate at the quantile", want.Survival(s), rate, 1e-4*rate)
				gotRate, _, shortfall := g.tail(s)
				near(t, "rate", gotRate, rate, 1e-9*rate+1e-14)
				// E[max(D − s, 0)] is the integral of the survival function from s on.
				integral := quad.Fixed(want.Survival, s, s+15*want.StdDev()+100, 4000, nil, 0)
				near(t, "shortfall", shortfall, integral, 1e-4*integral)
			}
		})
	}
}

// countProbability is the textbook mass function.
func countProbability(mean, variance, k float64) float64 {
	if variance <= mean {
		return distuv.Poisson{Lambda: mean}.Prob(k)
	}
	p, r := mean/variance, mean*mean/(variance-mean)
	logGamma := func(x float64) float64 { v, _ := math.Lgamma(x); return v }
	return math.Exp(logGamma(k+r) - logGamma(r) - logGamma(k+1) + r*math.Log(p) + k*math.Log(1-p))
}

func summedTail(mean, variance, s float64) (rate, shortfall float64) {
	for k := math.Floor(s) + 1; k < s+mean/50+20*math.Sqrt(variance+mean)+40*variance/mean; k++ {
		p := countProbability(mean, variance, k)
		rate += p
		shortfall += p * (k - s)
	}
	return rate, shortfall
}

func TestNegativeBinomialMatchesSummation(t *testing.T) {
	for _, c := range [][2]float64{{0.05, 0.3}, {2, 0}, {2, 2}, {7, 30}, {500, 500}, {300, 2e5}, {900, 800}, {5000, 9e4}, {9e4, 1e5}, {3e5, 4e5}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			var n negativeBinomial
			n.fit(c[0], c[1])
			for _, rate := range testRates[:5] {
				s := n.quantile(level{}.set(rate))
				wantRate, _ := summedTail(c[0], c[1], s)
				if below := wantRate + countProbability(c[0], c[1], s); wantRate > rate || s > 0 && below <= rate {
					t.Errorf("quantile(%v) = %v, whose rate is %v and one less %v", rate, s, wantRate, below)
				}
				_, wantShortfall := summedTail(c[0], c[1], s+0.25)
				gotRate, _, shortfall := n.tail(s + 0.25)
				near(t, "rate", gotRate, wantRate, 1e-4*wantRate)
				near(t, "shortfall", shortfall, wantShortfall, 1e-3*wantShortfall)
			}
		})
	}
}
