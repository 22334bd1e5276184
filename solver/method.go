package solver

import "fmt"

// Method names one of the ten reorder points.
type Method int

// The four methods of the shortage approach, then the six of the cost
// approach. [ShortagePoints] and [CostPoints] describe them.
const (
	ShortageRobust Method = iota
	ShortageLongestLeadTime
	ShortageAverageLeadTime
	ShortageAverageRisk
	CostRobust
	CostLongestLeadTime
	CostAverageLeadTime
	CostLeastAverageCost
	CostAverageOfOptima
	CostLeastAverageRegret
)

var methodNames = [...]string{
	"Robust", "Longest lead time", "Average lead time", "Average risk",
	"Robust", "Longest lead time", "Average lead time", "Least average cost", "Average of optima", "Least average regret",
}

// String returns the method's name within its approach.
func (m Method) String() string {
	if m < 0 || int(m) >= len(methodNames) {
		return "unknown"
	}
	return methodNames[m]
}

// UsesCosts reports whether m belongs to the cost approach.
func (m Method) UsesCosts() bool { return m >= CostRobust }

// Point returns one method's reorder point for an order placed at time start,
// without the work of the others.
func (s *Solver) Point(method Method, start float64) (float64, error) {
	if err := s.seek(start); err != nil {
		return 0, err
	}
	if method < ShortageRobust || method > CostLeastAverageRegret {
		return 0, fmt.Errorf("unknown method %d", int(method))
	}
	if method.UsesCosts() {
		if s.item.Costs == nil {
			return 0, ErrNoCosts
		}
		return s.costPoint(method), nil
	}
	if method == ShortageRobust {
		point, _ := s.robustShortage()
		return point, nil
	}
	points, err := s.Shortage(start)
	return points.Of(method), err
}

// Of returns the point of a shortage method, and 0 for any other.
func (p ShortagePoints) Of(method Method) float64 {
	return pick(int(method), p.Robust, p.LongestLeadTime, p.AverageLeadTime, p.AverageRisk)
}

// Of returns the point of a cost method, and 0 for any other.
func (p CostPoints) Of(method Method) float64 {
	return pick(int(method-CostRobust), p.Robust, p.LongestLeadTime, p.AverageLeadTime, p.LeastAverageCost, p.AverageOfOptima, p.LeastAverageRegret)
}

func pick(index int, points ...float64) float64 {
	if index < 0 || index >= len(points) {
		return 0
	}
	return points[index]
}
