package summary

import (
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// This file has the part of Summary that compares the paper's methods.

// stockMeasure names what totals of safety stock count.
func (s *writer) stockMeasure() string {
	if s.Totals.Costed > 0 {
		return "Safety stock (at unit cost)"
	}
	return "Safety stock (units)"
}

// A comparison is some methods' stock and risk, for a pair of bar charts.
type comparison struct {
	names                   []string
	colors                  []sheetml.Color
	stocks, rates, ifLatest []float64
}

func (c *comparison) add(name string, color sheetml.Color, stock, rate, ifLatest float64) {
	c.names = append(c.names, name)
	c.colors = append(c.colors, color)
	c.stocks = append(c.stocks, stock)
	c.rates = append(c.rates, rate)
	c.ifLatest = append(c.ifLatest, ifLatest)
}

func (s *writer) addComparison(c *comparison, stockTitle, stockMeasure, rateTitle string) {
	names, methodAxis := s.data.Add("Method", grid.TextCells(c.names...)), sheetml.Axis{Title: "Method"}
	stocks := draw.SeriesOf(names, s.data.AddNumbers(stockMeasure, c.stocks...), sheetml.Look{Color: draw.Blue})
	stocks.Colors = c.colors
	rates := draw.SeriesOf(names, s.data.AddNumbers("On average", c.rates...), sheetml.Look{Color: draw.Slate})
	ifLatest := draw.SeriesOf(names, s.data.AddNumbers("If the supplier is at its latest", c.ifLatest...),
		sheetml.Look{Color: draw.Silver})
	s.page.Charts(2,
		&sheetml.Chart{
			Title: stockTitle, Bars: true, X: methodAxis, Y: draw.StockAxis(stockMeasure, c.stocks),
			Series: []sheetml.Series{stocks},
		},
		&sheetml.Chart{
			Title: rateTitle, Bars: true, X: methodAxis, Y: draw.RateAxis("Order cycles that run short"),
			Series: []sheetml.Series{rates, ifLatest},
		})
}

func (s *writer) addMethods(heading string, of []solver.Method) {
	items := s.Totals.Methods[of[0]].Items
	if items == 0 {
		return
	}
	s.page.Heading(heading)
	if of[0].UsesCosts() {
		s.page.Say("Today, over "+words.Counted(items, "item")+" with costs. "+
			"These methods weigh holding stock against backorders, and do not aim at the service level.", grid.Plain)
	} else {
		s.sayServiceLevel(items)
	}
	list := grid.AddPageTable(s.page, []grid.PageColumn{
		grid.PageCol("Method", 2, grid.AsText), grid.PageCol(s.stockMeasure(), 2,
			grid.AsWhole), grid.PageCol("Shortage rate", 1, grid.AsPercent),
		grid.PageCol("If latest", 1, grid.AsPercent), grid.PageCol("What it is", 6, grid.AsText),
	})
	var bars comparison
	for _, method := range of {
		total := s.Totals.Methods[method]
		list.Row(
			sheetml.String(method.String()),
			sheetml.Number(total.SafetyStock),
			sheetml.Number(total.ShortageRate),
			sheetml.Number(total.IfLatest),
			sheetml.String(methods.Info[method].Help))
		bars.add(method.String(), methods.Info[method].Color, total.SafetyStock, total.ShortageRate, total.IfLatest)
	}
	s.addComparison(&bars, "Safety stock by method", s.stockMeasure(), "Shortage rate by method")
}

func (s *writer) sayServiceLevel(items int) {
	totals := &s.Totals
	over, level := "On average over "+words.Counted(items,
		"item")+" with demand", words.Percent(1-totals.Recommended.ShortageRate)
	if s.AnyItem(facts.AimsAtFillRate) {
		s.page.Say(fmt.Sprintf("%s, today's recommended points give a fill rate of %s and a service level of %s. "+
			"Where an item aims at a fill rate, so does each method below.", over, words.Percent(totals.FillRate.Value),
			level), grid.Plain)
	} else {
		s.page.Say(fmt.Sprintf("%s, the service level asked for is %s, and today's recommended points give %s.",
			over, words.Percent(1-totals.TargetRate), level), grid.Plain)
	}
	if uncosted := s.Planned() - totals.Costed; totals.Costed > 0 && uncosted > 0 {
		s.page.Say("Safety stock is in money on this page, and leaves out "+words.Counted(uncosted, "item")+
			" with no Unit cost.", grid.Aside)
	}
}

func (s *writer) addPriceOfCaution() {
	if s.Totals.Recommended.Items == 0 {
		return
	}
	levels, target := s.Totals.ByServiceLevel, s.targetName()
	byZeta := s.curveChart("Safety stock against Zeta", s.Totals.ByZeta, draw.ZetaAxis)
	s.page.Heading("What caution costs")
	if len(levels.Setting) == 0 {
		s.page.Say("Today's safety stock if every item had one Zeta. To see what another "+strings.ToLower(target)+
			" would take, give it a row on the plan's sheet What-ifs.", grid.Aside)
		s.page.Charts(2, byZeta)
		return
	}
	s.page.Say("Today's safety stock if every item had one "+strings.ToLower(target)+", or one Zeta. "+
		"The dot is today's stock, at the setting that most items have.", grid.Aside)
	s.page.Charts(2,
		s.curveChart("Safety stock against "+strings.ToLower(target), levels, draw.ServiceAxis(target, min(levels.Setting[0], levels.Today))),
		byZeta)
}

// targetName says what the items' points aim at.
func (s *writer) targetName() string {
	switch {
	case !s.AnyItem(facts.AimsAtFillRate):
		return "Service level"
	case s.AnyItem(func(p *plan.ItemPlan) bool { return !facts.AimsAtFillRate(p) && p.AnnualDemand > 0 }):
		return "Service level or fill rate"
	}
	return "Fill rate"
}

func (s *writer) curveChart(title string, curve plan.Curve, x sheetml.Axis) *sheetml.Chart {
	line := draw.SeriesOf(
		s.data.AddNumbers(x.Title, curve.Setting...),
		s.data.AddNumbers("Safety stock", curve.SafetyStock...),
		draw.RobustLook)
	today := s.data.AddDot("Today's setting", draw.Point{X: curve.Today, Y: s.Totals.Recommended.SafetyStock},
		sheetml.Ink)
	return &sheetml.Chart{
		Title: title, X: x, Y: draw.StockAxis(s.stockMeasure(), curve.SafetyStock), Series: []sheetml.Series{line,
			today},
	}
}

func (s *writer) addBackTest() {
	if !slices.ContainsFunc(s.Leading, facts.IsForecast) {
		return
	}
	test, heldOut := &s.BackTest, words.Counted(s.BackTestPeriods, s.Calendar.Unit.String())
	s.page.Heading("How well each method covers a lead time of your own sales")
	if test.Periods == 0 {
		s.page.Say("There is no back-test: the "+heldOut+" held out must cover the longest lead time. "+
			"More history, or the parameter Back-test periods, gives more.", grid.Plain)
		return
	}
	s.page.Say(fmt.Sprintf("Over the last %s, planning each time from the earlier sales alone, "+
		"the robust point ran short in %s of lead times, "+
		"the average risk point in %s and the textbook formula in %s.%s",
		heldOut,
		words.Percent(test.Methods[solver.ShortageRobust].ShortageRate),
		words.Percent(test.Methods[solver.ShortageAverageRisk].ShortageRate),
		words.Percent(test.Methods[methods.Textbook].ShortageRate),
		words.If(!s.AnyItem(facts.AimsAtFillRate),
			" The target is "+words.Percent(s.Totals.TargetRate)+".")), grid.Plain)
	var bars comparison
	for i, score := range test.Methods {
		color := draw.Slate
		if i != methods.Textbook {
			color = methods.Info[i].Color
		}
		bars.add(methods.TestedName(i), color, score.LeftOver/float64(test.Periods), score.ShortageRate, score.IfLatest)
	}
	s.addComparison(&bars, "Back-test: stock left over", "Left over when an order comes (units, average)",
		"Back-test: shortage rate")
	grid.SeeAll(s.page, tab.BackTest)
}
