package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (v *itemView) methodColumns(feed *periodFeed, of []solver.Method) (all []dataColumn) {
	for _, method := range of {
		all = append(all, feed.column(method.String(), method.String(), 0))
	}
	return all
}

func (v *itemView) methodChart(title string, y sheetml.Axis, period dataColumn, of []solver.Method, values []dataColumn) *sheetml.Chart {
	chart := &sheetml.Chart{Title: title, X: v.time, Y: y}
	for i, method := range of {
		chart.Series = append(chart.Series, seriesOf(period, values[i], methods[method].Look))
	}
	return chart
}

func (v *itemView) demandChart(mean, stdDev dataColumn) *sheetml.Chart {
	band := func(name string, sign float64) sheetml.Series {
		cells := make([]sheetml.Cell, len(mean.values.Cells))
		for t := range cells {
			cells[t] = sheetml.Number(max(mean.values.Cells[t].Number+sign*stdDev.values.Cells[t].Number, 0)).
				From(fmt.Sprintf("MAX(%s%+g*%s,0)", mean.cell(t), sign, stdDev.cell(t)))
		}
		return seriesOf(v.period, v.data.add(name, cells), sheetml.Look{Color: grey, Width: 1, Dash: sheetml.Dotted})
	}
	y := unitsAxis("Demand in a period")
	y.FromZero = true
	return &sheetml.Chart{Title: "Demand schedule", X: v.time, Y: y, Series: []sheetml.Series{
		seriesOf(v.period, mean, sheetml.Look{Color: slate, Width: 2}), band("Mean + Std dev", 1), band("Mean - Std dev", -1),
	}}
}

// addRisk is the paper's Figures 3 and 4.
func (v *itemView) addRisk(page *sheetml.Page) {
	spread := &sheetml.Chart{
		Title: "How today's risk is spread over the lead times",
		X:     rateAxis("Shortage rate"),
		Y:     sheetml.Axis{Title: "Chance of staying within that rate", Format: "0%", Max: 1, Step: 0.2},
	}
	var ifLatest []dataColumn
	for _, method := range shortageMethods {
		spread.Series = append(spread.Series, v.series(method.String(), methods[method].Look, func(p *plan.ItemPlan) []point { return riskSteps(p, method) }))
		ifLatest = append(ifLatest, v.shortage.column(ifLatestName(method), method.String(), 0))
	}
	spread.Series = append(spread.Series, v.series("Limit (basic CDF)", sheetml.Look{Color: sheetml.Ink, Width: 1.25, Dash: sheetml.Dotted}, limitSteps))
	page.Heading("Risk")
	page.Say("Left: a line that stays above and to the left of the dotted limit is safe enough under every lead time. Right: what a late supplier does to each method. (The paper's Figures 3 and 4.)", aside)
	page.Charts(2, spread, v.methodChart("Shortage rate if the supplier is at its latest", rateAxis("Order cycles that run short"), v.period, shortageMethods, ifLatest))
}

// riskSteps is the CDF of a method's shortage rate over the scenarios.
func riskSteps(p *plan.ItemPlan, method solver.Method) []point {
	corners := make([]point, len(p.CDF.Scenarios))
	for i, scenario := range p.CDF.Scenarios {
		corners[i] = point{p.Today.Rates[i][method], scenario.Probability}
	}
	slices.SortStableFunc(corners, func(a, b point) int { return cmp.Compare(a.x, b.x) })
	for i := 1; i < len(corners); i++ {
		corners[i].y += corners[i-1].y
	}
	return staircase(corners)
}

func limitSteps(p *plan.ItemPlan) []point {
	corners := make([]point, len(p.CDF.Steps))
	for i, step := range p.CDF.Steps {
		corners[i] = point{allowedRate(p, step.Tolerance), step.Cumulative}
	}
	return staircase(corners)
}

// staircase rises to each corner from the height of the one before.
func staircase(corners []point) []point {
	path, height := make([]point, 0, 2*len(corners)), 0.0
	for _, corner := range corners {
		path = append(path, point{corner.x, height}, point{corner.x, min(corner.y, 1)})
		height = min(corner.y, 1)
	}
	return path
}

// addCost is the paper's Figure 5.
func (v *itemView) addCost(page *sheetml.Page) {
	page.Heading("The cost approach")
	page.Add(v.text(explainCosts, "", plain))
	if v.cost != nil {
		chart := v.methodChart("Reorder point by method: cost approach", unitsAxis("Reorder point"), v.cost.column("Period", "Period", offChart), costMethods, v.methodColumns(v.cost, costMethods))
		chart.LegendRight = true
		page.Charts(1, chart)
	}
}

