// Package batch plans workbooks unattended. It finds them, locks them, and
// publishes each result so that no fault loses a file.
package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"time"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// Options hold for every workbook of a run.
type Options struct {
	Read xlsx.ReadOptions
	// CheckOnly plans, and writes nothing.
	CheckOnly bool
	// Keep is how many replaced results the archive holds, besides those that were edited.
	Keep int
	// Program is the name and version that results state.
	Program string
	// OnPhase, if set, is told as each phase starts.
	OnPhase func(Phase)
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
)

// Outcome is what became of a workbook. It holds nothing large.
type Outcome struct {
	Workbook string
	Status   Status
	// Result and ProblemsFile are the files that were written, if any.
	Result, ProblemsFile string
	AsOf                 time.Time
	Planned, NotPlanned  int
	// Orders is unknown if no item has a stock figure.
	Orders   plan.Number
	Problems []plan.Problem
}

// A run is the work on one job.
type run struct {
	Job
	Options
	outcome Outcome
	about   xlsx.About
}

// Run plans one workbook. Whatever goes wrong, a panic too, is in the outcome.
func Run(ctx context.Context, job Job, options Options) Outcome {
	r := &run{Job: job, Options: options, outcome: Outcome{Workbook: job.Workbook, Status: Failed}}
	if job.unreachable != nil {
		r.fail(job.unreachable)
		return r.outcome
	}
	if !r.CheckOnly {
		unlock, err := lockAll(ctx, job)
		if err != nil {
			// A folder that cannot be written to is no fault while it holds no plan.
			if job.found && r.isOtherWorkbook(guarded(func() error { return readError(ctx, job.Workbook, r.Read) })) {
				r.outcome.Status = Skipped
			} else {
				r.fail(err)
			}
			return r.outcome
		}
		defer unlock()
		r.clearLitter()
	}
	r.about = xlsx.About{Workbook: filepath.Base(job.Workbook), Program: r.Program, Made: time.Now(), Origin: job.origin()}
	err := guarded(func() error { return r.plan(ctx) })
	switch {
	case err == nil && plan.Count(r.outcome.Problems, plan.Error) == 0:
		r.outcome.Status = OK
	case err == nil:
		r.outcome.Status = Partial
	case job.found && r.isOtherWorkbook(err):
		if r.outcome.Status = Skipped; !r.CheckOnly {
			r.retireProblems() // it may have been damaged last night
		}
	default:
		r.fail(err)
		if !r.CheckOnly && !errors.Is(err, xlsx.ErrIsResult) && ctx.Err() == nil {
			r.fail(guarded(func() error { return r.publishProblems(ctx) }))
		}
	}
	return r.outcome
}

func readError(ctx context.Context, path string, options xlsx.ReadOptions) error {
	_, err := xlsx.Read(ctx, path, options)
	return err
}

// isOtherWorkbook reports an error that only says that the workbook is no plan.
// One that has a result was a plan until someone broke it.
func (r *run) isOtherWorkbook(err error) bool {
	return errors.Is(err, xlsx.ErrIsResult) || errors.Is(err, xlsx.ErrNotAPlan) && !isOurs(r.result(), xlsx.ResultFile)
}

func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal fault: %v", cause)
		}
	}()
	return work()
}

// errNothingPlanned needs no line of its own: the problems say why.
var errNothingPlanned = errors.New("nothing was planned")

func (r *run) enter(phase Phase) {
	if r.OnPhase != nil {
		r.OnPhase(phase)
	}
}

func (r *run) plan(ctx context.Context) error {
	r.enter(Reading)
	in, err := xlsx.Read(ctx, r.Workbook, r.Read)
	if err != nil {
		return err
	}
	if !r.CheckOnly && len(in.Items) > 0 {
		in.AllDetail = r.csvFolder != ""
		r.findPrevious(ctx, in)
	}
	r.enter(Solving)
	result, err := plan.Solve(ctx, in)
	if err != nil {
		return err
	}
	r.outcome.AsOf, r.outcome.NotPlanned, r.outcome.Problems = in.Calendar.AsOf, result.Failed(), slices.Clone(result.Problems)
	if result.Planned() == 0 {
		return errNothingPlanned
	}
	if !r.CheckOnly {
		r.enter(Writing)
		if err := r.publishResult(ctx, func(to io.Writer) error { return xlsx.Write(ctx, to, result, r.about) }); err != nil {
			return err
		}
		if r.csvFolder != "" {
			r.fail(guarded(func() error { return publishCSV(ctx, r.csvFolder, xlsx.CSVFiles(result)) }))
		}
	}
	r.outcome.Planned, r.outcome.Orders = result.Planned(), plan.Number{Value: float64(len(result.Orders)), Known: result.Totals.WithStock > 0}
	return nil
}

// fail records an error, unless it is nil.
func (r *run) fail(err error) {
	if err == nil || errors.Is(err, errNothingPlanned) {
		return
	}
	fault, ok := errors.AsType[xlsx.Fault](err)
	if errors.Is(err, context.Canceled) {
		fault = xlsx.Fault{Cause: "The run was stopped.", Fix: "Run again."}
	} else if !ok {
		fault = xlsx.Fault{Cause: "reorder itself failed: " + err.Error() + ".", Fix: "Report this to whoever maintains reorder, with the workbook."}
	}
	afterErrors := 0
	for afterErrors < len(r.outcome.Problems) && r.outcome.Problems[afterErrors].Severity == plan.Error {
		afterErrors++
	}
	r.outcome.Problems = slices.Insert(r.outcome.Problems, afterErrors, plan.Problem{Severity: plan.Error, Cause: fault.Cause, Fix: fault.Fix})
}

func (r *run) warn(cause, fix string) {
	r.outcome.Problems = append(r.outcome.Problems, plan.Problem{Severity: plan.Warning, Cause: cause, Fix: fix})
}
