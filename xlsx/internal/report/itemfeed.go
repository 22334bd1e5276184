package report

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

const itemDataSheet = "Item data"

// An itemFeed makes the formulas that follow the chosen item. What no visible
// sheet has is stored on a hidden one, with a row for each item.
//
// A chart plots text as 0, and #N/A is an error cell. So a series that is
// shorter than its range repeats its last point, and an empty one is moved off the chart.
type itemFeed struct {
	items []*plan.ItemPlan
	// opening is the item that is chosen when the file opens.
	opening *plan.ItemPlan
	labels  map[*plan.ItemPlan]string
	data    *chartData
	// fields append their cells, always as many, to an item's row. The item is nil in the row for an unknown code.
	fields []func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell
	width  int
	// chosen is the address of the number of the chosen item's row.
	chosen string
}

const (
	offChart = -1
	// firstItemRow follows the row for an unknown code.
	firstItemRow = 2
)

// newItemFeed follows the code in the cell at picker.
func newItemFeed(items []*plan.ItemPlan, opening *plan.ItemPlan, data *chartData, picker string) *itemFeed {
	f := &itemFeed{items: items, opening: opening, labels: map[*plan.ItemPlan]string{}, data: data}
	taken := map[string]bool{}
	for _, p := range items {
		label := p.String()
		for twin := 2; taken[label]; twin++ { // the item "A @ B", and A at B
			label = fmt.Sprintf("%s (%d)", p.Key, twin)
		}
		f.labels[p], taken[label] = label, true
	}
	f.addField(1, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		return append(row, sheetml.String(f.labels[p]))
	})

	// MATCH would take * and ~ for wildcards. Each later try runs only if the one before found nothing.
	row := sheetml.Count(firstItemRow + slices.Index(items, opening))
	find := func(code, typed string) string {
		return fmt.Sprintf("SUMPRODUCT(MAX(EXACT(%s,%s)*ROW(%s)))", code, typed, f.codes())
	}
	f.chosen = data.add("Exact match", []sheetml.Cell{row.From(find(f.codes(), picker))}).cell(0)
	for _, try := range []struct{ name, formula string }{
		{"With the apostrophe that Excel drops", find(f.codes(), `"'"&`+picker)},
		{"In any case", find("UPPER("+f.codes()+")", "UPPER(TRIM("+picker+"))")},
		{"Chosen row", "1"},
	} {
		f.chosen = data.add(try.name, []sheetml.Cell{row.From(fmt.Sprintf("IF(%[1]s>0,%[1]s,%[2]s)", f.chosen, try.formula))}).cell(0)
	}
	return f
}

func (f *itemFeed) codes() string {
	return sheetml.Area{Top: firstItemRow, Bottom: firstItemRow + len(f.items) - 1}.On(itemDataSheet)
}

// addField returns the start of a formula that picks from the field's cells in the chosen row.
func (f *itemFeed) addField(width int, fill func([]sheetml.Cell, *plan.ItemPlan) []sheetml.Cell) string {
	area := sheetml.Area{Top: 1, Left: f.width, Bottom: firstItemRow + len(f.items) - 1, Right: f.width + width - 1}
	f.fields, f.width = append(f.fields, fill), f.width+width
	return fmt.Sprintf("INDEX(%s,%s", area.On(itemDataSheet), f.chosen)
}

// text returns a paragraph about the chosen item, with room for the longest.
func (f *itemFeed) text(of func(*plan.ItemPlan) string, ifUnknown string, style sheetml.Style) sheetml.Span {
	texts := map[*plan.ItemPlan]string{nil: ifUnknown}
	span := sheetml.Span{Columns: sheetml.PageColumns, Style: style}
	for _, p := range f.items {
		texts[p] = shortened(of(p), 1000)
		span.Room = max(span.Room, sheetml.TextWidth(texts[p]))
	}
	pick := f.addField(1, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		return append(row, sheetml.String(texts[p]))
	})
	span.Cell = sheetml.String(texts[f.opening]).From(pick + `,1)&""`)
	return span
}

// count returns the address of a number of the chosen item, which is 0 for an unknown code.
func (f *itemFeed) count(name string, of func(*plan.ItemPlan) int) string {
	pick := f.addField(1, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		if p == nil {
			return append(row, sheetml.Count(0))
		}
		return append(row, sheetml.Count(of(p)))
	})
	return f.data.add(name, []sheetml.Cell{sheetml.Count(of(f.opening)).From(pick + ",1)")}).cell(0)
}

