package xlsx

import (
	"cmp"
	"context"
	"io"
	"iter"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/erp"
	"example.com/reorder/xlsx/internal/report"
)

// ERPFiles yields a name, such as odoo-rules.xlsx, and a writer for each file
// that the planner's ERP imports. It yields none unless [plan.Input.ERP] is set,
// and no file of orders on a day that has none. The same result gives the same bytes.
func ERPFiles(ctx context.Context, result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return erp.Files(ctx, result, report.UploadStamp)
}

// UploadPlaces says where a run puts its files, so that a problem can name them.
type UploadPlaces struct {
	// Result is the name of the result workbook, and Folder that of the folder with the [ERPFiles].
	Result, Folder string
	// CSV is true if the [CSVFiles] are written as well.
	CSV bool
}

// AddUploadProblems adds to a result's problems what the planner should know
// before importing its uploads. Call it once, before the result is written.
func AddUploadProblems(result *plan.Result, places UploadPlaces) {
	result.Problems = append(result.Problems, erp.Problems(result, erp.Places(places))...)
	slices.SortStableFunc(result.Problems, func(a, b plan.Problem) int { return cmp.Compare(a.Severity, b.Severity) })
}
