package itemview

import (
	"fmt"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/words"
)

// These functions each give a few sentences of Item view.

func (v *View) explainPoint(p *plan.ItemPlan) string {
	if p.Discontinued {
		return words.Sentences("This item is discontinued, so it is never ordered.",
			words.If(p.ReplacedBy != "", "Its sales, stock and open orders count for "+p.ReplacedBy+"."))
	}
	if p.Ended {
		return "Nothing is ordered, since goods would arrive after its Sell until date, " + words.ShortDate(p.SellUntil) + "."
	}
	point := "Reorder at " + words.Exactly(p.Points[0]) + " units."
	if !p.OnHand.Known {
		return point
	}
	position := "The position is " + words.Exactly(p.Stock.Position)
	if p.Sourcing != inventory.Bought || p.Order == nil && p.Links.MovedIn > 0 {
		return point + " " + position + explainSupply(p)
	}
	if p.Order != nil && p.Order.Basis == plan.TopUp {
		return fmt.Sprintf("%s %s. Order %s early, to reach the supplier's minimum.",
			point, position, words.Exactly(p.Order.Quantity))
	}
	if p.Order != nil && p.Order.Basis == inventory.Container {
		return fmt.Sprintf("%s %s. Order %s early, to fill the container.", point, position, words.Exactly(p.Order.Quantity))
	}
	if p.Order == nil && p.WaitsForCash > 0 {
		return fmt.Sprintf("%s %s. Its order of %s waits for cash.", point, position, words.Exactly(p.WaitsForCash))
	}
	if p.Order != nil {
		return fmt.Sprintf("%s %s, so order %s today.", point, position, words.Exactly(p.Order.Quantity))
	}
	if waiting := v.Waiting[facts.FoldedName(p.Supplier)]; waiting != nil && p.Stock.Position <= p.Points[0] {
		return words.Sentences(point, position+".", facts.NextOrders(waiting))
	}
	return words.Sentences(point, position+", so nothing needs ordering today.")
}

// leadTime puts a length in periods into words, such as "8.4 days".
func (v *View) leadTime(periods float64) string {
	length, unit := v.InLeadTimeUnit(periods), v.Input.LeadTimeUnit.String()
	number := words.Grouped(length, 1)
	if v.Input.LeadTimeUnit != plan.Day {
		number = words.Grouped(length, 2)
	}
	return number + " " + unit + words.If(number != "1", "s")
}

// explainTarget says what the point aims at, and what it should give.
func explainTarget(p *plan.ItemPlan) string {
	risk := "It should run short in " + words.Percent(p.Today.Rounded.ShortageRate) + " of order cycles"
	switch {
	case p.Links.DrawnShare > 0.5:
		return "Your target is for the customers of what it supplies. By itself it may run short more often."
	case p.Method.UsesCosts():
		return "The costs set this point; the service level plays no part. " + risk + "."
	case facts.AimsAtFillRate(p):
		return fmt.Sprintf("The point aims at a fill rate of %s, and should give %s.",
			words.Percent(p.TargetFillRate.Value), words.Percent(p.FillRate.Value))
	}
	return risk + ", against a target of " + words.Percent(p.Settings.ShortageRate) + "."
}

// explainRisk goes with the charts of risk.
func (v *View) explainRisk(p *plan.ItemPlan) string {
	ifLatest := fmt.Sprintf("If the supplier is at its latest (%s), the point runs short in %s of order cycles.",
		v.leadTime(facts.LeadTimeOf(p, len(p.CDF.Scenarios)-1)), words.Percent(p.Today.Rounded.IfLatest))
	if p.Method.UsesCosts() || facts.AimsAtFillRate(p) {
		return ifLatest
	}
	return words.Sentences(v.explainBinding(p), ifLatest, explainHighRobustPoint(p))
}

// explainBinding names the lead time that sets the robust point.
func (v *View) explainBinding(p *plan.ItemPlan) string {
	i := p.Today.Shortage.Binding
	if i < 0 {
		return "No lead time calls for any stock."
	}
	subject := "the point"
	if p.Method != solver.ShortageRobust || facts.HasAllowance(p) {
		subject = "the robust shortage point, " + words.Roughly(p.Today.Shortage.Robust)
	}
	return fmt.Sprintf("The lead time of %s, which has a chance of %s, sets %s: "+
		"under it, at most %s of order cycles may run short.",
		v.leadTime(facts.LeadTimeOf(p, i)), words.Percent(p.CDF.Scenarios[i].Probability), subject,
		words.Percent(facts.AllowedRate(p, p.CDF.Applied[i])))
}

