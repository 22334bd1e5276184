package layout

import (
	"regexp"
	"strings"

	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// itemOf returns the code of the item that a known export's row is about.
func (p *exportPass) itemOf(row table.Row) table.Cell {
	switch {
	case p.underHeadings && len(p.headings) > 0:
		last := len(p.headings) - 1
		return p.codeIn(p.headings[last], strings.Join(p.headings[max(last-1, 0):last], ""))
	case p.inLabels && row.Cells[0].Column < p.header.Cells[0].Column:
		return p.codeIn(row.Cells[0].String(), "")
	}
	return p.coded(cellAt(row, p.item))
}

// nameOf returns what a row's item goes by if it has no code.
func (p *exportPass) nameOf(row table.Row) (name table.Cell) {
	for _, parts := range p.nameParts {
		if name = p.joined(row, parts); name.Kind != table.Blank {
			break
		}
	}
	return p.coded(name)
}

func (p *exportPass) coded(cell table.Cell) table.Cell {
	if cell.Kind != table.Text {
		return cell
	}
	return p.codeIn(cell.Text, "")
}

var onlyVariant = vocab.ListOf("aside", "only variant")

// joined names a variant as Shopify's orders do: Shirt - Blue / M.
func (p *exportPass) joined(row table.Row, parts []int32) table.Cell {
	first := cellAt(row, parts[0])
	if len(parts) == 1 {
		return first
	}
	var options []string
	for _, column := range parts[1:] {
		if option := cellAt(row, column).String(); option != "" && !onlyVariant.Has(option) {
			options = append(options, option)
		}
	}
	if first.Kind != table.Blank {
		p.title = first.String()
	}
	if options == nil {
		return first
	}
	return table.TextCell(p.title + " - " + strings.Join(options, " / "))
}

// codeIn takes an item's code out of a longer text. parent is the heading above it, if any.
func (p *exportPass) codeIn(text, parent string) table.Cell {
	for _, place := range p.Line("code") {
		switch place {
		case "before brackets":
			text, _, _ = strings.Cut(text, " (")
		case "before dash":
			text, _, _ = strings.Cut(text, " - ")
		case "after colon":
			text = p.shortName(text, parent)
		}
	}
	return table.TextCell(text)
}

// timeOfDay finds the footer that says when a report was made. Its colon parts no categories.
var timeOfDay = regexp.MustCompile(`\d:\d\d [AP]M`)

// shortName drops the categories before a name, unless that would make Shirts:Large and Hats:Large one item.
func (p *exportPass) shortName(path, parent string) string {
	if timeOfDay.MatchString(path) {
		return path
	}
	name := path[strings.LastIndexByte(path, ':')+1:]
	if parent != "" {
		parent, _, _ = strings.Cut(parent, " (")
		path = parent + ":" + path
	}
	if _, seen := p.paths[name]; !seen {
		p.paths[name] = path
	}
	if p.paths[name] != path {
		return path
	}
	return name
}
