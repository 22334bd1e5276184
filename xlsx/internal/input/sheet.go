package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// A sheet is one loaded table, with its columns told apart and its rows grouped by key.
type sheet struct {
	*table.Table
	reader   *reader
	declared *schema.Table
	form     form
	columns  map[*schema.Field]column
	// spread holds the columns of a wide table that are periods or items.
	spread []int
	// weekEnding marks a header which says that dates are their weeks' last days.
	weekEnding bool

	groups []*group
	byKey  map[plan.Key]*group
	// byItem holds the groups of each folded item code that have a location.
	byItem map[string][]*group
}

type column struct {
	// index is −1 if the table lacks the column; its cells are then blank.
	index int
	valueReader
}

// A group is the rows of one key.
type group struct {
	key  plan.Key
	rows []int32
	// column is the item's own, in a table with items across.
	column int
	// failure is the first error in the rows, which fails every item that uses them.
	failure *plan.Problem
	used    bool
}

// anyItem is the code that stands for every item without rows of its own.
const anyItem = "*"

func (s *sheet) column(field *schema.Field) column {
	if c, found := s.columns[field]; found {
		return c
	}
	return column{-1, valueReader{field: field}}
}

func (s *sheet) index(field *schema.Field) int { return s.column(field).index }

func (s *sheet) place(row, column int) plan.Place {
	return plan.Place{Sheet: s.Name, Cell: s.Address(row, column)}
}

func isNoDate(err error) bool { return err != nil && errors.As(err, new(table.NoDate)) }

// tidy removes the rows that are not data, tells the planner, and settles each column's decimal mark.
func (s *sheet) tidy(roles table.Roles) {
	roles.Location, roles.Supplier = s.index(schema.Location), s.index(schema.Supplier)
	done := s.Tidy(roles)
	tell := func(severity plan.Severity, passed table.Passed, cause, fix string) {
		if passed.Count > 0 {
			s.reader.report(severity, plan.Place{Sheet: s.Name, Cell: passed.Cell}, fmt.Sprintf(cause+", starting here with %s.", plural(passed.Count, "row"), passed.Text), fix)
		}
	}
	const ifRight = "Nothing needs doing if that is right."
	tell(plan.Note, done.Totals, "Passed over %s of totals", ifRight)
	tell(plan.Warning, done.FullTotals, "Passed over %s labelled as a total", ifRight+" If it is an item, give it another code.")
	tell(plan.Note, done.Notes, "Passed over %s of remarks", ifRight)
	tell(plan.Warning, done.Bare, "Passed over %s with a name and no figures", "Fill in the figures, or delete the row.")
	tell(plan.Warning, done.Keyless, "Passed over %s with figures and no item", "Fill in the item, or delete the row.")
	const continued = "Took the item or supplier of the row above for %s without one"
	if done.KeysRepeat {
		tell(plan.Warning, done.Continued, continued, ifRight+" If such rows belong to no item, as freight does, take them out.")
	} else {
		tell(plan.Note, done.Continued, continued, ifRight)
	}
	if done.Doubled.Count > 0 && s.declared.Wide {
		s.reader.stop(plan.Place{Sheet: s.Name, Cell: done.Doubled.Cell}, fault(
			"Take the subtotals out. In a pivot table, choose Report Layout > Show in Tabular Form.", "The rows add up to a multiple of this total, so some of them must be subtotals."))
	}

	mark := s.reader.decimalMark()
	for field, c := range s.columns {
		if field.Kind != schema.Text && field.Kind != schema.Choice && field != s.periodField() {
			c.numbers = table.NewNumbers(s.Cells(c.index), mark)
			s.columns[field] = c
		}
	}
}

// checkUnits needs the calendar, and so comes after tidy.
func (s *sheet) checkUnits() {
	for _, field := range s.declared.Columns {
		if c := s.column(field); c.index >= 0 {
			if err := c.checkUnit(s.reader.in.Calendar); err != nil {
				s.reader.stop(s.place(-1, c.index), err)
				c.unit = ""
				s.columns[field] = c
			}
		}
	}
}

