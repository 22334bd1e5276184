package layout

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// searchedForStacks is how many of a table's first rows may start a header of two rows.
const searchedForStacks = 25

// A measured column holds one measure, such as Quantity or Revenue, of one period.
type measured struct {
	// period has the column's place. It is blank for a sum of periods.
	period  table.Cell
	measure string
}

// A stack is a wide table's header that gives each column a measure as well as a period.
type stack struct {
	// upper and lower are the same row where one cell says both.
	upper, lower table.Row
	columns      []measured
}

// unstackPeriods keeps the quantities of a table that has several measures for each period.
// It returns nil for any other table.
func (f headerFinder) unstackPeriods(source table.Source, top []table.Row) (table.Source, error) {
	for i, row := range top[:min(len(top)-1, searchedForStacks)] {
		if f.match(row).has(f.declared.Required...) && len(periodsAmong(row.Cells)) == 0 && !f.hasMeasuredCells(row) {
			break
		}
		found := stack{upper: row, lower: top[i+1]}
		if found.columns = found.inTwoRows(); found.columns == nil {
			found = stack{upper: row, lower: row, columns: f.inOneRow(row)}
		}
		if found.columns == nil {
			continue
		}
		measure, err := f.chooseMeasure(found)
		if err != nil {
			return nil, err
		}
		return withHeader(source, row.Number, found.flattened(measure)), nil
	}
	return nil, nil
}

func (f headerFinder) hasMeasuredCells(row table.Row) bool { return f.inOneRow(row) != nil }

// isPeriod leaves out plain numbers, which may be anything.
func isPeriod(cell table.Cell) bool {
	if cell.Kind == table.Text {
		cell.Text = periodInWords.FindStringSubmatch(strings.Join(strings.Fields(cell.Text), " "))[2]
	} else if cell.Kind != table.Date && (cell.Number < 200_001 || cell.Number > 209_912) {
		return false
	}
	moment, err := loneDates().Read(cell)
	isCount := moment.Grain == table.Ordinal && !strings.ContainsFunc(cell.Text, unicode.IsLetter)
	return !IsNoDate(err) && !isCount
}

func periodsAmong(cells []table.Cell) []table.Cell {
	return slices.DeleteFunc(slices.Clone(cells), not(isPeriod))
}

// isWord tells a header from a figure, a date or a code.
func isWord(cell table.Cell) bool {
	return cell.Kind == table.Text && !strings.ContainsFunc(cell.Text, unicode.IsDigit) && !isPeriod(cell)
}

// inTwoRows reads periods over measures, or measures over periods.
func (s stack) inTwoRows() (columns []measured) {
	above, below := periodsAmong(s.upper.Cells), periodsAmong(s.lower.Cells)
	switch {
	case len(above) >= 2 && len(below) == 0:
		for _, cell := range s.lower.Cells {
			if cell.Column < above[0].Column {
				continue
			}
			if !isWord(table.TextCell(vocab.Plain(cell.Text))) { // a unit in brackets may have digits, as m3 has
				return nil
			}
			columns = append(columns, measuredAt(cell.Column, cellOver(s.upper, cell.Column), cell.Text))
		}
		// A row of figures may say "n/a" throughout, but a header names what it measures.
		if !slices.ContainsFunc(columns, func(c measured) bool { return isKnownMeasure(c.measure) }) {
			return nil
		}
	case len(above) == 0 && repeatsPeriod(below):
		for _, cell := range s.lower.Cells {
			if cell.Column < below[0].Column {
				continue
			}
			measure := cellOver(s.upper, cell.Column)
			if !isWord(measure) {
				return nil
			}
			columns = append(columns, measuredAt(cell.Column, cell, measure.Text))
		}
	}
	return columns
}

func measuredAt(column int32, period table.Cell, measure string) measured {
	if !isPeriod(period) {
		period = table.Cell{}
	}
	period.Column = column
	return measured{period, measure}
}

func repeatsPeriod(periods []table.Cell) bool {
	return len(periods) >= 4 && slices.ContainsFunc(periods[1:], func(cell table.Cell) bool {
		return cell.String() == periods[0].String()
	})
}

// inOneRow reads headers such as "Jul 2025 Qty" and "Value (Jul 2025)".
func (f headerFinder) inOneRow(row table.Row) (columns []measured) {
	known := 0
	for _, cell := range row.Cells {
		if period, measure, found := splitMeasure(cell.Text); found {
			columns = append(columns, measuredAt(cell.Column, table.TextCell(period), measure))
			if isKnownMeasure(measure) {
				known++
			}
		}
	}
	if known < 2 || f.match(row).has(f.declared.Period) {
		return nil
	}
	return columns
}

// splitMeasure takes the longest period off the start or the end of a text.
func splitMeasure(text string) (period, measure string, found bool) {
	const longestHeader, joints = 60, " _-/:|,()[]\n"
	if len(text) > longestHeader || !strings.ContainsFunc(text, unicode.IsLetter) {
		return "", "", false
	}
	var before rune
	for at, r := range text {
		// Chinese and Japanese need no joint: 7月数量.
		if at > 0 && (strings.ContainsRune(joints, r) || unicode.Is(unicode.Han, before)) {
			left, right := strings.Trim(text[:at], joints), strings.Trim(text[at:], joints)
			for _, split := range [...][2]string{{left, right}, {right, left}} {
				if len(split[0]) > len(period) && isPeriod(table.TextCell(split[0])) && isWord(table.TextCell(split[1])) {
					period, measure, found = split[0], split[1], true
				}
			}
		}
		before = r
	}
	return period, measure, found
}

func isKnownMeasure(text string) bool {
	label := NewLabel(text)
	return label.Spells(schema.Quantity) || label.Spells(schema.Mean) || vocab.IsMoney(text)
}

