package xlsx

import (
	"context"
	"io"
	"iter"

	"example.com/reorder/xlsx/internal/form"
)

// Form is a planning workbook to write: a template, or one that is filled in.
type Form struct {
	Title string
	// Steps are the instructions on the first sheet.
	Steps []string
	// Parameters get these values. The others are listed blank.
	Parameters []Setting
	Sheets     []FormSheet
	// WithOptional adds the optional sheets that Sheets lacks, blank and Unused.
	WithOptional bool
	// Exports, as [Identify] gave them, get a sheet on which the planner chooses among their columns.
	// Folder is where the workbook will be, and so where their paths start.
	Exports []Export
	Folder  string
}

// FormSheet is one of the input sheets, such as Demand.
type FormSheet struct {
	Name string
	// Header has the columns' own names, and in a wide table the periods.
	Header []string
	// Rows hold what a planner would type: 12.5, 95% or 2027-01-31. Codes and names stay text.
	Rows iter.Seq[[]string]
	// Unused marks a template's sheet that has no say until the planner fills it in. It is hidden.
	// Without it, Open orders with no rows means that nothing is on order.
	Unused bool
}

// WriteForm writes a planning workbook, with help and validation on every input.
func WriteForm(ctx context.Context, to io.Writer, f Form) error {
	values := make([]form.Parameter, len(f.Parameters))
	for i, setting := range f.Parameters {
		values[i] = form.Parameter(setting)
	}
	sheets := make([]form.Sheet, len(f.Sheets))
	for i, sheet := range f.Sheets {
		sheets[i] = form.Sheet(sheet)
	}
	if f.WithOptional {
		sheets = form.WithOptional(sheets, values)
	}
	var exports []form.Export
	for _, export := range f.Exports {
		source, _, err := export.Source(f.Folder)
		if err != nil {
			return err
		}
		if export.IsTable() {
			exports = append(exports, offered(source, export.verdict))
		}
	}
	return form.Write(ctx, to, f.Title, f.Steps, values, sheets, exports)
}
