package input

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A ledger says which rows of Sales are demand, and with what sign.
type ledger struct {
	typeColumn int
	types      map[table.Cell]movement
	sign       float64
	// sold and returned sum the quantities used, and sales and returns count their rows.
	sold, returned float64
	sales, returns int
}

type movement int

const (
	sale movement = iota
	giveBack
	notDemand
)

// Words in a Type column, reduced by table.Name. The numbers are SAP's movement types.
var (
	inboundTypes  = []string{"in", "i", "r", "gr", "po", "101", "receipt", "receipts", "received", "goodsreceipt", "purchase", "inbound", "incoming", "stockin", "output", "production"}
	outboundTypes = []string{"out", "gi", "issue", "issues", "issued", "goodsissue", "sale", "sales", "shipment", "outbound", "outgoing"}
	otherTypes    = []string{"transfer", "adjust", "adjmt", "scrap", "count", "opening", "writeoff", "cancel", "void", "revenue", "forecast", "budget"}
	returnTypes   = []string{"return", "credit", "refund"}
)

// findTypeColumn knows a ledger's types by their values, whatever their header, and looks into a status or a measure.
func (s *sheet) findTypeColumn(h *header, rows []table.Row) {
	if h.has(schema.EntryType) || s.form == itemsAcross || s.reader.parameters[s.declared.ColumnParameter(schema.EntryType)].given() {
		return
	}
	for _, heading := range h.others {
		name, movements, others := plainName(heading.Text), 0, 0
		for _, row := range rows {
			if i := slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Column == heading.Column }); i < 0 {
				continue
			} else if value := plainName(row.Cells[i].Text); len(value) > 1 && (slices.Contains(inboundTypes, value) || slices.Contains(outboundTypes, value)) {
				movements++
			} else {
				others++
			}
		}
		if movements > 4*others || s.form == long && strings.HasSuffix(name, "status") || s.form != long && spellings()[schema.Measure][name] != unlike {
			h.candidates[schema.EntryType] = []candidate{{Cell: heading, like: alias}}
			return
		}
	}
}

func containsAny(name string, words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

func (s *salesSheet) readLedger() {
	s.typeColumn, s.types = s.index(schema.EntryType), map[table.Cell]movement{}
	list, chosen := s.reader.text(schema.SalesTypes)
	if s.typeColumn < 0 {
		if chosen {
			s.reader.stop(s.reader.parameterPlace(schema.SalesTypes), fault(`Head the column Type, or set "Sales Type column".`, "Sales types is set, but Sales has no Type column."))
		}
		return
	}
	wanted := map[string]bool{}
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ';' }) {
		wanted[plainName(name)] = true
	}
	found, mixed, anyWanted := map[string]bool{}, false, false
	for row := range s.Len() {
		cell := s.Cell(row, s.typeColumn)
		if _, seen := s.types[cell]; seen || s.form == long && !s.isPast(entry{at: row}) {
			continue
		}
		name := plainName(cell.String())
		found[cell.Quoted()], anyWanted = true, anyWanted || wanted[name]
		switch {
		case cell.Unusable() != nil:
			s.reader.stop(s.place(row, s.typeColumn), cell.Unusable())
		case chosen && !wanted[name]:
			s.types[cell] = notDemand
		case containsAny(name, returnTypes):
			s.types[cell] = giveBack
		default:
			s.types[cell] = sale
			mixed = mixed || slices.Contains(inboundTypes, name) || containsAny(name, otherTypes)
		}
	}
	s.judgeTypes(slices.Sorted(maps.Keys(found)), chosen, anyWanted, mixed)
}

func (s *salesSheet) judgeTypes(found []string, chosen, anyWanted, mixed bool) {
	place, listed := s.place(-1, s.typeColumn), strings.Join(found[:min(len(found), 8)], ", ")
	fix := setParameter(schema.SalesTypes, "the types that are demand, with commas between")
	switch {
	case chosen && !anyWanted:
		s.reader.stop(s.reader.parameterPlace(schema.SalesTypes), fault(fix, "No row of Sales has one of these types. It has %s.", listed))
	case chosen:
	case mixed || s.form != long && len(found) > 1:
		s.reader.stop(place, fault(fix, "The Type column has %s, so not every row is a sale.", listed))
	case len(found) > 1:
		s.reader.report(plan.Warning, place, fmt.Sprintf("The Type column has %s. All were counted as demand, with returns and credits taken off.", listed), fix)
	}
}

func (s *salesSheet) counts(row int) bool {
	return s.typeColumn < 0 || s.types[s.Cell(row, s.typeColumn)] != notDemand
}

func (s *salesSheet) demandOf(row int, quantity float64) float64 {
	quantity *= s.sign
	if s.typeColumn >= 0 && s.types[s.Cell(row, s.typeColumn)] == giveBack {
		quantity = -math.Abs(quantity)
	}
	if quantity > 0 {
		s.sold, s.sales = s.sold+quantity, s.sales+1
	} else if quantity < 0 {
		s.returned, s.returns = s.returned-quantity, s.returns+1
	}
	return quantity
}

// judgeSigns looks, once all items are read, for a ledger that passed for sales and returns.
func (s *salesSheet) judgeSigns() {
	place := plan.Place{Sheet: s.Name, Cell: s.Address(-1, s.values.index)}
	const ledgerFix = "If the table is a stock ledger, take out its receipts, or add a Type column and set Sales types."
	switch {
	case s.returns > s.sales || s.returned > s.sold:
		s.reader.stop(place, fault(
			"If sales are booked as negative quantities, set Sales sign to negative; if not, clear it. "+ledgerFix,
			"%d of %d quantities count as returns, and take back %.0f units against %.0f sold.", s.returns, s.returns+s.sales, s.returned, s.sold))
	case s.returned > 0.3*s.sold:
		s.reader.report(plan.Warning, place, fmt.Sprintf("Returns take back %.0f%% of all units sold.", 100*s.returned/s.sold), ledgerFix)
	}
}
