package status

import (
	"fmt"
	"slices"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A mark is what one cell says about whether its row was cancelled.
type mark uint8

const (
	noMark mark = iota
	standsMark
	cancelledMark
)

// FindCancelled marks the rows that a column Cancelled, Status or Type calls cancelled or never placed.
// It returns nil if there are none.
// isWanted, which may be nil, vouches for a status that the planner asked for by name.
func FindCancelled(records *layout.Records, isWanted func(status string) bool) (isCancelled []bool) {
	for _, field := range [...]*schema.Field{schema.Cancelled, schema.OrderStatus, schema.EntryType, schema.DocumentType} {
		if !records.Has(field) {
			continue
		}
		marks := readMarks(records, field, isWanted)
		if !slices.Contains(marks, cancelledMark) {
			continue
		}
		cancelWholeOrders(records, field, marks)
		if isCancelled == nil {
			isCancelled = make([]bool, len(marks))
		}
		for row, mark := range marks {
			isCancelled[row] = isCancelled[row] || mark == cancelledMark
		}
	}
	return isCancelled
}

func readMarks(records *layout.Records, field *schema.Field, isWanted func(string) bool) []mark {
	column := records.Index(field)
	marks, known := make([]mark, records.Len()), map[table.Cell]mark{}
	dates := records.Dates(slices.Values([]table.Cell(nil)), 0)
	givesReasons := field == schema.Cancelled && vocab.ListOf("aside", "reason").HasPartOf(records.Header[column].Text)
	for row := range marks {
		cell := records.Cell(row, column)
		if cell.Kind == table.Blank {
			continue
		}
		if _, seen := known[cell]; !seen {
			isCancelled := Named(cell.Text) == Cancelled && (isWanted == nil || !isWanted(cell.Text))
			if givesReasons {
				yes, notYesOrNo := parse.Yes(schema.OutOfStock, cell)
				isCancelled = yes || notYesOrNo != nil && !parse.SaysNothing(cell)
			} else if field == schema.Cancelled && !isCancelled {
				var err error
				if isCancelled, err = readCancelled(cell, dates); err != nil {
					records.Log.ForWorkbook().Ignore(records.Place(row, column), err)
				}
			}
			known[cell] = standsMark
			if isCancelled {
				known[cell] = cancelledMark
			}
		}
		marks[row] = known[cell]
	}
	for cell := range known {
		if IsSentQuotation(cell, known) && (isWanted == nil || !isWanted(cell.Text)) {
			for row := range marks {
				if records.Cell(row, column) == cell {
					marks[row] = cancelledMark
				}
			}
		}
	}
	return marks
}

// IsSentQuotation reports the status Sent where real orders have the status Sales order. Elsewhere it is goods that were sent.
func IsSentQuotation[T any](status table.Cell, all map[table.Cell]T) bool {
	if !vocab.ListOf("movement", "sent quotation").Has(status.Text) {
		return false
	}
	for other := range all {
		if vocab.ListOf("movement", "confirmed order").Has(other.Text) {
			return true
		}
	}
	return false
}

// readCancelled reads yes or no, or the date of the cancellation.
func readCancelled(cell table.Cell, dates *table.Dates) (bool, error) {
	if yes, err := parse.Yes(schema.OutOfStock, cell); err == nil || parse.SaysNothing(cell) || IsOrderProgress(cell) {
		return yes, nil
	}
	// It does not matter whether the day or the month comes first.
	moment, err := dates.Read(cell)
	if err == nil && moment.Grain == table.OneDay || err != nil && !layout.IsNoDate(err) && cell.Unusable() == nil {
		return true, nil
	}
	return false, fault.New("invalid-value",
		fmt.Sprintf("Cancelled cannot be %s.", cell.Quoted()),
		"Type yes or no, or the date of the cancellation.")
}

// cancelWholeOrders extends the mark on an order's first line to its other lines. Shops export orders that way.
func cancelWholeOrders(records *layout.Records, field *schema.Field, marks []mark) {
	if records.Form != layout.Long || !slices.Contains(marks, noMark) {
		return
	}
	firstLines := findFirstLines(records, marks)
	guessed, isStatus := keyed.LeftOut{}, slices.Contains(marks, standsMark)
	for row, first := range firstLines {
		// In a column that is blank unless it cancels, a mark on a later line shows that it speaks of lines.
		if !isStatus && marks[row] == cancelledMark && marks[first] == noMark {
			return
		}
	}
	for row, first := range firstLines {
		if marks[row] != noMark || marks[first] != cancelledMark {
			continue
		}
		if !records.Has(schema.SalesOrder) {
			guessed.Add(records, row, records.Index(field))
			if !isStatus {
				continue
			}
		}
		marks[row] = cancelledMark
	}
	if guessed.Rows > 0 && isStatus {
		records.Log.Warn(guessed.First, "cancelled-order-guessed",
			fmt.Sprintf("Left out %s with no status below a cancelled line of the same date, starting here.",
				fault.Count(guessed.Rows, "row")),
			"Nothing needs doing if they belong to that order. If not, give them a status, or add a column Order No.")
	}
}

// findFirstLines returns, for each row, the first line of its order. A row with
// no order number continues the row above, if it has the same date and no mark.
func findFirstLines(records *layout.Records, marks []mark) []int {
	orders, dates := records.Index(schema.SalesOrder), records.Index(schema.SaleDate)
	type order struct{ number, date table.Cell }
	firstLines, known := make([]int, len(marks)), map[order]int{}
	for row := range firstLines {
		this := order{records.Cell(row, orders), records.Cell(row, dates)}
		firstLines[row] = row
		if this.number.Kind == table.Blank {
			isSameDay := row > 0 && dates >= 0 &&
				(this.date.Kind == table.Blank || this.date == records.Cell(row-1, dates))
			if isSameDay && marks[row] == noMark {
				firstLines[row] = firstLines[row-1]
			}
			continue
		}
		isUndated := row > 0 && this.date.Kind == table.Blank && this.number == records.Cell(row-1, orders)
		if first, seen := known[this]; isUndated {
			firstLines[row] = firstLines[row-1]
		} else if seen {
			firstLines[row] = first
		} else {
			known[this] = row
		}
	}
	return firstLines
}
