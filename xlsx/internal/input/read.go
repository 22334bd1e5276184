// Package input turns a planner's tables into a [plan.Input], and reports all
// the problems that it finds in one pass.
//
// Each sheet has a reader in a file of its own, which turns that sheet's
// records into plain data and knows no other sheet. The file join.go calls the
// readers, and puts each item together from what they return.
//
// What the readers share is in the packages below this one: parse for single cells, uom for
// units, status for cancellations, keyed for rows by item, param and itemparam for
// parameters, and timing for the calendar. Sales has a package of its own, history.
package input

import (
	"context"
	"errors"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input/basis"
	"example.com/reorder/xlsx/internal/input/itemparam"
	"example.com/reorder/xlsx/internal/input/param"
	"example.com/reorder/xlsx/internal/input/timing"
	"example.com/reorder/xlsx/internal/layout"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// ErrNotAPlan is returned for a workbook that was not meant as a plan.
var ErrNotAPlan = errors.New("not a plan")

// Workbook is the planner's file.
type Workbook struct {
	*table.Workbook
	Modified time.Time
	// EarlierPeriod is what a blank Period was last taken to be, if anything.
	EarlierPeriod plan.Unit
	// OpenSource opens a file that a source parameter names. It stays open until Read returns.
	OpenSource func(name string, text table.TextOptions) (File, error)
}

// File is a source file.
type File struct {
	*table.Export
	Modified time.Time
}

// Setting is a parameter that overrules the Parameters sheet.
type Setting = param.Setting

// Read reads a plan. Problems that stop the whole workbook leave it with no
// items. damaged reports that one of them might be gone on a second try.
func Read(
	ctx context.Context, book Workbook, settings []Setting, today time.Time,
) (in *plan.Input, damaged bool, err error) {
	log := &fault.Log{}
	sheet, match := findSheet(book.Sheets, schema.Parameters, log)
	choices, _ := sheetNamed(book.Sheets, schema.ChoiceSheet)
	given := param.Read(ctx, sheet, choices, match, settings, log)
	given.EarlierPeriod = book.EarlierPeriod
	sources := sourceFinder{book: book, parameters: given, log: log, text: given.TextOptions()}
	if !log.Damaged && !sources.isPlan(ctx) {
		return nil, false, errors.Join(ErrNotAPlan, ctx.Err())
	}
	in = readOptions(given, today)

	tables := map[*schema.Table]*loadedTable{}
	sources.isItem = itemsOf(tables)
	for _, declared := range schema.Tables {
		sources.log = &fault.Log{}
		records, source := sources.load(ctx, declared)
		tables[declared] = &loadedTable{records, source, sources.log}
	}
	alignKeys(ctx, tables)
	loaded := map[*schema.Table]*layout.Records{}
	for _, declared := range schema.Tables {
		t := tables[declared]
		log.Merge(t.log)
		if t.records != nil {
			t.records.Log = log
			loaded[declared] = t.records
			in.Sources = append(in.Sources, t.source)
		}
	}
	if err := join(ctx, in, loaded, given, log); err != nil {
		return nil, false, err
	}
	warnOfOldStock(in, today, log)
	in.Checks = checkTables(loaded)

	if log.Stopped {
		in.Items, in.Batches = nil, nil
	}
	in.Problems = log.Problems()
	return in, log.Damaged, nil
}

// CheckSettings returns the problem of the first setting that no workbook could accept.
func CheckSettings(settings []Setting) error {
	log := &fault.Log{}
	given := param.New(log)
	given.ApplySettings(settings)
	readOptions(given, time.Now())
	timing.CheckParameters(given)
	given.TextOptions()
	// Whether a length is too long depends on the workbook's periods. Days are the shortest.
	itemparam.ReadDefaults(basis.New(given, timing.Calendar{Calendar: plan.Calendar{Unit: plan.Day}}, log))
	for _, problem := range log.Problems() {
		if problem.Severity == plan.Error {
			return problem
		}
	}
	return nil
}
