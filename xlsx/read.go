// Package xlsx reads a planner's workbook and writes the result.
//
// Pass what [Read] returns to [plan.Solve], and that result to [Write].
package xlsx

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx/internal/fault"
	"example.com/reorder/xlsx/internal/input"
	"example.com/reorder/xlsx/internal/table"
)

// Setting is a parameter and its value, as they would be typed on the Parameters sheet.
type Setting struct{ Name, Value string }

// ReadOptions are the operator's part in a reading. The zero value reads a workbook as it is.
type ReadOptions struct {
	// Settings overrule the Parameters sheet.
	Settings []Setting
	// Today is the planning date unless As of is given. It defaults to the local date.
	Today time.Time
	// SourceFolders may hold source files, besides the workbook's own folder.
	SourceFolders []string
	// Memory, if set, keeps a blank Period as it was guessed before.
	Memory *Memory
}

// Fault is why a file cannot be used, and what to do about it, in a planner's words.
type Fault struct {
	Cause, Fix string
	// Code names the kind of fault. Unlike the wording, it stays the same from release to release.
	Code plan.Code
}

func (f Fault) Error() string { return f.Cause + " " + f.Fix }

var (
	// ErrNotAPlan is returned for a workbook that was not meant as a plan.
	ErrNotAPlan = Fault{
		Code: "not-a-plan",
		Cause: "The workbook is not a plan: that takes a Demand or Sales sheet, " +
			"with Parameters or lead times beside it.",
		Fix: "Check the names of its sheets, or start from a template: reorder new plan.xlsx.",
	}
	// ErrIsResult is returned for a workbook that [Write] or [WriteProblems] made.
	ErrIsResult = Fault{
		Code:  "is-a-result",
		Cause: "The workbook is a result of reorder, not a plan.",
		Fix:   "Run the workbook that it was made from.",
	}
)

// CheckSettings returns the [Fault] of the first setting that no workbook could accept.
func CheckSettings(settings []Setting) error {
	return exported(input.CheckSettings(internalSettings(settings)))
}

func internalSettings(settings []Setting) (all []input.Setting) {
	for _, setting := range settings {
		all = append(all, input.Setting(setting))
	}
	return all
}

func exported(err error) error {
	if problem, ok := errors.AsType[plan.Problem](err); ok {
		return Fault{Code: problem.Code, Cause: problem.Cause, Fix: problem.Fix}
	}
	return err
}

// Read reads a plan, and never writes to it. A file that is being saved is read again.
//
// The error is a [Fault] for a file that cannot be opened. What is wrong inside
// the workbook is in the Input's Problems; if that costs the whole plan, it has no Items.
func Read(ctx context.Context, path string, options ReadOptions) (*plan.Input, error) {
	const tries, pause = 8, 250 * time.Millisecond
	for try := 1; ; try++ {
		r := reading{path: path, options: options}
		in, err := r.read(ctx)
		changed := r.close()
		// A file that has lain still is damaged for good; the second try allows for a share's clock.
		again := changed || r.suspect && (try == 1 || r.isFresh())
		if changed && try == tries {
			return nil, Fault{
				Code:  "file-keeps-changing",
				Cause: "The workbook or one of its sources kept changing while it was read.",
				Fix:   "Run again once it has been saved, or schedule the run later than the export.",
			}
		}
		if !again || try == tries {
			return in, exported(err)
		}
		if err := sleep(ctx, time.Duration(try)*pause); err != nil {
			return nil, err
		}
	}
}

func sleep(ctx context.Context, length time.Duration) error {
	select {
	case <-ctx.Done():
	case <-time.After(length):
	}
	return ctx.Err()
}

// A reading is one try at a workbook and its sources.
type reading struct {
	path    string
	options ReadOptions
	// streamed are the files that are read bit by bit, and so must lie still to the end.
	streamed []openFile
	// suspect is set by a fault that a save in progress could cause, and torn by a file that changed as it was loaded.
	suspect, torn bool
	lastSaved     time.Time
}

type openFile struct {
	*os.File
	info fs.FileInfo
}

func (f openFile) changed() bool {
	now, err := f.Stat()
	return err != nil || now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime())
}

// close reports whether a file changed during the reading.
func (r *reading) close() bool {
	changed := r.torn
	for _, file := range r.streamed {
		changed = changed || file.changed()
		_ = file.Close() // it was only read
	}
	return changed
}

func (r *reading) isFresh() bool { return time.Since(r.lastSaved).Abs() < 2*time.Second }

func (r *reading) read(ctx context.Context) (*plan.Input, error) {
	file, err := r.open(r.path, os.Open)
	if err != nil {
		return nil, err
	}
	book, err := r.load(file)
	if err != nil {
		return nil, err
	}
	if stampOf(book).Kind != Foreign && book.Sheet("Parameters") == nil {
		return nil, ErrIsResult
	}
	openSource := func(name string, text table.TextOptions) (input.File, error) {
		return r.openSource(ctx, name, text)
	}
	in, damaged, err := input.Read(ctx,
		input.Workbook{Workbook: book, Modified: file.info.ModTime(), OpenSource: openSource, EarlierPeriod: r.options.Memory.orEmpty().Period()},
		internalSettings(r.options.Settings), cmp.Or(r.options.Today, time.Now()))
	r.suspect = r.suspect || damaged
	if errors.Is(err, input.ErrNotAPlan) {
		return nil, cmp.Or[error](ctx.Err(), ErrNotAPlan)
	}
	return in, err
}

var errNotAFile = fault.New("not-a-file",
	"That is a folder or a device, not a file.",
	"Name a file.")

func (r *reading) open(path string, open func(string) (*os.File, error)) (openFile, error) {
	// Opening a pipe or a device could wait for ever.
	if info, err := os.Stat(path); err == nil && !isFile(info.Mode()) {
		return openFile{}, errNotAFile
	}
	file, err := open(path)
	if err != nil {
		return openFile{}, r.unreadable(err)
	}
	info, err := file.Stat()
	if err != nil {
		return openFile{}, r.unreadable(errors.Join(err, file.Close()))
	}
	if info.ModTime().After(r.lastSaved) {
		r.lastSaved = info.ModTime()
	}
	return openFile{file, info}, nil
}

func (r *reading) unreadable(err error) error {
	r.suspect = true // Excel saves by renaming, so a file can be missing for a moment
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fault.New("file-missing",
			"The file does not exist.",
			"Check its name, and that its drive is connected.")
	case errors.Is(err, fs.ErrPermission):
		return fault.New("file-forbidden",
			"The account that runs reorder may not read the file.",
			"Give that account the right to read it.")
	}
	r.lastSaved = time.Now() // another program may be holding it to save
	return fault.New("unreadable-file",
		"The file cannot be read: "+err.Error()+".",
		"Close any program that is writing to it, check that its drive is connected, and run again.")
}

// load takes a workbook into memory and closes it at once, so that it never holds up the planner's save.
func (r *reading) load(file openFile) (*table.Workbook, error) {
	defer func() { _ = file.Close() }()
	if file.info.Size() > table.MaxPacked {
		return nil, table.ErrTooLarge
	}
	content := make([]byte, file.info.Size())
	_, err := file.ReadAt(content, 0)
	r.torn = r.torn || file.changed()
	if err != nil {
		return nil, r.unreadable(err)
	}
	book, err := table.Open(bytes.NewReader(content), int64(len(content)))
	r.suspect = r.suspect || errors.Is(err, table.ErrDamaged)
	return book, err
}
