package report

import (
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

// reorderPoints leaves out an item that failed, since a planner's lookup would read its blank cells as 0.
func (r *report) reorderPoints() *grid.Table {
	horizon := 0
	for _, p := range r.Leading {
		horizon = max(horizon, len(p.Points))
	}
	periods := make([]grid.Column[facts.Line], horizon)
	for t := range periods {
		periods[t] = grid.Column[facts.Line]{Heading: grid.Heading{Look: grid.AsTyped, Period: r.Periods[t]},
			Value: func(l facts.Line) sheetml.Cell {
				if t >= len(l.Points) {
					return sheetml.Cell{}
				}
				return sheetml.Precise(l.Points[t])
			}}
	}
	return grid.New(tab.ReorderPoints,
		"The recommended reorder point, rounded up, for today and for the first day of each later period. "+
			"Within a period it moves towards the next one's.",
		r.Lines(facts.One), keyColumns(r, facts.Line.ItemKey), periods)
}
