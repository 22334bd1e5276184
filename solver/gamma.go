package solver

import "math"

// hugeShape is where the incomplete gamma function's series grow too long, and
// the cube root of demand is normal to seven digits (Wilson and Hilferty).
const hugeShape = 1e5

type gamma struct {
	mean, shape, scale float64
	perScale           float64
	// Many windows are never asked about, so these two are worked out on first use.
	knownLogGamma float64
	expansion     expansion
}

func (g *gamma) fit(mean, variance float64) bool {
	if negligible(mean, variance) || vanishing(mean, variance) {
		return false
	}
	g.mean, g.shape, g.scale = mean, mean*mean/variance, variance/mean
	g.perScale = mean / variance
	g.knownLogGamma = math.Inf(1)
	return true
}

// logGamma returns ln Γ(shape).
func (g *gamma) logGamma() float64 {
	if math.IsInf(g.knownLogGamma, 1) {
		g.knownLogGamma, _ = math.Lgamma(g.shape)
	}
	return g.knownLogGamma
}

// expanded returns the expansion for the shape, which must be at least leastExpandedShape.
func (g *gamma) expanded() *expansion {
	if g.expansion.shape != g.shape {
		g.expansion.fit(g.shape)
	}
	return &g.expansion
}

func (g *gamma) tail(s float64) (rate, density, shortfall float64) {
	x := s * g.perScale
	if x <= 0 {
		return 1, 0, g.mean
	}
	rate, kernel := g.upper(x)
	return rate, kernel / s, (g.mean-s)*rate + g.scale*kernel
}

// upper returns Q(a, x), the regularised upper incomplete gamma function, and x^a·e^−x/Γ(a).
func (g *gamma) upper(x float64) (rate, kernel float64) {
	a := g.shape
	if a > hugeShape {
		root, spread := math.Cbrt(x/a), 3*math.Sqrt(a)
		rate, density := unitNormal((root - 1 + 1/(9*a)) * spread)
		return rate, density * spread * root / 3
	}
	if a >= leastExpandedShape {
		e := g.expanded()
		if lambda := x * e.perShape; lambda >= leastLambda && lambda < mostLambda {
			return e.upper(lambda)
		}
	}
	return g.upperBySeries(x)
}

// upperBySeries is upper for any shape up to hugeShape, however far out x lies.
func (g *gamma) upperBySeries(x float64) (rate, kernel float64) {
	a := g.shape
	kernel = math.Exp(a*math.Log(x) - x - g.logGamma())
	if x < a+3*math.Sqrt(a)+4 {
		return max(1-kernel*lowerSeries(a, x), 0), kernel
	}
	return kernel * upperFraction(a, x), kernel
}

// maxTerms is ample for a shape up to hugeShape: the series needs about 12·√a.
const maxTerms = 10000

// lowerSeries is Σ x^n / (a·(a+1)···(a+n)) (DLMF 8.7.1). With upperFraction it
// replaces gonum's GammaIncRegComp, which works the kernel out anew on each
// call and made a gamma item several times as slow.
func lowerSeries(a, x float64) float64 {
	term := 1 / a
	sum := term
	for n := 0; n < maxTerms && term > 1e-15*sum; n += 2 {
		// Two terms share one division.
		ratio := x / ((a + 1) * (a + 2))
		sum += term * ratio * (a + 2 + x)
		term *= ratio * x
		a += 2
	}
	return sum
}

// upperFraction is Legendre's continued fraction (DLMF 8.9.2). Its numerator and
// denominator are carried apart, since a division in each step took twice the time.
func upperFraction(a, x float64) float64 {
	// Each step is scaled by 1/x, which keeps both far from overflow.
	perX := 1 / x
	b := (x + 1 - a) * perX
	lastTop, top, lastBottom, bottom := 0.0, 1.0, 1.0, b
	// The last two convergents differ by gap/(bottom·lastBottom).
	gap := 1.0
	for n := 1.0; n < maxTerms && math.Abs(gap) > 1e-14*top*lastBottom; n++ {
		b += 2 * perX
		c := n * (a - n) * perX * perX
		lastTop, top = top, b*top+c*lastTop
		lastBottom, bottom = bottom, b*bottom+c*lastBottom
		gap *= c
	}
	return top / bottom * perX
}

// bend returns the slope of the density at s > 0, as a share of the density.
func (g *gamma) bend(s float64) float64 { return (g.shape-1)/s - g.perScale }

// guess returns where the search for a level's x starts.
func (g *gamma) guess(l level) float64 {
	a, z := g.shape, l.z
	if a >= leastExpandedShape && a <= hugeShape && z*z < 3*a {
		// Cornish and Fisher's series is so close that one step mostly ends the search.
		e := g.expanded()
		z2, r := z*z, e.rootShape*e.perShape // r = 1/√a
		terms := (((12*z2-243)*z2-923)*z2 + 1472) * (1. / 204120)
		terms = z*((9*z2+256)*z2-433)*(1./38880) + r*terms
		terms = (16-(3*z2+7)*z2)*(1./810) + r*terms
		terms = z*(z2-7)*(1./36) + r*terms
		return a + z*e.rootShape + (z2-1)*(1./3) + r*terms
	}
	root := 1 - 1/(9*a) + z/(3*math.Sqrt(a))
	x := a * root * root * root // Wilson and Hilferty
	if a < 1 || root < 0.5 {
		// P(a, x) ≤ x^a/Γ(a+1) gives a start that is close when x is small.
		x = max(x, math.Exp((math.Log1p(-l.rate)+g.logGamma()+math.Log(a))/a))
	}
	return x
}

func (g *gamma) quantile(l level) float64 {
	a, x := g.shape, g.guess(l)
	if a > hugeShape {
		return x * g.scale
	}
	if x < 1e-200 {
		return 0
	}
	low, high := 0.0, math.Inf(1)
	for range maxIterations {
		rate, kernel := g.upper(x)
		if l.z > nodeReach-2 { // the expansion has no digits to steer by this far out
			rate, kernel = g.upperBySeries(x)
		}
		if rate > l.rate {
			low = x
		} else {
			high = x
		}
		// Halley's method triples the digits, so a step this small leaves none wrong.
		newton := (rate - l.rate) * x / kernel
		next := x + newton/min(max(1+newton*((a-1)/x-1)/2, 0.5), 2)
		if math.Abs(newton)*math.Sqrt(a+x+1) < 1e-4*x {
			return next * g.scale
		}
		if ceiling := min(high, 2*x+10); next > low && next < ceiling {
			x = next
		} else {
			x = (low + ceiling) / 2
		}
	}
	return x * g.scale
}
