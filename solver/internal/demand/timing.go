package demand

import "math"

// A periodTiming holds the share of a period's demand that comes before each of its days, and then 1.
// The solver takes demand as even over a period, but an event falls on certain days of it.
type periodTiming []float64

// newPeriodTiming returns the timing of a period of so many days, from the demand on those that are still to come.
// It is nil if that demand is even.
func newPeriodTiming(coming []float64, length int) periodTiming {
	total, even := 0.0, true
	for _, demand := range coming {
		total, even = total+demand, even && demand == coming[0]
	}
	if even {
		return nil
	}
	timing, gone := make(periodTiming, length+1), length-len(coming)
	for day := range length {
		share := 1.0
		if day >= gone {
			share = coming[day-gone] / total * float64(len(coming))
		}
		timing[day+1] = timing[day] + share/float64(length)
	}
	return timing
}

// shareBefore returns the share of the demand that has come once a share of the period has passed.
func (t periodTiming) shareBefore(passed float64) float64 {
	day, part := math.Modf(passed * float64(len(t)-1))
	if int(day) >= len(t)-1 {
		return 1
	}
	return t[int(day)] + part*(t[int(day)+1]-t[int(day)])
}
