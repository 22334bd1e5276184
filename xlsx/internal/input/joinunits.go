package input

import (
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/schema"
)

// converterFor returns the converter of an item whose row on Items has been read, and brings
// that row's figures to units.
func (j *joiner) converterFor(item *plan.Item, problems *fault.Scope, levels ...itemparam.Level) *uom.Converter {
	c := &uom.Converter{Names: j.UnitNames, Problems: problems}
	for _, settings := range levels {
		for _, given := range settings {
			if given.Field == schema.PackSize {
				c.PackSize = given.Number
			}
		}
	}
	c.DemandInPacks = j.demand.Exists() && c.Names.Parse(j.demand.Figures.Unit).Kind == uom.Pack ||
		j.sales.Exists() && c.Names.Parse(j.sales.Figures.Unit).Kind == uom.Pack
	if g := j.items.rowLike(item.Folded()); g != nil {
		records, row := j.items.Sheet, g.FirstRow()
		c.Listed = c.Names.Parse(records.Value(row, schema.StockUnit).Text)
		inUnits := func(figure *plan.Number, field *schema.Field) {
			if u := c.Names.Parse(records.Column(field).Unit); u.Kind == uom.Pack && figure.Known {
				place := records.PlaceOf(row, field)
				given := itemparam.Setting{Field: field, Number: figure.Value, Unit: u, Place: place}
				figure.Value = itemparam.FromPacks(c, given)
			}
		}
		inUnits(&item.UnitCost, schema.UnitCost)
		inUnits(&item.CurrentPoint, schema.CurrentPoint)
	}
	c.UnitCost = item.UnitCost.Value
	return c
}
