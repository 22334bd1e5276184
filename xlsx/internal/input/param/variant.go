package param

import (
	"maps"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// Copy returns the same parameters in a Set that reports to another log.
func (p *Set) Copy(log *fault.Log) *Set {
	own := *p
	own.Values, own.Log = maps.Clone(p.Values), log
	return &own
}

// Overrule sets a parameter, and clears those that say the same thing in another way. Unit is one that its name gave.
func (p *Set) Overrule(field *schema.Field, value table.Cell, unit string, place plan.Place) {
	delete(p.Values, Rivals[field])
	if slices.Contains(Targets, field) {
		for _, target := range Targets {
			delete(p.Values, target)
		}
	}
	p.Values[field] = parameter{Cell: value, unit: unit, place: place}
}
