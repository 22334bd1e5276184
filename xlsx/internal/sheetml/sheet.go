package sheetml

import (
	"fmt"
	"iter"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx/internal/ooxml"
)

// Sheet is one worksheet. Rows count from 1 and columns from 0.
type Sheet struct {
	// Rows is called once, on another goroutine. It may reuse its slice of cells.
	Rows iter.Seq[Row]
	// Cells is about how many there are. Large sheets are started first, and written tersely.
	Cells int

	book *Book
	name string

	foldsRows, foldsColumns bool
	printNote               string
}

// SetWidths sets the columns' widths, in characters.
func (s *Sheet) SetWidths(widths []float64) {
	first := 0
	for last, width := range widths {
		if last+1 < len(widths) && widths[last+1] == width {
			continue // a run of equal widths is set at once
		}
		s.book.check(s.book.file.SetColWidth(s.name, ooxml.ColumnName(first), ooxml.ColumnName(last), width))
		first = last + 1
	}
}

// SetColumnStyle styles a column's empty cells, and so what is typed into them.
func (s *Sheet) SetColumnStyle(column int, style StyleID) {
	s.book.check(s.book.file.SetColStyle(s.name, ooxml.ColumnName(column), int(style)))
}

// Freeze keeps the first rows and columns in view, and repeats those rows on each printed page.
func (s *Sheet) Freeze(rows, columns int) { s.FreezeAndSelect(rows, columns, At(rows+1, columns)) }

// FreezeAndSelect also chooses the cell that is selected when the file opens.
func (s *Sheet) FreezeAndSelect(rows, columns int, selected Area) {
	pane := "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	corner := ooxml.Address(rows+1, columns)
	s.book.check(s.book.file.SetPanes(s.name, &excelize.Panes{
		Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: corner, ActivePane: pane,
		Selection: []excelize.Selection{{SQRef: selected.first(), ActiveCell: selected.first(), Pane: pane}},
	}))
	s.book.check(s.book.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: s.name, RefersTo: fmt.Sprintf("%s!$1:$%d", quoted(s.name), rows),
	}))
}

// Filter gives an area's first row filter buttons.
func (s *Sheet) Filter(area Area) { s.book.check(s.book.file.AutoFilter(s.name, area.String(), nil)) }

// Merge joins an area into one cell.
func (s *Sheet) Merge(area Area) {
	s.book.check(s.book.file.MergeCell(s.name, area.first(), area.last()))
}

// Link makes a cell lead to another sheet.
func (s *Sheet) Link(row, column int, sheet string) {
	s.book.check(s.book.file.SetCellHyperLink(s.name, ooxml.Address(row, column), quoted(sheet)+"!A1", "Location"))
}

// Hide takes the sheet's tab out of sight.
func (s *Sheet) Hide() { s.book.check(s.book.file.SetSheetVisible(s.name, false)) }

// HideGrid makes the sheet look like a page.
func (s *Sheet) HideGrid() {
	s.book.check(s.book.file.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
}

// BreakPageBefore starts a printed page at a row.
func (s *Sheet) BreakPageBefore(row int) {
	s.book.check(s.book.file.InsertPageBreak(s.name, ooxml.Address(row, 0)))
}

// RowHeight is that of a row with one line of text, in points.
const RowHeight = 15

// FitPage prints the sheet one page wide, on A4. Call it after Filter, which resets it.
func (s *Sheet) FitPage(landscape bool) {
	orientation := "portrait"
	if landscape {
		orientation = "landscape"
	}
	const a4, margin = 9, 0.4
	file := s.book.file
	s.book.check(file.SetSheetProps(s.name, &excelize.SheetPropsOptions{
		FitToPage: new(true), DefaultRowHeight: new(float64(RowHeight)),
	}))
	s.book.check(file.SetPageLayout(s.name, &excelize.PageLayoutOptions{
		Size: new(a4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0),
	}))
	s.book.check(file.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(margin), Right: new(margin), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3),
	}))
	s.SetFooter("")
}

// SetFooter prints the sheet's name, a short note and the page's number on each page. Call it after FitPage.
func (s *Sheet) SetFooter(note string) {
	footer := "&L&A&RPage &P of &N"
	if note = strings.TrimSpace(note + "  " + s.printNote); note != "" {
		footer = "&L&A&C" + strings.ReplaceAll(note, "&", "&&") + "&RPage &P of &N"
	}
	s.book.check(s.book.file.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: footer}))
}

// ColorTab colours the sheet's tab. Call it after Filter, which resets it.
func (s *Sheet) ColorTab(color Color) {
	s.book.check(s.book.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{TabColorRGB: new("FF" + string(color))}))
}

// Validate adds a data validation to an area.
func (s *Sheet) Validate(area Area, rule *excelize.DataValidation) {
	rule.Sqref = area.String()
	s.book.check(s.book.file.AddDataValidation(s.name, rule))
}

// AlarmIf turns an area's text red where a formula, written for its first cell, is true.
func (s *Sheet) AlarmIf(area Area, formula string) {
	font := &excelize.Font{Color: string(Alarm), Bold: true}
	style, err := s.book.file.NewConditionalStyle(&excelize.Style{Font: font})
	s.book.check(err)
	rule := excelize.ConditionalFormatOptions{Type: "formula", Criteria: formula, Format: &style}
	s.book.check(s.book.file.SetConditionalFormat(s.name, area.String(), []excelize.ConditionalFormatOptions{rule}))
}

// AddChart puts a chart with its top left corner in a cell. Its size is in pixels.
func (s *Sheet) AddChart(row, column, width, height int, chart *Chart) {
	s.book.charts = append(s.book.charts, chart)
	// excelize only places the frame. Write replaces this stand-in chart with the real one.
	s.book.check(s.book.file.AddChart(s.name, ooxml.Address(row, column), &excelize.Chart{
		Type: excelize.Line, Series: []excelize.ChartSeries{{Values: chart.Series[0].Y.Formula}},
		Dimension: excelize.ChartDimension{Width: uint(width), Height: uint(height)},
		Format:    excelize.GraphicOptions{AltText: chart.Title, OffsetX: 2, OffsetY: 2},
	}))
}
