package report

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

func scoreCount(test *plan.BackTest) int {
	if test.Periods == 0 {
		return 0
	}
	return len(test.Methods)
}

// scoreColumns serves both sheets. For a row, locate returns its back-test and the index of its method.
func scoreColumns[R any](locate func(R) (*plan.BackTest, int)) []grid.Column[R] {
	score := func(row R) *plan.Score {
		test, index := locate(row)
		return &test.Methods[index]
	}
	return grid.Columns(
		grid.TextCol("Method", grid.AsText,
			"Textbook is the usual spreadsheet formula, from the last year's mean and variance.",
			func(row R) string {
				_, index := locate(row)
				return methods.TestedName(index)
			}),
		grid.FigureCol("Shortage rate", grid.AsPercent, "The share of order cycles that would have run short.",
			func(row R) float64 { return score(row).ShortageRate }),
		grid.FigureCol("Shortage rate if latest", grid.AsPercent, "The same under the longest lead time.",
			func(row R) float64 { return score(row).IfLatest }),
		grid.FigureCol("Left over", grid.AsWhole, "Units still in stock when the orders came, summed over the periods.",
			func(row R) float64 { return score(row).LeftOver }),
		grid.FigureCol("Short", grid.AsWhole, "Units missing by then.",
			func(row R) float64 { return score(row).Short }),
		grid.Col("Loss ratio", grid.AsRatio,
			"Left over and Short, weighed by the service level, against the textbook's. Below 1 is better.",
			func(row R) sheetml.Cell { return grid.Figure(score(row).LossRatio) }),
		grid.Col("Allowed if latest", grid.AsPercent,
			"The shortage rate that the robust point may have under the longest lead time.",
			func(row R) sheetml.Cell {
				test, index := locate(row)
				return grid.Figure(plan.Number{Value: test.AllowedIfLatest, Known: index == int(solver.ShortageRobust)})
			}),
		grid.Col("Periods scored", grid.AsWhole,
			"Held-out periods whose longest lead time ends within the history, summed over the items.",
			func(row R) sheetml.Cell {
				test, _ := locate(row)
				return sheetml.Count(test.Periods)
			}))
}

func (r *report) backTest() *grid.Table {
	return grid.New(tab.BackTest,
		"How well each method's point would have covered the next lead time's sales, "+
			"planning from earlier sales alone.",
		indexes(scoreCount(&r.BackTest)),
		scoreColumns(func(index int) (*plan.BackTest, int) { return &r.BackTest, index }))
}

func (r *report) backTestByItem() *grid.Table {
	scores := scoreColumns(func(l facts.Line) (*plan.BackTest, int) { return &l.BackTest, l.Index })
	return grid.New("Back-test by item", "The same scores for each item.",
		r.Lines(func(p *plan.ItemPlan) int { return scoreCount(&p.BackTest) }),
		keyColumns(r, facts.Line.ItemKey),
		scores)
}
