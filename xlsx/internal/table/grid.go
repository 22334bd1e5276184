package table

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/reorder/xlsx/internal/ooxml"
)

// A grid is a sheet that is held whole, for the formats that cannot be read row by row.
type grid struct {
	cells     []placedCell
	merges    []Merge
	textBytes int
}

type placedCell struct {
	Cell
	row int32
}

// maxGridCells bounds a grid's memory to about 400 MB.
const maxGridCells = 10_000_000

var errGridTooLarge = fault("too-many-cells",
	"The sheet is over the limit of 10 million cells for this kind of file.",
	"Export it as CSV, or save it as an Excel Workbook (.xlsx).")

// set fills a cell. Rows count from 1 and columns from 0.
func (g *grid) set(row, column int, cell Cell) error {
	switch {
	case cell.Kind == Blank:
		return nil
	case len(g.cells) == maxGridCells, row > ooxml.MaxRows, column >= ooxml.MaxColumns:
		return errGridTooLarge
	}
	cell.Column = int32(column)
	g.cells = append(g.cells, placedCell{cell, int32(row)})
	return nil
}

// setText is for text that is the cell's own, not shared with others, and so counts towards the limit.
func (g *grid) setText(row, column int, cell Cell) error {
	if g.textBytes += len(cell.Text); g.textBytes > maxTextBytes {
		return errTooMuchText
	}
	return g.set(row, column, cell)
}

func (g *grid) merge(m Merge) {
	if m.Bottom > m.Top && len(g.merges) < maxMerges {
		g.merges = append(g.merges, m)
	}
}

// sort puts the cells in reading order. Of two in one place, the one that was set later stays later.
func (g *grid) sort() {
	slices.SortStableFunc(g.cells, func(a, b placedCell) int {
		return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.Column, b.Column))
	})
}

// A gridSheet is a [Source] whose grid is made when it is first scanned.
type gridSheet struct {
	name string
	// load returns the sorted grid.
	load func() (*grid, error)
}

func newGridSheet(name string, g *grid) gridSheet {
	g.sort()
	return gridSheet{name, func() (*grid, error) { return g, nil }}
}

func (s gridSheet) Name() string    { return s.name }
func (s gridSheet) Epoch1904() bool { return false }

func (s gridSheet) Scan(ctx context.Context, visit func(Row) error) ([]Merge, error) {
	g, err := s.load()
	if err != nil {
		return nil, err
	}
	var row Row
	for i := 0; i < len(g.cells); {
		row = Row{Number: int(g.cells[i].row), Cells: row.Cells[:0]}
		for ; i < len(g.cells) && int(g.cells[i].row) == row.Number; i++ {
			cell := g.cells[i].Cell
			if last := len(row.Cells) - 1; last >= 0 && row.Cells[last].Column == cell.Column {
				row.Cells = row.Cells[:last] // as in Excel, the later one counts
			}
			row.Cells = append(row.Cells, cell)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := visit(row); err != nil {
			return nil, err
		}
	}
	return g.merges, nil
}

// Head returns a source that has only another's first rows: those that hold so many cells, and [HeaderRows] at least.
func Head(ctx context.Context, source Source, cells int) (Source, error) {
	g, rows := &grid{}, 0
	enough := errors.New("enough rows")
	merges, err := source.Scan(ctx, func(row Row) error {
		for _, cell := range row.Cells {
			g.cells = append(g.cells, placedCell{cell, int32(row.Number)})
		}
		if rows++; rows >= HeaderRows && len(g.cells) >= cells {
			return enough
		}
		return nil
	})
	// A fault further down is for the plan to report.
	if err != nil && (rows < HeaderRows || ctx.Err() != nil) {
		return nil, err
	}
	g.merges = merges
	return newGridSheet(source.Name(), g), nil
}
