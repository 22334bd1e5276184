package grid

import (
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// TextCells returns a cell for each text.
func TextCells(texts ...string) []sheetml.Cell {
	cells := make([]sheetml.Cell, len(texts))
	for i, text := range texts {
		cells[i] = sheetml.String(text)
	}
	return cells
}

// Figure is the cell of a computed number, which is blank if the number is unknown.
func Figure(n plan.Number) sheetml.Cell {
	if !n.Known {
		return sheetml.Cell{}
	}
	return sheetml.Number(n.Value)
}

// Typed is the cell of a number that keeps every digit. It is blank if the number is unknown.
func Typed(n plan.Number) sheetml.Cell {
	if !n.Known {
		return sheetml.Cell{}
	}
	return sheetml.Precise(n.Value)
}

// Day is the cell of a date, which is blank for the zero time.
func Day(date time.Time) sheetml.Cell {
	if date.IsZero() {
		return sheetml.Cell{}
	}
	return sheetml.Date(date)
}

// IfPositive returns an unknown number for 0 or less, so that its cell is blank.
func IfPositive(x float64) plan.Number { return plan.Number{Value: x, Known: x > 0} }
