package parse

import (
	"fmt"
	"math"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A Length is so many of a plan.Unit.
type Length struct {
	Unit   plan.Unit
	factor float64
}

// TimeUnit reads a word such as "weeks" or "working days".
func TimeUnit(cell table.Cell) (Length, error) {
	unit, factor, ok := table.TimeUnit(cell.Text)
	if !ok {
		return Length{}, layout.Refuse(schema.LeadTimeUnit, cell)
	}
	return Length{unit, factor}, nil
}

// A DurationReader reads lengths of time as numbers of periods.
type DurationReader struct {
	Calendar plan.Calendar
	// DefaultUnit is the parameter Lead time unit, which may be blank.
	DefaultUnit table.Cell
	// AssumedDays is set once a length was taken as days with nothing saying so.
	AssumedDays bool
}

// Read takes the nearest unit: the cell's own, its row's, its header's, then the workbook's.
func (d *DurationReader) Read(column layout.Column, cell, rowUnit table.Cell) (float64, error) {
	length, ownUnit, err := column.Numbers.ReadDuration(cell)
	if err != nil {
		return 0, err
	}
	unit := Length{plan.Day, 1}
	named := firstFilled(table.TextCell(ownUnit), rowUnit, table.TextCell(column.Unit), d.DefaultUnit)
	if named.Kind == table.Blank {
		d.AssumedDays = d.AssumedDays || length != 0
	} else if unit, err = TimeUnit(named); err != nil {
		return 0, err
	}
	length *= unit.factor
	if length < 0 || d.Calendar.Convert(length, unit.Unit, plan.Day) > schema.MaxLeadTimeDays {
		return 0, layout.Refuse(column.Field, cell)
	}
	return d.Calendar.Convert(length, unit.Unit, plan.Period), nil
}

// InWorkingDays reports whether Read takes a cell as working days.
func (d *DurationReader) InWorkingDays(column layout.Column, cell, rowUnit table.Cell) bool {
	_, ownUnit, _ := column.Numbers.ReadDuration(cell)
	return table.IsWorkingDays(firstFilled(table.TextCell(ownUnit), rowUnit, table.TextCell(column.Unit), d.DefaultUnit).Text)
}

// fewestDays holds the lengths of time that are no lead times. With fewer days than
// this, a number that names no unit was more likely meant as weeks or months.
var fewestDays = map[*schema.Field]float64{
	schema.OrderCover: 7, schema.MaxCover: 14, schema.MaxSafetyCover: 14, schema.ShelfLife: 25, schema.ExcessAfter: 28,
}

// A UnitGuess is the unit that was taken for a number which names none.
type UnitGuess struct {
	field      *schema.Field
	unit       string
	isDoubtful bool
}

// ReadSetting is read for an item parameter. The guess is nil if the unit is beyond doubt.
//
// A cover is thought of in the same unit as a lead time. A shelf life is not, and is in days.
func (d *DurationReader) ReadSetting(column layout.Column, cell, rowUnit table.Cell) (float64, *UnitGuess, error) {
	fewest, isGuessed := fewestDays[column.Field]
	if _, ownUnit, _ := column.Numbers.ReadDuration(cell); !isGuessed || ownUnit != "" {
		length, err := d.Read(column, cell, rowUnit)
		return length, nil, err
	}
	unit := firstFilled(rowUnit, d.DefaultUnit, table.TextCell("days"))
	switch {
	case column.Unit != "":
		unit, isGuessed = table.TextCell(column.Unit), false
	case column.Field == schema.ShelfLife:
		unit = table.TextCell("days")
	case rowUnit.Kind != table.Blank:
		isGuessed = false
	}
	length, err := d.Read(column, cell, unit)
	if err != nil || !isGuessed || length == 0 {
		return length, nil, err
	}
	days := math.Round(d.Calendar.Convert(length, plan.Period, plan.Day))
	return length, &UnitGuess{column.Field, unit.Text, days < fewest}, nil
}

// Tell says what was guessed, if anything was. The log makes one line of it for each place.
func (g *UnitGuess) Tell(log *fault.Log, place plan.Place) {
	if g == nil {
		return
	}
	cause := fmt.Sprintf("%s names no unit, so it was read as %s.", g.field.Name, g.unit)
	fix := fmt.Sprintf("Type the unit with the number, as in 6 weeks, or after the name, as in %s (weeks).",
		g.field.Name)
	if g.isDoubtful {
		log.Warn(place, "time-unit-doubtful", cause+" That makes it very short.", fix)
	} else {
		log.Note(place, "time-unit-assumed", cause, fix)
	}
}

func firstFilled(cells ...table.Cell) table.Cell {
	for _, cell := range cells {
		if cell.Kind != table.Blank {
			return cell
		}
	}
	return table.Cell{}
}
