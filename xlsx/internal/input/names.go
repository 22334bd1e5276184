package input

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// likeness is how well a header names a field.
type likeness int

const (
	unlike likeness = iota
	weakAlias
	alias
	exact
)

func plainName(text string) string {
	name, _ := table.Name(text)
	return name
}

// spellings holds every field's names, reduced by table.Name.
var spellings = sync.OnceValue(func() map[*schema.Field]map[string]likeness {
	all := map[*schema.Field]map[string]likeness{}
	fields := append(schema.AllParameters(), schema.Parameters.Columns...)
	for _, declared := range schema.Tables {
		fields = append(fields, declared.Columns...)
	}
	for _, field := range fields {
		names := map[string]likeness{}
		for _, name := range field.Weak {
			names[plainName(name)] = weakAlias
		}
		for _, name := range field.Aliases {
			names[plainName(name)] = alias
		}
		names[plainName(field.Name)] = exact
		all[field] = names
	}
	return all
})

// A label is a header or a parameter's name, as typed.
type label struct{ text, name, unit string }

func newLabel(text string) label {
	name, unit := table.Name(text)
	return label{text, name, unit}
}

var money = regexp.MustCompile(`(?i)\p{Sc}|\b(usd|eur|gbp|chf|cad|aud|inr|value|amount|revenue)\b`)

// otherMeanings are words, mostly in brackets, that make a header another thing than the field: Sales ($) is no quantity.
var otherMeanings = map[*schema.Field]*regexp.Regexp{
	schema.Quantity: money, schema.Mean: money, schema.OnHand: money, schema.OnOrder: money, schema.Backordered: money,
	schema.Received: regexp.MustCompile(`(?i)\b(promised|expected|planned|requested|scheduled|estimated|confirmed|due|eta)\b`),
}

func (l label) meansOtherThan(field *schema.Field) bool {
	return otherMeanings[field] != nil && otherMeanings[field].MatchString(l.text)
}

// names says how well the label names a field, and with what unit.
func (l label) names(field *schema.Field) (likeness, string) {
	if l.meansOtherThan(field) {
		return unlike, ""
	}
	known := spellings()[field]
	if like := known[l.name]; like != unlike || field.Kind != schema.Duration {
		return like, l.unit
	}
	for name, like := range known { // "Lead time days"
		if unit, found := strings.CutPrefix(l.name, name); found {
			if _, _, ok := table.TimeUnit(unit); ok {
				return like, unit
			}
		}
	}
	return unlike, ""
}

// slipFor returns the field that the label looks like a slip for, or nil.
func (l label) slipFor(fields []*schema.Field) *schema.Field {
	for _, wanted := range [...]likeness{exact, alias} {
		for _, field := range fields {
			for name, like := range spellings()[field] {
				// Short names are one letter from too many honest words.
				if like == wanted && (like == exact || len(name) > 7) && table.NearMiss(l.name, name) && !l.meansOtherThan(field) {
					return field
				}
			}
		}
	}
	return nil
}

// sheetLikeness says how well a sheet's name names a table.
func sheetLikeness(declared *schema.Table, sheetName string) likeness {
	name := plainName(sheetName)
	switch {
	case strings.EqualFold(strings.TrimSpace(sheetName), declared.Name):
		return exact
	case name == plainName(declared.Name):
		return alias
	case slices.ContainsFunc(declared.Aliases, func(other string) bool { return plainName(other) == name }):
		return weakAlias
	}
	return unlike
}
