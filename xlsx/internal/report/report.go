// Package report turns a [plan.Result] into a workbook, CSV files and suppliers' orders. It shows
// the planner's numbers, and works none out. Each table is declared once, in a file of its own.
//
// The two sheets that are pages, and not tables, are in the packages summary and itemview.
// The other packages below this one hold what the sheets share.
package report

import (
	"iter"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/erp"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// The kinds of workbook, and the version of their layout, as their stamps have them.
const (
	KindResult   = "result"
	KindProblems = "problems"
	KindOrder    = "order"
	KindUpload   = "upload"
	format       = "3"
)

// UploadStamp goes on the files for an ERP, so that a later run can tell whether someone has edited one.
var UploadStamp = sheetml.Stamp{Kind: KindUpload, Format: format}

// A report declares the tables of one result, each in a method.
type report struct{ *facts.Facts }

// dailyTables and analystsTables return those that have rows, in the order of their tabs.
func (r *report) dailyTables() []*grid.Table {
	upload, uploadOrders := erp.Tables(r.Facts)
	return withRows(
		r.orderNow(), r.bySupplier(), r.transfers(), r.makeNow(), r.actions(), r.chase(), r.decisions(),
		problemsTable(r.Problems), r.dataCheck(), r.newOpenOrders(),
		r.projection(), r.purchasePlan(), r.orderPlan(), r.compare(), r.compareItems(),
		r.reorderPoints(), r.changes(), upload, uploadOrders)
}

func (r *report) analystsTables() []*grid.Table {
	return withRows(
		r.supplierRecord(), r.replay(), r.forecast(), r.items(), r.scenarios(), r.shortage(), r.cost(), r.sensitivity(),
		r.backTest(), r.backTestByItem())
}

func withRows(tables ...*grid.Table) []*grid.Table {
	return slices.DeleteFunc(tables, func(t *grid.Table) bool { return t.Count == 0 })
}

func (r *report) tables() []*grid.Table { return append(r.dailyTables(), r.analystsTables()...) }

// keyColumns are Item and, in a plan with locations, Location.
func keyColumns[R any](r *report, key func(R) plan.Key) []grid.Column[R] {
	item := grid.Col("Item", grid.AsCode, "", func(row R) sheetml.Cell { return sheetml.String(key(row).Item) })
	location := grid.Col("Location", grid.AsCode, "",
		func(row R) sheetml.Cell { return sheetml.String(key(row).Location) })
	return append(grid.Columns(item), grid.When(r.Located, location)...)
}

// indexes yields 0 to count-1, for a table whose rows are no items.
func indexes(count int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range count {
			if !yield(i) {
				return
			}
		}
	}
}
