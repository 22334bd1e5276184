package input

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// enoughDeliveries is the fewest from which lead times are learnt.
const enoughDeliveries = 8

// receiptSheet builds lead times from Receipts. Its own groups are the items'
// rows, with those that name nobody under anyItem.
type receiptSheet struct {
	*sheet
	// suppliers is the same table, grouped by supplier.
	suppliers *sheet
	// deliveries holds each row's dates, which are zero for a row that is left out.
	deliveries []delivery
	built      map[*group]*plan.LeadTimes
}

type delivery struct{ ordered, received day }

func newReceiptSheet(s *sheet) *receiptSheet {
	if s == nil {
		return &receiptSheet{}
	}
	item, supplier := s.index(schema.Item), s.index(schema.Supplier)
	s.tidy(table.Roles{Keys: []int{item, supplier}, Step: s.index(schema.Ordered), Values: []int{s.index(schema.Received)}})
	suppliers := *s
	receipts := &receiptSheet{sheet: s, suppliers: &suppliers, built: map[*group]*plan.LeadTimes{}}
	receipts.readDates()
	names := func(row, column int) bool {
		return s.Cell(row, column).Kind != table.Blank && s.Cell(row, column).Text != anyItem
	}
	usable := func(row int) bool { return receipts.deliveries[row] != delivery{} }
	s.groupRows(item, func(row int) bool { return usable(row) && (names(row, item) || !names(row, supplier)) })
	suppliers.groupRows(supplier, func(row int) bool { return usable(row) && names(row, supplier) })
	poolLocations(s)
	poolLocations(&suppliers)
	return receipts
}

// poolLocations lets a code with no location stand for its receipts at all of them.
func poolLocations(s *sheet) {
	for _, g := range s.groups[:len(s.groups):len(s.groups)] {
		if g.key.Location != "" {
			if all := s.groupFor(plan.Key{Item: g.key.Item}); all != nil {
				all.rows = append(all.rows, g.rows...)
			}
		}
	}
}

// leftOut counts the rows that are left out for one reason.
type leftOut struct {
	rows  int
	first plan.Place
}

func (l *leftOut) add(s *sheet, row, column int) {
	if l.rows++; l.rows == 1 {
		l.first = s.place(row, column)
	}
}

func (s *receiptSheet) readDates() {
	columns := [...]int{s.index(schema.Ordered), s.index(schema.Received)}
	dates := [...]*table.Dates{s.dates(columns[0]), s.dates(columns[1])}
	asOf := dayOf(s.reader.in.Calendar.AsOf)
	s.deliveries = make([]delivery, s.Len())
	var undated, early, endless leftOut
	for row := range s.deliveries {
		var days [2]day
		unusable := -1
		for i, column := range columns {
			cell := s.Cell(row, column)
			moment, err := dates[i].Read(cell)
			// A doubtful date would bias what is left, if it were dropped like a missing one.
			if err = cmp.Or(s.Ragged(row), err); err != nil && !isNoDate(err) && cell.Kind != table.Error {
				s.reader.stop(s.place(row, column), err)
			}
			if days[i] = dayOf(moment.Date); err != nil || moment.Grain != table.OneDay {
				days[i], unusable = 0, column
			}
		}
		switch ordered, received := days[0], days[1]; {
		case received >= asOf:
		case unusable >= 0:
			undated.add(s.sheet, row, unusable)
		case received < ordered:
			early.add(s.sheet, row, columns[1])
		case received-ordered > schema.MaxLeadTimeDays:
			endless.add(s.sheet, row, columns[0])
		default:
			s.deliveries[row] = delivery{ordered, received}
		}
	}
	tell := func(rows leftOut, why, fix string) {
		if rows.rows > 0 {
			s.reader.report(plan.Warning, rows.first, fmt.Sprintf("Left out %s %s, starting here.", plural(rows.rows, "row"), why), fix)
		}
	}
	tell(undated, "with no usable date", "Fill in both dates. Orders that are still open need nothing done.")
	tell(early, "received before the order date", "Correct the dates.")
	tell(endless, "with a lead time of over ten years", "Correct the years.")
}

// give sets an item's lead times from a code's receipts, at its location or else
// at all, and reports whether there were enough.
func (s *receiptSheet) give(d draft, from *sheet, code, whose string) bool {
	for _, location := range [...]string{d.Location, ""} {
		g := from.find(plan.Key{Item: code, Location: location}.Folded())
		if g == nil {
			continue
		}
		if _, done := s.built[g]; !done {
			s.built[g] = s.build(g.rows, whose)
		}
		leadTimes := s.built[g]
		// Receipts from an item's former suppliers say nothing of its present one.
		if from == s.sheet && code != anyItem && d.Supplier != "" && s.index(schema.Supplier) >= 0 {
			leadTimes = s.build(s.rowsOfSupplier(g, d.Supplier), whose)
		}
		if leadTimes != nil {
			d.LeadTimes = leadTimes
			return true
		}
	}
	return false
}

// build returns nil for too few deliveries. Lines with the same dates are one delivery.
func (s *receiptSheet) build(rows []int32, whose string) *plan.LeadTimes {
	seen := map[delivery]bool{}
	var lengths []float64
	for _, row := range rows {
		if dates := s.deliveries[row]; !seen[dates] {
			seen[dates] = true
			lengths = append(lengths, s.reader.in.Calendar.Convert(float64(dates.received-dates.ordered), plan.Day, plan.Period))
		}
	}
	if len(lengths) < enoughDeliveries {
		return nil
	}
	return &plan.LeadTimes{
		Deliveries: lengths, Source: fmt.Sprintf("Receipts, %d deliveries%s", len(lengths), whose),
		Place: s.place(int(rows[0]), s.index(schema.Received)),
	}
}

// lastSupplier returns who last delivered an item, or "".
func (s *receiptSheet) lastSupplier(d draft) string {
	g := s.find(d.folded)
	if g == nil {
		return ""
	}
	last := g.rows[0]
	for _, row := range g.rows {
		if s.deliveries[row].received > s.deliveries[last].received {
			last = row
		}
	}
	return s.Cell(int(last), s.index(schema.Supplier)).String()
}
