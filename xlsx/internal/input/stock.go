package input

import (
	"fmt"
	"slices"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// stockSheet reads Stock.
type stockSheet struct {
	keyed.Lookup
	columns  *stockColumns
	switches switchReader
}

func readStock(records *layout.Records, b basis.Basis) stockSheet {
	if records == nil {
		return stockSheet{}
	}
	records.Tidy(layout.Roles{
		Keys: []int{records.Index(schema.Item)},
		Step: -1,
		Values: []int{
			records.Index(schema.OnHand), records.Index(schema.OnOrder), records.Index(schema.Backordered),
			records.Index(schema.Reserved),
		},
		Repeats: true,
	})
	own, _ := b.Parameters.Text(schema.Stock.Source)
	if sales, isGiven := b.Parameters.Text(schema.Sales.Source); !keepLatestCount(records, b.AsOf()) && isGiven && own == sales {
		keepLatestBalances(records)
	}
	warnOfOldDates(records, b.AsOf())
	return stockSheet{keyed.GroupRows(records, schema.Item, nil), newStockColumns(records, b.AsOf()), newSwitchReader(records)}
}

// groupsOf returns the rows that hold an item's stock.
func (s *stockSheet) groupsOf(folded plan.Key) (groups []*keyed.Group) {
	if g := s.Find(folded); g != nil {
		groups = append(groups, g)
	}
	if folded.Location == "" { // the item is planned as a whole, so all its stock counts
		groups = append(groups, s.Located[folded.Item]...)
	}
	return groups
}

// figures adds up the stock of an item that is planned at so many locations.
func (s *stockSheet) figures(
	folded plan.Key, locations int, units *uom.Converter, problems *fault.Scope,
) (total stockFigures, hasRows bool) {
	groups := s.groupsOf(folded)
	var rows []int32
	for _, g := range groups {
		g.Used = true
		if g.Key.Location == "" && locations > 1 {
			g.Fail(problems, s.Sheet.PlaceOf(g.FirstRow(), schema.Item), fault.New("stock-without-location",
				fmt.Sprintf("The item is planned at %d locations, and this stock is at none of them.", locations),
				"Give the row a Location."))
			continue
		}
		s.FailRagged(g, problems)
		rows = append(rows, g.Rows...)
	}
	if len(rows) == 0 {
		return total, len(groups) > 0
	}
	s.warnOfLikeRows(rows, problems)
	return s.columns.sum(rows, units, problems), true
}

// warnOfLikeRows points out rows that no status, expiry or unit tells apart. One may repeat another.
func (s *stockSheet) warnOfLikeRows(rows []int32, problems *fault.Scope) {
	if len(rows) < 2 {
		return
	}
	seen := map[[3]table.Cell]bool{}
	for _, index := range rows {
		row, value := int(index), s.Sheet.Value
		kind := [...]table.Cell{value(row, schema.StockStatus), value(row, schema.Expires), value(row, schema.Unit)}
		if seen[kind] {
			problems.Warn(s.Sheet.PlaceOf(row, schema.Item), "stock-rows-added",
				fmt.Sprintf("The item has %d rows of stock, and they were added up.", len(rows)),
				"Nothing needs doing if they are lots, bins or warehouses. Delete any row that repeats another.")
			return
		}
		seen[kind] = true
	}
}

// warnOfOldStock catches an export that has stopped, which would repeat the same orders every day.
func warnOfOldStock(in *plan.Input, today time.Time, log *fault.Log) {
	const aLongWeekend = 5
	if in.AsOfTyped || !slices.ContainsFunc(in.Items, func(item plan.Item) bool { return item.OnHand.Known }) {
		return
	}
	var holder plan.Source
	for _, source := range in.Sources {
		if source.Table == schema.Stock.Name || source.Table == schema.Items.Name && holder.Table == "" {
			holder = source
		}
	}
	ageOf := func(source plan.Source) layout.Day {
		return min(layout.DayOf(in.Calendar.AsOf), layout.DayOf(today)) - layout.DayOf(source.Modified)
	}
	for _, source := range in.Sources {
		if age := ageOf(source); source.Table == schema.OpenOrders.Name && age > aLongWeekend && age > ageOf(holder) {
			log.Warn(plan.Place{Sheet: source.Name}, "open-orders-out-of-date",
				fmt.Sprintf("The open orders were last saved %d days ago, and are older than the stock figures. "+
					"What has come since then counts twice, and what you have ordered since is ordered again.", age),
				"Export them again, together with the stock.")
		}
	}
	if age := ageOf(holder); age > aLongWeekend {
		log.Warn(plan.Place{Sheet: holder.Name}, "stock-out-of-date",
			fmt.Sprintf("The stock figures were last saved %d days ago, so today's orders may be out of date.", age),
			"Bring them up to date, and check that any export still runs.")
	}
}
