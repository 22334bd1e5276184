package table

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/reorder/xlsx/internal/ooxml"
)

// A csvFile is a [Source] whose fields are separated by commas, semicolons,
// tabs or bars, with any line end.
//
// encoding/csv does not serve: it knows no bare CR, and it either rejects the
// inch mark in 12" pipe or lets an unclosed quote swallow the rest of the file.
type csvFile struct {
	name string
	text textFile
}

func (c csvFile) Name() string  { return c.name }
func (csvFile) Epoch1904() bool { return false }

const exportAgain = "Export the file again, as CSV."

func (c csvFile) Scan(ctx context.Context, visit func(Row) error) ([]Merge, error) {
	const sampleSize = 64 << 10
	reader := bufio.NewReaderSize(c.text.reader(), sampleSize)
	sample, _ := reader.Peek(sampleSize)
	p := csvParser{reader: reader, separator: detectSeparator(sample), text: c.text}
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := p.readRow(); err != nil {
			return nil, err
		}
		if len(p.row.Cells) > 0 && !isRule(p.row) {
			if err := visit(p.row); err != nil {
				return nil, err
			}
		}
		if p.row.Unended {
			return nil, nil
		}
	}
}

// isRule reports a line of dashes, with which SAP and SQL tools frame their lists.
func isRule(row Row) bool {
	const shortestRule = 8
	length := 0
	for _, cell := range row.Cells {
		if cell.Kind != Text || strings.Trim(cell.Text, "-=+| ") != "" {
			return false
		}
		length += len(cell.Text)
	}
	return length >= shortestRule
}

// detectSeparator picks the one that splits the greatest share of the lines into the same number of fields.
// A wrong one finds more lines, where quoted text has several. In a tie the comma loses: it may be a decimal mark.
func detectSeparator(sample []byte) byte {
	if len(sample) > 4 && string(sample[:4]) == "sep=" {
		return sample[4]
	}
	best, bestShare := byte(','), 0.0
	for _, separator := range []byte("\t;|,") {
		p := csvParser{reader: bufio.NewReader(bytes.NewReader(sample)), separator: separator}
		linesWith, alike, lines := map[int]int{}, 0, 0
		for p.row.Number < 200 && !p.row.Unended && p.readRow() == nil {
			if len(p.row.Cells) > 0 || p.row.Fields > 1 {
				lines++
			}
			if linesWith[p.row.Fields]++; p.row.Fields > 1 {
				alike = max(alike, linesWith[p.row.Fields])
			}
		}
		if share := float64(alike) / float64(max(lines, 1)); share > bestShare {
			best, bestShare = separator, share
		}
	}
	return best
}

type csvParser struct {
	reader    *bufio.Reader
	separator byte
	text      textFile
	row       Row
	field     []byte
}

func (p *csvParser) readRow() error {
	p.row = Row{Number: p.row.Number + 1, Cells: p.row.Cells[:0]}
	for {
		end, err := p.readField()
		if p.row.Unended = errors.Is(err, io.EOF); err != nil && !p.row.Unended {
			return err
		}
		if p.row.Unended { // DOS ends a file with Ctrl-Z
			p.field = bytes.TrimSuffix(p.field, []byte("\x1a"))
		}
		if cell := fieldCell(p.text.mend(p.field)); cell.Kind != Blank {
			cell.Column = int32(p.row.Fields)
			p.row.Cells = append(p.row.Cells, cell)
		}
		if p.row.Fields++; p.row.Fields > ooxml.MaxColumns {
			return fault("too-many-fields",
				fmt.Sprintf("Row %d has more than %d fields.", p.row.Number, ooxml.MaxColumns),
				exportAgain)
		}
		if end == '\r' {
			if next, _ := p.reader.Peek(1); string(next) == "\n" {
				_, _ = p.reader.Discard(1)
			}
		}
		if end != p.separator || p.row.Unended {
			return nil
		}
	}
}

// readField returns the byte that ended the field, or io.EOF.
func (p *csvParser) readField() (end byte, err error) {
	p.field = p.field[:0]
	for len(p.field) <= maxToken {
		c, err := p.reader.ReadByte()
		switch {
		case err != nil || c == p.separator || c == '\n' || c == '\r':
			return c, err
		case c == '"' && len(bytes.TrimLeft(p.field, " =")) == 0: // ="007" is how exports keep zeros
			if err := p.readQuoted(); err != nil {
				return 0, err
			}
		default:
			p.field = append(p.field, c)
		}
	}
	return 0, fault("field-too-long",
		fmt.Sprintf("Row %d has a field of over 4 MiB.", p.row.Number),
		exportAgain)
}

func (p *csvParser) readQuoted() error {
	p.field = p.field[:0]
	for len(p.field) <= maxToken {
		c, err := p.reader.ReadByte()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if c == '"' {
			next, _ := p.reader.Peek(1)
			if len(next) == 0 || next[0] == p.separator || next[0] <= ' ' {
				return nil
			}
			if next[0] == '"' {
				_, _ = p.reader.Discard(1)
			} else if bytes.ContainsAny(p.field, "\r\n") {
				break // this quote opens a later field: the first was never closed
			}
		}
		p.field = append(p.field, c)
	}
	return errors.Join(ErrDamaged, fault("quote-unclosed",
		fmt.Sprintf("A quote in row %d is never closed, so the file is cut off or damaged.", p.row.Number),
		exportAgain))
}

var errorValues = map[string]bool{
	"#N/A": true, "#DIV/0!": true, "#VALUE!": true, "#REF!": true, "#NAME?": true,
	"#NUM!": true, "#NULL!": true, "#SPILL!": true, "#CALC!": true,
}

func fieldCell(field []byte) Cell {
	// A plain whole number reads the same as a code and under either decimal mark.
	if whole := parseIndex(field); whole >= 0 && (field[0] != '0' || len(field) == 1) {
		return Cell{Kind: Number, Number: float64(whole)}
	}
	cell := TextCell(string(field))
	if strings.HasPrefix(cell.Text, "#") && errorValues[cell.Text] {
		cell.Kind = Error
	}
	return cell
}
