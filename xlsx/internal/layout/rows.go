package layout

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A rowSorter goes down a table once, and tells its data from totals, remarks and headings.
type rowSorter struct {
	*table.Table
	Roles
	tidying
	location, supplier, description int
	// labels are the Keys, the location and the Step, as far as the table has them.
	labels []int
	// incidental are the columns that only qualify a row, and others the rest.
	incidental, others []int
	// above is the last row that had a key, or −1.
	above int
	// underHeading says that the row above had nothing but its key, and headingUsed that some row took that key.
	underHeading, headingUsed bool
	// blockSums add up each of the Values since the key changed, and tableSums since the start.
	blockSums, tableSums []float64
	dataRows             int
	// seenKeys holds the keys so far, until one of them is seen again.
	seenKeys     map[table.Cell]bool
	keySeenAgain bool
	// wordyKeys marks a list in which most keys read like remarks.
	wordyKeys bool
	// fewBlankKeys marks a table with descriptions in which at least half the rows have a key.
	fewBlankKeys bool
	// keysFixDescriptions marks one in which each key always has the same description.
	keysFixDescriptions bool
	// hasLines marks the lines of documents, which each name their own item.
	hasLines, isWideSales bool
	// grouped is what isGrouped says of the Keys together, and groupedKeys of each. They are nil until they are needed.
	grouped     *bool
	groupedKeys []bool
	// locationRepeated is set once two rows in a row have spelt out the same location.
	lastLocation     table.Cell
	locationRepeated bool
}

// sortRows keeps a table's rows of data, and returns what it did with the others.
func sortRows(r *Records, roles Roles) tidying {
	isAbsent := func(column int) bool { return column < 0 }
	roles.Keys = slices.DeleteFunc(slices.Clone(roles.Keys), isAbsent)
	roles.Values = slices.DeleteFunc(slices.Clone(roles.Values), isAbsent)
	s := rowSorter{
		Table: r.Table, Roles: roles, above: -1,
		location: r.Index(schema.Location), supplier: r.Index(schema.Supplier), description: r.Index(schema.LineText),
		blockSums: make([]float64, len(roles.Values)), tableSums: make([]float64, len(roles.Values)),
		seenKeys: map[table.Cell]bool{},
	}
	s.labels = slices.DeleteFunc(slices.Concat(roles.Keys, []int{s.location, roles.Step}), isAbsent)
	for column := range r.Header {
		s.others = append(s.others, column)
	}
	for field, column := range r.columns {
		if field.Incidental {
			s.incidental = append(s.incidental, column.Index)
			s.others = slices.DeleteFunc(s.others, func(index int) bool { return index == column.Index })
		}
	}
	s.wordyKeys = roles.IsKey != nil && s.mostKeysAreWordy()
	s.fewBlankKeys = s.description >= 0 && s.hasFewBlankKeys()
	s.keysFixDescriptions = s.description >= 0 && len(s.Keys) > 0 && (r.hasNames || s.doKeysFixDescriptions())
	s.hasLines, s.isWideSales = r.hasLines, r.Declared == schema.Sales && r.Form == PeriodsAcross
	isData := make([]bool, r.Len())
	for row := range isData {
		isData[row] = s.sort(row)
	}
	s.closeHeading()
	r.KeepRows(isData)
	if s.totals.rows+s.fullTotals.rows > 1 {
		s.doubled = tally{}
	}
	if !s.locationRepeated {
		s.located = tally{}
	}
	s.keysRepeat = s.Repeats && s.keySeenAgain
	return s.tidying
}

func (s *rowSorter) mostKeysAreWordy() bool {
	wordy := 0
	for cell := range s.Cells(s.Keys...) {
		if vocab.IsProse(cell.Text) {
			wordy++
		}
	}
	return 2*wordy > s.Len()
}

func (s *rowSorter) count(kind *tally, row int) {
	kind.rows++
	if kind.rows > 1 {
		return
	}
	for column := range s.Header {
		if cell := s.Cell(row, column); cell.Kind != table.Blank {
			kind.cell, kind.text = s.Address(row, column), cell.Quoted()
			return
		}
	}
}

// filled reports whether the row has a value in any of the columns.
func (s *rowSorter) filled(row int, columns ...int) bool {
	for _, column := range columns {
		if !s.IsBlank(row, column) {
			return true
		}
	}
	return false
}