// A point is a place on a chart.
type point struct{ x, y float64 }

// series stores each item's points, and returns the line that shows the chosen item's.
func (f *itemFeed) series(name string, look sheetml.Look, of func(*plan.ItemPlan) []point) sheetml.Series {
	points := func(p *plan.ItemPlan) []point {
		if p != nil {
			if all := of(p); len(all) > 0 {
				return all
			}
		}
		return []point{{offChart, 0}}
	}
	most := 0
	for _, p := range f.items {
		most = max(most, len(points(p)))
	}
	// The field is the count, then every x, then every y.
	pick := f.addField(1+2*most, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		all, at := points(p), len(row)+1
		row = append(append(row, sheetml.Count(len(all))), make([]sheetml.Cell, 2*most)...)
		for i, spot := range all {
			row[at+i], row[at+most+i] = sheetml.Number(spot.x), sheetml.Number(spot.y)
		}
		return row
	})
	first := points(f.opening)
	xs, ys := make([]sheetml.Cell, most), make([]sheetml.Cell, most)
	for i := range most {
		spot := first[min(i, len(first)-1)]
		formula := func(skip int) string { return fmt.Sprintf("%[1]s,%[2]d+MIN(%[3]d,%[1]s,1)))", pick, skip, i+1) }
		xs[i], ys[i] = sheetml.Number(spot.x).From(formula(1)), sheetml.Number(spot.y).From(formula(1+most))
	}
	return seriesOf(f.data.add(name+" x", xs), f.data.add(name, ys), look)
}

// A periodFeed reads the chosen item's periods from a visible sheet.
type periodFeed struct {
	*itemFeed
	table *table
	// count is the address of the chosen item's number of periods, and rows holds where each is in the table.
	count string
	rows  dataColumn
	// shown are the opening item's rows of the table.
	shown [][]sheetml.Cell
}

func (f *itemFeed) periods(r *report, t *table, lines func(*plan.ItemPlan) int) *periodFeed {
	first, most := map[*plan.ItemPlan]int{}, 1
	for l := range r.lines(lines) {
		if most = max(most, l.index+1); l.index == 0 {
			first[l.ItemPlan] = l.number
		}
	}
	feed := &periodFeed{itemFeed: f, table: t, count: f.count(t.name+" periods", lines)}
	start, length, number := first[f.opening], lines(f.opening), 0
	for cells := range t.rows {
		if number++; number >= start+length {
			break
		} else if number >= start {
			feed.shown = append(feed.shown, slices.Clone(cells))
		}
	}
	from := f.count(t.name+" first line", func(p *plan.ItemPlan) int { return first[p] })
	rows := make([]sheetml.Cell, most)
	for i := range rows {
		// The search runs only if the planner has sorted the sheet.
		line := fmt.Sprintf("%s+MIN(%d,%s-1)", from, i, feed.count)
		rows[i] = sheetml.Count(max(start+min(i, length-1), 0)).From(
			fmt.Sprintf("IF(%[1]s=0,0,IF(INDEX(%[2]s,%[3]s)=%[3]s,%[3]s,MATCH(%[3]s,%[2]s,0)))", from, t.area(lineName), line))
	}
	feed.rows = f.data.add(t.name+" row", rows)
	return feed
}

// column follows one of the table's columns. It holds otherwise for an item with no rows there.
func (f *periodFeed) column(source, name string, otherwise float64) dataColumn {
	index, area := f.table.index(source), f.table.area(source)
	cells := make([]sheetml.Cell, len(f.rows.values.Cells))
	for i := range cells {
		if cells[i] = sheetml.Number(otherwise); len(f.shown) > 0 {
			cells[i] = f.shown[min(i, len(f.shown)-1)][index]
		}
		cells[i].Formula = fmt.Sprintf("IF(%[1]s=0,%[2]g,INDEX(%[3]s,%[1]s))", f.rows.cell(i), otherwise, area)
	}
	return f.data.add(name, cells)
}

func (f *itemFeed) addDataTo(book *sheetml.Book) {
	sheet := book.AddSheet(itemDataSheet)
	sheet.Hide()
	sheet.Cells = f.width * len(f.items)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		var row []sheetml.Cell
		for _, p := range slices.Concat([]*plan.ItemPlan{nil}, f.items) {
			row = row[:0]
			for _, field := range f.fields {
				row = field(row, p)
			}
			if !yield(sheetml.Row{Cells: row}) {
				return
			}
		}
	}
}
