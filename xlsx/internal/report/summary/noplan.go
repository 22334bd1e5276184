package summary

import (
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// listProblems puts problems on a page.
func listProblems(page *sheetml.Page, problems []plan.Problem) {
	list := grid.AddPageTable(page, []grid.PageColumn{
		grid.PageCol("Severity", 1, grid.AsText), grid.PageCol("Where", 2, grid.AsText), grid.PageCol("Problem", 5,
			grid.AsText), grid.PageCol("Fix", 4, grid.AsText),
	})
	for _, p := range problems {
		cause := p.Cause
		if p.Item != "" && !strings.HasPrefix(cause, p.Item+" ") {
			cause = words.Shortened(p.Item, 60) + ": " + cause
		}
		list.Row(
			sheetml.String(p.Severity.String()),
			sheetml.String(p.Place.String()),
			sheetml.String(cause),
			sheetml.String(p.Fix))
	}
	grid.SeeAll(page, tab.Problems)
}

// FillWithoutPlan fills the Summary of a workbook that says why there is no result.
func FillWithoutPlan(page *sheetml.Page, problems []plan.Problem, about About) {
	page.Title("No plan was made on " + about.Made.Format("2 January 2006"))
	page.Say(about.String(), grid.Aside)
	page.Say("Any result beside this file is from an earlier run. "+
		"Mend what is listed here; this file goes away after the next run that succeeds.", grid.Attention)
	page.Heading("What went wrong")
	listProblems(page, words.First(problems, 15))
}
