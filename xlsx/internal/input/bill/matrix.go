package bill

import (
	"context"
	"slices"

	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A matrix is a bill with parts down and products across, or the other way round. It reads as one row for each filled cell.
type matrix struct {
	table.Source
	header table.Row
	// codes is the column that names each row, and across holds the header of each column that is an item.
	codes  int32
	across map[int32]table.Cell
	// besides holds the columns of Unit and Scrap, or −1.
	besides [2]int32
	// turned is set if the parents go down.
	turned bool
	// origins holds the sheet's row and column of each row that was given out.
	origins [][2]int
}

// AsList returns a matrix as a list, and any other source as it is. A header counts as a matrix's only
// if it names an item, so that a planner's own table of parts with their prices is not taken for one.
func AsList(ctx context.Context, source table.Source, options layout.Options, isItem func(code string) bool) table.Source {
	top, err := table.Top(ctx, source)
	has := func(field *schema.Field) bool { return layout.HasColumn(top, schema.Components, field, options) }
	if err != nil || has(schema.Parent) && has(schema.Component) && has(schema.QuantityPer) {
		return source
	}
	at := slices.IndexFunc(top, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell table.Cell) bool { return cell.Column > 0 && isItem(layout.CodeOf(cell.String())) })
	})
	if at < 0 || at == len(top)-1 {
		return source
	}
	m := &matrix{Source: source, header: top[at], codes: top[at+1].Cells[0].Column, across: map[int32]table.Cell{}, besides: [2]int32{-1, -1}}
	named := false
	for _, cell := range m.header.Cells {
		label := layout.NewLabel(cell.String())
		switch {
		case cell.Column > m.codes && isItem(layout.CodeOf(cell.String())):
			m.across[cell.Column] = cell
		case !named && len(m.across) == 0 && (label.Spells(schema.Component) || label.Spells(schema.Parent) || label.Spells(schema.Item)):
			m.codes, named = cell.Column, true
			m.turned = label.Spells(schema.Parent) && !label.Spells(schema.Component) && vocab.Plain(cell.Text) != "item"
		case label.Spells(schema.Unit):
			m.besides[0] = cell.Column
		case label.Spells(schema.Scrap):
			m.besides[1] = cell.Column
		case cell.Column > m.codes && !slices.ContainsFunc(schema.Items.Columns, label.Spells) && !isTotal(cell):
			m.across[cell.Column] = cell // an assembly that only this sheet knows, or a slip that will be reported
		}
	}
	if !slices.ContainsFunc(m.header.Cells, func(cell table.Cell) bool { return cell.Column > m.codes && isItem(layout.CodeOf(cell.String())) }) {
		return source
	}
	return m
}

func isTotal(cell table.Cell) bool { return vocab.ListOf("total", "alone").Has(cell.Text) }

// Scan is that of [table.Source].
func (m *matrix) Scan(ctx context.Context, visit func(table.Row) error) ([]table.Merge, error) {
	m.origins = m.origins[:0]
	var cells []table.Cell
	give := func(row int, column int32, values ...table.Cell) error {
		m.origins, cells = append(m.origins, [2]int{row, int(column)}), cells[:0]
		for i, value := range values {
			if value.Column = int32(i); value.Kind != table.Blank {
				cells = append(cells, value)
			}
		}
		return visit(table.Row{Number: len(m.origins), Cells: cells})
	}
	name := func(field *schema.Field) table.Cell { return table.TextCell(field.Name) }
	scrap := name(schema.Scrap)
	if typed := cellIn(m.header, m.besides[1]); typed.Kind != table.Blank {
		scrap = typed // it may say %
	}
	if err := give(m.header.Number, m.codes, name(schema.Parent), name(schema.Component), name(schema.QuantityPer), name(schema.Unit), scrap); err != nil {
		return nil, err
	}
	_, err := m.Source.Scan(ctx, func(row table.Row) error {
		code := cellIn(row, m.codes)
		if row.Number <= m.header.Number || code.Kind == table.Blank || isTotal(code) {
			return nil
		}
		for _, cell := range row.Cells {
			parent, isAcross := m.across[cell.Column]
			if !isAcross || cell.Text == "-" {
				continue
			}
			part := code
			if m.turned {
				parent, part = part, parent
			}
			if err := give(row.Number, cell.Column, parent, part, cell, cellIn(row, m.besides[0]), cellIn(row, m.besides[1])); err != nil {
				return err
			}
		}
		return nil
	})
	return nil, err
}

// Origin is that of [table.Rearranged].
func (m *matrix) Origin(row, _ int) (sheetRow, sheetColumn int) {
	origin := m.origins[min(max(row, 1), len(m.origins))-1]
	return origin[0], origin[1]
}

func cellIn(row table.Row, column int32) table.Cell {
	for _, cell := range row.Cells {
		if cell.Column == column {
			return cell
		}
	}
	return table.Cell{}
}
