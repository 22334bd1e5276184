package report

import (
	"math"
	"strings"

	"example.com/reorder/xlsx/internal/sheetml"
)

// addTo makes the table a sheet: a header in row 1, frozen and filterable, and only data below.
func (t *table) addTo(book *sheetml.Book) {
	sheet, count := book.AddSheet(t.name), min(t.count, sheetml.MaxRows-1)
	fits := t.measure()
	header := sheetml.Row{Cells: make([]sheetml.Cell, len(t.headings))}
	styles, widths := make([]sheetml.StyleID, len(fits)), make([]float64, len(fits))
	keys, headerLines := 0, 1.0
	for i, h := range t.headings {
		style := h.look.style(fits[i].decimals)
		styles[i], widths[i] = book.Style(style), fits[i].width(h)
		cell := sheetml.String(h.name)
		if style.Format = ""; h.period.IsNumber() {
			cell, style.Format = h.period, formatOfPeriod(h.period)
		}
		style.Bold, style.Color, style.Fill, style.Top, style.Wrap = true, sheetml.White, sheetml.Navy, true, true
		header.Cells[i] = cell.In(book.Style(style))
		headerLines = max(headerLines, float64(wrappedLines(h.name, int(widths[i])-3)))
		if h.look == asCode && i == keys {
			keys++
		}
	}
	header.Height = (headerLines + 1) * sheetml.RowHeight // the last line is the filter buttons'
	sheet.SetWidths(widths)
	sheet.Freeze(1, keys)
	sheet.Filter(sheetml.Area{Top: 1, Bottom: count + 1, Right: len(t.headings) - 1})
	sheet.FitPage(len(t.headings) > 5)
	sheet.Cells = count * len(t.headings)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		left := count
		if !yield(header) {
			return
		}
		for cells := range t.rows {
			for i := range cells {
				if cells[i].Kind != sheetml.Blank {
					cells[i].Style = styles[i]
				}
			}
			if left--; left < 0 || !yield(sheetml.Row{Cells: cells}) {
				return
			}
		}
	}
}

// A fit is what a column's cells need.
type fit struct {
	longestText, decimals int
	largest               float64
}

func (t *table) measure() []fit {
	fits := make([]fit, len(t.headings))
	for cells := range t.rows {
		for i := range cells {
			f, cell := &fits[i], &cells[i]
			if cell.Kind == sheetml.Text {
				f.longestText = max(f.longestText, int(sheetml.TextWidth(cell.Text)))
			}
			if size := math.Abs(cell.Number); size > f.largest {
				f.largest = size
			}
			if cell.Kind == sheetml.Exact {
				f.decimals = max(f.decimals, decimalsOf(cell.Number))
			}
		}
	}
	var periods fit // a row of periods reads best with equal columns
	for i, h := range t.headings {
		if h.period.IsNumber() {
			periods = fit{decimals: max(periods.decimals, fits[i].decimals), largest: max(periods.largest, fits[i].largest)}
		}
	}
	for i, h := range t.headings {
		if h.period.IsNumber() {
			fits[i] = periods
		}
	}
	return fits
}

func (f fit) width(h heading) float64 {
	const padding, widestText, prose = 3, 60, 70
	chars := max(h.look.chars(f.largest, f.decimals), 7)
	if h.period.Kind == sheetml.Day {
		chars = max(chars, asDate.chars(0, 0))
	}
	switch h.look {
	case asCode, asText:
		chars = max(chars, min(f.longestText, widestText))
	case asProse:
		chars = max(chars, min(f.longestText, prose))
	}
	for wrappedLines(h.name, chars) > 2 {
		chars++
	}
	for word := range strings.FieldsSeq(h.name) {
		chars = max(chars, len(word)+1)
	}
	return float64(chars + padding)
}

// wrappedLines counts the lines of text that is broken between words.
func wrappedLines(text string, width int) int {
	lines, used := 1, -1
	for word := range strings.FieldsSeq(text) {
		if used += 1 + len(word); used > width && used > len(word) {
			lines, used = lines+1, len(word)
		}
	}
	return lines
}
