package itemview

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// A periodLookup reads the chosen item's periods from a visible sheet, so that they are not stored twice.
type periodLookup struct {
	data  *draw.Data
	table *grid.Table
	// count is the address of the chosen item's number of periods.
	count string
	// rows holds where in the table each of those periods is, or 0 if the item has none.
	rows draw.Column
	// shown are the opening item's rows of the table.
	shown [][]sheetml.Cell
	// period is the x of a chart's series.
	period draw.Column
}

// follow reads a table that has a Line column, and as many rows for an item as lines says.
// Of those it takes the first, up to a limit.
func (l *itemLookup) follow(f *facts.Facts, t *grid.Table, lines func(*plan.ItemPlan) int, limit int) *periodLookup {
	taken := func(p *plan.ItemPlan) int { return min(lines(p), limit) }
	firstLine, most := map[*plan.ItemPlan]int{}, 1
	for row := range f.Lines(lines) {
		most = max(most, taken(row.ItemPlan))
		if row.Index == 0 {
			firstLine[row.ItemPlan] = row.Number
		}
	}
	start, length := firstLine[l.opening], taken(l.opening)
	lookup := &periodLookup{data: l.data, table: t, shown: t.CopyRows(start, length)}
	lookup.count = l.count(t.Name+" periods", taken)
	from := l.count(t.Name+" first line", func(p *plan.ItemPlan) int { return firstLine[p] })

	rows, numbers := make([]sheetml.Cell, most), t.Area(facts.LineColumn)
	for i := range rows {
		wanted := fmt.Sprintf("%s+MIN(%d,%s-1)", from, i, lookup.count)
		// A line is in the row of its own number, unless the planner has sorted the sheet.
		found := fmt.Sprintf("IF(INDEX(%[1]s,%[2]s)=%[2]s,%[2]s,MATCH(%[2]s,%[1]s,0))", numbers, wanted)
		stored := max(start+min(i, length-1), 0)
		rows[i] = sheetml.Count(stored).From(fmt.Sprintf("IF(%s=0,0,%s)", from, found))
	}
	lookup.rows = l.data.Add(t.Name+" row", rows)
	lookup.period = lookup.columnOr("Period", "Period", offChart)
	return lookup
}

// column follows one of the table's columns.
func (l *periodLookup) column(name string) draw.Column { return l.columnOr(name, name, 0) }

// columnOr follows the source column under another name. It holds otherwise for an item with no rows there.
func (l *periodLookup) columnOr(source, name string, otherwise float64) draw.Column {
	return l.data.Add(name, l.cells(source, otherwise))
}

func (l *periodLookup) cells(source string, otherwise float64) []sheetml.Cell {
	index, area := l.table.Index(source), l.table.Area(source)
	cells := make([]sheetml.Cell, len(l.rows.Values.Cells))
	for i := range cells {
		cells[i] = sheetml.Number(otherwise)
		if len(l.shown) > 0 {
			cells[i] = l.shown[min(i, len(l.shown)-1)][index]
		}
		cells[i].Formula = fmt.Sprintf("IF(%[1]s=0,%[2]g,INDEX(%[3]s,%[1]s))", l.rows.Cell(i), otherwise, area)
	}
	return cells
}

// days returns the x of a series that has points on some days before the periods, and then on one day of each period.
func (l *periodLookup) days(name string, before, inPeriods []sheetml.Cell) draw.Column {
	all := l.data.Add(name+", for any item", slices.Concat(before, inPeriods)).Values
	cells := make([]sheetml.Cell, len(before)+len(l.rows.Values.Cells))
	for i := range cells {
		cells[i] = sheetml.Count(offChart)
		if len(l.shown) > 0 {
			cells[i] = all.Cells[min(i, len(before)+len(l.shown)-1)]
		}
		cells[i].Formula = fmt.Sprintf("IF(%[1]s=0,%[2]d,INDEX(%[3]s,MIN(%[4]d,%[1]s+%[5]d)))",
			l.count, offChart, all.Formula, i+1, len(before))
	}
	return l.data.Add(name, cells)
}

// line returns the series that draws a column over the periods.
func (l *periodLookup) line(values draw.Column, look sheetml.Look) sheetml.Series {
	return draw.SeriesOf(l.period, values, look)
}
