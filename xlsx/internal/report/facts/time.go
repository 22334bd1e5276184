package facts

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/sheetml"
)

// PeriodCell is a period's first day or, if periods have no dates, its number.
func (f *Facts) PeriodCell(index int) sheetml.Cell {
	if f.Calendar.Dated() {
		return sheetml.Date(f.Calendar.Start(index))
	}
	return sheetml.Count(index + 1)
}

// PeriodHeading heads a column of [Facts.PeriodCell] values.
func (f *Facts) PeriodHeading() grid.Heading {
	if f.Calendar.Dated() {
		return grid.Heading{Name: "Period", Look: grid.AsDate, Help: "The period's first day."}
	}
	return grid.Heading{Name: "Period", Look: grid.AsOrdinal, Help: "The period's number; 1 is the current one."}
}

// InLeadTimeUnit converts periods to the unit in which the planner types lead times.
func (f *Facts) InLeadTimeUnit(periods float64) float64 {
	return f.Calendar.Convert(periods, plan.Period, f.Input.LeadTimeUnit)
}

// LeadTimeOf returns a scenario's lead time, in periods, as the planner would type it: without the review time.
func LeadTimeOf(p *plan.ItemPlan, scenario int) float64 {
	return p.Scenarios[scenario].LeadTime
}
