package forecast

import (
	"math"
	"slices"
	"testing"

	"example.com/reorder/solver/inventory"
)

func TestALevelIsBelievedAsFarAsSeparateSalesBearItOut(t *testing.T) {
	for name, c := range map[string]struct {
		days        []float32 // of the only week
		least, most float64
	}{
		"five like days":       {[]float32{70, 60, 75, 65, 70}, 340, 340},
		"three like days":      {[]float32{110, 115, 115}, 340, 340},
		"one large day, early": {[]float32{300, 25, 15}, 45, 120},
		"one large day, late":  {[]float32{15, 25, 300}, 45, 120},
		"a single sale":        {[]float32{340}, 340.0 / 52, 340.0 / 52},
	} {
		var days []inventory.DaySales
		for _, sold := range c.days {
			days = append(days, inventory.DaySales{Quantity: sold})
		}
		history := History{Sales: []float64{340}, DaysOf: func(int) []inventory.DaySales { return days }}
		got := forecastsOf(&Range{PerYear: 52, Histories: []History{history}}, 1)[0].Demand.Mean[0]
		if got < c.least-1e-9 || got > c.most+1e-9 {
			t.Errorf("%s: %.1f a week, want %.1f to %.1f", name, got, c.least, c.most)
		}
	}
}

func TestAStoppedItemStaysStopped(t *testing.T) {
	for _, perYear := range []int{12, 52, 365} {
		// It sells uneven lumps for five months, beside items whose shared season comes into view after a year.
		selling := perYear * 5 / 12
		r := Range{PerYear: perYear, Histories: []History{series(2*perYear, func(t int) float64 {
			if t >= selling || perYear > 12 && t%3 == 2 {
				return 0
			}
			return float64(20 + t*t%7*15)
		})}}
		for i := range 5 {
			r.Histories = append(r.Histories, series(2*perYear, func(t int) float64 {
				return float64(50+i+t*i%4) * (1 + 0.7*math.Cos(2*math.Pi*float64(t)/float64(perYear)))
			}))
		}
		stopped := false
		for origin := selling + 1; origin <= 2*perYear; origin += 1 + perYear/100 {
			now := slices.Max(forecastsOf(&r, origin)[0].Demand.Mean) == 0
			if stopped && !now || !now && origin > selling+perYear/2 {
				t.Fatalf("%d a year: it has demand %d periods after its last sale", perYear, origin-selling)
			}
			stopped = now
		}
	}
}

func TestAnItemThatSleepsEachSummerHasNotStopped(t *testing.T) {
	winter := []float64{200, 120, 0, 0, 0, 0, 0, 0, 0, 0, 80, 250}
	if _, got := fitted(12, 22, func(t int) float64 { return winter[t%12] }); slices.Max(got.Mean) < 30 {
		t.Errorf("forecast %.0f", got.Mean)
	}
}

func TestAPeakThatCameEarlyIsNotExpectedAgain(t *testing.T) {
	for perYear, week := range map[int]int{12: 1, 52: 1, 365: 7} {
		year := perYear / week * week
		periods := 2*year + 10*week
		m, got := fitted(perYear, periods, func(t int) float64 {
			if ago := (periods - 1 - t) / week; ago == 0 || (ago+1)%(year/week) == 0 {
				return 1000
			}
			return float64(98 + t%5)
		})
		if next := slices.Max(got.Mean[:4*week]); next > 150 || !m.PeakMoved() || slices.Max(got.Mean) < 600 {
			t.Errorf("%d a year: up to %.0f is expected soon, and %.0f within a year", perYear, next, slices.Max(got.Mean))
		}
	}
}
