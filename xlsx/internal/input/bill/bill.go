// Package bill reads Components: the parts that each kit or made item takes.
package bill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// Sheet is Components. The zero Sheet stands for a plan without it.
type Sheet struct {
	records *layout.Records
	lines   []Line
	// byParent and byPart hold the lines of each folded code.
	byParent, byPart map[string][]*Line
}

// A Line is one part of one parent.
type Line struct {
	inventory.Component
	// FoldedPart and FoldedLocation are those names as they are compared.
	FoldedPart, FoldedLocation string

	unit uom.Unit
	// fault says why the line's quantity is not known.
	fault *inventory.Problem
	// used is set once the parent is in the plan, and converted once the quantity is in the part's unit.
	used, converted bool
}

// A heading is what an export gives on the first row of a parent alone.
type heading struct {
	parent, location string
	makes            float64
}

// Read returns the sheet's lines. Records may be nil.
func Read(records *layout.Records, units uom.Names) Sheet {
	if records == nil {
		return Sheet{}
	}
	records.SettleNumbers()
	s := Sheet{records: records, byParent: map[string][]*Line{}, byPart: map[string][]*Line{}, lines: make([]Line, 0, records.Len())}
	scrapInPercent := isInPercent(records, schema.Scrap)
	var above heading
	for row := range records.Len() {
		if records.Value(row, schema.Component).Text == records.Header[records.Index(schema.Component)].Text {
			records.LeaveOut("headings", 1)
			continue
		}
		above = s.headingOf(row, above)
		line, unusedFor := s.lineOf(row, above, scrapInPercent)
		if unusedFor != "" {
			records.LeaveOut(unusedFor, 1)
			continue
		}
		line.unit = units.Of(records.Column(schema.QuantityPer), records.Value(row, schema.QuantityPer), units.OfRow(records, row))
		s.lines = append(s.lines, line)
	}
	for i := range s.lines {
		line := &s.lines[i]
		parent := keyed.FoldName(line.Parent)
		s.byParent[parent], s.byPart[line.FoldedPart] = append(s.byParent[parent], line), append(s.byPart[line.FoldedPart], line)
	}
	return s
}

// headingOf returns a row's own heading if it names a parent, and else the one above.
func (s *Sheet) headingOf(row int, above heading) heading {
	records := s.records
	if parent := records.Value(row, schema.Parent); parent.Kind != table.Blank {
		makes := 1.0
		if parent.String() == above.parent {
			makes = above.makes
		}
		if above = (heading{parent.String(), records.Value(row, schema.Location).String(), makes}); parent.Unusable() != nil {
			above.parent = ""
		}
	}
	above.makes = cmp.Or(parse.Amount(records, row, schema.ParentQuantity, records.Log.ForWorkbook().Lenient()).Value, above.makes)
	return above
}

// lineOf returns a row's line, or else why the row is not used.
func (s *Sheet) lineOf(row int, above heading, scrapInPercent bool) (line Line, unusedFor string) {
	records, part := s.records, s.records.Value(row, schema.Component)
	switch {
	case part.Kind == table.Blank: // an operation, or a parent's own row
		return line, "without a part"
	case part.Unusable() != nil || above.parent == "":
		records.Log.Add(fault.At(records.PlaceOf(row, schema.Component), fault.New("component-without-code",
			"The row has no usable Parent or Component, so some part may be bought in too small a quantity.",
			"Fill in both codes, or delete the row.")))
		return line, "with an error for a code"
	}
	line.Component = inventory.Component{
		Parent: above.parent, Part: part.String(), Place: records.PlaceOf(row, schema.Component),
		Location: cmp.Or(records.Value(row, schema.Location).String(), above.location),
	}
	line.FoldedPart, line.FoldedLocation = keyed.FoldName(line.Part), keyed.FoldName(line.Location)

	cell, field := records.Value(row, schema.QuantityPer), schema.QuantityPer
	err := cmp.Or(records.Ragged(row), parse.Require(field, cell))
	if err == nil {
		line.Quantity, err = parse.Number(records.Column(field), cell)
		line.Quantity /= above.makes
	}
	if cell := records.Value(row, schema.Scrap); err == nil && (cell.Kind == table.Number || !parse.SaysNothing(cell)) {
		field = schema.Scrap
		line.Scrap, err = readScrap(records.Column(field), cell, scrapInPercent)
	}
	switch {
	case err != nil:
		// The line still links the two, so that the part is in the plan to show its error.
		line.Quantity, line.fault = 1, new(fault.At(records.PlaceOf(row, field), err))
	case line.Quantity == 0 && line.Location == "":
		return line, "with a quantity of 0"
	}
	return line, ""
}

