package supply

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/reorder/solver"
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// alike returns deliveries that all count the same.
func alike(leadTimes []float64) (deliveries []delivery) {
	for _, took := range leadTimes {
		deliveries = append(deliveries, delivery{took: took, weight: 1})
	}
	return deliveries
}

func robustPoint(t *testing.T, scenarios []solver.Scenario) float64 {
	t.Helper()
	s, err := solver.New(solver.Item{
		Demand:       solver.Schedule{Mean: []float64{10}, StdDev: []float64{5}, PeriodsPerYear: 365},
		Scenarios:    scenarios,
		ShortageRate: 0.05,
	})
	if err != nil {
		t.Fatal(err)
	}
	point, _ := s.Point(solver.ShortageRobust, 0)
	return point
}

func TestScenariosKeepTheMeanAndTheLateTail(t *testing.T) {
	leadTimes := append(slices.Repeat([]float64{10}, 45), slices.Repeat([]float64{40}, 5)...)
	scenarios, ceiling := scenariosOf(alike(leadTimes))
	mean := 0.0
	for _, s := range scenarios {
		mean += s.LeadTime * s.Probability
	}
	if latest := scenarios[len(scenarios)-1].LeadTime; math.Abs(mean-13) > 1e-9 || math.Abs(latest-40) > 1e-9 || ceiling != 0 {
		t.Errorf("mean %v, latest %v, ceiling %v; want 13, 40, 0", mean, latest, ceiling)
	}
}

func TestOneFreakDeliveryDoesNotSetThePoint(t *testing.T) {
	usual := []float64{12, 14, 13, 15, 14, 16, 13, 14, 15, 17, 14, 13}
	before, after := robustPoint(t, reduce(alike(usual)).scenarios), robustPoint(t, reduce(alike(append(usual, 400))).scenarios)
	if after > 1.25*before {
		t.Errorf("point went from %v to %v", before, after)
	}
}

// TestOneMoreReceiptRarelyMovesThePoint replays real receipts in the order they came.
func TestOneMoreReceiptRarelyMovesThePoint(t *testing.T) {
	shared := os.Getenv("REORDER_SHARED")
	if shared == "" {
		t.Skip("REORDER_SHARED does not name the folder of public data")
	}
	text, err := os.ReadFile(filepath.Join(shared, "data", "scms_receipts.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	const vendor, ordered, received = 3, 6, 7
	rows = rows[1:]
	slices.SortStableFunc(rows, func(a, b []string) int { return strings.Compare(a[received], b[received]) })
	seen, history := map[[3]string]bool{}, map[string][]delivery{}
	clk := clock.New(inventory.Calendar{Unit: inventory.Day, PerYear: 365, AsOf: today})
	replayed, calm := 0, 0
	for _, row := range rows {
		from, _ := time.Parse(time.DateOnly, row[ordered])
		to, _ := time.Parse(time.DateOnly, row[received])
		dates := [3]string{row[vendor], row[ordered], row[received]}
		if seen[dates] || to.Before(from) {
			continue
		}
		seen[dates] = true
		before := history[row[vendor]]
		history[row[vendor]] = append(before, delivery{took: to.Sub(from).Hours() / 24, weight: 1, ordered: clk.DayOf(from), received: clk.DayOf(to)})
		// Each set is learnt on the day of the newest receipt.
		pointOf := func(deliveries []delivery) float64 {
			deliveries = slices.Clone(deliveries)
			for i := range deliveries {
				deliveries[i].ordered -= clk.DayOf(to)
			}
			return robustPoint(t, learnFrom(clk, deliveries).scenarios)
		}
		if len(before) >= 30 {
			replayed++
			if old := pointOf(before); math.Abs(pointOf(history[row[vendor]])-old) <= 0.1*old {
				calm++
			}
		}
	}
	t.Logf("%d of %d new receipts moved the robust point by under 10%%", calm, replayed)
	if replayed < 1000 || 100*calm < 95*replayed {
		t.Error("want 95 in 100")
	}
}
