package table

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"

	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/vocab"
)

// Table holds the wanted columns of the rows below a header. Its rows and
// columns are counted from 0, whatever their place on the sheet.
type Table struct {
	Name string
	// Header has one cell for each column, with the column's place on the sheet.
	Header    []Cell
	HeaderRow int

	epoch1904 bool
	// origin is set if the source's cells are elsewhere on the sheet.
	origin Rearranged
	rows   []rowInfo
	// Cells take nine bytes each, in chunks that never move. For a kind with
	// text, the value is an index into texts.
	chunks    []chunk
	texts     []Cell
	textIndex map[string]int
	textBytes int
	columnOf  []int // for each place on the sheet, or −1
	fields    int   // in a CSV file's header
}

type rowInfo struct {
	number int32
	// stored is where the row's cells are, since KeepRows removes rows.
	stored int32
	// Of the columns that are not kept: whether one is filled, whether one has text, and whether one says Total.
	others, otherText, saysTotal bool
	ragged                       bool
}

type chunk struct {
	values []float64
	kinds  []Kind
}

const rowsPerChunk = 256

// storedMonth stands in a chunk for a Date that shows only its month.
const storedMonth = Uncalculated + 1

// HeaderRows is how many filled rows are searched for the header.
const HeaderRows = 60

// A Locator picks the header among a source's first rows. It returns the row's
// index and the cells of the columns to keep, from left to right.
type Locator func(top []Row) (index int, columns []Cell, err error)

// Top returns the first filled rows of a source.
func Top(ctx context.Context, source Source) ([]Row, error) {
	var top []Row
	enough := errors.New("enough rows")
	_, err := source.Scan(ctx, func(row Row) error {
		row.Cells = slices.Clone(row.Cells)
		if top = append(top, row); len(top) == HeaderRows {
			return enough
		}
		return nil
	})
	if errors.Is(err, enough) {
		err = nil
	}
	return top, err
}

// Load reads the table whose header locate finds.
func Load(ctx context.Context, source Source, locate Locator) (*Table, error) {
	top, err := Top(ctx, source)
	if err != nil {
		return nil, err
	}
	t := &Table{Name: source.Name(), epoch1904: source.Epoch1904(), textIndex: map[string]int{}}
	t.origin, _ = source.(Rearranged)
	index, header, err := locate(top)
	if err != nil {
		return nil, err
	}
	t.Header, t.HeaderRow, t.fields = header, top[index].Number, top[index].Fields
	t.columnOf = slices.Repeat([]int{-1}, int(header[len(header)-1].Column)+1)
	for i, cell := range header {
		t.columnOf[cell.Column] = i
	}
	merges, err := source.Scan(ctx, t.add)
	if err != nil {
		return nil, err
	}
	t.textIndex = nil
	t.fillMerged(merges)
	return t, nil
}

func (t *Table) add(row Row) error {
	if row.Number <= t.HeaderRow {
		return nil
	}
	if row.Unended && row.Fields < t.fields && !vocab.IsProse(row.Cells[0].Text) && !vocab.IsTotal(row.Cells[0].Text) {
		return errors.Join(ErrDamaged, fault("file-cut-off",
			fmt.Sprintf("The file ends in the middle of row %d, so it is cut off.", row.Number),
			exportAgain))
	}
	n, width := len(t.rows), len(t.Header)
	if n*width > maxCells {
		return errTooManyCells
	}
	if n == len(t.chunks)*rowsPerChunk {
		t.chunks = append(t.chunks, chunk{make([]float64, rowsPerChunk*width), make([]Kind, rowsPerChunk*width)})
	}
	info := rowInfo{number: int32(row.Number), stored: int32(n), ragged: t.fields > 0 && int(row.Cells[len(row.Cells)-1].Column) >= t.fields}
	into, first, kept := &t.chunks[n/rowsPerChunk], n%rowsPerChunk*width, 0
	for i := range row.Cells {
		cell := &row.Cells[i]
		if int(cell.Column) >= len(t.columnOf) || t.columnOf[cell.Column] < 0 {
			info.others, info.otherText = true, info.otherText || cell.Kind == Text
			continue
		}
		at, value := first+t.columnOf[cell.Column], cell.Number
		if cell.Kind >= Shown {
			value = float64(t.intern(cell))
		}
		into.kinds[at], into.values[at] = cell.Kind, value
		if cell.ShowsMonth() {
			into.kinds[at] = storedMonth
		}
		kept++
	}
	if t.textBytes > maxTextBytes {
		return errTooMuchText
	}
	if kept > 0 {
		info.saysTotal = kept < width && slices.ContainsFunc(row.Cells, func(c Cell) bool { return vocab.IsTotal(c.Text) })
		t.rows = append(t.rows, info)
	}
	return nil
}

