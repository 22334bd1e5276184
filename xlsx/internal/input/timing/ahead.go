package timing

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
)

// warnOfSalesAhead finds a planning date that is wrong, as with a clock that has gone back.
// A few rows ahead are slips or orders to come, and a grid's later columns are empty or 0.
func (c *Coverage) warnOfSalesAhead(sales keyed.ItemSeries) {
	const far, fewestDates, leastShare = 14, 3, 0.25
	if !slices.ContainsFunc(sales.From.Periods, func(p layout.Period) bool { return p.Dated() && p.Day() > c.AsOf+far }) {
		return
	}
	var ahead, before int
	var last Stretch
	dates := map[layout.Day]bool{}
	// Sales that go on are about as dense after the date as they were before it.
	const compared = 31
	for _, g := range sales.Groups {
		for e := range sales.EntriesOf(g) {
			days, err := c.StretchAt(e.At)
			cell := sales.Cell(e.Row, e.Column)
			switch {
			case err != nil || cell.Number == 0 && (cell.IsNumeric() || cell.Text == "" || cell.Text == "0"):
			case days.From >= c.AsOf:
				if ahead, dates[days.From] = ahead+1, true; days.From > last.From {
					last = days
				}
			case days.To > c.AsOf-compared:
				before++
			}
		}
	}
	if last.From > c.AsOf+far && len(dates) >= fewestDates && float64(ahead) >= leastShare*float64(before) {
		sales.Log.Warn(sales.Whole(), "sales-after-planning-date",
			fmt.Sprintf("Sales runs on to %s, %d days after the planning date. Those sales were not used, "+
				"though the stock figures may already have them taken off.", last.From, last.From-c.AsOf),
			"Check the computer's clock, and As of. Nothing needs doing if you meant to plan for that earlier day.")
	}
}

// guessUnit keeps to the length that the sales were last taken to have. Whether they are daily totals or invoice lines
// is a close call, which one overlapping export can tip, and every point would move with it.
func (e calendarEvidence) guessUnit() inventory.Unit {
	earlier, p := e.parameters.EarlierPeriod, e.parameters
	if e.leader.Declared != schema.Sales || earlier == inventory.Period || e.dates.edgeUnit() != inventory.Period ||
		earlier == e.unitOfDays() {
		return e.unitFromDates()
	}
	p.Log.Note(p.Place(schema.PeriodLength), "period-kept",
		fmt.Sprintf("Period is not set, so a period is a %s, as in the last result. Tonight's sales alone would suggest a %s.",
			earlier, e.unitOfDays()), setPeriod())
	return earlier
}

// unitOfDays is for sales whose dates are not those of whole weeks or months.
func (e calendarEvidence) unitOfDays() inventory.Unit {
	if unit := e.dates.spacedUnit(); unit != inventory.Period && (unit != inventory.Day || e.areDailyTotals()) {
		return unit
	}
	return inventory.Week
}
