package layout

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// completeLines is for an export of documents with their lines, whose headers say which columns are a line's:
// "Order Lines/Quantity" or "Quantity (Items)". The document's own columns are filled on its first line only.
func (r *Records) completeLines(header table.Row) {
	item := r.Index(schema.Item)
	if item < 0 || r.Form != Long || r.Declared.Look.Party == 0 {
		return
	}
	group, _ := groupOf(r.Header[item].Text)
	var ofDocument, figures []int
	for field, column := range r.columns {
		if other, _ := groupOf(r.Header[column.Index].Text); other != group {
			ofDocument = append(ofDocument, column.Index)
		} else if field.IsNumber() {
			figures = append(figures, column.Index)
		}
	}
	if !isLineGroup(header, group) || ofDocument == nil {
		return
	}
	r.hasLines = true
	first, isLine := 0, make([]bool, r.Len())
	for row := range isLine {
		if slices.ContainsFunc(ofDocument, func(column int) bool { return !r.IsBlank(row, column) }) {
			first = row
		}
		for _, column := range ofDocument {
			r.CopyCell(first, row, column)
		}
		// A section's title or a note has neither an item nor a quantity.
		isLine[row] = !r.IsBlank(row, item) ||
			slices.ContainsFunc(figures, func(column int) bool { return figureIn(r.Cell(row, column)) != 0 })
		if !isLine[row] {
			r.LeaveOut("headings", 1)
		}
	}
	r.KeepRows(isLine)
}

// countedName starts each part of a cell such as "5× Mug, 1× Cup", and namedCount is a part of "Mug x 5, Cup x 1".
var (
	countedName = regexp.MustCompile(`(?:^|[,;|\n] *)(\d+) ?[×x] `)
	namedCount  = regexp.MustCompile(`(?s) *(.+?) [×x] ?(\d+) *(?:[,;|\n]|$)`)
)

// splitLines makes a row of each item, where one cell lists all that an order had. It returns nil for any other table.
func (f headerFinder) splitLines(source table.Source, top []table.Row) table.Source {
	isList := func(cell table.Cell) bool { return linesIn(cell.Text) != nil }
	if f.declared != schema.Sales || !slices.ContainsFunc(top[len(top)-1].Cells, isList) {
		return nil
	}
	at, h := f.bestHeader(top)
	if h = f.matchLoosely(h.row); !h.has(schema.Item, schema.Quantity) {
		return nil
	}
	item, quantity := h.candidates[schema.Item][0].Column, h.candidates[schema.Quantity][0].Column
	// Timber may be called "2 x 4". Counts show themselves by adding up to the row's quantity.
	agreeing := 0
	for _, row := range top[at+1:] {
		sum := 0.0
		for _, line := range linesIn(cellAt(row, item).Text) {
			sum += line.count
		}
		if sum > 0 && sum == figureIn(cellAt(row, quantity)) {
			agreeing++
		}
	}
	if 2*agreeing <= len(top[at+1:]) {
		return nil
	}
	rewrite := func(row table.Row, emit func(table.Row) error) error {
		lines, sign := linesIn(cellAt(row, item).Text), 1.0
		if lines == nil {
			return emit(row)
		}
		if figureIn(cellAt(row, quantity)) < 0 {
			sign = -1
		}
		for _, line := range lines {
			setCell(&row, item, table.TextCell(line.name))
			setCell(&row, quantity, table.Cell{Kind: table.Number, Number: sign * line.count})
			if err := emit(row); err != nil {
				return err
			}
		}
		return nil
	}
	return reshaped{Source: source, newRewriter: func() rewriter { return rewrite }}
}

type countedLine struct {
	count float64
	name  string
}

// linesIn returns nil for text that neither starts nor ends with a count.
func linesIn(text string) (lines []countedLine) {
	if !strings.ContainsAny(text, "×x") {
		return nil
	}
	found := countedName.FindAllStringSubmatchIndex(text, -1)
	if found == nil || found[0][0] != 0 {
		for _, part := range namedCount.FindAllStringSubmatch(text, -1) {
			count, _ := strconv.ParseFloat(part[2], 64) // it is all digits
			lines = append(lines, countedLine{count, part[1]})
		}
		return lines
	}
	for i, part := range found {
		end := len(text)
		if i+1 < len(found) {
			end = found[i+1][0]
		}
		count, _ := strconv.ParseFloat(text[part[2]:part[3]], 64) // it is all digits
		lines = append(lines, countedLine{count, text[part[1]:end]})
	}
	return lines
}
