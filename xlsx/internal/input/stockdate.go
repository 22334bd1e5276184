package input

import (
	"fmt"

	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// warnOfOldDates catches a file that is written afresh from old figures, as from a report whose date was left as it was.
func warnOfOldDates(stock *layout.Records, asOf layout.Day) {
	const twoWeeks = 14
	column := stock.Index(schema.StockDate)
	if column < 0 {
		return
	}
	dates, latestRow := stock.Dates(stock.Cells(column), stock.DateOrder()), -1
	var latest layout.Day
	dateOf := map[[2]table.Cell]layout.Day{}
	for row := range stock.Len() {
		moment, err := dates.Read(stock.Cell(row, column))
		if err != nil || moment.Date.IsZero() {
			continue
		}
		day, key := layout.DayOf(moment.Date), [...]table.Cell{stock.Value(row, schema.Item), stock.Value(row, schema.Location)}
		// One item with several dates has lots, each dated by its arrival.
		if other, again := dateOf[key]; asOf-day < twoWeeks || again && other != day {
			return
		}
		if dateOf[key] = day; latestRow < 0 || day > latest {
			latest, latestRow = day, row
		}
	}
	if latestRow >= 0 {
		stock.Log.Warn(stock.Place(latestRow, column), "stock-dates-old",
			fmt.Sprintf("The latest date in the stock figures is %s, %d days before the planning date. "+
				"If they are that old, today's orders are out of date.", latest, asOf-latest),
			"Export the stock as of today. "+
				layout.SetParameter(schema.Stock.ColumnParameter(schema.StockDate), "none if the date means something else"))
	}
}
