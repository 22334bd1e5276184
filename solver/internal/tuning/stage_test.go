package tuning_test

import (
	"math"
	"slices"
	"testing"

	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/internal/tuning"
	"example.com/reorder/solver/inventory"
)

func TestOnlyItemsWithSalesGetAnAllowance(t *testing.T) {
	in := stagetest.Input(stagetest.Item("typed", 0), stagetest.Selling("sold", 0, slices.Repeat([]float64{60, 80}, 30)))
	for _, in.NoTuning = range []bool{false, true} {
		p := stagetest.Learn(t, in)
		tuned := tuning.Tune(p.Run, p.Clock, in, p.Past, p.Aimed())
		if tuned.Allowances[0] != nil || (tuned.Allowances[1] == nil) != in.NoTuning || tuned.Replay == nil {
			t.Errorf("with NoTuning %v the allowances are %v", in.NoTuning, tuned.Allowances)
		}
	}
}

func TestARangeTargetFavoursTheSteadyItemAndChangesNoCase(t *testing.T) {
	steady, erratic := stagetest.Item("steady", 0), stagetest.Item("erratic", 0)
	steady.Demand.StdDev, erratic.Demand.StdDev = slices.Repeat([]float64{7}, 52), slices.Repeat([]float64{50}, 52)
	in := stagetest.Input(steady, erratic)
	in.Range.FillRate = inventory.Known(0.95)
	p := stagetest.Learn(t, in)
	cases := p.Aimed()
	targets := tuning.Tune(p.Run, p.Clock, in, p.Past, cases).Targets
	// They sell the same, so the range's fill rate is the mean of theirs, and a little more once the points are rounded up.
	if a, b := targets[0].FillRate.Value, targets[1].FillRate.Value; a <= b || math.Abs((a+b)/2-0.95) > 0.005 {
		t.Errorf("the fill rates are %v and %v", a, b)
	}
	if cases[0].Target.FillRate.Known {
		t.Error("the tuning wrote to the target that it was given")
	}
}
