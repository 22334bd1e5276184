package layout

import (
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// noColumn stands for a field that a profile leaves out.
const noColumn = -1

// A knownExport is a source that a profile describes. The zero knownExport is any other.
type knownExport struct {
	vocab.Profile
	header table.Row
	labels []Label
	// columns holds the sheet's column for each field that the profile settles.
	columns map[*schema.Field]int32
	// nameParts are the alternatives for an item's name, each of one or more columns.
	nameParts [][]int32
}

// Preset is what a known export says for the parameters that the planner left blank.
type Preset struct {
	// Export names it, as in "Shopify orders". It is "" for any other table.
	Export        string
	SalesTypes    []string
	NegativeSales bool
}

func (k knownExport) preset() Preset {
	return Preset{Export: k.Name, SalesTypes: k.Line("sales types"), NegativeSales: k.Says("sales sign", "negative")}
}

// recognise finds the profile that knows most about one of a table's first rows.
func recognise(top []table.Row, declared *schema.Table, chosen map[*schema.Field]table.Cell) (best knownExport) {
	// A header comes early, and a wide table's rows are costly to search.
	const searchedRows = 25
	for _, row := range top[:min(len(top), searchedRows)] {
		k := knownExport{header: row, labels: make([]Label, len(row.Cells))}
		for at, cell := range row.Cells {
			k.labels[at] = NewLabel(cell.Text)
		}
		for _, k.Profile = range vocab.Profiles() {
			if !k.Says("tables", declared.Name) || !k.hasSignature() {
				continue
			}
			if k.settleColumns(declared, chosen); k.knowledge() > best.knowledge() {
				best = k
			}
		}
		if best.Name != "" {
			break
		}
	}
	return best
}

// knowledge counts the headers that the profile expected and found.
func (k knownExport) knowledge() int {
	count := len(k.Line("known by"))
	for _, column := range k.columns {
		if column != noColumn {
			count++
		}
	}
	return count
}

func (k knownExport) hasSignature() bool {
	for _, wanted := range k.Line("known by") {
		if _, found := k.findFirst(strings.Split(wanted, "|")); !found {
			return false
		}
	}
	return true
}

// findFirst returns the column of the first of some headers that the export has.
func (k knownExport) findFirst(headers []string) (column int32, found bool) {
	for _, text := range headers {
		wanted := NewLabel(text)
		// Of Quantity and Quantity (Base), the plain name means the plain header.
		at := slices.IndexFunc(k.labels, wanted.sameAs)
		if at < 0 && wanted.Unit == "" {
			at = slices.IndexFunc(k.labels, func(l Label) bool { return l.name == wanted.name })
		}
		if at >= 0 {
			return k.header.Cells[at].Column, true
		}
	}
	return noColumn, false
}

func (k *knownExport) settleColumns(declared *schema.Table, chosen map[*schema.Field]table.Cell) {
	k.columns, k.nameParts = map[*schema.Field]int32{}, nil
	for _, field := range declared.Columns {
		headers := k.lineFor(field)
		if _, isChosen := chosen[field]; isChosen {
			continue
		}
		if field == schema.Item {
			k.settleItem(headers)
		} else if column, found := k.findFirst(headers); found || slices.Contains(headers, "none") {
			k.columns[field] = column
		}
	}
	// Some kinds of quantity make another column beside the point.
	quantity, _ := k.findFirst(k.Line("Quantity"))
	for _, field := range declared.Columns {
		line := map[string]string{"Received": "outstanding", "Unit": "in base units"}[field.Name]
		if column, found := k.findFirst(k.Line(line)); found && column == quantity {
			k.columns[field] = noColumn
		}
	}
}

// lineFor returns the profile's headers for a field: those under its own term, or else under its name.
func (k knownExport) lineFor(field *schema.Field) []string {
	if headers := k.Line(field.Meaning()); headers != nil {
		return headers
	}
	return k.Line(field.Name)
}

// settleItem takes the first column that the export has for the codes, and the others for the names.
func (k *knownExport) settleItem(alternatives []string) {
	for _, alternative := range alternatives {
		var parts []int32
		for i, header := range strings.Split(alternative, " + ") {
			if column, found := k.findFirst([]string{header}); found && (i == 0 || parts != nil) {
				parts = append(parts, column)
			}
		}
		if _, hasCodes := k.columns[schema.Item]; !hasCodes && len(parts) == 1 {
			k.columns[schema.Item] = parts[0]
		} else if parts != nil {
			k.nameParts = append(k.nameParts, parts)
		}
	}
}

// columnOf returns the column of the field that one of the profile's lines names, or noColumn.
func (k knownExport) columnOf(name string) int32 {
	for field, column := range k.columns {
		// On Open orders, Received is a line's quantity, and not the day that the profile calls so.
		if field.Name == name && (field.Term == "" || k.Line(field.Term) == nil) {
			return column
		}
	}
	// A field that the profile leaves to its usual name.
	column, _ := k.findFirst([]string{name})
	return column
}
