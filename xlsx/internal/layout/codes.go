package layout

import (
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// CodeOf returns the A-100 of "[A-100] Anchor". Any other text is its own code.
func CodeOf(text string) string {
	if code, _, found := strings.Cut(text, "] "); found && len(code) > 1 && code[0] == '[' {
		return strings.TrimSpace(code[1:])
	}
	return text
}

// takeCodesFromBrackets makes an item's code the same in every file, whether or not its name follows it.
func (r *Records) takeCodesFromBrackets() {
	if r.Form == ItemsAcross {
		for _, column := range r.spread {
			r.Header[column].Text = CodeOf(r.Header[column].Text)
		}
	}
	if !r.HasText(func(text string) bool { return strings.HasPrefix(text, "[") }) {
		return
	}
	for field, column := range r.columns {
		if field.NamesItem && r.holdsCodesInBrackets(column.Index) {
			r.Respell(column.Index, CodeOf)
		}
	}
}

// holdsCodesInBrackets tells codes from tags such as [NEW], which several items share.
func (r *Records) holdsCodesInBrackets(column int) bool {
	texts, codes := map[string]bool{}, map[string]bool{}
	for cell := range r.Cells(column) {
		if code := CodeOf(cell.Text); code != cell.Text {
			texts[cell.Text], codes[code] = true, true
		}
	}
	// A few items may have been renamed.
	return 4*len(codes) > 3*len(texts)
}

// nameUncoded makes an item of each row that has a name and figures, but no code.
// It gets the code that its name has on other rows, or else goes by the name.
func (r *Records) nameUncoded() {
	item, name := r.Index(schema.Item), r.Index(nameFieldOf(r.Declared))
	var uncoded []int
	for row := 0; item >= 0 && name >= 0 && row < r.Len(); row++ {
		if r.IsBlank(row, item) && r.isNamedThing(row, name) {
			uncoded = append(uncoded, row)
		}
	}
	if uncoded == nil {
		return
	}
	coded, areNames := r.codedRows(item, name, uncoded)
	if r.hasNames = r.hasNames || areNames; !r.hasNames {
		return
	}
	var byName []int
	for _, row := range uncoded {
		switch other, isCoded := coded[r.Cell(row, name)]; {
		case !isCoded:
			r.CopyAcross(row, name, item)
			byName = append(byName, row)
		case other >= 0:
			r.CopyCell(other, row, item)
		}
	}
	if byName == nil {
		return
	}
	report := r.Log.Warn
	if len(coded) == 0 {
		report = r.Log.Note // no row has a code, so nothing is mixed
	}
	report(r.Place(byName[0], name), "item-by-name",
		fmt.Sprintf("In %s with no code, the item goes by its name, starting here with %s.",
			fault.Count(len(byName), "row"), r.Cell(byName[0], name).Quoted()),
		"Nothing needs doing if your other files name it the same. If not, give it a code.")
}

// isNamedThing tells an item from a heading, a total, or a charge such as freight.
func (r *Records) isNamedThing(row, name int) bool {
	text := r.Cell(row, name)
	isCharge := r.Declared.Look.Party != 0 && noGoods.HasWordOf(text.Text)
	if text.Kind != table.Text || isCharge || vocab.IsTotal(text.Text) {
		return false
	}
	for field, column := range r.columns {
		if field.IsNumber() && !r.IsBlank(row, column.Index) {
			return true
		}
	}
	return slices.ContainsFunc(r.spread, func(column int) bool { return !r.IsBlank(row, column) })
}

// codedRows returns a row with a code for each name that has one, or −1 for a name that several codes share.
// areNames says that the texts behave as names do, and not as memos: they go with one code, and they come again.
func (r *Records) codedRows(item, name int, uncoded []int) (coded map[table.Cell]int, areNames bool) {
	coded = map[table.Cell]int{}
	shared, again := 0, 0
	for row := range r.Len() {
		text := r.Cell(row, name)
		if r.IsBlank(row, item) || text.Kind == table.Blank {
			continue
		}
		switch first, seen := coded[text]; {
		case !seen:
			coded[text] = row
		case first >= 0 && r.Cell(first, item) == r.Cell(row, item):
			again++
		case first >= 0:
			coded[text] = -1
			shared++
		}
	}
	distinct := map[table.Cell]bool{}
	for _, row := range uncoded {
		distinct[r.Cell(row, name)] = true
	}
	comeAgain := again >= len(coded) && again > 0 || 2*len(distinct) <= len(uncoded) || r.Declared.Look.Rows == schema.OneRow
	return coded, 10*shared <= len(coded) && comeAgain
}
