package input

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A parameter is a value as it was given, and where. The zero parameter is not given.
type parameter struct {
	cell  table.Cell
	unit  string
	place plan.Place
}

func (p parameter) given() bool { return p.cell.Kind != table.Blank }

type parameters map[*schema.Field]parameter

var commandLine = plan.Place{Sheet: "Command line"}

// rivals say the same thing in two ways, so a nearer one of either overrules both.
var rivals = map[*schema.Field]*schema.Field{
	schema.ServiceLevel: schema.ShortageRate, schema.ShortageRate: schema.ServiceLevel,
	schema.HoldingCost: schema.HoldingRate, schema.HoldingRate: schema.HoldingCost,
}

var allParameters = schema.AllParameters()

func findParameter(name label) (field *schema.Field, unit string) {
	for _, field := range allParameters {
		if like, unit := name.names(field); like != unlike {
			return field, unit
		}
	}
	return nil, ""
}

// notAParameter suggests the name that was meant, if this one is a slip for it.
func notAParameter(name label) (cause string, isSlip bool) {
	cause = fmt.Sprintf("%q is not a parameter.", name.text)
	if meant := name.slipFor(allParameters); meant != nil {
		return cause + fmt.Sprintf(" Did you mean %q?", meant.Name), true
	}
	return cause, false
}

// CheckSettings reports the first setting that no workbook could accept.
func CheckSettings(settings []Setting) error {
	r := &reader{parameters: parameters{}, today: time.Now()}
	r.applySettings(settings)
	r.readOptions()
	r.readCalendarParameters()
	// Whether a length is too long depends on the workbook's periods; days are the shortest.
	r.in.Calendar.Unit = plan.Day
	r.readDefaults()
	for _, problem := range r.log.Problems() {
		if problem.Severity == plan.Error {
			return table.Fault{Cause: problem.Cause, Fix: problem.Fix}
		}
	}
	return nil
}

func (r *reader) readParameters(ctx context.Context, settings []Setting) {
	r.parameters = parameters{}
	if source, like := r.findSheet(r.book.Workbook, schema.Parameters); source != nil {
		if err := r.readParameterSheet(ctx, source, like); err != nil {
			r.stop(plan.Place{Sheet: source.Name()}, err)
		}
	}
	r.applySettings(settings)
}

func (r *reader) applySettings(settings []Setting) {
	for _, setting := range settings {
		name := newLabel(setting.Name)
		field, unit := findParameter(name)
		if field == nil {
			cause, _ := notAParameter(name)
			r.stop(commandLine, table.Fault{Cause: cause, Fix: "Use a name from the template's Parameters sheet."})
			continue
		}
		cell := table.TextCell(setting.Value)
		if number, err := strconv.ParseFloat(cell.Text, 64); err == nil && field.Kind != schema.Text && schema.Nu.Range.Contains(number) {
			cell = table.Cell{Kind: table.Number, Number: number} // a command line has no thousands
		}
		r.parameters[field] = parameter{cell, unit, commandLine}
		delete(r.parameters, rivals[field])
	}
}

// parameterColumns are the places of the names, the values and the units, which may be −1.
type parameterColumns struct {
	headerRow         int
	name, value, unit int32
}

// findParameterColumns goes by the header or, with none, by the first name that it knows.
func findParameterColumns(top []table.Row) (columns parameterColumns, found bool) {
	for _, row := range top {
		columns = parameterColumns{row.Number, -1, -1, -1}
		for _, cell := range slices.Backward(row.Cells) {
			switch name := plainName(cell.Text); {
			case spellings()[schema.Parameter][name] != unlike:
				columns.name = cell.Column
			case spellings()[schema.Value][name] != unlike:
				columns.value = cell.Column
			case name == "unit" || name == "units":
				columns.unit = cell.Column
			}
		}
		if columns.name >= 0 && columns.value >= 0 {
			return columns, true
		}
	}
	for _, row := range top {
		if field, _ := findParameter(newLabel(row.Cells[0].Text)); field != nil && len(row.Cells) > 1 {
			return parameterColumns{0, row.Cells[0].Column, row.Cells[1].Column, -1}, true
		}
	}
	return columns, false
}

func (r *reader) readParameterSheet(ctx context.Context, source table.Source, like likeness) error {
	top, err := table.Top(ctx, source)
	if err != nil {
		return err
	}
	columns, found := findParameterColumns(top)
	if !found {
		if len(top) > 1 && like > weakAlias {
			return fault("Head the names Parameter and their values Value.", "The sheet has no header row with Parameter and Value.")
		}
		return nil
	}
	const mostRows = 5000
	rows := 0
	_, err = source.Scan(ctx, func(row table.Row) error {
		if rows++; rows > mostRows {
			return overLimit(mostRows, "rows of parameters")
		}
		if row.Number != columns.headerRow {
			r.readParameterRow(source.Name(), row, columns)
		}
		return nil
	})
	return err
}

