package identify

import (
	"context"
	"errors"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A fit is a file tried as one table.
type fit struct {
	*survey
	table *schema.Table
	// records is nil if the file cannot be loaded as the table. fault is why its headers alone did not do.
	records *layout.Records
	fault   error
	// named holds the columns that the headers give, and picks those that they left open.
	named map[*schema.Field][]int32
	picks map[*schema.Field]pick

	score   int
	reasons []string
	// isAhead says that the dates which should lie ahead do.
	isAhead bool
	// objection is why the file cannot be the table, though it has the columns.
	objection string
}

// A pick is a column that was not found by its header alone.
type pick struct {
	// column is nil if none will do.
	column *column
	basis  Basis
	// doubt is what it costs the fit.
	doubt int
}

// try returns nil for a table that nothing suggests.
func (s *survey) try(ctx context.Context, declared *schema.Table) *fit {
	f := &fit{survey: s, table: declared, picks: map[*schema.Field]pick{}}
	if len(s.columns) == 0 || declared.Look.Rows == 0 && !f.isTold() && !f.isNamed() {
		return nil
	}
	f.records, f.fault = f.load(ctx)
	if f.fault == nil && f.records.Len() == 0 && !declared.MayBeEmpty {
		return nil
	}
	if f.fault == nil && f.isSound() {
		return f
	}
	if problem, _ := errors.AsType[plan.Problem](f.fault); f.fault != nil &&
		problem.Code != layout.MissingColumn && problem.Code != "ambiguous-column" {
		return f
	}
	f.records, f.named = nil, s.outline.Named(declared)
	f.named[schema.Item] = slices.DeleteFunc(f.named[schema.Item], func(place int32) bool {
		return s.columnAt(place) == nil || len(s.columnAt(place).Cells) == 0
	})
	f.guess()
	if f.records, _ = f.load(ctx); f.records != nil && !f.isSound() {
		f.records = nil
	}
	return f
}

func (f *fit) load(ctx context.Context) (*layout.Records, error) {
	options := layout.Options{IsExport: true, Chosen: map[*schema.Field]table.Cell{}}
	for field, p := range f.picks {
		if p.column != nil {
			options.Chosen[field] = table.TextCell(p.column.Choice)
		}
	}
	return layout.Load(ctx, f.Head, f.table, options, &fault.Log{})
}

// isSound catches an empty column of codes, and a long table that passed for one with its items across,
// since only its date was known.
func (f *fit) isSound() bool {
	if f.records.Form != layout.ItemsAcross {
		isFilled := func(cell table.Cell) bool { return cell.Kind != table.Blank }
		return f.records.Len() == 0 || !f.has(schema.Item) || slices.ContainsFunc(f.cellsOf(schema.Item), isFilled) ||
			!slices.Contains(f.table.Required, schema.Item)
	}
	periods := f.columnOf(f.table.Period)
	return periods == nil || !slices.ContainsFunc(f.columns, func(c *column) bool {
		isItem := slices.ContainsFunc(slices.Collect(f.records.ItemCells()), func(h table.Cell) bool { return h == c.Header })
		return isItem && (len(c.Cells) > 0 && c.numbers == nil || 2*len(periods.codes) <= len(periods.Cells))
	})
}

func (f *fit) isTold() bool { return slices.Contains(f.Told, f.table) }

// headerOf returns the header of a field's column.
func (f *fit) headerOf(field *schema.Field) (header table.Cell, found bool) {
	if f.records != nil {
		if !f.records.Has(field) {
			return header, false
		}
		return f.records.Header[f.records.Index(field)], true
	}
	if p, isPicked := f.picks[field]; isPicked && p.column != nil {
		return p.column.Header, true
	}
	if places := f.named[field]; len(places) > 0 && f.columnAt(places[0]) != nil {
		return f.columnAt(places[0]).Header, true
	}
	return header, false
}

func (f *fit) has(field *schema.Field) bool {
	_, found := f.headerOf(field)
	return found
}

// columnOf returns nil for a field that has no column, or one that was put together from several.
func (f *fit) columnOf(field *schema.Field) *column {
	if header, found := f.headerOf(field); found {
		return f.columnAt(header.Column)
	}
	return nil
}

// cellsOf returns a field's cells, as the plan would get them.
func (f *fit) cellsOf(field *schema.Field) (cells []table.Cell) {
	switch c := f.columnOf(field); {
	case f.records != nil && f.records.Form == layout.PeriodsAcross && field == f.table.Period:
		return slices.DeleteFunc(slices.Clone(f.records.Header), func(h table.Cell) bool { return !layout.IsPeriod(h) })
	case f.records != nil && f.records.Has(field):
		return slices.Collect(f.records.Cells(f.records.Index(field)))
	case c != nil:
		return c.Cells
	}
	return nil
}

// lacks returns the needed fields for which no column will do.
func (f *fit) lacks() (names []string) {
	for _, field := range f.table.Required {
		if p, isPicked := f.picks[field]; isPicked && p.column == nil {
			names = append(names, field.Name)
		}
	}
	return names
}
