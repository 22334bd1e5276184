package solver

// ShortagePoints are the reorder points of the shortage approach, in units.
type ShortagePoints struct {
	// Robust is s* (Eq. 14): the least point whose distribution of shortage
	// rates is nowhere worse than the basic CDF.
	Robust float64
	// LongestLeadTime (the paper's Max L) meets the target under the longest lead time.
	LongestLeadTime float64
	// AverageLeadTime (Exp L) meets it as if the lead time were always the average.
	AverageLeadTime float64
	// AverageRisk (Exp α, Eq. 5) meets it on average over the scenarios.
	AverageRisk float64
	// Binding is the index in [BasicCDF.Scenarios] of the scenario that sets
	// Robust, or −1 if none asks for stock.
	Binding int
}

// Shortage returns the shortage approach's points for an order placed at time start.
func (s *Solver) Shortage(start float64) (ShortagePoints, error) {
	if err := s.seek(start); err != nil {
		return ShortagePoints{}, err
	}
	robust, binding := s.robustShortage()
	return ShortagePoints{
		Robust:          robust,
		LongestLeadTime: s.pointOf(len(s.windows)-1, s.target),
		AverageLeadTime: pointWithin(s.average[:], s.target, s.item.FillQuantity),
		// Σ P_i·η_i = 1, so the robust point meets the average target too.
		AverageRisk: s.scenarios(s.item.FillQuantity).leastWithin(s.target.rate, robust),
		Binding:     binding,
	}, nil
}

// scenarios returns the windows with their probabilities.
func (s *Solver) scenarios(lot float64) mixture { return mixture{s.windows, s.probabilities, lot} }

// rateOf is what the item's target limits in one scenario: α_i, or β_i for a fill rate.
func (s *Solver) rateOf(scenario int, point float64) float64 {
	rate, _, _ := s.windows[scenario].missed(point, s.item.FillQuantity)
	return rate
}

// pointOf is the least point at which rateOf is within l.
func (s *Solver) pointOf(scenario int, l level) float64 {
	return pointWithin(s.windows[scenario:scenario+1], l, s.item.FillQuantity)
}

// robustShortage takes the closed form of Eq. 14. That point always meets the
// basic CDF, and is the least one unless a longer lead time is the safer there.
func (s *Solver) robustShortage() (point float64, binding int) {
	binding = -1
	var limit level
	step, before := len(s.steps)-1, 1.0
	// The longest goes first: it mostly binds, and the rest then need only a check.
	for i := len(s.windows) - 1; i >= 0; i-- {
		before -= s.probabilities[i]
		for step > 0 && s.cdf.Steps[step-1].Cumulative > before+tie { // Eq. 15
			step--
		}
		if binding >= 0 && (s.windows[i].surelyWithin(point, s.steps[step]) || s.rateOf(i, point) <= s.steps[step].rate) {
			continue
		}
		if needed := s.pointOf(i, s.steps[step]); needed > point {
			point, binding, limit = needed, i, s.steps[step]
		}
	}
	for i := binding + 1; binding >= 0 && i < len(s.windows); i++ {
		if s.rateOf(i, point) <= limit.rate {
			return s.robustByDefinition()
		}
	}
	return point, binding
}

// robustByDefinition finds for each step the least point at which scenarios of
// enough probability are within its rate.
func (s *Solver) robustByDefinition() (point float64, binding int) {
	binding = -1
	needed := s.weights
	for j, limit := range s.steps {
		for i := range s.windows {
			needed[i] = s.pointOf(i, limit)
		}
		covered := 0.0
		for _, i := range s.sorter.rising(needed) {
			if needed[i] > point {
				point, binding = needed[i], i
			}
			if covered += s.probabilities[i]; covered >= s.cdf.Steps[j].Cumulative-tie {
				break
			}
		}
	}
	return point, binding
}
