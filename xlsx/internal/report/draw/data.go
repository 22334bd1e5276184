// Package draw has what the charts share: their colours, their axes and the hidden sheet of their points.
package draw

import (
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

const chartDataSheet = "Chart data"

// Data is the hidden sheet that every chart draws from. Each column has its name in row 1.
type Data struct{ columns [][]sheetml.Cell }

// A Column is where one column of chartData is.
type Column struct {
	Name, Values sheetml.Ref
	index        int
}

// Add stores a column.
func (d *Data) Add(name string, values []sheetml.Cell) Column {
	index, head := len(d.columns), grid.TextCells(name)
	d.columns = append(d.columns, append(head, values...))
	area := sheetml.Area{Top: 2, Left: index, Bottom: len(values) + 1, Right: index}
	return Column{
		Name:   sheetml.Ref{Formula: sheetml.At(1, index).On(chartDataSheet), Cells: head},
		Values: sheetml.Ref{Formula: area.On(chartDataSheet), Cells: values},
		index:  index,
	}
}

// AddNumbers stores a column of computed numbers.
func (d *Data) AddNumbers(name string, values ...float64) Column {
	cells := make([]sheetml.Cell, len(values))
	for i, value := range values {
		cells[i] = sheetml.Number(value)
	}
	return d.Add(name, cells)
}

// AddCell stores one cell, and returns its address.
func (d *Data) AddCell(name string, cell sheetml.Cell) string {
	return d.Add(name, []sheetml.Cell{cell}).Cell(0)
}

// AddName stores another name for a series, since a chart takes names only from cells.
func (d *Data) AddName(name string) sheetml.Ref { return d.Add(name, nil).Name }

// AddLine returns a series through fixed points.
func (d *Data) AddLine(name string, points []Point, look sheetml.Look) sheetml.Series {
	xs, ys := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		xs[i], ys[i] = p.X, p.Y
	}
	return SeriesOf(d.AddNumbers(name+" x", xs...), d.AddNumbers(name, ys...), look)
}

// AddDot returns a series of one point.
func (d *Data) AddDot(name string, at Point, color sheetml.Color) sheetml.Series {
	return d.AddLine(name, []Point{at}, sheetml.Look{Color: color, Marker: 10})
}

// Cell returns the address of one of the column's values.
func (c Column) Cell(i int) string { return sheetml.At(i+2, c.index).On(chartDataSheet) }

// SeriesOf draws one column against another.
func SeriesOf(x, y Column, look sheetml.Look) sheetml.Series {
	if len(y.Values.Cells) == 1 { // one point makes no line
		look.Marker = max(look.Marker, 6)
	}
	return sheetml.Series{Name: y.Name, X: x.Values, Y: y.Values, Look: look}
}

// AddTo adds the hidden sheet. Call it after the last chart is made.
func (d *Data) AddTo(book *sheetml.Book) {
	height := 0
	for _, column := range d.columns {
		height = max(height, len(column))
	}
	sheet := book.AddSheet(chartDataSheet)
	sheet.Hide()
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		cells := make([]sheetml.Cell, len(d.columns))
		for row := range height {
			clear(cells)
			for i, column := range d.columns {
				if row < len(column) {
					cells[i] = column[row]
				}
			}
			if !yield(sheetml.Row{Cells: cells}) {
				return
			}
		}
	}
}

// A Point is a place on a chart.
type Point struct{ X, Y float64 }
