package xlsx_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

// This file stands in for the two imports of Business Central's configuration packages. Its rules are
// taken from codeunits 8614 (Config. XML Exchange) and 8618 (Config. Excel Exchange), and from table 8613.

var errNoXMLMap = errors.New("the workbook has no XML map")

// A bcPackageTable is a table of a package: the fields that it includes, and the rows that wait to be applied.
type bcPackageTable struct {
	included map[string]bool
	// validated are the fields whose triggers run.
	validated map[string]bool
	// steps has the Processing Order of each field for which the package gave one.
	steps map[string]int
	rows  []bcRecord
}

type xmlNode struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []xmlNode  `xml:",any"`
	Text     string     `xml:",chardata"`
}

func (n xmlNode) attr(name string) string {
	for _, a := range n.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (n xmlNode) child(name string) xmlNode {
	for _, child := range n.Children {
		if child.XMLName.Local == name {
			return child
		}
	}
	return xmlNode{}
}

// declared returns the elements that a schema's element holds.
func (n xmlNode) declared() []xmlNode { return n.child("complexType").child("sequence").Children }

var bcElement = strings.NewReplacer(" ", "", ".", "", "(", "", ")", "", "-", "_").Replace

// importPackage reads a .rapidstart file. It includes the fields of each table's first record, and no others.
func (b *businessCentral) importPackage(content []byte) error {
	unpacked, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return err
	}
	decoder := xml.NewDecoder(unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Reader(unpacked))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var root xmlNode
	if err := decoder.Decode(&root); err != nil {
		return err
	}
	tables := map[int]*bcPackageTable{}
	for _, list := range root.Children {
		number, err := strconv.Atoi(list.Children[0].Text)
		if err != nil {
			return err
		}
		table := &bcPackageTable{included: map[string]bool{}, validated: map[string]bool{}, steps: map[string]int{}}
		record := list.child(bcElement(bcTables[number].name))
		for i, field := range bcTables[number].fields {
			node := record.child(bcElement(field))
			if (node.attr("PrimaryKey") == "1") != (i < bcTables[number].keys) {
				return fmt.Errorf("table %d has the wrong primary key at %s", number, field)
			}
			table.included[field], table.validated[field] = node.XMLName.Local != "", node.attr("ValidateField") == "1"
			if step := node.attr("ProcessingOrder"); step != "" {
				if table.steps[field], err = strconv.Atoi(step); err != nil {
					return err
				}
			}
		}
		tables[number] = table
	}
	b.packages[root.attr("Code")] = tables
	return nil
}

// An opcFile is a workbook as a package of parts.
type opcFile struct{ fs.FS }

func (f opcFile) part(name string) (root xmlNode) {
	content, _ := fs.ReadFile(f, name) // a missing part reads as empty, and fails a check below
	_ = xml.Unmarshal(content, &root)
	return root
}

// related returns the path of the first part that a part links to, by the link's type or id.
func (f opcFile) related(from, typeOrID string) string {
	for _, link := range f.part(path.Join(path.Dir(from), "_rels", path.Base(from)+".rels")).Children {
		if path.Base(link.attr("Type")) == typeOrID || link.attr("Id") == typeOrID {
			return path.Join(path.Dir(from), link.attr("Target"))
		}
	}
	return ""
}

// importExcel pairs the sheets, by their ids, with the lists of the map's schema.
func (b *businessCentral) importExcel(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return err
	}
	cells, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		return err
	}
	const workbookPart = "xl/workbook.xml"
	file := opcFile{archive}
	mapInfo := file.part(file.related(workbookPart, "xmlMaps"))
	if len(mapInfo.Children) == 0 {
		return errNoXMLMap
	}
	lists := mapInfo.Children[0].Children[0].child("element").declared()
	for i, sheet := range file.part(workbookPart).child("sheets").Children {
		if sheet.attr("sheetId") != strconv.Itoa(i+1) || i >= len(lists) {
			return fmt.Errorf("sheet %s has an unexpected format", sheet.attr("name"))
		}
		table := file.part(file.related(file.related(workbookPart, sheet.attr("id")), "table"))
		for _, column := range table.child("tableColumns").Children {
			if column.child("xmlColumnPr").attr("mapId") != mapInfo.child("Map").attr("ID") {
				return fmt.Errorf("the column %s is not in the workbook's map", column.attr("name"))
			}
		}
		rows, err := cells.GetRows(sheet.attr("name"), excelize.Options{RawCellValue: true})
		if err == nil {
			err = b.importSheet(rows, table, lists[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// importSheet takes the package from A1, the table from C1 and the rows from row 4 on. It never reads the
// headers: the mapped columns of the sheet's table fill the schema's fields in their order.
func (b *businessCentral) importSheet(rows [][]string, table, list xmlNode) error {
	head := list.declared()
	if len(head) != 3 || head[0].attr("name") != "TableID" || head[1].attr("name") != "PackageCode" {
		return errors.New("the schema does not start with the table's number and the package's code")
	}
	number, err := strconv.Atoi(rows[0][2])
	if err != nil || rows[0][0] == "" || head[2].attr("name") != bcElement(bcTables[number].name) {
		return fmt.Errorf("row 1 is %q, and the schema is of %s", rows[0], head[2].attr("name"))
	}
	if !strings.HasPrefix(table.attr("ref"), "A3:") || len(rows) < 4 || rows[3][0] == "" {
		return errors.New("no table has its headers in row 3, and a first cell in row 4")
	}
	columns, elements := map[string]int{}, head[2].declared()
	for i, column := range table.child("tableColumns").Children {
		if column.attr("name") != rows[2][i] {
			return fmt.Errorf("Excel would repair the table, whose column %d is not named as its header", i)
		}
		if column.child("xmlColumnPr").attr("xpath") != "" {
			columns[elements[len(columns)].attr("name")] = i
		}
	}
	for name := range columns {
		if !slices.ContainsFunc(bcTables[number].fields, func(field string) bool { return bcElement(field) == name }) {
			return fmt.Errorf("%s would be passed over: table %d has no such field", name, number)
		}
	}
	target := b.packageTable(rows[0][0], number)
	target.rows = nil
	for _, row := range rows[3:] {
		record := bcRecord{}
		for _, field := range bcTables[number].fields {
			if column, mapped := columns[bcElement(field)]; mapped && column < len(row) {
				record[field] = row[column]
			}
		}
		target.rows = append(target.rows, record)
	}
	return nil
}

// packageTable makes a table that the package lacks, with every field included.
func (b *businessCentral) packageTable(code string, number int) *bcPackageTable {
	if b.packages[code] == nil {
		b.packages[code] = map[int]*bcPackageTable{}
	}
	if b.packages[code][number] == nil {
		all := map[string]bool{}
		for _, field := range bcTables[number].fields {
			all[field] = true
		}
		b.packages[code][number] = &bcPackageTable{included: all, validated: all}
	}
	return b.packages[code][number]
}
