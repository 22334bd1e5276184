package report

import (
	"math"
	"strings"

	"example.com/reorder/solver"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

func allowedCell(p *plan.ItemPlan, tolerance float64) sheetml.Cell {
	return grid.Figure(plan.Number{Value: facts.AllowedRate(p, tolerance), Known: !facts.AimsAtFillRate(p)})
}

func (r *report) scenarios() *grid.Table {
	return grid.New("Scenarios",
		"Each item's lead times, and how each method fares under them today. "+
			"To plan with these lead times, copy the whole sheet, with its header row, over your own Scenarios.",
		r.Lines(func(p *plan.ItemPlan) int { return len(p.CDF.Scenarios) }),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(
			grid.ExactCol("Lead time", grid.AsTyped, "Without the review time, which is added to it.",
				func(l facts.Line) float64 {
					leadTime := r.InLeadTimeUnit(facts.LeadTimeOf(l.ItemPlan, l.Index))
					if l.WorkingLeadTimes != nil {
						leadTime = l.WorkingLeadTimes[l.Index]
					}
					return math.Round(1e10*leadTime) / 1e10 // drops the noise of converting there and back
				}),
			grid.ExactCol("Probability", grid.AsPercent, "How often this lead time comes true.",
				func(l facts.Line) float64 { return l.CDF.Scenarios[l.Index].Probability }),
			grid.FigureCol("Tolerance", grid.AsRatio,
				"How many times the target shortage rate a lead time this likely may have.",
				func(l facts.Line) float64 { return l.CDF.Tolerances[l.Index] }),
			grid.Col("Allowed shortage rate", grid.AsPercent,
				"The tolerance times the target. Blank under a fill rate.",
				func(l facts.Line) sheetml.Cell { return allowedCell(l.ItemPlan, l.CDF.Tolerances[l.Index]) })),
		rateColumns(methods.Shortage),
		grid.When(r.Costed, rateColumns(methods.Cost)...),
		grid.Columns(
			grid.Col("Limit applied", grid.AsPercent,
				"The rate that the robust point keeps to here. "+
					"The allowed rates are handed out by lead time, the strictest to the shortest.",
				func(l facts.Line) sheetml.Cell { return allowedCell(l.ItemPlan, l.CDF.Applied[l.Index]) }),
			grid.TextCol(schema.LeadTimeUnit.Name, grid.AsText, "The unit of Lead time.", func(l facts.Line) string {
				if l.WorkingLeadTimes != nil {
					return "working days"
				}
				return r.Input.LeadTimeUnit.String() + "s"
			})))
}

func rateColumns(of []solver.Method) (all []grid.Column[facts.Line]) {
	for _, method := range of {
		name := method.String()
		if method.UsesCosts() {
			name = "Cost " + strings.ToLower(name)
		}
		all = append(all, grid.Col(name, grid.AsPercent,
			"That method's shortage rate today, if this lead time comes true.",
			func(l facts.Line) sheetml.Cell {
				if method.UsesCosts() && l.NoCosts != "" {
					return sheetml.Cell{}
				}
				return sheetml.Number(l.Today.Rates[l.Index][method])
			}))
	}
	return all
}
