package report

import (
	"context"
	"io"
	"iter"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// PickLists yields a name for each route that has something to send today, and a function that writes its list.
func PickLists(ctx context.Context, result *inventory.Result) iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		for _, route := range result.Routes {
			route.Lines = slices.DeleteFunc(slices.Clone(route.Lines), func(l inventory.Transfer) bool { return l.Quantity == 0 })
			write := func(to io.Writer) error { return pickList(route, result.Input.Calendar).Write(ctx, to) }
			if len(route.Lines) > 0 && !yield("Transfer "+route.From+" to "+route.To, write) {
				return
			}
		}
	}
}

// pickList is for the shelves, so it goes by code and has a column to tick.
func pickList(route inventory.Route, calendar inventory.Calendar) *sheetml.Book {
	date := calendar.AsOf.Format("2 January 2006")
	book := sheetml.New("Pick list of " + date)
	book.Stamp = sheetml.Stamp{Kind: KindOrder, Format: format}
	row := func(text string, style sheetml.Style, height float64) sheetml.Row {
		return sheetml.Row{Cells: []sheetml.Cell{sheetml.String(text).In(book.Style(style))}, Height: height}
	}
	head := []sheetml.Row{
		row("Pick list", sheetml.Style{Size: 20, Bold: true, Color: sheetml.Navy}, 32),
		row("From "+route.From+" to "+route.To, sheetml.Style{Size: 13, Bold: true}, 21),
		row("Date: "+calendar.AsOf.Format("Monday 2 January 2006"), sheetml.Style{Size: 13}, 21),
		row(words.Counted(len(route.Lines), "line")+". Write under Picked what you really send.", grid.Aside, 27),
	}
	sheet, lines := book.AddSheet("Pick list"), pickLines(route.Lines)
	lines.Printed = true
	layout := lines.LayOut(book)
	layout.Widen(orderWidth)
	head = append(head, lines.Header(book, layout.Widths, 3))

	sheet.SetWidths(layout.Widths)
	sheet.HideGrid()
	sheet.RepeatRow(len(head))
	sheet.FitPage(false)
	sheet.SetFooter(route.From + " to " + route.To + "   " + date)
	sheet.Rows = func(yield func(sheetml.Row) bool) {
		for _, row := range head {
			if !yield(row) {
				return
			}
		}
		lines.StyledRows(layout)(yield)
	}
	return book
}

func pickLines(lines []inventory.Transfer) *grid.Table {
	type line = inventory.Transfer
	ifFilled := func(c grid.Column[line]) []grid.Column[line] {
		return grid.When(slices.ContainsFunc(lines, func(l line) bool { return c.Value(l).Kind != sheetml.Blank }), c)
	}
	return grid.New("Pick list", "", slices.Values(lines),
		grid.Columns(grid.TextCol("Item", grid.AsCode, "", func(l line) string { return l.To.Key.Item })),
		ifFilled(grid.TextCol("Description", grid.AsText, "", func(l line) string { return l.To.Description })),
		grid.Columns(grid.ExactCol("Quantity", grid.AsTyped, "", func(l line) float64 { return l.Quantity }).InBold()),
		ifFilled(grid.TextCol("Unit", grid.AsText, "", func(l line) string { return l.To.StockUnit })),
		ifFilled(grid.Col("Packs", grid.AsTyped, "", func(l line) sheetml.Cell { return grid.Typed(l.Packs) })),
		grid.Columns(
			grid.Col("Expected", grid.AsDate, "", func(l line) sheetml.Cell { return grid.Day(l.Expected) }),
			grid.Col("Picked", grid.AsTyped, "", func(line) sheetml.Cell { return sheetml.Cell{} })))
}
