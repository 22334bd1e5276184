package report

import (
	"fmt"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
)

// These functions each give a few sentences of Item view.

func explainPoint(p *plan.ItemPlan) string {
	text := fmt.Sprintf("Reorder at %s units, by the %s method of the %s approach.", exactly(p.Points[0]), strings.ToLower(p.Method.String()), approachOf(p.Method))
	switch {
	case p.Order != nil:
		return text + fmt.Sprintf(" The position is %s, so order %s today.", exactly(p.Order.Position), exactly(p.Order.Quantity))
	case p.OnHand.Known:
		return text + fmt.Sprintf(" The position is %s, so nothing needs ordering today.", exactly(p.OnHand.Value+p.OnOrder-p.Backordered))
	}
	return text
}

func (r *report) explainStock(p *plan.ItemPlan) string {
	average := 0.0
	for i, scenario := range p.CDF.Scenarios {
		average += scenario.Probability * leadTimeOf(p, i)
	}
	wait := r.Input.FormatLeadTime(average) + " on average"
	if review := p.Settings.ReviewTime; review > 0 {
		wait += ", plus " + r.Input.FormatLeadTime(review) + " between stock checks"
	}
	safety := p.Today.Rounded.SafetyStock
	text := fmt.Sprintf("Over the lead time (%s), %s units of demand are expected. ", wait, about(p.Points[0]-safety))
	if safety < 0 {
		return text + fmt.Sprintf("The point is %s units below that, so the safety stock is negative.", about(-safety))
	}
	return text + fmt.Sprintf("The other %s units are safety stock.", about(safety))
}

func (r *report) explainRisk(p *plan.ItemPlan) string {
	today, last := &p.Today, len(p.CDF.Scenarios)-1
	risk := fmt.Sprintf("At %s units the shortage rate is %s", exactly(p.Points[0]), percent(today.Rounded.ShortageRate))
	ifLatest := fmt.Sprintf(". If the supplier is at its latest (%s), it is %s.", r.Input.FormatLeadTime(leadTimeOf(p, last)), percent(today.Rounded.IfLatest))
	if p.Method.UsesCosts() {
		return "The costs set this point; the service level plays no part. " + risk + ifLatest
	}
	subject := "the point"
	if p.Method != solver.ShortageRobust {
		subject = "the robust shortage point, " + about(today.Shortage.Robust)
	}
	text := "No lead time calls for any stock. "
	if i := today.Shortage.Binding; i >= 0 {
		text = fmt.Sprintf("The lead time of %s, which has a chance of %s, sets %s: under it, at most %s of order cycles may run short. ",
			r.Input.FormatLeadTime(leadTimeOf(p, i)), percent(p.CDF.Scenarios[i].Probability), subject, percent(allowedRate(p, p.CDF.Applied[i])))
	}
	return text + risk + ", against a target of " + percent(p.Settings.ShortageRate) + ifLatest
}

func explainCautions(p *plan.ItemPlan) string {
	var sentences []string
	shortage, cost := p.Today.Shortage, p.Today.Cost
	if shortage.Robust > shortage.LongestLeadTime*(1+1e-6) {
		sentences = append(sentences, fmt.Sprintf("The robust point (%s) exceeds the longest-lead-time point (%s), since a likely lead time is held to a stricter rate than the target. A higher Zeta brings the two together.",
			about(shortage.Robust), about(shortage.LongestLeadTime)))
	}
	const muchMore = 1.5
	switch gap := cost.CostAtRobust - cost.LeastCost; {
	case p.NoCosts != "":
	case cost.LeastCost > 0 && cost.CostAtRobust >= muchMore*cost.LeastCost:
		sentences = append(sentences, fmt.Sprintf("The robust cost point costs %s an order, %s times the least (%s).",
			about(cost.CostAtRobust), grouped(cost.CostAtRobust/cost.LeastCost, 1), about(cost.LeastCost)))
	case cost.LeastCost <= 0 && gap > max(-(muchMore-1)*cost.LeastCost, 0.005): // a ratio to a negative cost means nothing
		sentences = append(sentences, fmt.Sprintf("The robust cost point costs %s more an order than the least.", about(gap)))
	}
	return strings.TrimSpace(strings.Join(append(sentences, warningsOf(p)), " "))
}

func explainCosts(p *plan.ItemPlan) string {
	if p.NoCosts != "" {
		return "This item has no cost chart, since " + p.NoCosts + ". Any frame below stays empty."
	}
	return "Each method's point if holding stock is weighed against backorders. (The paper's Figure 5.)"
}

func explainPreference(p *plan.ItemPlan) string {
	if p.CDF.NuMin == 0 {
		return fmt.Sprintf("Zeta is %s for this item. Nu has no effect, since none of its lead times is rare, so the lines lie on each other.", about(p.Settings.Preference.Zeta))
	}
	var nus []string
	for _, cell := range p.Sensitivity[:len(nuLooks)] {
		nus = append(nus, about(cell.Nu))
	}
	return fmt.Sprintf("Zeta is %s and Nu is %s for this item. From lowest to highest, the lines have a Nu of %s.", about(p.Settings.Preference.Zeta), about(p.CDF.Nu), strings.Join(nus, ", "))
}

func explainSources(p *plan.ItemPlan) string {
	return fmt.Sprintf("Demand is read from %s, and has a %s distribution. Lead times are from %s.", p.DemandSource, p.Distribution, p.LeadTimes.Source)
}
