package input

import (
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// stockFigures are what some rows say about an item's stock. A figure that no row gives is unknown.
type stockFigures struct {
	// onHand leaves out what cannot be sold.
	onHand, onOrder, backordered, reserved plan.Number
	// expired is in stock, and past its date.
	expired float64
	// batches are the parts of onHand that have an expiry date. They have no Key yet.
	batches []plan.Batch
}

func addTo(sum *plan.Number, figure plan.Number) {
	if figure.Known {
		*sum = plan.Known(sum.Value + figure.Value)
	}
}

// stockColumns reads the stock figures of a table that has them: Stock or Items.
type stockColumns struct {
	records *layout.Records
	// quantities are the table's columns among those that count stock.
	quantities []layout.Column
	asOf       layout.Day
	expiries   *table.Dates
	// onHandIsNet is set if the column read as On hand has reserved stock taken off already,
	// and onHandIsSellable if it leaves out what is blocked.
	onHandIsNet, onHandIsSellable bool
	statuses                      map[string]stockStatus
	// skipped counts the rows whose stock does not count, by status.
	skipped map[stockStatus]*keyed.LeftOut
}

// newStockColumns is called once the table is tidy.
func newStockColumns(records *layout.Records, asOf layout.Day) *stockColumns {
	s := &stockColumns{
		records: records, asOf: asOf, expiries: records.DatesOf(records.Index(schema.Expires)),
		statuses: map[string]stockStatus{}, skipped: map[stockStatus]*keyed.LeftOut{unsellable: {}, expired: {}},
	}
	for _, field := range [...]*schema.Field{
		schema.OnHand, schema.OnOrder, schema.Backordered, schema.Reserved, schema.Blocked, schema.Available,
	} {
		if records.Has(field) {
			s.quantities = append(s.quantities, records.Column(field))
		}
	}
	if records.Has(schema.OnHand) {
		header := records.Header[records.Index(schema.OnHand)].Text
		s.onHandIsNet = layout.NewLabel(header).Means(schema.Available)
		s.onHandIsSellable = s.onHandIsNet || vocab.ListOf("stock status", "net figure").Has(header)
	}
	return s
}

// unitOf returns the unit that a row's figures are in, unless their own header names another.
func (s *stockColumns) unitOf(row int, units *uom.Converter) uom.Unit {
	if own := units.Names.OfRow(s.records, row); own.Kind != uom.Unstated {
		return own
	}
	return units.Listed
}

// sum adds up an item's rows, in the item's unit.
func (s *stockColumns) sum(rows []int32, units *uom.Converter, problems *fault.Scope) (total stockFigures) {
	if len(s.quantities) == 0 {
		return total
	}
	var stated uom.StatedList
	for _, row := range rows {
		u := units.Names.Of(s.records.Column(schema.OnHand), table.Cell{}, s.unitOf(int(row), units))
		if u.Kind != uom.Unstated && s.records.Value(int(row), schema.OnHand).Kind != table.Blank && stated.Lacks(u) {
			stated = append(stated, uom.Stated{Unit: u, Place: s.records.PlaceOf(int(row), schema.OnHand)})
		}
	}
	if units.Base.Kind == uom.Unstated && len(stated) == 1 && s.records.Column(schema.OnHand).Unit != "" {
		stated = append(stated, uom.Stated{}) // one header names a pack, and the item's other figures do not
	}
	if len(stated) > 0 && !units.Meet(stated) {
		return total
	}
	isImplied := len(stated) == 1 && stated[0].SameAs(units.Listed) && !s.records.Has(schema.Unit)
	if isImplied && units.Convert(1, units.Listed) != 1 {
		problems.Warn(s.records.Whole(), "packs-assumed",
			fmt.Sprintf("The item's unit on Items is %q, so its stock was taken to be counted in "+
				"that, and converted.", units.Listed.Text),
			"Nothing needs doing if that is right. If not, correct the unit on Items.")
	}
	for _, row := range rows {
		s.add(&total, int(row), units, problems)
	}
	return total
}

func (s *stockColumns) add(total *stockFigures, row int, units *uom.Converter, problems *fault.Scope) {
	read := func(field *schema.Field) plan.Number { return s.readQuantity(row, field, units, problems) }
	addTo(&total.onOrder, read(schema.OnOrder))
	backordered := read(schema.Backordered)
	addTo(&total.backordered, backordered)

	onHand, reserved := s.readOnHand(read, backordered)
	expires := s.readExpiry(row, problems)
	status := s.statusOf(row, units, problems)
	if status == sellable && !expires.IsZero() && layout.DayOf(expires) < s.asOf {
		status = expired
	}
	addTo(&total.reserved, reserved)
	switch status {
	case unsellable, expired:
		if status == expired {
			total.expired += max(onHand.Value, 0)
		}
		addTo(&total.onHand, plan.Number{Known: onHand.Known})
		s.skipped[status].Add(s.records, row, s.records.Index(schema.OnHand))
		return
	case inTransit:
		addTo(&total.onOrder, onHand)
		return
	case promised:
		addTo(&total.reserved, plan.Known(max(onHand.Value-reserved.Value, 0)))
	default:
	}
	addTo(&total.onHand, onHand)
	if !expires.IsZero() && onHand.Value > 0 {
		place := s.records.PlaceOf(row, schema.Expires)
		total.batches = append(total.batches, plan.Batch{Quantity: onHand.Value, Expires: expires, Place: place})
	}
}

// readOnHand returns a row's sellable stock, and how much of that is reserved. Nothing comes off twice.
func (s *stockColumns) readOnHand(
	read func(*schema.Field) plan.Number, backordered plan.Number,
) (onHand, reserved plan.Number) {
	onHand = read(schema.OnHand)
	if !onHand.Known {
		return read(schema.Available), plan.Number{}
	}
	if s.onHandIsNet {
		return onHand, plan.Number{}
	}
	reserved = read(schema.Reserved)
	if blocked := read(schema.Blocked); !s.onHandIsSellable && blocked.Value > 0 {
		// More blocked than on hand shows that the two are counted apart.
		if blocked.Value <= onHand.Value {
			onHand.Value -= blocked.Value
			s.noteTakenOff(schema.Blocked, "was taken off On hand")
		}
	}
	available := read(schema.Available)
	notFree := plan.Known(max(onHand.Value-available.Value-backordered.Value, 0))
	const rounding = 0.01
	switch {
	case !available.Known:
	case !s.records.Has(schema.Reserved):
		if reserved = notFree; reserved.Value > 0 {
			s.noteTakenOff(schema.Available, "is less than On hand, and the difference was taken as reserved")
		}
	case notFree.Value > reserved.Value+rounding:
		// The ERP takes off something that no column of ours holds, such as what is being picked.
		reserved = notFree
		column := s.records.Index(schema.Available)
		s.records.Log.Warn(s.records.Place(-1, column), "available-lower",
			fmt.Sprintf("In some rows %s is less than On hand without what is reserved, and the lower figure counts.",
				s.records.Header[column].Quoted()),
			layout.SetParameter(s.records.Declared.ColumnParameter(schema.Available), "none if that is wrong"))
	}
	return onHand, reserved
}

// noteTakenOff tells of a column that lowers the stock, and is not called Reserved.
func (s *stockColumns) noteTakenOff(field *schema.Field, how string) {
	column := s.records.Index(field)
	s.records.Log.Note(s.records.Place(-1, column), "stock-taken-off",
		fmt.Sprintf("%s %s.", s.records.Header[column].Quoted(), how),
		layout.SetParameter(s.records.Declared.ColumnParameter(field), "none if that is wrong"))
}

// readQuantity reads one figure in the item's unit. A wrong one in a column that the plan can do without is ignored.
func (s *stockColumns) readQuantity(
	row int, field *schema.Field, units *uom.Converter, problems *fault.Scope,
) plan.Number {
	at := slices.IndexFunc(s.quantities, func(column layout.Column) bool { return column.Field == field })
	if at < 0 {
		return plan.Number{}
	}
	column := s.quantities[at]
	cell := s.records.Cell(row, column.Index)
	if cell.Kind == table.Blank {
		return plan.Number{}
	}
	quantity, err := parse.Number(column, cell)
	switch {
	case err == nil:
	case !field.Incidental || fault.At(plan.Place{}, err).Code == "decimal-mark-unclear":
		// A figure that is only in doubt was meant to count.
		problems.Fail(s.records.Place(row, column.Index), err)
		return plan.Number{}
	case parse.SaysNothing(cell) || isYesOrNo(cell):
		return plan.Number{}
	case field == schema.Available && !strings.ContainsAny(cell.String(), "0123456789"):
		return plan.Number{} // Available may well be a word such as "on request"
	default:
		problems.Ignore(s.records.Place(row, column.Index), err)
		return plan.Number{}
	}
	if u := units.Names.Of(column, cell, s.unitOf(row, units)); u.Kind != uom.Unstated && !u.SameAs(units.Base) {
		quantity = units.ConvertOne(quantity, u, s.records.Place(row, column.Index))
	}
	return plan.Known(quantity)
}
