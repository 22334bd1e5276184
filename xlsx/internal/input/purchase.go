package input

import (
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

func readCompany(p *param.Set) (company inventory.Company) {
	company.Name, _ = p.Text(schema.Company)
	company.DeliveryAddress, _ = p.Text(schema.DeliveryAddress)
	company.Currency, _ = p.Text(schema.OwnCurrency)
	return company
}

// addOrderTerms reads what a supplier's row says of its purchase orders.
func (s *supplierSheet) addOrderTerms(supplier *plan.Supplier, row int, problems *fault.Scope) {
	records, words := s.Sheet, parse.NewWordReader(s.Sheet)
	supplier.Currency, supplier.Address, supplier.Email = words.Name(row, schema.Currency), words.Name(row, schema.Address), words.Name(row, schema.Email)
	supplier.Rate = parse.Amount(records, row, schema.Rate, problems)
	if supplier.Currency == "" && !supplier.Rate.Known && records.Value(row, schema.Rate).Kind != table.Blank {
		// A rate that cannot be read must not become 1.
		supplier.Currency = "its own currency"
	}
	supplier.ContainerVolume = parse.Amount(records, row, schema.ContainerVolume, problems).Value
	supplier.ContainerWeight = parse.Amount(records, row, schema.ContainerWeight, problems).Value
}

// addMeasures gives each item its Volume and Weight, in the measures of the containers.
func (j *joiner) addMeasures(in *plan.Input) {
	records := j.items.Sheet
	if records == nil || !records.Has(schema.Volume) && !records.Has(schema.Weight) {
		return
	}
	hasContainer := map[string]bool{}
	for _, supplier := range in.Suppliers {
		hasContainer[keyed.FoldName(supplier.Name)] = supplier.ContainerVolume > 0 || supplier.ContainerWeight > 0
	}
	volumes, weights := j.measureOf(schema.Volume, schema.ContainerVolume), j.measureOf(schema.Weight, schema.ContainerWeight)
	for i := range in.Items {
		item := &in.Items[i]
		if g := j.items.Find(item.Folded()); g != nil {
			matters := hasContainer[keyed.FoldName(item.Supplier)]
			item.Volume, item.Weight = volumes.read(item, g.FirstRow(), matters), weights.read(item, g.FirstRow(), matters)
		}
	}
}

// A measureColumn is Volume or Weight on Items.
type measureColumn struct {
	records *layout.Records
	layout.Column
	// factor turns its figures into the container's measure. perPack says that they are a pack's.
	factor  float64
	perPack bool
}

// cubicMetres and kilograms give the size of each measure that a header may name.
var (
	cubicMetres = map[string]float64{
		"m3": 1, "cbm": 1, "l": 1e-3, "litre": 1e-3, "liter": 1e-3, "dm3": 1e-3, "cm3": 1e-6, "ccm": 1e-6, "ml": 1e-6,
		"ft3": 0.028316846592, "cuft": 0.028316846592, "cft": 0.028316846592, "in3": 1.6387064e-5,
	}
	kilograms = map[string]float64{"kg": 1, "g": 1e-3, "t": 1e3, "tonne": 1e3, "lb": 0.45359237, "oz": 0.028349523125}
)

// sizeOf returns the size of the measure that a header names, or 0.
func sizeOf(column layout.Column) float64 {
	name := strings.TrimSuffix(strings.NewReplacer("³", "3", " ", "", ".", "", "^", "").Replace(column.Unit), "s")
	return cubicMetres[name] + kilograms[name]
}

// measureOf converts only where both headers name their measure. Otherwise the two are taken to be the same.
func (j *joiner) measureOf(field, container *schema.Field) measureColumn {
	c := measureColumn{records: j.items.Sheet, Column: j.items.Sheet.Column(field), factor: 1}
	c.perPack = j.UnitNames.Parse(c.Unit).Kind == uom.Pack
	if suppliers := j.suppliers.Sheet; suppliers != nil && sizeOf(c.Column) > 0 && sizeOf(suppliers.Column(container)) > 0 {
		c.factor = sizeOf(c.Column) / sizeOf(suppliers.Column(container))
	}
	return c
}

// read returns 0 for a figure that is blank or wrong. A wrong one is worth only a note if no container needs it.
func (c measureColumn) read(item *plan.Item, row int, matters bool) float64 {
	cell := c.records.Cell(row, c.Index)
	if cell.Kind == table.Blank {
		return 0
	}
	measure, err := parse.Number(c.Column, cell)
	if problems, place := c.records.Log.ForItem(item.Key), c.records.Place(row, c.Index); err != nil && matters {
		problems.Ignore(place, err)
	} else if err != nil {
		problem := fault.At(place, err)
		problems.Note(place, problem.Code, problem.Cause+" It was ignored.", problem.Fix)
	}
	if c.perPack {
		measure /= max(item.Settings.PackSize, 1)
	}
	return measure * c.factor
}
