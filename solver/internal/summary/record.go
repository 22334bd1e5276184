package summary

import (
	"cmp"
	"slices"

	"example.com/reorder/solver/internal/catalog"
	"example.com/reorder/solver/internal/ordering"
	"example.com/reorder/solver/internal/supply"
	"example.com/reorder/solver/inventory"
)

// listRecords returns the record of each named supplier, the one whose lateness costs most first.
// It is empty if nothing is known of any. Stock is in money if inMoney, and else in units.
func (r *assembler) listRecords(items []*Case, inMoney bool) []inventory.SupplierRecord {
	receipts := map[string][]inventory.Receipt{}
	for _, receipt := range r.in.Receipts {
		folded := inventory.FoldName(receipt.Supplier)
		receipts[folded] = append(receipts[folded], receipt)
	}
	bySupplier := map[*catalog.Supplier][]*Case{}
	for _, item := range items {
		if item.Supplier.Name != "" {
			bySupplier[item.Supplier] = append(bySupplier[item.Supplier], item)
		}
	}
	var records []inventory.SupplierRecord
	informative := false
	for _, supplier := range r.Catalog.Suppliers {
		if bySupplier[supplier] == nil {
			continue
		}
		record := inventory.SupplierRecord{Supplier: supplier.Name}
		if own := receipts[supplier.Folded]; len(own) > 0 {
			past := supply.RecordOf(r.Clock, r.Calendars.Of(supplier, ""), own)
			record.Deliveries, record.OnTime = past.Deliveries, past.OnTime
			record.Usual, record.Slow = inventory.Known(float64(r.InPeriods(past.Usual))), inventory.Known(float64(r.InPeriods(past.Slow)))
		}
		addItems(&record, bySupplier[supplier], inMoney)
		informative = informative || record.Deliveries > 0 || record.OverdueLines > 0 || record.StockForLateness.Known
		records = append(records, record)
	}
	if !informative {
		return nil
	}
	slices.SortStableFunc(records, func(a, b inventory.SupplierRecord) int {
		return cmp.Or(cmp.Compare(b.StockForLateness.Value, a.StockForLateness.Value), cmp.Compare(b.Overdue.Value, a.Overdue.Value))
	})
	return records
}

// addItems adds what is overdue of a supplier's items, and what they hold against its lateness. A sum of nothing stays unknown.
func addItems(record *inventory.SupplierRecord, items []*Case, inMoney bool) {
	add := func(sum *inventory.Number, term inventory.Number) {
		if term.Known {
			*sum = inventory.Known(sum.Value + term.Value)
		}
	}
	for _, item := range items {
		for _, line := range item.Proposal.Open {
			if line.Overdue {
				record.OverdueLines++
				add(&record.Overdue, item.ValueOn(0, line.Quantity))
			}
		}
		// A lead time that was only typed says nothing of how late the supplier may be.
		if item.Points.Ended || len(item.Supply.Scenarios) == 1 && record.Deliveries == 0 {
			continue
		}
		units := 0.0
		if len(item.Supply.Scenarios) > 1 {
			units = max(item.Points.Parts.LateSupplier, 0)
		}
		if inMoney {
			add(&record.StockForLateness, item.UnitCost.Times(units))
		} else {
			add(&record.StockForLateness, inventory.Known(units))
		}
	}
	hasDates := func(item *Case) bool {
		return slices.ContainsFunc(item.Proposal.Open, func(line ordering.OpenLine) bool { return line.Dated })
	}
	if record.OverdueLines == 0 && slices.ContainsFunc(items, hasDates) {
		record.Overdue = inventory.Known(0)
	}
}
