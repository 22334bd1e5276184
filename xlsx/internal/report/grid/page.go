package grid

import (
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// A PageTable is a small table on a page, to be read and not filtered.
type PageTable struct {
	page    *sheetml.Page
	columns []PageColumn
}

// PageColumn is a column of a [PageTable].
type PageColumn struct {
	name string
	// span is how many of the page's columns it takes.
	span int
	Look Look
}

// AddPageTable adds a table's header to a page.
func AddPageTable(page *sheetml.Page, columns []PageColumn) PageTable {
	spans := make([]sheetml.Span, len(columns))
	for i, c := range columns {
		style := sheetml.Style{Bold: true, Color: sheetml.Navy, Fill: sheetml.Mist, Right: c.Look.isNumber(), Indent: 1}
		spans[i] = sheetml.Span{Cell: sheetml.String(c.name), Columns: c.span, Style: style}
	}
	page.Gap()
	page.Add(spans...)
	return PageTable{page, columns}
}

// Row adds a row, with a cell for each column.
func (t PageTable) Row(cells ...sheetml.Cell) {
	spans := make([]sheetml.Span, len(cells))
	for i, cell := range cells {
		style := t.columns[i].Look.style(decimalsOf(cell.Number))
		style.Top, style.Rule = false, sheetml.Hairline
		spans[i] = sheetml.Span{Cell: cell, Columns: t.columns[i].span, Style: style}
	}
	t.page.Add(spans...)
}

// SeeAll adds a link to the sheet whose first rows the page has just shown.
func SeeAll(page *sheetml.Page, sheet string) {
	text := sheetml.String("See all on " + sheet + words.If(!page.CanLinkTo(sheet), ", which is hidden"))
	page.Add(sheetml.Span{Cell: text, Columns: 3, Link: sheet, Style: sheetml.Style{Indent: 1}})
}

// An Entry is a name and what it means.
type Entry struct{ Name, Help string }

// ListEntries puts each name beside its meaning. Linked names lead to their sheets.
func ListEntries(page *sheetml.Page, entries []Entry, linked bool) {
	ruled := sheetml.Style{Rule: sheetml.Hairline}
	for _, e := range entries {
		name := sheetml.Span{Cell: sheetml.String(e.Name), Columns: 2, Style: ruled}
		name.Style.Bold = !linked
		if linked {
			name.Link = e.Name
		}
		page.Add(name, sheetml.Span{Cell: sheetml.String(e.Help), Columns: sheetml.PageColumns - 2, Style: ruled})
	}
}

// The styles of a page's text.
var (
	Plain     = sheetml.Style{}
	Aside     = sheetml.Style{Color: sheetml.Muted}
	Attention = sheetml.Style{Color: sheetml.Alarm, Bold: true}
)

// PageCol declares a column that takes some of the twelve columns of a page.
func PageCol(name string, span int, look Look) PageColumn { return PageColumn{name, span, look} }
