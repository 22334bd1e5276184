package layout

import (
	"context"
	"slices"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// An Outline is a table's columns before any of them has a meaning.
type Outline struct {
	Columns []RawColumn
	Rows    int
	// HeaderRow is 0 if the table has no header.
	HeaderRow int
	// IsWide says that periods stand across the header.
	IsWide bool

	header table.Row
	below  []table.Row
}

// A RawColumn is one column of an [Outline].
type RawColumn struct {
	// Header is blank if there is none, but always has the column's place.
	Header table.Cell
	// Choice names the column in a parameter: by its header, or by its letter if that is missing or repeated.
	Choice string
	// Cells are the filled ones below the header.
	Cells []table.Cell
}

// OutlineOf lists the columns of a source that is small enough to hold. With a headerRow of 0, it finds the header
// by its shape.
func OutlineOf(ctx context.Context, source table.Source, headerRow int) (o Outline, err error) {
	const mostColumns = 500
	top, err := table.Top(ctx, source)
	if err != nil || len(top) == 0 {
		return o, err
	}
	at, isHeaded := slices.IndexFunc(top, func(row table.Row) bool { return row.Number == headerRow }), true
	if at < 0 {
		at, isHeaded = headerByShape(top)
	}
	if o.below = top[at:]; isHeaded {
		o.header, o.below, o.HeaderRow = top[at], top[at+1:], top[at].Number
		o.IsWide = len(periodsAmong(o.header.Cells)) >= fewestPeriods
	}
	var cells [mostColumns][]table.Cell
	_, err = source.Scan(ctx, func(row table.Row) error {
		if row.Number < top[at].Number || row.Number == o.HeaderRow {
			return nil
		}
		o.Rows++
		for _, cell := range row.Cells {
			if cell.Column < mostColumns {
				cells[cell.Column] = append(cells[cell.Column], cell)
			}
		}
		return nil
	})
	for column := range int32(mostColumns) {
		header := cellAt(o.header, column)
		if header.Column = column; header.Kind != table.Blank || cells[column] != nil {
			o.Columns = append(o.Columns, RawColumn{Header: header, Choice: o.choiceOf(header), Cells: cells[column]})
		}
	}
	return o, err
}

func (o Outline) choiceOf(header table.Cell) string {
	label := NewLabel(header.String())
	isTwin := func(other table.Cell) bool {
		return other.Column != header.Column && NewLabel(other.String()).sameAs(label)
	}
	switch {
	case header.Kind == table.Blank:
		return byLetter(header.Column)
	case label.name == "" || label.name == schema.None || slices.ContainsFunc(o.header.Cells, isTwin):
		return byLetter(header.Column) + ": " + label.Text
	}
	return label.Text
}

// Named returns the columns that the headers give to each of a table's fields. A field has several if they tie.
func (o Outline) Named(declared *schema.Table) map[*schema.Field][]int32 {
	f := newHeaderFinder("", declared, Options{IsExport: true}, &fault.Log{})
	h := f.matchLoosely(o.header)
	f.dropUnfitColumns(&h, o.below)
	named := map[*schema.Field][]int32{}
	for field, list := range h.candidates {
		for i, c := range list {
			if i == 0 || list[0].ties(c) && !field.Incidental && field != schema.Description {
				named[field] = append(named[field], c.Column)
			}
		}
	}
	return named
}

// IsPeriod reports a cell that plainly holds a date or a period, and not a number that could pass for one.
func IsPeriod(cell table.Cell) bool { return isPeriod(cell) }

// IsKnownHeader reports a header that names some column or parameter.
func IsKnownHeader(header string) bool {
	label := NewLabel(header)
	for field := range spellings() {
		if label.Spells(field) || field.Kind == schema.Duration && label.matches(field) {
			return true
		}
	}
	return false
}

func (l Label) matches(field *schema.Field) bool {
	match, _ := l.Match(field)
	return match != NoMatch
}
