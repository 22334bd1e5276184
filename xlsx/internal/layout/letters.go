package layout

import (
	"regexp"
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A column that has no header, or the same as another, is chosen by its letter: "Column F", or "Column F: Qty".
var lettered = regexp.MustCompile(`(?is)^column ([a-z]{1,3})(?:: *(.+))?$`)

func byLetter(column int32) string { return "Column " + ooxml.ColumnName(int(column)) }

func columnOfLetters(letters string) (column int32) {
	for _, letter := range strings.ToUpper(letters) {
		column = 26*column + letter - 'A' + 1
	}
	return column - 1
}

// pinLetters settles the columns that were chosen by their letters. It returns the source with a header on its
// first row and over each of them, or nil if there are none.
func (f *headerFinder) pinLetters(source table.Source, top []table.Row) table.Source {
	hasHeader := func(text string, column int32) func(table.Row) bool {
		return func(row table.Row) bool {
			return slices.ContainsFunc(row.Cells, func(cell table.Cell) bool {
				return (column == noColumn || cell.Column == column) && strings.EqualFold(cell.String(), text)
			})
		}
	}
	at, isHeaded := headerByShape(top)
	pinned := map[*schema.Field]int32{}
	ones := int32(noColumn)
	for _, field := range f.declared.Columns {
		if strings.EqualFold(f.chosen[field].Text, schema.OneEachRow) && field.InUnits {
			ones = widthOf(top)
			pinned[field] = ones
		}
		parts := lettered.FindStringSubmatch(f.chosen[field].Text)
		if parts == nil || slices.ContainsFunc(top, hasHeader(parts[0], noColumn)) {
			continue
		}
		column := columnOfLetters(parts[1])
		if parts[2] != "" {
			found := slices.IndexFunc(top, hasHeader(parts[2], column))
			if found < 0 {
				continue // the columns have moved, which checkChosen reports
			}
			at, isHeaded = found, true
		}
		if slices.ContainsFunc(top, func(row table.Row) bool { return row.Cells[len(row.Cells)-1].Column >= column }) {
			pinned[field] = column
		}
	}
	if len(pinned) == 0 {
		return nil
	}
	header := table.Row{Number: top[at].Number - 1, Fields: top[at].Fields}
	if isHeaded {
		header.Number, header.Cells = top[at].Number, slices.Clone(top[at].Cells)
	}
	for _, column := range pinned {
		if column == ones {
			setCell(&header, column, table.TextCell(schema.OneEachRow))
		} else if cellAt(header, column).Kind == table.Blank {
			setCell(&header, column, table.TextCell(byLetter(column)))
		}
	}
	f.pinned = pinned
	if ones != noColumn {
		source = withOnes(source, ones)
		if header.Fields > 0 {
			header.Fields = int(ones) + 1
		}
	}
	return startingWith(header, source)
}

func widthOf(rows []table.Row) (width int32) {
	for _, row := range rows {
		width = max(width, row.Cells[len(row.Cells)-1].Column+1, int32(row.Fields))
	}
	return width
}

// withOnes adds a column that has 1 on every row.
func withOnes(source table.Source, column int32) table.Source {
	rewrite := func(row table.Row, emit func(table.Row) error) error {
		setCell(&row, column, table.Cell{Kind: table.Number, Number: 1})
		if row.Fields > 0 {
			row.Fields++
		}
		return emit(row)
	}
	return reshaped{Source: source, newRewriter: func() rewriter { return rewrite }, origins: map[int]int{int(column): 0}}
}

// startingWith returns a source with a header in place of all the rows down to its own.
func startingWith(header table.Row, source table.Source) table.Source {
	return reshaped{Source: source, newRewriter: func() rewriter {
		isStarted := false
		return func(row table.Row, emit func(table.Row) error) error {
			if !isStarted {
				isStarted = true
				first := header
				first.Cells = slices.Clone(header.Cells)
				if err := emit(first); err != nil {
					return err
				}
			}
			if row.Number <= header.Number {
				return nil
			}
			return emit(row)
		}
	}}
}

// headerByShape finds a header without knowing any of its words: the first full row, unless that has figures.
// If there is none, it returns the first row of data.
func headerByShape(top []table.Row) (index int, isHeader bool) {
	widths := make([]int, len(top))
	for i, row := range top {
		widths[i] = len(row.Cells)
	}
	usual := slices.Sorted(slices.Values(widths))[len(widths)/2]
	index = slices.IndexFunc(widths, func(width int) bool { return width >= min(usual, max(2, (2*usual+2)/3)) })
	for i, row := range top[:min(len(top), searchedForStacks)] {
		if i < index || len(row.Cells) < len(top[index].Cells) {
			continue
		}
		periods := len(periodsAmong(row.Cells))
		isWide := periods >= fewestPeriods && i+1 < len(top) && len(periodsAmong(top[i+1].Cells)) < periods/2
		if isWide || periods == 0 && !slices.ContainsFunc(row.Cells, isFigureCell) {
			return i, true
		}
		if i >= index+2 { // a report's dates may stand above its header, but not many rows of them
			break
		}
	}
	return index, false
}
