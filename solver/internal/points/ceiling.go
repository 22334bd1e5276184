package points

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/replay"
)

// limit returns what Max safety cover allows for an order placed at time start: the demand over the
// windows plus that of the cover, or the method's own point if that is higher. The own point is costly,
// so it is only worked out if the wanted point is above the other. The item must have a Max safety cover.
func (s *Solver) limit(item *Case, start, wanted float64) (replay.Limit, error) {
	schedule := &item.Demand.Schedule
	cover := expectedOver(schedule, start, item.Settings.MaxSafetyCover.Value)
	limit := replay.Limit{Ceiling: cover, Cover: cover}
	for _, window := range s.windows {
		limit.Ceiling += window.Probability * expectedOver(schedule, start, window.LeadTime)
	}
	if wanted <= limit.Ceiling {
		return limit, nil
	}
	own, err := s.own.Point(item.Target.Method, start)
	limit.Ceiling = max(limit.Ceiling, own)
	return limit, err
}

// expectedOver is the mean of [solver.Schedule.Window], which would check the whole schedule on each call.
func expectedOver(schedule *solver.Schedule, start, length float64) (sum float64) {
	for period, end := int(start), start+length; float64(period) < end; period++ {
		mean, _ := schedule.At(period)
		sum += mean * (min(float64(period+1), end) - max(float64(period), start))
	}
	return sum
}
