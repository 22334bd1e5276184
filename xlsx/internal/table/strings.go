package table

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
)

func (w *Workbook) readStrings(part string) ([]Cell, error) {
	if w.parts[part] == nil {
		return nil, nil
	}
	reader, err := w.open(part)
	if err != nil {
		return nil, err
	}
	defer func() { _ = reader.Close() }()
	var (
		cells []Cell
		text  []byte
		size  int
	)
	for t := newTokenizer(reader, 64<<10); ; {
		opens, err := t.next()
		if errors.Is(err, io.EOF) {
			return cells, nil
		} else if err != nil {
			return nil, err
		}
		if !opens || string(t.name) != "si" {
			continue
		}
		if text, err = t.richText(text[:0]); err != nil {
			return nil, err
		}
		if size += len(text) + textOverhead; size > maxTextBytes {
			return nil, errTooMuchText
		}
		cells = append(cells, TextCell(unescape(string(text))))
	}
}

// unescape decodes the _x000D_ form, in which a workbook stores what XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	const length = len("_x000D_")
	var units []uint16
	for i, skip := 0, 0; i < len(text); i += skip {
		if rest := text[i:]; len(rest) >= length && rest[:2] == "_x" && rest[length-1] == '_' {
			if unit, err := strconv.ParseUint(rest[2:length-1], 16, 16); err == nil {
				units, skip = append(units, uint16(unit)), length
				continue
			}
		}
		if skip = strings.IndexByte(text[i+1:], '_') + 1; skip == 0 {
			skip = len(text) - i
		}
		units = append(units, utf16.Encode([]rune(text[i:i+skip]))...)
	}
	return string(utf16.Decode(units))
}
