package configpack

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/sheetml"
)

const headerRow = 3

// GuardCode is what Business Central says it cannot find, if the package was not set up.
const GuardCode = "NO SETUP"

// A workbook is a package as the templates need it.
type workbook struct {
	Sheets []sheet
	// Texts are the shared strings. Business Central writes its own text that way, so it surely reads it.
	Texts  []string
	places map[string]int
}

// A sheet is a table with its place in the workbook, which counts from 1.
type sheet struct {
	Table
	Place int
	// Area holds the headers and the rows.
	Area string
	// RowsXML is the content of the sheetData element.
	RowsXML string
}

// TableID and the two after it number the sheet's mapped ranges, which share one series in a workbook.
func (s sheet) TableID() int      { return 3 * s.Place }
func (s sheet) CodeCellID() int   { return s.TableID() - 2 }
func (s sheet) NumberCellID() int { return s.TableID() - 1 }

// WriteWorkbook writes a sheet for each table that has rows. The same package gives the same bytes.
func (p *Package) WriteWorkbook(ctx context.Context, to io.Writer, stamp sheetml.Stamp) error {
	book := &workbook{places: map[string]int{}}
	for _, table := range p.Tables {
		if len(table.Rows) > 0 {
			book.addSheet(p, table.withGuard())
		}
	}
	set := &partSet{contents: map[string][]byte{}}
	addPart(set, "[Content_Types].xml", "types", book)
	addPart(set, "_rels/.rels", "links", book)
	addPart(set, "xl/workbook.xml", "workbook", book)
	addPart(set, "xl/_rels/workbook.xml.rels", "workbook links", book)
	addPart(set, "xl/styles.xml", "styles", book)
	addPart(set, "xl/sharedStrings.xml", "texts", book)
	addPart(set, "xl/xmlMaps.xml", "map", book)
	for _, s := range book.Sheets {
		addPart(set, fmt.Sprintf("xl/worksheets/sheet%d.xml", s.Place), "sheet", s)
		addPart(set, fmt.Sprintf("xl/worksheets/_rels/sheet%d.xml.rels", s.Place), "sheet links", s)
		addPart(set, fmt.Sprintf("xl/tables/table%d.xml", s.Place), "table", s)
		addPart(set, fmt.Sprintf("xl/tables/tableSingleCells%d.xml", s.Place), "single cells", s)
	}
	if set.err != nil {
		return set.err
	}
	return sheetml.WriteParts(ctx, to, set.contents, stamp)
}

// withGuard returns the table with its guard as the last column.
func (t Table) withGuard() Table {
	if t.Guard == "" {
		return t
	}
	t.Fields, t.Rows = append(slices.Clip(t.Fields), Field{Name: t.Guard}), slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = append(slices.Clip(row), sheetml.String(GuardCode))
	}
	return t
}

func (b *workbook) addSheet(p *Package, table Table) {
	headers := make([]sheetml.Cell, len(table.Fields))
	for i, field := range table.Fields {
		headers[i] = sheetml.String(field.Name)
	}
	rows := b.appendRow(nil, 1,
		sheetml.String(p.Code), sheetml.String(table.Name), sheetml.String(strconv.Itoa(table.Number)))
	rows = b.appendRow(rows, 2, sheetml.String(p.Notice))
	rows = b.appendRow(rows, headerRow, headers...)
	for i, cells := range table.Rows {
		rows = b.appendRow(rows, headerRow+1+i, cells...)
	}
	b.Sheets = append(b.Sheets, sheet{
		Table:   table,
		Place:   len(b.Sheets) + 1,
		Area:    ooxml.Address(headerRow, 0) + ":" + ooxml.Address(headerRow+len(table.Rows), len(headers)-1),
		RowsXML: string(rows),
	})
}

// appendRow writes a blank as an empty text, and a date as text too, as Business Central's own export does.
func (b *workbook) appendRow(xml []byte, row int, cells ...sheetml.Cell) []byte {
	xml = fmt.Appendf(xml, `<row r="%d">`, row)
	for column, cell := range cells {
		if cell.Kind == sheetml.Day {
			cell = sheetml.String(ooxml.DateOf(cell.Number, false).Format(time.DateOnly))
		}
		address := ooxml.Address(row, column)
		if cell.IsNumber() {
			xml = fmt.Appendf(xml, `<c r="%s"><v>%s</v></c>`, address, strconv.FormatFloat(cell.Number, 'f', -1, 64))
		} else {
			xml = fmt.Appendf(xml, `<c r="%s" s="1" t="s"><v>%d</v></c>`, address, b.placeOf(cell.Text))
		}
	}
	return append(xml, "</row>"...)
}

// placeOf returns a text's index among the shared strings.
func (b *workbook) placeOf(text string) int {
	place, known := b.places[text]
	if !known {
		place = len(b.Texts)
		b.places[text] = place
		b.Texts = append(b.Texts, text)
	}
	return place
}

// A partSet collects the workbook's parts by their paths, and keeps its first error.
type partSet struct {
	contents map[string][]byte
	err      error
}

func addPart[T any](set *partSet, path, template string, data T) {
	var content bytes.Buffer
	set.err = cmp.Or(set.err, parts.ExecuteTemplate(&content, template, data))
	set.contents[path] = content.Bytes()
}