// dates returns the reader of one column's dates.
func (s *sheet) dates(index int) *table.Dates {
	dates := s.Dates(s.Cells(index), s.reader.dateOrder())
	if dates.Overruled {
		s.reader.report(plan.Warning, s.place(-1, index), "The column's dates cannot be in the Date order that is set, so they were read in the order that they show.", "Check the parameter Date order.")
	}
	return dates
}

// groupRows sorts the wanted rows, or all, into groups by the code in a column
// and by their location. A blank code is anyItem.
func (s *sheet) groupRows(column int, wanted func(row int) bool) {
	location := s.index(schema.Location)
	var lastCode, lastLocation table.Cell
	var g *group
	for row := range s.Len() {
		if wanted != nil && !wanted(row) {
			continue
		}
		codeCell := s.Cell(row, column)
		locationCell := s.Cell(row, location)
		if g == nil || codeCell != lastCode || locationCell != lastLocation {
			lastCode, lastLocation = codeCell, locationCell
			if g = nil; s.usable(codeCell, row, column) && s.usable(locationCell, row, location) {
				g = s.groupFor(plan.Key{Item: codeCell.String(), Location: locationCell.String()})
			}
			if g == nil {
				if len(s.groups) > schema.MaxItems {
					return
				}
				continue
			}
		}
		g.rows = append(g.rows, int32(row))
	}
}

// usable reports an error in a key cell. Its row belongs to no known item, so it fails none.
func (s *sheet) usable(key table.Cell, row, column int) bool {
	err := key.Unusable()
	if err != nil {
		problem := problemOf(s.place(row, column), err)
		problem.Cause += " Its row was left out, so some item may lack it."
		s.reader.log.Add(problem)
	}
	return err == nil
}

// groupFor returns nil for one key too many.
func (s *sheet) groupFor(key plan.Key) *group {
	if key.Item == "" {
		key.Item = anyItem
	}
	folded := key.Folded()
	if g := s.byKey[folded]; g != nil {
		return g
	}
	if s.byKey == nil {
		s.byKey, s.byItem = map[plan.Key]*group{}, map[string][]*group{}
	}
	g := &group{key: key}
	s.groups, s.byKey[folded] = append(s.groups, g), g
	if key.Location != "" {
		s.byItem[folded.Item] = append(s.byItem[folded.Item], g)
	}
	if len(s.groups) > schema.MaxItems {
		s.reader.stop(plan.Place{Sheet: s.Name}, overLimit(schema.MaxItems, "items"))
		return nil
	}
	return g
}

// rowsOfSupplier returns those of a group's rows that name the supplier.
func (s *sheet) rowsOfSupplier(g *group, supplier string) []int32 {
	column := s.index(schema.Supplier)
	if column < 0 || supplier == "" {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(g.rows), func(row int32) bool { return !strings.EqualFold(s.Cell(int(row), column).String(), supplier) })
}

// find returns the rows of a folded key: those of its location, else those with none. The sheet may be nil.
func (s *sheet) find(key plan.Key) *group {
	if s == nil {
		return nil
	}
	g := s.byKey[key]
	if g == nil && key.Location != "" {
		g = s.byKey[plan.Key{Item: key.Item}]
	}
	if g != nil {
		g.used = true
	}
	return g
}

// A draft is an item while it is being read.
type draft struct {
	*plan.Item
	reader *reader
	folded plan.Key
}

// fail reports an error that costs this item alone.
func (d draft) fail(place plan.Place, err error) { d.failWith(problemOf(place, err)) }

func (d draft) failWith(problem plan.Problem) {
	problem.Item = d.String()
	d.reader.log.Add(problem)
	if d.Failure == "" {
		d.Failure = problem.Cause + " (" + problem.Place.String() + ")"
	}
}

// failIn reports an error in a group's rows, and keeps it for other items that use them.
func (d draft) failIn(g *group, place plan.Place, err error) {
	problem := problemOf(place, err)
	if g.failure == nil {
		g.failure = &problem
	}
	d.failWith(problem)
}

func (d draft) warn(place plan.Place, cause, fix string) {
	d.reader.log.Add(plan.Problem{Severity: plan.Warning, Place: place, Item: d.String(), Cause: cause, Fix: fix})
}
