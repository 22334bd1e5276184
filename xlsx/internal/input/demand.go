package input

import (
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// demandSheet builds schedules from Demand.
type demandSheet struct {
	*series
	periods                periodCache
	stdDevs                column
	measure, measuredRow   int
	measured               *schema.Field
	shared                 map[*group]*schedule
	spans                  []span
	meanCells, stdDevCells []entry // where each period's mean and deviation were found
}

// A schedule is a group's demand. Its deviations are NaN where none was given.
type schedule struct {
	plan.Demand
	// lacking is the first place where a deviation is missing.
	lacking *plan.Place
}

// A span is an entry and the periods that it holds for.
type span struct {
	entry
	first, last int
	isStdDev    bool
}

func newDemandSheet(s *series) *demandSheet {
	if s == nil {
		return nil
	}
	return &demandSheet{series: s, periods: periodCache{}, stdDevs: s.column(schema.StdDev), measure: s.index(schema.Measure), shared: map[*group]*schedule{}}
}

// give sets an item's demand from a group's rows.
func (s *demandSheet) give(d draft, g *group, variation plan.Number) {
	built := s.shared[g]
	switch {
	case g.failure != nil:
		d.failWith(*g.failure)
		return
	case built == nil:
		if built = s.build(d, g); g.failure != nil || built == nil {
			return
		}
		if g.key.Item == anyItem || g.key.Location != d.Location {
			s.shared[g] = built
		}
	case !s.reader.countItemPeriods(len(built.Mean)):
		return
	}
	d.Demand = &built.Demand
	if built.lacking == nil {
		return
	}
	if !variation.Known {
		d.fail(*built.lacking, fault("Give a Std dev (0 for certain demand), or set Demand variation, such as 30%.", "Std dev is missing."))
		return
	}
	own := built.Demand
	own.StdDev = slices.Clone(own.StdDev)
	for t, stdDev := range own.StdDev {
		if math.IsNaN(stdDev) {
			own.StdDev[t] = variation.Value * own.Mean[t]
		}
	}
	own.Source += ", with Demand variation"
	d.Demand = &own
}

func (s *demandSheet) build(d draft, g *group) *schedule {
	s.failRagged(d, g)
	first, last, repeats := s.collectSpans(d, g)
	if len(s.spans) == 0 {
		if g.failure == nil {
			d.failIn(g, s.placeOf(g), fault("Fill in its demand.", "The item has no figures."))
		}
		return nil
	}
	if repeats {
		first = s.reader.in.Calendar.Current()
		last = first + 11
	}
	length := last - first + 1
	if length > schema.MaxPeriods {
		d.failIn(g, s.placeOf(g), fault("Check the periods for a slip in a year.", "The schedule spans %d periods, over the limit of %d.", length, schema.MaxPeriods))
		return nil
	}
	if !s.reader.countItemPeriods(length) {
		return nil
	}
	built := &schedule{Demand: plan.Demand{First: first, Source: "Demand", Place: s.placeOf(g)}}
	if g.key.Item == anyItem {
		built.Source = "Demand, the rows for every item"
	}
	figures := slices.Repeat([]float64{math.NaN()}, 2*length)
	built.Mean, built.StdDev = figures[:length:length], figures[length:]
	s.meanCells, s.stdDevCells = noEntries(s.meanCells, length), noEntries(s.stdDevCells, length)
	badPeriods := g.failure != nil
	for _, sp := range s.spans {
		s.fill(d, g, built, sp)
	}
	if !badPeriods { // a period that could not be read would also show as a gap
		s.checkComplete(d, g, built)
	}
	return built
}

func noEntries(list []entry, length int) []entry {
	list = list[:0]
	for range length {
		list = append(list, entry{row: -1})
	}
	return list
}

// collectSpans reads a group's periods. repeats reports month names, which stand for every year.
func (s *demandSheet) collectSpans(d draft, g *group) (first, last int, repeats bool) {
	s.spans, first, last = s.spans[:0], math.MaxInt, math.MinInt
	for e := range s.entries(g) {
		if s.form != long && s.Cell(e.row, e.column).Kind == table.Blank {
			continue
		}
		sp, place, err := s.spanOf(e)
		named := s.from.whens[e.at].grain == table.MonthName
		if err == nil && len(s.spans) > 0 && named != repeats {
			place, err = s.from.place(e.at), fault("Write all periods the same way.", "The item has both months' names and dates.")
		}
		if err != nil {
			d.failIn(g, place, err)
			continue
		}
		s.spans, first, last, repeats = append(s.spans, sp), min(first, sp.first), max(last, sp.last), named
	}
	return first, last, repeats
}

func (s *demandSheet) spanOf(e entry) (sp span, place plan.Place, err error) {
	sp.entry = e
	if sp.first, err = s.periods.get(s.reader, s.from, e.at); err != nil {
		return sp, s.from.place(e.at), err
	}
	sp.last = sp.first
	if s.to.whens != nil && s.Cell(e.row, s.index(schema.To)).Kind != table.Blank {
		sp.last, err = s.periods.get(s.reader, s.to, e.at)
		if s.to.whens[e.at].grain == table.MonthName && sp.last < sp.first {
			sp.last += 12
		}
		if err == nil && sp.last < sp.first {
			err = fault("Swap the two, or clear To.", "To is before Period.")
		}
		if err != nil {
			return sp, s.to.place(e.at), err
		}
	}
	if s.measure >= 0 {
		field := s.measureOf(e.row)
		if sp.isStdDev = field == schema.StdDev; field == nil {
			return sp, s.place(e.row, s.measure), valueReader{field: schema.Measure}.refuse(s.Cell(e.row, s.measure))
		}
	}
	return sp, place, nil
}

// measureOf returns Mean, Std dev or nil. It keeps the last row's answer, which a wide table asks for at every cell.
func (s *demandSheet) measureOf(row int) *schema.Field {
	if s.measured == nil || s.measuredRow != row {
		s.measured, s.measuredRow = nil, row
		name := plainName(s.Cell(row, s.measure).Text)
		for _, field := range [...]*schema.Field{schema.Mean, schema.StdDev} {
			if spellings()[field][name] != unlike {
				s.measured = field
			}
		}
	}
	return s.measured
}

func (s *demandSheet) fill(d draft, g *group, built *schedule, sp span) {
	read := func(v valueReader, column int) float64 {
		cell := s.Cell(sp.row, column)
		if cell.Kind == table.Blank {
			return math.NaN()
		}
		number, err := v.number(cell)
		if err != nil {
			d.failIn(g, s.place(sp.row, column), err)
		}
		return number
	}
	values, into, cells := s.values.valueReader, built.Mean, s.meanCells
	if sp.isStdDev {
		values.field, into, cells = schema.StdDev, built.StdDev, s.stdDevCells
	}
	value, stdDev := read(values, sp.column), read(s.stdDevs.valueReader, s.stdDevs.index)
	if math.IsNaN(value) {
		d.failIn(g, s.place(sp.row, sp.column), fault("Type the demand that you expect; 0 for none.", "Mean is missing."))
	}
	for period := sp.first; period <= sp.last; period++ {
		t := (period - built.First) % len(into) // only months' names wrap round
		if earlier := cells[t]; earlier.row >= 0 {
			place := s.place(sp.row, sp.column)
			if s.form != periodsAcross {
				place = s.from.place(sp.at)
			}
			d.failIn(g, place, fault("Keep one figure for each item and period, or set Period to match the dates.",
				"The schedule repeats %s, which is also in %s.", s.reader.in.Calendar.Label(built.First+t), s.Address(earlier.row, earlier.column)))
			return
		}
		into[t], cells[t] = value, sp.entry
		if !math.IsNaN(stdDev) {
			built.StdDev[t] = stdDev
		}
	}
}

func (s *demandSheet) checkComplete(d draft, g *group, built *schedule) {
	calendar := s.reader.in.Calendar
	for t := 0; t < len(built.Mean); t++ {
		if e := s.meanCells[t]; e.row >= 0 {
			if built.lacking == nil && math.IsNaN(built.StdDev[t]) {
				if built.Mean[t] == 0 { // no demand has no spread
					built.StdDev[t] = 0
					continue
				}
				place := s.place(e.row, e.column)
				if s.stdDevs.index >= 0 {
					place = s.place(e.row, s.stdDevs.index)
				}
				built.lacking = &place
			}
			continue
		}
		from, place := t, built.Place
		for t+1 < len(built.Mean) && s.meanCells[t+1].row < 0 {
			t++
		}
		if t+1 < len(built.Mean) {
			place = s.from.place(s.meanCells[t+1].at)
		}
		gap := calendar.Label(built.First + from)
		if t > from {
			gap += " to " + calendar.Label(built.First+t)
		}
		d.failIn(g, place, fault("Add the missing periods, with a mean of 0 if there is no demand.", "The schedule has a gap: nothing for %s.", gap))
	}
}
