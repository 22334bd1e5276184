package report

import (
	"math"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) upload() *table {
	layout := plainUpload
	switch r.Input.ERP {
	case plan.Odoo:
		layout = odooUpload
	case plan.BusinessCentral:
		layout = businessCentralUpload
	}
	return newTable("Upload", "Today's values, ready for your ERP's import. The parameter ERP sets the headers.", r.lines(one), layout())
}

func uploadKey(item, location string) []column[line] {
	return columns(
		col(item, asCode, "", func(l line) sheetml.Cell { return sheetml.String(l.Key.Item) }),
		col(location, asCode, "", func(l line) sheetml.Cell { return sheetml.String(l.Location) }))
}

// lot is the order quantity as it can be ordered.
func lot(l line) plan.Number {
	return plan.Number{Value: l.Settings.Orderable(l.OrderQuantity.Value), Known: l.OrderQuantity.Known}
}

// step is the least amount by which an item's stock changes.
func step(l line) float64 { return math.Pow10(-l.Settings.Decimals) }

func plainUpload() []column[line] {
	return append(uploadKey("Item", "Location"),
		col("Reorder point", asTyped, "Order when the position is at or below it.", func(l line) sheetml.Cell { return sheetml.Precise(l.Points[0]) }),
		col("Safety stock", asTyped, "Already part of the reorder point, so do not add it. Rounded up, and never below 0.",
			func(l line) sheetml.Cell {
				return sheetml.Precise(l.Settings.RoundUp(max(l.Today.Risk.SafetyStock, 0)))
			}),
		col("Order quantity", asTyped, "One lot, rounded up. Blank if none is known.", func(l line) sheetml.Cell { return typed(lot(l)) }))
}

// Odoo orders up to the maximum once the forecast stock is strictly below the minimum.
func odooUpload() []column[line] {
	above := func(l line, by float64) sheetml.Cell {
		if l.AnnualDemand == 0 {
			return sheetml.Count(0)
		}
		return sheetml.Precise(l.Settings.RoundUp(l.Points[0] + by))
	}
	return append(uploadKey("product_id", "location_id"),
		col("product_min_qty", asTyped, "One unit above the reorder point, since Odoo orders only below its minimum. 0 for an item with no demand.",
			func(l line) sheetml.Cell { return above(l, step(l)) }),
		col("product_max_qty", asTyped, "The reorder point plus one lot, which Odoo orders up to.",
			func(l line) sheetml.Cell { return above(l, max(lot(l).Value, step(l))) }))
}

// Business Central orders on reaching the point. Its Safety Stock Quantity is a
// second trigger with orders of its own, so ours stays inside the point.
func businessCentralUpload() []column[line] {
	return append(uploadKey("Item No.", "Location Code"),
		col("Reordering Policy", asText, "Lot-for-Lot for an item with no demand, which is then bought only when it is asked for.", func(l line) sheetml.Cell {
			if l.AnnualDemand == 0 {
				return sheetml.String("Lot-for-Lot")
			}
			return sheetml.String("Fixed Reorder Qty.")
		}),
		col("Reorder Point", asTyped, "It includes the safety stock. Leave Safety Stock Quantity at 0 in Business Central, or it orders more.",
			func(l line) sheetml.Cell { return sheetml.Precise(l.Points[0]) }),
		col("Reorder Quantity", asTyped, "One lot or, if none is known, the least that can be ordered.", func(l line) sheetml.Cell {
			if l.AnnualDemand == 0 {
				return sheetml.Count(0)
			}
			return sheetml.Precise(l.Settings.Orderable(max(lot(l).Value, step(l))))
		}))
}
