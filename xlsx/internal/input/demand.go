package input

import (
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// demandSheet reads Demand, and builds each item's schedule.
type demandSheet struct {
	keyed.ItemSeries
	spans    spanReader
	calendar plan.Calendar
	budget   *basis.PeriodBudget
	stdDevs  layout.Column
	// shared holds the schedules of the rows that may serve several items.
	shared map[*keyed.Group]*schedule
	// meanCells and stdDevCells hold, while one schedule is built, where each period's figures were found.
	meanCells, stdDevCells []layout.Entry
}

// A schedule is a group's demand. Its deviations are NaN where none was given.
type schedule struct {
	plan.Demand
	// lacking is the first place where a deviation is missing.
	lacking *plan.Place
}

func readDemand(demand keyed.ItemSeries, b basis.Basis) demandSheet {
	if !demand.Exists() {
		return demandSheet{}
	}
	return demandSheet{
		ItemSeries: demand,
		spans:      newSpanReader(demand.Series, b.Calendar),
		calendar:   b.Calendar.Calendar,
		budget:     b.Budget,
		stdDevs:    demand.Column(schema.StdDev),
		shared:     map[*keyed.Group]*schedule{},
	}
}

// schedule returns the demand of an item at a location from a group's rows, or nil if they cannot be used.
// variation gives the spread where the rows have none.
func (s *demandSheet) schedule(
	g *keyed.Group, location string, variation plan.Number, units *uom.Converter, problems *fault.Scope,
) *plan.Demand {
	if g.FailedBefore(problems) {
		return nil
	}
	stated := s.statedUnits(g, units.Names)
	if !units.Meet(stated) {
		return nil
	}
	// Packs convert differently for each item, so their schedule cannot be shared.
	hasPacks := slices.ContainsFunc(stated, func(u uom.Stated) bool { return u.Kind == uom.Pack })
	built := s.shared[g]
	if built == nil {
		built = s.build(g, units, problems)
		if built == nil || g.Failure != nil {
			return nil
		}
		if !hasPacks && (g.Key.Item == keyed.AnyItem || g.Key.Location != location) {
			s.shared[g] = built
		}
	} else if !s.budget.Take(len(built.Mean)) {
		return nil
	}
	switch {
	case built.lacking == nil:
	case variation.Known:
		return withVariation(built.Demand, variation.Value)
	default:
		problems.Fail(*built.lacking, fault.New("std-dev-missing",
			"Std dev is missing.",
			"Give a Std dev (0 for certain demand), or set Demand variation, such as 30%."))
	}
	return &built.Demand
}

// statedUnits returns the units of a group's figures. It is empty if the table names none.
func (s *demandSheet) statedUnits(g *keyed.Group, names uom.Names) (stated uom.StatedList) {
	if !s.NamesUnits {
		return nil
	}
	for e := range s.EntriesOf(g) {
		cell := s.Cell(e.Row, e.Column)
		if u := s.UnitAt(e, cell, names); stated.Lacks(u) && cell.Kind != table.Blank {
			stated = append(stated, uom.Stated{Unit: u, Place: s.Place(e.Row, max(s.UnitColumn, e.Column))})
		}
	}
	return stated
}

// withVariation returns a copy in which each missing deviation is a share of its mean.
func withVariation(demand plan.Demand, variation float64) *plan.Demand {
	demand.StdDev = slices.Clone(demand.StdDev)
	for t, stdDev := range demand.StdDev {
		if math.IsNaN(stdDev) {
			demand.StdDev[t] = variation * demand.Mean[t]
		}
	}
	demand.Source += ", with Demand variation"
	return &demand
}

func (s *demandSheet) build(g *keyed.Group, units *uom.Converter, problems *fault.Scope) *schedule {
	s.FailRagged(g, problems)
	spans, first, last := s.spans.read(g, problems)
	if len(spans) == 0 {
		if g.Failure == nil {
			g.Fail(problems, s.Start(g), fault.New("no-demand", "The item has no figures.", "Fill in its demand."))
		}
		return nil
	}
	length := last - first + 1
	if length > schema.MaxPeriods {
		g.Fail(problems, s.Start(g), fault.New("over-limit",
			fmt.Sprintf("The schedule spans %d periods, over the limit of %d.", length, schema.MaxPeriods),
			"Check the periods for a slip in a year."))
		return nil
	}
	if !s.budget.Take(length) {
		return nil
	}
	built := &schedule{Demand: plan.Demand{First: first, Source: "Demand", Place: s.Start(g)}}
	if g.Key.Item == keyed.AnyItem {
		built.Source = "Demand, the rows for every item"
	}
	figures := slices.Repeat([]float64{math.NaN()}, 2*length)
	built.Mean, built.StdDev = figures[:length:length], figures[length:]
	s.meanCells = noEntries(s.meanCells, length)
	s.stdDevCells = noEntries(s.stdDevCells, length)

	// A period that could not be read would also show as a gap.
	periodsRead := g.Failure == nil
	for _, sp := range spans {
		s.fill(built, sp, g, units, problems)
	}
	if periodsRead {
		s.findLackingSpread(built)
		s.checkForGaps(built, g, problems)
		s.warnOfSlips(built, problems)
	}
	return built
}

// noEntries reuses a list for so many periods, none of which has been found yet.
func noEntries(list []layout.Entry, length int) []layout.Entry {
	list = list[:0]
	for range length {
		list = append(list, layout.Entry{Row: -1})
	}
	return list
}

// fill puts a span's figures into each of its periods.
func (s *demandSheet) fill(built *schedule, sp span, g *keyed.Group, units *uom.Converter, problems *fault.Scope) {
	read := func(column layout.Column, index int) float64 {
		cell := s.Cell(sp.Row, index)
		if cell.Kind == table.Blank && s.IsPivot() && index == sp.Column {
			return 0
		}
		if cell.Kind == table.Blank {
			return math.NaN()
		}
		number, err := parse.Number(column, cell)
		if err != nil {
			g.Fail(problems, s.Place(sp.Row, index), err)
		}
		if s.NamesUnits {
			u := units.Names.Of(column, cell, s.UnitAt(sp.Entry, s.Cell(sp.Row, sp.Column), units.Names))
			number = units.ConvertOne(number, u, built.Place)
		}
		return number
	}
	column, into, found := s.Figures, built.Mean, s.meanCells
	if sp.isStdDev {
		column.Field, into, found = schema.StdDev, built.StdDev, s.stdDevCells
	}
	figure, stdDev := read(column, sp.Column), read(s.stdDevs, s.stdDevs.Index)
	if math.IsNaN(figure) {
		g.Fail(problems, s.Place(sp.Row, sp.Column), fault.New("value-missing",
			"Mean is missing.", "Type the demand that you expect; 0 for none."))
	}
	for period := sp.first; period <= sp.last; period++ {
		t := (period - built.First) % len(into) // only months' names wrap round
		if earlier := found[t]; earlier.Row >= 0 {
			s.failRepeat(built.First+t, earlier, sp.Entry, g, problems)
			return
		}
		into[t], found[t] = figure, sp.Entry
		if !math.IsNaN(stdDev) {
			built.StdDev[t] = stdDev
		}
	}
}

func (s *demandSheet) failRepeat(period int, earlier, later layout.Entry, g *keyed.Group, problems *fault.Scope) {
	place := s.From.Place(later.At)
	if s.Form == layout.PeriodsAcross {
		place = s.Place(later.Row, later.Column)
	}
	g.Fail(problems, place, fault.New("period-repeated",
		fmt.Sprintf("The schedule repeats %s, which is also in %s.",
			s.calendar.Label(period), s.Address(earlier.Row, earlier.Column)),
		"Keep one figure for each item and period, or set Period to match the dates."))
}

// findLackingSpread notes the first period that has demand and no deviation.
func (s *demandSheet) findLackingSpread(built *schedule) {
	for t, e := range s.meanCells {
		switch {
		case e.Row < 0 || !math.IsNaN(built.StdDev[t]):
		case built.Mean[t] == 0: // no demand has no spread
			built.StdDev[t] = 0
		default:
			place := s.Place(e.Row, e.Column)
			if s.stdDevs.Index >= 0 {
				place = s.Place(e.Row, s.stdDevs.Index)
			}
			built.lacking = &place
			return
		}
	}
}

func (s *demandSheet) checkForGaps(built *schedule, g *keyed.Group, problems *fault.Scope) {
	for from := 0; from < len(s.meanCells); from++ {
		if s.meanCells[from].Row >= 0 {
			continue
		}
		next := from + 1
		for next < len(s.meanCells) && s.meanCells[next].Row < 0 {
			next++
		}
		place := built.Place
		if next < len(s.meanCells) {
			place = s.From.Place(s.meanCells[next].At)
		}
		gap := s.calendar.Label(built.First + from)
		if next > from+1 {
			gap += " to " + s.calendar.Label(built.First+next-1)
		}
		g.Fail(problems, place, fault.New("schedule-gap",
			fmt.Sprintf("The schedule has a gap: nothing for %s.", gap),
			"Add the missing periods, with a mean of 0 if there is no demand."))
		from = next
	}
}
