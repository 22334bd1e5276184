// Package input turns a planner's tables into a [plan.Input]. It has a file for
// each sheet, and reports all the problems that it finds in one pass.
package input

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// ErrNotAPlan is returned for a workbook that was not meant as a plan.
var ErrNotAPlan = errors.New("not a plan")

// Workbook is the planner's file.
type Workbook struct {
	*table.Workbook
	Modified time.Time
	// OpenSource opens a file that a source parameter names. It stays open until Read returns.
	OpenSource func(name string) (File, error)
}

// File is a source file: a workbook, or else a CSV file.
type File struct {
	Workbook *table.Workbook
	CSV      table.CSV
	Modified time.Time
}

// Setting is a parameter that overrules the Parameters sheet.
type Setting struct{ Name, Value string }

type reader struct {
	book       Workbook
	today      time.Time
	parameters parameters
	in         plan.Input
	log        plan.Log
	// fatal is set by a problem that leaves no item's numbers trustworthy.
	fatal bool
	// damaged is set if a file may have been caught while it was being saved.
	damaged     bool
	itemPeriods int
	// numbered is set if periods are counted from 1, not dated.
	numbered bool
	// unitAssumed is set once a length of time was taken as days with nothing saying so.
	unitAssumed bool
}

// Read reads a plan. Problems that stop the whole workbook leave it with no
// items. damaged reports that one of them might be gone on a second try.
func Read(ctx context.Context, book Workbook, settings []Setting, today time.Time) (in *plan.Input, damaged bool, err error) {
	r := &reader{book: book, today: today}
	r.readParameters(ctx, settings)
	if !r.damaged && !r.isPlan(ctx) {
		return nil, false, errors.Join(ErrNotAPlan, ctx.Err())
	}
	r.readOptions()
	sheets := map[*schema.Table]*sheet{}
	for _, declared := range schema.Tables {
		sheets[declared] = r.load(ctx, declared)
	}
	if err := r.assemble(ctx, sheets); err != nil {
		return nil, false, err
	}
	if r.fatal {
		r.in.Items = nil
	}
	r.in.Problems = r.log.Problems()
	in = new(plan.Input) // a copy, so that the tables can be freed
	*in = r.in
	return in, r.damaged, nil
}

func (r *reader) report(severity plan.Severity, place plan.Place, cause, fix string) {
	r.log.Add(plan.Problem{Severity: severity, Place: place, Cause: cause, Fix: fix})
}

// stop reports an error that costs the whole workbook. Reading goes on, to find the others.
func (r *reader) stop(place plan.Place, err error) {
	r.fatal = true
	r.damaged = r.damaged || errors.Is(err, table.ErrDamaged)
	r.log.Add(problemOf(place, err))
}

func problemOf(place plan.Place, err error) plan.Problem {
	fault := table.Fault{Cause: err.Error() + ".", Fix: "Check the file and run again."}
	errors.As(err, &fault)
	return plan.Problem{Severity: plan.Error, Place: place, Cause: fault.Cause, Fix: fault.Fix}
}

func fault(fix, format string, args ...any) error {
	return table.Fault{Cause: fmt.Sprintf(format, args...), Fix: fix}
}

func overLimit(limit int, what string) error {
	return fault("Split the plan into several workbooks, or use longer periods.", "The plan is over the limit of %d %s.", limit, what)
}

// countItemPeriods is called before periods are allocated, and reports whether they fit.
func (r *reader) countItemPeriods(periods int) bool {
	if r.itemPeriods += periods; r.itemPeriods > schema.MaxItemPeriods {
		r.stop(plan.Place{}, overLimit(schema.MaxItemPeriods, "item-periods"))
		return false
	}
	return true
}

// plural writes a count with its noun.
func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
