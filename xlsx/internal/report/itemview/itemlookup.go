package itemview

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

const itemDataSheet = "Item data"

// An itemLookup makes the formulas that follow the item chosen on Item view. What no
// visible sheet has is stored on a hidden one, with a row for each item.
//
// A chart's series has a fixed number of cells, but items differ in their number of points.
// The spare cells cannot hold text, which a chart plots as 0, nor #N/A, which is an
// error. So a short series repeats its last point, and an empty one lies off the chart.
type itemLookup struct {
	items []*plan.ItemPlan
	// opening is the item that is chosen when the file opens.
	opening *plan.ItemPlan
	labels  map[*plan.ItemPlan]string
	data    *draw.Data
	fields  []itemField
	// width counts the cells of all fields.
	width int
	// chosen is the address of the number of the chosen item's row.
	chosen string
}

// An itemField appends its cells, always as many, to an item's row. The item is nil in the row for an unknown code.
type itemField func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell

const (
	// offChart is an x that lies to the left of every axis, and offLogChart to the left of a log axis.
	offChart, offLogChart = -1, 1e-6
	// firstItemRow follows the row for an unknown code.
	firstItemRow = 2
)

// newItemLookup follows the code in the cell at picker.
func newItemLookup(items []*plan.ItemPlan, opening *plan.ItemPlan, data *draw.Data, picker string) *itemLookup {
	l := &itemLookup{items: items, opening: opening, labels: uniqueLabels(items), data: data}
	l.addField(1, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		return append(row, sheetml.String(l.labels[p]))
	})

	// find gives the row of a code, or 0. MATCH will not do, since it takes * and ~ for wildcards.
	find := func(codes, typed string) string {
		return fmt.Sprintf("SUMPRODUCT(MAX(EXACT(%s,%s)*ROW(%s)))", codes, typed, l.codes())
	}
	row := sheetml.Count(firstItemRow + slices.Index(items, opening))
	l.chosen = data.AddCell("Exact match", row.From(find(l.codes(), picker)))
	orElse := func(name, formula string) {
		l.chosen = data.AddCell(name, row.From(fmt.Sprintf("IF(%[1]s>0,%[1]s,%[2]s)", l.chosen, formula)))
	}
	orElse("With the apostrophe that Excel drops", find(l.codes(), `"'"&`+picker))
	orElse("In any case", find("UPPER("+l.codes()+")", "UPPER(TRIM("+picker+"))"))
	orElse("Chosen row", "1")
	return l
}

// uniqueLabels tells apart keys that read the same, such as the item "A @ B" and the item A at B.
func uniqueLabels(items []*plan.ItemPlan) map[*plan.ItemPlan]string {
	labels, taken := map[*plan.ItemPlan]string{}, map[string]bool{}
	for _, p := range items {
		label := p.String()
		for twin := 2; taken[label]; twin++ {
			label = fmt.Sprintf("%s (%d)", p.Key, twin)
		}
		labels[p], taken[label] = label, true
	}
	return labels
}

func (l *itemLookup) lastRow() int { return firstItemRow + len(l.items) - 1 }

func (l *itemLookup) codes() string {
	return sheetml.Area{Top: firstItemRow, Bottom: l.lastRow()}.On(itemDataSheet)
}

// addField returns a function that gives the formula for one of the field's cells in the chosen row.
// Its argument is itself a formula, and counts the cells from 1.
func (l *itemLookup) addField(width int, field itemField) (pick func(cell string) string) {
	area := sheetml.Area{Top: 1, Left: l.width, Bottom: l.lastRow(), Right: l.width + width - 1}.On(itemDataSheet)
	l.fields = append(l.fields, field)
	l.width += width
	return func(cell string) string { return fmt.Sprintf("INDEX(%s,%s,%s)", area, l.chosen, cell) }
}

// text returns a paragraph about the chosen item, with room for the longest.
func (l *itemLookup) text(of func(*plan.ItemPlan) string, ifUnknown string, style sheetml.Style) sheetml.Span {
	texts := make(map[*plan.ItemPlan]string, len(l.items)+1)
	texts[nil] = ifUnknown
	span := sheetml.Span{Columns: sheetml.PageColumns, Style: style}
	for _, p := range l.items {
		text := words.Shortened(of(p), 1000)
		texts[p] = text
		span.Room = max(span.Room, sheetml.TextWidth(text))
	}
	pick := l.addField(1, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		return append(row, sheetml.String(texts[p]))
	})
	span.Cell = sheetml.String(texts[l.opening]).From(pick("1") + `&""`) // or a blank cell would read as 0
	return span
}

// number returns a formula's cell with a number of the chosen item, which is 0 for an unknown code.
func (l *itemLookup) number(of func(*plan.ItemPlan) float64) sheetml.Cell {
	pick := l.addField(1, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		if p == nil {
			return append(row, sheetml.Count(0))
		}
		return append(row, sheetml.Precise(of(p)))
	})
	return sheetml.Precise(of(l.opening)).From(pick("1"))
}

// count is the same for a number that many formulas use. It returns the cell's address.
func (l *itemLookup) count(name string, of func(*plan.ItemPlan) int) string {
	return l.data.AddCell(name, l.number(func(p *plan.ItemPlan) float64 { return float64(of(p)) }))
}

// series stores each item's points, and returns the line that shows the chosen item's.
func (l *itemLookup) series(name string, look sheetml.Look, of func(*plan.ItemPlan) []draw.Point) sheetml.Series {
	pointsOf := func(p *plan.ItemPlan) []draw.Point {
		if p != nil {
			if points := of(p); len(points) > 0 {
				return points
			}
		}
		if look.Marker == 0 && look.Stem == 0 { // a line of one point draws nothing, and a log axis takes no x below 0
			return []draw.Point{{X: offLogChart, Y: 0}}
		}
		return []draw.Point{{X: offChart, Y: 0}}
	}
	most := 0
	for _, p := range l.items {
		most = max(most, len(pointsOf(p)))
	}

	// The field is the number of points, then every x, then every y.
	pick := l.addField(1+2*most, func(row []sheetml.Cell, p *plan.ItemPlan) []sheetml.Cell {
		points := pointsOf(p)
		row = append(row, sheetml.Count(len(points)))
		start := len(row)
		row = append(row, make([]sheetml.Cell, 2*most)...)
		for i, spot := range points {
			row[start+i] = sheetml.Number(spot.X)
			row[start+most+i] = sheetml.Number(spot.Y)
		}
		return row
	})

	shown := pointsOf(l.opening)
	xs, ys := make([]sheetml.Cell, most), make([]sheetml.Cell, most)
	for i := range most {
		spot := shown[min(i, len(shown)-1)]
		nth := fmt.Sprintf("MIN(%d,%s)", i+1, pick("1"))
		xs[i] = sheetml.Number(spot.X).From(pick("1+" + nth))
		ys[i] = sheetml.Number(spot.Y).From(pick(fmt.Sprintf("%d+%s", 1+most, nth)))
	}
	return draw.SeriesOf(l.data.Add(name+" x", xs), l.data.Add(name, ys), look)
}

func (l *itemLookup) addDataTo(book *sheetml.Book) {
	sheet := book.AddSheet(itemDataSheet)
	sheet.Hide()
	sheet.Cells = l.width * len(l.items)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		var row []sheetml.Cell
		for _, p := range slices.Concat([]*plan.ItemPlan{nil}, l.items) {
			row = row[:0]
			for _, field := range l.fields {
				row = field(row, p)
			}
			if !yield(sheetml.Row{Cells: row}) {
				return
			}
		}
	}
}
