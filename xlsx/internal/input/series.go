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
	// yearStarts holds, where periods are across and each row has a Year, where the row's periods start in the timeline.
	yearStarts []int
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
	period, isSales := s.index(s.periodField()), s.declared == schema.Sales
	switch s.form {
	case long:
		s.tidy(table.Roles{Keys: []int{s.index(schema.Item)}, Step: period, Repeats: isSales, Values: []int{s.index(s.valueField()), s.index(schema.StdDev), s.index(schema.OutOfStock)}})
	case periodsAcross:
		s.tidy(table.Roles{Keys: []int{s.index(schema.Item)}, Step: s.rowKind(), Repeats: isSales, Values: s.spread})
	case itemsAcross:
		s.tidy(table.Roles{Step: period, Values: s.spread})
	}
	result := &series{sheet: s, values: s.column(s.valueField())}
	if s.form != long {
		result.values.numbers = table.NewNumbers(s.Cells(s.spread...), s.reader.decimalMark())
	}
	if s.form == periodsAcross {
		result.readHeaderTimeline()
	} else {
		result.from = s.columnTimeline(period)
		s.weekEnding = plainName(s.Header[period].Text) == "weekending"
		if to := s.index(schema.To); to >= 0 {
			result.to = s.columnTimeline(to)
		}
	}
	if s.form == itemsAcross {
		s.groupColumns()
	} else {
		s.groupRows(s.index(schema.Item), nil)
	}
	if s.form == periodsAcross {
		s.refuseSecondHeader()
	}
	return result
}

// refuseSecondHeader finds a block with other periods below the first, whose rows would be added to the wrong ones.
func (s *sheet) refuseSecondHeader() {
	if item := s.index(schema.Item); item >= 0 {
		if g := s.byKey[plan.Key{Item: s.Header[item].Text}.Folded()]; g != nil {
			s.reader.stop(s.place(int(g.rows[0]), item), fault("Put all the periods side by side, under one header.", "A second table, with other periods, starts here."))
		}
	}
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

// rowKind is the column that tells one item's rows apart where periods are across, or −1.
func (s *sheet) rowKind() int {
	if measure := s.index(schema.Measure); measure >= 0 {
		return measure
	}
	return s.index(schema.Year)
}

// readHeaderTimeline lists the header's periods: once, or for each Year if they lack one.
func (s *series) readHeaderTimeline() {
	cells := make([]table.Cell, len(s.spread))
	for i, column := range s.spread {
		cells[i] = s.Header[column]
	}
	dates, years := s.Dates(slices.Values(cells), s.reader.dateOrder()), []int{0}
	if s.index(schema.Year) >= 0 && inOneYear(cells) {
		years = s.readYears()
	}
	s.from = newTimeline(len(years)*len(cells),
		func(i int) (table.Moment, error) {
			moment, err := dates.Read(cells[i%len(cells)])
			if dated, ok := moment.InYear(years[i/len(cells)], 0); ok && err == nil {
				moment = dated
			}
			return moment, err
		},
		func(i int) plan.Place { return s.place(-1, s.spread[i%len(cells)]) })
}

// readYears returns the distinct years. A blank one is the one above.
func (s *series) readYears() (years []int) {
	column, year := s.column(schema.Year), 0.0
	s.yearStarts = make([]int, s.Len())
	for row := range s.yearStarts {
		if cell := s.Cell(row, column.index); cell.Kind != table.Blank {
			var err error
			if year, err = column.number(cell); err != nil {
				s.reader.stop(s.place(row, column.index), err)
			}
		}
		if !slices.Contains(years, int(year)) {
			years = append(years, int(year))
		}
		s.yearStarts[row] = slices.Index(years, int(year)) * len(s.spread)
	}
	return years
}

func (s *sheet) columnTimeline(column int) timeline {
	dates, years := s.dates(column), s.column(schema.Year)
	numbered := map[string]table.Grain{"month": table.WholeMonth, "week": table.ISOWeek, "quarter": table.WholeQuarter}[plainName(s.Header[column].Text)]
	year := 0.0 // a blank year is the one above
	read := func(row int) (table.Moment, error) {
		cell := s.Cell(row, column)
		if numbered == table.ISOWeek {
			cell = asISOWeek(cell)
		}
		moment, err := dates.Read(cell)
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
				if s.yearStarts != nil {
					e.at += s.yearStarts[row]
				}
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
