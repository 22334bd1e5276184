package report

import (
	"fmt"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/itemview"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// cutNotices says which sheets lack rows.
func (r *report) cutNotices(tables []*grid.Table, view *itemview.View) (notices []string) {
	if cuts := r.detailCuts(view); len(cuts) > 0 {
		notices = append(notices, "The detail sheets keep only the items of highest annual value: "+
			strings.Join(cuts, "; ")+". Raise the parameter Detail rows for more, or run with --csv for every row.")
	}
	for _, t := range tables {
		if t.Count >= sheetml.MaxRows {
			notices = append(notices, fmt.Sprintf(
				"%s has %s, and is cut off at Excel's last row. Run with --csv for every row.",
				t.Name, words.Counted(t.Count, "row")))
		}
	}
	return notices
}

// detailCuts gives words such as "20 of 50 on Forecast" for each sheet that has no room for all its items.
func (r *report) detailCuts(view *itemview.View) (cuts []string) {
	cut := func(sheets string, kept, all int) {
		if kept < all {
			cuts = append(cuts, words.Whole(float64(kept))+" of "+words.Whole(float64(all))+" on "+sheets)
		}
	}
	viewed := 0
	if view != nil {
		viewed = view.ItemCount()
	}
	withLines := func(lines func(*plan.ItemPlan) int) int {
		return r.CountItems(func(p *plan.ItemPlan) bool { return lines(p) > 0 })
	}
	fitting := func(fits func(plan.Fits) bool) int {
		return r.CountItems(func(p *plan.ItemPlan) bool { return fits(p.Fits) })
	}
	periods := fitting(func(f plan.Fits) bool { return f.Periods })
	cut(tab.Projection, withLines(r.ProjectionLines), r.Totals.WithStock)
	cut(tab.Shortage+" and "+tab.Cost, periods, r.Planned())
	cut(tab.ItemView, viewed, r.Planned())
	cut(tab.Sensitivity, fitting(func(f plan.Fits) bool { return f.Sensitivity }), r.Planned())
	cut(tab.Forecast, withLines(r.ForecastLines), r.CountItems(hasForecastRows))
	return cuts
}
