package summary

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// stockTitle names what the stock of many items is counted in.
func stockTitle(f *facts.Facts) string {
	if f.Totals.Costed > 0 {
		return "Average stock (at unit cost)"
	}
	return "Average stock (units)"
}

// ReplayChart draws stock against service, so the lower of two lines is the better.
func ReplayChart(f *facts.Facts, data *draw.Data) *sheetml.Chart {
	chart := &sheetml.Chart{Title: "Stock against service, on your past sales", LegendRight: true}
	var drawn []draw.Point
	curve := func(name string, scores []plan.ReplayScore, look sheetml.Look) {
		if len(scores) > 1 {
			points := scorePoints(scores)
			chart.Series = append(chart.Series, data.AddLine(name, points, look))
			drawn = append(drawn, points...)
		}
	}
	curve("Recommended, at other targets", f.Replay.RecommendedCurve, sheetml.Look{Color: draw.Blue, Width: draw.Thin})
	curve("Textbook, at other targets", f.Replay.TextbookCurve,
		sheetml.Look{Color: draw.Orange, Width: draw.Thin, Dash: sheetml.Dashed})
	for _, m := range f.ReplayedPoints() {
		at := draw.Point{X: m.FillRate, Y: m.StockValue}
		chart.Series = append(chart.Series, data.AddDot(m.Name, at, m.Color))
		drawn = append(drawn, at)
	}
	chart.X, chart.Y = serviceAndStockAxes(f, drawn)
	return chart
}

// scorePoints have the fill rate as x and the stock as y.
func scorePoints(scores []plan.ReplayScore) (points []draw.Point) {
	for _, score := range scores {
		points = append(points, draw.Point{X: score.FillRate, Y: score.StockValue})
	}
	return points
}

func serviceAndStockAxes(f *facts.Facts, points []draw.Point) (x, y sheetml.Axis) {
	lowest, stocks := 1.0, []float64{}
	for _, p := range points {
		lowest, stocks = min(lowest, p.X), append(stocks, p.Y)
	}
	return draw.ServiceAxis("Demand served from stock (fill rate)", lowest), draw.StockAxis(stockTitle(f), stocks)
}

func (s *writer) addReplay() {
	if s.Replay == nil {
		return
	}
	s.page.Heading("How it would have done on your own sales")
	s.page.Say(s.ReplayScope()+" On the chart, lower and further right is better.", grid.Plain)
	list := grid.AddPageTable(s.page, []grid.PageColumn{
		grid.PageCol("Reorder points", 3, grid.AsText), grid.PageCol("Served from stock", 2, grid.AsPercent),
		grid.PageCol("Deliveries after running out", 3, grid.AsPercent),
		grid.PageCol(stockTitle(s.Facts), 3, grid.AsWhole), grid.PageCol("Orders", 1, grid.AsWhole),
	})
	for _, m := range s.ReplayedPoints() {
		list.Row(
			sheetml.String(m.Name),
			sheetml.Number(m.FillRate),
			sheetml.Number(m.ShortageRate),
			sheetml.Number(m.StockValue),
			sheetml.Count(m.Orders))
	}
	s.page.Charts(1, ReplayChart(s.Facts, s.data))
}
