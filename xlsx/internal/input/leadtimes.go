package input

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
)

// leadTimeSources is the part of the join that chooses each item's lead times.
type leadTimeSources struct {
	scenarios scenarioSheet
	receipts  receiptSheet
	// supplierUnmatched is set once an item's supplier had no lead times.
	supplierUnmatched bool
	// receiptsUnmatched is set once such an item had no receipts at all, nor its supplier.
	receiptsUnmatched bool
	speller           supplierSpeller
}

// choose returns an item's lead times, or nil. ofSupplier is the Lead time on Suppliers, or nil.
// ERPs export a lead time that is not set as 0, so a typed 0 stands only if nothing else gives one.
func (l *leadTimeSources) choose(item *plan.Item, ofSupplier *plan.LeadTimes, problems *fault.Scope) *plan.LeadTimes {
	var zero *plan.LeadTimes
	if ofSupplier != nil && ofSupplier.Scenarios[0].LeadTime == 0 {
		zero, ofSupplier = ofSupplier, nil
	}
	if item.TypedLeadTime == plan.Known(0) {
		zero, item.TypedLeadTime = certainLeadTime(leadTime{}, typedOnItems, item.Place), plan.Number{}
	}
	found := l.first(item, ofSupplier, problems)
	if found != nil && zero != nil {
		problems.Note(plan.Place{Sheet: zero.Place.Sheet}, "zero-lead-time-unset",
			"A Lead time of 0 was taken as not set, since other lead times hold for the item.",
			"If the goods really come at once, give the item a row on Scenarios with a Lead time of 0.")
	}
	return cmp.Or(found, zero)
}

const typedOnItems = "Lead time on Items"

// first returns the lead times of the first source that has some, the most particular first, or nil.
func (l *leadTimeSources) first(item *plan.Item, ofSupplier *plan.LeadTimes, problems *fault.Scope) *plan.LeadTimes {
	folded, location, typed := item.Folded(), item.Location, typedLeadTime(item)
	if !typed.Known && ofSupplier != nil {
		item.TypedLeadTime, item.TypedInWorkingDays = plan.Known(ofSupplier.Scenarios[0].LeadTime), ofSupplier.WorkingDays
	}
	if found := l.scenarios.ofItem(folded, item.Supplier, problems); found != nil {
		return found
	}
	if found := l.scenarios.ofSupplier(item.Supplier, location, problems); found != nil {
		return found
	}
	if found := l.receipts.ofItem(item.Key, item.Supplier); found != nil {
		return found
	}
	if found := l.receipts.ofSupplier(item.Supplier, location); found != nil {
		return found
	}
	if !item.Discontinued && ofSupplier == nil {
		l.noteUnmatched(item, problems)
	}
	if typed.Known {
		return certainLeadTime(typed, typedOnItems, item.Place)
	}
	if ofSupplier != nil {
		return ofSupplier
	}
	if found := l.scenarios.ofEveryItem(location, problems); found != nil {
		return found
	}
	if found := l.receipts.ofEveryItem(location); found != nil || item.Supplier != "" {
		return found
	}
	last := l.receipts.lastSupplier(folded)
	if found := l.scenarios.ofSupplier(last, location, problems); found != nil {
		return found
	}
	return l.receipts.ofSupplier(last, location)
}

// A leadTime is one that was typed, in periods.
type leadTime struct {
	plan.Number
	inWorkingDays bool
}

func typedLeadTime(item *plan.Item) leadTime {
	return leadTime{item.TypedLeadTime, item.TypedInWorkingDays}
}

func certainLeadTime(typed leadTime, source string, place plan.Place) *plan.LeadTimes {
	return &plan.LeadTimes{
		Scenarios: []solver.Scenario{{LeadTime: typed.Value, Probability: 1}}, WorkingDays: typed.inWorkingDays, Source: source, Place: place,
	}
}

// noteUnmatched is for an item that has no lead times of its own or of its supplier. A name may be misspelt.
func (l *leadTimeSources) noteUnmatched(item *plan.Item, problems *fault.Scope) {
	if meant := l.speller.find(item.Supplier, l.receipts.suppliers.Groups, l.scenarios.suppliers.Groups); meant != "" {
		problems.Warn(item.Place, "misspelt-supplier",
			fmt.Sprintf("The supplier %q has no lead times. Did you mean %q?", item.Supplier, meant),
			"Spell the supplier the same on every sheet.")
	}
	if item.Supplier != "" {
		l.supplierUnmatched = true
	}
	supplier := plan.Key{Item: item.Supplier}.Folded()
	if l.receipts.items.Find(item.Folded()) == nil && l.receipts.suppliers.Find(supplier) == nil {
		l.receiptsUnmatched = true
	}
}

// warnOfUnusedSuppliers is called once every item has its lead times.
func (l *leadTimeSources) warnOfUnusedSuppliers(log *fault.Log) {
	if l.supplierUnmatched {
		var unused unusedKeys
		unused.add(&l.scenarios.suppliers, nil)
		unused.warn(log, "supplier-unused", "supplier",
			"not used by any item, while some item's supplier has no scenarios",
			"Check that suppliers are spelt the same on Items and Scenarios.")
	}
	if l.receiptsUnmatched {
		var unused unusedKeys
		unused.add(&l.receipts.suppliers, nil)
		unused.warn(log, "supplier-unused", "supplier",
			"on Receipts not used by any item, while some item has no receipts",
			"Check that each item has a Supplier, spelt as on Receipts.")
	}
}
