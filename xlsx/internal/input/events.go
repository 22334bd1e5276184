package input

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/keyed"
	"example.com/reorder/xlsx/internal/input/parse"
	"example.com/reorder/xlsx/internal/input/uom"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
	"example.com/reorder/xlsx/internal/vocab"
)

// eventSheet reads Events. A bad row is ignored with a warning.
type eventSheet struct {
	*layout.Records
	asOf      time.Time
	dates     *table.Dates
	audiences audiences
	unitNames uom.Names
	// converters holds each item's, by its folded code.
	converters map[string]*uom.Converter
}

// addEvents gives the Input the events that concern its items. It takes each item's converter.
func addEvents(in *plan.Input, records *layout.Records, converters []*uom.Converter, b basis.Basis) {
	if records == nil {
		return
	}
	if isOwnDiary(records) {
		b.Log.Note(records.Whole(), "sheet-not-read",
			"The sheet was not read as Events. No column is headed Kind, and no row has a kind of event that is known.",
			"Nothing needs doing if the sheet is your own. Otherwise add a column Kind, with "+
				schema.EventKind.Allowed()+".")
		records.LeaveOut("no events", records.Len())
		return
	}
	// The table is not tidied: a blank Item means every item here, and never the one above.
	records.SettleNumbers()
	from, to := records.Index(schema.EventFrom), records.Index(schema.EventTo)
	s := eventSheet{
		Records:    records,
		asOf:       b.Calendar.AsOf,
		dates:      records.Dates(records.Cells(from, to), b.Parameters.DateOrder()),
		audiences:  newAudiences(in.Items),
		unitNames:  b.UnitNames,
		converters: map[string]*uom.Converter{},
	}
	for i, units := range converters {
		s.converters[keyed.FoldName(in.Items[i].Item)] = units
	}
	for row := range records.Len() {
		if s.isRemark(row) {
			records.LeaveOut("remarks", 1)
			continue
		}
		event, column, err := s.event(row)
		if err != nil {
			problem := fault.At(s.PlaceOf(row, column), err)
			b.Log.Warn(problem.Place, problem.Code, problem.Cause+" The event was ignored.", problem.Fix)
			records.LeaveOut("at fault", 1)
			continue
		}
		in.Events = append(in.Events, event)
	}
}

// isOwnDiary reports a sheet that has the needed columns only by chance, such as Date and Event.
func isOwnDiary(records *layout.Records) bool {
	kinds := records.Index(schema.EventKind)
	for cell := range records.Cells(kinds) {
		if _, err := parse.Choice(schema.EventKind, cell); err == nil {
			return false
		}
	}
	match, _ := layout.NewLabel(records.Header[kinds].Text).Match(schema.EventKind)
	return match != layout.Exact
}

// isRemark reports a row with one cell of prose and nothing else.
func (s *eventSheet) isRemark(row int) bool {
	filled, isProse := 0, false
	for column := range s.Header {
		if cell := s.Cell(row, column); cell.Kind != table.Blank {
			filled++
			isProse = vocab.IsProse(cell.Text) || column == s.Index(schema.EventNote)
		}
	}
	return filled == 1 && isProse
}

// event reads a row. With an error, it returns the column at fault.
func (s *eventSheet) event(row int) (event plan.Event, column *schema.Field, err error) {
	kind := s.Value(row, schema.EventKind)
	choice, err := parse.Choice(schema.EventKind, kind)
	if err = cmp.Or(s.Ragged(row), parse.Require(schema.EventKind, kind), err); err != nil {
		return event, schema.EventKind, err
	}
	event = plan.Event{
		Kind:  plan.EventKind(choice),
		Note:  s.Value(row, schema.EventNote).String(),
		Place: s.PlaceOf(row, schema.EventFrom),
	}
	if column, err := s.addDays(&event, row); err != nil {
		return event, column, err
	}
	var whom audience
	for i, field := range audienceColumns {
		if cell := s.Value(row, field); cell.Unusable() != nil {
			return event, field, cell.Unusable()
		} else if isName(cell) {
			whom[i] = cell.String()
		}
	}
	event.Item, event.Group, event.Supplier, event.Location = whom[0], whom[1], whom[2], whom[3]
	if event.Kind == plan.Closed && s.Value(row, schema.Supplier).Text == keyed.AnyItem {
		event.Supplier = inventory.EverySupplier
	}
	if column, err := s.audiences.check(whom); err != nil {
		return event, column, err
	}
	if err := s.addQuantity(&event, row); err != nil {
		return event, schema.EventQuantity, err
	}
	s.addChange(&event, row)
	return event, nil, nil
}

func (s *eventSheet) addDays(event *plan.Event, row int) (column *schema.Field, err error) {
	from, to := s.Value(row, schema.EventFrom), s.Value(row, schema.EventTo)
	event.From, event.To, err = parse.Days(schema.EventFrom, from, s.dates)
	if err = cmp.Or(parse.Require(schema.EventFrom, from), err); err != nil {
		return schema.EventFrom, err
	}
	if to.Kind != table.Blank {
		if _, event.To, err = parse.Days(schema.EventTo, to, s.dates); err != nil {
			return schema.EventTo, err
		}
	}
	if event.To.Before(event.From) {
		return schema.EventTo, fault.New("event-ends-before-start",
			fmt.Sprintf("To is %s, which is before From, %s.", layout.DayOf(event.To), layout.DayOf(event.From)),
			"Correct the dates. Look at their years first.")
	}
	if from.Kind == table.Date && event.From.Day() == 1 && event.To.Day() == 1 && event.Kind != plan.OneOff {
		s.settleMonth(event, row)
	}
	return nil, nil
}

