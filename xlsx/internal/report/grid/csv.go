package grid

import (
	"bufio"
	"encoding/csv"
	"io"
	"strings"
	"time"

	"example.com/reorder/xlsx/internal/sheetml"
)

// CSVName is the name of the table's file, such as order-now.csv.
func (t *Table) CSVName() string {
	return strings.ReplaceAll(strings.ToLower(t.Name), " ", "-") + ".csv"
}

// WriteCSV writes every row, in UTF-8.
func (t *Table) WriteCSV(to io.Writer) error {
	buffer := bufio.NewWriterSize(to, 64<<10)
	// Without the byte order mark, Excel reads UTF-8 as the local code page.
	if _, err := buffer.WriteString("\ufeff"); err != nil {
		return err
	}
	writer, fields := csv.NewWriter(buffer), make([]string, len(t.Headings))
	for i, h := range t.Headings {
		fields[i] = h.Name + csvField(&h.Period)
	}
	if err := writer.Write(fields); err != nil {
		return err
	}
	for cells := range t.Rows {
		for i := range cells {
			fields[i] = csvField(&cells[i])
		}
		if err := writer.Write(fields); err != nil {
			return err
		}
	}
	return buffer.Flush()
}

func csvField(cell *sheetml.Cell) string {
	switch {
	case cell.Kind == sheetml.Day:
		return sheetml.DateOf(cell.Number).Format(time.DateOnly)
	case cell.IsNumber():
		var digits [32]byte
		return string(cell.AppendNumber(digits[:0]))
	}
	return Defused(cell.Text)
}

// Defused puts an apostrophe before whatever a spreadsheet would take for a
// formula. Where the list separator is a semicolon, a cell starts after each one too.
func Defused(text string) string {
	const formulaStarts, cellEnds, skipped = "=+-@", ";\t\r\n", " \"\x00"
	if !strings.ContainsAny(text, formulaStarts) {
		return text
	}
	var safe strings.Builder
	atStart := true
	for _, r := range text {
		if atStart && strings.ContainsRune(formulaStarts, r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)
		atStart = strings.ContainsRune(cellEnds, r) || atStart && strings.ContainsRune(skipped, r)
	}
	return safe.String()
}
