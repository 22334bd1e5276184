package sheetml

import (
	"math"
	"strconv"
	"time"

	"example.com/reorder/xlsx/internal/ooxml"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Blank Kind = iota
	Text
	// Figure is a computed number, kept to figureDigits.
	Figure
	// Exact is a number that was typed or will be, kept to all the digits that Excel has.
	Exact
	// Day is a date, as Excel's serial number.
	Day
)

// Digits are the bulk of a large file, and no forecast has nine that matter.
const figureDigits, exactDigits = 8, 15

// Cell is one value. Its Text is never taken for a formula.
type Cell struct {
	Kind   Kind
	Style  StyleID
	Number float64
	Text   string
	// Formula has no leading =. The cell's value is stored as its result, for Protected View.
	Formula string
}

// String returns a text cell, which is blank for "".
func String(text string) Cell {
	if text == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: text}
}

// Number returns a cell with a computed figure.
func Number(x float64) Cell { return Cell{Kind: Figure, Number: x} }

// Precise returns a cell whose number keeps every digit.
func Precise(x float64) Cell { return Cell{Kind: Exact, Number: x} }

// Count returns a cell with a whole number.
func Count(n int) Cell { return Precise(float64(n)) }

// Date returns a cell with a date's day, as the clock in its own zone has it.
func Date(date time.Time) Cell { return Cell{Kind: Day, Number: ooxml.Serial(date, false)} }

// DateOf returns the date of a serial number.
func DateOf(serial float64) time.Time { return ooxml.DateOf(serial, false) }

// From returns the cell as the result of a formula.
func (c Cell) From(formula string) Cell {
	c.Formula = formula
	return c
}

// In returns the cell in a style.
func (c Cell) In(style StyleID) Cell {
	c.Style = style
	return c
}

// IsNumber reports whether the cell holds a number or a date.
func (c *Cell) IsNumber() bool { return c.Kind >= Figure }

// Stored returns the cell's number as a formula will read it, with only the digits that are stored.
func (c *Cell) Stored() float64 {
	number, _ := strconv.ParseFloat(string(c.AppendNumber(nil)), 64) // those digits are always a number
	return number
}

// AppendNumber appends the digits that are stored for the cell's number.
func (c *Cell) AppendNumber(to []byte) []byte {
	x := c.Number
	switch size := math.Abs(x); {
	case size < 1e-15: // a far tail's rate, or float noise
		return append(to, '0')
	case size < 1e15 && x == math.Trunc(x):
		return appendWhole(to, int64(x))
	case c.Kind == Figure && size < 1e6:
		return appendFigure(to, x)
	}
	return strconv.AppendFloat(to, x, 'G', exactDigits, 64)
}
