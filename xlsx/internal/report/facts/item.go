package facts

import (
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/words"
)

// IsForecast reports whether an item's demand comes from its sales.
func IsForecast(p *plan.ItemPlan) bool { return p.Sales != nil && len(p.Forecast.Mean) > 0 }

// HasEvents reports whether an event changes an item's demand.
func HasEvents(p *plan.ItemPlan) bool { return p.Forecast.Usual != nil }

// HasAllowance reports whether an item's point has an allowance, which may be 0.
func HasAllowance(p *plan.ItemPlan) bool { return p.Allowance.Known }

// AimsAtFillRate reports whether an item's target is a fill rate, and not a service level.
func AimsAtFillRate(p *plan.ItemPlan) bool { return p.TargetFillRate.Known }

// AllowedRate is the shortage rate that a tolerance allows: η·α₀, up to 1.
func AllowedRate(p *plan.ItemPlan, tolerance float64) float64 {
	return min(tolerance*p.Settings.ShortageRate, 1)
}

// WarningsOf joins the causes of an item's warnings.
func WarningsOf(p *plan.ItemPlan) string {
	var causes []string
	for _, problem := range p.Problems {
		if problem.Severity == plan.Warning && !slices.Contains(causes, problem.Cause) {
			causes = append(causes, problem.Cause)
		}
	}
	return strings.Join(causes, " ")
}

// CostMethodsOf is the caption of a chart of an item's points in the cost approach.
func CostMethodsOf(p *plan.ItemPlan) string {
	return "Each method's point if holding stock is weighed against backorders, with Zeta " +
		words.Roughly(p.Settings.Preference.Zeta) + " and Nu " + words.Roughly(p.CDF.Nu) + "."
}
