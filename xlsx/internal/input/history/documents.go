package history

import (
	"fmt"
	"strings"
	"unicode"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/status"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// markCreditNotes makes a return of each sale that stands on a credit note, as its Document type or its number shows.
func (l *ledger) markCreditNotes(sales *layout.Series) {
	mark := func(row int) {
		if l.movements == nil {
			l.movements = make([]status.Movement, sales.Len())
		}
		l.movements[row] = status.CustomerReturn
	}
	if column := sales.Index(schema.DocumentType); column >= 0 {
		known := map[table.Cell]status.Movement{}
		for row := range sales.Len() {
			cell := sales.Cell(row, column)
			if _, seen := known[cell]; !seen {
				known[cell] = status.Named(cell.Text)
			}
			if known[cell] == status.CustomerReturn && l.movementOf(row) == status.Sale {
				mark(row)
			}
		}
	}
	numbers := sales.Index(schema.SalesOrder)
	if numbers < 0 || sales.Form != layout.Long {
		return
	}
	credit := creditSeries(sales, numbers)
	var marked keyed.LeftOut
	for row := 0; len(credit) > 0 && row < sales.Len(); row++ {
		if !credit[seriesOf(sales.Cell(row, numbers))] || l.movementOf(row) != status.Sale {
			continue
		}
		if quantity, _, _ := sales.Figures.Numbers.Read(sales.Value(row, schema.Quantity)); quantity*l.sign > 0 {
			mark(row)
			marked.Add(sales.Records, row, numbers)
		}
	}
	if marked.Rows > 0 {
		sales.Log.Warn(marked.First, "credit-note-by-number",
			fmt.Sprintf("Took %s off the sales, starting here, since the number is like a credit note's.",
				fault.Count(marked.Rows, "row")),
			layout.SetParameter(schema.Sales.ColumnParameter(schema.SalesOrder), "none if they are sales"))
	}
}

// seriesOf returns the letters that a document's number starts with.
func seriesOf(number table.Cell) string {
	return number.Text[:len(number.Text)-len(strings.TrimLeftFunc(number.Text, unicode.IsLetter))]
}

// creditSeries returns the series that number credit notes: a known one such as CN, or a larger series
// with an R before it, as Odoo's RINV is in any language.
func creditSeries(sales *layout.Series, numbers int) map[string]bool {
	const mostSeries = 12 // with more, the letters are random
	rows := map[string]int{}
	for cell := range sales.Cells(numbers) {
		if rows[seriesOf(cell)]++; len(rows) > mostSeries {
			return nil
		}
	}
	credit := map[string]bool{}
	for series, count := range rows {
		reversed, isReversal := strings.CutPrefix(series, "R")
		isReversal = isReversal && len(reversed) > 1 && rows[reversed] > count
		if isReversal || vocab.ListOf("movement", "credit number").Has(series) && 3*count < sales.Len() {
			credit[series] = true
		}
	}
	return credit
}