func (t *Table) intern(cell *Cell) int {
	index, known := t.textIndex[cell.Text]
	if !known || cell.Kind == Shown && t.texts[index].Number != cell.Number {
		index = len(t.texts)
		t.texts, t.textIndex[cell.Text] = append(t.texts, *cell), index
		t.textBytes += len(cell.Text) + textOverhead
	}
	return index
}

// fillMerged copies each merged cell's value down its range, as the eye reads it.
func (t *Table) fillMerged(merges []Merge) {
	budget := len(t.rows) * len(t.Header) // only overlapping ranges could need more
	for _, merge := range merges {
		top := sort.Search(len(t.rows), func(i int) bool { return int(t.rows[i].number) >= merge.Top })
		if merge.Left < 0 || merge.Left >= len(t.columnOf) || t.columnOf[merge.Left] < 0 || top == len(t.rows) || int(t.rows[top].number) != merge.Top {
			continue
		}
		for row := top + 1; row < len(t.rows) && int(t.rows[row].number) <= merge.Bottom && budget > 0; row++ {
			t.copyCell(t.rows[top], t.rows[row], t.columnOf[merge.Left])
			budget--
		}
	}
}

func (t *Table) locate(row rowInfo, column int) (*chunk, int) {
	return &t.chunks[row.stored/rowsPerChunk], int(row.stored%rowsPerChunk)*len(t.Header) + column
}

func (t *Table) copyCell(from, to rowInfo, column int) {
	source, i := t.locate(from, column)
	target, j := t.locate(to, column)
	target.kinds[j], target.values[j] = source.kinds[i], source.values[i]
}

func (t *Table) cellOf(row rowInfo, column int) Cell {
	if column < 0 {
		return Cell{}
	}
	c, i := t.locate(row, column)
	if kind := c.kinds[i]; kind < Shown {
		return Cell{Kind: kind, Number: c.values[i]}
	}
	if c.kinds[i] == storedMonth {
		return Cell{Kind: Date, Number: c.values[i], Text: monthOnly}
	}
	text := &t.texts[int(c.values[i])]
	return Cell{Kind: c.kinds[i], Number: text.Number, Text: text.Text}
}

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Cell returns a cell, which is blank for the column −1.
func (t *Table) Cell(row, column int) Cell { return t.cellOf(t.rows[row], column) }

// IsBlank is quicker than asking for the cell.
func (t *Table) IsBlank(row, column int) bool {
	if column < 0 {
		return true
	}
	c, i := t.locate(t.rows[row], column)
	return c.kinds[i] == Blank
}

// Address returns a cell's name on the sheet. Row −1 is the header, and column −1 stands for the first.
func (t *Table) Address(row, column int) string {
	number := t.HeaderRow
	if row >= 0 && row < len(t.rows) {
		number = int(t.rows[row].number)
	}
	onSheet := int(t.Header[max(column, 0)].Column)
	if t.origin != nil {
		number, onSheet = t.origin.Origin(number, onSheet)
	}
	return ooxml.Address(max(number, 1), onSheet) // a table with no header has one above its first row
}

// Ragged returns the fault of a CSV row with more fields than its header, whose values have slipped, or nil.
func (t *Table) Ragged(row int) error {
	if !t.rows[row].ragged {
		return nil
	}
	return fault("row-ragged",
		"The row has more fields than the header, so its values may be in the wrong columns.",
		"Put quotes round any value that contains the separator, such as a decimal comma.")
}

// Cells returns every cell of the given columns, row by row.
func (t *Table) Cells(columns ...int) func(yield func(Cell) bool) {
	return func(yield func(Cell) bool) {
		for _, row := range t.rows {
			for _, column := range columns {
				if !yield(t.cellOf(row, column)) {
					return
				}
			}
		}
	}
}
