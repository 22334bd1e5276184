package table

import "slices"

// Unread is what a row has in the columns that were not kept.
type Unread struct {
	// Filled is set if any of them has a value, and HasText if that value is text.
	Filled, HasText bool
	// SaysTotal is set if some cell of the row is the label of a total, and a kept column is blank.
	SaysTotal bool
}

// Unread returns what a row has in the columns that were not kept.
func (t *Table) Unread(row int) Unread {
	info := t.rows[row]
	return Unread{Filled: info.others, HasText: info.otherText, SaysTotal: info.saysTotal}
}

// CopyCell copies one column's cell from one row to another.
func (t *Table) CopyCell(from, to, column int) { t.copyCell(t.rows[from], t.rows[to], column) }

// KeepRows removes every row that is not marked. The rows that stay are numbered anew, and keep their addresses.
func (t *Table) KeepRows(marked []bool) {
	kept := t.rows[:0]
	for row, info := range t.rows {
		if marked[row] {
			kept = append(kept, info)
		}
	}
	t.rows = kept
}

// HasShownCells reports whether the table may have cells of the kind [Shown].
func (t *Table) HasShownCells() bool {
	return slices.ContainsFunc(t.texts, func(text Cell) bool { return text.Kind == Shown })
}

// SetZero puts the number 0 in a cell.
func (t *Table) SetZero(row, column int) {
	chunk, i := t.locate(t.rows[row], column)
	chunk.kinds[i], chunk.values[i] = Number, 0
}

// CopyAcross copies one row's cell from one column to another.
func (t *Table) CopyAcross(row, from, to int) {
	chunk, i := t.locate(t.rows[row], from)
	_, j := t.locate(t.rows[row], to)
	chunk.kinds[j], chunk.values[j] = chunk.kinds[i], chunk.values[i]
}

// HasText reports whether any cell has a text that passes a test. Each distinct text is tested once.
func (t *Table) HasText(test func(string) bool) bool {
	return slices.ContainsFunc(t.texts, func(text Cell) bool { return test(text.Text) })
}

// Respell changes each text in a column.
func (t *Table) Respell(column int, respell func(string) string) {
	respelt := map[float64]float64{}
	for _, row := range t.rows {
		chunk, i := t.locate(row, column)
		if chunk.kinds[i] != Text {
			continue
		}
		old := chunk.values[i]
		if _, known := respelt[old]; !known {
			respelt[old] = float64(len(t.texts))
			t.texts = append(t.texts, Cell{Kind: Text, Text: respell(t.texts[int(old)].Text)})
		}
		chunk.values[i] = respelt[old]
	}
}
