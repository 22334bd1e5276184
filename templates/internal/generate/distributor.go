package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"example.com/reorder/xlsx"
)

// A productLine is one supplier's goods, which share a season.
type productLine struct {
	prefix, supplier string
	peak             int
	swing            float64
	// days and percents are the scenarios.
	days, percents []int
	products       []product
}

func (line productLine) code(product int) string {
	return fmt.Sprintf("%s-%03d", line.prefix, 101+product)
}

type product struct {
	name         string
	cost, weekly float64
	pack         int
}

var productLines = []productLine{
	{"GDN", "Fernhill Garden Supply", 135, 0.8, []int{10, 14, 21, 28}, []int{55, 25, 12, 8}, []product{
		{"Garden hose, 25 m", 14.2, 120, 6},
		{"Lawn seed, 5 kg", 17.8, 95, 4},
		{"Potting compost, 50 l", 3.9, 520, 60},
		{"Bypass secateurs", 7.4, 70, 12},
		{"Watering can, 10 l", 3.1, 110, 10},
		{"Lawn feed, 10 kg", 11.6, 85, 5},
		{"Bamboo canes, 20", 2.7, 140, 25},
		{"Oscillating sprinkler", 8.9, 48, 6},
	}},
	{"OUT", importer, 185, 0.9, []int{49, 56, 70, 91}, []int{40, 35, 18, 7}, []product{
		{"Kettle barbecue, 57 cm", 58, 34, 2},
		{"Folding chair", 11.3, 130, 8},
		{"Parasol, 2.7 m", 27.5, 46, 4},
		{"Cool box, 24 l", 12.9, 52, 6},
		{"Paddling pool", 9.6, 40, 6},
		{"Solar path lights, 6", 6.8, 105, 12},
		{"Pedestal fan", 15.4, 58, 4},
		{"Hammock", 18.2, 18, 5},
	}},
	{"WIN", "Northgate Winter Goods", 355, 1, []int{14, 21, 35}, []int{65, 25, 10}, []product{
		{"Rock salt, 25 kg", 4.2, 310, 40},
		{"Snow shovel", 7.9, 62, 10},
		{"Oil-filled radiator", 31, 44, 2},
		{"De-icer, 600 ml", 1.3, 260, 24},
		{"Pipe lagging, 1 m", 0.7, 380, 50},
		{"Kindling, 3 kg", 2.2, 190, 30},
		{"Draught strip, 10 m", 2.9, 75, 20},
		{"Thermal gloves", 3.6, 90, 12},
	}},
	{"PNT", "Calder Paints", 150, 0.3, []int{5, 7, 12}, []int{70, 22, 8}, []product{
		{"White emulsion, 10 l", 16.5, 150, 4},
		{"Fence stain, 5 l", 8.7, 125, 4},
		{"Masonry paint, 5 l", 13.8, 60, 4},
		{"Decking oil, 2.5 l", 12.1, 42, 6},
		{"Roller set", 3.4, 115, 12},
		{"Masking tape", 0.9, 340, 36},
		{"Brush set, 5", 4.6, 88, 10},
		{"White spirit, 2 l", 2.8, 76, 6},
	}},
	{"FIX", "Brookside Fixings", 240, 0.12, []int{18, 25, 32, 46}, []int{20, 50, 22, 8}, []product{
		{"Wood screws, 200", 2.6, 410, 20},
		{"Wall plugs, 100", 1.1, 290, 50},
		{"Butt hinges, pair", 1.9, 130, 20},
		{"Brass padlock, 40 mm", 4.3, 72, 12},
		{"Shelf bracket", 1.2, 210, 40},
		{"Cable ties, 100", 1.4, 175, 25},
		{"Gate latch", 3.7, 36, 10},
		{"Coach bolts, 25", 5.2, 54, 10},
	}},
}

// The importer sells in dollars and ships by the container. Its items have these volumes, in cubic metres.
const importer, dollar = "Eastbay Outdoor Imports", 0.8

var importedVolumes = []float64{0.12, 0.025, 0.03, 0.04, 0.015, 0.008, 0.045, 0.012}

