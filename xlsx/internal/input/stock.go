package input

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// stockSheet reads Stock. It may hold a nil sheet.
type stockSheet struct{ *sheet }

func newStockSheet(s *sheet) stockSheet {
	if s != nil {
		item := s.index(schema.Item)
		s.tidy(table.Roles{Keys: []int{item}, Step: -1, Repeats: true, Values: []int{s.index(schema.OnHand), s.index(schema.OnOrder), s.index(schema.Backordered)}})
		s.groupRows(item, nil)
	}
	return stockSheet{s}
}

// warnOfOldStock catches an export that has stopped, which would repeat the same orders every day.
func (a *assembler) warnOfOldStock() {
	const aLongWeekend = 5
	holder := schema.Stock
	if a.stock.sheet == nil {
		holder = schema.Items
	}
	i := slices.IndexFunc(a.in.Sources, func(source plan.Source) bool { return source.Table == holder.Name })
	if i < 0 || !slices.ContainsFunc(a.in.Items, func(item plan.Item) bool { return item.OnHand.Known }) {
		return
	}
	saved := a.in.Sources[i].Modified
	if days := min(dayOf(a.in.Calendar.AsOf), dayOf(a.today)) - dayOf(saved); days > aLongWeekend && !a.in.AsOfTyped {
		a.report(plan.Warning, plan.Place{Sheet: a.in.Sources[i].Name},
			fmt.Sprintf("The stock figures were last saved %d days ago, so today's orders may be out of date.", days), "Bring them up to date, and check that any export still runs.")
	}
}

// give overrules an item's stock figures with those that Stock has.
func (s stockSheet) give(d draft, locations int) {
	if s.sheet == nil {
		return
	}
	var groups []*group
	if g := s.find(d.folded); g != nil {
		groups = append(groups, g)
	}
	if d.Location == "" { // planned as a whole, so all its stock counts
		groups = append(groups, s.byItem[d.folded.Item]...)
	}
	var rows []int32
	for _, g := range groups {
		if g.key.Location == "" && locations > 1 {
			d.fail(s.place(int(g.rows[0]), s.index(schema.Item)), fault("Give the row a Location.", "The item is planned at %d locations, and this stock is at none of them.", locations))
		}
		s.failRagged(d, g)
		g.used, rows = true, append(rows, g.rows...)
	}
	if len(rows) == 0 && d.OnHand.Known && s.reader.parameters[schema.Stock.Source].given() {
		d.warn(plan.Place{Sheet: s.Name}, "The item is not in the stock export, so the On hand typed on Items was used.", "If the export leaves out items with no stock, type 0 there.")
	}
	if len(rows) > 1 {
		d.warn(s.place(int(rows[1]), s.index(schema.Item)), fmt.Sprintf("The item has %d rows of stock, and they were added up.", len(rows)), "Nothing needs doing if they are lots, bins or warehouses. Delete any row that repeats another.")
	}
	sum := func(field *schema.Field) (total plan.Number) {
		for _, row := range rows {
			if amount := s.amount(d, int(row), field); amount.Known {
				total = plan.Known(total.Value + amount.Value)
			}
		}
		return total
	}
	if onHand := sum(schema.OnHand); onHand.Known {
		d.OnHand = onHand
	}
	if onOrder := sum(schema.OnOrder); onOrder.Known {
		d.OnOrder = onOrder.Value
	}
	if backordered := sum(schema.Backordered); backordered.Known {
		d.Backordered = backordered.Value
	}
}
