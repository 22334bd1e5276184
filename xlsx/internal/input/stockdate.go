package input

import (
	"fmt"

	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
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
	for row := range stock.Len() {
		moment, err := dates.Read(stock.Cell(row, column))
		if err != nil || moment.Date.IsZero() {
			continue
		}
		if day := layout.DayOf(moment.Date); asOf-day < twoWeeks {
			return
		} else if latestRow < 0 || day > latest {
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
