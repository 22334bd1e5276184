package report

import (
	"context"
	"errors"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
	cells "example.com/reorder/xlsx/internal/table"
)

// BaselineSheet is hidden, and holds what the next run compares with. Unlike
// Reorder points, it is safe from a planner's notes and sorting.
const BaselineSheet = "reorder baseline"

// addBaselineTo keeps the earlier day's points too, so that a second run in a day can compare with them again.
func (r *report) addBaselineTo(book *sheetml.Book) {
	sheet := book.AddSheet(BaselineSheet)
	sheet.Hide()
	sheet.Cells = 2 * 4 * len(r.Items)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		row := []sheetml.Cell{sheetml.String("As of"), sheetml.String("Item"), sheetml.String("Location"), sheetml.String("Point")}
		if !yield(sheetml.Row{Cells: row}) {
			return
		}
		for _, snapshot := range []*plan.Snapshot{r.Snapshot(), r.Input.Previous} {
			if snapshot == nil {
				continue
			}
			asOf := sheetml.String(snapshot.AsOf.Format(time.DateOnly))
			for _, item := range snapshot.Items {
				row = append(row[:0], asOf, sheetml.String(item.Item), sheetml.String(item.Location), typed(item.Point))
				if !yield(sheetml.Row{Cells: row}) {
					return
				}
			}
		}
	}
}

// ReadBaseline returns a result's latest points from before a date, or nil if it has none.
func ReadBaseline(ctx context.Context, book *cells.Workbook, before time.Time) (*plan.Snapshot, error) {
	sheet := book.Sheet(BaselineSheet)
	if sheet == nil {
		return nil, errors.New("the workbook holds no earlier points")
	}
	var latest *plan.Snapshot
	_, err := sheet.Scan(ctx, func(row cells.Row) error {
		var at [4]cells.Cell
		for _, cell := range row.Cells {
			if int(cell.Column) < len(at) {
				at[cell.Column] = cell
			}
		}
		asOf, err := time.Parse(time.DateOnly, at[0].Text)
		switch {
		case row.Number == 1:
			return nil
		case err != nil || !asOf.Before(before):
			return err
		case latest == nil || asOf.After(latest.AsOf):
			latest = &plan.Snapshot{AsOf: asOf}
		}
		if asOf.Equal(latest.AsOf) {
			latest.Items = append(latest.Items, plan.SnapshotItem{
				Key:   plan.Key{Item: at[1].String(), Location: at[2].String()},
				Point: plan.Number{Value: at[3].Number, Known: at[3].Kind == cells.Number},
			})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return latest, nil
}
