package supply

import (
	"example.com/reorder/solver/internal/clock"
	"example.com/reorder/solver/inventory"
)

// A Record is how one supplier has delivered.
type Record struct {
	Deliveries int
	// Usual is the average lead time, and Slow that of the latest 8%. Both are learnt as an item's are:
	// by quantity, at the supplier's present pace, and without its closures.
	Usual, Slow clock.Days
	// OnTime is the share of the deliveries with a promised date that came by it, weighed by quantity.
	OnTime inventory.Number
}

// RecordOf returns the record of one supplier's receipts, of which there must be some.
func RecordOf(clk *clock.Clock, calendar *Calendar, receipts []inventory.Receipt) Record {
	deliveries := make([]delivery, len(receipts))
	var promised, kept float64
	for i, receipt := range receipts {
		d := delivery{weight: receipt.Weight, ordered: clk.DayOf(receipt.Ordered), received: clk.DayOf(receipt.Received)}
		d.took = float64(clk.InPeriods(clock.Days(d.received - d.ordered)))
		deliveries[i] = calendar.measured(clk, d)
		if receipt.Promised.IsZero() {
			continue
		}
		// A date on which nothing can arrive is kept on the next day on which it can.
		if promised += d.weight; d.received <= calendar.NextDeliveryDay(clk.DayOf(receipt.Promised)) {
			kept += d.weight
		}
	}
	scenarios := learnFrom(clk, deliveries).scenarios
	record := Record{
		Deliveries: len(receipts),
		Usual:      clk.InDays(clock.Periods(Average(scenarios))),
		Slow:       clk.InDays(clock.Periods(scenarios[len(scenarios)-1].LeadTime)),
	}
	if promised > 0 {
		record.OnTime = inventory.Known(kept / promised)
	}
	return record
}
