package xlsx

import (
	"context"
	"io"
	"iter"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report"
	"example.com/reorder/xlsx/internal/sheetml"
)

// About is what a result says of its own making.
type About struct {
	// Workbook is the name of the planner's file, and Program the name and version of what read it.
	Workbook, Program string
	Made              time.Time
	// Origin is not shown, but kept for [Inspect]. The command stores the way from the result to its workbook.
	Origin string
	// Memory, if set, is handed on in the result.
	Memory *Memory
}

func (a About) shown() report.About {
	return report.About{Workbook: a.Workbook, Program: a.Program, Made: a.Made, Origin: a.Origin}
}

// Write writes the result workbook. The same arguments give the same bytes.
func Write(ctx context.Context, to io.Writer, result *plan.Result, about About) error {
	addMemory := func(book *sheetml.Book) { about.Memory.orEmpty().AddTo(book, result, about.Made) }
	return report.Write(ctx, to, result, about.shown(), addMemory)
}

// WriteProblems writes a workbook that says why there is no result.
func WriteProblems(ctx context.Context, to io.Writer, problems []plan.Problem, about About) error {
	return report.WriteProblems(ctx, to, problems, about.shown())
}

// CSVFiles yields a name, such as reorder-points.csv, and a writer of UTF-8 for
// each table that has rows. For every row of the detail tables, solve with [plan.Input.AllDetail].
func CSVFiles(result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return report.CSVFiles(result)
}

// OrderFiles yields the name of each supplier to order from today, and a writer of a workbook
// that can be sent to it. Items with no supplier share an order, whose name is empty.
func OrderFiles(ctx context.Context, result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return report.OrderFiles(ctx, result)
}

// PickLists yields a name for each route with transfers today, such as "Transfer Main to North", and a writer of its pick list.
func PickLists(ctx context.Context, result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return report.PickLists(ctx, result)
}
