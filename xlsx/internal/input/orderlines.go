package input

import (
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// orderLines is what Open orders and Customer orders have in common: lines of which a part is still to come.
type orderLines struct {
	*layout.Records
	// quantity and done are the columns of what was ordered, and of what has been received or shipped.
	// outstanding says what is still to come, or is nil if the one must be taken off the other.
	quantity, done, outstanding *schema.Field
	words                       *parse.WordReader
	dueDates                    *table.Dates
	planned                     plannedKeys
	converters                  []*uom.Converter
}

func newOrderLines(records *layout.Records, quantity, done, due *schema.Field) orderLines {
	records.Tidy(layout.Roles{
		Keys:    []int{records.Index(schema.Item)},
		Step:    -1,
		Values:  []int{records.Index(quantity), records.Index(schema.Outstanding), records.Index(done), records.Index(due)},
		Repeats: true,
	})
	s := orderLines{
		Records: records, quantity: quantity, done: done,
		words: parse.NewWordReader(records), dueDates: records.DatesOf(records.Index(due)),
	}
	if records.Has(schema.Outstanding) {
		s.outstanding = schema.Outstanding
	} else if layout.NewLabel(records.Header[records.Index(quantity)].Text).Means(schema.Outstanding) {
		s.outstanding = quantity
	}
	return s
}

// noOrderIn returns the column that marks a row as a quote, a blanket order, a return or a credit note, or nil.
func (s *orderLines) noOrderIn(row int) *schema.Field {
	for _, field := range [...]*schema.Field{schema.DocumentType, schema.PurchaseStatus} {
		if text := s.Value(row, field).Text; text != "" && layout.IsNoOrder(text) {
			return field
		}
	}
	return nil
}

// endedFor says why nothing more will come on a line with a status, or is empty.
func (s *orderLines) endedFor(row int, status string) string {
	switch {
	case status == "cancelled" || s.isDeleted(row):
		return keyed.WasCancelled
	case status == "complete" && !s.isLocked(row) || s.isClosed(row):
		return "closed"
	}
	return ""
}

// inUnits brings a quantity from a column to its item's unit. If it cannot, it warns.
func (s *orderLines) inUnits(quantity float64, row int, field *schema.Field, units *uom.Converter) (float64, bool) {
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
func (s *orderLines) units(row int, field *schema.Field) (float64, error) {
	cell := s.Value(row, field)
	if parse.IsMoney(cell) {
		return 0, fault.New("money-for-units",
			fmt.Sprintf("%s is an amount of money, where a number of units is needed.", field.Name),
			layout.SetParameter(s.Declared.ColumnParameter(field), "the header of the column that has the units"))
	}
	return parse.Number(s.Column(field), cell)
}

// toCome returns what a line has yet to bring, and the column that says so or is at fault.
func (s *orderLines) toCome(row int) (float64, *schema.Field, error) {
	if s.outstanding != nil && s.Value(row, s.outstanding).Kind != table.Blank {
		quantity, err := s.units(row, s.outstanding)
		return quantity, s.outstanding, err
	}
	cell := s.Value(row, s.quantity)
	if err := parse.Require(s.quantity, cell); err != nil {
		return 0, s.quantity, err
	}
	ordered, err := s.units(row, s.quantity)
	if err != nil {
		return 0, s.quantity, err
	}
	received, err := s.received(row, ordered)
	if err != nil {
		return 0, s.done, err
	}
	cancelled := 0.0
	if cell := s.Value(row, schema.CancelledPart); !parse.SaysNothing(cell) {
		if cancelled, err = s.units(row, schema.CancelledPart); err != nil {
			return 0, schema.CancelledPart, err
		}
	}
	return ordered - received - cancelled, s.quantity, nil
}

// received also takes a yes or the day of receipt, by which a list of all orders marks those that have come.
func (s *orderLines) received(row int, ordered float64) (float64, error) {
	cell := s.Value(row, s.done)
	if cell.Unusable() == nil && parse.SaysNothing(cell) {
		return 0, nil
	}
	received, err := s.units(row, s.done)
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

// isDeleted knows SAP's deletion indicator, which is L for a deleted line.
func (s *orderLines) isDeleted(row int) bool {
	return s.Value(row, schema.OrderCancelled).Text == "L" || s.words.Choice(row, schema.OrderCancelled) == "yes"
}

// isClosed also reads a second status, such as Fully received. An order that was closed short has only that to show it.
func (s *orderLines) isClosed(row int) bool {
	cell := s.Value(row, schema.OrderClosed)
	if cell.Kind == table.Blank {
		return false
	}
	if choice, err := parse.Choice(schema.PurchaseStatus, cell); err == nil {
		return schema.PurchaseStatus.Choices[choice] == "complete"
	}
	return s.words.Choice(row, schema.OrderClosed) == "yes"
}

// isLocked knows Odoo's state done, which only locks an order. Its quantities then say what is still to come.
func (s *orderLines) isLocked(row int) bool {
	return s.Value(row, schema.PurchaseStatus).Text == "done" && (s.outstanding != nil || s.Has(s.done))
}

// warn reports an error together with what became of its line.
func (s *orderLines) warn(key plan.Key, place plan.Place, err error, outcome string) {
	problem := fault.At(place, err)
	s.Log.ForItem(key).Warn(place, problem.Code, problem.Cause+" "+outcome, problem.Fix)
}
