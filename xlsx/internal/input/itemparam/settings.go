// Package itemparam reads the item parameters that each sheet gives, and combines them for one item.
package itemparam

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A Setting is one item parameter as it was given: on Parameters, or in a row of a table such as Items.
type Setting struct {
	Field *schema.Field
	// Number is in periods for a length of time. choice is an index into the field's choices.
	Number float64
	choice int
	// Unit is money or a pack, for a size of orders that is not given in units. place is set with it.
	Unit  uom.Unit
	Place plan.Place
	// guess is set for a length of time that names no unit, and so may be in another.
	guess *parse.UnitGuess
	// inWorkingDays is set for a Review time in that unit.
	inWorkingDays bool
}

// hasTarget reports whether the level gives a service level, a shortage rate or a fill rate.
func (l Level) hasTarget() bool {
	return slices.ContainsFunc(l, func(given Setting) bool { return slices.Contains(param.Targets, given.Field) })
}

// neverZero are the parameters for which 0 can only mean that they are not set.
var neverZero = []*schema.Field{
	schema.OrderQuantity, schema.HoldingCost, schema.HoldingRate, schema.BackorderCost,
	schema.OrderCover, schema.MaxStock, schema.ShelfLife, schema.MaxCover,
}

// A Level is the item parameters that one place gives. Nearer levels overrule farther ones.
type Level []Setting

// ReadDefaults reads the item parameters that hold for the whole workbook.
func ReadDefaults(b basis.Basis) (defaults Level) {
	problems := b.Log.ForWorkbook()
	for _, field := range schema.ItemParameters {
		if !b.Parameters.Has(field) {
			continue
		}
		column, place := b.Parameters.Column(field), b.Parameters.Place(field)
		if err := parse.CheckUnit(column, b.Calendar.Calendar); err != nil {
			problems.Fail(place, err)
			continue
		}
		given, err := readSetting(column, b.Parameters.Values[field].Cell, table.Cell{}, b)
		if err != nil {
			problems.Fail(place, err)
			continue
		}
		parse.WarnOfUnit(column, "", place, b.Calendar.Calendar, b.Log)
		given.guess.Tell(b.Log, place)
		defaults = defaults.with(given, func() plan.Place { return place }, problems)
	}
	return defaults
}

// Columns reads the item parameters of any table that has them as columns.
type Columns struct {
	records *layout.Records
	Columns []layout.Column
	basis   basis.Basis
}

// NewColumns is called once the table is tidy.
func NewColumns(records *layout.Records, b basis.Basis) Columns {
	s := Columns{records: records, basis: b}
	for _, field := range schema.ItemParameters {
		column := records.Column(field)
		// In a result's Items, Fill rate is what the point gives. Pasted back, that must not become the target.
		if field == schema.FillRate && records.Has(schema.TargetFillRate) {
			column = records.Column(schema.TargetFillRate)
			column.Field = field
		}
		if column.Index >= 0 {
			s.Columns = append(s.Columns, column)
		}
	}
	return s
}

// Read returns the item parameters that a row gives.
func (s Columns) Read(row int, problems *fault.Scope) (own Level) {
	rowUnit := s.records.Value(row, schema.LeadTimeUnit)
	for _, column := range s.Columns {
		cell := s.records.Cell(row, column.Index)
		if cell.Kind == table.Blank {
			continue
		}
		place := func() plan.Place { return s.records.Place(row, column.Index) }
		given, err := readSetting(column, cell, rowUnit, s.basis)
		switch {
		case err != nil && column.Field.Lenient:
			problems.Ignore(place(), err)
		case err != nil:
			problems.Fail(place(), err)
		case given.Number == 0 && slices.Contains(neverZero, given.Field):
			// An ERP exports 0 for a figure that is not set, and that must not overrule the general one.
		default:
			given.guess.Tell(s.records.Log, s.records.Place(-1, column.Index))
			own = own.with(given, place, problems)
		}
	}
	return own
}

func readSetting(column layout.Column, cell, rowUnit table.Cell, b basis.Basis) (Setting, error) {
	given := Setting{Field: column.Field}
	var err error
	switch column.Field.Kind {
	case schema.Choice:
		given.choice, err = parse.Choice(column.Field, cell)
	case schema.Duration:
		given.Number, given.guess, err = b.Durations.ReadSetting(column, cell, rowUnit)
		given.inWorkingDays = column.Field == schema.ReviewTime && given.Number > 0 && b.Durations.InWorkingDays(column, cell, rowUnit)
	default:
		given.Number, err = parse.Number(column, cell)
		given.Unit = unitOfSetting(column, cell, b.UnitNames)
	}
	return given, err
}

// with adds a setting to a level, and reports one that disagrees with the others there or is hard to believe.
// Settings come in the order of schema.ItemParameters.
func (l Level) with(given Setting, place func() plan.Place, problems *fault.Scope) Level {
	if given.Unit.Kind != uom.Unstated {
		given.Place = place()
	}
	rival := slices.IndexFunc(l, func(other Setting) bool { return other.Field == param.Rivals[given.Field] })
	rate, isTarget := given.shortageRate()
	switch {
	case given.Field == schema.FillRate && l.hasTarget():
		problems.Warn(place(), "fill-rate-and-service-level",
			"Fill rate and Service level are both given here, and Fill rate was used.",
			"Clear the one that you do not mean.")
	case given.Field == schema.FillRate && given.Number <= 0.5:
		problems.Warn(place(), "low-fill-rate",
			"With a fill rate of 50% or less, at least half of what is asked for is not in stock.",
			"Check the value. It is the share that you deliver, such as 98%.")
	case rival >= 0 && given.Field == schema.HoldingRate:
		problems.Warn(place(), "holding-cost-and-rate",
			"Holding cost and Holding rate are both given, and Holding cost was used.",
			"Clear the one that you do not mean.")
		return l
	case rival >= 0 && isTarget && math.Abs(l[rival].Number+given.Number-1) > 1e-9:
		problems.Fail(place(), fault.New("targets-disagree",
			"Service level and Shortage rate are both given, and do not add up to 100%.",
			"Clear one of the two."))
		return l
	case isTarget && rate >= 0.5:
		problems.Warn(place(), "low-service-level",
			"With a service level of 50% or less, at least every other order cycle runs out.",
			"Check the value. A service level of 95% is a shortage rate of 5%.")
	}
	return append(l, given)
}

// shortageRate returns the target that a service level or a shortage rate sets.
func (s Setting) shortageRate() (rate float64, isTarget bool) {
	if s.Field == schema.ServiceLevel {
		return math.Round((1-s.Number)*1e14) / 1e14, true // so that 95% and 5% are the same to the last bit
	}
	return s.Number, s.Field == schema.ShortageRate
}

func methodOutsideApproach(method, approach string) error {
	return fault.New("method-outside-approach",
		fmt.Sprintf("The method %q is not part of the %s approach.", method, approach),
		"Change Approach, or choose one of its methods.")
}
