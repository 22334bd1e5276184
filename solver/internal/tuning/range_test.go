package tuning_test

import (
	"math"
	"slices"
	"testing"

	"example.com/reorder/solver/internal/stagetest"
	"example.com/reorder/solver/internal/tuning"
	"example.com/reorder/solver/inventory"
)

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
