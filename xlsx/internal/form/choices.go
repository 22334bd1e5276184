package form

import (
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/sheetml"
)

// An Export is a file that the sheet Columns offers.
type Export struct {
	// Source names it in the plan.
	Source  string
	Columns []Column
	// Readings are the tables that it is read as. If there are none, it may still resemble one.
	Readings  map[*schema.Table]Reading
	Resembles *schema.Table
}

// A Column is a member of a drop-down, with a few of its values.
type Column struct{ Choice, Values string }

// A Reading is what the rows of one table start with.
type Reading struct {
	Why    string
	File   Shown
	Fields map[*schema.Field]Shown
}

// Shown is a row's cells under Found, Your choice and Some of its values.
type Shown struct{ Found, Own, Values string }

// The drop-downs are fed by a hidden sheet. It has two columns for each file, after two that list the files:
// the file's name above what can be chosen, and beside those a few of their values.
const listSheet = "Column lists"

// The columns of the sheet Columns. The last shows nothing, and finds the chosen file among the lists.
const (
	tableColumn = iota
	fieldColumn
	foundColumn
	ownColumn
	valuesColumn
	helpColumn
	listColumn
)

// A choiceSheet is where a planner chooses each table's file and columns.
type choiceSheet struct {
	book    *sheetml.Book
	sheet   *sheetml.Sheet
	exports []Export
	rows    []sheetml.Row
}

func addChoices(book *sheetml.Book, exports []Export) {
	c := &choiceSheet{book: book, sheet: book.AddSheet(schema.ChoiceSheet), exports: exports}
	c.sheet.SetWidths([]float64{17, 23, 27, 32, valuesWidth, helpWidth, 2})
	c.sheet.Freeze(1, 0)
	c.sheet.HideGrid()
	c.sheet.FitPage(true)
	header := sheetml.Row{Height: headerHeight}
	for i, name := range []string{
		schema.ChoiceTable, schema.ChoiceField, schema.ChoiceFound, schema.ChoiceOwn, "Some of its values", "What it means",
	} {
		header.Cells = append(header.Cells, sheetml.String(name).In(book.Style(headerStyle(i == ownColumn))))
	}
	c.rows = append(c.rows, header)

	// Sales and Stock come first, then the other tables that are read.
	tables := slices.DeleteFunc(slices.Clone(schema.Tables), func(t *schema.Table) bool {
		_, reading := c.readingOf(t)
		return t.Look.Rows == 0 && reading == nil
	})
	place := func(t *schema.Table) int {
		_, reading := c.readingOf(t)
		isLikely := slices.ContainsFunc(exports, func(e Export) bool { return e.Resembles == t })
		return slices.Index([]bool{t == schema.Sales, t == schema.Stock, reading != nil, isLikely, true}, true)
	}
	slices.SortStableFunc(tables, func(a, b *schema.Table) int { return place(a) - place(b) })
	for _, declared := range tables {
		c.addTable(declared)
	}
	c.sheet.AlarmIf(sheetml.Area{Top: 2, Left: ownColumn, Bottom: len(c.rows), Right: ownColumn},
		fmt.Sprintf(`OR(%[1]s="%[2]s",RIGHT(%[1]s,%[3]d)="%[4]s")`,
			ooxml.Address(2, ownColumn), schema.ToChoose, len(schema.GuessMark), schema.GuessMark))
	c.sheet.Rows = slices.Values(c.rows)
}

const valuesWidth, helpWidth = 44, 100

// readingOf returns the index of the export that a table is read from, or a nil reading.
func (c *choiceSheet) readingOf(declared *schema.Table) (int, *Reading) {
	for i, export := range c.exports {
		if reading, isRead := export.Readings[declared]; isRead {
			return i, &reading
		}
	}
	return 0, nil
}

