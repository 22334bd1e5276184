package summary

import (
	"slices"

	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// CompareChart sets the plan and each what-if on axes of service and stock. It is nil if none has a fill rate.
func CompareChart(f *facts.Facts, data *draw.Data) *sheetml.Chart {
	chart := &sheetml.Chart{Title: "Service against stock: lower and further right is better", LegendRight: true}
	var points []draw.Point
	for i, c := range f.Comparisons {
		if !c.FillRate.Known {
			continue
		}
		at, look := draw.Point{X: c.FillRate.Value, Y: c.Stock.Value}, sheetml.Look{Color: sheetml.Ink, Marker: 16}
		if i > 0 { // smaller than the plan's dot, which then still shows behind one that changes nothing
			look = sheetml.Look{Color: itemColors[(i-1)%len(itemColors)], Marker: 10}
		}
		chart.Series, points = append(chart.Series, data.AddLine(words.Shortened(c.Name, 40), []draw.Point{at}, look)), append(points, at)
	}
	if len(points) == 0 {
		return nil
	}
	chart.X, chart.Y = serviceAndStockAxes(f, slices.Clip(points))
	return chart
}
