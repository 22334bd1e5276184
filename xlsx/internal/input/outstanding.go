package input

import (
	"fmt"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// inUnits brings a quantity from a column to its item's unit. If it cannot, it warns.
func (s *openOrderSheet) inUnits(quantity float64, row int, field *schema.Field, units *uom.Converter) (float64, bool) {
	column := s.Column(field)
	u := units.Names.Of(column, s.Cell(row, column.Index), units.Names.OfRow(s.Records, row))
	// Business Central gives each quantity in the item's own unit too, with "(Base)" in the header.
	if u.Kind == uom.Unstated || column.Unit == "base" {
		return quantity, true
	}
	units.Problems = units.Problems.Lenient()
	quantity = units.ConvertOne(quantity, u, s.Place(row, column.Index))
	_, err := units.Factor(u)
	return quantity, err == nil
}

// units reads a count of units, which an amount of money is not.
func (s *openOrderSheet) units(row int, field *schema.Field) (float64, error) {
	cell := s.Value(row, field)
	if parse.IsMoney(cell) {
		return 0, fault.New("money-for-units",
			fmt.Sprintf("%s is an amount of money, where a number of units is needed.", field.Name),
			layout.SetParameter(s.Declared.ColumnParameter(field), "the header of the column that has the units"))
	}
	return parse.Number(s.Column(field), cell)
}

// toCome returns what a line has yet to bring, and the column that says so or is at fault.
func (s *openOrderSheet) toCome(row int) (float64, *schema.Field, error) {
	if s.outstanding != nil && s.Value(row, s.outstanding).Kind != table.Blank {
		quantity, err := s.units(row, s.outstanding)
		return quantity, s.outstanding, err
	}
	cell := s.Value(row, schema.OrderedQuantity)
	if err := parse.Require(schema.OrderedQuantity, cell); err != nil {
		return 0, schema.OrderedQuantity, err
	}
	ordered, err := s.units(row, schema.OrderedQuantity)
	if err != nil {
		return 0, schema.OrderedQuantity, err
	}
	received, err := s.received(row, ordered)
	if err != nil {
		return 0, schema.DeliveredPart, err
	}
	cancelled := 0.0
	if cell := s.Value(row, schema.CancelledPart); !parse.SaysNothing(cell) {
		if cancelled, err = s.units(row, schema.CancelledPart); err != nil {
			return 0, schema.CancelledPart, err
		}
	}
	return ordered - received - cancelled, schema.OrderedQuantity, nil
}

// received also takes a yes or the day of receipt, by which a list of all orders marks those that have come.
func (s *openOrderSheet) received(row int, ordered float64) (float64, error) {
	cell := s.Value(row, schema.DeliveredPart)
	if cell.Unusable() == nil && parse.SaysNothing(cell) {
		return 0, nil
	}
	received, err := s.units(row, schema.DeliveredPart)
	if err == nil && cell.Kind != table.Bool {
		return received, nil
	}
	if yes, notYesOrNo := parse.Yes(schema.OrderClosed, cell); yes {
		return ordered, nil
	} else if notYesOrNo == nil {
		return 0, nil
	}
	if _, notDate := s.dueDates.Read(cell); cell.Unusable() == nil && !layout.IsNoDate(notDate) {
		return ordered, nil
	}
	return 0, err
}

// receivedShare returns what has come of a line, as a multiple of what is still to come. It is 0 if that cannot be read.
func (s *openOrderSheet) receivedShare(row int, toCome float64) float64 {
	if cell := s.Value(row, schema.DeliveredPart); cell.Kind != table.Blank && s.Column(schema.DeliveredPart).Unit == "" {
		if received, err := s.units(row, schema.DeliveredPart); err == nil {
			return received / toCome
		}
	}
	return 0
}
