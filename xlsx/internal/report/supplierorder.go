package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// OrderFiles yields the name of each supplier to order from today, and a function that writes its order.
func OrderFiles(ctx context.Context, result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		severalPlaces := buysForSeveralPlaces(result)
		for _, order := range result.BySupplier {
			write := func(to io.Writer) error { return orderBook(order, result.Input, severalPlaces).Write(ctx, to) }
			if len(order.Lines) > 0 && !yield(order.Supplier, write) {
				return
			}
		}
	}
}

func buysForSeveralPlaces(result *plan.Result) bool {
	places := map[string]bool{}
	for _, p := range result.Leading {
		if p.Sourcing == inventory.Bought {
			places[p.Location] = true
		}
	}
	return len(places) > 1
}

// A sentOrder is one purchase order, as a sheet for its supplier.
type sentOrder struct {
	inventory.PurchaseOrder
	to   plan.SupplierOrder
	in   *plan.Input
	book *sheetml.Book
	// severalPlaces says that the Delivery address is not that of every line.
	severalPlaces bool
}

// orderBook leaves the company, so it says only what to deliver, where, when and at the supplier's own prices.
// Unit cost stays out: it may hold freight and duty, and would be read as the agreed price.
func orderBook(order plan.SupplierOrder, in *plan.Input, severalPlaces bool) *sheetml.Book {
	book := sheetml.New("Purchase order of " + in.Calendar.AsOf.Format("2 January 2006"))
	book.Stamp = sheetml.Stamp{Kind: KindOrder, Format: format}
	for i, sent := range order.Orders {
		name := "Order" + words.If(i > 0, fmt.Sprint(" ", i+1))
		sentOrder{sent, order, in, book, severalPlaces}.fill(book.AddSheet(name))
	}
	return book
}

// The widths of an order, in characters. The first fills an upright A4 page, and the second still prints legibly on one.
const orderWidth, widestUpright = 102, 140

func (o sentOrder) fill(sheet *sheetml.Sheet) {
	lines := orderLines(o.Lines)
	lines.Printed = true
	layout := lines.LayOut(o.book)
	if amount := lines.Index("Amount"); amount >= 0 { // the total is wider than any line's amount
		layout.Widths[amount] = max(layout.Widths[amount], float64(len(words.Whole(o.Total)+".00")+3))
	}
	width := o.fitDescription(lines, layout)
	layout.Widen(orderWidth)
	head := append(o.head(layout.Widths), lines.Header(o.book, layout.Widths, 3))
	foot := o.foot(lines, len(head))

	sheet.SetWidths(layout.Widths)
	sheet.HideGrid()
	sheet.FitPage(width > widestUpright)
	sheet.RepeatRow(len(head))
	sheet.SetFooter(o.Number + "   " + o.in.Calendar.AsOf.Format("2 January 2006"))
	quantity, price, amount := lines.Index("Quantity"), lines.Index("Price"), lines.Index("Amount")
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		for _, row := range head {
			if !yield(row) {
				return
			}
		}
		number := len(head)
		for row := range lines.StyledRows(layout) {
			// As formulas, the amounts stay right if the buyer changes a figure before sending.
			if number++; amount >= 0 && row.Cells[amount].IsNumber() {
				row.Cells[amount].Formula = fmt.Sprintf("ROUND(%s*%s,2)", ooxml.Address(number, quantity), ooxml.Address(number, price))
			}
			if !yield(row) {
				return
			}
		}
		slices.Values(foot)(yield)
	}
}

// fitDescription gives the descriptions the page's spare width, since each that wraps takes a second line. It returns the whole width.
func (o sentOrder) fitDescription(lines *grid.Table, layout grid.Layout) (width float64) {
	const margins, comfortable = 3, 125
	for _, w := range layout.Widths {
		width += w
	}
	column := lines.Index("Description")
	if column < 0 {
		return width
	}
	longest := 0.0
	for _, p := range o.Lines {
		longest = max(longest, sheetml.TextWidth(p.Description))
	}
	more := max(min(longest+margins-layout.Widths[column], comfortable-width), 0)
	layout.Widths[column] += more
	return width + more
}

// orderLines sorts by location and code, as a warehouse picks. Our order of urgency is not the supplier's business.
func orderLines(lines []*plan.ItemPlan) *grid.Table {
	lines = slices.SortedFunc(slices.Values(lines), func(a, b *plan.ItemPlan) int {
		return cmp.Or(cmp.Compare(a.Location, b.Location), cmp.Compare(a.Key.Item, b.Key.Item))
	})
	// A column that would be empty on every line is left out.
	ifFilled := func(c grid.Column[*plan.ItemPlan]) []grid.Column[*plan.ItemPlan] {
		filled := func(p *plan.ItemPlan) bool { return c.Value(p).Kind != sheetml.Blank }
		return grid.When(slices.ContainsFunc(lines, filled), c)
	}
	return grid.New("Order", "", slices.Values(lines),
		grid.Columns(grid.TextCol("Item", grid.AsCode, "", func(p *plan.ItemPlan) string { return p.Key.Item })),
		ifFilled(grid.TextCol("Description", grid.AsText, "", func(p *plan.ItemPlan) string { return p.Description })),
		grid.Columns(grid.ExactCol("Quantity", grid.AsTyped, "",
			func(p *plan.ItemPlan) float64 { return p.Order.Quantity })),
		ifFilled(grid.TextCol("Unit", grid.AsText, "", func(p *plan.ItemPlan) string { return p.StockUnit })),
		ifFilled(grid.Col("Packs", grid.AsTyped, "",
			func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Packs) })),
		ifFilled(grid.Col("Pack size", grid.AsTyped, "",
			func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(grid.IfPositive(p.Settings.PackSize)) })),
		ifFilled(grid.TextCol("Deliver to", grid.AsText, "", func(p *plan.ItemPlan) string { return p.Location })),
		ifFilled(grid.Col("Wanted by", grid.AsDate, "",
			func(p *plan.ItemPlan) sheetml.Cell { return grid.Day(p.Order.Expected) })),
		ifFilled(grid.Col("Price", grid.AsPrice, "", func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Price) })),
		ifFilled(grid.Col("Amount", grid.AsMoney, "", func(p *plan.ItemPlan) sheetml.Cell { return grid.Typed(p.Order.Amount()) })))
}

// foot returns the total, if any line has a price. The lines' header is in the given row.
func (o sentOrder) foot(lines *grid.Table, header int) []sheetml.Row {
	amount := lines.Index("Amount")
	if amount < 0 {
		return nil
	}
	style := sheetml.Style{Bold: true, Fill: sheetml.Mist, Indent: 1}
	cells := slices.Repeat([]sheetml.Cell{sheetml.Cell{}.In(o.book.Style(style))}, amount+1)
	cells[0] = sheetml.String("Total").In(cells[0].Style)
	style.Right = true
	cells[amount-1] = sheetml.String(o.currency()).In(o.book.Style(style))
	style.Format = grid.AsMoney.Format(0)
	sum := fmt.Sprintf("SUM(%s:%s)", ooxml.Address(header+1, amount), ooxml.Address(header+lines.Count, amount))
	cells[amount] = sheetml.Precise(o.Total).From(sum).In(o.book.Style(style))

	rows := []sheetml.Row{{Cells: cells, Height: 21}}
	if o.Unpriced > 0 {
		rows = append(rows, o.textRow("The total leaves out "+words.Counted(o.Unpriced, "line")+" with no price.", grid.Aside, 21))
	}
	return rows
}

func (o sentOrder) currency() string { return cmp.Or(o.to.Terms.Currency, o.in.Company.Currency) }
