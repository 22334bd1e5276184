package report

import (
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/sheetml"
)

func (r *report) compare() *grid.Table {
	type row = inventory.Comparison
	figure := func(name string, look grid.Look, help string, of func(row) plan.Number) grid.Column[row] {
		return grid.Col(name, look, help, func(c row) sheetml.Cell { return grid.Figure(of(c)) })
	}
	return grid.New(tab.Compare, "The plan beside each of your what-ifs. Nothing is ordered by a what-if.", slices.Values(r.Comparisons),
		grid.Columns(
			grid.TextCol("Name", grid.AsCode, "", func(c row) string { return c.Name }),
			figure("Stock value", grid.AsWhole,
				"The average stock that the points lead to: safety stock and half of each lot. It is in units if no item has a cost.",
				func(c row) plan.Number { return c.Stock }),
			figure("Safety stock value", grid.AsWhole, "The part of it that guards against late suppliers and busy times.",
				func(c row) plan.Number { return c.SafetyStock }),
			figure("Fill rate", grid.AsPercent, "The share of demand served from stock: on your past sales if they were replayed, and else as expected.",
				func(c row) plan.Number { return c.FillRate }),
			figure("Shortage rate", grid.AsPercent, "The share of deliveries that come after stock has run out, found in the same way.",
				func(c row) plan.Number { return c.ShortageRate }),
			figure("Order value", grid.AsMoney, "What would be ordered today.", func(c row) plan.Number { return c.OrderValue }),
			figure("Yearly cost", grid.AsWhole, "A year's purchases, holding, ordering and shortages, as far as their costs are known.",
				func(c row) plan.Number { return c.YearlyCost }),
			grid.TextCol("Note", grid.AsProse, "", func(c row) string {
				if c.Failure != "" {
					return "Left out: " + c.Failure
				}
				return words.If(c.Same, "It moves no point and no order. An item keeps a setting that it has on Items, Suppliers or Classes.")
			})))
}

func (r *report) compareItems() *grid.Table {
	type row struct {
		name string
		inventory.Move
	}
	var rows []row
	for _, c := range r.Comparisons {
		for _, move := range c.Moves {
			rows = append(rows, row{c.Name, move})
		}
	}
	return grid.New(tab.CompareItems, "The ten items that move most under each what-if.", slices.Values(rows),
		grid.Columns(grid.TextCol("Name", grid.AsCode, "", func(m row) string { return m.name })),
		keyColumns(r, func(m row) plan.Key { return m.Key }),
		grid.Columns(
			grid.ExactCol("Point in the plan", grid.AsTyped, "Today's reorder point as it is.", func(m row) float64 { return m.PlanPoint }),
			grid.ExactCol("Reorder point", grid.AsTyped, "The same under the what-if.", func(m row) float64 { return m.Point }),
			grid.ExactCol("Order in the plan", grid.AsTyped, "Today's order as it is.", func(m row) float64 { return m.PlanOrder }),
			grid.ExactCol("Order", grid.AsTyped, "The same under the what-if.", func(m row) float64 { return m.Order }),
			grid.Col("Change in stock value", grid.AsWhole, "How much more or less would be in stock on average, at unit cost.",
				func(m row) sheetml.Cell { return grid.Figure(m.Value) })))
}
