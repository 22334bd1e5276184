// Package layout turns cells into records with named fields. It finds a table's
// header, tells its columns apart, and undoes what people do to tables: periods
// across, totals, remarks, and keys left blank to mean "as above".
//
// Start with [Load], then call [Records.Tidy], or [NewSeries] for a table of
// items by periods. What the figures mean is left to package input.
package layout

import (
	"errors"
	"fmt"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// Options are what the planner said about how a table is written.
type Options struct {
	// Chosen holds the header that a parameter names for a field. The header "none" leaves the field out.
	Chosen map[*schema.Field]table.Cell
	// DateOrder and DecimalMark are 0 if they are not set.
	DateOrder   table.Order
	DecimalMark table.Mark
	// MayBeOther marks a sheet that is not surely meant as this table. No column then serves as a last resort.
	MayBeOther bool
	// IsExport marks another program's file, whose headers are also read word by word.
	IsExport bool
	// HasChoiceSheet says that the plan has the sheet on which columns are chosen.
	HasChoiceSheet bool
}

// Records is a table whose columns have been told apart.
type Records struct {
	*table.Table
	Declared *schema.Table
	Form     Form
	// Log takes the problems of the table as a whole.
	Log    *fault.Log
	Preset Preset
	// Unused counts the rows that are no part of the plan, by reason.
	Unused []plan.RowsLeftOut

	source  table.Source
	options Options
	columns map[*schema.Field]Column
	// spread holds the columns of a wide table that are periods or items.
	spread []int
	breaks []breakHeader
	// weekEnding is set by a header which says that dates are the last days of their weeks.
	weekEnding bool
	isPivot    bool
	// hasNames says that the descriptions are the items' names, and hasLines that the rows are lines of documents.
	hasNames, hasLines bool
	markHint           markHint
	rowsRead           int
}

// A Column is where a field's cells are, and how they are written.
type Column struct {
	Field *schema.Field
	// Index is −1 if the table lacks the column. Its cells are then blank.
	Index int
	// Unit is what the header has in brackets, in lower case.
	Unit    string
	Numbers table.Numbers
}

// ErrEmpty is returned for a source with no cells at all.
var ErrEmpty = errors.New("empty")

// Column returns a field's column, whose Index is −1 if the table lacks it.
func (r *Records) Column(field *schema.Field) Column {
	if column, found := r.columns[field]; found {
		return column
	}
	return Column{Field: field, Index: -1}
}

// Index returns the index of a field's column, or −1.
func (r *Records) Index(field *schema.Field) int { return r.Column(field).Index }

// Has reports whether the table has a column for the field.
func (r *Records) Has(field *schema.Field) bool { return r.Index(field) >= 0 }

// Value returns a row's cell for a field. In a loop over many rows, look up the Index once instead.
func (r *Records) Value(row int, field *schema.Field) table.Cell { return r.Cell(row, r.Index(field)) }

// Place returns where a cell is. Row −1 is the header, and column −1 stands for the first.
func (r *Records) Place(row, column int) plan.Place {
	return plan.Place{Sheet: r.Name, Cell: r.Address(row, column)}
}

// PlaceOf returns where a row's cell for a field is.
func (r *Records) PlaceOf(row int, field *schema.Field) plan.Place {
	return r.Place(row, r.Index(field))
}

// Whole returns the place of the table as a whole.
func (r *Records) Whole() plan.Place { return plan.Place{Sheet: r.Name} }

// DropUnit forgets the unit in a column's header, once it has been refused.
func (r *Records) DropUnit(field *schema.Field) {
	column := r.columns[field]
	column.Unit = ""
	r.columns[field] = column
}

// DropColumn forgets a column that cannot be used. Its cells are then blank.
func (r *Records) DropColumn(field *schema.Field) { delete(r.columns, field) }

// RowsRead returns how many rows the table had below its header, before any was left out.
func (r *Records) RowsRead() int { return r.rowsRead }

// LeaveOut counts rows as unused.
func (r *Records) LeaveOut(reason string, rows int) {
	for i := range r.Unused {
		if r.Unused[i].Reason == reason {
			r.Unused[i].Rows += rows
			return
		}
	}
	if rows > 0 {
		r.Unused = append(r.Unused, plan.RowsLeftOut{Reason: reason, Rows: rows})
	}
}

// ColumnsRead says which column was read as what, from left to right. A wide table's spread is one entry.
func (r *Records) ColumnsRead() (read []plan.ColumnRead) {
	names := make([]string, len(r.Header))
	for field, column := range r.columns {
		names[column.Index] = field.Name
	}
	for i, name := range names {
		if name != "" {
			read = append(read, plan.ColumnRead{Header: r.Header[i].String(), ReadAs: name})
		}
	}
	if len(r.spread) > 0 {
		what := "period"
		if r.Form == ItemsAcross {
			what = "item"
		}
		read = append(read, plan.ColumnRead{
			Header: r.Address(-1, r.spread[0]) + " to " + r.Address(-1, r.spread[len(r.spread)-1]),
			ReadAs: r.Declared.Figure.Name + " of " + fault.Count(len(r.spread), what),
		})
	}
	return read
}

// DateOrder returns the order that the planner has set, or 0.
func (r *Records) DateOrder() table.Order { return r.options.DateOrder }

// DatesOf returns the reader of one column's dates.
func (r *Records) DatesOf(column int) *table.Dates {
	dates := r.Dates(r.Cells(column), r.options.DateOrder)
	if dates.Overruled {
		r.Log.Warn(r.Place(-1, column), "date-order-overruled",
			"The column's dates cannot be in the Date order that is set, so they were "+
				"read in the order that they show.",
			"Check the parameter Date order.")
	}
	if dates.Inferred {
		r.Log.Note(r.Place(-1, column), "date-order-inferred",
			"No single date shows the order of day, month and year, so it was told from the run of the dates.",
			"If the dates were misread, set the parameter Date order.")
	}
	return dates
}

// IsNoDate reports the error of a cell that holds no date at all, as opposed to a doubtful one.
func IsNoDate(err error) bool { return err != nil && errors.As(err, new(table.NoDate)) }

// Refuse returns the error of a value that its field does not allow.
func Refuse(field *schema.Field, cell table.Cell) error {
	return fault.New("invalid-value",
		fmt.Sprintf("%s cannot be %s.", field.Name, cell.Quoted()),
		"Type "+field.Allowed()+".")
}

// SetParameter words the fix of a problem that a parameter settles.
func SetParameter(field *schema.Field, to string) string {
	return fmt.Sprintf("Set the parameter %q to %s.", field.Name, to)
}