// pricesOf returns an item's rows of Prices. The importer's lie below the Unit cost, which has freight and duty in it.
func pricesOf(line productLine, product int) (rows [][]string) {
	p := line.products[product]
	add := func(weeks, price float64) {
		from := ""
		if weeks > 0 {
			from = strconv.Itoa(10 * p.pack * int(math.Ceil(weeks*p.weekly/float64(10*p.pack))))
		}
		rows = append(rows, []string{line.code(product), line.supplier, from, rounded(price, 2)})
	}
	if line.supplier == importer {
		add(0, 0.88*p.cost/dollar)
		return rows
	}
	add(0, p.cost)
	add(4, 0.98*p.cost)
	add(26, 0.96*p.cost)
	return rows
}

func distributor() xlsx.Form {
	random := rand.New(rand.NewPCG(2027, 3))
	var items, demand, scenarios, stock, prices [][]string
	for _, line := range productLines {
		averageWeeks := 0.0
		for i, days := range line.days {
			scenarios = append(scenarios, []string{line.supplier, strconv.Itoa(days), strconv.Itoa(line.percents[i]) + "%"})
			averageWeeks += float64(days*line.percents[i]) / 700
		}
		for i, p := range line.products {
			code := line.code(i)
			peak := line.peak + random.IntN(41) - 20
			variation := 0.15 + 0.2*random.Float64()
			for week := range 52 {
				start := asOf.AddDate(0, 0, 7*week)
				mean := p.weekly * season(start, peak, line.swing)
				demand = append(demand, []string{code, day(start), rounded(mean, 0), rounded(variation*mean, 1)})
			}
			// The point in use is a rule of thumb that ignores the season: the average lead time's demand and a half.
			current := 10 * math.Ceil(0.15*p.weekly*averageWeeks)
			volume := ""
			if prices = append(prices, pricesOf(line, i)...); line.supplier == importer {
				volume = rounded(importedVolumes[i], 3)
			}
			items = append(items, []string{code, p.name, line.supplier, rounded(p.cost, 2), rounded(current, 0),
				strconv.Itoa(p.pack), rounded(0.6*p.cost, 2), volume})
			onOrder := 0
			if random.IntN(4) == 0 {
				onOrder = p.pack * int(2*p.weekly/float64(p.pack))
			}
			stock = append(stock, []string{code, rounded(current*(0.5+2*random.Float64()), 0), strconv.Itoa(onOrder), "0"})
		}
	}
	return xlsx.Form{
		Title: "Sample: a hardware distributor",
		Steps: []string{
			stepRunSample,
			"Forty invented items from five invented suppliers, with a weekly forecast, stock, " +
				"costs and the fixed reorder points that are in use. Four suppliers have price breaks, and one ships containers.",
			"Change the service level or Zeta on Parameters, run again, and see what it does to the stock.",
		},
		Parameters: settings("Period", "week", "Lead time unit", "days", "Service level", "95%", "Holding rate",
			"22%", "Ordering cost", "35", "Currency", "GBP", "Company", "Example Hardware Ltd",
			"Delivery address", "Goods In, Unit 4, Example Trading Estate, Leeds"),
		Sheets: []xlsx.FormSheet{
			sheet("Items", []string{"Item", "Description", "Supplier", "Unit cost", "Current reorder point",
				"Pack size", "Backorder cost", "Volume"}, items...),
			sheet("Demand", []string{"Item", "Period", "Mean", "Std dev"}, demand...),
			sheet("Scenarios", []string{"Supplier", "Lead time", "Probability"}, scenarios...),
			sheet("Stock", []string{"Item", "On hand", "On order", "Backordered"}, stock...),
			sheet("Suppliers", []string{"Supplier", "Currency", "Rate", "Container volume", "Address", "Email"},
				[]string{"Fernhill Garden Supply", "", "", "", "12 Example Lane, York", "orders@fernhill.example"},
				[]string{importer, "USD", rounded(dollar, 2), "58", "88 Example Road, Ningbo, China", "sales@eastbay.example"},
				[]string{"Northgate Winter Goods", "", "", "", "3 Example Way, Carlisle", "trade@northgate.example"},
				[]string{"Calder Paints", "", "", "", "Example Mill, Halifax", "orders@calder.example"},
				[]string{"Brookside Fixings", "", "", "", "7 Example Street, Dudley", "sales@brookside.example"}),
			sheet("Prices", []string{"Item", "Supplier", "From quantity", "Price"}, prices...),
		},
	}
}
