package input

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A whatIf is the rows of What-ifs that have one name.
type whatIf struct {
	inventory.WhatIf
	// log holds its own problems. An error there costs only this what-if.
	log *fault.Log
	// parameters are the workbook's, overruled by the rows that name no item and no supplier.
	parameters *param.Set
	defaults   itemparam.Level
	rows       []*whatIfRow
}

// A whatIfRow changes one setting of the items that it names.
type whatIfRow struct {
	// item and supplier are folded, and empty for any.
	item, supplier string
	place          plan.Place
	field          *schema.Field
	// Of these three, the one that suits the field is set.
	settings itemparam.Level
	number   float64
	name     string
	used     bool
}

// readWhatIfs returns them in the order of their first rows.
func readWhatIfs(records *layout.Records, b basis.Basis) (all []*whatIf) {
	if records == nil {
		return nil
	}
	for row := range records.Len() {
		name := strings.TrimSpace(records.Value(row, schema.WhatIfName).String())
		i := slices.IndexFunc(all, func(w *whatIf) bool { return inventory.FoldName(w.Name) == inventory.FoldName(name) })
		place := records.PlaceOf(row, schema.WhatIfName)
		switch {
		case name == "":
			b.Log.Warn(place, "row-without-name", "The row has no Name, so it was ignored.", "Type the what-if's name on each of its rows.")
			continue
		case i < 0 && len(all) == schema.MaxWhatIfs:
			b.Log.Warn(place, "too-many-what-ifs",
				fmt.Sprintf("A plan may have %d what-ifs, so %q was left out.", schema.MaxWhatIfs, name), "Delete one that you no longer need.")
			continue
		case i < 0:
			log := &fault.Log{}
			i, all = len(all), append(all, &whatIf{WhatIf: inventory.WhatIf{Name: name, Place: place}, log: log, parameters: b.Parameters.Copy(log)})
		}
		all[i].readRow(records, row, b)
	}
	for _, w := range all {
		w.defaults = itemparam.ReadDefaults(w.basis(b, w.parameters))
		options := readOptions(w.parameters, b.Calendar.AsOf)
		w.Range, w.NoTuning, w.SpendLimit = options.Range, options.NoTuning, options.SpendLimit
	}
	return all
}

func (w *whatIf) basis(b basis.Basis, given *param.Set) basis.Basis {
	durations := *b.Durations
	b.Parameters, b.Log, b.Durations = given, w.log, &durations
	return b
}

func (w *whatIf) readRow(records *layout.Records, row int, b basis.Basis) {
	scope := func(field *schema.Field) string {
		if name := records.Value(row, field).String(); name != "*" {
			return name
		}
		return ""
	}
	r := &whatIfRow{
		item: plan.Key{Item: scope(schema.Item)}.Folded().Item, supplier: inventory.FoldName(scope(schema.Supplier)),
		place: records.PlaceOf(row, schema.SettingValue),
	}
	value, forAll := records.Value(row, schema.SettingValue), r.item == "" && r.supplier == ""
	field, unit, err := findSetting(records.Value(row, schema.Setting))
	isItemParameter, isOwn := slices.Contains(schema.ItemParameters, field), slices.Contains(schema.WhatIfsOwn, field)
	switch {
	case err != nil:
		w.log.Stop(records.PlaceOf(row, schema.Setting), err)
	case value.Kind == table.Blank:
		w.log.Stop(r.place, fault.New("value-missing", field.Name+" has no Value.", "Type what it would be, or delete the row."))
	case forAll && !isOwn:
		w.parameters.Overrule(field, value, unit, r.place)
	case !isOwn && !isItemParameter:
		w.log.Stop(r.place, fault.New("invalid-value", field.Name+" holds for all items together.", "Clear Item and Supplier in that row."))
	default:
		alone := w.parameters.Copy(w.log)
		for _, other := range schema.ItemParameters {
			delete(alone.Values, other)
		}
		alone.Overrule(field, value, unit, r.place)
		r.read(field, w.basis(b, alone))
		w.rows = append(w.rows, r)
	}
}

func findSetting(name table.Cell) (*schema.Field, string, error) {
	label, settings := layout.NewLabel(name.String()), schema.WhatIfSettings()
	for _, field := range settings {
		if match, unit := label.Match(field); match != layout.NoMatch {
			return field, unit, nil
		}
	}
	cause := name.Quoted() + " is not something that a what-if can change."
	if match, _ := label.Match(schema.LeadTime); match != layout.NoMatch {
		cause += " To make lead times longer, use Delay."
	} else if meant := label.Misspells(settings); meant != nil {
		cause += fmt.Sprintf(" Did you mean %q?", meant.Name)
	}
	return nil, "", fault.New("unknown-parameter", cause,
		"Type an item's or the range's parameter, such as Service level, or else Demand change, Delay or Supplier.")
}

// read takes the row's value from the basis's parameters.
func (r *whatIfRow) read(field *schema.Field, b basis.Basis) {
	r.field = field
	switch given := b.Parameters; field {
	case schema.OtherSupplier:
		r.name, _ = given.Text(field)
	case schema.Delay:
		r.number, _ = param.Value(given, field, func(cell table.Cell) (float64, error) {
			return b.Durations.Read(given.Column(field), cell, table.Cell{})
		})
	case schema.DemandChange:
		r.number, _ = param.Value(given, field, func(cell table.Cell) (float64, error) {
			change, isPercent, err := given.Column(field).Numbers.Read(cell)
			// A bare 0.2 and a bare 20 both mean a fifth more. A bare 1.2 or 2 may be a factor, and is refused.
			const leastPercentage = 5
			if !isPercent && math.Abs(change) >= leastPercentage {
				change /= 100
			} else if !isPercent && math.Abs(change) >= 1 {
				err = fault.New("change-unclear", "The Demand change "+cell.Quoted()+" could be a factor or a percentage.",
					"Type it with a percent sign. Twice the demand is +100%.")
			}
			if err == nil && !field.Range.Contains(change) {
				err = layout.Refuse(field, cell)
			}
			return change, err
		})
	default:
		r.settings = itemparam.ReadDefaults(b)
	}
}

// finish returns the what-if as the planner takes it, and tells the plan's log of its errors.
func (w *whatIf) finish(log *fault.Log) inventory.WhatIf {
	for _, r := range w.rows {
		if !r.used {
			w.log.Stop(r.place, fault.New("what-if-unmatched", "No planned item has that row's Item and Supplier.",
				"Spell them as on Items, or clear them to change every item."))
		}
	}
	for _, problem := range w.log.Problems() {
		switch {
		case problem.Severity == plan.Error && w.Failure == "":
			w.Failure, w.Items = problem.Cause+" ("+problem.Place.String()+")", nil
			log.Warn(problem.Place, "what-if-left-out", fmt.Sprintf("The what-if %q was left out. %s", w.Name, problem.Cause), problem.Fix)
		case problem.Severity != plan.Error && problem.Sheet == w.Place.Sheet: // the others are the plan's own, read again
			log.Add(problem)
		}
	}
	return w.WhatIf
}
