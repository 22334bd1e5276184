package report

import (
	"cmp"
	"context"
	"io"
	"iter"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// OrderFiles yields the name of each supplier to order from today, and a function that writes its order.
func OrderFiles(ctx context.Context, result *plan.Result) iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		for _, order := range result.BySupplier {
			write := func(to io.Writer) error { return orderBook(order, result.Input.Calendar).Write(ctx, to) }
			if len(order.Lines) > 0 && !yield(order.Supplier, write) {
				return
			}
		}
	}
}

// orderBook leaves the company, so it says only what to deliver, where and when. Even the unit
// cost stays out: it may hold freight and duty, and would be read as the agreed price.
func orderBook(order plan.SupplierOrder, calendar plan.Calendar) *sheetml.Book {
	date := calendar.AsOf.Format("2 January 2006")
	book := sheetml.New("Purchase order of " + date)
	book.Stamp = sheetml.Stamp{Kind: KindOrder, Format: format}
	sheet := book.AddSheet("Order")

	lines := orderLines(order.Lines)
	lines.Printed = true
	layout := lines.LayOut(book)
	layout.Widen(orderWidth)
	head := orderHead(book, order, calendar)
	header := lines.Header(book, layout.Widths, 3)

	sheet.SetWidths(layout.Widths)
	sheet.HideGrid()
	sheet.Freeze(len(head)+1, 0) // so each printed page names the supplier and the date
	sheet.FitPage(false)
	sheet.SetFooter(date)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		for _, row := range append(head, header) {
			if !yield(row) {
				return
			}
		}
		lines.StyledRows(layout)(yield)
	}
	return book
}

// orderWidth fills an upright A4 page, in characters.
const orderWidth = 102

// orderHead returns the rows above the lines. Their text runs on into the empty cells to the right.
func orderHead(book *sheetml.Book, order plan.SupplierOrder, calendar plan.Calendar) []sheetml.Row {
	row := func(text string, style sheetml.Style, height float64) sheetml.Row {
		return sheetml.Row{Cells: []sheetml.Cell{sheetml.String(text).In(book.Style(style))}, Height: height}
	}
	to := "To: " + order.Supplier
	if order.Supplier == "" {
		to = "To: (these items have no supplier)"
	}
	return []sheetml.Row{
		row("Purchase order", sheetml.Style{Size: 20, Bold: true, Color: sheetml.Navy}, 32),
		row(to, sheetml.Style{Size: 13, Bold: true}, 21),
		row("Date: "+calendar.AsOf.Format("Monday 2 January 2006"), sheetml.Style{Size: 13}, 21),
		row(words.Counted(len(order.Lines), "line")+". Please confirm with your prices and delivery dates.", grid.Aside,
			27),
	}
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
			func(p *plan.ItemPlan) sheetml.Cell { return grid.Day(p.Order.Expected) })))
}
