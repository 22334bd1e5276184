package history

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/timing"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// Item is what Sales says about one item.
type Item struct {
	// History is nil if the rows cannot be used at all.
	History *plan.Sales
	// UnitsRead is the net sum of the rows before the planning date.
	UnitsRead plan.Number
}

// A historyBuilder adds one group's rows up by period.
type historyBuilder struct {
	*Sheet
	group    *keyed.Group
	units    *uom.Converter
	problems *fault.Scope
	sales    *plan.Sales
}

// build is called once for each group, or again for each way in which its units convert.
func (b historyBuilder) build() Item {
	b.FailRagged(b.group, b.problems)
	first, end := b.firstPeriod(), b.covered.End
	length := max(end-first, 0)
	if length > schema.MaxPeriods {
		b.group.Fail(b.problems, b.Start(b.group), fault.New("over-limit",
			fmt.Sprintf("The item's sales span %d periods, over the limit of %d.", length, schema.MaxPeriods),
			"Check its dates for a slip in a year, or leave out the oldest sales."))
		return Item{}
	}
	if !b.budget.Take(max(length, b.covered.Calendar.PerYear)) {
		return Item{}
	}
	// In a list, no row means no sale. In a wide table, no cell means no figure.
	absent := 0.0
	if b.Form != layout.Long && !b.blankIsZero {
		absent = math.NaN()
	}
	b.sales = &plan.Sales{
		First:    end - length,
		Quantity: slices.Repeat([]float64{absent}, length),
		Place:    b.Start(b.group),
	}
	b.unknown = append(b.unknown[:0], make([]bool, length)...)
	b.days, b.stockOuts = b.days[:0], b.stockOuts[:0]
	b.activity.startItem(length)
	unitsRead := 0.0
	for e := range b.EntriesOf(b.group) {
		unitsRead += b.addEntry(e)
	}
	for t, unknown := range b.unknown {
		if unknown {
			b.sales.Quantity[t] = math.NaN()
		}
	}
	b.sales.Days = mergeDays(b.days)
	b.addStockOuts()
	b.activity.endItem(b.sales)
	return Item{b.sales, plan.Known(unitsRead)}
}

// firstPeriod reports the group's unreadable dates, and returns where its history starts.
func (b historyBuilder) firstPeriod() int {
	first := b.covered.End
	for e := range b.EntriesOf(b.group) {
		if days, err := b.covered.StretchAt(e.At); err != nil && b.ledger.counts(e.Row) {
			b.failDate(e, err)
		} else if days.First < first && b.ledger.counts(e.Row) {
			first = days.First
		}
	}
	return max(first, b.covered.First)
}

// failDate reports an unreadable date. A doubt about the order of day and month is the whole column's, and is asked once.
func (b historyBuilder) failDate(e layout.Entry, err error) {
	problem := fault.At(b.From.Place(e.At), err)
	if problem.Code != "date-order-unclear" {
		b.group.Fail(b.problems, problem.Place, err)
		return
	}
	if b.dateOrderDoubt == nil {
		b.dateOrderDoubt = &problem
	}
	b.group.Fail(b.problems, b.dateOrderDoubt.Place, *b.dateOrderDoubt)
}

// addEntry puts one figure into the history, and returns what it adds to the units read.
func (b historyBuilder) addEntry(e layout.Entry) float64 {
	days, err := b.covered.StretchAt(e.At)
	if err != nil || !b.ledger.counts(e.Row) || days.From >= b.covered.AsOf {
		return 0
	}
	demand, err := b.demandAt(e, b.units)
	if days.Last >= b.sales.First && days.First < b.covered.End {
		known := b.isKnown(e)
		if err != nil && known {
			b.group.Fail(b.problems, b.Place(e.Row, e.Column), err)
		}
		b.addToPeriods(days, demand, known)
		b.readStockOut(e, days)
	}
	if days.To-days.From == 1 && b.covered.IsDaily() && days.Last >= b.sales.First && demand != 0 {
		b.days = append(b.days, plan.DaySales{Day: int32(days.From - b.covered.AsOf), Quantity: float32(demand)})
	}
	if !b.covered.IsDatedBeforeAsOf(e.At) {
		return 0
	}
	return demand
}

