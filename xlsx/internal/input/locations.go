package input

import (
	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
)

// locationSheet reads Locations.
type locationSheet struct {
	termsSheet
	terms map[*keyed.Group]locationTerms
	sites []inventory.Site
	// named holds every folded name in the column Location, also on rows that give nothing.
	named map[string]bool
}

// locationTerms are what a location's row says for its items.
type locationTerms struct {
	settings itemparam.Level
	source   source
	// leadTime is nil if the row gives none.
	leadTime *inventory.LeadTimes
}

// A source is a cell of Supplied from. Its name is empty if the goods are bought.
type source struct {
	name  string
	place inventory.Place
}

func readLocations(records *layout.Records, b basis.Basis) locationSheet {
	s := locationSheet{termsSheet: readTerms(records, schema.Location, b), terms: map[*keyed.Group]locationTerms{}, named: map[string]bool{}}
	if s.Sheet == nil {
		return s
	}
	for cell := range records.Cells(records.Index(schema.Location)) {
		s.named[keyed.FoldName(cell.String())] = true
	}
	words, problems := parse.NewWordReader(records), b.Log.ForWorkbook().Lenient()
	for _, g := range s.Groups {
		row := g.FirstRow()
		terms := locationTerms{
			settings: s.read(g),
			source:   source{words.Name(row, schema.SuppliedFrom), records.PlaceOf(row, schema.SuppliedFrom)},
		}
		if typed := readLeadTime(records, row, b.Durations, problems); typed.Known {
			terms.leadTime = certainLeadTime(typed, "Lead time on Locations", records.PlaceOf(row, schema.LeadTime))
		}
		s.terms[g] = terms
		s.sites = append(s.sites, inventory.Site{
			Name: g.Key.Item, OrderDays: s.orderDays(row, b), WorkingDays: s.workingDays(row), Place: records.PlaceOf(row, schema.Location),
		})
	}
	return s
}

// termsOf returns the terms of a location, which are zero if it has no row.
func (s *locationSheet) termsOf(location string) locationTerms { return s.terms[s.rowsFor(location)] }

// warnOfUnused is called once every item has asked for its location.
func (s *locationSheet) warnOfUnused() {
	s.leaveOutUnused()
	var unused unusedKeys
	if unused.add(&s.Lookup, nil); s.Sheet != nil {
		unused.warn(s.Sheet.Log, "location-unused", "row", "on Locations for a place that no item has",
			"Spell each location the same on every sheet. A branch that is spelt otherwise buys for itself.")
	}
}
