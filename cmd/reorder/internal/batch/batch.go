// Package batch plans workbooks unattended. It finds them, locks them, and
// publishes each result so that no fault loses a file.
package batch

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"time"

	"example.com/reorder/cmd/reorder/internal/ram"
	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// Options hold for every workbook of a run.
type Options struct {
	Read xlsx.ReadOptions
	// CheckOnly plans, and writes nothing.
	CheckOnly bool
	// AcceptData makes tonight's data the trusted ones, however far they are from the last night's.
	AcceptData bool
	// Orders, if set, is shared by the workbooks of a run.
	Orders *Orders
	// Keep is how many replaced results the archive holds, besides those that were edited.
	Keep int
	// Program is the name and version that results state.
	Program string
	// OnPhase, if set, is told as each phase starts.
	OnPhase func(Phase)
	// OnSolved, if set, hears how much of the solving is done, from 0 to 1.
	OnSolved func(share float64)
}

// Phase is a stage in the work on one workbook.
type Phase string

// The phases, in order.
const (
	Reading Phase = "Reading"
	Solving Phase = "Solving"
	Writing Phase = "Writing"
)

// Status says how a workbook fared.
type Status string

// The statuses.
const (
	OK Status = "ok"
	// Partial has a result, and errors.
	Partial Status = "partial"
	Failed  Status = "failed"
	// Skipped was found in a folder and is not a plan.
	Skipped Status = "skipped"
	// Held is the status of an outlet, and never of a workbook: the night's data are in doubt.
	Held Status = "held"
)

// Outcome is what became of a workbook. It does not hold on to the plan.
type Outcome struct {
	Workbook string
	Status   Status
	// Result and ProblemsFile are the files that were written, if any.
	Result, ProblemsFile string
	// OrderFiles are the suppliers' orders and the pick lists that were written, and ERPFiles the imports for the ERP.
	OrderFiles, ERPFiles []string
	AsOf                 time.Time
	Planned, NotPlanned  int
	// Held says why the night is held, and is empty if it is not. Withheld is set if that kept back files that were asked for.
	Held     string
	Withheld bool
	// Day is nil if no item has a stock figure.
	Day      *Day
	Problems []plan.Problem
	// Checks say how each table was read. They are set only with CheckOnly.
	Checks []plan.TableCheck
}

// A run is the work on one job.
type run struct {
	Job
	Options
	outcome Outcome
	about   xlsx.About
	memory  xlsx.Memory
	// unrecalled is why the last result could not be read, or nil.
	unrecalled error
	guard      *ram.Guard
}

// Run plans one workbook. Whatever goes wrong, a panic too, is in the outcome.
func Run(ctx context.Context, job Job, options Options) Outcome {
	r := &run{Job: job, Options: options, outcome: Outcome{Workbook: job.Workbook, Status: Failed}}
	switch {
	case job.unreachable != nil:
		r.fail(job.unreachable)
	case r.CheckOnly:
		r.conclude(guarded(func() error { return r.planWithinMemory(ctx) }))
	default:
		r.planAndPublish(ctx)
	}
	return r.outcome
}

func (r *run) planAndPublish(ctx context.Context) {
	unlock, err := lockJob(ctx, r.Job)
	r.about = xlsx.About{
		Workbook: filepath.Base(r.Workbook),
		Program:  r.Program,
		Made:     now(),
		Origin:   r.originFrom(filepath.Dir(r.result())),
		Memory:   &r.memory,
	}
	if err != nil {
		r.giveUp(ctx, err)
		return
	}
	defer unlock()
	r.clearDrafts()
	// From here on, not even a kill lets yesterday's files pass for today's.
	r.markOutlets(ctx, running)

	err = guarded(func() error { return r.planWithinMemory(ctx) })
	r.conclude(err)
	if err == nil {
		return
	}
	r.markOutlets(ctx, r.outcome.Status)
	if r.outcome.Status == Skipped {
		r.retireProblems() // it may have been damaged last night
	} else if !errors.Is(err, xlsx.ErrIsResult) && ctx.Err() == nil {
		r.fail(guarded(func() error { return r.publishProblems(ctx) }))
	}
}

// giveUp ends a run that got no lock.
func (r *run) giveUp(ctx context.Context, lockErr error) {
	read := func() error {
		_, err := xlsx.Read(ctx, r.Workbook, r.Read)
		return err
	}
	// A folder that cannot be written to is no fault while it holds no plan.
	if r.found && r.isOtherWorkbook(guarded(read)) {
		r.outcome.Status = Skipped
		return
	}
	r.fail(lockErr)
	if !isGivenUp(lockErr) { // a run that holds the lock speaks for the outlets itself
		r.markOutlets(ctx, Failed)
	}
}

