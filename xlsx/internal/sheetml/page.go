package sheetml

import (
	"math"
	"slices"
)

// Page lays text, small tables and charts down a sheet of equal columns.
type Page struct {
	*Sheet
	rows []Row
	// printed is the height above the last section on its printed page, and section that section's first row.
	printed float64
	section int
}

// The grid of a Page, which fits a laptop's screen.
const (
	PageColumns = 12
	columnChars = 13
	chartRows   = 18
	// printedHeight is what an upright A4 page holds at the grid's scale, in points.
	printedHeight = 1220
)

// AddPage adds a sheet that is read, not filtered.
func (b *Book) AddPage(name string) *Page {
	p := &Page{Sheet: b.AddSheet(name)}
	p.SetWidths(slices.Repeat([]float64{columnChars}, PageColumns))
	p.HideGrid()
	p.FitPage(false)
	p.Rows = func(yield func(Row) bool) { slices.Values(p.rows)(yield) }
	return p
}

// Span is a cell that is some columns wide.
type Span struct {
	Cell
	Columns int
	Style   Style
	// Room is the TextWidth of the longest text that a formula may give.
	Room float64
	// Link names a sheet that the cell leads to.
	Link string
}

// NextRow returns the number of the row that Add will fill.
func (p *Page) NextRow() int { return len(p.rows) + 1 }

// Add adds a row, as high as its text needs: Excel does not fit a row to merged cells.
func (p *Page) Add(spans ...Span) {
	row, number := Row{Height: RowHeight + rowPadding}, p.NextRow()
	for _, span := range spans {
		first := len(row.Cells)
		if span.Link != "" && p.CanLinkTo(span.Link) {
			span.Style.Color, span.Style.Underline = LinkBlue, true
			p.Link(number, first, span.Link)
		}
		span.Style.Wrap = !span.IsNumber()
		style := p.book.Style(span.Style)
		row.Cells = append(row.Cells, span.In(style))
		for range span.Columns - 1 {
			row.Cells = append(row.Cells, Cell{Style: style}) // for the fill and the rule
		}
		if span.Columns > 1 {
			p.Merge(Area{number, first, number, first + span.Columns - 1})
		}
		row.Height = max(row.Height, span.height())
	}
	p.rows = append(p.rows, row)
}

// rowPadding is the air in each row of a page, in points.
const rowPadding = 3

func (s *Span) height() float64 {
	const tallest = 409 // Excel's limit
	scale := max(s.Style.Size, 11) / 11
	length := max(TextWidth(s.Text), s.Room, 1) * scale
	lines := math.Ceil(length / float64(s.Columns*columnChars-s.Style.Indent))
	return min(math.Ceil(lines*scale*RowHeight)+rowPadding, tallest)
}

// Title adds the page's title.
func (p *Page) Title(text string) {
	p.Add(Span{Cell: String(text), Columns: PageColumns, Style: Style{Size: 18, Bold: true, Color: Navy}})
}

// Say adds a paragraph.
func (p *Page) Say(text string, style Style) {
	p.Add(Span{Cell: String(text), Columns: PageColumns, Style: style})
}

// Gap adds a little space.
func (p *Page) Gap() { p.rows = append(p.rows, Row{Height: 9}) }

// Heading starts a section, which is kept on one printed page.
func (p *Page) Heading(text string) {
	p.EndSection()
	p.Gap()
	p.Say(text, Style{Size: 13, Bold: true, Color: Navy, Rule: Navy})
}

// EndSection moves the rows since the last section to a new printed page if they would be cut.
func (p *Page) EndSection() {
	height := 0.0
	for _, row := range p.rows[p.section:] {
		height += row.Height
	}
	p.printed += height
	if p.printed > printedHeight && p.section > 0 {
		p.BreakPageBefore(p.section + 1)
		p.printed = height
	}
	p.section = len(p.rows)
}

// Charts adds charts side by side, in the given number of equal places.
func (p *Page) Charts(places int, charts ...*Chart) {
	// These are excelize's pixels, from which it finds the cell of each corner.
	const columnPixels, rowPixels = 8 * columnChars, 18
	p.Gap()
	first := p.NextRow()
	for range chartRows {
		p.book.check(p.book.file.SetRowHeight(p.name, p.NextRow(), RowHeight)) // excelize anchors a chart by these
		p.rows = append(p.rows, Row{Height: RowHeight})
	}
	columns := PageColumns / places
	for i, chart := range charts {
		p.AddChart(first, i*columns, columns*columnPixels-20, chartRows*rowPixels-4, chart)
	}
}
