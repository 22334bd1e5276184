package report

import (
	"context"
	"io"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/itemview"
	"example.com/reorder/xlsx/internal/report/summary"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/sheetml"
)

// The colours of the tabs.
const (
	dailyTab    = draw.Blue
	analystsTab = draw.Silver
)

// About says where a workbook came from.
type About = summary.About

// Write writes the result workbook: Summary, the daily sheets, the analyst's, and the hidden ones
// that charts draw from. The functions in addLast may add more.
func Write(ctx context.Context, to io.Writer, result *plan.Result, about About, addLast ...func(*sheetml.Book)) error {
	r := &report{facts.Of(result)}
	book := sheetml.New("Reorder plan")
	book.Stamp = sheetml.Stamp{Kind: KindResult, Format: format, Origin: about.Origin}
	daily, analysts, data := r.dailyTables(), r.analystsTables(), new(draw.Data)
	tables := slices.Concat(daily, analysts)
	if r.Input.BuyerSheets {
		r.trimForBuyer(book, daily, analysts)
	}
	go grid.MeasureAhead(tables)
	view := itemview.New(r.Facts, tables, data, r.orderNote)

	addPage := func(name string, color sheetml.Color) *sheetml.Page {
		page := book.AddPage(name)
		r.label(page.Sheet, color)
		return page
	}
	addTable := func(t *grid.Table, color sheetml.Color) {
		sheet := t.AddTo(book)
		r.label(sheet, color)
		if chart := r.chartUnder(t.Name, data); chart != nil {
			const width, height = 860, 380
			sheet.AddChart(t.LastRow()+2, 0, width, height, chart)
		} else if t.Name == supplierRecordSheet {
			r.addRecordChart(sheet, t, data)
		}
	}
	summaryPage := addPage(tab.Summary, dailyTab)
	var contents summary.Contents
	for _, t := range daily {
		if t.Name == tab.ReorderPoints && view != nil {
			view.Fill(addPage(tab.ItemView, dailyTab))
			contents.Daily = append(contents.Daily, grid.Entry{Name: tab.ItemView, Help: itemview.Help})
		}
		addTable(t, dailyTab)
		contents.Daily = append(contents.Daily, grid.Entry{Name: t.Name, Help: t.Help})
	}
	for _, t := range analysts {
		addTable(t, analystsTab)
		contents.Analysts = append(contents.Analysts, grid.Entry{Name: t.Name, Help: t.Help})
	}
	r.fillGuide(addPage(tab.Guide, analystsTab), daily, analysts)
	contents.Analysts = append(contents.Analysts, grid.Entry{Name: tab.Guide, Help: guideHelp})
	contents.Cuts = r.cutNotices(tables, view)
	summary.Fill(summaryPage, r.Facts, about, contents, data)

	data.AddTo(book)
	if view != nil {
		view.AddDataTo(book)
	}
	for _, add := range addLast {
		add(book)
	}
	return book.Write(ctx, to)
}

// chartUnder returns the chart that stands below a table, or nil.
func (r *report) chartUnder(table string, data *draw.Data) *sheetml.Chart {
	switch table {
	case tab.Replay:
		return summary.ReplayChart(r.Facts, data)
	case tab.Compare:
		return summary.CompareChart(r.Facts, data)
	}
	return nil
}

// label colours a sheet's tab, and dates its printed pages so that yesterday's do not pass for today's.
func (r *report) label(sheet *sheetml.Sheet, color sheetml.Color) {
	sheet.ColorTab(color)
	sheet.SetFooter("As of " + r.Calendar.AsOf.Format("2 January 2006"))
}