func (c *choiceSheet) addTable(declared *schema.Table) {
	at, reading := c.readingOf(declared)
	isRead, list := reading != nil, listOf(at)
	if !isRead {
		reading, list = &Reading{}, 0
	}
	c.rows = append(c.rows, sheetml.Row{})
	c.addRow(declared.Name, schema.ChoiceFile, reading.File.Found, reading.File.Own, sheetml.String(reading.Why), declared.Help, true)
	fileRow := len(c.rows)
	c.offer(sheetml.Area{Top: 1, Bottom: len(c.exports) + 1}.On(listSheet), fileRow, fileRow)
	// MATCH would take a * or a ~ in a name for a wildcard.
	names := sheetml.Area{Top: 1, Left: listOf(0), Bottom: 1, Right: listOf(len(c.exports) - 1)}.On(listSheet)
	find := fmt.Sprintf(`SUMPRODUCT((%[1]s<>"")*(%[1]s=%[2]s)*(COLUMN(%[1]s)-1))`, names, inForce(fileRow))
	c.rows[fileRow-1].Cells = append(c.rows[fileRow-1].Cells, sheetml.Count(list).From(find).In(c.book.Style(sheetml.Style{Format: ";;;"})))

	offset := fmt.Sprintf("$%s$%d", ooxml.ColumnName(listColumn), fileRow)
	corner := sheetml.At(1, 0).On(listSheet)
	// With no file chosen, the offset is 0 and the list is empty.
	choices := func(shift string) string {
		return fmt.Sprintf("OFFSET(%[1]s,1,%[2]s%[3]s,MAX(1,N(OFFSET(%[1]s,0,%[2]s+1))),1)", corner, "IF("+offset+"=0,1,"+offset+")", shift)
	}
	for _, field := range fieldsOf(declared, isRead) {
		shown := reading.Fields[field]
		lookUp := fmt.Sprintf(`IFERROR(INDEX(%s,MATCH(SUBSTITUTE(SUBSTITUTE(%s,"*","~*"),"?","~?"),%s,0))&"","")`,
			choices("+1"), inForce(len(c.rows)+1), choices(""))
		c.addRow(declared.Name, field.Name, shown.Found, shown.Own, sheetml.String(shown.Values).From(lookUp), field.Help,
			slices.Contains(declared.Required, field))
	}
	c.offer(choices(""), fileRow+1, len(c.rows))
	if declared == schema.Sales {
		for _, field := range schema.WritingParameters {
			c.addRow("", field.Name, "", "", sheetml.Cell{}, field.Help, false)
			c.sheet.Validate(sheetml.At(len(c.rows), ownColumn), ruleOf(field))
		}
	}
}

// fieldsOf returns a table's fields with the needed ones first. One that is not read yet goes without the item parameters.
func fieldsOf(declared *schema.Table, isRead bool) []*schema.Field {
	others := slices.DeleteFunc(slices.Clone(declared.Columns), func(field *schema.Field) bool {
		isRare := slices.Contains(schema.ItemParameters, field) && field != schema.MinOrder && field != schema.PackSize
		return slices.Contains(declared.Required, field) || isRare && !isRead
	})
	return slices.Concat(declared.Required, others)
}

// listOf returns the column of an export's list.
func listOf(export int) int { return 2 + 2*export }

// inForce is a formula for what a row has chosen, or else what was found.
func inForce(row int) string {
	return fmt.Sprintf(`SUBSTITUTE(IF(%[1]s="",%[2]s,%[1]s),"%[3]s","")`,
		ooxml.Address(row, ownColumn), ooxml.Address(row, foundColumn), schema.GuessMark)
}

func (c *choiceSheet) addRow(tableName, field, found, own string, values sheetml.Cell, help string, isNeeded bool) {
	plain := sheetml.Style{Rule: sheetml.Hairline, Indent: 1}
	input := sheetml.Style{Format: sheetml.AsText, Fill: sheetml.Cream, Rule: sheetml.Hairline, Indent: 1}
	if field == schema.ChoiceFile {
		plain.Fill, plain.Bold = sheetml.Mist, true
	}
	name, muted := plain, plain
	name.Bold, muted.Color, muted.Bold, muted.Wrap = isNeeded, sheetml.Muted, false, true
	text := func(text string, style sheetml.Style) sheetml.Cell {
		return sheetml.String(text).In(c.book.Style(style))
	}
	lines := 1 + max(len(help)/helpWidth, len([]rune(values.Text))/valuesWidth)
	c.rows = append(c.rows, sheetml.Row{Height: float64(lines*sheetml.RowHeight + 4), Cells: []sheetml.Cell{
		text(tableName, plain), text(field, name), text(found, plain), text(own, input),
		values.In(c.book.Style(muted)), text(help, muted),
	}})
}

// offer gives some rows a drop-down. Anything else may be typed too, since a later export may have other headers.
func (c *choiceSheet) offer(list string, top, bottom int) {
	rule := excelize.NewDataValidation(true)
	rule.Type, rule.Formula1 = "list", list
	c.sheet.Validate(sheetml.Area{Top: top, Left: ownColumn, Bottom: bottom, Right: ownColumn}, rule)
}

// addLists writes the hidden sheet. Beside each file's name stands the length of its list.
func addLists(book *sheetml.Book, exports []Export) {
	var rows []sheetml.Row
	put := func(row, column int, cell sheetml.Cell) {
		for len(rows) <= row {
			rows = append(rows, sheetml.Row{Cells: make([]sheetml.Cell, listOf(len(exports)))})
		}
		rows[row].Cells[column] = cell
	}
	for i, export := range exports {
		put(i, 0, sheetml.String(export.Source))
		put(0, listOf(i), sheetml.String(export.Source))
		columns := export.Columns
		for row, column := range columns {
			put(1+row, listOf(i), sheetml.String(column.Choice))
			put(1+row, listOf(i)+1, sheetml.String(column.Values))
		}
		put(1+len(columns), listOf(i), sheetml.String(schema.None))
		put(2+len(columns), listOf(i), sheetml.String(schema.OneEachRow))
		put(0, listOf(i)+1, sheetml.Count(len(columns)+2))
	}
	put(len(exports), 0, sheetml.String(schema.None))
	sheet := book.AddSheet(listSheet)
	sheet.Rows = slices.Values(rows)
	sheet.Hide()
}
