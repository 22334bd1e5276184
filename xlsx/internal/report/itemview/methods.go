package itemview

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/sheetml"
)

// This file has the part of Item view that compares the paper's methods.

func methodColumns(lookup *periodLookup, of []solver.Method) (all []draw.Column) {
	for _, method := range of {
		all = append(all, lookup.column(method.String()))
	}
	return all
}

func methodLines(lookup *periodLookup, of []solver.Method, values []draw.Column) (lines []sheetml.Series) {
	for i, method := range of {
		lines = append(lines, lookup.line(values[i], methods.Info[method].Look))
	}
	return lines
}

// addMethods is the paper's Figure 2.
func (v *View) addMethods(stdDev draw.Column, points []draw.Column) {
	v.page.Heading("Demand and reorder points")
	v.say(explainSources, grid.Aside)
	v.page.Charts(2, v.demandChart(stdDev), &sheetml.Chart{
		Title: "Reorder point by method: shortage approach", X: v.time, Y: draw.UnitsAxis("Reorder point"),
		Series: methodLines(v.shortage, methods.Shortage, points),
	})
}

func (v *View) demandChart(stdDev draw.Column) *sheetml.Chart {
	band := func(name string, sign float64) sheetml.Series {
		cells := make([]sheetml.Cell, len(v.mean.Values.Cells))
		for t := range cells {
			edge := max(v.mean.Values.Cells[t].Stored()+sign*stdDev.Values.Cells[t].Stored(), 0)
			cells[t] = sheetml.Number(edge).From(fmt.Sprintf("MAX(%s%+g*%s,0)", v.mean.Cell(t), sign, stdDev.Cell(t)))
		}
		return v.shortage.line(v.data.Add(name, cells), sheetml.Look{Color: draw.Grey, Width: 1, Dash: sheetml.Dotted})
	}
	y := draw.UnitsAxis("Demand in a period")
	y.FromZero = true
	return &sheetml.Chart{Title: "Demand schedule", X: v.time, Y: y, Series: []sheetml.Series{
		v.shortage.line(v.mean, sheetml.Look{Color: draw.Slate, Width: draw.Medium}),
		band("Mean + Std dev", 1),
		band("Mean - Std dev", -1),
	}}
}

// addRisk is the paper's Figures 3 and 4.
func (v *View) addRisk() {
	var steps []sheetml.Series
	var ifLatest []draw.Column
	for _, method := range methods.Shortage {
		steps = append(steps, v.series(method.String(), methods.Info[method].Look,
			func(p *plan.ItemPlan) []draw.Point { return riskSteps(p, method) }))
		ifLatest = append(ifLatest, v.shortage.columnOr(methods.IfLatestName(method), method.String(), 0))
	}
	limitLook := sheetml.Look{Color: sheetml.Ink, Width: 1.25, Dash: sheetml.Dotted}
	limit := v.series("Limit (basic CDF)", limitLook, limitSteps)

	v.page.Heading("Risk")
	v.say(ifOrdered(v.explainRisk), grid.Plain)
	v.page.Say("First: a line that stays above and to the left of the dotted limit is safe enough under every lead time. "+
		"Second: what a late supplier does to each method. (The paper's Figures 3 and 4.)", grid.Aside)
	v.page.Charts(1,
		&sheetml.Chart{
			LegendRight: true,
			Title:       "How today's risk is spread over the lead times",
			X:           sheetml.Axis{Title: "Shortage rate (log scale)", Format: "[<0.01]0.0%;0%", Min: leastRate, Max: 1, Log: true},
			Y:           sheetml.Axis{Title: "Chance of staying within that rate", Format: "0%", Max: 1, Step: 0.2},
			Series:      append(steps, limit),
		})
	v.page.Charts(1,
		&sheetml.Chart{
			LegendRight: true,
			Title:       "Shortage rate if the supplier is at its latest",
			X:           v.time,
			Y:           draw.RateAxis("Order cycles that run short"),
			Series:      methodLines(v.shortage, methods.Shortage, ifLatest),
		})
}

// riskSteps is the CDF of a method's shortage rate over the scenarios.
func riskSteps(p *plan.ItemPlan, method solver.Method) []draw.Point {
	corners := make([]draw.Point, len(p.CDF.Scenarios))
	for i, scenario := range p.CDF.Scenarios {
		corners[i] = draw.Point{X: p.Today.Rates[i][method], Y: scenario.Probability}
	}
	slices.SortStableFunc(corners, func(a, b draw.Point) int { return cmp.Compare(a.X, b.X) })
	for i := 1; i < len(corners); i++ {
		corners[i].Y += corners[i-1].Y
	}
	return staircase(corners)
}

