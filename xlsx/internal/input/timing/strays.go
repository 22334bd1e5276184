package timing

import (
	"fmt"
	"slices"

	"example.com/reorder/xlsx/internal/layout"
)

// countStrays returns how many of the first dates lie so far before the others that they must be slips in a year.
// They are few, and over a year lies between them and the rest, in which no gap comes near that length.
func countStrays(days []layout.Day) int {
	const datesPerStray, year, timesOtherGaps = 10, 365, 5
	var longestLater layout.Day
	for i := len(days) - 1; i > 0; i-- {
		gap := days[i] - days[i-1]
		if i*datesPerStray <= len(days) && gap > max(year, timesOtherGaps*longestLater) {
			return i
		}
		longestLater = max(longestLater, gap)
	}
	return 0
}

// warnOfStrays names the first of the dates that were left out. Counted, they would add years with no sales to the range's history.
func (c *Coverage) warnOfStrays(dates Rhythm) {
	if len(dates.strays) == 0 {
		return
	}
	at := slices.IndexFunc(c.sales.From.Periods, dates.isStray)
	if at < 0 {
		return
	}
	c.sales.Log.Warn(c.sales.From.Place(at), "sales-date-stray",
		fmt.Sprintf("The date %s lies over a year before the other sales, which begin on %s. Its sales were left out, with any others before that day.",
			c.sales.From.Periods[at].Day(), dates.days[0]),
		"If the year is a slip, correct it. Otherwise delete the row.")
}

func (r Rhythm) isStray(period layout.Period) bool {
	return len(r.strays) > 0 && period.Dated() && period.Day() <= r.strays[len(r.strays)-1]
}
