package memory

import (
	"context"
	"errors"
	"strings"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/table"
)

// readFormer reads a result of format 1 or 2. Those stored only points, so the rest comes from the sheets that show it.
func readFormer(ctx context.Context, book *table.Workbook) (*stored, error) {
	s := new(stored)
	_, err := book.Sheet(BaselineSheet).Scan(ctx, func(r table.Row) error {
		if isHeader := r.Number == 1; isHeader {
			return nil
		}
		cells := firstCells(r)
		if len(s.nights) == 0 || s.nights[len(s.nights)-1].id != cells[0].Text {
			asOf, err := time.Parse(time.DateOnly, cells[0].Text)
			if err != nil {
				return err
			}
			s.nights = append(s.nights, &night{Snapshot: inventory.Snapshot{AsOf: asOf}, id: cells[0].Text})
		}
		last := s.nights[len(s.nights)-1]
		last.Items = append(last.Items, pointOf(&cells))
		return nil
	})
	if err != nil || len(s.nights) == 0 {
		return s, err
	}
	own := s.nights[0]
	own.id += " with its sheets"
	_, err = scanRows(ctx, book, tab.Actions, []string{itemColumn, actionColumn}, func(r *row) {
		own.Actions = append(own.Actions, inventory.ActionKey{Key: r.key(), Kind: r.actionKind(), OrderNumber: r.text(numberColumn)})
	})
	return s, errors.Join(err, own.readFormerBooks(ctx, book), s.readFormerPeriod(ctx, book))
}

// readFormerBooks finds every item's past sales and cost, and the stock of those that were to be ordered.
func (n *night) readFormerBooks(ctx context.Context, book *table.Workbook) error {
	byKey := make(map[inventory.Key]*inventory.ItemBooks, len(n.Items))
	for i := range n.Items {
		byKey[n.Items[i].Key] = &n.Items[i].Books
	}
	figure := func(r *row, heading string) inventory.Number {
		cell := r.cell(heading)
		return inventory.Number{Value: cell.Number, Known: cell.IsNumeric()}
	}
	n.Books = &inventory.Books{StockSince: n.AsOf}
	_, err := scanRows(ctx, book, tab.Items, []string{itemColumn}, func(r *row) {
		books := byKey[r.key()]
		if books == nil {
			return
		}
		const year = 365
		books.Daily, books.UnitCost = figure(r, "Annual demand").Value/year, figure(r, "Unit cost")
		// Units read is the sum of all the sales before the planning date.
		if sold := figure(r, "Units read"); sold.Known && strings.HasPrefix(r.text("Demand from"), "Sales") {
			books.SoldEarlier = sold.Value
			n.Books.LatelyFrom, n.Books.SalesEnd = n.AsOf, n.AsOf
		}
	})
	_, otherErr := scanRows(ctx, book, tab.OrderNow, []string{itemColumn, "On hand", "On order"}, func(r *row) {
		if books := byKey[r.key()]; books != nil {
			books.OnHand, books.OnOrder = figure(r, "On hand"), figure(r, "On order").Value
			books.Order = figure(r, "Order").Value
			books.Owed, books.Lot = max(books.OnHand.Value+books.OnOrder-figure(r, "Position").Value, 0), books.Order
		}
	})
	return errors.Join(err, otherErr)
}

func (s *stored) readFormerPeriod(ctx context.Context, book *table.Workbook) error {
	summary := book.Sheet(tab.Summary)
	if summary == nil {
		return nil
	}
	_, err := summary.Scan(ctx, func(r table.Row) error {
		for _, unit := range [...]inventory.Unit{inventory.Day, inventory.Week, inventory.Month, inventory.Quarter} {
			if strings.HasPrefix(firstCells(r)[0].Text, "A period is a "+unit.String()+",") {
				s.Period = unit
			}
		}
		return nil
	})
	return err
}
