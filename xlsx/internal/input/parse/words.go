package parse

import (
	"fmt"

	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A WordReader reads the columns that the plan can do without, such as Status.
// A value that means nothing to us gets one warning, however many rows have it.
type WordReader struct {
	records *layout.Records
	chosen  map[word]string
}

type word struct {
	field *schema.Field
	cell  table.Cell
}

// NewWordReader returns a reader of one table's words.
func NewWordReader(records *layout.Records) *WordReader {
	return &WordReader{records: records, chosen: map[word]string{}}
}

// Choice returns one of the field's choices, or "".
func (w *WordReader) Choice(row int, field *schema.Field) string {
	cell := w.records.Value(row, field)
	choice, known := w.chosen[word{field, cell}]
	if known || cell.Kind == table.Blank {
		return choice
	}
	if index, err := Choice(field, cell); err == nil {
		choice = field.Choices[index]
	} else if cell.Unusable() != nil || !SaysNothing(cell) {
		w.ignore(row, field, err)
	}
	w.chosen[word{field, cell}] = choice
	return choice
}

// Name returns a code or a name, or "".
func (w *WordReader) Name(row int, field *schema.Field) string {
	cell := w.records.Value(row, field)
	if cell.Text == "#N/A" { // a lookup that found nothing, saved as text
		cell.Kind = table.Error
	}
	if err := cell.Unusable(); err != nil {
		if _, known := w.chosen[word{field, cell}]; !known {
			w.chosen[word{field, cell}] = ""
			w.ignore(row, field, err)
		}
		return ""
	}
	if SaysNothing(cell) || field == schema.ReplacedBy && vocab.ListOf("choice", "no").Has(cell.Text) {
		return ""
	}
	return cell.String()
}

func (w *WordReader) ignore(row int, field *schema.Field, err error) {
	problem := fault.At(w.records.PlaceOf(row, field), err)
	w.records.Log.Warn(problem.Place, problem.Code,
		problem.Cause+" It was ignored, here and in any other row that has it.",
		fmt.Sprintf("%s If the column is your own, set the parameter %q to none.",
			problem.Fix, w.records.Declared.ColumnParameter(field).Name))
}
