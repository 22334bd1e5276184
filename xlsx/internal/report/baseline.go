package report

import (
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// BaselineSheet is hidden, and holds what the next run compares with. Unlike
// Reorder points, it is safe from a planner's notes and sorting. Package xlsx reads it back.
const BaselineSheet = "reorder baseline"

// addBaselineTo keeps the earlier day's points too, so that a second run in a day can compare with them again.
func (r *report) addBaselineTo(book *sheetml.Book) {
	sheet := book.AddSheet(BaselineSheet)
	sheet.Hide()
	sheet.Cells = 2 * 4 * len(r.Items)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		row := grid.TextCells("As of", "Item", "Location", "Point")
		if !yield(sheetml.Row{Cells: row}) {
			return
		}
		for _, snapshot := range []*plan.Snapshot{r.Snapshot(), r.Input.Previous} {
			if snapshot == nil {
				continue
			}
			asOf := sheetml.String(snapshot.AsOf.Format(time.DateOnly))
			for _, item := range snapshot.Items {
				row = append(row[:0], asOf, sheetml.String(item.Item), sheetml.String(item.Location),
					grid.Typed(item.Point))
				if !yield(sheetml.Row{Cells: row}) {
					return
				}
			}
		}
	}
}
