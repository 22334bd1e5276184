package points

import "math"

// safetyLimit returns the point whose safety stock is the demand of Max safety cover, for an order placed
// at time start. It is +Inf for an item with no such limit.
func (s *Solver) safetyLimit(item *Case, start float64) (float64, error) {
	cover := item.Settings.MaxSafetyCover
	if !cover.Known {
		return math.Inf(1), nil
	}
	limit, _, err := item.Demand.Schedule.Window(start, cover.Value)
	if err != nil {
		return 0, err
	}
	for _, window := range s.windows {
		mean, _, err := item.Demand.Schedule.Window(start, window.LeadTime)
		if err != nil {
			return 0, err
		}
		limit += window.Probability * mean
	}
	return limit, nil
}

// ceiling returns the most that the allowance may lift a point to: the safety limit, or the method's own point
// if that is higher. The own point is costly, so it is only worked out if the wanted point is above the limit.
func (s *Solver) ceiling(item *Case, start, wanted float64) (float64, error) {
	limit, err := s.safetyLimit(item, start)
	if err != nil || wanted <= limit {
		return limit, err
	}
	own, err := s.own.Point(item.Target.Method, start)
	return max(limit, own), err
}
