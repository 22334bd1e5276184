package layout

import (
	"example.com/reorder/xlsx/internal/table"
)

// isGrouped reports whether a table's blank keys plainly mean "as above". In a list of
// transactions they may instead mean that the line has no item, as freight has none.
//
// A grouped report names each key once, or once in each of its sections, and most keys have more rows below.
// A list names the same keys again and again, or has blanks below only a few of them.
func (s *rowSorter) isGrouped(columns ...int) bool {
	type key struct{ first, second, location table.Cell }
	seen := map[key]bool{}
	named, blank, continued, repeats, wasNamed := 0, 0, 0, false, false
	for row := range s.Len() {
		switch {
		case !s.filled(row, s.Step) && !s.filled(row, s.Values...):
		case !s.filled(row, columns...):
			if blank++; wasNamed {
				continued++
			}
			wasNamed = false
		default:
			named, wasNamed = named+1, true
			if !repeats {
				k := key{s.Cell(row, columns[0]), s.Cell(row, columns[len(columns)-1]), s.Cell(row, s.location)}
				repeats = seen[k] && !s.repeatsHeader(row) && !s.isLabelledTotal(row, true, false)
				seen[k] = true
			}
		}
	}
	if 3*continued < named {
		return false
	}
	return !repeats || blank > 2*named && !s.blanksShareTheirStep(columns)
}

// blanksShareTheirStep reports that most rows without a key have the date of the row above, as an invoice's lines do.
func (s *rowSorter) blanksShareTheirStep(columns []int) bool {
	shared, own := 0, 0
	for row := 1; row < s.Len() && s.Step >= 0; row++ {
		if s.filled(row, columns...) {
			continue
		}
		if s.Cell(row, s.Step) == s.Cell(row-1, s.Step) {
			shared++
		} else {
			own++
		}
	}
	return shared > 9*own
}

// belongsAbove reports whether a row without a key is one more row of the key above.
func (s *rowSorter) belongsAbove(row int) bool {
	switch {
	case s.hasLines:
		return false
	case s.above < 0:
		return !s.Repeats // a sale cannot be for every item, as a demand or a lead time can
	case !s.Repeats && !s.Deliveries, s.underHeading:
		return true
	case s.Deliveries && s.Cell(row, s.Step) == s.Cell(s.above, s.Step):
		return true // another line of the same purchase order
	case s.Step > s.Keys[0] && !s.filled(row, s.Step):
		// What stands right of the key is "as above" too.
		return !s.keysFixDescriptions || !s.isAnotherThing(row)
	}
	if s.grouped == nil {
		grouped := s.isGrouped(s.Keys...)
		s.grouped = &grouped
	}
	return *s.grouped && !s.isAnotherThing(row)
}

// isAnotherThing reports a row with a description of its own, where descriptions otherwise go with keys.
func (s *rowSorter) isAnotherThing(row int) bool {
	text := s.Cell(row, s.description)
	return (s.fewBlankKeys || s.keysFixDescriptions) &&
		text.Kind != table.Blank && text != s.Cell(s.above, s.description)
}

// doKeysFixDescriptions reports that keys come again, and nearly always with the description that they first had.
// The description is then the item's name, and not a memo about the line.
func (s *rowSorter) doKeysFixDescriptions() bool {
	const enoughRows = 1000
	first := map[table.Cell]table.Cell{}
	same, other := 0, 0
	for row := 0; row < s.Len() && same+other < enoughRows; row++ {
		key, text := s.Cell(row, s.Keys[0]), s.Cell(row, s.description)
		switch earlier, seen := first[key]; {
		case key.Kind == table.Blank || text.Kind == table.Blank || s.repeatsHeader(row):
		case !seen:
			first[key] = text
		case earlier == text:
			same++
		default:
			other++
		}
	}
	return same > 9*other
}

func (s *rowSorter) hasFewBlankKeys() bool {
	blank := 0
	for row := range s.Len() {
		if !s.filled(row, s.Keys...) {
			blank++
		}
	}
	return 2*blank <= s.Len()
}

// fillOtherKey completes a delivery that names only one of its item and its supplier,
// where the other is plainly given on the first row of its group or order alone.
func (s *rowSorter) fillOtherKey(row int) {
	for i, column := range s.Keys {
		if s.filled(row, column) || !s.filled(s.above, column) {
			continue
		}
		// A row with a supplier and no item may well be about all of that supplier's items.
		if column != s.supplier && (column > s.supplier || s.Cell(row, s.supplier) != s.Cell(s.above, s.supplier)) {
			continue
		}
		if s.groupedKeys == nil {
			for _, key := range s.Keys {
				s.groupedKeys = append(s.groupedKeys, s.isGrouped(key))
			}
		}
		isSameOrder := column == s.supplier && s.Cell(row, s.Step) == s.Cell(s.above, s.Step)
		isSameGroup := s.groupedKeys[i] && (column == s.Keys[0] || column < s.Keys[0] || s.hasKeyOfAbove(row))
		if isSameOrder || isSameGroup {
			s.CopyCell(s.above, row, column)
			s.count(&s.continued, row)
		}
	}
}

func (s *rowSorter) hasKeyOfAbove(row int) bool {
	return s.Cell(row, s.Keys[0]) == s.Cell(s.above, s.Keys[0])
}
