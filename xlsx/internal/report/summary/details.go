package summary

import (
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// This file has the part of Summary that shows the first rows of the daily sheets.

func (s *writer) addMoney() {
	totals := &s.Totals
	if totals.WithStock == 0 || totals.Costed == 0 {
		return
	}
	s.page.Heading("Stock and spending, at unit cost")
	s.addTiles([]tile{
		{"In stock", sheetml.Number(totals.StockValue), false},
		{"On order", sheetml.Number(totals.OnOrderValue), false},
		{"In excess or dead", sheetml.Number(totals.ExcessValue), false},
	})
	months := words.First(s.spending(), 5)
	if len(months) == 0 {
		return
	}
	header, values := []grid.PageColumn{grid.PageCol("", sheetml.PageColumns-2*len(months),
		grid.AsText)}, grid.TextCells("Planned orders")
	for _, month := range months {
		header = append(header, grid.PageCol(month.name, 2, grid.AsWhole))
		values = append(values, sheetml.Number(month.value))
	}
	grid.AddPageTable(s.page, header).Row(values...)
	if unit := s.Calendar.Unit; s.Calendar.Dated() && (unit == plan.Week || unit == plan.Period) {
		s.page.Say(fmt.Sprintf("A %s counts for the month in which it starts.", unit), grid.Aside)
	}
	grid.SeeAll(s.page, tab.PurchasePlan)
}

func (s *writer) addOrders() {
	if s.Totals.WithStock == 0 {
		return
	}
	s.page.Heading("What to order today")
	value := sheetml.String(notKnown)
	if s.orderValue().Known {
		value = grid.Figure(s.orderValue())
	}
	s.addTiles([]tile{
		{"Items to order", sheetml.Count(len(s.Orders)), false},
		{"Order value", value, false},
		{"Items planned", sheetml.Count(s.Planned()), false},
		{"Not planned", sheetml.Count(s.Failed()), s.Failed() > 0},
	})
	if len(s.Orders) == 0 {
		return
	}
	list := grid.AddPageTable(s.page, []grid.PageColumn{
		grid.PageCol("Most urgent", 4, grid.AsText), grid.PageCol("Supplier", 3, grid.AsText), grid.PageCol("Order", 1,
			grid.AsTyped),
		grid.PageCol("Order value", 2, grid.AsWhole), grid.PageCol("Chance of running out", 2, grid.AsChance),
	})
	for _, p := range words.First(s.Orders, summaryRows) {
		list.Row(
			nameOf(p),
			sheetml.String(words.Shortened(p.Supplier, 50)),
			sheetml.Precise(p.Order.Quantity),
			grid.Figure(p.Order.Value),
			sheetml.Number(p.Order.RunOutChance))
	}
	grid.SeeAll(s.page, tab.OrderNow)
}

func nameOf(p *plan.ItemPlan) sheetml.Cell {
	return sheetml.String(words.Shortened(p.String()+words.If(p.Description != "", ": "+p.Description), 100))
}

// A tile is a headline figure.
type tile struct {
	label string
	value sheetml.Cell
	alarm bool
}

func (s *writer) addTiles(tiles []tile) {
	width := sheetml.PageColumns / len(tiles)
	labelStyle := sheetml.Style{Color: sheetml.Muted, Fill: sheetml.Mist, Indent: 1}
	var labels, values []sheetml.Span
	for _, t := range tiles {
		style := labelStyle
		style.Format, style.Size, style.Bold, style.Color = grid.AsWhole.Format(0), 20, true, sheetml.Navy
		if t.alarm {
			style.Color = sheetml.Alarm
		}
		labels = append(labels, sheetml.Span{Cell: sheetml.String(t.label), Columns: width, Style: labelStyle})
		values = append(values, sheetml.Span{Cell: t.value, Columns: width, Style: style})
	}
	s.page.Gap()
	s.page.Add(labels...)
	s.page.Add(values...)
}

func (s *writer) addLargestChanges() {
	var kinds [plan.Unchanged + 1]int
	for _, change := range s.Changes {
		kinds[change.Kind]++
	}
	if len(s.Changes) == kinds[plan.NotPlanned] {
		return
	}
	s.page.Heading("The largest changes in reorder points")
	s.page.Say(fmt.Sprintf("%s moved, %d stayed the same, %d came in new and %d dropped out.",
		words.Counted(kinds[plan.Moved], "reorder point"),
		kinds[plan.Unchanged], kinds[plan.New], kinds[plan.Dropped]), grid.Plain)
	if kinds[plan.Moved] > 0 {
		list := grid.AddPageTable(s.page, []grid.PageColumn{
			grid.PageCol("Item", 4, grid.AsText), grid.PageCol("Before", 2, grid.AsTyped), grid.PageCol("Now", 2,
				grid.AsTyped),
			grid.PageCol("Change", 2, grid.AsSigned), grid.PageCol("Stock value", 2, grid.AsWhole),
		})
		for _, c := range words.First(s.Changes[:kinds[plan.Moved]], summaryRows) {
			list.Row(nameOf(c.Plan), grid.Typed(c.Before), grid.Typed(c.Now), grid.Typed(c.Units), grid.Figure(c.Value))
		}
	}
	grid.SeeAll(s.page, tab.Changes)
}

func (s *writer) addProblems() {
	if len(s.Problems) == 0 {
		return
	}
	s.page.Heading("What needs attention in your data")
	s.page.Say(fmt.Sprintf("%s, %s and %s.",
		words.Counted(plan.Count(s.Problems, plan.Error), "error"),
		words.Counted(plan.Count(s.Problems, plan.Warning), "warning"),
		words.Counted(plan.Count(s.Problems, plan.Note), "note")), grid.Plain)
	// One of each kind, so that a common problem does not hide a rare one.
	listProblems(s.page, words.First(problemKinds(s.Problems), summaryRows))
}