// markOutlets gives the outlets a status under which they hold nothing of today's.
func (r *run) markOutlets(ctx context.Context, status Status) {
	for _, o := range r.outlets() {
		// Any workbook might be a plan, but only a failure is worth a new folder, and only one that was asked for.
		if !exists(o.statusFile()) && (status != Failed || o.purpose == forERP && !exists(o.folder)) {
			continue
		}
		// A fault at the start shows again at the end, if it lasts.
		if err := r.invalidate(ctx, o, status); status != running {
			r.fail(err)
		}
	}
}

// conclude sets the status from the way that planning ended.
func (r *run) conclude(err error) {
	switch {
	case err == nil:
		r.outcome.Status = r.plannedStatus()
	case r.found && r.isOtherWorkbook(err):
		r.outcome.Status = Skipped
	default:
		r.fail(err)
	}
}

func (r *run) plannedStatus() Status {
	if plan.Count(r.outcome.Problems, plan.Error) > 0 {
		return Partial
	}
	return OK
}

// isOtherWorkbook reports an error that only says that the workbook is no plan.
// One that has a result was a plan until someone broke it.
func (r *run) isOtherWorkbook(err error) bool {
	if errors.Is(err, xlsx.ErrNotAPlan) {
		return !isOurs(r.result(), xlsx.ResultFile)
	}
	return errors.Is(err, xlsx.ErrIsResult)
}

func (r *run) enter(phase Phase) {
	if r.OnPhase != nil {
		r.OnPhase(phase)
	}
}

func (r *run) plan(ctx context.Context) error {
	r.enter(Reading)
	r.recallResults(ctx)
	r.Read.Memory = &r.memory
	in, err := xlsx.Read(ctx, r.Workbook, r.Read)
	if err != nil {
		return err
	}
	if len(in.Items) > 0 {
		in.AllDetail = r.csvFolder != ""
		r.inform(ctx, in)
	}

	// What came of withdrawing yesterday's files goes in the result, since a buyer does not read the log.
	in.Problems = append(in.Problems, r.outcome.Problems...)

	r.enter(Solving)
	in.Progress = r.OnSolved
	result, err := r.solve(ctx, in)
	if err != nil {
		return err
	}
	if r.Orders != nil && result.Held == "" {
		if problem, found := r.Orders.add(r.Workbook, result); found {
			result.Problems = slices.Insert(result.Problems, 0, problem) // the next call puts it after the errors
		}
	}
	xlsx.AddUploadProblems(result, xlsx.UploadPlaces{
		Result: filepath.Base(r.result()),
		Folder: filepath.Base(r.erpFolder()),
		CSV:    r.csvFolder != "",
	})
	r.outcome.AsOf = in.Calendar.AsOf
	if r.CheckOnly {
		r.outcome.Checks = in.Checks
	}
	r.outcome.NotPlanned = result.Failed()
	r.outcome.Problems = slices.Clone(result.Problems)
	if result.Planned() == 0 {
		return errNothingPlanned
	}

	if !r.CheckOnly {
		r.enter(Writing)
		if err := r.publishResult(ctx, result); err != nil {
			return err
		}
		r.fillOutlets(ctx, result)
	}
	r.outcome.Held = result.Held
	r.outcome.Withheld = result.Held != "" && (r.ordersFolder != "" || !isEmpty(xlsx.ERPFiles(ctx, result)))
	r.outcome.Planned = result.Planned()
	r.outcome.Day = dayOf(result)
	return nil
}

// fillOutlets goes on past an outlet that fails: the result is out, and the others may do.
func (r *run) fillOutlets(ctx context.Context, result *plan.Result) {
	status := r.plannedStatus()
	if result.Held != "" {
		status = Held
	}
	for _, o := range r.outlets() {
		r.fail(guarded(func() (err error) {
			switch o.purpose {
			case forCSV:
				_, err = r.deliver(ctx, o, status, xlsx.CSVFiles(result))
			case forOrders:
				orders := withOrderNames(r.outcome.AsOf, xlsx.OrderFiles(ctx, result), xlsx.PickLists(ctx, result))
				r.outcome.OrderFiles, err = r.deliver(ctx, o, status, orders)
			case forERP:
				files := xlsx.ERPFiles(ctx, result)
				if !isEmpty(files) {
					r.outcome.ERPFiles, err = r.deliver(ctx, o, status, files)
				} else if exists(o.statusFile()) { // the workbook no longer names an ERP
					err = r.invalidate(ctx, o, Skipped)
				}
			}
			return err
		}))
	}
}

func isEmpty(files namedFiles) bool {
	for range files {
		return false
	}
	return true
}
