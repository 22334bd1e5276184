package input

import (
	"fmt"

	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// keepLatestCount is for a history of stock, whose days must not be added up as if they were lots.
func keepLatestCount(records *layout.Records, asOf layout.Day) (isHistory bool) {
	days := daysOfCounts(records)
	if days == nil {
		return false
	}
	latest := days[0]
	for _, day := range days {
		// A count after the planning date serves only if there is no other.
		if day > latest && day <= asOf || day < latest && latest > asOf {
			latest = day
		}
	}
	isKept := make([]bool, len(days))
	for row, day := range days {
		if isKept[row] = day == latest; !isKept[row] {
			records.LeaveOut("of another day's stock", 1)
		}
	}
	records.KeepRows(isKept)
	records.Log.Warn(records.PlaceOf(-1, schema.StockDate), "stock-history",
		fmt.Sprintf("The table lists the same items on several days, so only the stock of %s was read.", latest),
		layout.SetParameter(schema.Stock.ColumnParameter(schema.StockDate), "none if the rows are lots to add up"))
	return true
}

// keepLatestBalances is for lines of sales that each say what was left. Only an item's latest line is its stock.
func keepLatestBalances(records *layout.Records) {
	column := records.Index(schema.StockDate)
	dates, days := records.Dates(records.Cells(column), records.DateOrder()), make([]layout.Day, records.Len())
	for row := range days {
		if moment, err := dates.Read(records.Cell(row, column)); err == nil {
			days[row] = layout.DayOf(moment.Date)
		}
	}
	if column < 0 || len(days) == 0 {
		return
	}
	latest, isNewestFirst := map[[2]table.Cell]int{}, days[0] > days[len(days)-1]
	for row, day := range days {
		key := [2]table.Cell{records.Value(row, schema.Item), records.Value(row, schema.Location)}
		if other, seen := latest[key]; !seen || day > days[other] || day == days[other] && !isNewestFirst {
			latest[key] = row
		}
	}
	if len(latest) == len(days) {
		return
	}
	isKept := make([]bool, len(days))
	for _, row := range latest {
		isKept[row] = true
	}
	records.LeaveOut("of another day's stock", len(days)-len(latest))
	records.KeepRows(isKept)
	records.Log.Warn(records.PlaceOf(-1, schema.OnHand), "stock-history",
		"The stock stands on each line of the sales, so each item's latest line was read.",
		"If goods have come in since that line, export the stock as a file of its own.")
}

// hasBareQuantity reports stock whose On hand is read from a header that could count anything, such as Quantity.
func hasBareQuantity(r *layout.Records) bool {
	return vocab.ListOf("last resort", "On hand").Has(r.Header[r.Index(schema.OnHand)].Text)
}

// daysOfCounts returns each row's day, or nil unless nearly every item is listed on each of several days.
func daysOfCounts(records *layout.Records) []layout.Day {
	const fewestDays, fewestItems, leastShareListed = 3, 2, 0.8
	// A bare Quantity beside a date is as likely a delivery or a movement.
	if !records.Has(schema.StockDate) || hasBareQuantity(records) {
		return nil
	}
	type count struct {
		item table.Cell
		day  layout.Day
	}
	column := records.Index(schema.StockDate)
	dates, days := records.Dates(records.Cells(column), records.DateOrder()), make([]layout.Day, records.Len())
	items, distinctDays, counts := map[table.Cell]bool{}, map[layout.Day]bool{}, map[count]bool{}
	for row := range days {
		moment, err := dates.Read(records.Cell(row, column))
		if err != nil {
			return nil
		}
		item := records.Value(row, schema.Item)
		days[row] = layout.DayOf(moment.Date)
		items[item], distinctDays[days[row]], counts[count{item, days[row]}] = true, true, true
	}
	if len(distinctDays) < fewestDays || len(items) < fewestItems ||
		float64(len(counts)) < leastShareListed*float64(len(items)*len(distinctDays)) {
		return nil
	}
	return days
}
