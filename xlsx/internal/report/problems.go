package report

import (
	"context"
	"io"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/summary"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

func problemsTable(problems []plan.Problem) *grid.Table {
	return grid.New(tab.Problems, "What needs attention in your workbook: where it is, why, and how to mend it.",
		slices.Values(problems),
		grid.Columns(
			grid.TextCol("Severity", grid.AsText,
				"An Error kept an item from being planned. A Warning marks numbers that may not be what you meant. "+
					"A Note says how something was read.",
				func(p plan.Problem) string { return p.Severity.String() }),
			grid.TextCol("Sheet", grid.AsText, "The sheet of your own workbook, or the source file.",
				func(p plan.Problem) string { return p.Sheet }),
			grid.TextCol("Cell", grid.AsText, "", func(p plan.Problem) string { return p.Cell }),
			grid.TextCol("Item", grid.AsCode, "", func(p plan.Problem) string { return p.Item }),
			grid.TextCol("Problem", grid.AsProse, "", func(p plan.Problem) string { return p.Cause }),
			grid.TextCol("Fix", grid.AsProse, "", func(p plan.Problem) string { return p.Fix }),
			grid.TextCol("Code", grid.AsText,
				"Names the kind of problem. Unlike the wording, it stays the same in later versions.",
				func(p plan.Problem) string { return string(p.Code) })))
}

// WriteProblems writes the workbook that says why there is no result.
func WriteProblems(ctx context.Context, to io.Writer, problems []plan.Problem, about About) error {
	book := sheetml.New("Why there is no new reorder plan")
	book.Stamp = sheetml.Stamp{Kind: KindProblems, Format: format, Origin: about.Origin}
	summary.FillWithoutPlan(book.AddPage(tab.Summary), problems, about)
	problemsTable(problems).AddTo(book)
	return book.Write(ctx, to)
}
