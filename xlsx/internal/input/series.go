package input

import (
	"iter"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A when is a table.Moment in eight bytes: a day, or a period's or a month's
// number. Its grain is 0 for a cell that is blank or cannot be read.
type when struct {
	grain table.Grain
	n     int32
}

func (w when) dated() bool { return w.grain >= table.OneDay && w.grain <= table.WholeQuarter }

// A timeline is the periods of a column, or of the header.
type timeline struct {
	whens []when
	// read reads one again, for its error, and place says where it is.
	read  func(i int) (when, error)
	place func(i int) plan.Place
}

// A series is Demand or Sales, in any of the three forms.
type series struct {
	*sheet
	from, to timeline
	// weekEnding marks a header which says that dates are their weeks' last days.
	weekEnding bool
	// values reads the Mean or the Quantity.
	values column
}

// An entry is one figure of a series.
type entry struct {
	row, column int
	// at is its index in the timelines.
	at int
}

// newSeries returns nil for a nil sheet.
func newSeries(s *sheet) *series {
	if s == nil {
		return nil
	}
	period := s.index(s.periodField())
	switch s.form {
	case long:
		s.tidy(table.Roles{Keys: []int{s.index(schema.Item)}, Step: period, Values: []int{s.index(s.valueField()), s.index(schema.StdDev), s.index(schema.OutOfStock)}})
	case periodsAcross:
		s.tidy(table.Roles{Keys: []int{s.index(schema.Item)}, Step: s.index(schema.Measure), Values: s.spread})
	case itemsAcross:
		s.tidy(table.Roles{Step: period, Values: s.spread})
	}
	result := &series{sheet: s, values: s.column(s.valueField())}
	if s.form != long {
		result.values.numbers = table.NewNumbers(s.Cells(s.spread...), s.reader.decimalMark())
	}
	if s.form == periodsAcross {
		result.from = s.headerTimeline()
	} else {
		result.from = s.columnTimeline(period)
		result.weekEnding = plainName(s.Header[period].Text) == "weekending"
		if to := s.index(schema.To); to >= 0 {
			result.to = s.columnTimeline(to)
		}
	}
	if s.form == itemsAcross {
		s.groupColumns()
	} else {
		s.groupRows(s.index(schema.Item), nil)
	}
	return result
}

func newTimeline(length int, read func(int) (table.Moment, error), place func(int) plan.Place) timeline {
	t := timeline{whens: make([]when, length), place: place}
	t.read = func(i int) (when, error) {
		moment, err := read(i)
		switch {
		case err != nil:
			return when{}, err
		case moment.Date.IsZero():
			return when{moment.Grain, int32(moment.Number)}, nil
		}
		return when{moment.Grain, int32(dayOf(moment.Date))}, nil
	}
	for i := range t.whens {
		t.whens[i], _ = t.read(i)
	}
	return t
}

func (s *sheet) headerTimeline() timeline {
	cells := make([]table.Cell, len(s.spread))
	for i, column := range s.spread {
		cells[i] = s.Header[column]
	}
	dates := s.Dates(slices.Values(cells), s.reader.dateOrder())
	return newTimeline(len(cells),
		func(i int) (table.Moment, error) { return dates.Read(cells[i]) },
		func(i int) plan.Place { return s.place(-1, s.spread[i]) })
}

func (s *sheet) columnTimeline(column int) timeline {
	dates, years := s.dates(column), s.column(schema.Year)
	numbered := map[string]table.Grain{"month": table.WholeMonth, "week": table.ISOWeek, "quarter": table.WholeQuarter}[plainName(s.Header[column].Text)]
	year := 0.0 // a blank year is the one above
	read := func(row int) (table.Moment, error) {
		moment, err := dates.Read(s.Cell(row, column))
		if err != nil || years.index < 0 || !moment.Date.IsZero() {
			return moment, err
		}
		if cell := s.Cell(row, years.index); cell.Kind != table.Blank {
			if year, err = years.number(cell); err != nil {
				return moment, err
			}
		}
		moment, ok := moment.InYear(int(year), numbered)
		if !ok {
			err = fault("Head the column Month, Week or Quarter and give every row a Year, or use dates.", "%s and the row's Year do not make a period.", s.Cell(row, column).Quoted())
		}
		return moment, err
	}
	return newTimeline(s.Len(), read, func(row int) plan.Place { return s.place(row, column) })
}

// groupColumns gives each column of a table with items across its rows, location by location.
func (s *sheet) groupColumns() {
	s.groupRows(-1, nil)
	locations := s.groups
	s.groups, s.byKey = nil, nil
	for _, column := range s.spread {
		for _, location := range locations {
			g := s.groupFor(plan.Key{Item: s.Header[column].String(), Location: location.key.Location})
			if g == nil {
				return
			}
			if g.rows != nil {
				problem := problemOf(s.place(-1, column), fault("Delete or rename one of the two columns.", "The item also has the column at %s.", s.Address(-1, g.column)))
				g.failure = &problem
			}
			g.rows, g.column = location.rows, column
		}
	}
}

// entries yields a group's cells of Mean or Quantity, blank ones too.
func (s *series) entries(g *group) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for _, row := range g.rows {
			e := entry{row: int(row), column: s.values.index, at: int(row)}
			if s.form == itemsAcross {
				e.column = g.column
			}
			if s.form != periodsAcross {
				if !yield(e) {
					return
				}
				continue
			}
			for e.at, e.column = range s.spread {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// placeOf is where a group starts.
func (s *series) placeOf(g *group) plan.Place {
	if s.form == itemsAcross {
		return s.place(-1, g.column)
	}
	return s.place(int(g.rows[0]), s.index(schema.Item))
}

// failRagged reports the rows of a group whose values have slipped.
func (s *sheet) failRagged(d draft, g *group) {
	for _, row := range g.rows {
		if err := s.Ragged(int(row)); err != nil {
			d.failIn(g, s.place(int(row), -1), err)
		}
	}
}
