package xlsx

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"example.com/reorder/xlsx/internal/form"
	"example.com/reorder/xlsx/internal/input/identify"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// offered words what an export was taken for, as the sheet Columns shows it.
func offered(source string, verdict identify.Verdict) form.Export {
	export := form.Export{Source: source, Resembles: verdict.Resembles, Readings: map[*schema.Table]form.Reading{}}
	values := map[string]string{}
	for _, column := range verdict.Outline.Columns {
		values[column.Choice] = someValues(column.Cells)
		export.Columns = append(export.Columns, form.Column{Choice: column.Choice, Values: values[column.Choice]})
	}
	for _, reading := range verdict.Readings {
		rows := form.Reading{
			Why: strings.Join(reading.Reasons, "; "), File: form.Shown{Found: source}, Fields: map[*schema.Field]form.Shown{},
		}
		if reading.IsDoubtful {
			rows.File.Own = source + schema.GuessMark
		}
		for field, pick := range reading.Columns {
			switch pick.Basis {
			case identify.ByHeader:
				rows.Fields[field] = form.Shown{Found: pick.Choice, Values: values[pick.Choice]}
			case identify.ByContent:
				rows.Fields[field] = form.Shown{Own: pick.Choice + schema.GuessMark, Values: values[pick.Choice]}
			case identify.Undecided:
				rows.Fields[field] = form.Shown{Own: schema.ToChoose}
			}
		}
		export.Readings[reading.Table] = rows
	}
	return export
}

// someValues returns a column's first distinct values, as many as fit on a line.
func someValues(cells []table.Cell) string {
	const mostValues, longestValue, longestLine = 4, 30, 43
	var shown []string
	for _, cell := range cells {
		text := strings.Join(strings.Fields(cell.String()), " ")
		if cell.Kind == table.Date {
			text = ooxml.DateOf(cell.Number, false).Format(time.DateOnly)
		} else if letters := []rune(text); len(letters) > longestValue {
			text = string(letters[:longestValue]) + "…"
		}
		if slices.Contains(shown, text) {
			continue
		}
		if len(shown) == mostValues || len([]rune(strings.Join(append(shown, text), " | "))) > longestLine {
			break
		}
		shown = append(shown, text)
	}
	return cmp.Or(strings.Join(shown, " | "), "(empty)")
}
