package input

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// supplierSheet reads Suppliers. A row is read when the first item asks for it,
// so that a long list from an ERP gives no warnings about suppliers who do not matter.
type supplierSheet struct {
	termsSheet
	basis.Basis
	terms map[*keyed.Group]supplierTerms
	// minValue is the column that holds Min order value.
	minValue *schema.Field
	// used holds the suppliers that some item has.
	used []plan.Supplier
	// itemUnmatched is set once an item found no row.
	itemUnmatched bool
	speller       supplierSpeller
}

// supplierTerms are what a supplier's row says for its items.
type supplierTerms struct {
	settings itemparam.Level
	// leadTime is nil if the row gives none.
	leadTime *plan.LeadTimes
}

func readSuppliers(records *layout.Records, b basis.Basis) supplierSheet {
	s := supplierSheet{termsSheet: readTerms(records, schema.Supplier, b), Basis: b, terms: map[*keyed.Group]supplierTerms{}}
	s.minValue = schema.MinOrderValue
	if len(s.Groups) > 0 {
		s.checkMinOrder()
	}
	return s
}

// checkMinOrder is needed because a supplier's "Minimum order" is as often money as units.
// As units it holds for every one of the supplier's items, and would buy far too much.
func (s *supplierSheet) checkMinOrder() {
	records := s.Sheet
	if !records.Has(schema.MinOrder) || records.Has(schema.MinOrderValue) {
		return
	}
	column := records.Index(schema.MinOrder)
	header, place := records.Header[column], records.Place(-1, column)
	holdsMoney := vocab.IsMoney(header.Text)
	for cell := range records.Cells(column) {
		holdsMoney = holdsMoney || parse.IsMoney(cell)
	}
	const fix = "Head the column Min order value if it is money, or Min order qty if it is units."
	switch {
	case holdsMoney:
		s.minValue = schema.MinOrder
		s.settings.Columns = slices.DeleteFunc(s.settings.Columns, func(c layout.Column) bool { return c.Index == column })
		s.Log.Note(place, "min-order-is-money",
			fmt.Sprintf("%s holds money, so it was read as Min order value.", header.Quoted()), fix)
	case !vocab.ListOf("aside", "quantity").HasPartOf(header.Text):
		s.Log.Warn(place, "min-order-in-units",
			fmt.Sprintf("%s was read as the fewest units of each item, and not as the least value of an order.",
				header.Quoted()), fix)
	}
}

// termsOf returns the terms of an item's supplier, which are zero if it has no row.
func (s *supplierSheet) termsOf(item *plan.Item, itemProblems *fault.Scope) supplierTerms {
	name := item.Supplier
	g := s.rowsFor(name)
	if g == nil {
		s.itemUnmatched = true
		if meant := s.speller.find(name, s.Groups); meant != "" {
			itemProblems.Warn(item.Place, "supplier-not-listed",
				fmt.Sprintf("The supplier %q has no row on Suppliers, so none of its terms apply. Did you mean %q?", name, meant),
				"Spell the supplier the same on every sheet. If it is another firm, give it a row on Suppliers.")
		}
		return supplierTerms{}
	}
	terms, done := s.terms[g]
	if done {
		return terms
	}
	records, row, problems := s.Sheet, g.FirstRow(), s.Log.ForWorkbook().Lenient()
	terms.settings = s.read(g)
	if typed := readLeadTime(records, row, s.Durations, problems); typed.Known {
		terms.leadTime = certainLeadTime(typed, "Lead time on Suppliers", records.PlaceOf(row, schema.LeadTime))
	}
	s.terms[g] = terms
	s.used = append(s.used, plan.Supplier{
		Name:          name,
		OrderDays:     s.orderDays(row, s.Basis),
		WorkingDays:   s.workingDays(row),
		MinOrderValue: parse.Amount(records, row, s.minValue, problems).Value,
		Place:         records.PlaceOf(row, schema.Supplier),
	})
	s.addOrderTerms(&s.used[len(s.used)-1], row, problems)
	return terms
}

func (s *termsSheet) orderDays(row int, b basis.Basis) plan.OrderDays {
	cell, place := s.Sheet.Value(row, schema.OrderDays), s.Sheet.PlaceOf(row, schema.OrderDays)
	if cell.Unusable() == nil && parse.SaysNothing(cell) {
		return plan.OrderDays{}
	}
	text := cell.String()
	if restored := undoExcel(cell, s.Sheet.Dates(s.Sheet.Cells(), 0), b.Calendar.AsOf); restored != "" {
		text = restored
		b.Log.Warn(place, "order-days-restored",
			fmt.Sprintf("Excel seems to have turned the order days into a number or a date. "+
				"They were read as the days %s of each month.", restored),
			"Format the cell as text and type the days again, as in 1, 15.")
	}
	days, ok := parseOrderDays(text)
	switch {
	case !ok || cell.Unusable() != nil:
		b.Log.Warn(place, "order-days-unknown",
			fmt.Sprintf("%s does not name order days, so any day was taken to be one.", cell.Quoted()),
			"Type weekdays, as in Mon, Thu or Mon-Fri, or days of the month, as in 1, 15 or first Fri. "+
				"For an order every so many days, use a column Review time.")
		return plan.OrderDays{}
	case cell.Kind != table.Date && len(text) <= len("31") && days.Weekdays == [7]bool{}:
		b.Log.Note(place, "order-day-of-month",
			fmt.Sprintf("The order day %s was read as that day of each month.", text),
			"For a weekday, type its name. For an order every so many days, use a column Review time.")
	}
	return days
}

// warnOfUnused is called once every item has asked for its supplier.
func (s *supplierSheet) warnOfUnused() {
	s.leaveOutUnused()
	if s.itemUnmatched {
		var unused unusedKeys
		unused.add(&s.Lookup, nil)
		unused.warn(s.Log, "supplier-unused", "supplier",
			"on Suppliers not used by any item, while some item has no row there",
			"Check that each item has a Supplier on Items, spelt as on Suppliers.")
	}
}