// nuLooks follow the order of an item's values of ν.
var nuLooks = []struct {
	name string
	sheetml.Look
}{
	{"Lowest Nu", sheetml.Look{Color: silver, Width: thin, Dash: sheetml.Dotted}},
	{"Low Nu", sheetml.Look{Color: silver, Width: thin, Dash: sheetml.Dashed}},
	{"Nu = 0", robustLook},
	{"High Nu", sheetml.Look{Color: slate, Width: thin, Dash: sheetml.Dashed}},
	{"Highest Nu", sheetml.Look{Color: slate, Width: thin, Dash: sheetml.Dotted}},
}

func (v *itemView) addSensitivity(page *sheetml.Page) {
	chart := func(approach string, value func(plan.Sensitivity) plan.Number) *sheetml.Chart {
		c := &sheetml.Chart{Title: "Today's robust point against Zeta: " + approach + " approach", X: zetaAxis, Y: unitsAxis("Reorder point")}
		for nu, look := range nuLooks {
			c.Series = append(c.Series, v.series(look.name, look.Look, func(p *plan.ItemPlan) (line []point) {
				for i, cell := range p.Sensitivity {
					if y := value(cell); y.Known && (p.CDF.NuMin == 0 || i%len(nuLooks) == nu) {
						line = append(line, point{cell.Zeta, y.Value})
					}
				}
				return line
			}))
		}
		return c
	}
	charts := []*sheetml.Chart{chart("shortage", func(s plan.Sensitivity) plan.Number { return plan.Known(s.Shortage) })}
	if v.cost != nil {
		charts = append(charts, chart("cost", func(s plan.Sensitivity) plan.Number { return s.Cost }))
	}
	page.Heading("What Zeta and Nu would change")
	page.Add(v.text(explainPreference, "", aside))
	page.Charts(2, charts...)
}

func (v *itemView) addHistory(page *sheetml.Page, mean dataColumn) {
	calendar := v.report.calendar
	now := calendar.Current()
	from := now
	for _, p := range v.items {
		if len(p.Forecast.Mean) > 0 && len(p.Sales.Quantity) > 0 {
			from = min(from, p.Sales.First)
		}
	}
	if from == now {
		return
	}
	const mostYears, mostPeriods = 3, 750
	from = max(from, now-min(mostYears*calendar.PerYear, mostPeriods))
	dates := make([]float64, now-from)
	for i := range dates {
		dates[i] = v.report.periodCell(from + i).Number
	}
	// past returns the points of values that end where the item's sales do.
	past := func(of func(*plan.ItemPlan) []float64) func(*plan.ItemPlan) []point {
		return func(p *plan.ItemPlan) (line []point) {
			if len(p.Forecast.Mean) == 0 {
				return nil
			}
			values := of(p)
			for i, value := range values {
				if at := p.Sales.First + len(p.Sales.Quantity) - len(values) + i - from; at >= 0 && !math.IsNaN(value) {
					line = append(line, point{dates[at], value})
				}
			}
			return line
		}
	}
	forecast := seriesOf(v.period, mean, sheetml.Look{Color: blue, Width: 2})
	forecast.Name = v.data.add("Demand planned for", []sheetml.Cell{{}}).name
	page.Heading("Sales and forecast")
	page.Add(v.text(func(p *plan.ItemPlan) string {
		if len(p.Forecast.Mean) == 0 {
			return "This item's demand is typed, so it has no sales to show."
		}
		return "The dashed line is what the forecast expected of each held-out period, one period ahead."
	}, "", aside))
	page.Charts(1, &sheetml.Chart{
		Title: "History against forecast", Y: unitsAxis("Demand in a period"),
		X: timeAxis(v.report.periodCell(from), v.report.periods[len(v.period.values.Cells)-1]),
		Series: []sheetml.Series{
			v.series("Sales", sheetml.Look{Color: grey, Width: 1.25}, past(func(p *plan.ItemPlan) []float64 { return p.Sales.Quantity })),
			v.series("Forecast in the back-test", sheetml.Look{Color: blue, Width: thin, Dash: sheetml.Dashed}, past(func(p *plan.ItemPlan) []float64 { return p.Forecast.HeldOut })),
			forecast,
		},
	})
}
