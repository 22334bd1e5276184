package input

import (
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/vocab"
)

// readOptions starts an Input with the workbook's parameters that do not depend on its tables.
func readOptions(p *param.Set, today time.Time) *plan.Input {
	in := &plan.Input{LeadTimeUnit: plan.Day}

	in.Calendar.AsOf = time.Date(today.Year(), today.Month(), today.Day(), 0, 0, 0, 0, time.UTC)
	if !vocab.ListOf("date", "today").Has(p.Values[schema.AsOf].Cell.Text) {
		if asOf, ok := p.Date(schema.AsOf); ok {
			in.Calendar.AsOf = asOf
			in.AsOfTyped = p.Place(schema.AsOf) != param.CommandLine
		}
	}
	in.Horizon = int(p.Number(schema.Horizon).Value)
	in.MinActionValue = p.Number(schema.MinActionValue).Value
	in.DetailRows = int(p.Number(schema.DetailRows).Value)
	in.BackTestPeriods = p.Number(schema.BackTestPeriods)
	if erp, ok := p.Choice(schema.ERP); ok {
		in.ERP = plan.ERP(erp)
	}
	in.ERPOptions = readERPOptions(p, in.ERP)
	if unit, ok := param.Value(p, schema.LeadTimeUnit, parse.TimeUnit); ok {
		in.LeadTimeUnit = unit.Unit
	}

	in.WorkingDays = readOurDays(p)
	in.Range = readRangeTarget(p)
	in.Company, in.SpendLimit = readCompany(p), p.Number(schema.SpendLimit)
	in.BuyerSheets = p.Is(schema.ResultSheets, "buyer")
	in.NoTuning = p.Is(schema.TuneToHistory, "no")
	in.NoRebalancing = p.Is(schema.Rebalance, "no")
	if choice, given := p.Choice(schema.SalesIncludeIssues); given {
		in.Issues = [...]inventory.Issues{inventory.IssuesInSales, inventory.IssuesNotInSales}[choice]
	}

	// A wrong choice is an error even if no table comes to ask for it.
	for _, field := range schema.WorkbookParameters {
		if field.Kind == schema.Choice && field != schema.LeadTimeUnit {
			p.Choice(field)
		}
	}
	return in
}

func readRangeTarget(p *param.Set) plan.RangeTarget {
	target := plan.RangeTarget{
		FillRate:    p.Number(schema.RangeFillRate),
		Budget:      p.Number(schema.StockBudget),
		ByUnits:     p.Is(schema.RangeWeight, "units"),
		MinFillRate: p.Number(schema.MinFillRate).Value,
	}
	switch hasRate, hasBudget := p.Has(schema.RangeFillRate), p.Has(schema.StockBudget); {
	case hasRate && hasBudget:
		p.Log.Stop(p.Place(schema.StockBudget), fault.New("range-targets-disagree",
			"Range fill rate and Stock budget are both given, but each one settles the other.",
			"Clear one of the two. Summary shows the stock that each fill rate takes."))
	case hasRate:
		target.Place = p.Place(schema.RangeFillRate)
	case hasBudget:
		target.Place = p.Place(schema.StockBudget)
	case target.MinFillRate > 0:
		p.Log.Warn(p.Place(schema.MinFillRate), "min-fill-rate-unused",
			"Min fill rate has no effect without a Range fill rate or a Stock budget.",
			"Give one of those. To give every item the same fill rate, use the parameter Fill rate.")
	}
	return target
}
