package points

import "example.com/reorder/solver/internal/policy"

// keepToDecision puts the point that a buyer has set in place of ours, and works out the service that it gives.
func (p *Points) keepToDecision(memory *Solver, item *Case, start float64) error {
	fixed := item.FixedPoint
	if !fixed.Known {
		return nil
	}
	p.Parts.Decided = policy.Tidy(fixed.Value - p.Rounded[0])
	for period := range p.Rounded {
		p.Rounded[period] = fixed.Value
	}
	return p.assessToday(memory, item, start)
}