// sort counts a row as what it is, and reports whether that is data.
func (s *rowSorter) sort(row int) bool {
	hasKey, hasStep := s.filled(row, s.Keys...), s.filled(row, s.Step)
	hasSubject := !hasKey && s.Repeats && s.hasSubject(row)
	switch {
	case s.repeatsHeader(row):
		s.count(&s.headers, row)
	case s.isLabelledTotal(row, hasKey, s.Step >= 0 && !hasStep):
		s.countTotal(row, hasKey && hasStep)
	case hasKey && s.sumsOthers(row):
		s.count(&s.totals, row)
	case s.isRemark(row, hasKey):
		s.count(&s.remarks, row)
	case hasKey && !hasStep && s.IsKey == nil && !s.filled(row, s.Values...):
		s.closeHeading()
		s.above, s.underHeading, s.headingUsed = row, true, false
	case !hasKey && !hasStep && !hasSubject && s.isUnlabelledTotal(row):
		s.count(&s.totals, row)
	case !hasKey && len(s.Keys) > 0 && (s.continuesNoKey(row, hasSubject) || !s.belongsAbove(row)):
		s.count(&s.keyless, row)
	default:
		location := s.Cell(row, s.location)
		s.locationRepeated = s.locationRepeated || location.Kind != table.Blank && location == s.lastLocation
		s.lastLocation = location
		s.fillDown(row, hasKey, hasSubject)
		s.addData(row, hasKey)
		return true
	}
	return false
}

// hasSubject reports words beside the figures, which show that the row is about something: a customer, a batch.
func (s *rowSorter) hasSubject(row int) bool {
	unread := s.Unread(row)
	hasText := func(column int) bool { return s.Cell(row, column).Kind == table.Text }
	return !unread.SaysTotal && (unread.HasText || slices.ContainsFunc(s.incidental, hasText))
}

func (s *rowSorter) countTotal(row int, hasKeyAndStep bool) {
	if s.equalsSums(row, s.tableSums, 2) || s.equalsSums(row, s.tableSums, 3) {
		s.count(&s.doubled, row)
	}
	const mostValuesOfLongRow = 3
	if hasKeyAndStep && !vocab.IsTotal(s.Cell(row, s.Step).Text) && len(s.Values) <= mostValuesOfLongRow {
		s.count(&s.fullTotals, row)
	} else {
		s.count(&s.totals, row)
	}
}

// continuesNoKey is for a table in which each key has one row, so that a row without a key cannot continue one.
func (s *rowSorter) continuesNoKey(row int, hasSubject bool) bool {
	if s.Step >= 0 || s.filled(row, s.location) {
		return false
	}
	return !hasSubject || s.above < 0
}

func (s *rowSorter) closeHeading() {
	switch {
	case s.underHeading && s.headingUsed:
		s.headings++
	case s.underHeading:
		s.count(&s.bare, s.above)
	}
	s.underHeading = false
}

func (s *rowSorter) repeatsHeader(row int) bool {
	matches := 0
	for column, header := range s.Header {
		cell := s.Cell(row, column)
		if cell.Kind == table.Blank {
			continue
		}
		if cell.Number != header.Number || !strings.EqualFold(cell.Text, header.Text) {
			return false
		}
		matches++
	}
	return matches >= min(2, len(s.Header))
}

// isLabelledTotal takes care, since a supplier may be called Total and an item Total Care.
func (s *rowSorter) isLabelledTotal(row int, hasKey, lacksStep bool) bool {
	if s.Unread(row).SaysTotal && (lacksStep || !hasKey && len(s.Keys) > 0) {
		return true
	}
	for _, column := range s.labels {
		subject, isLabel := vocab.TotalOf(s.Cell(row, column).Text)
		switch {
		case !isLabel:
		case lacksStep || column == s.Step:
			return true
		case subject == "":
			return s.Step < 0 || column != s.supplier
		case s.isNamedAbove(subject):
			return true
		}
	}
	return false
}

// sumsOthers reports a row whose key is no item: it is an average, or the location of the rows below it.
func (s *rowSorter) sumsOthers(row int) bool {
	key := s.Cell(row, s.Keys[0])
	if s.location >= 0 && s.IsBlank(row, s.location) && row+1 < s.Len() && key.Kind == table.Text {
		return s.Cell(row+1, s.location) == key
	}
	return s.isWideSales && vocab.ListOf("total", "row").Has(key.Text)
}

func (s *rowSorter) isNamedAbove(name string) bool {
	return s.above >= 0 && slices.ContainsFunc(s.labels, func(column int) bool {
		return strings.EqualFold(s.Cell(s.above, column).String(), name)
	})
}

