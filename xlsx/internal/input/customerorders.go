package input

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/inventory"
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

// customerSheet reads Customer orders. No fault in a line costs an item its plan, and none passes unannounced.
type customerSheet struct {
	orderLines
	// statuses remembers what each word in the column Status means for a sales order.
	statuses map[string]string
	quotes   keyed.LeftOut
	// farAhead is the date beyond which a Due is more likely a slip.
	farAhead time.Time
	// codes holds the folded codes of its items, once an item without other demand has asked.
	codes map[string]bool
}

func readCustomerOrders(records *layout.Records) customerSheet {
	if records == nil || !records.Has(schema.CustomerQuantity) {
		return customerSheet{}
	}
	return customerSheet{
		orderLines: newOrderLines(records, schema.CustomerQuantity, schema.ShippedPart, schema.ShipBy),
		statuses:   map[string]string{},
	}
}

// names reports whether any line is for an item. Such an item needs no other demand.
func (s *customerSheet) names(item inventory.Key) bool {
	if s.Records != nil && s.codes == nil {
		s.codes = map[string]bool{}
		for cell := range s.Cells(s.Index(schema.Item)) {
			s.codes[keyed.FoldName(cell.String())] = true
		}
	}
	return s.codes[keyed.FoldName(item.Item)]
}

// addTo gives the Input the lines that are still to be shipped. It takes each item's converter.
func (s *customerSheet) addTo(in *inventory.Input, converters []*uom.Converter, b basis.Basis) {
	if s.Records == nil {
		return
	}
	s.planned, s.converters, s.farAhead = newPlannedKeys(in.Items), converters, b.Calendar.AsOf.AddDate(3, 0, 0)
	in.CustomerOrders = make([]inventory.CustomerOrder, 0, s.Len())
	for row := range s.Len() {
		if line, unusedFor := s.line(row); unusedFor == "" {
			in.CustomerOrders = append(in.CustomerOrders, line)
		} else {
			s.LeaveOut(unusedFor, 1)
		}
	}
	if s.quotes.Rows > 0 {
		b.Log.Note(s.quotes.First, "not-an-order",
			fmt.Sprintf("Left out %s of quotes, drafts, blanket orders, returns or credit notes, starting here.", fault.Count(s.quotes.Rows, "line")),
			"Nothing needs doing if no customer has ordered those goods yet.")
	}
	s.warnOfOldLines(in.CustomerOrders, b.Calendar.AsOf)
}

// line returns a row's line, or else why the row is not used.
func (s *customerSheet) line(row int) (line inventory.CustomerOrder, unusedFor string) {
	if column := s.noOrderIn(row); column != nil || s.status(row) == "draft" {
		s.quotes.Add(s.Records, row, s.Index(cmp.Or(column, schema.PurchaseStatus)))
		return line, "no order"
	}
	if unusedFor := s.endedFor(row, s.status(row)); unusedFor != "" {
		return line, unusedFor
	}
	quantity, column, err := s.toCome(row)
	if err == nil && quantity <= 0 {
		return line, "shipped in full"
	}
	const leftOut = "The line was left out, so nothing is bought for it."
	item, keyColumn, keyErr := s.planned.of(s.Value(row, schema.Item), s.Value(row, schema.Location))
	if keyErr != nil {
		problem := fault.At(s.PlaceOf(row, keyColumn), keyErr)
		s.Log.Warn(problem.Place, "customer-order-unknown-item", problem.Cause+" "+leftOut,
			"Give the line the Item and Location of a planned item, or add that item to Items.")
		return line, keyed.NotPlanned
	}
	key := s.planned.items[item].Key
	if err = cmp.Or(s.Ragged(row), err); err != nil {
		s.warn(key, s.PlaceOf(row, column), err, leftOut)
		return line, "without a usable quantity"
	}
	quantity, ok := s.inUnits(quantity, row, column, s.converters[item])
	if !ok {
		return line, "in a unit that cannot be converted"
	}
	return inventory.CustomerOrder{
		Key: key, Quantity: quantity, Due: s.due(key, row), Place: s.PlaceOf(row, schema.Item),
		Number: s.words.Name(row, schema.CustomerOrderNumber), Customer: s.words.Name(row, schema.Customer),
	}, ""
}

// status knows the words in which a sales order differs from a purchase. One that has been shipped is over.
func (s *customerSheet) status(row int) string {
	text := s.Value(row, schema.PurchaseStatus).Text
	status, known := s.statuses[text]
	if !known {
		status = vocab.MeaningOf("sales status", text)
		s.statuses[text] = status
	}
	if status == "" {
		return s.words.Choice(row, schema.PurchaseStatus)
	}
	return status
}

// due returns the zero time for a date that is blank or wrong. A week or a month stands for its first day.
func (s *customerSheet) due(key inventory.Key, row int) time.Time {
	cell := s.Value(row, schema.ShipBy)
	if cell.Kind == table.Blank {
		return time.Time{}
	}
	first, _, err := parse.Days(schema.ShipBy, cell, s.dueDates)
	if err != nil {
		s.warn(key, s.PlaceOf(row, schema.ShipBy), err, "The line counts as owed now.")
	} else if first.After(s.farAhead) {
		s.Log.ForItem(key).Warn(s.PlaceOf(row, schema.ShipBy), "customer-order-far-ahead",
			"The line is due in over three years, so nothing is bought for it yet.", "Check the year. Clear the date if the line is owed now.")
	}
	return first
}

// warnOfOldLines catches a list without its dates, or one of past orders too. Taken as owed, they would all be bought now.
func (s *customerSheet) warnOfOldLines(lines []inventory.CustomerOrder, asOf time.Time) {
	isDated := func(line inventory.CustomerOrder) bool { return !line.Due.IsZero() }
	if len(lines) > 1 && !slices.ContainsFunc(lines, isDated) {
		s.Log.Warn(s.Whole(), "customer-orders-undated", "No line has a due date, so all of them count as owed now.",
			layout.SetParameter(s.Declared.ColumnParameter(schema.ShipBy), "the header of the column that has them"))
	}
	var first inventory.Place
	old, longAgo := 0, asOf.AddDate(0, 0, -60)
	for _, line := range lines {
		if !line.Due.IsZero() && line.Due.Before(longAgo) {
			first, old = cmp.Or(first, line.Place), old+1
		}
	}
	if old > 0 {
		s.Log.Warn(first, "customer-orders-long-overdue",
			fmt.Sprintf("Counted %s that fell due over two months ago as owed now, starting here. Those goods are bought.", fault.Count(old, "line")),
			"If they were shipped or cancelled, take them out, or add a column Shipped or Status.")
	}
}
