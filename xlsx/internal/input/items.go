package input

import (
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// itemSheet reads each item's own row.
type itemSheet struct {
	*sheet
	settings []column
	cells    []settingCell
}

// newItemSheet returns nil if no items are listed. isKnown vouches for codes that read like a remark.
func newItemSheet(s *sheet, isKnown func(code string) bool) *itemSheet {
	if s == nil {
		return nil
	}
	s.tidy(table.Roles{Keys: []int{s.index(schema.Item)}, Step: -1, IsKey: isKnown})
	s.groupRows(s.index(schema.Item), func(row int) bool { return s.Cell(row, s.index(schema.Item)).Kind != table.Blank })
	s.checkUnits()
	if len(s.groups) == 0 {
		return nil
	}
	items := &itemSheet{sheet: s}
	for _, field := range schema.ItemParameters {
		if c := s.column(field); c.index >= 0 {
			items.settings = append(items.settings, c)
		}
	}
	return items
}

func (s *itemSheet) give(d draft, g *group, settings *itemSettings) {
	row := int(g.rows[0])
	d.Place = s.place(row, s.index(schema.Item))
	s.failRagged(d, g)
	if len(g.rows) > 1 {
		d.fail(s.place(int(g.rows[1]), s.index(schema.Item)), fault("Keep one row for each item, or add a Location column.", "The item is also listed in %s.", d.Place.Cell))
	}
	d.Description = s.Cell(row, s.index(schema.Description)).String()
	supplier := s.Cell(row, s.index(schema.Supplier))
	if d.Supplier = supplier.String(); supplier.Unusable() != nil {
		d.fail(s.place(row, s.index(schema.Supplier)), supplier.Unusable())
	}
	d.UnitCost, d.CurrentPoint = s.amount(d, row, schema.UnitCost), s.amount(d, row, schema.CurrentPoint)
	d.OnHand, d.OnOrder, d.Backordered = s.amount(d, row, schema.OnHand), s.amount(d, row, schema.OnOrder).Value, s.amount(d, row, schema.Backordered).Value

	rowUnit, leadTime := s.Cell(row, s.index(schema.LeadTimeUnit)), s.column(schema.LeadTime)
	if cell := s.Cell(row, leadTime.index); cell.Kind != table.Blank {
		length, err := s.reader.duration(leadTime.valueReader, cell, rowUnit)
		if d.TypedLeadTime = plan.Known(length); err != nil {
			d.fail(s.place(row, leadTime.index), err)
		}
	}
	s.cells = s.cells[:0]
	for _, c := range s.settings {
		if cell := s.Cell(row, c.index); cell.Kind != table.Blank {
			s.cells = append(s.cells, settingCell{c.valueReader, cell, rowUnit, s.place(row, c.index)})
		}
	}
	s.reader.overrule(settings, s.cells, d.String(), d.fail)
}

// amount reads a figure that may be left blank.
func (s *sheet) amount(d draft, row int, field *schema.Field) plan.Number {
	c := s.column(field)
	cell := s.Cell(row, c.index)
	if cell.Kind == table.Blank {
		return plan.Number{}
	}
	number, err := c.number(cell)
	if err != nil {
		d.fail(s.place(row, c.index), err)
	}
	return plan.Number{Value: number, Known: err == nil}
}

// warnOfSharedRows points out rows with no location that serve an item at several.
func (d draft) warnOfSharedRows(s *sheet, g *group, locations int) {
	if locations > 1 && g.key.Location == "" && g.key.Item != anyItem {
		d.warn(plan.Place{Sheet: s.Name}, fmt.Sprintf("%s has no Location for this item, so each of its locations is planned for the whole demand.", s.declared.Name), "Add a Location column, and split the figures by it.")
	}
}
