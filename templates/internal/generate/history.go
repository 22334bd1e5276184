package main

import (
	"math"
	"math/rand/v2"
	"strconv"

	"example.com/reorder/xlsx"
)

// history has three of each of the distributor's lines: a steady seller, a growing one and a slow one.
func history() xlsx.Form {
	const weeks, orders = 156, 30
	random := rand.New(rand.NewPCG(2027, 4))
	var items, sales, receipts [][]string
	for _, line := range productLines {
		for i, p := range line.products[:3] {
			code := line.code(i)
			pace, growth := []float64{p.weekly, p.weekly, 1.2}[i], []float64{0, 0.2, 0}[i]
			drift := 0.0
			for week := -weeks; week < 0; week++ {
				start := asOf.AddDate(0, 0, 7*week)
				drift = 0.9*drift + 0.04*random.NormFloat64()
				swing := math.Exp(growth*float64(week)/52 + drift + 0.15*random.NormFloat64())
				mean := pace * season(start, line.peak, line.swing) * swing
				if sold := arrivals(random, mean); sold > 0 {
					sales = append(sales, []string{code, day(start), strconv.Itoa(sold)})
				}
			}
			cover := pace * float64(line.days[1]) / 7 * (0.8 + 2.5*random.Float64())
			items = append(items, []string{code, p.name, line.supplier, rounded(p.cost, 2), rounded(cover, 0),
				rounded(0.6*p.cost, 2)})
		}
		for order := range orders {
			ordered, scenario := asOf.AddDate(0, 0, -100-28*(orders-order)), 0
			for draw := random.IntN(100); draw >= line.percents[scenario]; scenario++ {
				draw -= line.percents[scenario]
			}
			received := ordered.AddDate(0, 0, line.days[scenario]+random.IntN(3)-1)
			receipts = append(receipts, []string{line.supplier, day(ordered), day(received)})
		}
	}
	return xlsx.Form{
		Title: "Sample: planning from sales and receipts",
		Steps: []string{
			stepRunSample,
			"Fifteen invented items with three years of weekly sales, and thirty deliveries from each supplier. " +
				"Nobody typed a forecast or a probability.",
			"In the result, Forecast and Scenarios show what was derived, " +
				"and Back-test how it would have done over the last year.",
		},
		Parameters: settings("Period", "week", "Lead time unit", "days", "Service level", "95%", "Holding rate",
			"22%", "Ordering cost", "35", "Max safety cover", "8 weeks"),
		Sheets: []xlsx.FormSheet{
			sheet("Items", []string{"Item", "Description", "Supplier", "Unit cost", "On hand", "Backorder cost"}, items...),
			sheet("Sales", []string{"Item", "Date", "Quantity"}, sales...),
			sheet("Receipts", []string{"Supplier", "Ordered", "Received"}, receipts...),
		},
	}
}

// arrivals draws a Poisson count.
func arrivals(random *rand.Rand, mean float64) (count int) {
	for clock := random.ExpFloat64(); clock < mean; clock += random.ExpFloat64() {
		count++
	}
	return count
}
