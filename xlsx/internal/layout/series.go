package layout

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// A Series is a table of items by periods, such as Demand or Sales. It hides which [Form] the table has.
type Series struct {
	*Records
	// From holds each entry's period. To holds the ends of ranges, if the table has that column.
	From, To Timeline
	// Figures reads the Mean or the Quantity. In a wide table its Index is −1.
	Figures Column
	// yearStarts is set where periods are across and each row has a Year. It holds where each row's periods start in From.
	yearStarts []int
}

// A Timeline is the periods of a column, or of the header.
type Timeline struct {
	Periods []Period
	// Place says where the i-th period is written.
	Place func(i int) plan.Place
	read  func(i int) (table.Moment, error)
}

func newTimeline(length int, read func(int) (table.Moment, error), place func(int) plan.Place) Timeline {
	t := Timeline{Periods: make([]Period, length), Place: place, read: read}
	for i := range t.Periods {
		if moment, err := read(i); err == nil {
			t.Periods[i] = periodOf(moment)
		}
	}
	return t
}

// Fault returns why the i-th period, whose Grain is 0, could not be read.
func (t Timeline) Fault(i int) error {
	if _, err := t.read(i); err != nil {
		return err
	}
	return fault.New("period-without-year", "The period has no year.", "Give every row a Year.")
}

// An Entry is one figure of a series.
type Entry struct {
	Row, Column int
	// At is its index in the timelines.
	At int
}

// NewSeries tidies a table and reads its periods. repeats says that an item may have several rows for one period.
func NewSeries(r *Records, repeats bool) *Series {
	item, period := r.Index(schema.Item), r.Index(r.Declared.Period)
	switch r.Form {
	case Long:
		values := []int{r.Index(r.Declared.Figure), r.Index(schema.StdDev), r.Index(schema.OutOfStock)}
		r.Tidy(Roles{Keys: []int{item}, Step: period, Values: values, Repeats: repeats})
	case PeriodsAcross:
		r.Tidy(Roles{Keys: []int{item}, Step: r.rowKind(), Values: r.spread, Repeats: repeats})
	case ItemsAcross:
		r.Tidy(Roles{Step: period, Values: r.spread})
	}
	s := &Series{Records: r, Figures: r.Column(r.Declared.Figure)}
	if r.Form != Long {
		s.Figures.Numbers = r.numbersOf(r.spread...)
	}
	if r.Form == PeriodsAcross {
		s.From = s.headerTimeline()
		s.refuseSecondHeader()
		return s
	}
	s.From = r.columnTimeline(period)
	r.weekEnding = weekEndingWords.Has(r.Header[period].Text)
	if to := r.Index(schema.To); to >= 0 {
		s.To = r.columnTimeline(to)
	}
	return s
}

// WeekEnding reports whether the header says that dates are the last days of their weeks.
func (s *Series) WeekEnding() bool { return s.weekEnding }

// NumbersWeeks reports whether the periods are written as Wk 9 is.
func (s *Series) NumbersWeeks() bool {
	if len(s.From.Periods) == 0 || s.From.Periods[0].Grain != table.Ordinal {
		return false
	}
	if s.Form == PeriodsAcross {
		return table.IsWeekNumber(s.Header[s.spread[0]])
	}
	return table.IsWeekNumber(s.Value(0, s.Declared.Period))
}

// Spread returns the columns of a wide table that are periods or items.
func (s *Series) Spread() []int { return s.spread }

// HasRowPerYear reports whether months are across, and each row is one year of them.
func (s *Series) HasRowPerYear() bool { return s.yearStarts != nil }

// Entries yields the figures of some rows, blank ones too. itemColumn counts only where items are across.
func (s *Series) Entries(rows []int32, itemColumn int) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for _, row := range rows {
			entry := Entry{Row: int(row), Column: s.Figures.Index, At: int(row)}
			if s.Form == ItemsAcross {
				entry.Column = itemColumn
			}
			if s.Form != PeriodsAcross {
				if !yield(entry) {
					return
				}
				continue
			}
			for entry.At, entry.Column = range s.spread {
				if s.yearStarts != nil {
					entry.At += s.yearStarts[row]
				}
				if !yield(entry) {
					return
				}
			}
		}
	}
}

// rowKind returns the column that tells one item's rows apart where periods are across, or −1.
func (r *Records) rowKind() int {
	if r.Has(schema.Measure) {
		return r.Index(schema.Measure)
	}
	return r.Index(schema.Year)
}

