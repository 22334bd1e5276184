package report

import (
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/report/facts"
	"example.com/reorder/xlsx/internal/report/grid"
	"example.com/reorder/xlsx/internal/report/methods"
	"example.com/reorder/xlsx/internal/report/tab"
	"example.com/reorder/xlsx/internal/report/words"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

// items uses the input's own headers and values, so that its columns can be pasted back.
func (r *report) items() *grid.Table {
	return grid.New(tab.Items,
		"Each item's settings as they were used, and where its demand and lead times came from.",
		r.Lines(facts.One),
		keyColumns(r, facts.Line.ItemKey),
		grid.Columns(
			grid.FigureCol("Annual demand", grid.AsAmount, "The expected demand of the year ahead.",
				func(l facts.Line) float64 { return l.AnnualDemand }),
			grid.Col("Order quantity", grid.AsAmount,
				"Yours or else the economic order quantity, raised to Min order and to whole packs.",
				func(l facts.Line) sheetml.Cell { return grid.Typed(l.OrderQuantity) }),
			grid.Col("Seasonal order quantity", grid.AsAmount,
				"The economic order quantity at the pace of the next quarter. For information only.",
				func(l facts.Line) sheetml.Cell { return grid.Figure(l.SeasonalQuantity) })),
		grid.When(r.Described, grid.TextCol("Description", grid.AsText, "",
			func(l facts.Line) string { return l.Description })),
		grid.When(r.Supplied, grid.TextCol("Supplier", grid.AsText, "",
			func(l facts.Line) string { return l.Supplier })),
		r.settingColumns(),
		grid.Columns(
			grid.TextCol("Demand from", grid.AsText, "", func(l facts.Line) string { return l.DemandSource }),
			grid.TextCol("Lead times from", grid.AsText, "", func(l facts.Line) string { return l.LeadTimes.Source }),
			grid.TextCol("Attention", grid.AsProse, "The item's warnings. Problems says what to do about them.",
				func(l facts.Line) string { return facts.WarningsOf(l.ItemPlan) }),
			grid.Col("Units read", grid.AsUnits,
				"The item's sales before the planning date, less returns, just as they were read. "+
					"Compare it with your own total.",
				func(l facts.Line) sheetml.Cell { return grid.Typed(l.UnitsRead) }),
			grid.TextCol("Class", grid.AsText,
				"Your own class, or else A, B or C: the first 80%, next 15% and last 5% of annual value.",
				func(l facts.Line) string { return l.Class }),
			grid.Col("Allowance", grid.AsEffect,
				"The units that today's point has on top of the method's own, from the replay of your sales.",
				func(l facts.Line) sheetml.Cell { return grid.Figure(l.Allowance) }),
			grid.Col("Fill rate", grid.AsPercent, "The share of demand that today's point should serve from stock.",
				func(l facts.Line) sheetml.Cell { return grid.Figure(l.FillRate) }),
			grid.Col("Target fill rate", grid.AsPercent,
				"The fill rate that the point aims at, if it has one in place of a service level.",
				func(l facts.Line) sheetml.Cell { return grid.Typed(l.TargetFillRate) })),
		r.rareSettingColumns(), r.supplyColumn())
}

// rareSettingColumns each appear only if some item has that setting.
func (r *report) rareSettingColumns() (used []grid.Column[facts.Line]) {
	duration := func(name, help string, of func(*plan.Settings) plan.Number) grid.Column[facts.Line] {
		return grid.Col(name, grid.AsUnits, help+" It is in the Lead time unit.", func(l facts.Line) sheetml.Cell {
			periods := of(&l.Settings)
			return grid.Typed(plan.Number{Value: r.InLeadTimeUnit(periods.Value), Known: periods.Known})
		})
	}
	for _, c := range grid.Columns(
		grid.TextCol("Status", grid.AsText, "A discontinued item is never ordered.",
			func(l facts.Line) string { return words.If(l.Discontinued, "discontinued") }),
		grid.TextCol("Replaced by", grid.AsCode, "The item that takes over its sales, stock and open orders.",
			func(l facts.Line) string { return l.ReplacedBy }),
		grid.TextCol("Unmet demand", grid.AsText, "lost means that customers do not wait for a delivery.",
			func(l facts.Line) string { return words.If(l.Settings.LostSales, "lost") }),
		grid.Col("Max stock", grid.AsTyped, "The highest that an order may lift the position.",
			func(l facts.Line) sheetml.Cell { return grid.Typed(l.Settings.MaxStock) }),
		duration("Order cover", "How long one lot lasts.", func(s *plan.Settings) plan.Number { return s.OrderCover }),
		grid.Col("Shelf life (days)", grid.AsUnits, "How long an order has to sell.", func(l facts.Line) sheetml.Cell {
			life := l.Settings.ShelfLife
			life.Value = r.Calendar.Convert(life.Value, plan.Period, plan.Day)
			return grid.Typed(life)
		}),
		duration("Max cover", "The longest that a lot may last.",
			func(s *plan.Settings) plan.Number { return s.MaxCover }),
		duration("Excess after", "How much coming demand you may hold before it is excess.",
			func(s *plan.Settings) plan.Number { return s.ExcessAfter }),
		duration("Max safety cover", "The most demand that the allowance may hold as safety stock.",
			func(s *plan.Settings) plan.Number { return s.MaxSafetyCover }),
	) {
		if r.AnyItem(func(p *plan.ItemPlan) bool { return c.Value(facts.Line{ItemPlan: p}).Kind != sheetml.Blank }) {
			used = append(used, c)
		}
	}
	return used
}

// settingColumns take their names and their help from the input's own columns.
func (r *report) settingColumns() []grid.Column[facts.Line] {
	text := func(field *schema.Field, value func(facts.Line) string) grid.Column[facts.Line] {
		return grid.TextCol(field.Name, grid.AsText, field.Help, value)
	}
	number := func(field *schema.Field, look grid.Look, value func(facts.Line) float64) grid.Column[facts.Line] {
		return grid.ExactCol(field.Name, look, field.Help, value)
	}
	optional := func(field *schema.Field, look grid.Look, value func(facts.Line) plan.Number) grid.Column[facts.Line] {
		return grid.Col(field.Name, look, field.Help, func(l facts.Line) sheetml.Cell { return grid.Typed(value(l)) })
	}
	return grid.Columns(
		optional(schema.UnitCost, grid.AsPrice, func(l facts.Line) plan.Number { return l.UnitCost }),
		text(schema.Approach, func(l facts.Line) string { return methods.ApproachOf(l.Method) }),
		text(schema.Method, func(l facts.Line) string { return strings.ToLower(l.Method.String()) }),
		optional(schema.ServiceLevel, grid.AsTypedPercent, func(l facts.Line) plan.Number {
			return plan.Number{Value: 1 - l.Settings.ShortageRate, Known: !facts.AimsAtFillRate(l.ItemPlan)}
		}),
		number(schema.Zeta, grid.AsRatio, func(l facts.Line) float64 { return l.Settings.Preference.Zeta }),
		number(schema.Nu, grid.AsRatio, func(l facts.Line) float64 { return l.CDF.Nu }),
		number(schema.RankStep, grid.AsTyped, func(l facts.Line) float64 { return l.Settings.RankStep }),
		optional(schema.HoldingCost, grid.AsMoney, func(l facts.Line) plan.Number { return l.HoldingCost }),
		optional(schema.OrderingCost, grid.AsMoney, func(l facts.Line) plan.Number { return l.Settings.OrderingCost }),
		optional(schema.BackorderCost, grid.AsMoney,
			func(l facts.Line) plan.Number { return l.Settings.BackorderCost }),
		optional(schema.MinOrder, grid.AsTyped,
			func(l facts.Line) plan.Number { return grid.IfPositive(l.Settings.MinOrder) }),
		optional(schema.PackSize, grid.AsTyped,
			func(l facts.Line) plan.Number { return grid.IfPositive(l.Settings.PackSize) }),
		number(schema.ReviewTime, grid.AsUnits, func(l facts.Line) float64 { return r.InLeadTimeUnit(l.ReviewTime) }),
		r.unitColumn("The unit of Review time."),
		text(schema.Distribution, func(l facts.Line) string { return l.Distribution.String() }),
		number(schema.SpreadExponent, grid.AsRatio, func(l facts.Line) float64 { return l.SpreadExponent }),
		number(schema.Decimals, grid.AsOrdinal, func(l facts.Line) float64 { return float64(l.Settings.Decimals) }))
}

func (r *report) unitColumn(help string) grid.Column[facts.Line] {
	unit := sheetml.String(r.Input.LeadTimeUnit.String() + "s")
	return grid.Col(schema.LeadTimeUnit.Name, grid.AsText, help, func(facts.Line) sheetml.Cell { return unit })
}