// settleMonth is for an event that starts and ends on the first of a month. Excel stores
// a typed "April 2027" as 1 April, so only the cell's format tells a month from its first day.
func (s *eventSheet) settleMonth(event *plan.Event, row int) {
	from, to := s.Value(row, schema.EventFrom), s.Value(row, schema.EventTo)
	switch {
	case from.ShowsMonth() && (to.Kind == table.Blank || to.ShowsMonth()):
		event.To = event.To.AddDate(0, 1, -1)
		s.Log.Note(event.Place, "event-of-whole-month",
			fmt.Sprintf("The row shows a month and no day, so the event lasts until %s.", layout.DayOf(event.To)),
			"If it ends sooner, type its last day as To, in a format that shows the day.")
	case to.Kind == table.Blank:
		s.Log.Note(event.Place, "event-of-one-day",
			fmt.Sprintf("The event has no To, so it lasts only %s.", layout.DayOf(event.From)),
			"For the whole month, type its last day as To.")
	}
}

func (s *eventSheet) addQuantity(event *plan.Event, row int) error {
	cell := s.Value(row, schema.EventQuantity)
	takesQuantity := event.Kind == plan.OneOff || event.Kind == plan.TypedForecast
	switch {
	case cell.Kind == table.Blank && takesQuantity && s.isAhead(event):
		return fault.New("event-needs-quantity",
			fmt.Sprintf("A coming %s needs a Quantity.", schema.EventKind.Choices[event.Kind]),
			"Type the units that you expect from From to To.")
	case cell.Kind == table.Blank:
		return nil
	case !takesQuantity:
		s.warnOfUnusedFigure(event, row, schema.EventQuantity, "For a promotion, give a Change such as 50%. "+
			"To type the demand in units, use the kind forecast.")
		return nil
	}
	quantity, err := parse.Number(s.Column(schema.EventQuantity), cell)
	if err == nil {
		quantity, err = s.inUnits(quantity, event.Item, row)
	}
	event.Quantity = plan.Known(quantity)
	return err
}

// inUnits converts a Quantity that is given in packs. Only an item has a Pack size, so the row must name one.
func (s *eventSheet) inUnits(quantity float64, item string, row int) (float64, error) {
	u := s.unitNames.Of(s.Column(schema.EventQuantity), s.Value(row, schema.EventQuantity), uom.Unit{})
	if u.Kind != uom.Pack {
		return quantity, nil
	}
	units := s.converters[keyed.FoldName(item)]
	if units == nil {
		return 0, fault.New("unit-not-converted",
			fmt.Sprintf("Quantity is given in %q, and the row names no item whose Pack size could convert it.", u.Text),
			"Give each Item its own row, or give the Quantity in units.")
	}
	factor, err := units.Factor(u)
	return quantity * factor, err
}

// isAhead reports whether an event adds to what is still to be sold.
// A one-off that has begun may be there for its past.
func (s *eventSheet) isAhead(event *plan.Event) bool {
	return !event.From.Before(s.asOf) || event.Kind == plan.TypedForecast && !event.To.Before(s.asOf)
}

// addChange leaves a promotion whose Change cannot be read with the lift that is learnt.
func (s *eventSheet) addChange(event *plan.Event, row int) {
	// A bare 0.5 is a share and a bare 50 a percentage. Between them, 2 could also mean twice as much.
	const leastPercentage = 5
	cell, column := s.Value(row, schema.EventChange), s.Column(schema.EventChange)
	if cell.Kind == table.Blank {
		return
	}
	if event.Kind != plan.Promotion {
		s.warnOfUnusedFigure(event, row, schema.EventChange, "To raise or lower demand by a share, use the kind promotion.")
		return
	}
	place := s.Place(row, column.Index)
	change, isPercent, err := column.Numbers.Read(cell)
	switch size := math.Abs(change); {
	case err != nil || isPercent || size < 1:
	case size >= leastPercentage || column.Unit == "%":
		change /= 100
	default:
		s.Log.Warn(place, "change-unclear",
			fmt.Sprintf("The Change %s was read as %+.0f%%.", cell.Quoted(), 100*change),
			"Type it with a percent sign. Twice the usual sales is 100%.")
	}
	if err == nil && !column.Field.Range.Contains(change) {
		err = layout.Refuse(column.Field, cell)
	}
	if err != nil {
		s.Log.ForWorkbook().Ignore(place, err)
		return
	}
	event.Change = plan.Known(change)
}

func (s *eventSheet) warnOfUnusedFigure(event *plan.Event, row int, field *schema.Field, fix string) {
	s.Log.Warn(s.PlaceOf(row, field), "event-figure-unused",
		fmt.Sprintf("%s means nothing for the kind %s, and was ignored.", field.Name, schema.EventKind.Choices[event.Kind]),
		"Clear it. "+fix)
}
