package facts

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/words"
)

// NextOrders says on which day a supplier next takes orders.
func NextOrders(order *plan.SupplierOrder) string {
	day := order.NextOrderDay.Format("Monday 2 January")
	return words.Shortened(order.Supplier, 60) + " next takes orders on " + day + "."
}

// SupplierValue is unknown, and not 0, if none of the lines has a unit cost.
func SupplierValue(o plan.SupplierOrder) plan.Number {
	return plan.Number{Value: o.Value, Known: o.UncostedLines == 0 || o.UncostedLines < len(o.Lines)}
}

// LeavesOut says how many lines or orders are missing from a value, since they have no cost. It is empty for none.
func (f *Facts) LeavesOut(uncosted int, noun string) string {
	if uncosted == 0 {
		return ""
	}
	return "The value leaves out " + words.Counted(uncosted, noun) + " with no Unit cost" + words.If(f.lacksRate, ", or in a currency with no Rate") + "."
}
