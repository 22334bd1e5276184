package schema

import (
	"cmp"
	"encoding/csv"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/reorder/xlsx/internal/vocab"
)

var update = flag.Bool("update", false, "write docs/reference.md")

// meaning adds to a field's help what it takes, where that does not go without saying.
func meaning(f *Field) string {
	isYesOrNo := slices.Equal(f.Choices, []string{"yes", "no"})
	isBounded := (f.Kind == Amount || f.Kind == Whole) && f.Range.High < MaxAmount
	if f.Kind == Choice && !isYesOrNo || isBounded {
		return f.Help + " Takes " + f.Allowed() + "."
	}
	return f.Help
}

func referencePage() string {
	var page strings.Builder
	page.WriteString(`# Parameters and columns

<!-- Generated from xlsx/internal/schema by go generate ./... -->

Names match in any case and spacing, and many have [other names](other-names.csv).
A length of time may name its unit, as in 2 weeks. Columns in bold are needed, except in a wide table.

Each sheet has a parameter such as Sales source, which names a file or another sheet to read it from.
Each column has one such as Sales Quantity column, which names its header, or none.
`)
	parameters := func(title, note string, fields []*Field) {
		fmt.Fprintf(&page, "\n## %s\n\n%s| Parameter | If blank | Meaning |\n|---|---|---|\n", title, note)
		for _, f := range fields {
			fmt.Fprintf(&page, "| %s | %s | %s |\n", f.Name, f.Default, meaning(f))
		}
	}
	parameters("Parameters of an item", "Each can also be a column on Items, Locations, Suppliers or Classes. The first of these that gives a value wins.\n\n",
		ItemParameters)
	parameters("Parameters of the workbook", "", slices.DeleteFunc(plainParameters(), func(f *Field) bool { return slices.Contains(ItemParameters, f) }))

	described := map[*Field]bool{LeadTimeUnit: true}
	for _, table := range Tables {
		var own, shared []string
		for _, f := range table.Columns {
			name := f.Name
			if slices.Contains(table.Required, f) {
				name = "**" + name + "**"
			}
			switch {
			case slices.Contains(ItemParameters, f):
			case described[f] || slices.ContainsFunc(WorkbookParameters, func(p *Field) bool { return p.Help == f.Help }):
				shared = append(shared, name)
			default:
				own, described[f] = append(own, fmt.Sprintf("| %s | %s |\n", name, meaning(f))), true
			}
		}
		fmt.Fprintf(&page, "\n## %s\n\n%s\n", table.Name, table.Help)
		if len(shared) > 0 {
			fmt.Fprintf(&page, "Described earlier: %s.\n", strings.Join(shared, ", "))
		}
		if len(own) > 0 {
			page.WriteString("\n| Column | Meaning |\n|---|---|\n" + strings.Join(own, ""))
		}
	}
	return page.String()
}

// plainParameters leaves out those that name a source or a column.
func plainParameters() []*Field {
	return slices.DeleteFunc(AllParameters(), func(f *Field) bool {
		return strings.HasSuffix(f.Name, " source") || strings.HasSuffix(f.Name, " column")
	})
}

// otherNames lists the English names that are understood besides our own.
func otherNames() string {
	rows := [][]string{{"Sheet", "Name", "Also called"}}
	seen := map[*Field]bool{}
	add := func(sheet string, fields []*Field) {
		for _, f := range fields {
			if names := slices.Concat(vocab.English("name", f.Meaning()), vocab.English("weak name", f.Meaning())); len(names) > 0 && !seen[f] {
				rows, seen[f] = append(rows, []string{sheet, f.Name, strings.Join(names, "; ")}), true
			}
		}
	}
	add(Parameters.Name, plainParameters())
	for _, table := range Tables {
		if names := vocab.English("sheet", table.Name); len(names) > 0 {
			rows = append(rows, []string{table.Name, "(the sheet)", strings.Join(names, "; ")})
		}
		add(table.Name, table.Columns)
	}
	var text strings.Builder
	text.WriteString("\uFEFF") // or Excel would not take it for UTF-8
	_ = csv.NewWriter(&text).WriteAll(rows)
	return text.String()
}

func TestReferencePageIsCurrent(t *testing.T) {
	for name, want := range map[string]string{"reference.md": referencePage(), "other-names.csv": otherNames()} {
		path := "../../../docs/" + name
		var err error
		if *update {
			err = os.WriteFile(path, []byte(want), 0o644)
		}
		if page, readErr := os.ReadFile(path); cmp.Or(err, readErr) != nil || string(page) != want {
			t.Errorf("docs/%s is out of date (%v): run go generate ./...", name, cmp.Or(err, readErr))
		}
	}
}

func TestHelpFitsExcelsPrompt(t *testing.T) {
	fields := slices.Concat(WorkbookParameters, ServiceParameters, PurchaseParameters, ERPParameters, ItemParameters)
	for _, table := range Tables {
		fields = append(append(fields, table.Source), table.Columns...)
	}
	for _, f := range fields {
		if f.Help == "" || len(f.Name) > 32 || len(f.Help) > 255 || len(f.Name+f.Allowed()) > 215 {
			t.Errorf("%s has no help, or more than a data validation holds", f.Name)
		}
	}
}
