package report

import (
	"math"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/sheetml"
)

// leadTimeOf returns a scenario's lead time, in periods, as the planner would type it: without the review time.
func leadTimeOf(p *plan.ItemPlan, scenario int) float64 {
	return max(p.CDF.Scenarios[scenario].LeadTime-p.Settings.ReviewTime, 0)
}

// allowedRate is η·α₀, which at 1 sets no bound.
func allowedRate(p *plan.ItemPlan, tolerance float64) float64 {
	return min(tolerance*p.Settings.ShortageRate, 1)
}

func (r *report) scenarios() *table {
	var rates []column[line]
	for _, method := range slices.Concat(shortageMethods, costMethods) {
		name := method.String()
		if method.UsesCosts() {
			name = "Cost " + strings.ToLower(name)
		}
		rates = append(rates, when(r.costed || !method.UsesCosts(),
			col(name, asPercent, "That method's shortage rate today, if this lead time comes true.", func(l line) sheetml.Cell {
				return figure(plan.Number{Value: l.Today.Rates[l.index][method], Known: l.NoCosts == "" || !method.UsesCosts()})
			}))...)
	}
	return newTable("Scenarios", "Each item's lead times, and how each method fares under them today. The first columns can be pasted on your own Scenarios.",
		r.lines(func(p *plan.ItemPlan) int { return len(p.CDF.Scenarios) }),
		keyColumns(r, line.key),
		columns(
			col("Lead time", asTyped, "Without the review time, which is added to it.", func(l line) sheetml.Cell {
				return sheetml.Precise(math.Round(1e10*r.inLeadTimeUnit(leadTimeOf(l.ItemPlan, l.index))) / 1e10)
			}),
			col("Probability", asPercent, "How often this lead time comes true.",
				func(l line) sheetml.Cell { return sheetml.Precise(l.CDF.Scenarios[l.index].Probability) }),
			col("Tolerance", asRatio, "How many times the target shortage rate a lead time this likely may have. The paper has it as η.",
				func(l line) sheetml.Cell { return sheetml.Number(l.CDF.Tolerances[l.index]) }),
			col("Allowed shortage rate", asPercent, "The tolerance times the target.", func(l line) sheetml.Cell { return sheetml.Number(allowedRate(l.ItemPlan, l.CDF.Tolerances[l.index])) })),
		rates,
		columns(
			col("Limit applied", asPercent, "The rate that the robust point keeps to here. The allowed rates are handed out by lead time, the strictest to the shortest.",
				func(l line) sheetml.Cell { return sheetml.Number(allowedRate(l.ItemPlan, l.CDF.Applied[l.index])) }),
			r.unitColumn("The unit of Lead time.")))
}
