package input

import (
	"context"
	"fmt"
	"maps"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A loadedTable is a table with the problems that loading it found.
// They are kept apart, since a table may be loaded again with another column as its Item.
type loadedTable struct {
	records *layout.Records
	source  plan.Source
	log     *fault.Log
}

// alignKeys mends tables whose Item columns hold different things, such as a product's name in one
// and its key in another. It takes the column whose values match, unless a parameter has named one.
func alignKeys(ctx context.Context, tables map[*schema.Table]*loadedTable) {
	items, demand := tables[schema.Items], tables[schema.Sales]
	if demand.records == nil {
		demand = tables[schema.Demand]
	}
	leader := items
	if items.records == nil {
		leader = demand
	}
	if leader.records == nil {
		return
	}
	codes := codesOf(leader.records)
	if demand != leader && demand.records != nil && !demand.matchKeys(ctx, codes) {
		items.matchKeys(ctx, codesOf(demand.records))
		codes = codesOf(items.records)
	}
	for _, declared := range schema.Tables {
		if other := tables[declared]; other.records != nil && other != leader && other != demand {
			other.matchKeys(ctx, codes)
		}
	}
}

// codesOf returns the folded codes of the items that a table names.
func codesOf(records *layout.Records) map[string]bool {
	codes := map[string]bool{}
	var last table.Cell
	for cell := range records.ItemCells() {
		if cell != last && isName(cell) {
			codes[keyed.FoldName(cell.String())] = true
			last = cell
		}
	}
	return codes
}

// matchKeys reports whether the table's items are among the codes, if need be after taking another column for them.
func (t *loadedTable) matchKeys(ctx context.Context, codes map[string]bool) bool {
	if !t.records.Has(schema.Item) || len(codes) == 0 {
		return t.records.Form != layout.ItemsAcross
	}
	// Nearly always the first rows settle it.
	var last table.Cell
	named := false
	for cell := range t.records.ItemCells() {
		if cell != last && isName(cell) {
			if codes[keyed.FoldName(cell.String())] {
				return true
			}
			last, named = cell, true
		}
	}
	if !named {
		return true
	}
	log := &fault.Log{}
	records := t.records.WithItemsAmong(ctx, codes, log)
	if records == nil {
		return false
	}
	was, is := t.records.Header[t.records.Index(schema.Item)], records.Header[records.Index(schema.Item)]
	log.Note(records.PlaceOf(-1, schema.Item), "item-column-matched",
		fmt.Sprintf("%s was read as Item, since its values match the other sheets and those of %s do not.",
			is.Quoted(), was.Quoted()),
		layout.SetParameter(records.Declared.ColumnParameter(schema.Item),
			"the column that you mean, if that is wrong"))
	t.records, t.log = records, log
	return true
}

// itemsOf returns a test for the codes that Items, Demand or Sales name. They must be loaded before its first use.
func itemsOf(tables map[*schema.Table]*loadedTable) func(code string) bool {
	var codes map[string]bool
	return func(code string) bool {
		if codes == nil {
			codes = map[string]bool{}
			for _, declared := range [...]*schema.Table{schema.Items, schema.Demand, schema.Sales} {
				if records := tables[declared].records; records != nil {
					maps.Copy(codes, codesOf(records))
				}
			}
		}
		return codes[keyed.FoldName(code)]
	}
}