// chooseMeasure returns the measure that best names the table's figures.
func (f headerFinder) chooseMeasure(s stack) (string, error) {
	var measures table.Row
	for _, column := range s.columns {
		isListed := func(cell table.Cell) bool { return vocab.Fold(cell.Text) == vocab.Fold(column.measure) }
		if column.period.Kind != table.Blank && !slices.ContainsFunc(measures.Cells, isListed) {
			cell := table.Cell{Kind: table.Text, Text: column.measure, Column: column.period.Column}
			measures.Cells = append(measures.Cells, cell)
		}
	}
	measures.Number = s.lower.Number
	h, figure := f.match(measures), f.declared.Figure
	fix := SetParameter(f.declared.ColumnParameter(figure), "the name of the one that holds units")
	list := h.candidates[figure]
	switch {
	case len(list) == 0:
		problem := fault.New("measure-unclear",
			fmt.Sprintf("Each period has columns such as %s, and none is known to hold units.", measures.Cells[0].Quoted()), fix)
		problem.Cell = ooxml.Address(measures.Number, int(measures.Cells[0].Column))
		return "", problem
	case len(list) > 1 && list[0].ties(list[1]):
		return "", ambiguousColumn(h, figure, fix)
	case len(measures.Cells) > 1:
		report := f.log.Note
		if h.has(schema.StdDev) || list[0].match == WeakAlias {
			report = f.log.Warn
		}
		report(f.place(h, list[0].Cell), "measure-chosen",
			fmt.Sprintf("Of each period's columns, only %s was read.", list[0].Quoted()), "If that is wrong: "+fix)
	}
	return list[0].Text, nil
}

// flattened returns one header row, with a period over each column of the measure.
func (s stack) flattened(measure string) table.Row {
	header := s.lower
	header.Fields = max(s.upper.Fields, s.lower.Fields)
	header.Cells = slices.Clone(s.lower.Cells)
	for _, cell := range s.upper.Cells {
		// A pivot table may have its key's name on either row.
		if cellAt(header, cell.Column).Kind == table.Blank && !isPeriod(cell) {
			setCell(&header, cell.Column, cell)
		}
	}
	for _, column := range s.columns {
		var cell table.Cell
		if vocab.Fold(column.measure) == vocab.Fold(measure) {
			cell = column.period
		}
		setCell(&header, column.period.Column, cell)
	}
	return header
}

// unstackGroups makes one header of two rows such as Closing Balance over Quantity, Rate and Value.
// It returns nil for any other table.
func (f headerFinder) unstackGroups(source table.Source, top []table.Row) table.Source {
	for i := 1; i < min(len(top)-1, searchedForStacks); i++ {
		upper, lower := top[i-1], top[i]
		if !isSubheader(upper, lower) {
			continue
		}
		header, joinsNames := f.joinRows(upper, lower)
		// Tally puts the company and the dates between its key's name and the other headers.
		const furthestKey = 3
		for above := i - 2; above >= max(i-1-furthestKey, 0); above-- {
			key := top[above].Cells[0]
			namesItem := NewLabel(key.Text).Spells(schema.Item) || vocab.ListOf("last resort", "Item").Has(key.Text)
			if key.Column < header.Cells[0].Column && namesItem {
				setCell(&header, key.Column, key)
			}
		}
		if joinsNames && f.matchLoosely(header).has(f.declared.Required...) {
			return withHeader(source, upper.Number, header)
		}
	}
	return nil
}

// isSubheader reports a row of words, some of which stand where the row above has none.
func isSubheader(upper, lower table.Row) bool {
	isUnderSpan := func(cell table.Cell) bool {
		return cell.Column > upper.Cells[0].Column && cellAt(upper, cell.Column).Kind == table.Blank
	}
	hasQuantity := func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell table.Cell) bool { return isKnownMeasure(cell.Text) })
	}
	return len(lower.Cells) >= 2 && !slices.ContainsFunc(lower.Cells, not(isWord)) &&
		slices.ContainsFunc(lower.Cells, isUnderSpan) && (hasQuantity(lower) || hasQuantity(upper))
}

// joinRows gives each column the most telling of its two names. joinsNames is false if the upper row adds nothing.
func (f headerFinder) joinRows(upper, lower table.Row) (header table.Row, joinsNames bool) {
	header = table.Row{Number: lower.Number, Fields: max(upper.Fields, lower.Fields), Cells: slices.Clone(upper.Cells)}
	namesField := func(text string) bool {
		return len(f.match(table.Row{Cells: []table.Cell{table.TextCell(text)}}).candidates) > 0
	}
	uses := map[string]int{}
	for _, cell := range lower.Cells {
		uses[cell.Text]++
	}
	for _, cell := range upper.Cells {
		joinsNames = joinsNames || cellAt(lower, cell.Column).Kind == table.Blank && namesField(cell.Text)
	}
	// A title stands over the whole header, and a group only over a part.
	isTitle := len(upper.Cells) == 1 && upper.Cells[0].Column <= lower.Cells[0].Column &&
		NewLabel(lower.Cells[0].Text).Spells(schema.Item)
	for _, cell := range lower.Cells {
		group := cellOver(upper, cell.Column).Text
		both := group + " " + cell.Text
		switch {
		case group == "" || isTitle:
		case namesField(both), vocab.IsMoney(group), uses[cell.Text] > 1 && !namesField(group):
			cell.Text, joinsNames = both, true
		case namesField(group) && NewLabel(cell.Text).Spells(schema.Quantity):
			cell.Text, joinsNames = group, true
		case namesField(group) && !namesField(cell.Text):
			cell.Text = both
		}
		setCell(&header, cell.Column, cell)
	}
	return header, joinsNames
}
