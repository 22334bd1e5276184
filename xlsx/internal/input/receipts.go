package input

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/status"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// enoughDeliveries is the fewest from which lead times are learnt.
const enoughDeliveries = 8

// receiptSheet reads Receipts. Its methods return nil where it has too few deliveries.
type receiptSheet struct {
	records *layout.Records
	// items holds the rows by item, with those that name nobody under anyItem. suppliers holds them by supplier.
	items, suppliers keyed.Lookup
	calendar         plan.Calendar
	// deliveries holds each row's dates, which are zero for a row that is left out.
	deliveries []delivery
	weights    []float64
	// inWorkingDays says that the plan counts lead times in working days.
	inWorkingDays bool
	// built lets the items that share rows share their lead times.
	built map[*keyed.Group]*plan.LeadTimes
	// lastSuppliers remembers what lastSupplier has found.
	lastSuppliers map[*keyed.Group]string
}

type delivery struct{ ordered, received layout.Day }

func readReceipts(records *layout.Records, b basis.Basis) receiptSheet {
	if records == nil {
		return receiptSheet{}
	}
	item, supplier := records.Index(schema.Item), records.Index(schema.Supplier)
	records.Tidy(layout.Roles{
		Keys:       []int{item, supplier},
		Step:       records.Index(schema.Ordered),
		Values:     []int{records.Index(schema.Received)},
		Deliveries: true,
	})
	s := receiptSheet{
		records:       records,
		calendar:      b.Calendar.Calendar,
		deliveries:    readDeliveries(records, b.AsOf()),
		built:         map[*keyed.Group]*plan.LeadTimes{},
		lastSuppliers: map[*keyed.Group]string{},
	}
	s.weights, s.inWorkingDays = weighRows(records, s.deliveries), table.IsWorkingDays(b.Durations.DefaultUnit.Text)
	names := func(row, column int) bool { return isName(records.Cell(row, column)) }
	isUsable := func(row int) bool { return s.deliveries[row] != delivery{} }
	s.items = keyed.GroupRows(records, schema.Item, func(row int) bool {
		return isUsable(row) && (names(row, item) || !names(row, supplier))
	})
	s.suppliers = keyed.GroupRows(records, schema.Supplier, func(row int) bool {
		return isUsable(row) && names(row, supplier)
	})
	poolLocations(&s.items)
	poolLocations(&s.suppliers)
	return s
}

// poolLocations lets a code with no location stand for its receipts at all of them.
func poolLocations(x *keyed.Lookup) {
	for _, g := range slices.Clone(x.Groups) {
		if g.Key.Location == "" {
			continue
		}
		if pooled := x.GroupFor(plan.Key{Item: g.Key.Item}); pooled != nil {
			pooled.Rows = append(pooled.Rows, g.Rows...)
		}
	}
}

func readDeliveries(records *layout.Records, asOf layout.Day) []delivery {
	ordered, received := records.Index(schema.Ordered), records.Index(schema.Received)
	orderDates, receiptDates := records.DatesOf(ordered), records.DatesOf(received)
	deliveries := make([]delivery, records.Len())
	var undated, early, endless, returns keyed.LeftOut
	isCancelled, isReturn := status.FindCancelled(records, nil), findReturnsToSupplier(records)
	for row := range deliveries {
		if isCancelled != nil && isCancelled[row] {
			records.LeaveOut(keyed.WasCancelled, 1)
			continue
		}
		if isReturn[row] {
			returns.Add(records, row, records.Index(schema.ReceivedQuantity))
			continue
		}
		from, hasFrom := readDeliveryDay(records, row, ordered, orderDates)
		to, hasTo := readDeliveryDay(records, row, received, receiptDates)
		switch {
		case !hasTo:
			undated.Add(records, row, received)
		case to >= asOf:
			records.LeaveOut(keyed.NotYetPast, 1)
		case !hasFrom:
			undated.Add(records, row, ordered)
		case to < from:
			early.Add(records, row, received)
		case to-from > schema.MaxLeadTimeDays:
			endless.Add(records, row, ordered)
		default:
			deliveries[row] = delivery{from, to}
		}
	}
	if returns.Rows > 0 {
		const reason = "in which nothing came in"
		records.Log.Note(returns.First, "not-a-delivery",
			fmt.Sprintf("Left out %s %s, such as a return, starting here.", fault.Count(returns.Rows, "row"), reason),
			"Nothing needs doing if that is right.")
		records.LeaveOut(reason, returns.Rows)
	}
	undated.Warn(records, "receipt-undated", "with no usable date",
		"Fill in both dates. Orders that are still open count only if they are also on Open orders or under On order.")
	early.Warn(records, "receipt-before-order", "received before the order date", "Correct the dates.")
	endless.Warn(records, "receipt-too-late", "with a lead time of over ten years", "Correct the years.")
	return deliveries
}

