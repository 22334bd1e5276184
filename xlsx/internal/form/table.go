package form

import (
	"fmt"
	"slices"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

// spread stands for a wide table's column of one period.
var spread = &schema.Field{Kind: schema.Amount}

func addTable(book *sheetml.Book, declared *schema.Table, content Sheet) {
	sheet := book.AddSheet(declared.Name)
	fields, styles := make([]*schema.Field, len(content.Header)), make([]sheetml.StyleID, len(content.Header))
	header := sheetml.Row{Height: headerHeight}
	for i, name := range content.Header {
		fields[i] = spread
		if at := slices.IndexFunc(declared.Columns, func(f *schema.Field) bool { return f.Name == name }); at >= 0 {
			fields[i] = declared.Columns[at]
			sheet.Validate(sheetml.Area{Top: 2, Left: i, Bottom: sheetml.MaxRows, Right: i}, ruleOf(fields[i]))
		}
		right := fields[i].Kind != schema.Text && fields[i].Kind != schema.Choice
		styles[i] = book.Style(sheetml.Style{Format: formatOf(fields[i]), Right: right, Indent: 1})
		needed := slices.Contains(declared.Required, fields[i]) ||
			fields[i] == spread || fields[i] == schema.StdDev || i == 0 && declared.MayBeWide()
		style, cell := headerStyle(needed), cellOf(spread, name)
		if style.Right = right; cell.Kind == sheetml.Day {
			style.Format = dateFormat
		}
		header.Cells = append(header.Cells, cell.In(book.Style(style)))
	}
	widths, count := measure(content)
	var check *probabilityCheck
	if declared == schema.Scenarios {
		check = newProbabilityCheck(book, sheet, fields, content, count)
	}
	if check != nil {
		header.Cells = append(header.Cells, sheetml.String("Check").In(book.Style(headerStyle(false))))
		widths = append(widths, 22)
	}
	for i, field := range fields {
		const roomForName = 26
		if count == 0 && (field == schema.Supplier || field == schema.EventNote) {
			widths[i] = roomForName
		}
	}
	if content.Unused && declared == schema.OpenOrders {
		note := sheetml.String(schema.UnusedSheetNote).In(book.Style(sheetml.Style{Color: sheetml.Muted, Indent: 1}))
		header.Cells, widths = append(header.Cells, note), append(widths, float64(len(schema.UnusedSheetNote)))
	}
	if declared.Optional {
		sheet.ColorTab(sheetml.Muted)
	}
	sheet.SetWidths(widths)
	for i, style := range styles {
		sheet.SetColumnStyle(i, style)
	}
	sheet.Freeze(1, 0)
	if check != nil { // its formulas stand ready in hundreds of empty rows, which would all be printed
		const room = 25
		sheet.PrintOnly(len(header.Cells), count+room, fmt.Sprintf("Rows 1 to %d. Clear the print area for more.", count+room))
	}
	sheet.FitPage(len(fields) > 5)

	dateStyle := book.Style(sheetml.Style{Format: dateFormat, Right: true, Indent: 1})
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		cells, number := make([]sheetml.Cell, len(header.Cells)), 1
		more := yield(header)
		emit := func(typed []string) bool {
			clear(cells)
			for i, text := range typed[:min(len(typed), len(fields))] {
				if cells[i] = cellOf(fields[i], text); cells[i].Kind == sheetml.Day {
					cells[i].Style = dateStyle
				} else if text != "" {
					cells[i].Style = styles[i]
				}
			}
			if number++; check != nil {
				cells[len(fields)] = check.cell(number, typed)
			}
			more = more && yield(sheetml.Row{Cells: cells})
			return more
		}
		content.Rows(emit)
		for more && check != nil && number < check.lastRow {
			emit(nil)
		}
	}
}

func measure(content Sheet) (widths []float64, rows int) {
	const padding, narrowest, widest = 4, 14, 44
	widths = make([]float64, len(content.Header))
	widen := func(row []string) {
		for i, text := range row[:min(len(row), len(widths))] {
			widths[i] = max(widths[i], narrowest, float64(min(len(text)+padding, widest)))
		}
	}
	widen(content.Header)
	for row := range content.Rows {
		rows++
		widen(row)
	}
	return widths, rows
}