// isInPercent reports whether a column's bare numbers are percentages: its header says so, or one of them is too large for a share.
func isInPercent(records *layout.Records, field *schema.Field) bool {
	column := records.Column(field)
	if column.Index < 0 {
		return false
	}
	for cell := range records.Cells(column.Index) {
		if number, isPercent, err := column.Numbers.Read(cell); err == nil && !isPercent && number >= 1 {
			return true
		}
	}
	return strings.Contains(records.Header[column.Index].Text, "%")
}

func readScrap(column layout.Column, cell table.Cell, inPercent bool) (float64, error) {
	share, isPercent, err := column.Numbers.Read(cell)
	if inPercent && !isPercent {
		share /= 100
	}
	if err == nil && !column.Field.Range.Contains(share) {
		err = layout.Refuse(column.Field, cell)
	}
	return share, err
}

// IsParent reports whether a folded code has parts.
func (s *Sheet) IsParent(folded string) bool { return s.byParent[folded] != nil }

// Take returns the lines of a folded parent that is in the plan, at any location.
func (s *Sheet) Take(folded string) []*Line {
	for _, line := range s.byParent[folded] {
		line.used = true
	}
	return s.byParent[folded]
}

// Convert brings the lines that take a folded part to its unit. A line that cannot be read costs that part its plan.
func (s *Sheet) Convert(folded string, units *uom.Converter, problems *fault.Scope) {
	// A line in metres settles the unit for one in centimetres, whichever row comes first.
	coarse := slices.DeleteFunc(slices.Clone(s.byPart[folded]), func(line *Line) bool { return line.unit.IsFine() })
	fine := slices.DeleteFunc(slices.Clone(s.byPart[folded]), func(line *Line) bool { return !line.unit.IsFine() })
	for _, line := range append(coarse, fine...) {
		if line.used && !line.converted && line.fault == nil {
			factor, err := units.OfBill(line.unit, line.Place)
			if line.converted = true; err == nil {
				line.Quantity *= factor
			} else {
				line.fault = new(fault.At(line.Place, err))
			}
		}
		if line.used && line.fault != nil {
			problems.Fail(line.fault.Place, *line.fault)
		}
	}
}

// Used returns the lines whose parents are in the plan, and tells of the others. Bought reports a parent that is planned, but bought whole.
func (s *Sheet) Used(bought func(folded string) bool) (used []inventory.Component) {
	type use struct{ parent, part, location string }
	seen, unknown := make(map[use]*Line, len(s.lines)), map[string]bool{}
	var first *Line
	for i := range s.lines {
		line := &s.lines[i]
		parent := keyed.FoldName(line.Parent)
		if !line.used {
			s.records.LeaveOut("not needed by any planned item", 1)
			if !bought(parent) {
				unknown[parent], first = true, cmp.Or(first, line)
			}
			continue
		}
		used = append(used, line.Component)
		if earlier := seen[use{parent, line.FoldedPart, line.FoldedLocation}]; earlier != nil {
			s.records.Log.Warn(line.Place, "part-listed-twice",
				fmt.Sprintf("%s also takes %s in %s. The two were added up.", line.Parent, line.Part, earlier.Place.Cell),
				"Nothing needs doing if the part is used twice. If the export repeats a bill or has several versions of it, keep one.")
		}
		seen[use{parent, line.FoldedPart, line.FoldedLocation}] = line
	}
	if first != nil {
		s.records.Log.Warn(first.Place, "parents-not-planned",
			fmt.Sprintf("No parts are bought for %s that the plan lacks, the first being %s.", fault.Count(len(unknown), "parent"), first.Parent),
			"If they are still sold, add them to Items or correct their spelling.")
	}
	return used
}

// Exists reports whether the plan has the sheet.
func (s *Sheet) Exists() bool { return s.records != nil }
