package layout

import (
	"context"
	"iter"
	"maps"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// ItemCells yields the cells that name the table's items: a column's, or the header's if items are across.
func (r *Records) ItemCells() iter.Seq[table.Cell] {
	if r.Form != ItemsAcross {
		return r.Cells(r.Index(schema.Item))
	}
	return func(yield func(table.Cell) bool) {
		for _, column := range r.spread {
			if !yield(r.Header[column]) {
				return
			}
		}
	}
}

// WithItemsAmong loads the table again with another column as its Item: the one that holds the most of
// the folded codes. It returns nil if no column plainly does, or if a parameter has named the column.
func (r *Records) WithItemsAmong(ctx context.Context, codes map[string]bool, log *fault.Log) *Records {
	if _, isChosen := r.options.Chosen[schema.Item]; isChosen {
		return nil
	}
	header, found := r.findColumnOf(ctx, codes)
	if !found {
		return nil
	}
	options := r.options
	options.Chosen = map[*schema.Field]table.Cell{schema.Item: header}
	maps.Copy(options.Chosen, r.options.Chosen)
	records, err := Load(ctx, r.source, r.Declared, options, log)
	if err != nil || !records.Has(schema.Item) {
		return nil
	}
	return records
}

// A keyCandidate is a column that may hold the codes.
type keyCandidate struct {
	header table.Cell
	// values holds its distinct values, and whether each is one of the codes.
	values map[string]bool
	rows   int
}

func (r *Records) findColumnOf(ctx context.Context, codes map[string]bool) (header table.Cell, found bool) {
	candidates, rows := map[int32]*keyCandidate{}, 0
	_, err := r.source.Scan(ctx, func(row table.Row) error {
		if row.Number > r.HeaderRow {
			rows++
		}
		for _, cell := range row.Cells {
			if row.Number == r.HeaderRow && cell.Kind == table.Text && r.mayHoldCodes(cell) {
				candidates[cell.Column] = &keyCandidate{header: cell, values: map[string]bool{}}
			} else if c := candidates[cell.Column]; c != nil && len(c.values) <= schema.MaxItems {
				code := plan.Key{Item: CodeOf(cell.String())}.Folded().Item
				c.values[code] = codes[code]
				c.rows++
			}
		}
		return nil
	})
	best := 0
	for _, column := range slices.Sorted(maps.Keys(candidates)) {
		c, matches := candidates[column], 0
		for _, isCode := range c.values {
			if isCode {
				matches++
			}
		}
		// Small numbers match numeric codes by chance. A real key is on most rows, and matches
		// most of what it could. In a list of items, it also tells the rows apart.
		isKey := 2*c.rows > rows && 2*matches > min(len(c.values), len(codes))
		if r.Declared == schema.Items && !r.Has(schema.Location) && 10*len(c.values) < 9*c.rows {
			isKey = false
		}
		if isKey && matches > best {
			header, best = c.header, matches
		}
	}
	return header, err == nil && best > 0
}

// mayHoldCodes rules out the columns that are read as something else, except as a description.
func (r *Records) mayHoldCodes(header table.Cell) bool {
	for field, column := range r.columns {
		if r.Header[column.Index].Column == header.Column {
			return field == schema.Description || field == schema.LineText || field == schema.ExternalID
		}
	}
	return len(periodCells([]table.Cell{header})) == 0
}
