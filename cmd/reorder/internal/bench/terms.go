package main

import (
	"slices"
	"strconv"

	"example.com/reorder/xlsx"
)

// weeklySpend is about what an item's demand costs in a week, at the first price.
const weeklySpend = 8100

// priceList gives each item three prices: for any quantity, and from about 4 and 12 weeks of its demand.
func (g generator) priceList() xlsx.FormSheet {
	rows := g.rows(func(it item, emit func(...string)) {
		cost := 1 + 99*it.Float64()
		for step, weeks := range []float64{0, 4, 12} {
			emit(it.code, strconv.Itoa(int(weeks*it.level)), decimal(cost*(1-0.02*float64(step))))
		}
	})
	return xlsx.FormSheet{Name: "Prices", Header: []string{"Item", "From quantity", "Price"}, Rows: rows}
}

// containers hold from one to four weeks of each supplier's goods.
func (g generator) containers() xlsx.FormSheet {
	const weeklyVolume = 1.6 // of an item, on average
	var rows [][]string
	for i := range g.suppliers {
		holds := weeklyVolume * float64((1+i%4)*g.items/g.suppliers)
		rows = append(rows, []string{supplierName(i), decimal(holds), decimal(400 * holds)})
	}
	header := []string{"Supplier", "Container volume", "Container weight"}
	return xlsx.FormSheet{Name: "Suppliers", Header: header, Rows: slices.Values(rows)}
}
