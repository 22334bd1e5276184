package layout

import (
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

var (
	inboundTypes  = vocab.ListOf("movement", "inbound")
	outboundTypes = vocab.ListOf("movement", "outbound")
	statusWords   = vocab.ListOf("aside", "status")
)

// findTypeColumn looks for a column that says which rows are sales, though it is not headed Type:
// a ledger's In and Out, an order's status, or a wide table's measure.
func (f headerFinder) findTypeColumn(h header, form Form, below []table.Row) {
	_, isChosen := f.chosen[schema.EntryType]
	if isChosen || h.has(schema.EntryType) || !slices.Contains(f.declared.Columns, schema.EntryType) {
		return
	}
	for _, heading := range h.others {
		label := NewLabel(heading.Text)
		isStatus := form == Long && isStatusHeader(label)
		isMeasure := form != Long && label.Spells(schema.Measure)
		if isStatus || isMeasure || holdsMovements(below, heading.Column) {
			h.candidates[schema.EntryType] = []candidate{{Cell: heading, match: Alias}}
			return
		}
	}
	// An order may have one status for its payment and another for its delivery. Either can cancel it.
	if statuses := h.candidates[schema.OrderStatus]; len(statuses) > 1 {
		h.candidates[schema.EntryType], h.candidates[schema.OrderStatus] = statuses[:1], statuses[1:]
	}
}

// settleDocumentType gives a sale's one type to the column Type, to which the parameter Sales types applies.
func (f headerFinder) settleDocumentType(h header) {
	_, isChosen := f.chosen[schema.EntryType]
	_, isSettled := f.known.columns[schema.EntryType]
	if slices.Contains(f.declared.Columns, schema.EntryType) && !h.has(schema.EntryType) && !isChosen && !isSettled &&
		h.has(schema.DocumentType) && h.candidates[schema.DocumentType][0].match != chosen {
		h.candidates[schema.EntryType] = h.candidates[schema.DocumentType][:1]
		delete(h.candidates, schema.DocumentType)
	}
}

// standInForOnHand reads Available as On hand, where a table needs that column and lacks it.
func (f headerFinder) standInForOnHand(h header) {
	if slices.Contains(f.declared.Required, schema.OnHand) && !h.has(schema.OnHand) && h.has(schema.Available) {
		h.candidates[schema.OnHand] = h.candidates[schema.Available][:1]
		delete(h.candidates, schema.Available)
	}
}

func isStatusHeader(label Label) bool {
	for word := range statusWords {
		if strings.HasSuffix(label.name, word) {
			return true
		}
	}
	return false
}

// holdsMovements reports whether over four fifths of a column's values are words such as In and Out.
func holdsMovements(rows []table.Row, column int32) bool {
	movements, others := 0, 0
	for _, row := range rows {
		cell := cellAt(row, column)
		switch name := vocab.Plain(cell.Text); {
		case cell.Kind == table.Blank:
		case len(name) > 1 && (inboundTypes[name] || outboundTypes[name]):
			movements++
		default:
			others++
		}
	}
	return movements > 4*others
}