func (s *rowSorter) isUnlabelledTotal(row int) bool {
	return !s.filled(row, s.location) && (s.equalsSums(row, s.blockSums, 1) || s.equalsSums(row, s.tableSums, 1))
}

// equalsSums reports whether each of a row's figures, times a factor, is its column's sum.
func (s *rowSorter) equalsSums(row int, sums []float64, factor float64) bool {
	someFigure := false
	for i, column := range s.Values {
		cell := s.Cell(row, column)
		if cell.Kind == table.Blank {
			continue
		}
		if !cell.IsNumeric() || math.Abs(factor*cell.Number-sums[i]) > 1e-9*math.Abs(sums[i]) {
			return false
		}
		someFigure = someFigure || cell.Number != 0
	}
	return s.dataRows > 0 && (someFigure || factor == 1)
}

// isRemark reports a row of words alone, the first of which read as prose.
func (s *rowSorter) isRemark(row int, hasKey bool) bool {
	first := ""
	for _, column := range s.others {
		switch cell := s.Cell(row, column); {
		case cell.Kind == table.Blank:
		case first == "" && (cell.Kind != table.Text || !vocab.IsProse(cell.Text)):
			return false
		case first == "":
			first = cell.Text
		case strings.HasSuffix(first, ":"): // anything may follow "Updated:"
		case cell.Kind != table.Text || s.IsKey != nil || strings.ContainsFunc(cell.Text, unicode.IsDigit):
			return false
		}
	}
	if hasKey && s.IsKey != nil {
		return !s.IsKey(first) && s.isRemarkInList(row, first)
	}
	// Where keys stand alone above their rows, a wordy one is the next heading.
	mayBeHeading := hasKey && (s.underHeading || s.above < 0)
	return !mayBeHeading || strings.HasSuffix(first, ".") || strings.Contains(first, ":")
}

// isRemarkInList tells a remark from an item that has only a name, such as "Hex nut (zinc plated)".
func (s *rowSorter) isRemarkInList(row int, text string) bool {
	if strings.HasSuffix(text, ":") {
		return true
	}
	if s.wordyKeys && len(s.Header) > 1 || s.Unread(row).Filled || s.filled(row, s.incidental...) {
		return false
	}
	// A name with nothing beside it is nothing odd in a list of names alone, nor if it ends in a detail in brackets.
	if len(s.Header) > 1 && (strings.HasPrefix(text, "(") || !strings.HasSuffix(text, ")")) {
		return true
	}
	return vocab.IsSentence(text)
}

// fillDown fills the blanks of a row of data from the row above.
func (s *rowSorter) fillDown(row int, hasKey, hasSubject bool) {
	if s.above < 0 {
		return
	}
	if !hasKey {
		for _, column := range s.Keys {
			s.CopyCell(s.above, row, column)
		}
		s.headingUsed = true
		if !s.underHeading && len(s.Keys) > 0 {
			s.count(&s.continued, row)
		}
	}
	if hasKey && s.Deliveries && len(s.Keys) > 1 {
		s.fillOtherKey(row)
	}
	// A blank date marks a later line of one invoice, which has that invoice's location.
	isOwnLine := hasKey && (s.Step < 0 || s.filled(row, s.Step))
	for _, column := range [...]int{s.location, s.Step} {
		if column < 0 || s.filled(row, column) {
			continue
		}
		// A column left of the key groups the rows, as in a pivot table.
		groupsRows := len(s.Keys) > 0 && column < slices.Min(s.Keys)
		if groupsRows || !hasKey && (column == s.location || hasSubject) {
			s.CopyCell(s.above, row, column)
			if column == s.location && isOwnLine && s.filled(row, column) {
				s.count(&s.located, row)
			}
		}
	}
}

// addData makes a row of data the one above, and adds it to the sums.
func (s *rowSorter) addData(row int, hasKey bool) {
	if hasKey {
		s.closeHeading()
		if key := s.Cell(row, s.Keys[0]); !s.keySeenAgain && key.Kind != table.Blank {
			s.keySeenAgain = s.seenKeys[key]
			s.seenKeys[key] = true
		}
		differs := func(column int) bool { return s.Cell(row, column) != s.Cell(s.above, column) }
		if s.above >= 0 && slices.ContainsFunc(s.Keys, differs) {
			clear(s.blockSums)
		}
	}
	s.above = row
	s.dataRows++
	for i, column := range s.Values {
		number := s.Cell(row, column).Number
		s.blockSums[i] += number
		s.tableSums[i] += number
	}
}