// limitSteps draws the basic CDF. An item that aims at a fill rate has no limit on its shortage rate, so no line.
func limitSteps(p *plan.ItemPlan) []draw.Point {
	if facts.AimsAtFillRate(p) {
		return nil
	}
	corners := make([]draw.Point, len(p.CDF.Steps))
	for i, step := range p.CDF.Steps {
		corners[i] = draw.Point{X: facts.AllowedRate(p, step.Tolerance), Y: step.Cumulative}
	}
	return staircase(corners)
}

// leastRate is where the axis of shortage rates starts. A smaller rate is drawn there.
const leastRate = 0.001

// staircase rises to each corner from the height of the one before, and runs on to the chart's edge.
func staircase(corners []draw.Point) []draw.Point {
	path, height := make([]draw.Point, 0, 2*len(corners)), 0.0
	for _, corner := range corners {
		next := min(corner.Y, 1)
		x := min(max(corner.X, leastRate), 1)
		path = append(path, draw.Point{X: x, Y: height}, draw.Point{X: x, Y: next})
		height = next
	}
	return append(path, draw.Point{X: 1, Y: height})
}

func lacksCosts(p *plan.ItemPlan) bool { return p.NoCosts != "" }

// addCost is the paper's Figure 5. A formula cannot hide a chart, so where only some
// items have costs it also draws the recommended point, which every item has.
func (v *View) addCost() {
	v.page.Heading("The cost approach")
	if v.cost == nil {
		v.say(explainNoCosts, grid.Plain)
		return
	}
	chart := &sheetml.Chart{
		Title: "Reorder point by method: cost approach", X: v.time, Y: draw.UnitsAxis("Reorder point"),
		LegendRight: true,
		Series:      methodLines(v.cost, methods.Cost, methodColumns(v.cost, methods.Cost)),
	}
	if slices.ContainsFunc(v.items, lacksCosts) {
		chart.Title = "The recommended point beside those of the cost approach"
		look := sheetml.Look{Color: sheetml.Ink, Width: draw.Thin, Dash: sheetml.Dotted}
		chart.Series = append(chart.Series, v.shortage.line(v.shortage.column("Recommended"), look))
	}
	v.say(explainCosts, grid.Plain)
	v.page.Charts(1, chart)
}

// nuLooks follow the order of an item's values of ν.
var nuLooks = []struct {
	name string
	sheetml.Look
}{
	{"Lowest Nu", sheetml.Look{Color: draw.Silver, Width: draw.Thin, Dash: sheetml.Dotted}},
	{"Low Nu", sheetml.Look{Color: draw.Silver, Width: draw.Thin, Dash: sheetml.Dashed}},
	{"Nu = 0", draw.RobustLook},
	{"High Nu", sheetml.Look{Color: draw.Slate, Width: draw.Thin, Dash: sheetml.Dashed}},
	{"Highest Nu", sheetml.Look{Color: draw.Slate, Width: draw.Thin, Dash: sheetml.Dotted}},
}

// nuOfZero is the index in nuLooks of ν = 0.
const nuOfZero = 2

// addSensitivity gives the cost approach a chart of its own only if no item would leave it empty.
func (v *View) addSensitivity() {
	shortage := func(s plan.Sensitivity) plan.Number { return plan.Known(s.Shortage) }
	cost := func(s plan.Sensitivity) plan.Number { return s.Cost }
	charts := []*sheetml.Chart{v.sensitivityChart("shortage", shortage)}
	if !slices.ContainsFunc(v.items, lacksCosts) {
		charts = append(charts, v.sensitivityChart("cost", cost))
	} else if v.cost != nil {
		line := v.series("Cost approach, Nu = 0", sheetml.Look{Color: draw.Orange, Width: draw.Thin},
			againstZeta(cost, nuOfZero))
		charts[0].Title = "Today's robust point against Zeta"
		charts[0].Series = append(charts[0].Series, line)
	}
	v.page.Heading("What Zeta and Nu would change")
	v.say(explainPreference, grid.Aside)
	v.page.Charts(2, charts...)
}

func (v *View) sensitivityChart(approach string, value func(plan.Sensitivity) plan.Number) *sheetml.Chart {
	chart := &sheetml.Chart{
		Title: "Today's robust point against Zeta: " + approach + " approach",
		X:     draw.ZetaAxis,
		Y:     draw.UnitsAxis("Reorder point"),
	}
	for nu, look := range nuLooks {
		chart.Series = append(chart.Series, v.series(look.name, look.Look, againstZeta(value, nu)))
	}
	return chart
}

// againstZeta gives an item's points under the nu-th value of ν. An item on which ν has no effect has only one.
func againstZeta(value func(plan.Sensitivity) plan.Number, nu int) func(*plan.ItemPlan) []draw.Point {
	return func(p *plan.ItemPlan) (points []draw.Point) {
		for i, cell := range p.Sensitivity {
			onThisLine := p.CDF.NuMin == 0 || i%len(nuLooks) == nu
			if y := value(cell); y.Known && onThisLine {
				points = append(points, draw.Point{X: cell.Zeta, Y: y.Value})
			}
		}
		return points
	}
}
