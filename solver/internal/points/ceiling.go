package points

import "example.com/reorder/solver/internal/replay"

// limit returns what Max safety cover allows for an order placed at time start: the demand over the
// windows plus that of the cover, or the method's own point if that is higher. The own point is costly,
// so it is only worked out if the wanted point is above the other. The item must have a Max safety cover.
func (s *Solver) limit(item *Case, start, wanted float64) (replay.Limit, error) {
	cover, _, err := item.Demand.Schedule.Window(start, item.Settings.MaxSafetyCover.Value)
	if err != nil {
		return replay.Limit{}, err
	}
	limit := replay.Limit{Ceiling: cover, Cover: cover}
	for _, window := range s.windows {
		mean, _, err := item.Demand.Schedule.Window(start, window.LeadTime)
		if err != nil {
			return replay.Limit{}, err
		}
		limit.Ceiling += window.Probability * mean
	}
	if wanted <= limit.Ceiling {
		return limit, nil
	}
	own, err := s.own.Point(item.Target.Method, start)
	limit.Ceiling = max(limit.Ceiling, own)
	return limit, err
}
