package report

import (
	"math"

	"example.com/reorder/xlsx/internal/sheetml"
)

const chartDataSheet = "Chart data"

// chartData is the hidden sheet that every chart draws from. Each column has its name in row 1.
type chartData struct{ columns [][]sheetml.Cell }

// A dataColumn is where one column of chartData is.
type dataColumn struct {
	name, values sheetml.Ref
	index        int
}

func (d *chartData) add(name string, values []sheetml.Cell) dataColumn {
	index, head := len(d.columns), []sheetml.Cell{sheetml.String(name)}
	d.columns = append(d.columns, append(head, values...))
	return dataColumn{
		name:   sheetml.Ref{Formula: sheetml.At(1, index).On(chartDataSheet), Cells: head},
		values: sheetml.Ref{Formula: sheetml.Area{Top: 2, Left: index, Bottom: len(values) + 1, Right: index}.On(chartDataSheet), Cells: values},
		index:  index,
	}
}

// cell returns the address of one of the column's values.
func (c dataColumn) cell(i int) string { return sheetml.At(i+2, c.index).On(chartDataSheet) }

func seriesOf(x, y dataColumn, look sheetml.Look) sheetml.Series {
	if len(y.values.Cells) == 1 { // one point makes no line
		look.Marker = max(look.Marker, 6)
	}
	return sheetml.Series{Name: y.name, X: x.values, Y: y.values, Look: look}
}

func cellsOf(values []float64) []sheetml.Cell {
	cells := make([]sheetml.Cell, len(values))
	for i, value := range values {
		cells[i] = sheetml.Number(value)
	}
	return cells
}

func (d *chartData) addTo(book *sheetml.Book) {
	sheet := book.AddSheet(chartDataSheet)
	sheet.Hide()
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		cells := make([]sheetml.Cell, len(d.columns))
		for row, filled := 0, true; filled; row++ {
			filled = false
			for i, column := range d.columns {
				if cells[i] = (sheetml.Cell{}); row < len(column) {
					cells[i], filled = column[row], true
				}
			}
			if filled && !yield(sheetml.Row{Cells: cells}) {
				return
			}
		}
	}
}

// timeAxis spans two periods with some eight labels. Dates are serial numbers
// on a scatter chart, so a step of months is a few days too long, never too short.
func timeAxis(first, last sheetml.Cell) sheetml.Axis {
	const labels = 8
	axis := sheetml.Axis{Title: "Period", Format: "0", Min: first.Number - 1, Max: math.Max(last.Number, first.Number+1)}
	steps := []float64{1, 2, 5, 10, 25, 50, 100, 250, 500, 1000}
	if first.Kind == sheetml.Day {
		axis.Title, axis.Min, steps = "Period starting", first.Number, []float64{1, 2, 7, 14, 31, 62, 92, 184, 366, 731, 1827, 3653, 36525}
	}
	for _, axis.Step = range steps {
		if axis.Step*labels >= axis.Max-axis.Min {
			break
		}
	}
	if first.Kind == sheetml.Day {
		if axis.Format = "mmm yyyy"; axis.Step < 31 {
			axis.Format = "d mmm"
		}
	}
	return axis
}

func unitsAxis(title string) sheetml.Axis {
	return sheetml.Axis{Title: title + " (units)", Format: `[<10]General;#,##0`}
}

// rateAxis has no label past 100%, where an axis that scales itself may end.
func rateAxis(title string) sheetml.Axis {
	return sheetml.Axis{Title: title, Format: `[>1.001]"";0.0%`, FromZero: true}
}
