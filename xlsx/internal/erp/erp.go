// Package erp lays out today's points and orders as Odoo and Business Central import them,
// and says what the planner must know before an import.
package erp

import (
	"cmp"
	"math"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

// An uploader lays out one result for the planner's ERP.
type uploader struct {
	*facts.Facts
	// warehouse is the plan's one location, if it is the name of a warehouse for which ERP location stands in.
	warehouse string
	drafts    map[*plan.ItemPlan]draft
}

func newUploader(f *facts.Facts) *uploader {
	return &uploader{Facts: f, warehouse: soleOdooWarehouse(f), drafts: draftsOf(f.Result)}
}

// Tables returns the sheets Upload and Upload orders. The second has no rows in a plan with no ERP.
func Tables(f *facts.Facts) (points, orders *grid.Table) {
	u := newUploader(f)
	return u.points(), u.orders()
}

// points holds today's points in the columns of the planner's ERP.
func (u *uploader) points() *grid.Table {
	layout := plainUpload
	switch u.Input.ERP {
	case plan.Odoo:
		layout = u.odooRules
	case plan.BusinessCentral:
		layout = u.businessCentralUpload
	}
	const help = "Today's values, ready for your ERP's import. The parameter ERP sets the headers."
	return grid.New(tab.Upload, help, u.Lines(facts.One), layout())
}

// orders holds today's orders in the columns of the planner's ERP. With no ERP it has no rows.
func (u *uploader) orders() *grid.Table {
	switch u.Input.ERP {
	case plan.Odoo:
		return u.odooOrders()
	case plan.BusinessCentral:
		return u.requisitionLines()
	}
	return &grid.Table{}
}

func plainUpload() []grid.Column[facts.Line] {
	return grid.Columns(
		codeCol("Item", "", func(l facts.Line) string { return l.Key.Item }),
		codeCol("Location", "", func(l facts.Line) string { return l.Location }),
		amountCol("Reorder point", "Order when the position is at or below it.", uploadPoint),
		amountCol("Safety stock", "Already part of the reorder point, so do not add it. Rounded up, and never below 0.",
			uploadSafetyStock),
		grid.Col("Order quantity", grid.AsTyped,
			"One lot, rounded up and within the item's limits. Blank if none is known.",
			uploadLot))
}

func codeCol[R any](name, help string, value func(R) string) grid.Column[R] {
	return grid.TextCol(name, grid.AsCode, help, value)
}

func amountCol[R any](name, help string, value func(R) float64) grid.Column[R] {
	return grid.ExactCol(name, grid.AsTyped, help, value)
}

func uploadPoint(l facts.Line) float64 {
	if l.Ended {
		return 0
	}
	// The ERP takes customers' orders, today's transfers and work orders off the stock itself.
	return l.Settings.RoundUp(max(l.Points[0]-l.Parts.Booked-l.Links.DrawnToday, 0))
}

func uploadSafetyStock(l facts.Line) float64 {
	if l.Ended {
		return 0
	}
	safety := l.Settings.RoundUp(max(l.Today.SafetyStockWith(l.Allowance.Value), 0))
	if l.Links.DrawnShare > 0 { // its point may be 0 while nothing will be drawn from it
		return min(safety, uploadPoint(l))
	}
	return safety
}

// uploadLot is 0 for a discontinued item. Otherwise an ERP would order it when its stock falls to 0.
func uploadLot(l facts.Line) sheetml.Cell {
	if l.Ended {
		return sheetml.Count(0)
	}
	return grid.Typed(l.Lot)
}

// isStocked reports whether the ERP should keep a stock of the item.
func isStocked(l facts.Line) bool { return !l.Ended && l.AnnualDemand > 0 }

// leastStep is the least amount by which an item's stock changes.
func leastStep(l facts.Line) float64 { return math.Pow10(-l.Settings.Decimals) }

// lotOrLeast is the lot or, if the item has none, the least that can be ordered.
func lotOrLeast(l facts.Line) float64 { return l.Settings.Orderable(max(l.Lot.Value, leastStep(l))) }

// options fills in what the planner left blank with the values of a new installation.
func (u *uploader) options() plan.ERPOptions {
	options := u.Input.ERPOptions
	if u.Input.ERP == plan.Odoo {
		options.Location = cmp.Or(options.Location, odooStockLocation)
		options.StockUnit = cmp.Or(options.StockUnit, "Units")
		return options
	}
	options.StockUnit = cmp.Or(options.StockUnit, "PCS")
	options.Package = cmp.Or(options.Package, "REORDER")
	options.WorksheetTemplate = cmp.Or(options.WorksheetTemplate, "REQ.")
	options.Worksheet = cmp.Or(options.Worksheet, "DEFAULT")
	return options
}

// key returns an item's key with the location that the ERP is given.
func (u *uploader) key(p *plan.ItemPlan) plan.Key {
	if p.Location == "" || u.warehouse != "" {
		return plan.Key{Item: p.Key.Item, Location: u.options().Location}
	}
	return p.Key
}

// stockUnit goes on every order line. Without it, both ERPs count the line in
// the item's purchase unit, and 120 pieces would become 120 boxes.
func (u *uploader) stockUnit(p *plan.ItemPlan) string {
	return cmp.Or(p.StockUnit, u.options().StockUnit)
}

func compareKeys(a, b plan.Key) int {
	a, b = a.Folded(), b.Folded()
	return cmp.Or(cmp.Compare(a.Item, b.Item), cmp.Compare(a.Location, b.Location))
}
