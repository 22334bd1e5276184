package table

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// Roles tells Tidy what a table's columns are for. A column of −1 is absent.
type Roles struct {
	// Keys name whom a row is about. Any one of them will do, as an item or a supplier does for a lead time.
	Keys []int
	// Supplier is the one of the Keys that holds companies' names.
	Supplier int
	// Location narrows a key.
	Location int
	// Step tells one key's rows apart: a period, a date, a lead time or a measure.
	Step int
	// Values are the figures.
	Values []int
	// Repeats says that a key may have several rows even with no Step, as for each customer or batch.
	Repeats bool
	// IsKey, if set, makes a row with nothing but a key count, and vouches for keys that read like a note.
	IsKey func(string) bool
}

// Passed is one kind of row that Tidy removed or completed.
type Passed struct {
	Count int
	// Cell and Text are those of the first such row.
	Cell, Text string
}

// Tidied is what Tidy did.
type Tidied struct {
	Totals, Notes Passed
	// FullTotals were labelled as totals but had all that a row needs.
	FullTotals Passed
	// Bare rows had a key and nothing else, and Keyless ones figures that belong to no key.
	Bare, Keyless Passed
	// Continued rows were kept, with the key of the row above.
	Continued Passed
	// KeysRepeat says that other rows spell their key out again, so a blank one may well not mean "as above".
	KeysRepeat bool
	// Doubled is the table's only total, if the rows above add up to a multiple of it: some of them are subtotals.
	Doubled Passed
}

type tidier struct {
	*Table
	Roles
	Tidied
	// labels are the Keys, Location and Step that the table has.
	labels []int
	// above is the last row that had a key, and heading says that it had nothing else.
	above             rowInfo
	hasAbove, heading bool
	headingUsed       bool
	block, all        []float64 // sums of Values since the key changed, and since the start
	blockRows         int
	spelled           map[Cell]bool // the keys so far, until one is spelledAgain
	spelledAgain      bool
	wordyKeys         bool
}

// Tidy removes the rows that are not data: repeated headers, totals and notes.
// It fills in the keys that were left blank to mean "as above".
func (t *Table) Tidy(roles Roles) Tidied {
	absent := func(column int) bool { return column < 0 }
	roles.Keys = slices.DeleteFunc(slices.Clone(roles.Keys), absent)
	roles.Values = slices.DeleteFunc(slices.Clone(roles.Values), absent)
	w := tidier{Table: t, Roles: roles, spelled: map[Cell]bool{}, block: make([]float64, len(roles.Values)), all: make([]float64, len(roles.Values))}
	w.labels = slices.DeleteFunc(slices.Concat(roles.Keys, []int{roles.Location, roles.Step}), absent)
	if roles.IsKey != nil {
		wordy := 0
		for cell := range t.Cells(roles.Keys...) {
			if isProse(cell.Text) {
				wordy++
			}
		}
		w.wordyKeys = 2*wordy > t.Len()
	}
	t.rows = slices.DeleteFunc(t.rows, func(row rowInfo) bool { return !w.keep(row) })
	if w.closeHeading(); w.Totals.Count+w.FullTotals.Count > 1 {
		w.Doubled = Passed{}
	}
	w.KeysRepeat = w.Repeats && w.spelledAgain
	return w.Tidied
}

func (w *tidier) record(passed *Passed, row rowInfo) {
	if passed.Count++; passed.Count > 1 {
		return
	}
	for column, header := range w.Header {
		if cell := w.cellOf(row, column); cell.Kind != Blank {
			passed.Cell, passed.Text = Address(int(row.number), int(header.Column)), cell.Quoted()
			return
		}
	}
}

func (w *tidier) filled(row rowInfo, columns ...int) bool {
	for _, column := range columns {
		if w.cellOf(row, column).Kind != Blank {
			return true
		}
	}
	return false
}

func (w *tidier) keep(row rowInfo) bool {
	hasKey, hasStep := w.filled(row, w.Keys...), w.filled(row, w.Step)
	lacksStep := w.Step >= 0 && !hasStep
	// Words in a column that is not read show that the row is about something: a customer, a batch.
	describes := w.Repeats && row.otherText && !row.saysTotal
	switch {
	case w.repeatsHeader(row):
	case w.isLabelledTotal(row, hasKey, lacksStep):
		if w.equalsSums(row, w.all, 2) || w.equalsSums(row, w.all, 3) {
			w.record(&w.Doubled, row)
		}
		if hasKey && hasStep && !isTotal(w.cellOf(row, w.Step).Text) && len(w.Values) <= 3 {
			w.record(&w.FullTotals, row)
		} else {
			w.record(&w.Totals, row)
		}
	case w.isNote(row, hasKey):
		w.record(&w.Notes, row)
	case hasKey && !hasStep && w.IsKey == nil && !w.filled(row, w.Values...):
		w.closeHeading()
		w.above, w.hasAbove, w.heading, w.headingUsed = row, true, true, false
	case !hasKey && !hasStep && !describes && !w.filled(row, w.Location) && (w.equalsSums(row, w.block, 1) || w.equalsSums(row, w.all, 1)):
		w.record(&w.Totals, row)
	case !hasKey && len(w.Keys) > 0 && w.Step < 0 && (!describes || !w.hasAbove) && !w.filled(row, w.Location):
		w.record(&w.Keyless, row) // each key has one row here, so this cannot continue one
	default:
		w.complete(row, hasKey, describes)
		return true
	}
	return false
}

