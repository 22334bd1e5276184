package report

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// itemColors are Paul Tol's muted scheme, kept apart from the methods' colours.
var itemColors = [...]sheetml.Color{"332288", "CC6677", "117733", "DDAA33", "88CCEE", "882255", "44AA99", "999933", "AA4499", "777777"}

// addPointsOverTime is the paper's Figure 1.
func (s *summaryPage) addPointsOverTime() {
	leading := s.Leading[:min(len(s.Leading), len(itemColors))]
	chart := &sheetml.Chart{Title: "Robust reorder point over time", Y: unitsAxis("Reorder point"), LegendRight: true}
	horizon := 0
	for i, p := range leading {
		robust := solver.ShortageRobust
		if p.Method.UsesCosts() {
			robust = solver.CostRobust
		}
		points := make([]float64, len(p.Periods))
		for t := range points {
			points[t] = p.Periods[t].Point(robust)
		}
		look := sheetml.Look{Color: itemColors[i], Width: 2, Dash: [...]sheetml.Dash{sheetml.Solid, sheetml.Dashed}[i/5]}
		chart.Series = append(chart.Series, seriesOf(s.data.add("Period", s.periods[:len(points)]), s.data.add(shortened(p.String(), 40), cellsOf(points)), look))
		horizon = max(horizon, len(points))
	}
	if horizon == 0 {
		return
	}
	if len(leading) == 1 {
		chart.Title += ": " + shortened(leading[0].String(), 40)
	}
	chart.X = timeAxis(s.periods[0], s.periods[horizon-1])
	s.page.Heading("Reorder points through the season")
	s.page.Say("The items of highest annual value, up to ten. Each point is for the first day of its period, and covers the lead time from then. (The paper's Figure 1.)", aside)
	s.page.Charts(1, chart)
}

// stockMeasure names what totals of safety stock count.
func (s *summaryPage) stockMeasure() string {
	if s.Totals.Costed > 0 {
		return "Safety stock (at unit cost)"
	}
	return "Safety stock (units)"
}

func stockFormat(stocks []float64) string {
	if slices.ContainsFunc(stocks, func(x float64) bool { return math.Abs(x) >= 100 }) {
		return asWhole.format(0)
	}
	return "0.0"
}

func (s *summaryPage) addMethods(heading string, of []solver.Method) {
	totals := &s.Totals
	items := totals.Methods[of[0]].Items
	if items == 0 {
		return
	}
	s.page.Heading(heading)
	if of[0].UsesCosts() {
		s.page.Say(fmt.Sprintf("Today, over %s with costs. These methods weigh holding stock against backorders, and do not aim at the service level.", counted(items, "item")), plain)
	} else {
		s.page.Say(fmt.Sprintf("On average over %s with demand, the service level asked for is %s, and today's recommended points give %s.",
			counted(items, "item"), percent(1-totals.TargetRate), percent(1-totals.Recommended.ShortageRate)), plain)
		if uncosted := s.Planned() - totals.Costed; totals.Costed > 0 && uncosted > 0 {
			s.page.Say(fmt.Sprintf("Safety stock is in money on this page, and leaves out %s with no Unit cost.", counted(uncosted, "item")), aside)
		}
	}
	list := grid{s.page, []gridColumn{{"Method", 2, asText}, {s.stockMeasure(), 2, asWhole}, {"Shortage rate", 1, asPercent}, {"If latest", 1, asPercent}, {"What it is", 6, asText}}}
	list.header()
	var names []sheetml.Cell
	var stocks, rates, ifLatest []float64
	var colors []sheetml.Color
	for _, method := range of {
		total, name := totals.Methods[method], sheetml.String(method.String())
		list.row(name, sheetml.Number(total.SafetyStock), sheetml.Number(total.ShortageRate), sheetml.Number(total.IfLatest), sheetml.String(methods[method].help))
		names, colors = append(names, name), append(colors, methods[method].Color)
		stocks, rates, ifLatest = append(stocks, total.SafetyStock), append(rates, total.ShortageRate), append(ifLatest, total.IfLatest)
	}
	labels := s.data.add("Method", names)
	stock := s.methodBars("Safety stock by method", sheetml.Axis{Title: s.stockMeasure(), Format: stockFormat(stocks)}, labels, stocks, colors)
	s.page.Charts(2, stock, s.rateBars("Shortage rate by method", labels, rates, ifLatest))
}

