package supply

import (
	"slices"
	"testing"
	"time"

	"example.com/reorder/solver/internal/clock"
)

// The days run from before the near ones to after them.
func TestNextOrderDayAgreesWithTheDates(t *testing.T) {
	today := time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)
	closures := []Closure{{-460, -440}, {10, 100}, {570, 590}}
	calendar := NewCalendar(today, [7]bool{}, [32]bool{15: true}, closures)
	takesOrders := func(day clock.Day) bool {
		closed := slices.ContainsFunc(closures, func(c Closure) bool { return day >= c.First && day <= c.Last })
		return !closed && today.AddDate(0, 0, int(day)).Day() == 15
	}
	for day := clock.Day(-600); day < 800; day++ {
		want := day
		for !takesOrders(want) {
			want++
		}
		if got := calendar.NextOrderDay(day); got != want || calendar.TakesOrders(day) != (want == day) {
			t.Fatalf("from day %d the next order day is %d, want %d", day, got, want)
		}
	}
}
