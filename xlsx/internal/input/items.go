package input

import (
	"fmt"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// itemSheet reads Items. It is the zero itemSheet if no items are listed.
type itemSheet struct {
	keyed.Lookup
	settings  itemparam.Columns
	durations *parse.DurationReader
	words     *parse.WordReader
	lastDays  *table.Dates
	switches  switchReader
}

// readItems takes isKnown, which vouches for codes that read like a remark.
func readItems(records *layout.Records, b basis.Basis, isKnown func(code string) bool) itemSheet {
	if records == nil {
		return itemSheet{}
	}
	codes := records.Index(schema.Item)
	records.Tidy(layout.Roles{Keys: []int{codes}, Step: -1, IsKey: isKnown})
	hasCode := func(row int) bool { return records.Cell(row, codes).Kind != table.Blank }
	listed := keyed.GroupRows(records, schema.Item, hasCode)
	dropHeadings(listed)
	return itemSheet{
		Lookup:    listed,
		settings:  itemparam.NewColumns(records, b),
		durations: b.Durations,
		words:     parse.NewWordReader(records),
		lastDays:  records.DatesOf(records.Index(schema.SellUntil)),
		switches:  newSwitchReader(records),
	}
}

// dropHeadings is for a list in groups, one of which has the name of an item. The group's row has nothing but that.
func dropHeadings(listed keyed.Lookup) {
	records, codes := listed.Sheet, listed.Sheet.Index(schema.Item)
	isBare := func(row int32) bool {
		for column := range records.Header {
			if column != codes && !records.IsBlank(int(row), column) {
				return false
			}
		}
		return true
	}
	for _, g := range listed.Groups {
		if len(g.Rows) == 2 && isBare(g.Rows[0]) && !isBare(g.Rows[1]) {
			g.Rows = g.Rows[1:]
			g.Key.Item = records.Cell(g.FirstRow(), codes).String()
			records.LeaveOut("headings", 1)
		}
	}
}

func (s *itemSheet) listsItems() bool { return len(s.Groups) > 0 }

// item returns what an item's own row says, and the parameters that it gives. Both are empty if there is no list.
func (s *itemSheet) item(folded plan.Key, problems *fault.Scope) (item plan.Item, own itemparam.Level) {
	g := s.Find(folded)
	if g == nil {
		return item, nil
	}
	records, row := s.Sheet, g.FirstRow()
	item.Place = records.PlaceOf(row, schema.Item)
	s.FailRagged(g, problems)
	if len(g.Rows) > 1 {
		problems.Fail(records.PlaceOf(int(g.Rows[1]), schema.Item), fault.New("item-repeated",
			fmt.Sprintf("The item is also listed in %s.", item.Place.Cell),
			"Keep one row for each item, or add a Location column."))
	}
	item.Description = records.Value(row, schema.Description).String()
	supplier := records.Value(row, schema.Supplier)
	item.Supplier = supplier.String()
	if err := supplier.Unusable(); err != nil {
		problems.Fail(records.PlaceOf(row, schema.Supplier), err)
	}
	item.UnitCost = parse.Amount(records, row, schema.UnitCost, problems)
	item.CurrentPoint = parse.Amount(records, row, schema.CurrentPoint, problems)
	s.addLife(&item, row)
	item.SellUntil = s.sellUntil(row, problems)
	typed := readLeadTime(records, row, s.durations, problems)
	item.TypedLeadTime, item.TypedInWorkingDays = typed.Number, typed.inWorkingDays
	return item, s.settings.Read(row, problems)
}

// addLife reads whether an item is still bought, and which items it goes with.
func (s *itemSheet) addLife(item *plan.Item, row int) {
	item.ReplacedBy = s.words.Name(row, schema.ReplacedBy)
	item.Like = s.words.Name(row, schema.Like)
	item.Group = s.words.Name(row, schema.Group)
	item.Class = s.words.Name(row, schema.Class)
	item.Discontinued = s.switches.isOff(int32(row)) || item.ReplacedBy != ""
}

// sellUntil returns the last day of the day, week or month in a row's Sell until. A date that
// cannot be read fails the item, since it would otherwise be ordered for ever.
func (s *itemSheet) sellUntil(row int, problems *fault.Scope) time.Time {
	cell := s.Sheet.Value(row, schema.SellUntil)
	if parse.SaysNothing(cell) {
		return time.Time{}
	}
	_, last, err := parse.Days(schema.SellUntil, cell, s.lastDays)
	if err != nil {
		problems.Fail(s.Sheet.PlaceOf(row, schema.SellUntil), err)
	}
	return last
}

// readLeadTime reads a row's lead time, in periods. It is unknown if it is blank.
func readLeadTime(records *layout.Records, row int, durations *parse.DurationReader, problems *fault.Scope) leadTime {
	column, unit := records.Column(schema.LeadTime), records.Value(row, schema.LeadTimeUnit)
	cell := records.Cell(row, column.Index)
	if cell.Kind == table.Blank {
		return leadTime{}
	}
	length, err := durations.Read(column, cell, unit)
	if err != nil {
		problems.Fail(records.Place(row, column.Index), err)
	}
	// An item that has failed for this cell need not also hear that it has no lead time.
	return leadTime{plan.Number{Value: length, Known: err == nil || problems.Failure != ""}, durations.InWorkingDays(column, cell, unit)}
}