// isKnown reports whether an entry shows its period's demand. It does not if it is blank, or the item was out of stock.
func (b historyBuilder) isKnown(e layout.Entry) bool {
	cell := b.Cell(e.Row, e.Column)
	isBlank := cell.Kind == table.Blank
	if isDash(cell) {
		b.Log.Note(b.Whole(), "dash-as-zero",
			"A dash was read as no sales.", "Leave the cell blank if the figure is not known.")
	}
	if mark := b.Cell(e.Row, b.outOfStock); mark.Kind != table.Blank {
		wasOut, err := parse.Yes(schema.OutOfStock, mark)
		if err != nil {
			b.group.Fail(b.problems, b.Place(e.Row, b.outOfStock), err)
		}
		return !wasOut && (!isBlank || b.blankIsZero)
	}
	if isBlank && !b.blankIsZero && b.Form == layout.Long {
		b.problems.Warn(b.Place(e.Row, e.Column), "quantity-missing",
			"Quantity is missing, so the item's demand in that period is taken as unknown.",
			"Type the quantity, or delete the row.")
	}
	b.blankSeen = b.blankSeen || isBlank
	return !isBlank || b.blankIsZero
}

// addToPeriods spreads demand over the periods that its days lie in.
func (b historyBuilder) addToPeriods(days timing.Stretch, demand float64, known bool) {
	if !known {
		demand = 0
	}
	b.ledger.book(demand)
	for period := max(days.First, b.sales.First); period <= min(days.Last, b.covered.End-1); period++ {
		t := period - b.sales.First
		if math.IsNaN(b.sales.Quantity[t]) {
			b.sales.Quantity[t] = 0
		}
		b.sales.Quantity[t] += demand * b.covered.ShareIn(days, period)
		b.unknown[t] = b.unknown[t] || !known
		b.activity.addRow(period, days.From, demand)
	}
}

// mergeDays returns a new list with one net quantity for each day, oldest first.
func mergeDays(days []plan.DaySales) []plan.DaySales {
	slices.SortStableFunc(days, func(a, b plan.DaySales) int { return cmp.Compare(a.Day, b.Day) })
	merged := days[:0]
	for _, day := range days {
		if last := len(merged) - 1; last >= 0 && merged[last].Day == day.Day {
			merged[last].Quantity += day.Quantity
		} else {
			merged = append(merged, day)
		}
	}
	merged = slices.DeleteFunc(merged, func(day plan.DaySales) bool { return day.Quantity == 0 })
	return append([]plan.DaySales(nil), merged...)
}

// A stockOut is a row's Days out of stock.
type stockOut struct {
	timing.Stretch
	days float64
}

func (b historyBuilder) readStockOut(e layout.Entry, days timing.Stretch) {
	cell := b.Cell(e.Row, b.daysOut.Index)
	if cell.Kind == table.Blank || isDash(cell) {
		return
	}
	count, err := parse.Number(b.daysOut, cell)
	longest := max(float64(days.To-days.From), math.Ceil(b.covered.Calendar.Days(plan.Period)))
	if err == nil && count > longest {
		err = fault.New("invalid-value",
			fmt.Sprintf("Days out of stock is %s, which is longer than the row's period.", cell.Quoted()),
			"Count only the days within the period.")
	}
	if err != nil {
		b.problems.Ignore(b.Place(e.Row, b.daysOut.Index), err)
	} else if count > 0 {
		b.stockOuts = append(b.stockOuts, stockOut{days, count})
	}
}

// addStockOuts counts the rows of one date once: they are customers or channels that met the same empty shelf.
func (b historyBuilder) addStockOuts() {
	if len(b.stockOuts) == 0 {
		return
	}
	slices.SortFunc(b.stockOuts, func(x, y stockOut) int {
		return cmp.Or(cmp.Compare(x.From, y.From), cmp.Compare(y.days, x.days))
	})
	calendar, total := b.covered.Calendar, make([]float64, len(b.sales.Quantity))
	for _, out := range slices.CompactFunc(b.stockOuts, func(x, y stockOut) bool { return x.From == y.From }) {
		for period := max(out.First, b.sales.First); period <= min(out.Last, b.covered.End-1); period++ {
			length := float64(layout.DayOf(calendar.Start(period+1)) - layout.DayOf(calendar.Start(period)))
			t := period - b.sales.First
			total[t] = min(total[t]+out.days*b.covered.ShareIn(out.Stretch, period), length)
		}
	}
	b.sales.DaysOutOfStock = total
}
