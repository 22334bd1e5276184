package clock

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/reorder/solver/inventory"
)

func TestADaySetAgreesWithCountingDayByDay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	closed := Stretch{40, 240}
	has := func(day Day) bool {
		return day < FirstKnown || day >= EndOfKnown || day%7 != 0 && (day < closed.First || day > closed.Last)
	}
	set := DaysWhere(func(day Day) bool { return day%7 != 0 }).And(AllBut([]Stretch{closed}))
	for range 2000 {
		from := [...]Day{FirstKnown, 0, EndOfKnown}[random.IntN(3)] + Day(random.IntN(600)-300)
		days, day := random.IntN(200), from
		for counted := 0; counted < days || !has(day); day++ {
			if has(day) {
				counted++
			}
		}
		if set.After(from, days) != day || set.Count(from, day) != days || set.Has(from) != has(from) || set.Next(from) != set.After(from, 0) {
			t.Fatalf("%d days after %d: got %d, want %d", days, from, set.After(from, days), day)
		}
	}
	if AllBut([]Stretch{{5, 4}}) != nil {
		t.Error("a set that leaves out no day is not nil")
	}
}

func TestTimeStandsStillWhileWeAreClosed(t *testing.T) {
	monday := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	c := New(inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: monday, AsOf: monday})
	weekdays := DaysWhere(func(day Day) bool { return c.Weekday(day) != time.Saturday && c.Weekday(day) != time.Sunday })
	// The second week lacks its Monday, and the third is closed altogether.
	opening := c.NewOpening(weekdays, 5, []Stretch{{7, 7}, {14, 20}})
	for days, want := range map[Days]float64{-3: -0.2, 2.5: 0.5, 5: 1, 8: 1, 9: 1.25, 11: 1.75, 12: 3, 22: 3.2, 7001: 1000.2} {
		if got := opening.TimeAt(days); math.Abs(got-want) > 1e-9 {
			t.Errorf("day %v is at %v periods, want %v", days, got, want)
		}
	}
}
