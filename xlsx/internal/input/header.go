package input

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A headerFault is a header row that cannot be used. Its cell is empty if none was found.
type headerFault struct {
	table.Fault
	cell string
}

func (h headerFault) Unwrap() error { return h.Fault }

// A candidate is a header cell that may name a field.
type candidate struct {
	table.Cell
	like likeness
	unit string
}

// A header is one row, read as if it headed the table.
type header struct {
	row table.Row
	// candidates holds each field's cells, best first.
	candidates map[*schema.Field][]candidate
	// others are the cells that name no field.
	others []table.Cell
}

// chosen is the likeness of a column that a parameter names.
const chosen = exact + 1

func (r *reader) matchHeader(declared *schema.Table, row table.Row) header {
	h := header{row: row, candidates: map[*schema.Field][]candidate{}}
	for _, cell := range row.Cells {
		var field *schema.Field
		best := candidate{Cell: cell}
		name := newLabel(cell.Text)
		for _, column := range declared.Columns {
			like, unit := name.names(column)
			if choice := r.parameters[declared.ColumnParameter(column)]; choice.given() {
				if like = unlike; newLabel(choice.cell.String()).sameAs(newLabel(cell.String())) {
					like, unit = chosen, cmp.Or(unit, name.unit)
				}
			}
			// Where a weak name fits two fields, the later gets it once the earlier has a column.
			if like > best.like || like == weakAlias && best.like == weakAlias && len(h.candidates[field]) > 0 {
				field, best.like, best.unit = column, like, unit
			}
		}
		if field == nil {
			h.others = append(h.others, cell)
		} else {
			h.candidates[field] = append(h.candidates[field], best)
		}
	}
	for _, list := range h.candidates {
		slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.like, a.like) })
	}
	return h
}

func (l label) sameAs(other label) bool {
	return l.name != "" && l.name == other.name && l.unit == other.unit
}

func (h header) has(fields ...*schema.Field) bool {
	return !slices.ContainsFunc(fields, func(f *schema.Field) bool { return len(h.candidates[f]) == 0 })
}

// locate finds the header among a table's first rows, and settles its form and its columns.
func (s *sheet) locate(sheetName string, top []table.Row) (int, []table.Cell, error) {
	if len(top) == 0 {
		return 0, nil, errEmpty
	}
	if s.declared.Wide {
		top = s.plainPeriods(top)
	}
	var best header
	index, bestScore := 0, 0
	for i, row := range top {
		h := s.reader.matchHeader(s.declared, row)
		score := len(h.candidates)
		if s.declared.Wide && (h.has(schema.Item) || h.has(schema.Measure)) {
			score += min(len(periodCells(h.others)), 3)
		}
		// A title such as "Date" or "Product" alone loses to a wider row.
		if score > bestScore || score == bestScore && score > 0 && len(best.row.Cells) == 1 && len(row.Cells) > 1 {
			best, index, bestScore = h, i, score
		}
	}
	if s.declared.Wide && !best.has(s.periodField()) && !best.has(schema.Item) && !best.has(schema.Measure) {
		if i, h, found := unheadedKey(top); found {
			best, index = h, i
		}
	}
	if err := s.checkChosen(best); err != nil {
		return 0, nil, err
	}
	spread, err := s.settleForm(sheetName, &best)
	if err != nil {
		return 0, nil, err
	}
	if s.declared == schema.Sales {
		s.findTypeColumn(&best, top[index+1:])
	}
	kept, err := s.settleColumns(sheetName, best, spread)
	return index, kept, err
}

func (s *sheet) checkChosen(h header) error {
	for _, column := range s.declared.Columns {
		chooser := s.declared.ColumnParameter(column)
		if choice := s.reader.parameters[chooser]; choice.given() && !h.has(column) && !strings.EqualFold(choice.cell.Text, "none") {
			return fault("Copy the header exactly as the table has it.", "No column is headed %s, which the parameter %q names.", choice.cell.Quoted(), chooser.Name)
		}
	}
	return nil
}

