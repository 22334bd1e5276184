package report

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
)

func (r *report) forecast() *grid.Table {
	return grid.New(tab.Forecast,
		"The demand forecast from Sales. To adjust it, paste it on Demand, "+
			"and each item's Distribution and Spread exponent on Items.",
		r.Lines(r.ForecastLines),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(
			r.periodColumn(),
			grid.FigureCol("Mean", grid.AsAmount, meanHelp,
				func(l facts.Line) float64 { return l.Forecast.Mean[l.Index] }),
			grid.FigureCol("Std dev", grid.AsAmount, stdDevHelp,
				func(l facts.Line) float64 { return l.Forecast.StdDev[l.Index] })),
		grid.When(r.AnyItem(facts.HasEvents),
			grid.FigureCol("Usual", grid.AsAmount, "The demand that would be expected with nothing on Events.",
				usualDemand),
			grid.FigureCol("Events", grid.AsEffect,
				"What your Events add to the usual demand, or take from it. Mean includes it.",
				func(l facts.Line) float64 { return l.Forecast.Mean[l.Index] - usualDemand(l) })))
}

// hasForecastRows is true for demand from sales, and for typed demand that an event changes.
func hasForecastRows(p *plan.ItemPlan) bool { return len(p.Forecast.Mean) > 0 }

func usualDemand(l facts.Line) float64 {
	if !facts.HasEvents(l.ItemPlan) {
		return l.Forecast.Mean[l.Index]
	}
	return l.Forecast.Usual[l.Index]
}
