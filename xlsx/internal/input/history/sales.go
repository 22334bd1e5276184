// Package history reads Sales: it sorts the rows into sales, returns and others, and adds each item's up by period.
package history

import (
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/status"
	"example.com/reorder/xlsx/internal/input/timing"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// Sheet reads Sales, and adds each item's rows up by period.
type Sheet struct {
	keyed.ItemSeries
	covered    timing.Coverage
	ledger     ledger
	activity   activity
	budget     *basis.PeriodBudget
	outOfStock int
	daysOut    layout.Column
	// blankIsZero says how a wide table's blanks are read, and blankSeen that there was one.
	blankIsZero, blankSeen bool
	// isPivotGuess is set if they are read as 0 only because the table looks like a pivot table.
	isPivotGuess bool
	// read marks the groups that became a history, and unitsSetAside holds the sums of those that Demand overrules.
	read          map[*keyed.Group]bool
	unitsSetAside map[*keyed.Group]plan.Number
	shared        map[sharedSales]salesWithUnits
	// dateOrderDoubt is the first date that could have either its day or its month first.
	dateOrderDoubt *plan.Problem
	// These are reused from one item to the next. unknown marks the periods whose demand is not known.
	unknown   []bool
	days      []plan.DaySales
	stockOuts []stockOut
}

// sharedSales names rows that serve several locations, with all that their conversion depends on.
type sharedSales struct {
	group    *keyed.Group
	packSize float64
	listed   uom.Unit
}

type salesWithUnits struct {
	Item
	units uom.StatedList
}

// Read takes the rhythm of the past sales, as the calendar found it.
func Read(sales keyed.ItemSeries, dates timing.Rhythm, b basis.Basis) Sheet {
	if !sales.Exists() {
		return Sheet{}
	}
	sign := 1.0
	if b.Parameters.Is(schema.SalesSign, "negative") {
		sign = -1
	}
	s := Sheet{
		ItemSeries: sales, budget: b.Budget,
		outOfStock: sales.Index(schema.OutOfStock), daysOut: sales.Column(schema.DaysOutOfStock),
		read:          map[*keyed.Group]bool{},
		unitsSetAside: map[*keyed.Group]plan.Number{},
		shared:        map[sharedSales]salesWithUnits{},
	}
	s.isPivotGuess = s.IsPivot() && !b.Parameters.Has(schema.BlankSales)
	s.blankIsZero = s.Form != layout.Long && (s.isPivotGuess || b.Parameters.Is(schema.BlankSales, "zero"))
	s.covered = timing.SettleCoverage(sales, dates, sign > 0, b.Calendar, b.Parameters)
	isPast := func(row int) bool { return s.Form != layout.Long || s.covered.IsPast(row) }
	s.ledger = readLedger(s.Series, sign, isPast, b.Parameters)
	s.activity = activity{calendar: b.Calendar.Calendar, end: s.covered.End}
	if s.Form == layout.ItemsAcross {
		s.checkItemsAcross()
	}
	return s
}

// checkItemsAcross refuses a long table whose headers were not known, and so passed for items.
func (s *Sheet) checkItemsAcross() {
	type key struct {
		period   layout.Period
		location table.Cell
	}
	seen := map[key]int{}
	for row, period := range s.From.Periods {
		k := key{period, s.Value(row, schema.Location)}
		if earlier, repeated := seen[k]; repeated && period.Grain != 0 {
			s.Log.Stop(s.From.Place(row), fault.New("date-repeated",
				fmt.Sprintf("No column is headed Item, so each column was taken for an item; but this "+
					"date is also in %s.",
					s.From.Place(earlier).Cell),
				"With items across, give each date one row. Otherwise head the columns Item and Quantity, "+
					`or set "Sales Item column" and "Sales Quantity column".`))
			return
		}
		seen[k] = row
	}
}

// HasPastRows reports whether a group had any row by the planning date.
func (s *Sheet) HasPastRows(g *keyed.Group) bool {
	for e := range s.EntriesOf(g) {
		if s.covered.IsPast(e.At) {
			return true
		}
	}
	return false
}

// EmptyHistory returns the history of an item with no rows: it never sold.
func (s *Sheet) EmptyHistory() *plan.Sales {
	s.budget.Take(s.covered.Calendar.PerYear)
	return &plan.Sales{First: s.covered.End, Place: s.Whole()}
}

// History adds a group's rows up by period. isShared says that other items may ask for the same rows.
func (s *Sheet) History(g *keyed.Group, isShared bool, units *uom.Converter, problems *fault.Scope) Item {
	if g.FailedBefore(problems) {
		return Item{}
	}
	key := sharedSales{g, units.PackSize, units.Listed}
	earlier, isKnown := s.shared[key]
	if !isKnown {
		earlier.units = s.statedUnits(g, units.Names)
	}
	if !units.Meet(earlier.units) {
		return Item{}
	}
	s.warnOfAddedRows(g, problems)
	if isKnown {
		if !s.budget.Take(max(len(earlier.History.Quantity), s.covered.Calendar.PerYear)) {
			return Item{}
		}
		return earlier.Item
	}
	earlier.Item = historyBuilder{Sheet: s, group: g, units: units, problems: problems}.build()
	s.read[g] = true
	if isShared && earlier.History != nil {
		s.shared[key] = earlier
	}
	return earlier.Item
}

// statedUnits returns the units of a group's past sales. It is empty if the table names none.
func (s *Sheet) statedUnits(g *keyed.Group, names uom.Names) (stated uom.StatedList) {
	if !s.NamesUnits {
		return nil
	}
	for e := range s.EntriesOf(g) {
		cell := s.Cell(e.Row, e.Column)
		u := s.UnitAt(e, cell, names)
		if stated.Lacks(u) && cell.Kind != table.Blank && s.ledger.counts(e.Row) && s.covered.IsPast(e.At) {
			stated = append(stated, uom.Stated{Unit: u, Place: s.Place(e.Row, max(s.UnitColumn, e.Column))})
		}
	}
	return stated
}

// demandAt returns an entry's demand in the item's unit. It is 0 for a blank, and negative for a return.
func (s *Sheet) demandAt(e layout.Entry, units *uom.Converter) (float64, error) {
	cell := s.Cell(e.Row, e.Column)
	if cell.Kind == table.Blank || isDash(cell) {
		return 0, nil
	}
	quantity, err := parse.Number(s.Figures, cell)
	if s.NamesUnits {
		quantity = units.Convert(quantity, s.UnitAt(e, cell, units.Names))
	}
	return s.ledger.demandOf(e.Row, quantity), err
}

// isDash reports an accountant's zero.
func isDash(cell table.Cell) bool { return cell.Text == "-" || cell.Text == "–" }

// SetAside returns the units read of an item that is planned from Demand. A fault in its sales costs only that figure.
func (s *Sheet) SetAside(g *keyed.Group, units uom.Converter) (total plan.Number) {
	if total, known := s.unitsSetAside[g]; known {
		return total
	}
	units.Problems = new(fault.Log).ForItem(g.Key)
	total.Known = units.Meet(s.statedUnits(g, units.Names))
	for e := range s.EntriesOf(g) {
		if s.ledger.counts(e.Row) && s.covered.IsDatedBeforeAsOf(e.At) {
			demand, err := s.demandAt(e, &units)
			total = plan.Number{Value: total.Value + demand, Known: total.Known && err == nil}
		}
	}
	if !total.Known {
		total.Value = 0
	}
	s.unitsSetAside[g] = total
	return total
}

// CountUnusedRows accounts for each row that is in no item's history.
func (s *Sheet) CountUnusedRows() {
	if !s.Exists() || s.Form == layout.ItemsAcross { // there, every row serves every item
		return
	}
	for _, g := range s.Groups {
		for _, row := range g.Rows {
			if reason := s.whyUnused(g, int(row)); reason != "" {
				s.LeaveOut(reason, 1)
			}
		}
	}
}

func (s *Sheet) whyUnused(g *keyed.Group, row int) string {
	var days timing.Stretch
	var err error
	if s.Form == layout.Long {
		days, err = s.covered.StretchAt(row)
	}
	isDated := s.Form == layout.Long && err == nil
	switch _, isSetAside := s.unitsSetAside[g]; {
	case isDated && days.From >= s.covered.AsOf:
		return keyed.NotYetPast
	case s.ledger.movementOf(row) == status.Cancelled:
		return keyed.WasCancelled
	case s.ledger.movementOf(row) == status.OtherType:
		return "not of the Sales types"
	case !g.Used:
		return keyed.NotPlanned
	case isSetAside && !s.read[g]:
		return "of items that are planned from Demand"
	case g.Failure != nil || !s.read[g]:
		return keyed.WithAnError
	case isDated && (days.Last < s.covered.First || days.First >= s.covered.End && !s.covered.IsDaily()):
		return "in a period that the table covers only in part"
	}
	return ""
}

// warnOfAddedRows is for a wide table, whose second row for an item may hold money or another year.
func (s *Sheet) warnOfAddedRows(g *keyed.Group, problems *fault.Scope) {
	if s.Form == layout.PeriodsAcross && len(g.Rows) > 1 && !s.HasRowPerYear() && s.ledger.movements == nil {
		problems.Warn(s.Whole(), "sales-rows-added",
			"The item has several rows, and they were added up.",
			"Nothing needs doing if they are customers or channels. Take out any rows "+
				"of money, forecasts or subtotals.")
	}
}

// ReportOnWhole reports what shows only once every item's sales are read.
func (s *Sheet) ReportOnWhole() {
	if s.Exists() {
		if s.isPivotGuess && s.blankSeen {
			s.Log.Note(s.Whole(), "blanks-as-zero",
				"The table looks like a pivot table, so its blank cells were read as no sales.",
				layout.SetParameter(schema.BlankSales, "unknown if they are figures that you lack"))
		}
		s.ledger.checkSigns()
		s.activity.warn(s.Records)
	}
}
