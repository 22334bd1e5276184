package main

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/reorder/xlsx"
)

// customerOrders are five lines for each item, of up to a week's demand. One in twenty is overdue.
func (g generator) customerOrders() xlsx.FormSheet {
	rows := g.rows(func(it item, emit func(...string)) {
		for range 5 {
			quantity, order := 1+int(it.level*it.Float64()*it.Float64()), it.IntN(g.items)
			emit(it.code, strconv.Itoa(quantity), day(it.IntN(100)-5), fmt.Sprint("SO-", order), fmt.Sprint("Customer ", order%500))
		}
	})
	return xlsx.FormSheet{Name: "Customer orders", Header: []string{"Item", "Quantity", "Due", "Order No.", "Customer"}, Rows: rows}
}

// supplierCalendars gives the suppliers of supplierList three kinds of working week, in eight countries.
func (g generator) supplierCalendars() xlsx.FormSheet {
	weeks, countries := []string{"", "Mon-Sat", "Mon-Thu"}, []string{"", "DE", "FR", "IT", "NL", "PL", "US", "JP"}
	sheet := g.supplierList()
	rows := slices.Collect(sheet.Rows)
	for i := range rows {
		rows[i] = append(rows[i], weeks[i%len(weeks)], countries[i%len(countries)])
	}
	sheet.Header, sheet.Rows = append(sheet.Header, "Working days", "Country"), slices.Values(rows)
	return sheet
}
