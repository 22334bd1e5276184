package itemview

import (
	"fmt"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// addProjection draws the chosen item's rows of Projection.
func (v *View) addProjection() {
	if v.projection == nil {
		return
	}
	starts, ends := v.periodBounds()
	lookup := v.projection
	today := v.number(stockToday)
	// The stock lines start from today's, and then pass through each period's end.
	stockDays := lookup.days("Day of stock", starts[:1], ends)
	stockLine := func(source, name string, look sheetml.Look) sheetml.Series {
		values := slices.Concat([]sheetml.Cell{today}, lookup.cells(source, 0))
		return draw.SeriesOf(stockDays, v.data.Add(name, values), look)
	}

	v.page.Heading("Stock ahead")
	v.say(v.explainProjection, grid.Aside)
	x := draw.TimeAxis(starts[0], ends[len(ends)-1])
	x.Title = ""
	v.page.Charts(1, &sheetml.Chart{
		Title: "Projected stock", X: x, Y: draw.UnitsAxis("Stock"), LineAtZero: true,
		Series: []sheetml.Series{
			v.arrivals(starts, ends),
			v.projectedPoints(starts),
			stockLine("Stock if late", "Stock if the supplier is late", draw.LongestLook),
			stockLine("Stock", "Stock", draw.RobustLook),
		},
	})
}

// chartedAhead is how many periods of stock are drawn. A whole year of weekly deliveries is too dense to read.
func (v *View) chartedAhead() int { return max(v.Calendar.PerYear/2, 12) }

// stockToday is where the projection starts: without what is owed to customers or will expire.
func stockToday(p *plan.ItemPlan) float64 { return p.Stock.Position - p.Stock.OnOrder }

// periodBounds returns where each period starts and ends on the chart. The current one starts today.
func (v *View) periodBounds() (starts, ends []sheetml.Cell) {
	longest := max(len(v.projection.rows.Values.Cells), len(v.mean.Values.Cells))
	for t := range min(longest, v.chartedAhead()) {
		start, end := v.PeriodCell(v.Calendar.Current()+t), v.PeriodCell(v.Calendar.Current()+t+1)
		starts, ends = append(starts, start), append(ends, end)
	}
	if v.Calendar.Dated() {
		starts[0] = sheetml.Date(v.Calendar.AsOf)
	}
	return starts, ends
}

// arrivals stand in the middle of their periods. A period with none has its mark off the chart.
func (v *View) arrivals(starts, ends []sheetml.Cell) sheetml.Series {
	units := v.projection.column("Arrivals")
	days := make([]sheetml.Cell, len(units.Values.Cells))
	for t, cell := range units.Values.Cells {
		middle := (starts[t].Number + ends[t].Number) / 2
		days[t] = sheetml.Count(offChart)
		if cell.Number > 0 && t < len(v.projection.shown) {
			days[t] = sheetml.Number(middle)
		}
		days[t].Formula = fmt.Sprintf("IF(AND(%s>0,%s>%d),%.1f,%d)",
			units.Cell(t), v.projection.count, t, middle, offChart)
	}
	return draw.SeriesOf(v.data.Add("Day of arrival", days), units,
		sheetml.Look{Color: draw.Green, Marker: 6, Stem: 1.5})
}

// projectedPoints draws the reorder point. An item with no stock figure has no rows on
// Projection, so its points are stored apart, and its chart is not left empty.
func (v *View) projectedPoints(starts []sheetml.Cell) sheetml.Series {
	const name = "Reorder point"
	look := sheetml.Look{Color: draw.Slate, Width: draw.Thin, Dash: sheetml.Dotted}
	isProjected := func(p *plan.ItemPlan) bool { return v.ProjectionLines(p) > 0 }
	days, points := v.projection.days("Day of point", nil, starts), v.projection.column(name)
	if !slices.ContainsFunc(v.items, func(p *plan.ItemPlan) bool { return !isProjected(p) }) {
		return draw.SeriesOf(days, points, look)
	}
	stored := v.series(name, look, func(p *plan.ItemPlan) (line []draw.Point) {
		if isProjected(p) {
			return nil
		}
		for t, units := range words.First(p.Points, len(starts)) {
			line = append(line, draw.Point{X: starts[t].Number, Y: units})
		}
		return line
	})
	either := func(name string, projected draw.Column, otherwise sheetml.Ref) draw.Column {
		cells := make([]sheetml.Cell, max(len(projected.Values.Cells), len(otherwise.Cells)))
		for t := range cells {
			i, j := min(t, len(projected.Values.Cells)-1), min(t, len(otherwise.Cells)-1)
			cells[t] = otherwise.Cells[j]
			if isProjected(v.opening) {
				cells[t] = projected.Values.Cells[i]
			}
			cells[t].Formula = fmt.Sprintf("IF(%s>0,%s,INDEX(%s,%d))",
				v.projection.count, projected.Cell(i), otherwise.Formula, j+1)
		}
		return v.data.Add(name, cells)
	}
	return draw.SeriesOf(either("Day of point", days, stored.X), either(name, points, stored.Y), look)
}

func (v *View) explainProjection(p *plan.ItemPlan) string {
	switch {
	case !p.OnHand.Known:
		return "This item has no On hand figure, so only its reorder point is drawn."
	case v.ProjectionLines(p) == 0:
		return "Detail rows leaves this item off Projection, so only its reorder point is drawn."
	}
	return fmt.Sprintf("Stock at the end of each %s, if demand is as expected and you order as advised. "+
		"The reorder point also counts what is on order, so stock may dip below it.", v.Calendar.Unit)
}
