package demand

import (
	"math"
	"slices"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// tenADay returns a certain demand of 70 a week, from a Monday on.
func tenADay() *Demand {
	monday := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	return &Demand{
		clock:    clock.New(inventory.Calendar{Unit: inventory.Week, PerYear: 52, Origin: monday, AsOf: monday}),
		Schedule: solver.Schedule{Mean: slices.Repeat([]float64{70}, 52), StdDev: make([]float64, 52), PeriodsPerYear: 52},
		Annual:   52 * 70,
	}
}

func TestDatedDemandFallsOnItsOwnDay(t *testing.T) {
	usual := tenADay()
	first := usual.WithDated([]Dated{{Day: 3, Quantity: 200}, {Day: -2, Quantity: 5}})
	both := first.WithDated([]Dated{{Day: 3, Quantity: 80}, {Day: 400, Quantity: 1000}})
	curve := new(Curve).Reset(both)
	days := make([]float64, 5)
	curve.Fill(days)
	lasts := curve.Lasts(180).Value
	curve.MoveToDay(2)
	for what, pair := range map[string][2]float64{
		"today, with what was overdue": {days[0], 15},
		"the day itself":               {days[3], 290},
		"before that day":              {curve.Before(3), 35},
		"firm in a week":               {curve.Firm(7), 285},
		"a day from day 2":             {curve.Within(1), 10},
		"a day and a half":             {curve.Within(1.5), 295},
		"what 180 last":                {lasts, 3.5},
		"the year":                     {both.Annual, 3640 + 285},
		"the demand that was added to": {new(Curve).Reset(first).Before(7), 275},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-9 {
			t.Errorf("%s: got %v, want %v", what, pair[0], pair[1])
		}
	}
}
