package erp

import (
	"context"
	"io"
	"iter"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/erp/configpack"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// The files that an ERP imports.
const (
	odooRulesFile     = "odoo-rules.xlsx"
	odooOrdersFile    = "odoo-orders.xlsx"
	packageSetupFile  = "business-central-setup.rapidstart"
	packagePointsFile = "business-central-points.xlsx"
	packageOrdersFile = "business-central-orders.xlsx"
)

type erpFile struct {
	name  string
	write func(io.Writer) error
}

// Files yields the name of each file for the planner's ERP, and a function that writes it.
func Files(ctx context.Context, result *plan.Result, stamp sheetml.Stamp) iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		var files []erpFile
		switch result.Input.ERP {
		case plan.Odoo:
			files = newUploader(facts.Of(result)).odooFiles(ctx, stamp)
		case plan.BusinessCentral:
			files = newUploader(facts.Of(result)).businessCentralFiles(ctx, stamp)
		}
		for _, file := range files {
			if !yield(file.name, file.write) {
				return
			}
		}
	}
}

// odooFiles have one sheet each, since Odoo's import opens on the first.
func (u *uploader) odooFiles(ctx context.Context, stamp sheetml.Stamp) (files []erpFile) {
	add := func(name string, t *grid.Table) {
		if t.Count == 0 {
			return
		}
		files = append(files, erpFile{name, func(to io.Writer) error {
			book := sheetml.New(t.Name)
			book.Stamp = stamp
			t.AddTo(book)
			return book.Write(ctx, to)
		}})
	}
	add(odooRulesFile, u.points())
	add(odooOrdersFile, u.orders())
	return files
}

// businessCentralFiles keep the points apart from the orders, so that either can be imported without the other.
func (u *uploader) businessCentralFiles(ctx context.Context, stamp sheetml.Stamp) []erpFile {
	holding := func(tables ...configpack.Table) *configpack.Package {
		return &configpack.Package{
			Code: u.options().Package,
			Name: "Reorder points and orders",
			Notice: "Import " + packageSetupFile + " once before this file. " +
				"A column that says " + configpack.GuardCode + " is then passed over.",
			Tables: tables,
		}
	}
	workbook := func(tables ...configpack.Table) func(io.Writer) error {
		return func(to io.Writer) error { return holding(tables...).WriteWorkbook(ctx, to, stamp) }
	}
	points, orders := u.pointTables(), u.orderTable()
	hasRows := func(t configpack.Table) bool { return len(t.Rows) > 0 }
	files := []erpFile{{packageSetupFile, holding(append(slices.Clip(points), orders)...).WriteSetup}}
	if slices.ContainsFunc(points, hasRows) {
		files = append(files, erpFile{packagePointsFile, workbook(points...)})
	}
	if hasRows(orders) {
		files = append(files, erpFile{packageOrdersFile, workbook(orders)})
	}
	return files
}
