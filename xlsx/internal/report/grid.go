package report

import "example.com/reorder/xlsx/internal/sheetml"

// A grid is a small table on a page.
type grid struct {
	page    *sheetml.Page
	columns []gridColumn
}

type gridColumn struct {
	name string
	// span is how many of the page's columns it takes.
	span int
	look look
}

func (g grid) header() {
	spans := make([]sheetml.Span, len(g.columns))
	for i, c := range g.columns {
		style := sheetml.Style{Bold: true, Color: sheetml.Navy, Fill: sheetml.Mist, Right: c.look >= asTyped, Indent: 1}
		spans[i] = sheetml.Span{Cell: sheetml.String(c.name), Columns: c.span, Style: style}
	}
	g.page.Gap()
	g.page.Add(spans...)
}

func (g grid) row(cells ...sheetml.Cell) {
	spans := make([]sheetml.Span, len(cells))
	for i, cell := range cells {
		style := g.columns[i].look.style(decimalsOf(cell.Number))
		style.Top, style.Rule = false, sheetml.Hairline
		spans[i] = sheetml.Span{Cell: cell, Columns: g.columns[i].span, Style: style}
	}
	g.page.Add(spans...)
}

func seeAll(page *sheetml.Page, sheet string) {
	page.Add(sheetml.Span{Cell: sheetml.String("See all on " + sheet), Columns: 3, Link: sheet, Style: sheetml.Style{Indent: 1}})
}
