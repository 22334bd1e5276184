package solver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	// tie is how close two probabilities must be to count as equal, so that 0.1 + 0.2 ties with 0.3.
	tie = 1e-10
	// maxScenarios bounds the steps whose cost is quadratic in the scenarios.
	maxScenarios = 1000
)

// ErrZeroTolerance is returned for ζ = 0 with ν at the low end of its range.
var ErrZeroTolerance = errors.New("a tolerance of 0 asks for endless stock: raise zeta or nu")

// Scenario is one lead time that may come true.
type Scenario struct {
	LeadTime    float64 // L_i, in periods
	Probability float64 // P_i; an item's sum to 1
}

// Preference says how risk may be spread over the scenarios.
type Preference struct {
	// Zeta is ζ, caution, from 0 to 1: at 1 all scenarios get the same tolerance.
	Zeta float64
	// Nu is ν: above 0 it tightens the rare scenarios and loosens the common
	// ones. It is clamped to the range that the scenarios allow.
	Nu float64
}

// Step is one step of a [BasicCDF]: scenarios with a total probability of at
// least Cumulative must stay within Tolerance times the target.
type Step struct {
	Tolerance  float64 // η_[j]
	Cumulative float64 // C_j
}

// BasicCDF is the worst distribution of risk that a [Preference] accepts.
type BasicCDF struct {
	// Scenarios are by rising lead time, with equal ones merged and impossible ones dropped.
	Scenarios []Scenario
	// Tolerances holds each scenario's own η_i (Eq. 10).
	Tolerances []float64
	// Applied holds the tolerance of the step that each scenario falls on when
	// risk rises with lead time (Eq. 15).
	Applied []float64
	// Steps are by falling probability, and so by rising tolerance.
	Steps []Step
	// Nu is ν as used, within NuMin and NuMax (Eq. 13). All three are 0 when no
	// scenario is rare, since ν then has no effect.
	Nu, NuMin, NuMax float64

	averageLeadTime float64
}

// NewBasicCDF returns the basic CDF of a preference over scenarios, given in any order.
func NewBasicCDF(scenarios []Scenario, preference Preference) (*BasicCDF, error) {
	cdf := new(BasicCDF)
	if err := cdf.merge(scenarios); err != nil {
		return nil, err
	}
	if err := cdf.prefer(preference); err != nil {
		return nil, err
	}
	return cdf, nil
}

func (c *BasicCDF) prefer(preference Preference) error {
	if err := cmp.Or(
		inRange("zeta", preference.Zeta, 0, 1),
		inRange("nu", preference.Nu, -maxAmount, maxAmount)); err != nil {
		return err
	}
	c.setTolerances(preference)

	c.Steps = c.Steps[:0]
	for i, scenario := range c.Scenarios {
		c.Steps = append(c.Steps, Step{c.Tolerances[i], scenario.Probability})
	}
	slices.SortFunc(c.Steps, func(a, b Step) int { return cmp.Compare(b.Cumulative, a.Cumulative) })
	for j := 1; j < len(c.Steps); j++ {
		c.Steps[j].Cumulative += c.Steps[j-1].Cumulative
	}
	if c.Steps[0].Tolerance < tie {
		return ErrZeroTolerance
	}

	c.Applied = c.Applied[:0]
	step, before := 0, 0.0
	for _, scenario := range c.Scenarios {
		step = c.stepAfter(before, step)
		c.Applied = append(c.Applied, c.Steps[step].Tolerance)
		before += scenario.Probability
	}
	return nil
}

// stepAfter is Eq. 15: the step of a scenario that has the given probability
// ranked before it. The search starts at step from.
func (c *BasicCDF) stepAfter(probability float64, from int) int {
	for from < len(c.Steps)-1 && c.Steps[from].Cumulative <= probability+tie {
		from++
	}
	return from
}

func (c *BasicCDF) merge(scenarios []Scenario) error {
	if len(scenarios) > maxScenarios {
		return fmt.Errorf("%d scenarios are more than %d", len(scenarios), maxScenarios)
	}
	sorted := c.Scenarios[:0]
	for _, scenario := range scenarios {
		if err := cmp.Or(
			inRange("lead time", scenario.LeadTime, 0, maxTime),
			inRange("probability", scenario.Probability, 0, 1+tie)); err != nil {
			return err
		}
		if scenario.Probability > tie {
			sorted = append(sorted, scenario)
		}
	}
	// Sorting before summing makes the result independent of the order given, to the last bit.
	slices.SortFunc(sorted, func(a, b Scenario) int {
		return cmp.Or(cmp.Compare(a.LeadTime, b.LeadTime), cmp.Compare(a.Probability, b.Probability))
	})
	merged, total := sorted[:0], 0.0
	for _, scenario := range sorted {
		total += scenario.Probability
		if last := len(merged) - 1; last >= 0 && scenario.LeadTime-merged[last].LeadTime <= 1e-12*scenario.LeadTime {
			merged[last].Probability += scenario.Probability
		} else {
			merged = append(merged, scenario)
		}
	}
	if math.Abs(total-1) > 1e-6 {
		return fmt.Errorf("the scenarios' probabilities sum to %v, not 1", total)
	}
	c.Scenarios, c.averageLeadTime = merged, 0
	for i := range merged {
		merged[i].Probability /= total
		c.averageLeadTime += merged[i].Probability * merged[i].LeadTime
	}
	return nil
}

func (c *BasicCDF) setTolerances(preference Preference) {
	n := float64(len(c.Scenarios))
	isRare := func(p float64) bool { return p < 1/n-tie }
	rare, largestRare, smallestCommon := 0.0, 0.0, 1.0
	for _, scenario := range c.Scenarios {
		if p := scenario.Probability; isRare(p) {
			rare++
			largestRare = max(largestRare, p)
		} else {
			smallestCommon = min(smallestCommon, p)
		}
	}
	ratio := rare / (n - rare) // n₁/n₂
	c.NuMin, c.NuMax = 0, 0
	if rare > 0 { // Eq. 13
		r := largestRare / smallestCommon
		c.NuMin, c.NuMax = -1/ratio, (1-r)/(1+r*ratio)
	}
	c.Nu = min(max(preference.Nu, c.NuMin), c.NuMax)

	c.Tolerances = c.Tolerances[:0]
	for _, scenario := range c.Scenarios { // Eq. 10
		tilt := 1 + c.Nu*ratio
		if isRare(scenario.Probability) {
			tilt = 1 - c.Nu
		}
		c.Tolerances = append(c.Tolerances, preference.Zeta+(1-preference.Zeta)*tilt/(n*scenario.Probability))
	}
}

// A sorter ranks the scenarios by some value. It keeps the last order, which
// is nearly right for the next values, so insertion sort has little to do.
type sorter struct{ order []int }

func (s *sorter) reset(n int) {
	s.order = resize(s.order, n)
	for i := range s.order {
		s.order[i] = i
	}
}

func (s *sorter) rising(values []float64) []int {
	order := s.order
	for i := 1; i < len(order); i++ {
		index, j := order[i], i
		for value := values[index]; j > 0 && values[order[j-1]] > value; j-- {
			order[j] = order[j-1]
		}
		order[j] = index
	}
	return order
}
