package timing

import (
	"fmt"
	"slices"
	"time"

	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/table"
)

// dateWeeks is for typed demand whose periods are written as Wk 9. Weeks that start at 1 count from the planning
// date, as any numbered periods do. Others are the calendar's, in the year that puts the first nearest to that date.
func dateWeeks(demand keyed.ItemSeries, asOf time.Time) {
	const longestYear = 53
	var isUsed [longestYear + 1]bool
	periods := [][]layout.Period{demand.From.Periods, demand.To.Periods}
	for _, period := range slices.Concat(periods...) {
		if period.Grain == table.Ordinal && period.Number > longestYear || period.Dated() {
			return
		} else if period.Grain == table.Ordinal {
			isUsed[period.Number] = true
		}
	}
	// The schedule starts after the weeks that it lacks, and may run on into the next year.
	first := int(demand.From.Periods[0].Number)
	if isUsed[1] && !isUsed[longestYear-1] || first == 0 {
		return
	}
	for !isUsed[1] && isUsed[first-1] || first > 2 && isUsed[first-1] && slices.Contains(isUsed[1:first], false) {
		first--
	}
	if first == 1 {
		return
	}
	year, now := asOf.ISOWeek()
	if ahead := first - now; ahead > longestYear/2 {
		year--
	} else if ahead < -longestYear/2 {
		year++
	}
	for _, list := range periods {
		for i, period := range list {
			in := year
			if int(period.Number) < first {
				in++
			}
			if week, ok := (table.Moment{Grain: period.Grain, Number: int(period.Number)}).InYear(in, table.ISOWeek); ok && period.Grain == table.Ordinal {
				list[i] = layout.Period{Grain: table.ISOWeek, Number: int32(layout.DayOf(week.Date))}
			}
		}
	}
	demand.Log.Note(demand.From.Place(0), "weeks-dated",
		fmt.Sprintf("The weeks were read as the calendar's, starting with week %d of %d.", first, year),
		fmt.Sprintf("To name another year, write them as %d-W%02d.", year, first))
}
