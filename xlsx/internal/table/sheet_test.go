package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/xlsx/internal/ooxml"
)

// packed returns a workbook whose one sheet is the given XML. declared, if above 0, is the size that the sheet claims.
func packed(t *testing.T, sheet, calculation string, declared uint64) (*Workbook, error) {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets>` + calculation + `</workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst><si><t>shared</t></si><si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>no</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/s.xml": sheet,
	} {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(part, content); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "padding", UncompressedSize64: declared}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	return Open(bytes.NewReader(file.Bytes()), int64(file.Len()))
}

func scanXML(t *testing.T, sheet, calculation string) (map[string]Cell, error) {
	t.Helper()
	book, err := packed(t, sheet, calculation, 0)
	if err != nil {
		t.Fatal(err)
	}
	return cellsOf(book.Sheets[0])
}

const everyKind = `<?xml version="1.0"?><worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c>` +
	`<c t="inlineStr"><is><t>a &amp; b_x0009_c</t></is></c><c><v>1234.5678</v></c><c s="1"><v>46418</v></c><c s="2"><v>0.95</v></c><c s="3"><v>123</v></c></row>` +
	`<row hidden="1"><c t="e"><v>#N/A</v></c><c><f>1+1</f><v>2</v></c><c><f>1+1</f></c><c t="str"><f>""</f><v></v></c><c s="1"/><c><f>A1</f><v>0</v></c></row>` +
	`<row r="1048576"><c r="XFD1048576"><v>7</v></c></row></sheetData></worksheet>`

func TestEveryKindOfCell(t *testing.T) {
	got, err := scanXML(t, everyKind, "")
	want := map[string]Cell{
		"A1": {Kind: Text, Text: "shared"}, "B1": {Kind: Text, Text: "rich"}, "C1": {Kind: Text, Text: "a & b\tc"}, "D1": {Kind: Number, Number: 1234.5678},
		"E1": {Kind: Date, Number: 46418}, "F1": {Kind: Percent, Number: 0.95}, "G1": {Kind: Shown, Number: 123, Text: "00123"},
		"A2": {Kind: Error, Text: "#N/A"}, "B2": {Kind: Number, Number: 2}, "C2": {Kind: Uncalculated, Text: "a formula"}, "F2": {Kind: Number}, "XFD1048576": {Kind: Number, Number: 7},
	}
	if err != nil || len(got) != len(want) {
		t.Fatalf("got %v, %v", got, err)
	}
	for address, cell := range want {
		if cell.Column = got[address].Column; got[address] != cell {
			t.Errorf("%s = %+v, want %+v", address, got[address], cell)
		}
	}
}

func TestAPlaceholderIsNotZero(t *testing.T) {
	got, err := scanXML(t, everyKind, `<calcPr fullCalcOnLoad="1"/>`)
	if err != nil || got["F2"].Kind != Uncalculated {
		t.Errorf("F2 = %+v, %v", got["F2"], err)
	}
}

func TestACutOffSheetIsNeverAShorterTable(t *testing.T) {
	for length := range len(everyKind) {
		if got, err := scanXML(t, everyKind[:length], ""); !errors.Is(err, ErrDamaged) {
			t.Fatalf("cut at %d: got %v, %v", length, got, err)
		}
	}
}

func TestDamagedCells(t *testing.T) {
	for _, rows := range []string{
		`<row><c t="s"><v>9</v></c></row>`, `<row><c><v>NaN</v></c></row>`, `<row><c><v>1</c></row>`, `<row><c><v>1</v></c><row></row>`, `<row><c r="ZZZZZ1"><v>1</v></c></row>`,
		`<row r="1048576"/><row/>`,
	} {
		got, err := scanXML(t, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>", "")
		if err == nil && got["A1"].Unusable() == nil && got["A1"].Kind != Text {
			t.Errorf("%s gives %v", rows, got)
		}
	}
}

func TestTooLargeIsRefusedUnread(t *testing.T) {
	if _, err := packed(t, everyKind, "", MaxUnpacked); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(everyKind)
	f.Add(`<x:worksheet xmlns:x="x"><x:sheetData><x:row><!-- c --><x:c t='d'><x:v><![CDATA[2027-01-31]]></x:v></x:c></x:row></x:sheetData><mergeCells><mergeCell ref="A1:A9"/></mergeCells></x:worksheet>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		cells, err := scanXML(t, sheet, "")
		if err != nil {
			return
		}
		for address, cell := range cells {
			if math.IsNaN(cell.Number) || math.IsInf(cell.Number, 0) || cell.Column < 0 || cell.Column >= ooxml.MaxColumns {
				t.Errorf("%s = %+v", address, cell)
			}
		}
		// Whatever else is let pass, a sheet that encoding/xml finds cut off must not be.
		decoder := xml.NewDecoder(strings.NewReader(sheet))
		for err == nil {
			_, err = decoder.Token()
		}
		if strings.Contains(words(err), "unexpected EOF") && !strings.HasSuffix(strings.TrimSpace(sheet), ">") && !strings.Contains(sheet, "/worksheet") && !strings.Contains(sheet, ":worksheet>") {
			t.Errorf("a cut-off sheet gives %v", cells)
		}
	})
}

func TestPublicFormatsAgreeWithExcelize(t *testing.T) {
	shared := os.Getenv("REORDER_SHARED")
	if shared == "" {
		t.Skip("REORDER_SHARED is not set")
	}
	paths, err := filepath.Glob(filepath.Join(shared, "formats", "*.*"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			content, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			book, err := Open(bytes.NewReader(content), int64(len(content)))
			if extension := filepath.Ext(path); extension != ".xlsx" && extension != ".xlsm" || strings.Contains(path, "pass_protected") {
				if err == nil || !strings.Contains(words(err), "as an Excel Workbook (.xlsx)") {
					t.Errorf("got %v, want advice on saving it", err)
				}
				return
			}
			other, otherErr := excelize.OpenReader(bytes.NewReader(content))
			if err != nil || otherErr != nil {
				t.Fatal(err, otherErr)
			}
			for _, sheet := range book.Sheets {
				compareSheet(t, sheet, other)
			}
		})
	}
}

func compareSheet(t *testing.T, sheet *Sheet, other *excelize.File) {
	t.Helper()
	cells, err := cellsOf(sheet)
	rows, otherErr := other.GetRows(sheet.Name(), excelize.Options{RawCellValue: true})
	if err != nil || otherErr != nil {
		t.Fatal(err, otherErr)
	}
	for r, row := range rows {
		for c, want := range row {
			address := ooxml.Address(r+1, c)
			got := cells[address]
			delete(cells, address)
			number, notNumber := strconv.ParseFloat(want, 64)
			switch {
			case got.IsNumeric() && notNumber == nil && number == got.Number:
			case got.Kind == Date && notNumber != nil: // excelize leaves an ISO date as text
			case got.Kind == Uncalculated && want == "":
			case got.Kind == Bool && (got.Text == "TRUE") == (want == "1"):
			case !got.IsNumeric() && got.Text == TextCell(want).Text:
			default:
				t.Errorf("%s!%s = %+v, want %q", sheet.Name(), address, got, want)
			}
		}
	}
	for address, cell := range cells {
		if cell.Kind != Uncalculated {
			t.Errorf("%s!%s = %+v, which excelize lacks", sheet.Name(), address, cell)
		}
	}
}
