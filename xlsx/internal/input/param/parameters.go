// Package param holds what the Parameters sheet and the command line say.
package param

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/codepage"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A parameter is a value as it was given, and where. The zero parameter is not given.
type parameter struct {
	Cell  table.Cell
	unit  string
	place plan.Place
	// isGuess marks a choice on the sheet Columns that the planner has yet to confirm.
	isGuess bool
}

// Set holds what the Parameters sheet and the command line say.
// Its methods read one value each. A wrong value stops the workbook, and counts as not given.
type Set struct {
	Values map[*schema.Field]parameter
	// OnSheet is set if the Parameters sheet names any parameter, if only with a blank value.
	OnSheet bool
	// HasChoiceSheet is set if the plan has the sheet Columns.
	HasChoiceSheet bool
	// EarlierPeriod is what a blank Period was last taken to be, if anything.
	EarlierPeriod plan.Unit
	epoch1904     bool
	Log           *fault.Log
}

var (
	// CommandLine is the place of a parameter that a setting gave.
	CommandLine   = plan.Place{Sheet: "Command line"}
	allParameters = schema.AllParameters()
)

// New returns a Set in which nothing is given.
func New(log *fault.Log) *Set {
	return &Set{Values: map[*schema.Field]parameter{}, Log: log}
}

// Read reads the sheets Parameters and Columns, which may be nil, and then the settings that overrule them.
// match is how well the first one's name fits.
func Read(
	ctx context.Context, sheet, choices table.Source, match layout.Match, settings []Setting, log *fault.Log,
) *Set {
	p := New(log)
	if sheet != nil {
		p.epoch1904 = sheet.Epoch1904()
		pairs, err := layout.ReadPairs(ctx, sheet, isParameter)
		for _, pair := range pairs {
			p.applyRow(pair)
		}
		// A sheet that is only called Settings may be the planner's own.
		if err != nil && (match > layout.WeakAlias || !errors.Is(err, layout.ErrNoPairs)) {
			log.Stop(plan.Place{Sheet: sheet.Name()}, err)
		}
	}
	if choices != nil {
		p.readChoices(ctx, choices)
	}
	p.ApplySettings(settings)
	p.reportChoices()
	return p
}

func findParameter(name layout.Label) (field *schema.Field, unit string) {
	for _, field := range allParameters {
		if match, unit := name.Match(field); match != layout.NoMatch {
			return field, unit
		}
	}
	return nil, ""
}

func isParameter(name layout.Label) bool {
	field, _ := findParameter(name)
	return field != nil
}

// notAParameter words the problem of an unknown name. It suggests the name that was meant, if this is a slip for one.
func notAParameter(name layout.Label) (cause string, isSlip bool) {
	cause = fmt.Sprintf("%q is not a parameter.", name.Text)
	if meant := name.Misspells(allParameters); meant != nil {
		return cause + fmt.Sprintf(" Did you mean %q?", meant.Name), true
	}
	return cause, false
}

func (p *Set) applyRow(row layout.Pair) {
	field, unit := findParameter(row.Name)
	p.OnSheet = p.OnSheet || field != nil
	switch earlier := p.Values[field]; {
	case row.Value.Kind == table.Blank:
	case field == nil:
		p.reportUnknown(row)
	case p.Has(field) && earlier.Cell != row.Value:
		p.Log.Stop(row.ValuePlace, fault.New("parameter-repeated",
			fmt.Sprintf("%s is also set in %s, to another value.", field.Name, earlier.place.Cell),
			"Delete one of the two rows."))
	default:
		p.Values[field] = parameter{Cell: row.Value, unit: unit, place: row.ValuePlace}
	}
}

func (p *Set) reportUnknown(row layout.Pair) {
	cause, isSlip := notAParameter(row.Name)
	if isSlip {
		p.Log.Stop(row.NamePlace, fault.New("misspelt-parameter", cause, "Correct the name, or delete the row."))
	} else if !row.AboveHeader {
		p.Log.Warn(row.NamePlace, "unknown-parameter", cause+" It has no effect.",
			"Check the name against the template's Parameters sheet. Keep your own figures on another sheet.")
	}
}

// ApplySettings overrules what has been given so far.
func (p *Set) ApplySettings(settings []Setting) {
	for _, setting := range settings {
		name := layout.NewLabel(setting.Name)
		field, unit := findParameter(name)
		if field == nil {
			cause, _ := notAParameter(name)
			p.Log.Stop(CommandLine, fault.New("unknown-parameter", cause,
				"Use a name from the template's Parameters sheet."))
			continue
		}
		// A command line has no thousands separators, so 1.234 is in no doubt there.
		cell := table.TextCell(setting.Value)
		number, err := strconv.ParseFloat(cell.Text, 64)
		if err == nil && field.Kind != schema.Text && number >= -schema.MaxAmount && number <= schema.MaxAmount {
			cell = table.Cell{Kind: table.Number, Number: number}
		}
		p.Overrule(field, cell, unit, CommandLine)
	}
}

// Has reports whether a parameter was given.
func (p *Set) Has(field *schema.Field) bool { return p.Values[field].Cell.Kind != table.Blank }

