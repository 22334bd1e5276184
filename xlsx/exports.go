package xlsx

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/reorder/xlsx/internal/input/identify"
	"example.com/reorder/xlsx/internal/schema"
	"example.com/reorder/xlsx/internal/table"
)

// Export is a file from another program, or one of its sheets, and what it holds.
type Export struct {
	// Path is the file's, as it was given. Sheet is set if the file has several.
	Path, Sheet string
	// Tables are those that a plan should read from it, such as Sales. A list of items may be Stock as well.
	Tables []string
	// Kind names a well-known export, such as "Shopify orders", or is empty.
	Kind string
	// Fault says why there are no Tables.
	Fault Fault
	// Reasons speak for the first of the Tables, in clauses such as "its dates lie behind".
	Reasons []string
	// Resembles is the table that a file with no Tables is most like, or is empty.
	Resembles string

	verdict identify.Verdict
}

// Told is a planner's word on which file holds a table.
type Told struct {
	// Table is one of [ExportTables].
	Table string
	// Path is the file's. Without a Sheet, the one that fits best is taken.
	Path, Sheet string
}

// ExportTables returns the names of the tables that exports usually hold.
func ExportTables() (names []string) {
	for _, declared := range schema.Tables {
		if declared.Look.Rows != 0 {
			names = append(names, declared.Name)
		}
	}
	return names
}

// Identify tells which of some files is which of a plan's tables, by what they hold and what they share.
// No table is given to two of them. The error is the [Fault] of a file that cannot be opened.
func Identify(ctx context.Context, paths []string) ([]Export, error) {
	return IdentifyWith(ctx, paths, IdentifyOptions{})
}

// IdentifyOptions are for [IdentifyWith].
type IdentifyOptions struct {
	// Told files need not be among the paths.
	Told []Told
	// Today tells past dates from coming ones. The zero time is now.
	Today time.Time
}

// IdentifyWith is [Identify] with options.
func IdentifyWith(ctx context.Context, paths []string, options IdentifyOptions) ([]Export, error) {
	paths = slices.Clone(paths)
	for _, told := range options.Told {
		if !slices.Contains(paths, told.Path) {
			paths = append(paths, told.Path)
		}
	}
	var exports []Export
	var files []identify.File
	for _, path := range paths {
		sheets, heads, err := openSheets(ctx, path)
		if err != nil {
			return nil, exported(new(reading).sourceFault(path, err))
		}
		exports, files = append(exports, sheets...), append(files, heads...)
	}
	for _, told := range options.Told {
		if err := told.mark(exports, files); err != nil {
			return nil, err
		}
	}
	if options.Today.IsZero() {
		options.Today = time.Now()
	}
	verdicts, err := identify.Files(ctx, files, options.Today)
	for i, verdict := range verdicts {
		exports[i].take(verdict)
	}
	return slices.DeleteFunc(exports, func(e Export) bool { return e.Sheet != "" && e.Fault.Code == "source-empty" }), err
}

// openSheets reads the first rows of each of a file's sheets.
func openSheets(ctx context.Context, path string) (exports []Export, files []identify.File, err error) {
	file, err := new(reading).open(path, os.Open)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	opened, err := table.OpenExport(path, file, file.info.Size(), table.TextOptions{})
	if err != nil {
		return nil, nil, err
	}
	for _, sheet := range opened.Sheets {
		export, name := Export{Path: path}, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		if len(opened.Sheets) > 1 {
			export.Sheet, name = sheet.Name(), sheet.Name()
		}
		head, err := identify.Head(ctx, sheet)
		exports = append(exports, export)
		files = append(files, identify.File{Label: export.String(), Name: name, Head: head, Fault: err})
	}
	return exports, files, ctx.Err()
}

// mark passes the planner's word on to each sheet that it may mean.
func (t Told) mark(exports []Export, files []identify.File) error {
	at := slices.IndexFunc(schema.Tables, func(declared *schema.Table) bool { return declared.Name == t.Table })
	if at < 0 {
		return fmt.Errorf("a plan has no table %q", t.Table)
	}
	found := false
	for i, export := range exports {
		if export.Path == t.Path && (t.Sheet == "" || export.Sheet == "" || strings.EqualFold(export.Sheet, t.Sheet)) {
			files[i].Told, found = append(files[i].Told, schema.Tables[at]), true
		}
	}
	if !found {
		return Fault{
			Code: "source-sheet-missing", Cause: fmt.Sprintf("%s has no sheet %q.", t.Path, t.Sheet),
			Fix: "Name the sheet as its tab does, or leave it out.",
		}
	}
	return nil
}

func (e *Export) take(verdict identify.Verdict) {
	e.verdict = verdict
	for i, reading := range verdict.Readings {
		if e.Tables = append(e.Tables, reading.Table.Name); i == 0 {
			e.Kind, e.Reasons = reading.Export, reading.Reasons
		}
	}
	if verdict.Fault != nil {
		e.Fault, _ = exported(verdict.Fault).(Fault) //nolint:errorlint // exported returns it bare
	}
	if verdict.Resembles != nil {
		e.Resembles = verdict.Resembles.Name
	}
}

// IsTable reports an export that has columns to choose from, whether or not they were understood.
func (e Export) IsTable() bool {
	return len(e.Tables) > 0 || len(e.verdict.Outline.Columns) > 1 && e.verdict.Outline.Rows > 0
}

// String returns the file's name, with the sheet if there is one.
func (e Export) String() string { return e.withSheet(filepath.Base(e.Path)) }

func (e Export) withSheet(file string) string {
	if e.Sheet == "" {
		return file
	}
	return file + "!" + e.Sheet
}

// Source returns the export as a source parameter of a plan in a folder.
// A file that is not within that folder needs [ReadOptions.SourceFolders].
func (e Export) Source(folder string) (source string, isWithin bool, err error) {
	folder, err = filepath.Abs(folder)
	if err != nil {
		return "", false, err
	}
	path, err := filepath.Abs(e.Path)
	if err != nil {
		return "", false, err
	}
	if _, relative, found := within([]string{folder}, path); found {
		return e.withSheet(filepath.ToSlash(relative)), true, nil
	}
	return e.withSheet(path), false, nil
}