func (s *summaryPage) methodBars(title string, axis sheetml.Axis, labels dataColumn, values []float64, colors []sheetml.Color) *sheetml.Chart {
	bars := seriesOf(labels, s.data.add(axis.Title, cellsOf(values)), sheetml.Look{Color: blue})
	bars.Colors, axis.FromZero = colors, slices.Min(values) >= 0
	return &sheetml.Chart{Title: title, Bars: true, X: sheetml.Axis{Title: "Method"}, Y: axis, Series: []sheetml.Series{bars}}
}

func (s *summaryPage) rateBars(title string, labels dataColumn, rates, ifLatest []float64) *sheetml.Chart {
	return &sheetml.Chart{Title: title, Bars: true, X: sheetml.Axis{Title: "Method"}, Y: rateAxis("Order cycles that run short"), Series: []sheetml.Series{
		seriesOf(labels, s.data.add("On average", cellsOf(rates)), sheetml.Look{Color: slate}),
		seriesOf(labels, s.data.add("If the supplier is at its latest", cellsOf(ifLatest)), sheetml.Look{Color: silver}),
	}}
}

func (s *summaryPage) addPriceOfCaution() {
	if s.Totals.Recommended.Items == 0 {
		return
	}
	level := s.Totals.ByServiceLevel
	s.page.Heading("What caution costs")
	s.page.Say("Today's safety stock if every item had one service level, or one Zeta. The dot is today's stock, at the setting that most items have.", aside)
	s.page.Charts(2,
		s.curveChart("Safety stock against service level", level, sheetml.Axis{Title: "Service level", Format: "0%", Min: math.Floor(20*min(level.Setting[0], level.Today)) / 20, Max: 1, Step: 0.05}),
		s.curveChart("Safety stock against Zeta", s.Totals.ByZeta, zetaAxis))
}

var zetaAxis = sheetml.Axis{Title: "Zeta (caution, from 0 to 1)", Format: "0.00", Max: 1, Step: 0.25}

func (s *summaryPage) curveChart(title string, curve plan.Curve, x sheetml.Axis) *sheetml.Chart {
	y := sheetml.Axis{Title: s.stockMeasure(), Format: stockFormat(curve.SafetyStock), FromZero: slices.Min(curve.SafetyStock) >= 0}
	return &sheetml.Chart{Title: title, X: x, Y: y, Series: []sheetml.Series{
		seriesOf(s.data.add(x.Title, cellsOf(curve.Setting)), s.data.add("Safety stock", cellsOf(curve.SafetyStock)), robustLook),
		seriesOf(s.data.add(x.Title, cellsOf([]float64{curve.Today})), s.data.add("Today's setting", cellsOf([]float64{s.Totals.Recommended.SafetyStock})),
			sheetml.Look{Color: sheetml.Ink, Marker: 10}),
	}}
}

func (s *summaryPage) addBackTest() {
	test := &s.BackTest
	if !slices.ContainsFunc(s.Leading, func(p *plan.ItemPlan) bool { return len(p.Forecast.Mean) > 0 }) {
		return
	}
	s.page.Heading("How it would have done on your own sales")
	if test.Periods == 0 {
		s.page.Say(fmt.Sprintf("There is no back-test: the %s held out must cover the longest lead time. More history, or the parameter Back-test periods, gives more.",
			counted(s.BackTestPeriods, s.calendar.Unit.String())), plain)
		return
	}
	robust, textbook := test.Methods[solver.ShortageRobust], test.Methods[plan.ShortageMethods]
	s.page.Say(fmt.Sprintf("Over the last %s, planning each time from the earlier sales alone, the robust point ran short in %s of order cycles, the average risk point in %s "+
		"and the textbook formula in %s. The target is %s.", counted(s.BackTestPeriods, s.calendar.Unit.String()), percent(robust.ShortageRate),
		percent(test.Methods[solver.ShortageAverageRisk].ShortageRate), percent(textbook.ShortageRate), percent(s.Totals.TargetRate)), plain)
	var names []sheetml.Cell
	var leftOver, rates, ifLatest []float64
	for i, score := range test.Methods {
		names = append(names, sheetml.String(testedName(i)))
		leftOver, rates, ifLatest = append(leftOver, score.LeftOver/float64(test.Periods)), append(rates, score.ShortageRate), append(ifLatest, score.IfLatest)
	}
	var colors []sheetml.Color
	for _, method := range shortageMethods {
		colors = append(colors, methods[method].Color)
	}
	labels, axis := s.data.add("Method", names), sheetml.Axis{Title: "Left over when an order comes (units, average)", Format: stockFormat(leftOver)}
	s.page.Charts(2, s.methodBars("Back-test: stock left over", axis, labels, leftOver, append(colors, slate)), s.rateBars("Back-test: shortage rate", labels, rates, ifLatest))
	seeAll(s.page, backTestSheet)
}
