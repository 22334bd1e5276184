package layout

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A candidate is a header cell that may name a field.
type candidate struct {
	table.Cell
	match Match
	unit  string
	rank  int
	// isLoose marks a header that is on no list of names.
	isLoose bool
}

// ties reports that nothing speaks for one of two candidates.
func (c candidate) ties(other candidate) bool {
	return c.match == other.match && (c.rank == other.rank || other.rank == unranked)
}

// A header is one row, read as if it headed the table.
type header struct {
	row table.Row
	// candidates holds each field's cells, best first.
	candidates map[*schema.Field][]candidate
	// others are the cells that name no field.
	others []table.Cell
	// breaks are the columns of a price list that has its breaks across.
	breaks []breakHeader
}

// has reports whether every one of the fields has a column.
func (h header) has(fields ...*schema.Field) bool {
	return !slices.ContainsFunc(fields, func(f *schema.Field) bool { return len(h.candidates[f]) == 0 })
}

func (h header) address(cell table.Cell) string {
	return ooxml.Address(max(h.row.Number, 1), int(cell.Column))
}

// An arrangement is how a table is laid out, as its first rows show.
type arrangement struct {
	// headerIndex is the header's place among those rows.
	headerIndex int
	header      header
	form        Form
	// kept are the header cells of the columns to load, from left to right. columns and spread index them.
	kept       []table.Cell
	columns    map[*schema.Field]Column
	spread     []int
	weekEnding bool
	hasNames   bool
}

// A headerFinder looks for one declared table's header.
type headerFinder struct {
	sheet                                string
	declared                             *schema.Table
	chosen                               map[*schema.Field]table.Cell
	log                                  *fault.Log
	mayBeOther, isExport, hasChoiceSheet bool
	// pinned holds the columns that were chosen by their letters. If there are any, the header is the first row.
	pinned map[*schema.Field]int32
	// stacked is set once a header with several measures for each period has been flattened.
	stacked bool
	known   knownExport
}

func newHeaderFinder(sheet string, declared *schema.Table, options Options, log *fault.Log) headerFinder {
	return headerFinder{
		sheet: sheet, declared: declared, chosen: options.Chosen, log: log,
		mayBeOther: options.MayBeOther, isExport: options.IsExport, hasChoiceSheet: options.HasChoiceSheet,
	}
}

func (f headerFinder) place(h header, cell table.Cell) plan.Place {
	return plan.Place{Sheet: f.sheet, Cell: h.address(cell)}
}

// arrange finds the header among a table's first rows, and settles the table's form and its columns.
func (f headerFinder) arrange(top []table.Row) (found arrangement, err error) {
	if len(top) == 0 {
		return found, ErrEmpty
	}
	if f.declared.MayBeWide() {
		top, found.weekEnding = f.spellOutPeriods(top)
	}
	var h header
	found.headerIndex, h = f.bestHeader(top)
	f.dropUnfitColumns(&h, top[found.headerIndex+1:])
	f.standInForOnHand(h)
	f.turnPivot(h, top[found.headerIndex+1:])
	if f.dropSideColumns(h); !f.suffices(h) {
		found.headerIndex, h = f.headerByLastResort(top, found.headerIndex, h)
	}
	f.dropUnfitColumns(&h, top[found.headerIndex+1:])
	if err := f.checkChosen(h); err != nil {
		return found, err
	}
	f.settleDocumentType(h)
	var spread []table.Cell
	if found.form, spread, err = f.settleForm(h); err != nil {
		return found, err
	}
	if found.form != ItemsAcross && f.known.Name == "" {
		f.findTypeColumn(h, found.form, top[found.headerIndex+1:])
	}
	if err := f.checkRivals(h); err != nil {
		return found, err
	}
	found.hasNames = f.nameItems(&h)
	if found.form != ItemsAcross && f.known.Name == "" {
		f.warnOfUnreadColumns(h)
		f.warnOfSalesInMoney(h, top[found.headerIndex+1:])
	}
	found.keep(h, spread)
	found.header = h
	return found, nil
}

// bestHeader returns the row that names the most fields, and its index.
func (f headerFinder) bestHeader(top []table.Row) (index int, best header) {
	if f.known.Name != "" || f.pinned != nil { // its header is the first row that is left
		return 0, f.match(top[0])
	}
	const wideRow = 6
	bestScore := 0
	for i, row := range top {
		// Below a full row of names, a row with figures is data, even if it says "No" beside some dates.
		if len(best.candidates) > 0 && len(best.row.Cells) >= max(len(row.Cells), wideRow) &&
			slices.ContainsFunc(row.Cells, isFigureCell) && !slices.ContainsFunc(best.row.Cells, isFigureCell) {
			break
		}
		h := f.match(row)
		score := len(h.candidates)
		if f.declared.MayBeWide() && h.namesRows() {
			score += min(len(periodCells(h.others)), fewestPeriods)
		}
		// A title such as "Date" or "Product" alone loses to a wider row.
		beatsTitle := score == bestScore && len(best.row.Cells) == 1 && len(row.Cells) > 1
		if score > bestScore || beatsTitle {
			best, index, bestScore = h, i, score
		}
	}
	if f.declared.MayBeWide() && !best.has(f.declared.Period) && !best.namesRows() {
		if i, h, found := findRowOfPeriods(top); found {
			return i, h
		}
	}
	return index, best
}

