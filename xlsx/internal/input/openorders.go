package input

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// passOverOpenOrders reports whether a sheet with the right name and columns still says nothing
// about our purchases: it is a template's that nobody has used, or it lists customers' orders.
func passOverOpenOrders(ctx context.Context, sheet table.Source, records *layout.Records) bool {
	top, _ := table.Top(ctx, sheet) // it has just been read
	at := slices.IndexFunc(top, func(row table.Row) bool { return row.Number == records.HeaderRow })
	if at < 0 {
		return false
	}
	for _, cell := range top[at].Cells {
		if cell.Text == schema.UnusedSheetNote && records.Len() == 0 {
			return true
		}
		if vocab.ListOf("aside", "customer").Has(cell.Text) && !records.Has(schema.Supplier) {
			records.Log.Warn(records.Whole(), "sheet-not-read",
				fmt.Sprintf("The sheet was not read as Open orders. It has a column %s and no Supplier, "+
					"so it seems to list what customers have ordered from you.", cell.Quoted()),
				"To plan for them, name the sheet Customer orders. If these are your purchase orders, add a column Supplier.")
			return true
		}
	}
	return false
}

// openOrderSheet reads Open orders. No fault in a line costs an item its plan, and none passes unannounced.
type openOrderSheet struct {
	orderLines
	orderedDates     *table.Dates
	drafts, noOrders keyed.LeftOut
}

// addOpenOrders gives the Input the lines that are still to come for its items. It takes each item's converter.
func addOpenOrders(in *plan.Input, records *layout.Records, converters []*uom.Converter, b basis.Basis) {
	if records == nil || !records.Has(schema.OrderedQuantity) {
		return
	}
	s := openOrderSheet{orderLines: newOrderLines(records, schema.OrderedQuantity, schema.DeliveredPart, schema.Due)}
	s.planned, s.converters, s.orderedDates = newPlannedKeys(in.Items), converters, records.DatesOf(records.Index(schema.Ordered))
	in.OpenOrdersGiven = true
	for row := range records.Len() {
		if line, unusedFor := s.line(row); unusedFor == "" {
			in.OpenOrders = append(in.OpenOrders, line)
		} else {
			records.LeaveOut(unusedFor, 1)
		}
	}
	warnOfOldLines(in.OpenOrders, b)
	if s.noOrders.Rows > 0 {
		b.Log.Note(s.noOrders.First, "not-an-order",
			fmt.Sprintf("Left out %s of quotes, blanket orders, returns or credit notes, starting here.",
				fault.Count(s.noOrders.Rows, "line")),
			"Nothing needs doing if that is right.")
	}
	if s.drafts.Rows > 0 {
		b.Log.Note(s.drafts.First, "draft-orders-counted",
			fmt.Sprintf("Counted %s of draft orders as on order, starting here.", fault.Count(s.drafts.Rows, "line")),
			"Send them to the supplier, or cancel them: their goods will not be ordered again.")
	}
}

// warnOfOldLines catches a list of all orders, past ones too. Taken for open, they would stop every new order.
func warnOfOldLines(lines []plan.OpenOrder, b basis.Basis) {
	const longOverdue, longAgo, fewest = 90, 365, 3
	asOf := b.Calendar.AsOf
	old := slices.DeleteFunc(slices.Clone(lines), func(line plan.OpenOrder) bool {
		if line.Due.IsZero() {
			return line.Ordered.IsZero() || line.Ordered.After(asOf.AddDate(0, 0, -longAgo))
		}
		return line.Due.After(asOf.AddDate(0, 0, -longOverdue))
	})
	if len(old) >= fewest && 4*len(old) >= len(lines) {
		b.Log.Warn(old[0].Place, "open-orders-long-overdue",
			fmt.Sprintf("%d of the %d open lines should have come months ago, starting here. "+
				"Those that are not given up count as on order, so too little may be ordered.", len(old), len(lines)),
			"If they have come or were cancelled, take them out, or add a column Received or Status.")
	}
}

// line returns a row's line, or else why the row is not used.
func (s *openOrderSheet) line(row int) (line plan.OpenOrder, unusedFor string) {
	if column := s.noOrderIn(row); column != nil {
		s.noOrders.Add(s.Records, row, s.Index(column))
		return line, "no order"
	}
	status := s.words.Choice(row, schema.PurchaseStatus)
	if unusedFor := s.endedFor(row, status); unusedFor != "" {
		return line, unusedFor
	}
	quantity, column, err := s.toCome(row)
	if err == nil && quantity <= 0 {
		return line, "received in full"
	}
	item, keyColumn, keyErr := s.planned.of(s.Value(row, schema.Item), s.Value(row, schema.Location))
	if keyErr != nil {
		s.warn(plan.Key{}, s.PlaceOf(row, keyColumn), keyErr, "The line was left out.")
		return line, keyed.NotPlanned
	}
	key := s.planned.items[item].Key
	if err = cmp.Or(s.Ragged(row), err); err != nil {
		s.warn(key, s.PlaceOf(row, column), err, "The line was left out, so the item may be ordered again.")
		return line, "without a usable quantity"
	}
	received := s.receivedShare(row, quantity)
	quantity, ok := s.inUnits(quantity, row, column, s.converters[item])
	if !ok {
		return line, "in a unit that cannot be converted"
	}
	if status == "draft" {
		s.drafts.Add(s.Records, row, s.Index(schema.PurchaseStatus))
	}
	line = plan.OpenOrder{
		Key:      key,
		Quantity: quantity,
		Received: received * quantity,
		Due:      s.date(key, row, schema.Due, s.dueDates),
		Ordered:  s.date(key, row, schema.Ordered, s.orderedDates),
		Number:   s.words.Name(row, schema.OrderNumber),
		Supplier: s.words.Name(row, schema.Supplier),
		From:     s.words.Name(row, schema.TransferFrom),
		Place:    s.PlaceOf(row, schema.Item),
	}
	if !line.Due.IsZero() && line.Due.Before(line.Ordered) {
		s.Log.ForItem(key).Warn(s.PlaceOf(row, schema.Due), "due-before-ordered",
			"The line is due before the day on which it was ordered. The due date was used as it stands.",
			"Correct one of the two dates.")
	}
	return line, ""
}

// date returns the zero time for a date that is blank or wrong. A week or a month stands for its last day.
func (s *openOrderSheet) date(key plan.Key, row int, field *schema.Field, dates *table.Dates) time.Time {
	cell := s.Value(row, field)
	if cell.Kind == table.Blank {
		return time.Time{}
	}
	_, last, err := parse.Days(field, cell, dates)
	if err != nil {
		s.warn(key, s.PlaceOf(row, field), err, "The line still counts as on order, without that date.")
	}
	return last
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
