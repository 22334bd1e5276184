package textbook

import (
	"math"
	"testing"

	"example.com/reorder/solver"
)

func TestThePointByHand(t *testing.T) {
	// The last five periods give d = 10 and v = 16/3. L̄ = 1.25 and Var L = 0.0625, so s = 12.5 + 1.645·√12.917 = 18.41.
	sales := []float64{900, 8, 12, math.NaN(), 8, 12}
	demand := Of(sales, 5, []solver.Scenario{{LeadTime: 1, Probability: 0.5}, {LeadTime: 1.5, Probability: 0.5}})
	if got := demand.Point(Factor(0.05)); math.Abs(got-18.41) > 0.005 || demand.Periods != 4 {
		t.Errorf("the point is %v, from %d periods", got, demand.Periods)
	}
	if got := demand.Point(-5); got != 0 {
		t.Errorf("a point of %v", got)
	}
}
