package report

import (
	"iter"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// A table is declared once, and gives a sheet, a CSV file and a part of the Guide.
type table struct {
	name, help string
	headings   []heading
	// rows reuses its slice. It may run more than once.
	rows  iter.Seq[[]sheetml.Cell]
	count int
}

type heading struct {
	name, help string
	look       look
	// period heads a column that is named by its period.
	period sheetml.Cell
}

// A column gets its cells from rows of type R.
type column[R any] struct {
	heading
	value func(R) sheetml.Cell
}

func col[R any](name string, look look, help string, value func(R) sheetml.Cell) column[R] {
	return column[R]{heading{name: name, help: help, look: look}, value}
}

func newTable[R any](name, help string, rows iter.Seq[R], columns ...[]column[R]) *table {
	all := slices.Concat(columns...)
	t := &table{name: name, help: help}
	for _, c := range all {
		t.headings = append(t.headings, c.heading)
	}
	for range rows {
		t.count++
	}
	t.rows = func(yield func([]sheetml.Cell) bool) {
		cells := make([]sheetml.Cell, len(all))
		for row := range rows {
			for i := range all {
				cells[i] = all[i].value(row)
			}
			if !yield(cells) {
				return
			}
		}
	}
	return t
}

// keyColumns are Item and, in a plan with locations, Location.
func keyColumns[R any](r *report, key func(R) plan.Key) []column[R] {
	columns := []column[R]{
		col("Item", asCode, "", func(row R) sheetml.Cell { return sheetml.String(key(row).Item) }),
		col("Location", asCode, "", func(row R) sheetml.Cell { return sheetml.String(key(row).Location) }),
	}
	if !r.located {
		return columns[:1]
	}
	return columns
}

// when keeps columns that have something to show.
func when[R any](wanted bool, columns ...column[R]) []column[R] {
	if !wanted {
		return nil
	}
	return columns
}

func columns[R any](all ...column[R]) []column[R] { return all }

// A line is one of an item's rows on a sheet: a period, a scenario or a setting.
type line struct {
	*plan.ItemPlan
	index int
	// number counts the sheet's lines from 1.
	number int
}

func (l line) key() plan.Key { return l.Key }

// lines yields, for each planned item in the input's order, as many lines as count says.
func (r *report) lines(count func(*plan.ItemPlan) int) iter.Seq[line] {
	return func(yield func(line) bool) {
		number := 0
		for i := range r.Items {
			p := &r.Items[i]
			if p.Failure != "" {
				continue
			}
			for index := range count(p) {
				if number++; !yield(line{p, index, number}) {
					return
				}
			}
		}
	}
}

func one(*plan.ItemPlan) int { return 1 }

// detail returns a detail table's count of lines for an item, which is 0 if the sheet has no room for it.
func (r *report) detail(fits bool, lines int) int {
	if fits || r.everyRow {
		return lines
	}
	return 0
}

func (t *table) index(name string) int {
	return slices.IndexFunc(t.headings, func(h heading) bool { return h.name == name })
}

// area returns the data cells of a column.
func (t *table) area(name string) string {
	i := t.index(name)
	return sheetml.Area{Top: 2, Left: i, Bottom: t.count + 1, Right: i}.On(t.name)
}
