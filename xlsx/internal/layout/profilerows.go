package layout

import (
	"regexp"
	"slices"
	"strings"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// An exportShape is what must be done to a known export's rows to make each a plain record.
type exportShape struct {
	knownExport
	// width is the number of columns on the sheet, and added are the header cells that are put after them.
	width int32
	added []table.Cell
	// underHeadings and inLabels say where the item is if it has no column: on a line above, or before the first header.
	underHeadings, inLabels bool
	// locations are the headers over each location's stock, with the location as their text.
	locations []table.Cell
	// filled are the columns to fill down.
	filled                                       []int32
	item, name, date, onHand, from, unitSuffixed int32
	hasDateLines, hasGroupLines                  bool
}

// reshape returns the export as plain records, and adds the columns that this takes to k.
func (k knownExport) reshape(source table.Source, declared *schema.Table, chosen map[*schema.Field]table.Cell) table.Source {
	s := exportShape{knownExport: k}
	s.width = max(k.header.Cells[len(k.header.Cells)-1].Column+1, int32(k.header.Fields))
	origins := map[int]int{}
	add := func(field *schema.Field, origin int32) {
		column := s.width + int32(len(s.added))
		s.added = append(s.added, table.Cell{Kind: table.Text, Text: field.Name, Column: column})
		k.columns[field], origins[int(column)] = column, int(origin)
	}
	_, hasItem := k.columns[schema.Item]
	if _, isChosen := chosen[schema.Item]; !hasItem && !isChosen {
		s.underHeadings, s.inLabels = k.Says("headings", "Item"), k.Says("labels", "Item")
	}
	s.name = noColumn
	switch name := nameFieldOf(declared); {
	case s.underHeadings || s.inLabels:
		add(schema.Item, 0)
	case k.nameParts != nil && hasItem && name != nil:
		add(name, k.nameParts[0][0])
		s.name = k.columns[name]
	case k.nameParts != nil && !hasItem:
		add(schema.Item, k.nameParts[0][0])
		s.name = k.columns[schema.Item]
	}
	s.from, _ = k.findFirst(k.Line("comes from"))
	if _, isChosen := chosen[schema.OnHand]; !isChosen {
		s.locations = k.locationHeaders()
	}
	if len(s.locations) > 0 {
		add(schema.Location, s.locations[0].Column)
		add(schema.OnHand, s.locations[0].Column)
	}
	s.item, s.date, s.onHand, s.unitSuffixed = noColumn, k.columnOf("Date"), k.columnOf("On hand"), noColumn
	if column, settled := k.columns[schema.Item]; settled {
		s.item = column
	}
	for _, name := range k.Line("unit suffix") {
		s.unitSuffixed = k.columnOf(name)
	}
	for i, name := range k.Line("fill down") {
		if column := k.columnOf(name); column != noColumn && (i == 0 || s.filled != nil) {
			s.filled = append(s.filled, column)
		}
	}
	customers, _ := k.findFirst(k.Line("date lines"))
	s.hasDateLines = customers != noColumn && customers == s.item
	s.hasGroupLines = k.Says("group lines", "yes")
	return reshaped{Source: source, origins: origins, newRewriter: func() rewriter {
		return (&exportPass{exportShape: s, paths: map[string]string{}}).rewrite
	}}
}

func (k knownExport) locationHeaders() (locations []table.Cell) {
	after, isAfter := k.findFirst(k.Line("stock after"))
	for _, cell := range k.header.Cells {
		if isAfter && cell.Column > after {
			locations = append(locations, cell)
		}
		for _, prefix := range k.Line("stock columns") {
			if name, found := strings.CutPrefix(cell.Text, prefix); found {
				location := table.TextCell(strings.Trim(name, " []"))
				location.Column = cell.Column
				locations = append(locations, location)
			}
		}
	}
	return locations
}

// An exportPass goes down an export once.
type exportPass struct {
	exportShape
	// headings are those that are open, outermost first.
	headings []string
	// firstLine holds the filled columns of the order's first line.
	firstLine []table.Cell
	// title is the last first part of a code in parts. Shopify gives it for a product's first variant only.
	title string
	// paths holds the full name under which each short name was first seen.
	paths map[string]string
}

func (p *exportPass) rewrite(row table.Row, emit func(table.Row) error) error {
	if row.Number < p.header.Number {
		return nil
	}
	p.makeRoom(&row)
	if row.Number == p.header.Number {
		row.Cells = append(row.Cells, p.added...)
		return emit(row)
	}
	if p.hasGroupLines && isGroupLine(row) || p.underHeadings && p.readHeading(row) ||
		p.inLabels && len(row.Cells) == 1 {
		return nil
	}
	isTotal := vocab.IsTotal(row.Cells[0].Text) && cellAt(row, p.date).Kind != table.Date
	if isTotal && (p.underHeadings || p.inLabels) {
		p.closeHeading()
		return nil
	}
	if startsOrder := !isTotal && p.fillDown(&row); startsOrder && p.hasDateLines {
		return nil
	}
	if p.item != noColumn {
		setCell(&row, p.item, p.itemOf(row))
	}
	if p.name != noColumn {
		setCell(&row, p.name, p.nameOf(row))
	}
	if to, hasType := p.columns[schema.EntryType]; hasType && p.from != noColumn {
		setCell(&row, to, typeOfMove(cellAt(row, p.from), cellAt(row, to)))
	}
	if p.unitSuffixed != noColumn {
		setCell(&row, p.unitSuffixed, withoutUnit(cellAt(row, p.unitSuffixed)))
	}
	if p.locations != nil {
		return p.emitLocations(row, emit)
	}
	if p.isNoStock(cellAt(row, p.onHand)) {
		return nil
	}
	return emit(row)
}

// makeRoom moves whatever lies beyond the header past the added columns, so that a ragged row stays ragged.
func (p *exportPass) makeRoom(row *table.Row) {
	for i := range row.Cells {
		if row.Cells[i].Column >= p.width {
			row.Cells[i].Column += int32(len(p.added))
		}
	}
	if row.Fields > 0 {
		row.Fields += len(p.added)
	}
}

var groupLabel = regexp.MustCompile(` \(\d+\)$`)

// isGroupLine reports a label with a count of rows, and nothing beside it but sums.
func isGroupLine(row table.Row) bool {
	isSum := func(cell table.Cell) bool { return cell.IsNumeric() && cell.Kind != table.Date || isFigure(cell.Text) }
	return groupLabel.MatchString(row.Cells[0].Text) && !slices.ContainsFunc(row.Cells[1:], not(isSum))
}

func not[T any](is func(T) bool) func(T) bool { return func(x T) bool { return !is(x) } }

func isFigure(text string) bool {
	return text != "" && strings.Trim(strings.TrimPrefix(text, "-"), "0123456789.,") == ""
}

// readHeading reports whether a row is a heading, and if so opens it.
func (p *exportPass) readHeading(row table.Row) bool {
	if len(row.Cells) > 1 || row.Cells[0].Column > p.header.Cells[0].Column {
		return false
	}
	if vocab.IsTotal(row.Cells[0].Text) && p.closes(row.Cells[0].Text) {
		p.closeHeading()
	} else {
		p.headings = append(p.headings, row.Cells[0].String())
	}
	return true
}

// closes tells the total of the open heading from an item that is called Total Care.
func (p *exportPass) closes(label string) bool {
	subject, _ := vocab.TotalOf(label)
	return subject == "" || len(p.headings) > 0 && strings.EqualFold(subject, p.headings[len(p.headings)-1])
}

func (p *exportPass) closeHeading() { p.headings = p.headings[:max(len(p.headings)-1, 0)] }

// fillDown completes an order's later line, and reports whether the row is a first line instead.
func (p *exportPass) fillDown(row *table.Row) (isFirst bool) {
	if p.filled == nil {
		return false
	}
	if cellAt(*row, p.filled[0]).Kind != table.Blank {
		p.firstLine = p.firstLine[:0]
		for _, column := range p.filled {
			p.firstLine = append(p.firstLine, cellAt(*row, column))
		}
		return true
	}
	for i, cell := range p.firstLine {
		if cellAt(*row, p.filled[i]).Kind == table.Blank {
			setCell(row, p.filled[i], cell)
		}
	}
	return false
}

var numberAndUnit = regexp.MustCompile(`^(\(-\)|-)?([\d.,]+) ?\pL+\.?$`)

// withoutUnit reads 12 Kgs as 12, and (-)3 Nos as -3.
func withoutUnit(cell table.Cell) table.Cell {
	if parts := numberAndUnit.FindStringSubmatch(cell.Text); parts != nil && cell.Kind == table.Text && !vocab.IsCurrency(cell.Text) {
		return table.TextCell(strings.Trim(parts[1], "()") + parts[2])
	}
	return cell
}

func (p *exportPass) isNoStock(cell table.Cell) bool {
	return slices.ContainsFunc(p.Line("no stock"), func(word string) bool { return strings.EqualFold(word, cell.Text) })
}

// emitLocations makes a row for each location that keeps the item.
func (p *exportPass) emitLocations(row table.Row, emit func(table.Row) error) error {
	for _, location := range p.locations {
		stock := cellAt(row, location.Column)
		if stock.Kind == table.Blank || p.isNoStock(stock) {
			continue
		}
		setCell(&row, p.columns[schema.Location], location)
		setCell(&row, p.onHand, stock)
		if err := emit(row); err != nil {
			return err
		}
	}
	return nil
}
