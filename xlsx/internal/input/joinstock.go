package input

import (
	"cmp"
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/schema"
)

// addStock gives an item its stock: each figure from Stock if that has it, and else from Items.
func (j *joiner) addStock(item *plan.Item, units *uom.Converter, problems *fault.Scope) {
	folded := item.Folded()
	units.IsWhole = item.Location == ""
	stock, hasRows := j.stock.figures(folded, j.locations[folded.Item], units, problems)
	var listed stockFigures
	row := j.items.Find(folded)
	if row != nil {
		listed = j.listedStock.sum(row.Rows[:1], units, problems)
	}

	if row != nil && row.Planned > 1 {
		if isLost(listed.onHand, stock.onHand) || isLost(listed.onOrder, stock.onOrder) ||
			isLost(listed.backordered, stock.backordered) || isLost(listed.reserved, stock.reserved) {
			j.Log.Warn(j.items.Sheet.PlaceOf(row.FirstRow(), schema.OnHand), "stock-without-location",
				fmt.Sprintf("%s is planned at %d locations, and its stock figures on Items are at none of them, "+
					"so they were not used.", item.Item, row.Planned),
				"Add a Location column to Items with a row for each, or give the stock by location on Stock.")
		}
		listed = listed.onlyZeros()
	}
	if !hasRows && listed.onHand.Known && j.Parameters.Has(schema.Stock.Source) && j.stock.Sheet != nil {
		problems.Warn(j.stock.Sheet.Whole(), "not-in-stock-export",
			"The item is not in the stock export, so the On hand typed on Items was used.",
			"If the export leaves out items with no stock, type 0 there.")
	}
	if stock.onHand.Known {
		listed.batches, listed.expired = stock.batches, stock.expired
		if j.stock.columns.onHandIsNet {
			listed.reserved = plan.Number{}
		}
	}
	j.setStock(item, stock, listed)
}

// setStock takes each figure from Stock if that has it, and the batches from listed.
func (j *joiner) setStock(item *plan.Item, stock, listed stockFigures) {
	item.OnHand, item.Expired = cmp.Or(stock.onHand, listed.onHand), listed.expired
	item.OnOrder = cmp.Or(stock.onOrder, listed.onOrder).Value
	item.Backordered = cmp.Or(stock.backordered, listed.backordered).Value
	item.Reserved = cmp.Or(stock.reserved, listed.reserved).Value
	for _, batch := range listed.batches {
		batch.Key = item.Key
		j.batches = append(j.batches, batch)
	}
}

// isLost reports a figure on Items that would count, since Stock does not overrule it.
func isLost(listed, onStock plan.Number) bool { return listed.Value != 0 && !onStock.Known }

// onlyZeros keeps what holds at each location if it holds for all of them together: that there is nothing.
func (f stockFigures) onlyZeros() stockFigures {
	if f.onHand.Value != 0 {
		return stockFigures{}
	}
	return stockFigures{onHand: f.onHand}
}
