package layout

import (
	"context"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/ooxml"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A Choice is a row of the sheet Columns on which something is chosen.
type Choice struct {
	Table, Field string
	// Found is what the headers gave when the plan was made, and Own what stands in its place.
	Found, Own table.Cell
	Place      plan.Place
}

// ReadChoices reads the sheet Columns. isOurs is false for a sheet of that name with other headers.
func ReadChoices(ctx context.Context, source table.Source) (choices []Choice, isOurs bool, err error) {
	const mostChoices = 5000
	var columns []int32
	_, err = source.Scan(ctx, func(row table.Row) error {
		if !isOurs {
			columns = columns[:0]
			for _, header := range [...]string{schema.ChoiceTable, schema.ChoiceField, schema.ChoiceFound, schema.ChoiceOwn} {
				if at := slices.IndexFunc(row.Cells, func(cell table.Cell) bool { return cell.Text == header }); at >= 0 {
					columns = append(columns, row.Cells[at].Column)
				}
			}
			isOurs = len(columns) == 4
			return nil
		}
		if own := cellAt(row, columns[3]); own.Kind != table.Blank {
			own.Column = 0
			choices = append(choices, Choice{
				Table: cellAt(row, columns[0]).String(), Field: cellAt(row, columns[1]).String(),
				Found: cellAt(row, columns[2]), Own: own,
				Place: plan.Place{Sheet: source.Name(), Cell: ooxml.Address(row.Number, int(columns[3]))},
			})
		}
		if len(choices) > mostChoices {
			return fault.OverLimit(mostChoices, "choices of columns")
		}
		return nil
	})
	return choices, isOurs, err
}
