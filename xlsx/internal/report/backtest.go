package report

import (
	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

const backTestSheet = "Back-test"

// testedName names the scores of a plan.BackTest.
func testedName(index int) string {
	if index == plan.ShortageMethods {
		return "Textbook"
	}
	return solver.Method(index).String()
}

func scoreCount(test *plan.BackTest) int { return min(test.Periods, 1) * len(test.Methods) }

func scoreColumns(testOf func(line) *plan.BackTest) []column[line] {
	score := func(name string, look look, help string, value func(plan.Score) sheetml.Cell) column[line] {
		return col(name, look, help, func(l line) sheetml.Cell { return value(testOf(l).Methods[l.index]) })
	}
	return columns(
		col("Method", asText, "Textbook is the usual spreadsheet formula, from the last year's mean and variance.",
			func(l line) sheetml.Cell { return sheetml.String(testedName(l.index)) }),
		score("Shortage rate", asPercent, "The share of order cycles that would have run short.", func(s plan.Score) sheetml.Cell { return sheetml.Number(s.ShortageRate) }),
		score("Shortage rate if latest", asPercent, "The same under the longest lead time.", func(s plan.Score) sheetml.Cell { return sheetml.Number(s.IfLatest) }),
		score("Left over", asWhole, "Units still in stock when the orders came, summed over the periods.", func(s plan.Score) sheetml.Cell { return sheetml.Number(s.LeftOver) }),
		score("Short", asWhole, "Units missing by then.", func(s plan.Score) sheetml.Cell { return sheetml.Number(s.Short) }),
		score("Loss ratio", asRatio, "Left over and Short, weighed by the service level, against the textbook's. Below 1 is better.",
			func(s plan.Score) sheetml.Cell { return figure(s.LossRatio) }),
		col("Allowed if latest", asPercent, "The shortage rate that the robust point may have under the longest lead time.", func(l line) sheetml.Cell {
			return figure(plan.Number{Value: testOf(l).AllowedIfLatest, Known: l.index == int(solver.ShortageRobust)})
		}),
		col("Periods scored", asWhole, "Held-out periods whose longest lead time ends within the history, summed over the items.",
			func(l line) sheetml.Cell { return sheetml.Count(testOf(l).Periods) }))
}

func (r *report) backTest() *table {
	return newTable(backTestSheet, "How each method would have fared on your latest sales, each time planning from the earlier sales alone.",
		func(yield func(line) bool) {
			for index := 0; index < scoreCount(&r.BackTest) && yield(line{index: index}); {
				index++
			}
		},
		scoreColumns(func(line) *plan.BackTest { return &r.BackTest }))
}

func (r *report) backTestByItem() *table {
	scores := scoreColumns(func(l line) *plan.BackTest { return &l.BackTest })
	for i := range scores {
		scores[i].help = ""
	}
	return newTable("Back-test by item", "The same scores for each item.",
		r.lines(func(p *plan.ItemPlan) int { return scoreCount(&p.BackTest) }), keyColumns(r, line.key), scores)
}
