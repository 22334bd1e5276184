package itemview

import (
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// addHistory draws past sales, the forecast that continues them, and what events do to it.
func (v *View) addHistory() {
	from := v.historyStart()
	heading, title := "Sales and forecast", "History against forecast"
	series := v.historyLines(from)
	withEvents := slices.ContainsFunc(v.items, facts.HasEvents)
	if len(series) == 0 {
		if !withEvents {
			return
		}
		heading, title = "Events", "Demand with and without events"
	}
	if withEvents {
		series = append(series,
			v.series("Usual level, without events", sheetml.Look{Color: draw.Green, Width: draw.Thin}, v.usualLevel))
	}
	planned := v.shortage.line(v.mean, sheetml.Look{Color: draw.Blue, Width: draw.Medium})
	planned.Name = v.data.AddName("Demand planned for")

	v.page.Heading(heading)
	v.say(explainHistory, grid.Aside)
	v.page.Charts(1, &sheetml.Chart{
		Title: title, X: draw.TimeAxis(v.PeriodCell(from), v.lastPeriod()), Y: draw.UnitsAxis("Demand in a period"),
		Series: append(series, planned),
	})
}

// historyLines returns the sales from a period on, and what was forecast for them.
// It returns none if no item has sales.
func (v *View) historyLines(from int) []sheetml.Series {
	dates := make([]float64, v.Calendar.Current()-from)
	if len(dates) == 0 {
		return nil
	}
	for i := range dates {
		dates[i] = v.PeriodCell(from + i).Number
	}
	// past places values so that they end where the item's sales do.
	past := func(p *plan.ItemPlan, values []float64) (points []draw.Point) {
		start := p.Sales.First + len(p.Sales.Quantity) - len(values) - from
		for i, value := range values {
			if start+i >= 0 && !math.IsNaN(value) {
				points = append(points, draw.Point{X: dates[start+i], Y: value})
			}
		}
		return points
	}
	sales := v.series("Sales", sheetml.Look{Color: draw.Grey, Width: 1.25}, func(p *plan.ItemPlan) []draw.Point {
		if !facts.IsForecast(p) {
			return nil
		}
		return past(p, p.Sales.Quantity)
	})
	heldOutLook := sheetml.Look{Color: draw.Blue, Width: draw.Thin, Dash: sheetml.Dashed}
	heldOut := v.series("Forecast in the back-test", heldOutLook, func(p *plan.ItemPlan) []draw.Point {
		if !facts.IsForecast(p) {
			return nil
		}
		return past(p, p.Forecast.HeldOut)
	})
	return []sheetml.Series{sales, heldOut}
}

func (v *View) usualLevel(p *plan.ItemPlan) (points []draw.Point) {
	for t, level := range words.First(p.Forecast.Usual, len(p.Periods)) {
		points = append(points, draw.Point{X: v.Periods[t].Number, Y: level})
	}
	return points
}

// historyStart returns the first period to draw, which is the current one if no item has sales.
func (v *View) historyStart() int {
	const mostYears, mostPeriods = 3, 750
	calendar := v.Calendar
	start := calendar.Current()
	for _, p := range v.items {
		if facts.IsForecast(p) && len(p.Sales.Quantity) > 0 {
			start = min(start, p.Sales.First)
		}
	}
	return max(start, calendar.Current()-min(mostYears*calendar.PerYear, mostPeriods))
}
