package input

import (
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// salesSheet adds Sales up by period.
type salesSheet struct {
	*series
	coverage
	ledger
	activity
	periods    periodCache
	outOfStock column
	// unknown marks, while one item is built, the periods whose demand is not known.
	unknown []bool
}

func newSalesSheet(s *series, dates rhythm) *salesSheet {
	if s == nil {
		return nil
	}
	sales := &salesSheet{series: s, periods: periodCache{}, outOfStock: s.column(schema.OutOfStock)}
	sales.sign = 1
	if negative, _ := s.reader.choice(schema.SalesSign); negative == 1 {
		sales.sign = -1
	}
	sales.settleCoverage(dates)
	sales.readLedger()
	if s.form == itemsAcross {
		sales.checkItemsAcross()
	}
	return sales
}

// checkItemsAcross refuses a long table whose headers were not known, and so passed for items.
func (s *salesSheet) checkItemsAcross() {
	type key struct {
		when
		location table.Cell
	}
	seen := map[key]int{}
	for row, w := range s.from.whens {
		k := key{w, s.Cell(row, s.index(schema.Location))}
		if earlier, repeated := seen[k]; repeated && w.grain != 0 {
			s.reader.stop(s.from.place(row), fault(
				`With items across, give each date one row. Otherwise head the columns Item and Quantity, or set "Sales Item column" and "Sales Quantity column".`,
				"No column is headed Item, so each column was taken for an item; but this date is also in %s.", s.from.place(earlier).Cell))
			return
		}
		seen[k] = row
	}
}

// isPast reports an entry that the plan may use, or one whose date is wrong.
func (s *salesSheet) isPast(e entry) bool {
	days, err := s.stretchAt(e.at)
	return err != nil || days.from < dayOf(s.calendar.AsOf)
}

// knownBy reports whether a group had any row by the planning date.
func (s *salesSheet) knownBy(g *group) bool {
	for e := range s.entries(g) {
		if s.isPast(e) {
			return true
		}
	}
	return false
}

// give sets an item's history from a group's rows.
func (s *salesSheet) give(d draft, g *group) {
	if g.failure != nil {
		d.failWith(*g.failure)
		return
	}
	s.failRagged(d, g)
	first := s.firstPeriod(d, g)
	length := max(s.end-first, 0)
	if length > schema.MaxPeriods {
		d.failIn(g, s.placeOf(g), fault("Check its dates for a slip in a year, or leave out the oldest sales.", "The item's sales span %d periods, over the limit of %d.", length, schema.MaxPeriods))
	}
	if length > schema.MaxPeriods || !s.reader.countItemPeriods(max(length, s.calendar.PerYear)) {
		return
	}
	// In a list, no row means no sale. In a wide table, no cell means no figure.
	absent := 0.0
	if s.form != long {
		absent = math.NaN()
	}
	history := &plan.Sales{First: s.end - length, Quantity: slices.Repeat([]float64{absent}, length), Place: s.placeOf(g)}
	s.unknown = append(s.unknown[:0], make([]bool, length)...)
	s.startItem(length)
	for e := range s.entries(g) {
		if days, err := s.stretchAt(e.at); err == nil && days.last >= first && days.first < s.end && s.counts(e.row) {
			s.add(d, g, history, e, days)
		}
	}
	for t, unknown := range s.unknown {
		if unknown {
			history.Quantity[t] = math.NaN()
		}
	}
	d.Sales = history
	s.endItem(history)
	s.warnOfAddedRows(d, g)
}

// warnOfAddedRows is for a wide table, whose second row for an item may hold money or another year.
func (s *salesSheet) warnOfAddedRows(d draft, g *group) {
	if s.form == periodsAcross && len(g.rows) > 1 && s.yearStarts == nil && s.typeColumn < 0 {
		d.warn(plan.Place{Sheet: s.Name}, "The item has several rows, and they were added up.", "Nothing needs doing if they are customers or channels. Take out any rows of money, forecasts or subtotals.")
	}
}

// firstPeriod reports a group's unreadable dates, and returns where its history starts.
func (s *salesSheet) firstPeriod(d draft, g *group) int {
	first := s.end
	for e := range s.entries(g) {
		if days, err := s.stretchAt(e.at); err != nil {
			d.failIn(g, s.from.place(e.at), err)
		} else if days.first < first && s.counts(e.row) {
			first = days.first
		}
	}
	return max(first, s.first)
}

func (s *salesSheet) add(d draft, g *group, history *plan.Sales, e entry, days stretch) {
	cell, quantity := s.Cell(e.row, e.column), 0.0
	unknown := cell.Kind == table.Blank
	if mark := s.Cell(e.row, s.outOfStock.index); mark.Kind != table.Blank {
		choice, err := s.outOfStock.choice(mark)
		if err != nil {
			d.failIn(g, s.place(e.row, s.outOfStock.index), err)
		}
		unknown = unknown || choice == 0
	} else if unknown && s.form == long {
		d.warn(s.place(e.row, e.column), "Quantity is missing, so the item's demand in that period is taken as unknown.", "Type the quantity, or delete the row.")
	}
	if cell.Text == "-" || cell.Text == "–" { // an accountant's zero
		s.reader.report(plan.Note, plan.Place{Sheet: s.Name}, "A dash was read as no sales.", "Leave the cell blank if the figure is not known.")
	} else if !unknown {
		var err error
		if quantity, err = s.values.number(cell); err != nil {
			d.failIn(g, s.place(e.row, e.column), err)
		}
		quantity = s.demandOf(e.row, quantity)
	}
	for period := max(days.first, history.First); period <= min(days.last, s.end-1); period++ {
		t := period - history.First
		if math.IsNaN(history.Quantity[t]) {
			history.Quantity[t] = 0
		}
		history.Quantity[t] += quantity * s.shareIn(days, period)
		s.unknown[t] = s.unknown[t] || unknown
		s.addRow(s.end-1-period, days.from, quantity)
	}
}

// giveNone sets the history of an item with no rows: it never sold.
func (s *salesSheet) giveNone(d draft) {
	d.Sales = &plan.Sales{First: s.end, Place: plan.Place{Sheet: s.Name}}
	s.reader.countItemPeriods(s.calendar.PerYear)
}
