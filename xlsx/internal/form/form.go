// Package form writes planning workbooks: the templates and the samples. Their
// help and validation come from package schema.
package form

import (
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

// Parameter is a parameter's value.
type Parameter struct{ Name, Value string }

// Sheet is one input table. Its Rows run more than once.
type Sheet struct {
	Name   string
	Header []string
	Rows   iter.Seq[[]string]
	Unused bool
}

// Write writes the workbook.
func Write(
	ctx context.Context, to io.Writer, title string, steps []string, values []Parameter, sheets []Sheet, exports []Export,
) error {
	book := sheetml.New(title)
	page := book.AddPage("Start here")
	var tables []*schema.Table
	if len(exports) > 0 {
		addChoices(book, exports)
		tables = append(tables, &schema.Table{
			Name: schema.ChoiceSheet, Help: "Which file and which of its columns each thing is read from. Choose another from the lists.",
		})
	}
	// The tabs follow the steps: first the sheets to fill in, then Parameters. An Unused sheet is hidden.
	var hidden []*schema.Table
	for _, unused := range [...]bool{false, true} {
		for _, sheet := range sheets {
			i := slices.IndexFunc(schema.Tables, func(t *schema.Table) bool { return t.Name == sheet.Name })
			if i < 0 || len(sheet.Header) == 0 {
				return fmt.Errorf("%q is not an input sheet with a header", sheet.Name)
			}
			if sheet.Rows == nil {
				sheet.Rows = slices.Values([][]string(nil))
			}
			switch {
			case sheet.Unused != unused:
				continue
			case unused:
				book.HideSheets(sheet.Name)
				hidden = append(hidden, schema.Tables[i])
			default:
				tables = append(tables, schema.Tables[i])
			}
			addTable(book, schema.Tables[i], sheet)
		}
		if !unused {
			if err := addParameters(book, values); err != nil {
				return err
			}
			tables = append(tables, schema.Parameters)
		}
	}
	if len(exports) > 0 {
		addLists(book, exports)
	}
	fillStart(page, title, steps, tables, hidden)
	return book.Write(ctx, to)
}

func fillStart(page *sheetml.Page, title string, steps []string, shown, hidden []*schema.Table) {
	const label, twoLines = 2, 250
	ruled := sheetml.Style{Rule: sheetml.Hairline}
	page.Title(title)
	page.Heading("What to do")
	for i, step := range steps {
		numbered := sheetml.String(strconv.Itoa(i+1) + ".  " + step)
		page.Add(sheetml.Span{Cell: numbered, Columns: sheetml.PageColumns, Room: twoLines})
	}
	list := func(tables []*schema.Table) {
		for _, t := range tables {
			page.Add(sheetml.Span{Cell: sheetml.String(t.Name), Columns: label, Link: t.Name, Style: ruled},
				sheetml.Span{Cell: sheetml.String(t.Help), Columns: sheetml.PageColumns - label, Style: ruled})
		}
	}
	page.Heading("The sheets")
	list(shown)
	page.Gap()
	page.Say("Click a cell to see what it takes. Columns with a dark header are needed, and the others are optional. "+
		"You may add sheets and columns of your own. This file is only read, and never changed.",
		sheetml.Style{Color: sheetml.Muted})
	if len(hidden) > 0 {
		page.Heading("More sheets, for when you need them")
		page.Say("These are hidden. To use one, right-click any tab, choose Unhide, and pick it.", sheetml.Style{})
		ruled.Color = sheetml.Muted
		list(hidden)
	}
}

func headerStyle(required bool) sheetml.Style {
	if required {
		return sheetml.Style{Bold: true, Color: sheetml.White, Fill: sheetml.Navy, Indent: 1}
	}
	return sheetml.Style{Bold: true, Color: sheetml.Navy, Fill: sheetml.Mist, Rule: sheetml.Navy, Indent: 1}
}

const headerHeight = 24