// refuseSecondHeader finds a block with other periods below the first. Its rows would be added to the wrong periods.
func (s *Series) refuseSecondHeader() {
	item := s.Index(schema.Item)
	if item < 0 {
		return
	}
	heading := plan.Key{Item: s.Header[item].Text}.Folded()
	for row := range s.Len() {
		if (plan.Key{Item: s.Cell(row, item).Text}).Folded() == heading {
			s.Log.Stop(s.Place(row, item), errSecondTable)
			return
		}
	}
}

// headerTimeline lists the header's periods: once, or once for each Year if they lack one.
func (s *Series) headerTimeline() Timeline {
	cells := make([]table.Cell, len(s.spread))
	for i, column := range s.spread {
		cells[i] = s.Header[column]
	}
	dates := s.Dates(slices.Values(cells), s.options.DateOrder)
	years := []int{0}
	if s.Has(schema.Year) && inOneYear(cells) {
		years = s.readYears()
	}
	read := func(i int) (table.Moment, error) {
		moment, err := dates.Read(cells[i%len(cells)])
		if dated, ok := moment.InYear(years[i/len(cells)], 0); ok && err == nil {
			moment = dated
		}
		return moment, err
	}
	place := func(i int) plan.Place { return s.Place(-1, s.spread[i%len(cells)]) }
	return newTimeline(len(years)*len(cells), read, place)
}

// readYears fills yearStarts, and returns the distinct years. A blank year is the one above.
func (s *Series) readYears() (years []int) {
	column, year := s.Column(schema.Year), 0
	s.yearStarts = make([]int, s.Len())
	for row := range s.yearStarts {
		if cell := s.Cell(row, column.Index); cell.Kind != table.Blank {
			var err error
			if year, err = readYear(column, cell); err != nil {
				s.Log.Stop(s.Place(row, column.Index), err)
			}
		}
		if !slices.Contains(years, year) {
			years = append(years, year)
		}
		s.yearStarts[row] = slices.Index(years, year) * len(s.spread)
	}
	return years
}

func readYear(column Column, cell table.Cell) (int, error) {
	year, _, err := column.Numbers.Read(cell)
	if err != nil {
		return 0, err
	}
	if year != math.Floor(year) || !schema.Year.Range.Contains(year) {
		return 0, Refuse(schema.Year, cell)
	}
	return int(year), nil
}

// numberedGrain returns what the plain numbers under a header count, such as weeks, or 0.
func numberedGrain(header string) table.Grain {
	switch {
	case vocab.ListOf("period", "week").Has(header):
		return table.ISOWeek
	case vocab.ListOf("period", "month").Has(header):
		return table.WholeMonth
	case vocab.ListOf("period", "quarter").Has(header):
		return table.WholeQuarter
	}
	return 0
}

// columnTimeline lists a column's periods. It completes those that lack a year from the column Year.
func (r *Records) columnTimeline(column int) Timeline {
	dates, years := r.DatesOf(column), r.Column(schema.Year)
	grain := numberedGrain(r.Header[column].Text)
	year := 0 // a blank year is the one above
	var inFiscalYear func(int, table.Moment) (table.Moment, error)
	if r.hasFiscalYears() {
		inFiscalYear = r.fiscalMonths(column)
	}
	read := func(row int) (table.Moment, error) {
		cell := r.Cell(row, column)
		if grain == table.ISOWeek {
			cell = asISOWeek(cell)
		}
		moment, err := dates.Read(cell)
		if err != nil || years.Index < 0 || !moment.Date.IsZero() {
			return moment, err
		}
		if inFiscalYear != nil {
			return inFiscalYear(row, moment)
		}
		if cell := r.Cell(row, years.Index); cell.Kind != table.Blank {
			if year, err = readYear(years, cell); err != nil {
				return moment, err
			}
		}
		moment, ok := moment.InYear(year, grain)
		if !ok {
			return moment, fault.New("period-without-year",
				fmt.Sprintf("%s and the row's Year do not make a period.", r.Cell(row, column).Quoted()),
				"Head the column Month, Week or Quarter and give every row a Year, or use dates.")
		}
		return moment, nil
	}
	return newTimeline(r.Len(), read, func(row int) plan.Place { return r.Place(row, column) })
}
