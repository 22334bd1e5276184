package grid

import (
	"fmt"
	"iter"
	"slices"

	"example.com/reorder/xlsx/internal/sheetml"
)

// AddTo makes the table a sheet: a header in row 1, frozen and filterable, and only data below.
func (t *Table) AddTo(book *sheetml.Book) *sheetml.Sheet {
	sheet := book.AddSheet(t.Name)
	layout := t.LayOut(book)
	const forFilterButtons = sheetml.RowHeight
	header := t.Header(book, layout.Widths, forFilterButtons)

	sheet.SetWidths(layout.Widths)
	sheet.Freeze(1, t.keyColumnCount())
	sheet.Filter(sheetml.Area{Top: 1, Bottom: t.LastRow(), Right: len(t.Headings) - 1})
	if t.Filter != nil {
		sheet.FilterOut(sheetml.Area{Top: 1, Bottom: t.LastRow(), Right: len(t.Headings) - 1}, t.Index(t.Filter.Column), t.Filter.Hides)
	}
	t.validate(sheet)
	sheet.FitPage(layout.width() > uprightWidth)
	t.foldAndFit(sheet, layout)
	sheet.Cells = t.LastRow() * len(t.Headings)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		if yield(header) {
			t.StyledRows(layout)(yield)
		}
	}
	return sheet
}

// The most characters that print well on an upright page, and on one on its side.
const uprightWidth, landscapeWidth = 110, 220

// foldAndFit folds the columns that are not Shown. Of a printed table's others, the paper takes as many as stay legible.
func (t *Table) foldAndFit(sheet *sheetml.Sheet, layout Layout) {
	width, fitting := 0.0, 0
	for i, h := range t.Headings {
		if t.Shown != nil && !slices.Contains(t.Shown, h.Name) {
			sheet.FoldColumn(i)
		} else {
			width += layout.Widths[i]
		}
		if width <= landscapeWidth {
			fitting++
		}
	}
	// A table that is meant for the screen could fill hundreds of pages when someone prints the whole workbook.
	const long, onePage = 100, 40
	switch {
	case t.Printed && fitting < len(t.Headings):
		sheet.PrintOnly(fitting, t.LastRow(), "")
	case !t.Printed && t.Count > long:
		sheet.PrintOnly(len(t.Headings), 1+onePage, fmt.Sprintf("The first %d of %d rows. Clear the print area for all.", onePage, t.Count))
	}
}

// LastRow is the number of the sheet's last row. A table that is longer than Excel allows is cut off.
func (t *Table) LastRow() int { return min(t.Count+1, sheetml.MaxRows) }

// StyledRows yields the rows below the header.
func (t *Table) StyledRows(layout Layout) iter.Seq[sheetml.Row] {
	return func(yield func(sheetml.Row) bool) {
		number := 1
		for cells := range t.Rows {
			for i := range cells {
				if cells[i].Kind != sheetml.Blank || t.Printed || t.Headings[i].typed {
					cells[i].Style = layout.styles[i]
				}
			}
			number++
			row := sheetml.Row{Cells: cells, Height: layout.rowHeight(cells), Refit: true, Filtered: t.isFilteredOut(cells)}
			if number > t.LastRow() || !yield(row) {
				return
			}
		}
	}
}

const headerDivider sheetml.Color = "5B7FA6"

// Header returns the row of headings, with room points of space below their text.
func (t *Table) Header(book *sheetml.Book, widths []float64, room float64) sheetml.Row {
	cells, lines := make([]sheetml.Cell, len(t.Headings)), 1
	for i, h := range t.Headings {
		style := sheetml.Style{
			Bold: true, Color: sheetml.White, Fill: sheetml.Navy,
			Right: h.Look.isNumber(), Indent: 1, Top: true, Wrap: true, Divider: headerDivider,
		}
		cell := sheetml.String(h.Name)
		if h.Period.IsNumber() {
			cell, style.Format = h.Period, periodLook(h.Period).Format(0)
		}
		cells[i] = cell.In(book.Style(style))
		lines = max(lines, wrappedLines(h.Name, widths[i]-cellMargins))
	}
	return sheetml.Row{Cells: cells, Height: float64(lines)*sheetml.RowHeight + room}
}

// keyColumnCount counts the codes at the start of a row, which stay in view when the sheet scrolls.
func (t *Table) keyColumnCount() int {
	count := 0
	for count < len(t.Headings) && t.Headings[count].Look == AsCode {
		count++
	}
	return count
}

func periodLook(period sheetml.Cell) Look {
	if period.Kind == sheetml.Day {
		return AsDate
	}
	return AsOrdinal
}
