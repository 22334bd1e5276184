// Package grid turns a declaration of columns into a sheet or a CSV file, and lays small tables on a page.
// It knows nothing of any one table.
package grid

import (
	"iter"
	"slices"
	"sync"
	"time"

	"example.com/reorder/xlsx/internal/sheetml"
)

// A Table is declared once, and gives a sheet, a CSV file and a part of the Guide.
//
// Scripts read the columns by name or by position, so a new column goes at the end.
type Table struct {
	Name, Help string
	Headings   []Heading
	// Rows yields the same slice each time, so copy what you keep. It may run more than once.
	Rows  iter.Seq[[]sheetml.Cell]
	Count int
	// part is like Rows, but passes over the first rows and fills only the given columns.
	part func(skip int, columns []int) iter.Seq[[]sheetml.Cell]
	// sizes measures the columns the first time that it is called, from any goroutine.
	sizes func() []columnSize
	// Printed marks a sheet that buyers take on paper. Its columns are narrow, its text wraps and its rows are ruled.
	Printed bool
	// Shown names the columns that stay in view, if the others are folded away.
	Shown []string
	// Today is the planning date, in a table with a date to type.
	Today time.Time
	// Filter may be nil.
	Filter *Filter
}

// A Heading is all that is known of a column apart from its cells.
type Heading struct {
	Name, Help string
	Look       Look
	// Period takes the place of the name in a column that stands for one period.
	Period sheetml.Cell
	// bold marks the column that the eye should find first.
	bold bool
	// typed marks one in which a person types.
	typed bool
}

// A Column gets its cells from rows of type R.
type Column[R any] struct {
	Heading
	Value func(R) sheetml.Cell
}

// Col declares a column. The Guide lists it if it has help.
func Col[R any](name string, look Look, help string, value func(R) sheetml.Cell) Column[R] {
	return Column[R]{Heading{Name: name, Help: help, Look: look}, value}
}

// InBold returns the column in bold type.
func (c Column[R]) InBold() Column[R] {
	c.bold = true
	return c
}

// TextCol declares a column of text.
func TextCol[R any](name string, look Look, help string, value func(R) string) Column[R] {
	return Col(name, look, help, func(row R) sheetml.Cell { return sheetml.String(value(row)) })
}

// FigureCol declares a column of computed numbers, which keep eight digits.
func FigureCol[R any](name string, look Look, help string, value func(R) float64) Column[R] {
	return Col(name, look, help, func(row R) sheetml.Cell { return sheetml.Number(value(row)) })
}

// ExactCol declares a column of numbers that were typed or will be, which keep every digit.
func ExactCol[R any](name string, look Look, help string, value func(R) float64) Column[R] {
	return Col(name, look, help, func(row R) sheetml.Cell { return sheetml.Precise(value(row)) })
}

// Columns groups columns that are always there, for [New].
func Columns[R any](all ...Column[R]) []Column[R] { return all }

// When groups columns that are left out of a plan that has no use for them.
func When[R any](wanted bool, columns ...Column[R]) []Column[R] {
	if !wanted {
		return nil
	}
	return columns
}

// New makes a table with a row for each of rows, and with the groups of columns in the order given.
func New[R any](name, help string, rows iter.Seq[R], groups ...[]Column[R]) *Table {
	all := slices.Concat(groups...)
	t := &Table{Name: name, Help: help}
	for _, c := range all {
		t.Headings = append(t.Headings, c.Heading)
	}
	for range rows {
		t.Count++
	}
	t.part = func(skip int, columns []int) iter.Seq[[]sheetml.Cell] {
		return func(yield func([]sheetml.Cell) bool) {
			cells, passed := make([]sheetml.Cell, len(all)), 0
			for row := range rows {
				if passed < skip {
					passed++
					continue
				}
				for _, i := range columns {
					cells[i] = all[i].Value(row)
				}
				if !yield(cells) {
					return
				}
			}
		}
	}
	t.Rows = t.part(0, t.allColumns())
	t.sizes = sync.OnceValue(t.measure)
	return t
}

func (t *Table) allColumns() []int {
	all := make([]int, len(t.Headings))
	for i := range all {
		all[i] = i
	}
	return all
}

// Index returns the position of the column with a name, or -1.
func (t *Table) Index(name string) int {
	return slices.IndexFunc(t.Headings, func(h Heading) bool { return h.Name == name })
}

// Area returns the address of a column's data cells.
func (t *Table) Area(name string) string {
	i := t.Index(name)
	return sheetml.Area{Top: 2, Left: i, Bottom: t.Count + 1, Right: i}.On(t.Name)
}

// CopyRows returns some of a table's rows. The first row is number 1.
func (t *Table) CopyRows(start, length int) (rows [][]sheetml.Cell) {
	for cells := range t.part(start-1, t.allColumns()) {
		if len(rows) == length {
			break
		}
		rows = append(rows, slices.Clone(cells))
	}
	return rows
}
