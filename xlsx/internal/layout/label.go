package layout

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// Match is how well a text names a field or a table.
type Match int

// The matches, from worst to best.
const (
	NoMatch Match = iota
	// byWord is a header that only has a telling word in it, as "Qty despatched" has.
	byWord
	// lastResort is a name that serves only for a column that the table cannot do without.
	lastResort
	// WeakAlias is a name that often means something else.
	WeakAlias
	// ranked is one of a list of names in order of preference.
	ranked
	Alias
	Exact
	// profiled is the match of a column that a known export's profile names.
	profiled
	// chosen is the match of a column that a parameter names.
	chosen
)

// spellings holds every field's names, each reduced by vocab.Plain.
var spellings = sync.OnceValue(func() map[*schema.Field]map[string]Match {
	fields := slices.Concat(schema.AllParameters(), schema.Parameters.Columns, schema.WhatIfsOwn)
	for _, declared := range schema.Tables {
		fields = append(fields, declared.Columns...)
	}
	all := map[*schema.Field]map[string]Match{}
	for _, field := range fields {
		names := map[string]Match{}
		for name := range vocab.ListOf("weak name", field.Meaning()) {
			names[name] = WeakAlias
		}
		for name := range vocab.ListOf("ranked name", field.Meaning()) {
			names[name] = ranked
		}
		for name := range vocab.ListOf("name", field.Meaning()) {
			names[name] = Alias
		}
		names[vocab.Plain(field.Name)] = Exact
		all[field] = names
	}
	return all
})

// ranks holds the place of each ranked name among its field's, from 0.
var ranks = sync.OnceValue(func() map[string]map[string]int {
	all := map[string]map[string]int{}
	for _, meaning := range vocab.Meanings("ranked name") {
		all[meaning] = vocab.Ranks(meaning)
	}
	return all
})

// unranked is the rank of a name that its field's list lacks.
const unranked = math.MaxInt

func (l Label) rank(field *schema.Field) int {
	if rank, listed := ranks()[field.Meaning()][l.name]; listed {
		return rank
	}
	return unranked
}

// A Label is a header or a parameter's name.
type Label struct {
	// Text is as it was typed, and Unit is what it has in brackets.
	Text, Unit string
	name       string
}

// NewLabel splits a text into its name and its unit.
func NewLabel(text string) Label {
	name, unit := vocab.Name(text)
	return Label{Text: text, Unit: unit, name: name}
}

func (l Label) sameAs(other Label) bool {
	return l.name != "" && l.name == other.name && l.Unit == other.Unit
}

// Spells reports whether the label is one of the field's names, whatever its brackets say.
func (l Label) Spells(field *schema.Field) bool { return spellings()[field][l.name] != NoMatch }

// meansOtherThan finds words, mostly in brackets, that change what a header is: "Sales ($)" is no quantity.
func (l Label) meansOtherThan(field *schema.Field) bool {
	if field.InUnits && vocab.IsMoney(l.Text) {
		return true
	}
	return vocab.ListOf("other meaning", field.Meaning()).HasWordOf(l.Text)
}

// Match says how well the label names a field, and with what unit.
func (l Label) Match(field *schema.Field) (match Match, unit string) {
	match, unit = spellings()[field][l.name], l.Unit
	if match == NoMatch && isMeasure(field) {
		match, unit = l.matchWithMeasure(field)
	}
	if match == NoMatch && field.Kind == schema.Duration {
		match, unit = l.matchWithTimeUnit(field)
	}
	if match == NoMatch && (field == schema.HoldingCost || field == schema.HoldingRate) {
		match, unit = l.matchAsRate(field)
	}
	if match == NoMatch && field == schema.Price {
		match, unit = l.matchPricePer(field)
	}
	if match == NoMatch && (field == schema.UnitCost || field == schema.Price) {
		match, unit = l.matchWithCurrency(field)
	}
	if match == NoMatch && (field.InUnits && field != schema.PackSize || isOrderSize(field)) {
		match, unit = l.matchWithUnitWord(field)
	}
	if match != NoMatch && l.meansOtherThan(field) {
		return NoMatch, ""
	}
	return match, unit
}

