package layout

import (
	"cmp"
	"context"
	"slices"

	"example.com/reorder/xlsx/internal/table"
)

// A reshaped source gives another's rows in a plainer form.
type reshaped struct {
	table.Source
	// newRewriter starts one pass over the rows.
	newRewriter func() rewriter
	// origins holds the sheet's column for each column that the rewriter adds.
	origins map[int]int
}

// A rewriter turns one row into any number of rows. It may change the row's cells.
type rewriter func(row table.Row, emit func(table.Row) error) error

func (r reshaped) Scan(ctx context.Context, visit func(table.Row) error) ([]table.Merge, error) {
	rewrite := r.newRewriter()
	emit := func(row table.Row) error {
		if len(row.Cells) == 0 {
			return nil
		}
		return visit(row)
	}
	return r.Source.Scan(ctx, func(row table.Row) error { return rewrite(row, emit) })
}

// Origin implements [table.Rearranged].
func (r reshaped) Origin(row, column int) (int, int) {
	if origin, added := r.origins[column]; added {
		column = origin
	}
	if inner, is := r.Source.(table.Rearranged); is {
		return inner.Origin(row, column)
	}
	return row, column
}

// withHeader returns a source in which one header stands for all the rows from first to its own.
func withHeader(source table.Source, first int, header table.Row) table.Source {
	rewrite := func(row table.Row, emit func(table.Row) error) error {
		switch {
		case row.Number == header.Number:
			row.Cells = slices.Clone(header.Cells)
			row.Fields = header.Fields
		case row.Number >= first && row.Number < header.Number:
			return nil
		}
		return emit(row)
	}
	return reshaped{Source: source, newRewriter: func() rewriter { return rewrite }}
}

func findColumn(row table.Row, column int32) (index int, found bool) {
	return slices.BinarySearchFunc(row.Cells, column, func(cell table.Cell, column int32) int {
		return cmp.Compare(cell.Column, column)
	})
}

// cellAt returns a row's cell in a column of the sheet, which may be blank.
func cellAt(row table.Row, column int32) table.Cell {
	if column >= 0 && int(column) < len(row.Cells) && row.Cells[column].Column == column {
		return row.Cells[column] // no cell before it is blank
	}
	if i, found := findColumn(row, column); found {
		return row.Cells[i]
	}
	return table.Cell{}
}

// setCell fills or clears one of a row's cells.
func setCell(row *table.Row, column int32, cell table.Cell) {
	cell.Column = column
	switch i, found := findColumn(*row, column); {
	case found && cell.Kind == table.Blank:
		row.Cells = slices.Delete(row.Cells, i, i+1)
	case found:
		row.Cells[i] = cell
	case cell.Kind != table.Blank:
		row.Cells = slices.Insert(row.Cells, i, cell)
	}
}

// cellOver returns the cell that heads a column from the row above: the nearest at or before it, as if merged.
func cellOver(above table.Row, column int32) table.Cell {
	i, found := findColumn(above, column)
	if !found {
		i--
	}
	if i < 0 {
		return table.Cell{}
	}
	return above.Cells[i]
}