// findReturnsToSupplier marks the rows in which no goods came in, by their quantity or their type.
func findReturnsToSupplier(records *layout.Records) []bool {
	quantities, statuses := records.Column(schema.ReceivedQuantity), records.Index(schema.OrderStatus)
	byQuantity, byType := make([]bool, records.Len()), make([]bool, records.Len())
	isNoDelivery := map[string]bool{}
	anyCameIn := false
	for row := range byType {
		if cell := records.Cell(row, quantities.Index); cell.Kind != table.Blank {
			quantity, _, err := quantities.Numbers.Read(cell)
			byQuantity[row] = err == nil && quantity <= 0
			anyCameIn = anyCameIn || quantity > 0
		}
		text := records.Cell(row, statuses).String()
		if _, known := isNoDelivery[text]; !known {
			isNoDelivery[text] = status.IsNoDelivery(text)
		}
		byType[row] = isNoDelivery[text]
	}
	// A column with nothing above 0 is not in use, or books deliveries as negative.
	for row := range byType {
		byType[row] = byType[row] || anyCameIn && byQuantity[row]
	}
	return byType
}

func readDeliveryDay(records *layout.Records, row, column int, dates *table.Dates) (day layout.Day, ok bool) {
	cell := records.Cell(row, column)
	moment, err := dates.Read(cell)
	err = cmp.Or(records.Ragged(row), err)
	// A doubtful date would bias what is left, if it were dropped like a missing one.
	if err != nil && !layout.IsNoDate(err) && cell.Kind != table.Error {
		records.Log.Stop(records.Place(row, column), err)
	}
	return layout.DayOf(moment.Date), err == nil && moment.Grain == table.OneDay
}

// ofItem returns the lead times of an item's own receipts. Those from its former suppliers do not count.
func (s *receiptSheet) ofItem(key plan.Key, supplier string) *plan.LeadTimes {
	if s.records == nil || key.Item == keyed.AnyItem {
		return nil
	}
	if !s.records.Has(schema.Supplier) {
		supplier = ""
	}
	return s.leadTimes(&s.items, key, supplier, " of the item")
}

func (s *receiptSheet) ofSupplier(name, location string) *plan.LeadTimes {
	if name == "" {
		return nil
	}
	return s.leadTimes(&s.suppliers, plan.Key{Item: name, Location: location}, "", " by "+name)
}

func (s *receiptSheet) ofEveryItem(location string) *plan.LeadTimes {
	return s.leadTimes(&s.items, plan.Key{Item: keyed.AnyItem, Location: location}, "", "")
}

// leadTimes takes a key's receipts at its location or else at all: of one supplier, or of any if that is "".
func (s *receiptSheet) leadTimes(from *keyed.Lookup, key plan.Key, supplier, whose string) *plan.LeadTimes {
	for _, location := range [...]string{key.Location, ""} {
		g := from.Find(plan.Key{Item: key.Item, Location: location}.Folded())
		if g == nil {
			continue
		}
		if supplier != "" {
			g = s.rowsOfSupplier(g, supplier)
		}
		if _, done := s.built[g]; !done && g != nil {
			s.built[g] = s.build(g.Rows, whose)
		}
		if built := s.built[g]; built != nil {
			return built
		}
	}
	return nil
}

// rowsOfSupplier returns those of an item's receipts that are its supplier's, or nil.
// Rows that name no supplier are its supplier's too, unless the item has had another.
func (s *receiptSheet) rowsOfSupplier(g *keyed.Group, supplier string) *keyed.Group {
	parts := s.items.BySupplier(g)
	own, unnamed := parts[keyed.FoldName(supplier)], parts[""]
	if unnamed != nil && (len(parts) == 1 || len(parts) == 2 && own != nil) {
		return g
	}
	return own
}

// countUnusedRows accounts for the deliveries that gave no item its lead times.
func (s *receiptSheet) countUnusedRows() {
	isUsed := make([]bool, len(s.deliveries))
	for g, built := range s.built {
		for _, row := range g.Rows {
			isUsed[row] = isUsed[row] || built != nil
		}
	}
	for row, dates := range s.deliveries {
		if !isUsed[row] && dates != (delivery{}) {
			s.records.LeaveOut("too few to learn from, or not needed by any planned item", 1)
		}
	}
}

// build counts lines with the same dates as one delivery.
func (s *receiptSheet) build(rows []int32, whose string) *plan.LeadTimes {
	var merged merger[delivery]
	for _, row := range rows {
		merged.add(s.deliveries[row], s.weights[row])
	}
	var lengths []float64
	var ordered []time.Time
	for _, dates := range merged.keys {
		ordered = append(ordered, dates.ordered.Date())
		lengths = append(lengths, s.calendar.Convert(float64(dates.received-dates.ordered), plan.Day, plan.Period))
	}
	if len(lengths) < enoughDeliveries {
		return nil
	}
	return &plan.LeadTimes{
		Deliveries:  lengths,
		Ordered:     ordered,
		Weights:     merged.weights,
		WorkingDays: s.inWorkingDays,
		Source:      fmt.Sprintf("Receipts, %d deliveries%s", len(lengths), whose),
		Place:       s.records.PlaceOf(int(rows[0]), schema.Received),
	}
}

// lastSupplier returns who last delivered an item, or "".
func (s *receiptSheet) lastSupplier(folded plan.Key) string {
	g := s.items.Find(folded)
	if g == nil {
		return ""
	}
	if name, known := s.lastSuppliers[g]; known {
		return name
	}
	last := slices.MaxFunc(g.Rows, func(a, b int32) int {
		return cmp.Compare(s.deliveries[a].received, s.deliveries[b].received)
	})
	s.lastSuppliers[g] = s.records.Value(int(last), schema.Supplier).String()
	return s.lastSuppliers[g]
}
