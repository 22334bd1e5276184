package summary

import (
	"example.com/reorder/solver/plan"
)

// A spend is the value of the orders that are planned in a month or, where periods are no shorter, in a period.
type spend struct {
	name  string
	value float64
}

// spending adds up the purchase plan. A week counts for the month in which it starts.
// A last month that the horizon cuts short is left out, since it would look cheap.
func (s *writer) spending() (months []spend) {
	if len(s.PurchasePlan) == 0 {
		return nil
	}
	byPeriod := make([]float64, len(s.Periods))
	for _, purchase := range s.PurchasePlan {
		if purchase.Period < len(byPeriod) {
			byPeriod[purchase.Period] += purchase.Value
		}
	}
	for period, value := range byPeriod {
		if name := s.spendName(period); len(months) == 0 || months[len(months)-1].name != name {
			months = append(months, spend{name: name})
		}
		months[len(months)-1].value += value
	}
	if last := len(months) - 1; last > 0 && months[last].name == s.spendName(len(byPeriod)) {
		return months[:last]
	}
	return months
}

func (s *writer) spendName(period int) string {
	calendar, index := s.Calendar, s.Calendar.Current()+period
	if !calendar.Dated() || calendar.Days(plan.Period) > 31 {
		return calendar.Label(index)
	}
	start := calendar.Start(index)
	if period == 0 && calendar.Unit != plan.Month {
		start = calendar.AsOf
	}
	if start.Year() == calendar.AsOf.Year() {
		return start.Month().String()
	}
	return start.Format("January 2006")
}
