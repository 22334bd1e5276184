// Package configpack writes configuration packages, which are how Business
// Central imports rows into its tables.
//
// A package is set up once, from the file that [Package.WriteSetup] writes. Its
// rows then come in a workbook, from [Package.WriteWorkbook]. The formats follow
// codeunits 8614 (Config. XML Exchange) and 8618 (Config. Excel Exchange).
package configpack

import (
	_ "embed" // for parts.tmpl
	"encoding/xml"
	"regexp"
	"strings"
	"text/template"

	"example.com/reorder/xlsx/internal/sheetml"
)

// Package is a configuration package.
type Package struct {
	// Code is what Business Central knows the package by, and Name what it shows beside it.
	Code, Name string
	// Notice stands in row 2 of each sheet, which the import passes over.
	Notice string
	Tables []Table
}

// Table holds rows for one of Business Central's tables.
type Table struct {
	Number int
	// Name is the table's own name, which is English in every language.
	Name   string
	Fields []Field
	// Rows have a cell for each field. The first is never blank, since the import finds the first row by it.
	Rows [][]sheetml.Cell
	// Guard, if set, is a field that refers to another table, and that the setup leaves out.
	// The workbook fills it with a code that does not exist. A package that was set up passes
	// it over. One that includes every field refuses each row, and so clears nothing.
	Guard string
}

// Field is a column of a [Table].
type Field struct {
	Name string
	// Key marks a part of the table's primary key. A package must hold them all.
	Key bool
	// Step counts from 1 the order in which a row's fields are applied. Give it to all fields of
	// a table, or to none. Business Central then takes the key, and the others by their numbers.
	Step int
}

var notInElement = regexp.MustCompile(`[^A-Za-z0-9]`)

// element returns the XML name by which the import finds a table or a field.
// Business Central has more rules, for characters that our names do not have.
func element(name string) string { return notInElement.ReplaceAllString(name, "") }

// Excel reads _x0041_ as the letter A, unless its first character is escaped in turn.
var looksEscaped = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)

func escape(text string) (string, error) {
	var escaped strings.Builder
	err := xml.EscapeText(&escaped, []byte(text))
	return escaped.String(), err
}

func escapeCell(text string) (string, error) {
	return escape(looksEscaped.ReplaceAllString(text, "_x005F_$1"))
}

//go:embed parts.tmpl
var partsText string

// The templates are laid out for reading. The parts hold no space between
// their tags, since the import steps through some of them child by child.
var layoutSpace = strings.NewReplacer("\r", "", "\n", "", "\t", "")

var parts = template.Must(template.New("").Funcs(template.FuncMap{
	"element": element,
	"escape":  escape,
	"cell":    escapeCell,
	"next":    func(n int) int { return n + 1 },
}).Parse(layoutSpace.Replace(partsText)))
