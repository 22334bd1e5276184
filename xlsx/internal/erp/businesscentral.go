package erp

import (
	"hash/fnv"
	"slices"
	"strings"
	"unicode/utf16"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/erp/configpack"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

// The numbers of Business Central's tables.
const (
	itemTable            = 27
	requisitionLineTable = 246
	stockkeepingTable    = 5700
)

// The most characters in Business Central's codes.
const (
	longestItemNo       = 20
	longestVendorNo     = 20
	longestLocationCode = 10
)

func (u *uploader) businessCentralUpload() []grid.Column[facts.Line] {
	return slices.Concat(u.stockkeepingKey(), planningFields())
}

func (u *uploader) stockkeepingKey() []grid.Column[facts.Line] {
	return grid.Columns(
		codeCol("Item No.", "", func(l facts.Line) string { return l.Key.Item }),
		codeCol("Location Code", "The item's location, or else the parameter ERP location.",
			func(l facts.Line) string { return u.key(l.ItemPlan).Location }))
}

// planningFields are the same on an item and on a stockkeeping unit.
//
// Business Central orders on reaching the point. Its Safety Stock Quantity is a
// second trigger with orders of its own, so ours stays inside the point.
func planningFields() []grid.Column[facts.Line] {
	return grid.Columns(
		grid.TextCol("Reordering Policy", grid.AsText,
			"Lot-for-Lot for an item with no demand, which is then bought only when it is asked for. "+
				"Blank for a discontinued item, which is then not planned at all.",
			reorderingPolicy),
		amountCol("Reorder Point",
			"It includes the safety stock. Leave Safety Stock Quantity at 0 in Business Central, or it orders more.",
			uploadPoint),
		amountCol("Reorder Quantity", "One lot or, if none is known, the least that can be ordered.",
			func(l facts.Line) float64 {
				if !isStocked(l) {
					return 0
				}
				return lotOrLeast(l)
			}))
}

func reorderingPolicy(l facts.Line) string {
	switch {
	case l.Ended:
		return ""
	case !isStocked(l):
		return "Lot-for-Lot"
	}
	return "Fixed Reorder Qty."
}

// pointTables puts an item with a location on its stockkeeping unit, and one without on its item card.
func (u *uploader) pointTables() []configpack.Table {
	var cards, units []facts.Line
	for l := range u.Lines(facts.One) {
		switch key := u.key(l.ItemPlan); {
		case !fitsBusinessCentral(key):
		case key.Location == "":
			cards = append(cards, l)
		default:
			units = append(units, l)
		}
	}
	cardKey := grid.Columns(codeCol("No.", "", func(l facts.Line) string { return l.Key.Item }))
	unitKey := append(u.stockkeepingKey(), fixedCol[facts.Line]("Variant Code", "", ""))
	onCards := packageTable(itemTable, len(cardKey),
		grid.New("Item", "", slices.Values(cards), cardKey, planningFields()))
	onUnits := packageTable(stockkeepingTable, len(unitKey),
		grid.New("Stockkeeping Unit", "", slices.Values(units), unitKey, planningFields()))
	onCards.Guard, onUnits.Guard = "Item Disc. Group", "Special Equipment Code"
	return []configpack.Table{onCards, onUnits}
}

func (u *uploader) orderTable() configpack.Table {
	const keyFields = 3
	lines := u.requisitionLines()
	lines.Name = "Requisition Line"
	table := packageTable(requisitionLineTable, keyFields, lines)
	for i, field := range table.Fields {
		table.Fields[i].Step = 1 + slices.Index(requisitionSteps, field.Name)
	}
	return table
}

// requisitionSteps is the order in which a line's fields are applied. Location Code must come before
// Vendor No. and the unit: its trigger sets the stockkeeping unit's vendor and the item's purchase unit.
var requisitionSteps = []string{
	"Worksheet Template Name", "Journal Batch Name", "Line No.", "Type", "No.", "Location Code", "Quantity",
	"Vendor No.", "Due Date", "Order Date", "Unit of Measure Code", "Quantity (Base)",
	"Action Message", "Accept Action Message",
	// The triggers of the quantity, the vendor and the unit look up a price and a description, so ours come after them.
	"Description 2", "Direct Unit Cost",
}

// packageTable converts a table whose first columns are its primary key.
func packageTable(number, keyFields int, t *grid.Table) configpack.Table {
	converted := configpack.Table{Number: number, Name: t.Name}
	for i, h := range t.Headings {
		converted.Fields = append(converted.Fields, configpack.Field{Name: h.Name, Key: i < keyFields})
	}
	for cells := range t.Rows {
		converted.Rows = append(converted.Rows, slices.Clone(cells))
	}
	return converted
}

func fixedCol[R any](name, help, text string) grid.Column[R] {
	return codeCol(name, help, func(R) string { return text })
}

// fitsBusinessCentral is false for a key that applying a package would cut short, perhaps to another item's.
func fitsBusinessCentral(key plan.Key) bool {
	return codeLength(key.Item) <= longestItemNo && codeLength(key.Location) <= longestLocationCode
}

func codeLength(code string) int { return len(utf16.Encode([]rune(code))) }

// requisitionLines lays out today's orders for the requisition worksheet.
func (u *uploader) requisitionLines() *grid.Table {
	orders := slices.DeleteFunc(slices.Clone(u.Orders), func(p *plan.ItemPlan) bool {
		return p.Order.Quantity == 0 || !fitsBusinessCentral(u.key(p))
	})
	slices.SortFunc(orders, func(a, b *plan.ItemPlan) int { return compareKeys(a.Key, b.Key) })
	numbers, options := u.lineNumbers(orders), u.options()
	type order = *plan.ItemPlan
	quantity := func(p order) float64 { return p.Order.Quantity }
	const help = "Today's orders, as lines of Business Central's requisition worksheet."
	return grid.New(tab.UploadOrders, help, slices.Values(orders),
		grid.Columns(
			fixedCol[order]("Worksheet Template Name", "", options.WorksheetTemplate),
			fixedCol[order]("Journal Batch Name", "", options.Worksheet),
			grid.Col("Line No.", grid.AsOrdinal,
				"The same every day for an item, so a line that is still there is replaced.",
				func(p order) sheetml.Cell { return sheetml.Count(numbers[p]) }),
			fixedCol[order]("Type", "", "Item"),
			codeCol("No.", "", func(p order) string { return p.Key.Item }),
			amountCol("Quantity", "", quantity)),
		grid.When(u.suppliersAreVendorNumbers(),
			codeCol("Vendor No.", "", func(p order) string { return p.Supplier })),
		grid.Columns(
			grid.Col("Due Date", grid.AsDate, "When the goods are expected.",
				func(p order) sheetml.Cell { return sheetml.Date(p.Order.Expected) }),
			codeCol("Location Code", "", func(p order) string { return u.key(p).Location }),
			grid.Col("Order Date", grid.AsDate, "", func(order) sheetml.Cell { return sheetml.Date(u.Calendar.AsOf) }),
			codeCol("Unit of Measure Code", "The unit that stock is counted in.", u.stockUnit),
			amountCol("Quantity (Base)",
				"The quantity once more. It makes Business Central refuse a line whose unit is not the base unit.",
				quantity),
			fixedCol[order]("Action Message", "", "New"),
			fixedCol[order]("Accept Action Message", "", "true")),
		grid.When(u.Priced,
			codeCol("Description 2", "The number on the supplier's order. Business Central gives its own orders their numbers.",
				func(p order) string { return p.Order.Number }),
			grid.Col("Direct Unit Cost", grid.AsPrice, "The supplier's price, or else Unit cost, in the supplier's currency.",
				func(p order) sheetml.Cell { return sheetml.Precise(u.priceOf(p).Value) })))
}

// suppliersAreVendorNumbers reports whether every item has a supplier such as V00120.
// A name or a blank in Vendor No. would clear the vendor that the line gets from its item card.
func (u *uploader) suppliersAreVendorNumbers() bool {
	for l := range u.Lines(facts.One) {
		isNumber := strings.ContainsAny(l.Supplier, "0123456789") && !strings.Contains(l.Supplier, " ")
		if !l.Ended && (!isNumber || codeLength(l.Supplier) > longestVendorNo) {
			return false
		}
	}
	return true
}

// lineNumbers derives each order's Line No. from its key, since an import replaces the line of the same number.
// Numbered down the list, yesterday's line for an item could stay beside today's.
func (u *uploader) lineNumbers(orders []*plan.ItemPlan) map[*plan.ItemPlan]int {
	// These lie above the lines that people type, and leave room for more below the largest integer.
	const first, span = 100_000_000, 1_900_000_000
	numbers, taken := map[*plan.ItemPlan]int{}, map[int]bool{}
	for _, p := range orders {
		key, sum := u.key(p).Folded(), fnv.New64a()
		_, _ = sum.Write([]byte(key.Item + "\x00" + key.Location)) // a hash never fails
		number := first + int(sum.Sum64()%span)
		for taken[number] {
			number++
		}
		numbers[p], taken[number] = number, true
	}
	return numbers
}
