package ordering

import (
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/internal/policy"
	"example.com/reorder/solver/internal/target"
)

// LimitToEnding keeps a day's rule within what can still be sold. An open order that is too
// far off to count towards the position still takes its part of that.
func LimitToEnding(rule *policy.Rule, ending target.Ending, open []OpenLine, day clock.Day) {
	rule.Ending, rule.TooLate, rule.Sellable = true, ending.TooLate, ending.Sellable
	for _, line := range open {
		if line.CountsFrom > day && line.Day < ending.End {
			rule.Sellable -= line.Quantity
		}
	}
}