func (w *tidier) closeHeading() {
	if w.heading && !w.headingUsed {
		w.record(&w.Bare, w.above)
	}
	w.heading = false
}

func (w *tidier) repeatsHeader(row rowInfo) bool {
	matches := 0
	for column, header := range w.Header {
		cell := w.cellOf(row, column)
		if cell.Kind == Blank {
			continue
		}
		if cell.Number != header.Number || !strings.EqualFold(cell.Text, header.Text) {
			return false
		}
		matches++
	}
	return matches >= min(2, len(w.Header))
}

// isLabelledTotal takes care, since a supplier may be called Total and an item Total Care.
func (w *tidier) isLabelledTotal(row rowInfo, hasKey, lacksStep bool) bool {
	if row.saysTotal && (lacksStep || !hasKey && len(w.Keys) > 0) {
		return true
	}
	for _, column := range w.labels {
		text := w.cellOf(row, column).Text
		subject, isLabel := totalOf(text)
		switch {
		case !isLabel:
		case lacksStep || column == w.Step:
			return true
		case subject == "":
			return w.Step < 0 || column != w.Supplier
		case w.hasAbove && slices.ContainsFunc(w.labels, func(c int) bool { return strings.EqualFold(w.cellOf(w.above, c).String(), subject) }):
			return true
		}
	}
	return false
}

// isNote reports a row of words alone, the first of which read as prose.
func (w *tidier) isNote(row rowInfo, hasKey bool) bool {
	first, filled := "", 0
	for column := range w.Header {
		switch cell := w.cellOf(row, column); {
		case cell.Kind == Blank:
			continue
		case filled == 0 && (cell.Kind != Text || !isProse(cell.Text)):
			return false
		case filled == 0:
			first = cell.Text
		case !strings.HasSuffix(first, ":") && (cell.Kind != Text || w.IsKey != nil || strings.ContainsFunc(cell.Text, unicode.IsDigit)):
			return false
		}
		filled++
	}
	if hasKey && w.IsKey != nil {
		return !w.IsKey(first) && (strings.HasSuffix(first, ":") || !w.wordyKeys && !row.others)
	}
	// Where keys stand alone above their rows, a wordy one is the next heading.
	return !hasKey || !w.heading && w.hasAbove || strings.HasSuffix(first, ".") || strings.Contains(first, ":")
}

// equalsSums reports whether each of a row's figures, times a factor, is its column's sum.
func (w *tidier) equalsSums(row rowInfo, sums []float64, factor float64) bool {
	someFigure := false
	for i, column := range w.Values {
		cell := w.cellOf(row, column)
		if cell.Kind != Blank && (!cell.isNumeric() || math.Abs(factor*cell.Number-sums[i]) > 1e-9*math.Abs(sums[i])) {
			return false
		}
		someFigure = someFigure || cell.Number != 0
	}
	return w.blockRows > 0 && (someFigure || factor == 1)
}

// complete fills a data row's blanks from above, and adds it to the sums.
func (w *tidier) complete(row rowInfo, hasKey, describes bool) {
	if w.hasAbove && !hasKey {
		for _, column := range w.Keys {
			w.copyCell(w.above, row, column)
		}
		if w.headingUsed = true; !w.heading && len(w.Keys) > 0 {
			w.record(&w.Continued, row)
		}
	}
	for _, column := range [...]int{w.Location, w.Step} {
		// A column left of the key groups the rows, as in a pivot table.
		groups := len(w.Keys) > 0 && column < slices.Min(w.Keys)
		if column >= 0 && w.hasAbove && !w.filled(row, column) && (groups || !hasKey && (column == w.Location || describes)) {
			w.copyCell(w.above, row, column)
		}
	}
	if hasKey {
		w.closeHeading()
		if key := w.cellOf(row, w.Keys[0]); !w.spelledAgain && key.Kind != Blank {
			w.spelledAgain, w.spelled[key] = w.spelled[key], true
		}
		if w.hasAbove && slices.ContainsFunc(w.Keys, func(c int) bool { return w.cellOf(row, c) != w.cellOf(w.above, c) }) {
			clear(w.block)
		}
	}
	w.above, w.hasAbove = row, true
	w.blockRows++
	for i, column := range w.Values {
		number := w.cellOf(row, column).Number
		w.block[i] += number
		w.all[i] += number
	}
}
