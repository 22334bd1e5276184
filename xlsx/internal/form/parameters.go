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

func parameterGroups() []parameterGroup {
	var sources []*schema.Field
	for _, t := range schema.Tables {
		sources = append(sources, t.Source)
	}
	// Few planners need these, so they come last.
	ofMethod := []*schema.Field{
		schema.Approach, schema.Method, schema.ShortageRate, schema.Zeta, schema.Nu, schema.RankStep,
		schema.BackorderCost, schema.Distribution, schema.SpreadExponent,
	}
	everyday := slices.DeleteFunc(slices.Clone(schema.ItemParameters), func(field *schema.Field) bool {
		return slices.Contains(ofMethod, field)
	})
	return []parameterGroup{
		{"For every item, unless a column of the same name on Items, Suppliers or Classes says otherwise", everyday},
		{"For the workbook", schema.WorkbookParameters},
		{"For all items together", schema.ServiceParameters},
		{"For branches and components", schema.NetworkParameters},
		{"For purchase orders", schema.PurchaseParameters},
		{"For the files that your ERP imports", schema.ERPParameters},
		{"To read a table from an export", sources},
		{"To change the method. These can be columns on Items, Suppliers or Classes too", ofMethod},
	}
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
	for _, group := range parameterGroups() {
		title := text(group.title, sheetml.Style{Bold: true, Size: 12, Color: sheetml.Navy})
		rows = append(rows, sheetml.Row{Height: headerHeight + 4, Cells: []sheetml.Cell{title}})
		for _, field := range group.fields {
			var value sheetml.Cell
			if i := slices.IndexFunc(values, func(p Parameter) bool { return p.Name == field.Name }); i >= 0 {
				value, values = cellOf(field, values[i].Value), slices.Delete(values, i, i+1)
			}
			note := sheetml.Style{Color: sheetml.Muted, Rule: sheetml.Hairline, Wrap: true, Indent: 1}
			input := sheetml.Style{Format: formatOf(field), Fill: sheetml.Cream, Rule: sheetml.Hairline, Indent: 1}
			lines := 1 + max(len(field.Help)/helpWidth, len(field.Default)/defaultWidth)
			rows = append(rows, sheetml.Row{Height: float64(lines*sheetml.RowHeight + 4), Cells: []sheetml.Cell{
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