// Place returns where a parameter was given or, if it was not, where it would go.
func (p *Set) Place(field *schema.Field) plan.Place {
	if p.Has(field) {
		return p.Values[field].place
	}
	return plan.Place{Sheet: schema.Parameters.Name}
}

// Column returns a parameter as a column of one cell, so that it is read like any other value.
func (p *Set) Column(field *schema.Field) layout.Column {
	given := p.Values[field]
	numbers := table.NewNumbers(slices.Values([]table.Cell{given.Cell}), p.decimalMark())
	return layout.Column{Field: field, Index: -1, Unit: given.unit, Numbers: numbers}
}

// Value reads a parameter. One that is blank or wrong is not ok, and a wrong one stops the workbook.
func Value[T any](p *Set, field *schema.Field, read func(table.Cell) (T, error)) (value T, ok bool) {
	if !p.Has(field) {
		return value, false
	}
	given := p.Values[field]
	err := given.Cell.Unusable()
	if err == nil {
		value, err = read(given.Cell)
	}
	if err != nil {
		p.Log.Stop(given.place, err)
	}
	return value, err == nil
}

// Number reads an amount, a whole number or a share.
func (p *Set) Number(field *schema.Field) plan.Number {
	read := func(cell table.Cell) (float64, error) { return parse.Number(p.Column(field), cell) }
	value, ok := Value(p, field, read)
	return plan.Number{Value: value, Known: ok}
}

// Choice returns an index into the field's choices.
func (p *Set) Choice(field *schema.Field) (int, bool) {
	return Value(p, field, func(cell table.Cell) (int, error) { return parse.Choice(field, cell) })
}

// Is reports whether a parameter is set to the given one of its choices.
func (p *Set) Is(field *schema.Field, choice string) bool {
	index, ok := p.Choice(field)
	return ok && field.Choices[index] == choice
}

// Text returns a value as it was typed, and whether it was given.
func (p *Set) Text(field *schema.Field) (string, bool) {
	return Value(p, field, func(cell table.Cell) (string, error) { return cell.String(), nil })
}

// Date reads a date, and reports whether there was one.
func (p *Set) Date(field *schema.Field) (time.Time, bool) {
	return Value(p, field, func(cell table.Cell) (time.Time, error) {
		dates := table.NewDates(slices.Values([]table.Cell{cell}), p.epoch1904, p.DateOrder())
		moment, err := dates.Read(cell)
		if err == nil && moment.Date.IsZero() || layout.IsNoDate(err) {
			err = fault.New("not-a-date",
				fmt.Sprintf("%s cannot be %s.", field.Name, cell.Quoted()),
				"Type a date, such as 2027-01-31.")
		}
		return moment.Date, err
	})
}

func (p *Set) decimalMark() table.Mark {
	if choice, ok := p.Choice(schema.DecimalMark); ok {
		return table.Point << choice
	}
	return 0
}

// DateOrder returns 0 if the order is not set.
func (p *Set) DateOrder() table.Order {
	if choice, ok := p.Choice(schema.DateOrder); ok {
		return table.DayFirst << choice
	}
	return 0
}

// LayoutOptions returns what the parameters say about how a table is written.
func (p *Set) LayoutOptions(declared *schema.Table) layout.Options {
	chosen := map[*schema.Field]table.Cell{}
	for _, field := range declared.Columns {
		if chooser := declared.ColumnParameter(field); p.Has(chooser) {
			chosen[field] = p.Values[chooser].Cell
		}
	}
	return layout.Options{
		Chosen: chosen, DateOrder: p.DateOrder(), DecimalMark: p.decimalMark(),
		HasChoiceSheet: p.HasChoiceSheet && p.Has(declared.Source),
	}
}

// TextOptions returns what the parameter Encoding says about text files.
func (p *Set) TextOptions() table.TextOptions {
	page, _ := Value(p, schema.Encoding, func(cell table.Cell) (*codepage.Page, error) {
		page := codepage.Named(cell.String())
		if page == nil && vocab.Plain(cell.Text) != "auto" {
			return nil, fault.New("invalid-value",
				fmt.Sprintf("Encoding cannot be %s.", cell.Quoted()),
				"Type a code page, such as Windows-1250, Windows-1251, Windows-1252, GBK, Big5 or Shift-JIS.")
		}
		return page, nil
	})
	return table.TextOptions{Page: page}
}

// Rivals say the same thing in two ways, so a nearer one of either overrules both.
var Rivals = map[*schema.Field]*schema.Field{
	schema.ServiceLevel: schema.ShortageRate, schema.ShortageRate: schema.ServiceLevel,
	schema.HoldingCost: schema.HoldingRate, schema.HoldingRate: schema.HoldingCost,
	schema.RangeFillRate: schema.StockBudget, schema.StockBudget: schema.RangeFillRate,
}

// Targets each say what service an item should get, so a nearer one of any overrules them all.
var Targets = []*schema.Field{schema.ServiceLevel, schema.ShortageRate, schema.FillRate}

// Setting is a parameter that overrules the Parameters sheet.
type Setting struct{ Name, Value string }
