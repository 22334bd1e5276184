package sheetml

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/reorder/xlsx/internal/ooxml"
)

// Row is one row of a sheet, from column A on.
type Row struct {
	Cells []Cell
	// Height is in points. At 0 it is the sheet's default.
	Height float64
	// Refit lets Excel fit the row to its text again, when a column is widened or a cell is edited.
	Refit bool
	// Folded hides the row behind a + in the margin, and Folds marks the row that has the +.
	Folded, Folds bool
	// Filtered hides the row, as the sheet's filter would.
	Filtered bool
}

// MaxRows is the most rows that a sheet can have.
const MaxRows = ooxml.MaxRows

// rowWriter turns rows into XML. That takes under half the time of excelize's stream writer.
type rowWriter struct {
	xml []byte
	// terse leaves out the address of a cell that follows its neighbour, which saves a third of the packed size.
	terse   bool
	columns []string
	number  []byte
}

func (w *rowWriter) writeAll(ctx context.Context, to io.Writer, rows iter.Seq[Row]) error {
	const flushAt = 64 << 10
	number := 0
	for row := range rows {
		if number++; number > MaxRows {
			return fmt.Errorf("more than %d rows", MaxRows)
		}
		if err := w.appendRow(number, row); err != nil {
			return err
		}
		if len(w.xml) >= flushAt {
			if err := ctx.Err(); err != nil {
				return err
			}
			if _, err := to.Write(w.xml); err != nil {
				return err
			}
			w.xml = w.xml[:0]
		}
	}
	_, err := to.Write(w.xml)
	return err
}

func (w *rowWriter) appendRow(number int, row Row) error {
	for len(w.columns) < len(row.Cells) {
		w.columns = append(w.columns, ooxml.ColumnName(len(w.columns)))
	}
	w.number = strconv.AppendInt(w.number[:0], int64(number), 10)
	xml := w.xml
	xml = append(xml, `<row r="`...)
	xml = append(xml, w.number...)
	if row.Height > 0 {
		if !row.Refit {
			xml = append(xml, `" customHeight="1`...)
		}
		xml = append(xml, `" ht="`...)
		xml = strconv.AppendFloat(xml, row.Height, 'f', -1, 64)
	}
	switch {
	case row.Folded:
		xml = append(xml, `" hidden="1" outlineLevel="1`...)
	case row.Filtered:
		xml = append(xml, `" hidden="1`...)
	case row.Folds:
		xml = append(xml, `" collapsed="1`...)
	}
	xml = append(xml, `">`...)
	next := 0
	for column := range row.Cells {
		cell := &row.Cells[column]
		if cell.Kind == Blank && cell.Style == 0 && cell.Formula == "" {
			continue
		}
		if math.IsNaN(cell.Number) || math.IsInf(cell.Number, 0) {
			return fmt.Errorf("cell %s would hold %v", ooxml.Address(number, column), cell.Number)
		}
		xml = append(xml, "<c"...)
		if !w.terse || column != next {
			xml = append(xml, ` r="`...)
			xml = append(xml, w.columns[column]...)
			xml = append(xml, w.number...)
			xml = append(xml, '"')
		}
		xml = cell.appendContent(xml)
		next = column + 1
	}
	xml = append(xml, "</row>"...)
	w.xml = xml
	return nil
}

// appendContent finishes an open c tag.
func (c *Cell) appendContent(xml []byte) []byte {
	if c.Style != 0 {
		xml = append(xml, ` s="`...)
		xml = appendWhole(xml, int64(c.Style))
		xml = append(xml, '"')
	}
	switch {
	case c.Formula != "":
		return c.appendFormula(xml)
	case c.IsNumber():
		xml = c.AppendNumber(append(xml, "><v>"...))
		return append(xml, "</v></c>"...)
	case c.Kind == Text:
		xml = append(xml, ` t="inlineStr"><is><t`...)
		if strings.TrimSpace(c.Text) != c.Text || strings.Contains(c.Text, "\n") {
			xml = append(xml, ` xml:space="preserve"`...)
		}
		xml = appendText(append(xml, '>'), c.Text)
		return append(xml, "</t></is></c>"...)
	}
	return append(xml, "/>"...)
}

func (c *Cell) appendFormula(xml []byte) []byte {
	if !c.IsNumber() {
		xml = append(xml, ` t="str"`...)
	}
	xml = appendText(append(xml, "><f>"...), c.Formula)
	xml = c.appendValue(append(xml, "</f><v>"...))
	return append(xml, "</v></c>"...)
}

// appendValue appends the cell's number or text, ready for XML.
func (c *Cell) appendValue(xml []byte) []byte {
	if c.IsNumber() {
		return c.AppendNumber(xml)
	}
	return appendText(xml, c.Text)
}

// appendText escapes text for XML, with Excel's _xHHHH_ for what XML cannot hold.
func appendText(xml []byte, text string) []byte {
	if isPlain(text) {
		return append(xml, text...)
	}
	units := 0
	for i, r := range text {
		if units += utf16.RuneLen(r); units > ooxml.MaxTextUnits {
			break
		}
		switch {
		case r == '<':
			xml = append(xml, "&lt;"...)
		case r == '>':
			xml = append(xml, "&gt;"...)
		case r == '&':
			xml = append(xml, "&amp;"...)
		case r < ' ' && r != '\n' && r != '\t', r == 0xFFFE, r == 0xFFFF, r == '_' && looksEscaped(text[i:]):
			xml = fmt.Appendf(xml, "_x%04X_", r)
		default:
			xml = utf8.AppendRune(xml, r)
		}
	}
	return xml
}

// isPlain reports text that needs neither escaping nor cutting, as most codes and names do not.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c >= utf8.RuneSelf || c == '<' || c == '>' || c == '&' || c == '_' {
			return false
		}
	}
	return len(text) <= ooxml.MaxTextUnits
}

// looksEscaped leaves the closing _ unchecked, since a control character's escape would supply it.
func looksEscaped(text string) bool {
	if len(text) < len("_x0000_") || text[1] != 'x' {
		return false
	}
	_, err := strconv.ParseUint(text[2:6], 16, 16)
	return err == nil
}

func escaped(text string) string { return string(appendText(nil, text)) }