// matchWithCurrency reads a currency that has no brackets, as in "Unit cost USD".
func (l Label) matchWithCurrency(field *schema.Field) (Match, string) {
	const codeLength = 3
	if end := len(l.name) - codeLength; end > 0 && vocab.ListOf("unit", "currency")[l.name[end:]] {
		return min(spellings()[field][l.name[:end]], ranked), l.name[end:]
	}
	return NoMatch, ""
}

func isOrderSize(field *schema.Field) bool {
	return field == schema.MinOrder || field == schema.OrderQuantity || field == schema.MaxStock
}

// matchWithUnitWord reads a unit that has no brackets, as in "Cases on order", "Quantity kg" or "MOQ in USD".
// A pack must be in the plural, since "Case qty" is the size of one. Any plainer header beats such a one.
func (l Label) matchWithUnitWord(field *schema.Field) (Match, string) {
	words := strings.FieldsFunc(vocab.Fold(vocab.Spaced(l.Text)), func(r rune) bool { return !unicode.IsLetter(r) })
	for i, word := range words {
		isCurrency := isOrderSize(field) && len(word) == len("usd") && vocab.ListOf("unit", "currency")[word]
		isMeasure := i > 0 && vocab.ListOf("unit", "measures")[word]
		if !isCurrency && !isMeasure && !vocab.ListOf("unit", "packs")[word] {
			continue
		}
		name := slices.Delete(slices.Clone(words), i, i+1)
		if i > 0 && words[i-1] == "in" {
			name = slices.Delete(name, i-1, i)
		}
		if spellings()[field][strings.Join(name, "")] != NoMatch {
			return lastResort, word
		}
	}
	return NoMatch, ""
}

// matchWithTimeUnit reads a unit that has no brackets, as in "Lead time days".
func (l Label) matchWithTimeUnit(field *schema.Field) (Match, string) {
	for end := len(l.name) - 1; end > 0; end-- {
		name, unit := l.name[:end], l.name[end:]
		if match := spellings()[field][name]; match != NoMatch {
			if _, _, ok := table.TimeUnit(unit); ok {
				return match, unit
			}
		}
	}
	return NoMatch, ""
}

// matchAsRate reads a time that has no brackets, as in "Holding rate % per month" or "Monthly holding cost".
func (l Label) matchAsRate(field *schema.Field) (Match, string) {
	words := strings.FieldsFunc(l.Text, func(r rune) bool { return r == ' ' || r == '/' || r == '_' })
	for i, word := range words {
		if _, _, isTime := table.TimeUnit(word); !isTime {
			continue
		}
		name := slices.Delete(slices.Clone(words), i, i+1)
		if i > 0 && vocab.ListOf("unit", "per").Has(words[i-1]) {
			name = slices.Delete(name, i-1, i)
		}
		plain := strings.TrimSuffix(vocab.Plain(strings.Join(name, " ")), "perunit")
		if match := spellings()[field][plain]; match != NoMatch {
			return match, l.Unit + " " + strings.ToLower(word)
		}
	}
	return NoMatch, ""
}

// Misspells returns the field whose name the label looks like a slip for, or nil.
func (l Label) Misspells(fields []*schema.Field) *schema.Field {
	// A short alias is one letter away from too many honest words.
	const shortestAlias = 8
	for _, wanted := range [...]Match{Exact, Alias} {
		for _, field := range fields {
			for name, match := range spellings()[field] {
				if match != wanted || match == Alias && len(name) < shortestAlias {
					continue
				}
				if vocab.NearMiss(l.name, name) && !l.meansOtherThan(field) {
					return field
				}
			}
		}
	}
	return nil
}

// MatchSheet says how well a sheet's name names a table.
func MatchSheet(declared *schema.Table, sheetName string) Match {
	switch {
	case strings.EqualFold(strings.TrimSpace(sheetName), declared.Name):
		return Exact
	case vocab.Plain(sheetName) == vocab.Plain(declared.Name):
		return Alias
	case vocab.ListOf("sheet", declared.Name).Has(sheetName):
		return WeakAlias
	}
	return NoMatch
}

// isSomeName reports a header that is spelt rightly for another table, and so is no slip.
func isSomeName(text string) bool {
	name := vocab.Plain(text)
	for _, names := range spellings() {
		if names[name] >= Alias {
			return true
		}
	}
	return false
}
