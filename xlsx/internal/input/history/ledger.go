package history

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/status"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A ledger says which rows of Sales are demand, and with what sign.
type ledger struct {
	records *layout.Records
	// movements holds what each row is. It is nil if every row is a sale.
	movements []status.Movement
	sign      float64
	// sold and returned sum the quantities used, and sales and returns count their rows.
	sold, returned float64
	sales, returns int
}

// readLedger sorts the rows of Sales. Only those that are past can give rise to a problem.
func readLedger(sales *layout.Series, sign float64, isPast func(row int) bool, p *param.Set) ledger {
	l := ledger{records: sales.Records, sign: sign}
	typeField := schema.EntryType
	if !sales.Has(typeField) {
		typeField = schema.OrderStatus
	}
	types := typeReader{records: sales.Records, column: sales.Index(typeField), parameters: p}
	types.read(isPast)
	isCancelled := status.FindCancelled(sales.Records, types.isListed)
	if types.column >= 0 || isCancelled != nil {
		l.movements = make([]status.Movement, sales.Len())
	}
	if areReversals(sales, isCancelled, sign) {
		isCancelled = nil
	}
	for row := range l.movements {
		l.movements[row] = types.movements[sales.Cell(row, types.column)]
		if isCancelled != nil && isCancelled[row] {
			l.movements[row] = status.Cancelled
		}
	}
	if sales.Preset.NegativeSales && !p.Has(schema.SalesSign) && l.areMostNegative(sales) {
		l.sign = -1
	}
	l.markCreditNotes(sales)
	return l
}

// areMostNegative checks a known export's sign, since someone may have turned it round already.
func (l *ledger) areMostNegative(sales *layout.Series) bool {
	balance := 0
	for row := range sales.Len() {
		quantity, _, err := sales.Figures.Numbers.Read(sales.Cell(row, sales.Figures.Index))
		if err == nil && l.movementOf(row) == status.Sale {
			balance += cmp.Compare(quantity, 0)
		}
	}
	return balance < 0
}

// areReversals reports that every cancelled row is negative. Each then takes back a sale that
// is still in the table, and leaving it out would let that sale count.
func areReversals(sales *layout.Series, isCancelled []bool, sign float64) bool {
	for row, cancelled := range isCancelled {
		if !cancelled {
			continue
		}
		quantity, _, err := sales.Figures.Numbers.Read(sales.Cell(row, sales.Figures.Index))
		if err != nil || quantity*sign >= 0 {
			return false
		}
	}
	return true
}

// A typeReader reads the column that says what kind of row each is, with the parameter Sales types.
type typeReader struct {
	records    *layout.Records
	column     int
	parameters *param.Set
	// listed holds the plain names in Sales types. It is nil if that is not set.
	listed    map[string]bool
	movements map[table.Cell]status.Movement
}

func (t *typeReader) isListed(text string) bool { return t.listed[vocab.Plain(text)] }

func (t *typeReader) read(isPast func(row int) bool) {
	if list, isSet := t.parameters.Text(schema.SalesTypes); isSet {
		t.listed = map[string]bool{}
		for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ';' }) {
			t.listed[vocab.Plain(name)] = true
		}
	}
	if t.column < 0 {
		if t.listed != nil {
			t.records.Log.Stop(t.parameters.Place(schema.SalesTypes), fault.New("sales-types-without-column",
				"Sales types is set, but Sales has no Type column.",
				`Head the column Type, or set "Sales Type column".`))
		}
		return
	}
	t.movements = map[table.Cell]status.Movement{}
	namesPayment := false
	for row := range t.records.Len() {
		cell := t.records.Cell(row, t.column)
		if _, seen := t.movements[cell]; seen || !isPast(row) {
			continue
		}
		if err := cell.Unusable(); err != nil {
			t.records.Log.Stop(t.records.Place(row, t.column), err)
			continue
		}
		t.movements[cell] = status.Sale
		namesPayment = namesPayment || status.PaymentWords.HasWordOf(cell.Text)
	}
	if t.listed == nil {
		t.listPreset()
	}
	for cell := range t.movements {
		isCreditNote := status.CreditWords.Has(cell.Text) && !namesPayment
		switch {
		case t.listed != nil && !t.isListed(cell.String()):
			t.movements[cell] = status.OtherType
		case isCreditNote || status.Named(cell.Text) == status.CustomerReturn:
			t.movements[cell] = status.CustomerReturn
		}
	}
	t.check()
}

