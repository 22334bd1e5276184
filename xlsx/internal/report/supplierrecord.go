package report

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

const supplierRecordSheet = "Supplier record"

type record = inventory.SupplierRecord

func (r *report) supplierRecord() *grid.Table {
	unit := r.Input.LeadTimeUnit.String() + "s"
	t := grid.New(supplierRecordSheet, "How each supplier delivers, and the stock that its lateness makes you hold.",
		slices.Values(r.Records),
		grid.Columns(
			grid.TextCol("Supplier", grid.AsText, "", func(s record) string { return s.Supplier }),
			grid.Col("Deliveries", grid.AsWhole, "How many are on Receipts.",
				func(s record) sheetml.Cell { return grid.Typed(grid.IfPositive(float64(s.Deliveries))) }),
			grid.Col("Usual lead time", grid.AsStock, "Their average, in "+unit+".",
				func(s record) sheetml.Cell { return r.leadTimeCell(s.Usual) }),
			grid.Col("Slow lead time", grid.AsStock, "What the slowest delivery in twelve takes, in "+unit+".",
				func(s record) sheetml.Cell { return r.leadTimeCell(s.Slow) }),
			grid.Col("On time", grid.AsPercent, "The share that came by their Promised date. It is blank with no such dates.",
				func(s record) sheetml.Cell { return grid.Figure(s.OnTime) }),
			grid.Col("Overdue value", grid.AsWhole, "What its overdue open orders are worth.",
				func(s record) sheetml.Cell { return grid.Figure(s.Overdue) }),
			grid.Col("Stock for lateness", grid.AsWhole,
				"The part of its items' reorder points that guards against late deliveries, "+r.latenessMeasure()+".",
				func(s record) sheetml.Cell { return grid.Figure(s.StockForLateness) }).InBold()))
	t.Printed = true
	return t
}

func (r *report) leadTimeCell(periods plan.Number) sheetml.Cell {
	return grid.Figure(plan.Number{Value: r.InLeadTimeUnit(periods.Value), Known: periods.Known})
}

func (r *report) latenessMeasure() string {
	if r.Totals.Costed == 0 {
		return "in units"
	}
	return "at Unit cost"
}

// addRecordChart draws the suppliers whose lateness costs most or, if none costs anything, their lead times.
// The chart stands below a short table, and beside a long one.
func (r *report) addRecordChart(sheet *sheetml.Sheet, t *grid.Table, data *draw.Data) {
	const mostBars, shortTable, width, perBar, frame = 15, 20, 640, 26, 150
	chart := &sheetml.Chart{Title: "Stock that you hold against lateness", Bars: true, X: sheetml.Axis{Title: "Supplier"}}
	shown := slices.DeleteFunc(slices.Clone(r.Records), func(s record) bool { return s.StockForLateness.Value == 0 })
	name, measure := "Stock for lateness", "Safety stock, "+r.latenessMeasure()
	value := func(s record) float64 { return s.StockForLateness.Value }
	if len(shown) == 0 {
		shown = slices.DeleteFunc(slices.Clone(r.Records), func(s record) bool { return !s.Usual.Known })
		chart.Title, name, measure = "Usual lead time", "Usual lead time", "Lead time, in "+r.Input.LeadTimeUnit.String()+"s"
		value = func(s record) float64 { return r.InLeadTimeUnit(s.Usual.Value) }
	}
	if len(shown) == 0 {
		return
	}
	var names []string
	var values []float64
	for _, s := range words.First(shown, mostBars) {
		names, values = append(names, words.Shortened(s.Supplier, 30)), append(values, value(s))
	}
	chart.Y = draw.StockAxis(measure, values)
	chart.Series = []sheetml.Series{
		draw.SeriesOf(data.Add("Supplier", grid.TextCells(names...)), data.AddNumbers(name, values...), sheetml.Look{Color: draw.Blue}),
	}
	row, column := t.LastRow()+2, 0
	if t.Count > shortTable {
		row, column = 2, len(t.Headings)+1
	}
	sheet.AddChart(row, column, width, frame+perBar*len(names), chart)
}