func (s *sheet) missingColumn(h header) error {
	var missing []string
	hint, field := "", s.declared.Required[0]
	for _, required := range slices.Backward(s.declared.Required) {
		if h.has(required) {
			continue
		}
		missing, field = slices.Insert(missing, 0, required.Name), required
		for _, cell := range h.others {
			if newLabel(cell.Text).slipFor([]*schema.Field{required}) != nil {
				hint = fmt.Sprintf(" Did you mean %q in %s, which reads %s?", required.Name, table.Address(h.row.Number, int(cell.Column)), cell.Quoted())
			}
		}
	}
	failure := headerFault{Fault: table.Fault{
		Cause: fmt.Sprintf("No column is headed %s.%s", strings.Join(missing, " or "), hint),
		Fix:   fmt.Sprintf("Give the column that header, or set the parameter %q to the header that it has.", s.declared.ColumnParameter(field).Name),
	}}
	if len(h.candidates) > 1 {
		failure.cell = table.Address(h.row.Number, int(h.row.Cells[0].Column))
	}
	return failure
}

// settleColumns gives each field one column, and returns all the cells to keep.
func (s *sheet) settleColumns(sheetName string, h header, spread []table.Cell) ([]table.Cell, error) {
	at := func(cell table.Cell) plan.Place {
		return plan.Place{Sheet: sheetName, Cell: table.Address(h.row.Number, int(cell.Column))}
	}
	kept := slices.Clone(spread)
	for _, field := range s.declared.Columns {
		list := h.candidates[field]
		if len(list) == 0 {
			continue
		}
		first, fix := list[0], setParameter(s.declared.ColumnParameter(field), "the header of the column that you mean")
		switch rivalled := len(list) > 1 && field != schema.Description; {
		case rivalled && list[1].like == first.like:
			if strings.EqualFold(first.Text, list[1].Text) {
				fix = "Rename or delete one of the two columns."
			}
			cause := fmt.Sprintf("Both %s in %s and %s in %s could be the %s column.", first.Quoted(), at(first.Cell).Cell, list[1].Quoted(), at(list[1].Cell).Cell, field.Name)
			return nil, headerFault{table.Fault{Cause: cause, Fix: fix}, at(list[1].Cell).Cell}
		case rivalled && list[1].like == alias:
			s.reader.report(plan.Warning, at(list[1].Cell), fmt.Sprintf("%s was read as %s, and %s was not.", first.Quoted(), field.Name, list[1].Quoted()), fix)
		case first.like == weakAlias && field == schema.Received:
			s.reader.report(plan.Warning, at(first.Cell), fmt.Sprintf("%s was read as the day on which the goods really came.", first.Quoted()),
				"If it is only the promised day, use another column. "+fix)
		case first.like == weakAlias && field != schema.Description && field != s.periodField():
			s.reader.report(plan.Note, at(first.Cell), fmt.Sprintf("%s was read as %s.", first.Quoted(), field.Name), "If that is wrong, rename the column.")
		}
		kept = append(kept, first.Cell)
	}
	slices.SortFunc(kept, func(a, b table.Cell) int { return cmp.Compare(a.Column, b.Column) })
	s.columns = map[*schema.Field]column{}
	indexOf := func(cell table.Cell) int {
		index, _ := slices.BinarySearchFunc(kept, cell, func(a, b table.Cell) int { return cmp.Compare(a.Column, b.Column) })
		return index
	}
	for field, list := range h.candidates {
		s.columns[field] = column{index: indexOf(list[0].Cell), valueReader: valueReader{field: field, unit: list[0].unit}}
	}
	for _, cell := range spread {
		s.spread = append(s.spread, indexOf(cell))
	}
	if s.form != itemsAcross {
		s.warnOfUnreadColumns(h, at)
	}
	return kept, nil
}

var stockWords = regexp.MustCompile(`(?i)transit|allocated|reserved|committed|inbound|due in`)

func (s *sheet) warnOfUnreadColumns(h header, at func(table.Cell) plan.Place) {
	absent := slices.DeleteFunc(slices.Clone(s.declared.Columns), func(f *schema.Field) bool { return h.has(f) || len(f.Name) <= 4 })
	for _, cell := range h.others {
		if meant := newLabel(cell.Text).slipFor(absent); meant != nil {
			s.reader.report(plan.Warning, at(cell), fmt.Sprintf("The column %s was not read. Did you mean %q?", cell.Quoted(), meant.Name), "Correct the header if the column is meant for the plan.")
		} else if h.has(schema.OnHand) && !h.has(schema.OnOrder, schema.Backordered) && stockWords.MatchString(cell.Text) {
			s.reader.report(plan.Warning, at(cell), fmt.Sprintf("The column %s was not read, so it is not part of the stock position.", cell.Quoted()),
				"Give what is coming in a column On order, and what is owed to customers in a column Backordered.")
		}
	}
}