// namesRows reports whether a column says what each row of a wide table is about.
func (h header) namesRows() bool { return h.has(schema.Item) || h.has(schema.Measure) }

// match gives each of a row's cells to the field that it names best.
func (f headerFinder) match(row table.Row) header {
	h := header{row: row, candidates: map[*schema.Field][]candidate{}}
	if f.declared == schema.Prices {
		h.breaks = findBreaks(row)
	}
	for _, cell := range row.Cells {
		if h.isBreak(cell) {
			continue
		}
		var bestField *schema.Field
		var best candidate
		label := NewLabel(cell.String())
		for _, field := range f.declared.Columns {
			match, unit := f.matchField(label, cell.Column, field)
			// Where a weak name fits two fields, the later gets it once the earlier has a column.
			isSpare := match == WeakAlias && best.match == WeakAlias && h.has(bestField)
			if match > best.match || isSpare {
				bestField, best = field, candidate{Cell: cell, match: match, unit: unit, rank: label.rank(field)}
			}
		}
		if bestField == nil && f.known.Name == "" && cell.Kind == table.Text {
			bestField, best = f.matchLoose(h, cell)
		}
		if bestField == nil {
			h.others = append(h.others, cell)
		} else {
			h.candidates[bestField] = append(h.candidates[bestField], best)
		}
	}
	if len(h.breaks) > 0 && !h.has(schema.Price) {
		h.candidates[schema.Price] = []candidate{{Cell: h.breaks[0].price, match: Alias}}
	}
	for needed, standIn := range f.declared.StandIns {
		if !h.has(needed) && h.has(standIn) {
			h.candidates[needed] = h.candidates[standIn]
			delete(h.candidates, standIn)
		}
	}
	for _, list := range h.candidates {
		slices.SortStableFunc(list, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(b.match, a.match), cmp.Compare(a.rank, b.rank))
		})
	}
	f.describeBySpareName(h)
	return h
}

// describeBySpareName lets a name that lost as Item describe the item instead.
func (f headerFinder) describeBySpareName(h header) {
	items := h.candidates[schema.Item]
	if len(items) < 2 || h.has(schema.Description) || !slices.Contains(f.declared.Columns, schema.Description) {
		return
	}
	for _, spare := range items[1:] {
		if NewLabel(spare.Text).Spells(schema.Description) {
			h.candidates[schema.Description] = []candidate{spare}
			return
		}
	}
}

// matchField lets a header that was chosen for a field overrule all of the field's own names.
func (f headerFinder) matchField(label Label, column int32, field *schema.Field) (Match, string) {
	match, unit := label.Match(field)
	choice, isChosen := f.chosen[field]
	settled, isSettled := f.known.columns[field]
	pinned, isPinned := f.pinned[field]
	switch {
	case isPinned && pinned == column, !isPinned && isChosen && NewLabel(choice.String()).sameAs(label):
		return chosen, cmp.Or(unit, label.Unit)
	case isSettled && settled == column:
		return profiled, ""
	case isChosen || isSettled:
	case f.known.Name == "" || match >= Alias: // a known export's other columns are not guessed at
		return match, unit
	}
	return NoMatch, ""
}

// keep gives each field its best column.
func (a *arrangement) keep(h header, spread []table.Cell) {
	byColumn := func(a, b table.Cell) int { return cmp.Compare(a.Column, b.Column) }
	a.kept = slices.Concat(spread, h.breakCells())
	for _, list := range h.candidates {
		a.kept = append(a.kept, list[0].Cell)
	}
	slices.SortFunc(a.kept, byColumn)
	indexOf := func(cell table.Cell) int {
		index, _ := slices.BinarySearchFunc(a.kept, cell, byColumn)
		return index
	}
	a.columns = map[*schema.Field]Column{}
	for field, list := range h.candidates {
		a.columns[field] = Column{Field: field, Index: indexOf(list[0].Cell), Unit: list[0].unit}
	}
	for _, cell := range spread {
		a.spread = append(a.spread, indexOf(cell))
	}
}

// HasColumn reports whether any of a source's first rows, read as the declared table's header, names the field.
func HasColumn(top []table.Row, declared *schema.Table, field *schema.Field, options Options) bool {
	finder := newHeaderFinder("", declared, options, nil)
	return slices.ContainsFunc(top, func(row table.Row) bool { return finder.match(row).has(field) })
}
