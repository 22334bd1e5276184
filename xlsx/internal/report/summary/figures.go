package summary

import (
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// This file draws the leading items' points through the season.

// itemColors are Paul Tol's muted scheme, kept apart from the methods' colours. Neighbours differ in lightness.
var itemColors = [...]sheetml.Color{
	"88CCEE", "CC6677", "332288", "DDCC77", "AA4499", "117733", "44AA99", "999933", "882255", "777777",
}

// charted returns the leading items that use the cost approach, or those that do not.
func (s *writer) charted(usingCosts bool) []*plan.ItemPlan {
	return slices.DeleteFunc(slices.Clone(words.First(s.Leading, len(itemColors))), func(p *plan.ItemPlan) bool {
		return p.Method.UsesCosts() != usingCosts || len(p.Periods) == 0
	})
}

// addPointsOverTime is the paper's Figure 1, for the items that share the leading item's approach.
func (s *writer) addPointsOverTime() {
	if len(s.Leading) == 0 {
		return
	}
	robust := solver.ShortageRobust
	if s.Leading[0].Method.UsesCosts() {
		robust = solver.CostRobust
	}
	items, horizon := s.charted(robust.UsesCosts()), 0
	var lines [][]float64
	for _, p := range items {
		lines, horizon = append(lines, pointsOf(p, robust)), max(horizon, len(p.Periods))
	}
	if horizon == 0 {
		return
	}
	chart := &sheetml.Chart{
		Title: "Robust reorder point over time", LegendRight: true,
		X: draw.TimeAxis(s.Periods[0], s.Periods[horizon-1]), Y: draw.UnitsAxis("Reorder point"),
	}
	for i, width := range widthsOf(lines) {
		look := sheetml.Look{Color: itemColors[i], Width: width}
		if width > draw.Thin { // Excel draws it under the later line and LibreOffice over it, where the gaps let that through
			look.Dash = sheetml.Dotted
		}
		chart.Series = append(chart.Series, s.line(words.Shortened(items[i].String(), 40), lines[i], look))
	}
	if len(items) == 1 {
		chart.Title += ": " + words.Shortened(items[0].String(), 40)
	}
	s.page.Heading("Reorder points through the season")
	s.page.Say("The items of highest annual value, up to ten. Each point is for the first day of its period, and covers the lead time from then. "+
		"A dotted line runs along a solid one. (The paper's Figure 1.)", grid.Aside)
	s.page.Charts(1, chart)
}

// widthsOf widens each line that runs along a later one, so that both can be seen.
func widthsOf(lines [][]float64) []float64 {
	const apart, widest = 0.012, 6.5 // a line is about that share of a chart's height
	height := slices.Max(slices.Concat(lines...))
	widths := slices.Repeat([]float64{draw.Thin}, len(lines))
	for i, under := range slices.Backward(lines) {
		for j := i + 1; j < len(lines); j++ {
			hidden := 0
			for t, point := range words.First(under, len(lines[j])) {
				if math.Abs(point-lines[j][t]) <= apart*height {
					hidden++
				}
			}
			if 2*hidden > len(under) {
				widths[i] = min(max(widths[i], widths[j]+3), widest)
			}
		}
	}
	return widths
}

// addCostPointsOverTime is the paper's Figure 5, for the leading item that uses the cost approach.
func (s *writer) addCostPointsOverTime() {
	items := s.charted(true)
	if len(items) == 0 {
		return
	}
	p := items[0]
	chart := &sheetml.Chart{
		Title: "Reorder point by method, in the cost approach: " + words.Shortened(p.String(), 40), LegendRight: true,
		X: draw.TimeAxis(s.Periods[0], s.Periods[len(p.Periods)-1]), Y: draw.UnitsAxis("Reorder point"),
	}
	for _, method := range methods.Cost {
		chart.Series = append(chart.Series, s.line(method.String(), pointsOf(p, method), methods.Info[method].Look))
	}
	s.page.Heading("The cost approach through the season")
	s.page.Say(facts.CostMethodsOf(p)+" (The paper's Figure 5.)", grid.Aside)
	s.page.Charts(1, chart)
}

func (s *writer) line(name string, points []float64, look sheetml.Look) sheetml.Series {
	return draw.SeriesOf(s.data.Add("Period", s.Periods[:len(points)]), s.data.AddNumbers(name, points...), look)
}

func pointsOf(p *plan.ItemPlan, method solver.Method) []float64 {
	points := make([]float64, len(p.Periods))
	for t := range points {
		points[t] = p.Periods[t].Point(method)
	}
	return points
}