func explainCautions(p *plan.ItemPlan) string {
	return words.Sentences(explainCheck(p), facts.WarningsOf(p))
}

func explainHighRobustPoint(p *plan.ItemPlan) string {
	points := p.Today.Shortage
	if points.Robust <= points.LongestLeadTime*(1+1e-6) {
		return ""
	}
	return fmt.Sprintf("The robust point (%s) exceeds the longest-lead-time point (%s), "+
		"since a likely lead time is held to a stricter rate than the target. A higher Zeta brings the two together.",
		words.Grouped(points.Robust, 1), words.Grouped(points.LongestLeadTime, 1))
}

// explainDearRobustPoint warns if the robust cost point costs at least 50% more than the cheapest point.
func explainDearRobustPoint(p *plan.ItemPlan) string {
	const muchMore, halfACent = 0.5, 0.005
	robust, least := p.Today.Cost.CostAtRobust, p.Today.Cost.LeastCost
	switch gap := robust - least; {
	case lacksCosts(p):
		return ""
	case least > 0 && gap >= muchMore*least:
		return fmt.Sprintf("The robust cost point costs %s an order, %s times the least (%s).",
			words.Roughly(robust), words.Grouped(robust/least, 1), words.Roughly(least))
	case least <= 0 && gap > max(-muchMore*least, halfACent): // a ratio to a negative cost means nothing
		return fmt.Sprintf("The robust cost point costs %s more an order than the least.", words.Roughly(gap))
	}
	return ""
}

func explainNoCosts(p *plan.ItemPlan) string {
	return "This item has no cost chart, since " + p.NoCosts + "."
}

func explainCosts(p *plan.ItemPlan) string {
	if lacksCosts(p) {
		return explainNoCosts(p) + " The line below is its recommended point."
	}
	return words.Sentences(facts.CostMethodsOf(p), explainDearRobustPoint(p))
}

func explainPreference(p *plan.ItemPlan) string {
	zeta := words.Roughly(p.Settings.Preference.Zeta)
	if p.CDF.NuMin == 0 {
		return "Zeta is " + zeta + " for this item. " +
			"Nu has no effect, since none of its lead times is rare, so the lines lie on each other."
	}
	var nus []string
	for _, cell := range words.First(p.Sensitivity, len(nuLooks)) {
		nus = append(nus, words.Roughly(cell.Nu))
	}
	return fmt.Sprintf("Zeta is %s and Nu is %s for this item. From lowest to highest, the lines have a Nu of %s.",
		zeta, words.Roughly(p.CDF.Nu), strings.Join(nus, ", "))
}

func explainSources(p *plan.ItemPlan) string {
	return fmt.Sprintf("Demand is read from %s, and has a %s distribution. Lead times are from %s. "+
		"(The paper's Figure 2.)",
		p.DemandSource, p.Distribution, p.LeadTimes.Source)
}

func explainHistory(p *plan.ItemPlan) string {
	history := words.If(len(p.Forecast.HeldOut) > 0,
		"The dashed line is what the forecast expected of each past period, from the sales before it.")
	if !facts.IsForecast(p) {
		history = "This item's demand does not come from its own sales, so there are none to show."
	}
	return words.Sentences(history, explainEvents(p.Forecast))
}

func explainEvents(forecast plan.Forecast) string {
	var usual, added, removed float64
	for t, level := range forecast.Usual {
		usual += level
		added += max(forecast.Mean[t]-level, 0)
		removed += max(level-forecast.Mean[t], 0)
	}
	var effects []string
	if words.Roughly(added) != "0" {
		effects = append(effects, "add "+words.Roughly(added))
	}
	if words.Roughly(removed) != "0" {
		effects = append(effects, "take away "+words.Roughly(removed))
	}
	if len(effects) == 0 {
		return ""
	}
	return fmt.Sprintf("Usual demand ahead comes to %s units, and your Events %s.", words.Roughly(usual),
		words.Listed(effects))
}
