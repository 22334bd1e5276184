package batch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// An outlet is a folder from which a person or a script takes the day's files.
// Its status file says which run they are from, and how that run fared.
type outlet struct {
	purpose purpose
	folder  string
}

// A purpose is what an outlet holds.
type purpose string

const (
	forCSV    purpose = "csv"
	forOrders purpose = "orders"
	forERP    purpose = "erp"
)

// namedFiles yields the name of each file, and a function that writes it.
type namedFiles = iter.Seq2[string, func(io.Writer) error]

// running is the status of an outlet while a run is at work, and after one was killed.
const running Status = "running"

// outletStatus is a promise to the scripts that read it.
type outletStatus struct {
	Status Status `json:"status"`
	RunAt  string `json:"run_at"`
	AsOf   string `json:"as_of,omitempty"`
	// Workbook is the way from the outlet to the workbook.
	Workbook string `json:"workbook"`
	// Files holds the names of what this run wrote, and nothing older.
	Files []string `json:"files"`
}

func (o outlet) path(name string) string { return filepath.Join(o.folder, name) }

func (o outlet) statusFile() string { return o.path("reorder-" + string(o.purpose) + "-status.json") }

// draftOf gives drafts an ending of their own, since several outlets may share a folder with the results.
func (o outlet) draftOf(name string) string {
	return hiddenBeside(o.path(name), string(o.purpose)+"-draft")
}

func (o outlet) removeDrafts() {
	_ = os.Remove(draftOf(o.statusFile()))
	_ = os.Remove(draftOf(o.manifestFile()))
	entries, _ := os.ReadDir(o.folder) // no folder, no drafts
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".reorder-"+string(o.purpose)+"-draft") {
			_ = remove(o.path(entry.Name()))
		}
	}
}

// status returns the zero value if there is no status file.
func (o outlet) status() (status outletStatus) {
	if content, err := os.ReadFile(o.statusFile()); err == nil {
		_ = json.Unmarshal(content, &status) // a damaged file says nothing, and is replaced
	}
	return status
}

// outlets returns those of the job.
func (r *run) outlets() []outlet {
	var all []outlet
	if r.csvFolder != "" {
		all = append(all, outlet{forCSV, r.csvFolder})
	}
	if r.ordersFolder != "" {
		all = append(all, r.ordersOutlet())
	}
	return append(all, outlet{forERP, r.erpFolder()})
}

// ordersOutlet gives each workbook a folder of its own, since two may order from one supplier.
// If another has the folder that was asked for, this one gets a subfolder.
func (r *run) ordersOutlet() outlet {
	var free []outlet
	// The search goes on past a free folder, so that a workbook stays in the one that it has.
	for number := 0; ; number++ {
		candidate := outlet{forOrders, r.ordersFolder}
		if number > 0 {
			candidate.folder = candidate.path(numbered(filepath.Base(r.stem), number))
		}
		origin := candidate.status().Workbook
		if !r.isAnother(candidate.folder, origin) {
			if origin != "" && exists(workbookAt(candidate.folder, origin)) {
				return candidate // it is ours already
			}
			free = append(free, candidate)
		}
		if number > 0 && origin == "" {
			return free[0]
		}
	}
}

// withLock does some work while no other run can touch the outlet.
func (o outlet) withLock(ctx context.Context, work func() error) error {
	name := o.statusFile()
	if o.purpose == forCSV {
		name = o.manifestFile() // the lock that every version of reorder takes
	}
	unlock, err := lockWithFolder(ctx, name)
	if err != nil {
		return writeProblem(o.folder, err)
	}
	defer unlock()
	o.removeDrafts()
	defer o.removeDrafts()
	return guarded(work)
}

// deliver fills an outlet with the day's files, and returns their paths. A held night's outgoing files are not written.
func (r *run) deliver(ctx context.Context, o outlet, status Status, files namedFiles) (paths []string, err error) {
	taken := false
	err = o.withLock(ctx, func() (err error) {
		// A run on another workbook may have taken the folder since we chose it.
		if taken = o.purpose == forOrders && r.isAnother(o.folder, o.status().Workbook); taken {
			return nil
		}
		if err := r.reset(ctx, o, running); err != nil {
			return err
		}
		var names []string
		if o.purpose == forCSV {
			names, err = o.publishCSV(ctx, files)
		} else if status != Held {
			names, err = o.publishOutgoing(ctx, files)
		}
		if err != nil {
			_ = r.reset(ctx, o, Failed) // the status already says that this run did not finish
			return err
		}
		for _, name := range names {
			paths = append(paths, o.path(name))
		}
		return r.writeStatus(ctx, o, status, names)
	})
	if taken {
		return r.deliver(ctx, r.ordersOutlet(), status, files)
	}
	return paths, err
}

// invalidate says that an outlet holds nothing of today's. It leaves another workbook's outlet alone.
// It does so even after Ctrl-C, or yesterday's files would seem fresh.
func (r *run) invalidate(ctx context.Context, o outlet, status Status) error {
	ctx = context.WithoutCancel(ctx)
	err := o.withLock(ctx, func() error {
		if r.isAnother(o.folder, o.status().Workbook) {
			return nil
		}
		return r.reset(ctx, o, status)
	})
	if status == Skipped && o.purpose == forERP {
		_ = os.Remove(o.folder) // this fails, rightly, if the folder holds a file
	}
	return err
}

// reset sets a locked outlet's status, and withdraws what is good for one day only.
// CSV files stay, since a report that reads them is better off with old tables than with none.
func (r *run) reset(ctx context.Context, o outlet, status Status) error {
	err := r.writeStatus(ctx, o, status, nil)
	if o.purpose != forCSV {
		r.withdraw(ctx, o)
	}
	isThere := func(name string) bool { return exists(o.path(name)) }
	if status == Skipped && !slices.ContainsFunc(o.manifest().names(), isThere) {
		_ = remove(o.manifestFile())
	}
	return err
}

// writeStatus removes the status file if it cannot write it, as on a full disk: none is better than yesterday's.
// A workbook that was skipped has none.
func (r *run) writeStatus(ctx context.Context, o outlet, status Status, files []string) error {
	if status == Skipped {
		if err := remove(o.statusFile()); !errors.Is(err, fs.ErrNotExist) {
			return writeProblem(o.statusFile(), err)
		}
		return nil
	}
	content := outletStatus{
		Status:   status,
		RunAt:    r.about.Made.Format(time.RFC3339),
		Workbook: r.originFrom(o.folder),
		Files:    append([]string{}, files...),
	}
	if status == OK || status == Partial || status == Held {
		content.AsOf = r.outcome.AsOf.Format(time.DateOnly)
	}
	text, err := json.MarshalIndent(content, "", "  ")
	if err != nil {
		return fmt.Errorf("encoding the status: %w", err)
	}
	if err = writeFile(context.WithoutCancel(ctx), o.statusFile(), append(text, '\n')); err != nil {
		_ = remove(o.statusFile())
	}
	return writeProblem(o.statusFile(), err)
}
