package summary

import (
	"fmt"
	"math"
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/draw"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

// answerService quotes the replay of real sales if there is one, and else the model's own figures.
func (s *writer) answerService() answer {
	a := answer{
		question: "What service do I get, and at what cost?",
		sheets:   []string{tab.Replay, tab.Items},
	}
	totals := &s.Totals
	switch {
	case s.Range != nil:
		a.headline = words.Percent(s.Range.FillRate) + " of demand served from stock, across the range"
		if s.Range.Items < totals.Recommended.Items {
			a.headline = fmt.Sprintf("%s of demand served from stock, for the %s under the range's target",
				words.Percent(s.Range.FillRate), words.Counted(s.Range.Items, "item"))
		}
		a.detail = s.priceOfService("Serving", draw.Point{X: s.Range.FillRate, Y: s.Range.StockValue},
			rangePoints(s.Range.Curve))
		if !s.Range.Met {
			a.tone = bad
			a.headline = "The range's target is out of reach: " + words.Percent(s.Range.FillRate) +
				" is served from stock"
		}
		if s.Replay != nil {
			a.detail = words.Sentences(a.detail,
				"On your past sales, "+words.Percent(s.Replay.Recommended.FillRate)+" was served.")
		}
	case s.Replay != nil && s.Replay.MissedTarget != nil:
		a.tone = bad
		a.headline, a.detail = s.missedTarget(s.Replay.MissedTarget)
	case s.Replay != nil:
		score := s.Replay.Recommended
		a.headline = words.Percent(score.FillRate) + " of past sales would have been served from stock"
		a.detail = words.Sentences(
			s.missedFillRate(),
			s.currentService(),
			s.priceOfService("Serving", draw.Point{X: score.FillRate, Y: score.StockValue},
				scorePoints(s.Replay.RecommendedCurve)))
	case totals.Recommended.Items == 0:
		a.headline, a.detail = notKnown, "No item has demand ahead."
	case totals.FillRate.Known && s.AnyItem(facts.AimsAtFillRate):
		a.headline = words.Percent(totals.FillRate.Value) + " of demand should be served from stock"
		a.detail = s.priceOfServiceLevel()
	default:
		a.headline = words.Percent(1-totals.Recommended.ShortageRate) +
			" of deliveries should come before stock runs out"
		a.detail = s.priceOfServiceLevel()
	}
	a.headline = strings.ToUpper(a.headline[:1]) + a.headline[1:] // a share may read "over 99.9%"
	return a
}

// missedTarget says what a missed target gave instead, and what more would cost.
func (s *writer) missedTarget(short *inventory.MissedTarget) (headline, detail string) {
	headline, more := "Your target of "+words.Percent(short.Asked)+" is out of reach", "A larger allowance"
	if short.Braked {
		headline, more = "Max safety cover holds back your target of "+words.Percent(short.Asked), "Twice the cover"
	}
	gave := words.Percent(short.Reached) + " of deliveries came before stock ran out"
	if short.ByFillRate {
		gave = words.Percent(short.Reached) + " of demand was served from stock"
	}
	next := "More stock would hardly raise that."
	if short.Next > short.Reached && words.Percent(short.Next) != words.Percent(short.Reached) {
		next = fmt.Sprintf("%s would give %s, for about %s.", more, words.Percent(short.Next),
			s.inStock(short.NextStockValue-short.StockValue, "more"))
	}
	return headline, fmt.Sprintf("On past sales, %s, with about %s. %s", gave, s.inStock(short.StockValue, ""), next)
}

// missedFillRate warns if the replay served less than the lowest fill rate that any item aims at.
func (s *writer) missedFillRate() string {
	least := 1.0
	for _, p := range s.Leading {
		if facts.IsForecast(p) && !p.Discontinued {
			least = min(least, p.TargetFillRate.Value)
		}
	}
	served := s.Replay.Recommended.FillRate
	if least == 1 || served >= least || words.Percent(served) == words.Percent(least) {
		return ""
	}
	return "That is short of the " + words.Percent(least) + " that you ask for."
}

func (s *writer) currentService() string {
	current := s.Replay.Current
	if current == nil {
		return ""
	}
	return fmt.Sprintf("It takes %s; your current points serve %s with %s.",
		s.inStock(s.Replay.Recommended.StockValue,
			""), words.Percent(current.FillRate), words.Estimate(current.StockValue))
}

// inStock gives words such as "1,200 more in stock".
func (s *writer) inStock(amount float64, moreOrLess string) string {
	unit := ""
	if s.Totals.Costed == 0 {
		unit = "units"
	}
	return words.Sentences(words.Estimate(amount), unit, moreOrLess, "in stock")
}

func (s *writer) priceOfServiceLevel() string {
	curve := s.Totals.ByServiceLevel
	points := make([]draw.Point, len(curve.Setting))
	for i := range points {
		points[i] = draw.Point{X: curve.Setting[i], Y: curve.SafetyStock[i]}
	}
	today := draw.Point{X: curve.Today, Y: s.Totals.Recommended.SafetyStock}
	asked := "You ask for " + words.Percent(curve.Today) + "."
	if s.AnyItem(func(p *plan.ItemPlan) bool { return p.Method.UsesCosts() }) {
		asked = "Costs set the points of the items with the cost approach."
	}
	return words.Sentences(asked, s.priceOfService("Asking for", today, points))
}

// priceOfService names a step up and a step down from today on a curve of stock (y) against service (x).
func (s *writer) priceOfService(verb string, today draw.Point, curve []draw.Point) string {
	var up, down string
	if more, found := stepFrom(today, curve, 0.4); found {
		up = fmt.Sprintf("%s %s would take about %s.", verb, words.Percent(more.X), s.inStock(more.Y-today.Y, "more"))
	}
	if less, found := stepFrom(today, curve, 2); found {
		down = fmt.Sprintf("%s %s would take about %s.", verb, words.Percent(less.X), s.inStock(today.Y-less.Y, "less"))
	}
	return words.Sentences(up, down)
}

// stepFrom returns the point of a curve whose unserved share is nearest to factor times today's.
// It skips a point that rounds to today's service, and one that offers more service for less stock.
func stepFrom(today draw.Point, curve []draw.Point, factor float64) (step draw.Point, found bool) {
	const least = 1e-4 // keeps the ratio finite at full service
	distance := func(p draw.Point) float64 {
		return math.Abs(math.Log((1 - p.X + least) / (factor*(1-today.X) + least)))
	}
	for _, p := range curve {
		isUp, isDown := p.X > today.X && p.Y > today.Y, p.X < today.X && p.Y < today.Y
		rightWay := isUp && factor < 1 || isDown && factor > 1
		if rightWay && words.Percent(p.X) != words.Percent(today.X) && (!found || distance(p) < distance(step)) {
			step, found = p, true
		}
	}
	return step, found
}

func rangePoints(curve []plan.RangePoint) (points []draw.Point) {
	for _, p := range curve {
		points = append(points, draw.Point{X: p.FillRate, Y: p.StockValue})
	}
	return points
}

// addRange draws what each level of service costs over the whole range.
func (s *writer) addRange() {
	if s.Range == nil || len(s.Range.Curve) == 0 {
		return
	}
	curve, today := rangePoints(s.Range.Curve), draw.Point{X: s.Range.FillRate, Y: s.Range.StockValue}
	chart := &sheetml.Chart{Title: "Money against service, across the range", LegendRight: true}
	chart.Series = []sheetml.Series{
		s.data.AddLine("The least stock for each fill rate", curve, draw.RobustLook),
		s.data.AddDot("Today's points", today, sheetml.Ink),
	}
	chart.X, chart.Y = serviceAndStockAxes(s.Facts, append(curve, today))

	target := s.Input.Range
	asked := "a fill rate of " + words.Percent(target.FillRate.Value)
	if !target.FillRate.Known {
		asked = "a stock budget of " + words.Money(target.Budget.Value)
	}
	counts := "value"
	if target.ByUnits {
		counts = "units"
	}
	s.page.Heading("What service costs across the range")
	s.page.Say(fmt.Sprintf("You ask for %s over %s. "+
		"Today's points serve %s of their demand, by %s, with about %s on average. "+
		"Stock goes first to the items where it serves the most.",
		asked, words.Counted(s.Range.Items, "item"), words.Percent(today.X), counts, s.inStock(today.Y,
			"")), grid.Plain)
	s.page.Charts(1, chart)
}