func (r *reader) readParameterRow(sheetName string, row table.Row, columns parameterColumns) {
	at := func(column int32) (table.Cell, plan.Place) {
		place := plan.Place{Sheet: sheetName, Cell: table.Address(row.Number, int(column))}
		if i := slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Column == column }); i >= 0 {
			return row.Cells[i], place
		}
		return table.Cell{}, place
	}
	nameCell, namePlace := at(columns.name)
	value, place := at(columns.value)
	name := newLabel(nameCell.String())
	if unitCell, _ := at(columns.unit); name.unit == "" {
		name.unit = strings.ToLower(unitCell.Text)
	}
	field, unit := findParameter(name)
	earlier := r.parameters[field]
	switch {
	case field != nil && value.Kind == table.Blank:
		r.parameters[field] = earlier // a blank template is still a plan
	case nameCell.Kind == table.Blank || value.Kind == table.Blank:
	case field == nil:
		if cause, isSlip := notAParameter(name); isSlip {
			r.stop(namePlace, table.Fault{Cause: cause, Fix: "Correct the name, or delete the row."})
		} else if row.Number > columns.headerRow {
			r.report(plan.Warning, namePlace, cause+" It has no effect.", "Check the name against the template's Parameters sheet. Keep your own figures on another sheet.")
		}
	case earlier.given() && earlier.cell != value:
		r.stop(place, fault("Delete one of the two rows.", "%s is also set in %s, to another value.", field.Name, earlier.place.Cell))
	default:
		r.parameters[field] = parameter{value, unit, place}
	}
}

func (r *reader) valueReader(field *schema.Field) valueReader {
	cell := r.parameters[field].cell
	return valueReader{field, table.NewNumbers(slices.Values([]table.Cell{cell}), r.decimalMark()), r.parameters[field].unit}
}

// parameterValue reads a parameter. One that is blank or wrong is not ok, and a wrong one stops the workbook.
func parameterValue[T any](r *reader, field *schema.Field, read func(table.Cell) (T, error)) (value T, ok bool) {
	p := r.parameters[field]
	if !p.given() {
		return value, false
	}
	err := p.cell.Unusable()
	if err == nil {
		value, err = read(p.cell)
	}
	if err != nil {
		r.stop(p.place, err)
	}
	return value, err == nil
}

func (r *reader) number(field *schema.Field) (float64, bool) {
	return parameterValue(r, field, r.valueReader(field).number)
}

func (r *reader) choice(field *schema.Field) (int, bool) {
	return parameterValue(r, field, valueReader{field: field}.choice)
}

func (r *reader) text(field *schema.Field) (string, bool) {
	return parameterValue(r, field, func(cell table.Cell) (string, error) { return cell.String(), nil })
}

func (r *reader) date(field *schema.Field) (time.Time, bool) {
	return parameterValue(r, field, func(cell table.Cell) (time.Time, error) {
		epoch1904 := r.book.Workbook != nil && r.book.Epoch1904()
		moment, err := table.NewDates(slices.Values([]table.Cell{cell}), epoch1904, r.dateOrder()).Read(cell)
		if err == nil && moment.Date.IsZero() || isNoDate(err) {
			err = fault("Type a date, such as 2027-01-31.", "%s cannot be %s.", field.Name, cell.Quoted())
		}
		return moment.Date, err
	})
}

func (r *reader) decimalMark() table.Mark {
	if choice, ok := r.choice(schema.DecimalMark); ok {
		return table.Point << choice
	}
	return 0
}

func (r *reader) dateOrder() table.Order {
	if choice, ok := r.choice(schema.DateOrder); ok {
		return table.DayFirst << choice
	}
	return 0
}

// readOptions reads the workbook's parameters that do not depend on its tables.
func (r *reader) readOptions() {
	in, today := &r.in, r.today
	in.Calendar.AsOf = time.Date(today.Year(), today.Month(), today.Day(), 0, 0, 0, 0, time.UTC)
	if !strings.EqualFold(r.parameters[schema.AsOf].cell.Text, "today") {
		if asOf, ok := r.date(schema.AsOf); ok {
			in.Calendar.AsOf, in.AsOfTyped = asOf, r.parameters[schema.AsOf].place != commandLine
		}
	}
	horizon, _ := r.number(schema.Horizon)
	detailRows, _ := r.number(schema.DetailRows)
	erp, _ := r.choice(schema.ERP)
	in.Horizon, in.DetailRows, in.ERP = int(horizon), int(detailRows), plan.ERP(erp)
	in.BackTestPeriods.Value, in.BackTestPeriods.Known = r.number(schema.BackTestPeriods)
	in.LeadTimeUnit = plan.Day
	if unit, ok := parameterValue(r, schema.LeadTimeUnit, readTimeUnit); ok {
		in.LeadTimeUnit = unit.unit
	}
	r.decimalMark()
	r.dateOrder()
	r.choice(schema.SalesSign)
}

// parameterPlace is where a parameter was given or, if it was not, where it would go.
func (r *reader) parameterPlace(field *schema.Field) plan.Place {
	if p := r.parameters[field]; p.given() {
		return p.place
	}
	return plan.Place{Sheet: schema.Parameters.Name}
}

func setParameter(field *schema.Field, to string) string {
	return fmt.Sprintf("Set the parameter %q to %s.", field.Name, to)
}
