package form

import (
	"fmt"
	"slices"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

type parameterGroup struct {
	title  string
	fields []*schema.Field
}

// firstParameters are those that a first plan may need. With any that have a value, they are all that is in view.
var firstParameters = []*schema.Field{
	schema.PeriodLength, schema.LeadTimeUnit, schema.ServiceLevel, schema.FillRate,
	schema.HoldingRate, schema.OrderingCost, schema.BackorderCost, schema.OrderCover, schema.Method, schema.Zeta, schema.Nu,
}

// parameterGroups lists every parameter once. The first group is in view, and the others are folded away.
func parameterGroups(values []Parameter) []parameterGroup {
	var sources []*schema.Field
	for _, t := range schema.Tables {
		sources = append(sources, t.Source)
	}
	ofMethod := []*schema.Field{
		schema.Approach, schema.ShortageRate, schema.RankStep, schema.Distribution, schema.SpreadExponent, schema.DemandVariation,
	}
	ofTime := []*schema.Field{
		schema.WorkingDays, schema.Country, schema.AsOf, schema.FirstPeriodStarts, schema.WeekStarts, schema.PeriodsPerYear,
	}
	ofResult := []*schema.Field{schema.ResultSheets, schema.Horizon, schema.MinActionValue, schema.DetailRows, schema.BackTestPeriods}
	ofERP := append([]*schema.Field{schema.ERP}, schema.ERPParameters...)
	without := func(fields []*schema.Field, others ...[]*schema.Field) []*schema.Field {
		taken := slices.Concat(others...)
		return slices.DeleteFunc(slices.Clone(fields), func(field *schema.Field) bool { return slices.Contains(taken, field) })
	}
	folded := []parameterGroup{
		{"Lots and limits", without(schema.ItemParameters, ofMethod)},
		{"Dates and working days", ofTime},
		{"One target for all items together", schema.ServiceParameters},
		{"Purchase orders", schema.PurchaseParameters},
		{"Branches and components", schema.NetworkParameters},
		{"What the result shows", ofResult},
		{"Reading exports", append(without(schema.WorkbookParameters, ofTime, ofResult, ofERP), sources...)},
		{"Files for your ERP", ofERP},
		{"The method", ofMethod},
	}
	first := slices.Clone(firstParameters)
	for i, group := range folded {
		for _, field := range without(group.fields, first) {
			if slices.ContainsFunc(values, func(p Parameter) bool { return p.Name == field.Name }) {
				first = append(first, field)
			}
		}
		folded[i].fields = without(group.fields, first)
	}
	return slices.Insert(folded, 0, parameterGroup{fields: first})
}

func addParameters(book *sheetml.Book, values []Parameter) error {
	sheet := book.AddSheet(schema.Parameters.Name)
	const defaultWidth = 30
	sheet.SetWidths([]float64{24, 20, defaultWidth, helpWidth})
	sheet.Freeze(1, 0)
	sheet.HideGrid()
	sheet.FitPage(true)
	text := func(text string, style sheetml.Style) sheetml.Cell { return sheetml.String(text).In(book.Style(style)) }
	rows := []sheetml.Row{{Height: headerHeight, Cells: []sheetml.Cell{
		text(schema.Parameter.Name, headerStyle(true)), text(schema.Value.Name, headerStyle(true)),
		text("If blank", headerStyle(false)), text("What it means", headerStyle(false)),
	}}}
	values = slices.Clone(values)
	sheet.FoldRows()
	for i, group := range parameterGroups(values) {
		folded := i > 0
		if i == 1 {
			hint := text("More settings, for when you need them. Click a + in the left margin to open a group.", sheetml.Style{Color: sheetml.Muted})
			rows = append(rows, sheetml.Row{Height: headerHeight + 8, Cells: []sheetml.Cell{hint}})
		}
		if folded && len(group.fields) > 0 {
			title := text(group.title, sheetml.Style{Bold: true, Color: sheetml.Navy, Indent: 1})
			rows = append(rows, sheetml.Row{Height: sheetml.RowHeight + 4, Folds: true, Cells: []sheetml.Cell{title}})
		}
		for _, field := range group.fields {
			var value sheetml.Cell
			if i := slices.IndexFunc(values, func(p Parameter) bool { return p.Name == field.Name }); i >= 0 {
				value, values = cellOf(field, values[i].Value), slices.Delete(values, i, i+1)
			}
			note := sheetml.Style{Color: sheetml.Muted, Rule: sheetml.Hairline, Wrap: true, Indent: 1}
			input := sheetml.Style{Format: formatOf(field), Fill: sheetml.Cream, Rule: sheetml.Hairline, Indent: 1}
			lines := 1 + max(len(field.Help)/helpWidth, len(field.Default)/defaultWidth)
			rows = append(rows, sheetml.Row{Height: float64(lines*sheetml.RowHeight + 4), Folded: folded, Cells: []sheetml.Cell{
				text(field.Name, sheetml.Style{Rule: sheetml.Hairline, Indent: 1}),
				value.In(book.Style(input)),
				text(field.Default, note), text(field.Help, note),
			}})
			sheet.Validate(sheetml.At(len(rows), 1), ruleOf(field))
		}
	}
	if len(values) > 0 {
		return fmt.Errorf("%q is not one of a template's parameters, or is given twice", values[0].Name)
	}
	sheet.Rows = slices.Values(rows)
	return nil
}