// listPreset takes a known export's types for Sales types, if the table has any of them.
func (t *typeReader) listPreset() {
	if !t.records.Has(schema.EntryType) {
		return
	}
	preset := map[string]bool{}
	for _, name := range t.records.Preset.SalesTypes {
		preset[vocab.Plain(name)] = true
	}
	var others []string
	for cell := range t.movements {
		if preset[vocab.Plain(cell.String())] {
			t.listed = preset
		} else if cell.Kind != table.Blank {
			others = append(others, cell.Quoted())
		}
	}
	if len(preset) == 0 || others == nil {
		return
	}
	const mostListed = 12
	slices.Sort(others)
	if t.listed == nil {
		t.records.Log.Warn(t.records.Place(-1, t.column), "sales-types-unexpected",
			fmt.Sprintf("The table looks like %s, but has none of the types that are sales there. It has %s.",
				t.records.Preset.Export, others[0]),
			"Check that it holds sales. "+layout.SetParameter(schema.SalesTypes, "the types that are demand"))
		return
	}
	t.records.Log.Note(t.records.Place(-1, t.column), "sales-types-preset",
		fmt.Sprintf("In %s, these types are no demand, so their rows were left out: %s.",
			t.records.Preset.Export, strings.Join(others[:min(len(others), mostListed)], ", ")),
		layout.SetParameter(schema.SalesTypes, "the types that are demand, if that is wrong"))
}

// check refuses types that cannot all be demand, and warns of those that may not be.
func (t *typeReader) check() {
	found := map[string]bool{}
	anyListed, notAllSales, anyUnknown := false, false, false
	for cell := range t.movements {
		anyListed = anyListed || t.isListed(cell.String())
		isCancelled := status.Named(cell.Text) == status.Cancelled || status.IsSentQuotation(cell, t.movements)
		if isCancelled && t.listed == nil {
			continue
		}
		found[cell.Quoted()] = true
		if status.IsOrderProgress(cell) {
			continue
		}
		anyUnknown = true
		isOther := status.InboundTypes.Has(cell.String()) || status.OtherTypes.HasPartOf(cell.Text) ||
			vocab.IsMoney(cell.Text)
		notAllSales = notAllSales || isOther && t.movements[cell] == status.Sale
	}

	const mostListed = 8
	names := slices.Sorted(maps.Keys(found))
	listed := strings.Join(names[:min(len(names), mostListed)], ", ")
	fix := layout.SetParameter(schema.SalesTypes, "the types that are demand, with commas between")
	switch log, header := t.records.Log, t.records.Place(-1, t.column); {
	case t.listed != nil && !anyListed:
		log.Stop(t.parameters.Place(schema.SalesTypes), fault.New("sales-types-unmatched",
			fmt.Sprintf("No row of Sales has one of these types. It has %s.", listed), fix))
	case t.listed != nil || !anyUnknown:
	case notAllSales || t.records.Form != layout.Long && len(found) > 1 && t.records.Has(schema.EntryType):
		log.Stop(header, fault.New("sales-types-needed",
			fmt.Sprintf("The Type column has %s, so not every row is a sale.", listed), fix))
	case len(found) > 1:
		log.Warn(header, "sales-types-all-counted",
			fmt.Sprintf("The Type column has %s. All were counted as demand, with returns and credits taken off.",
				listed),
			fix)
	}
}

func (l *ledger) movementOf(row int) status.Movement {
	if l.movements == nil {
		return status.Sale
	}
	return l.movements[row]
}

// counts reports whether a row is a sale or a return.
func (l *ledger) counts(row int) bool { return l.movementOf(row) <= status.CustomerReturn }

// demandOf returns a row's quantity as demand, which is negative for a return.
func (l *ledger) demandOf(row int, quantity float64) float64 {
	if l.movementOf(row) == status.CustomerReturn {
		return -math.Abs(quantity)
	}
	return quantity * l.sign
}

// book adds demand to the sums that checkSigns judges.
func (l *ledger) book(demand float64) {
	if demand > 0 {
		l.sold += demand
		l.sales++
	} else if demand < 0 {
		l.returned -= demand
		l.returns++
	}
}

// checkSigns looks, once all rows are booked, for a stock ledger that passed for sales and returns.
func (l *ledger) checkSigns() {
	const ledgerFix = "If the table is a stock ledger, take out its receipts, or add a Type column and set Sales types."
	const mostReturned = 0.3
	switch header := l.records.PlaceOf(-1, schema.Quantity); {
	case l.returns > l.sales || l.returned > l.sold:
		l.records.Log.Stop(header, fault.New("sales-mostly-negative",
			fmt.Sprintf("%d of %d quantities count as returns, and take back %.0f units against %.0f sold.",
				l.returns, l.returns+l.sales, l.returned, l.sold),
			"If sales are booked as negative quantities, set Sales sign to negative; if not, clear it. "+ledgerFix))
	case l.returned > mostReturned*l.sold:
		l.records.Log.Warn(header, "many-returns",
			fmt.Sprintf("Returns take back %.0f%% of all units sold.", 100*l.returned/l.sold), ledgerFix)
	}
}
