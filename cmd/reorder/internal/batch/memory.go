package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"example.com/reorder/solver/inventory"
	"example.com/reorder/xlsx"
)

// recallResults takes in the last result, and whatever else a buyer may have typed in.
func (r *run) recallResults(ctx context.Context) {
	path := r.result()
	r.unrecalled = r.recall(ctx, path, xlsx.RecallOptions{})
	for _, file := range datedFiles(filepath.Dir(path), path) {
		if err := r.recall(ctx, file.path, xlsx.RecallOptions{}); err != nil && !isUnedited(file.path, xlsx.ResultFile) {
			r.warnOfUnreadResult(file.path)
		}
	}
	// A result that was saved while the last run was at work has gone to the archive unread.
	const recent = 40
	archived := datedFiles(archiveOf(path).folder, path)
	for _, file := range archived[:min(len(archived), recent)] {
		_ = r.recall(ctx, file.path, xlsx.RecallOptions{Archived: true, OnlyIfTypedIn: true}) // it was reported when it was archived
	}
}

func (r *run) recall(ctx context.Context, path string, options xlsx.RecallOptions) error {
	options.IsRival = func(origin string) bool { return r.isAnother(filepath.Dir(r.result()), origin) }
	return r.memory.Recall(ctx, path, options)
}

// inform gives a plan its decisions, and the nights to compare with.
func (r *run) inform(ctx context.Context, in *inventory.Input) {
	path, asOf := r.result(), in.Calendar.AsOf
	// The last run may have had a wrong date. Unless we have yesterday's points, the archive may hold later ones.
	if previous := r.memory.Before(asOf); previous == nil || previous.AsOf.Before(asOf.AddDate(0, 0, -1)) {
		const enough = 3
		for files := range slices.Chunk(datedFiles(archiveOf(path).folder, path), enough) {
			for _, file := range files {
				_ = r.recall(ctx, file.path, xlsx.RecallOptions{Archived: true}) // the next best will do
			}
			if r.memory.Before(asOf) != nil || ctx.Err() != nil {
				break
			}
		}
	}
	r.memory.Inform(in, cmp.Or(r.Read.Today, now()))
	in.AcceptData = r.AcceptData

	if r.unrecalled != nil && !errors.Is(r.unrecalled, fs.ErrNotExist) {
		if stamp, err := xlsx.Inspect(path); err != nil || stamp.Kind != xlsx.Foreign && stamp.Edited {
			r.warnOfUnreadResult(path)
		}
		if in.Previous == nil {
			r.note("last-result-unreadable", "The last result could not be read, so Changes does not compare with it.", "Nothing needs doing.")
		}
	}
	if rival := r.rivalAt(path); rival != "" {
		r.warn("result-name-shared",
			fmt.Sprintf("This result replaces that of another workbook, %s, and Changes may compare with it.", rival),
			"Give each workbook a name, or an --out, of its own.")
	}
}

func (r *run) warnOfUnreadResult(path string) {
	r.warn("decisions-unreadable",
		fmt.Sprintf("%s could not be read, so anything that was typed in it was not followed.", filepath.Base(path)),
		"If it was being saved, run again. Otherwise type your decisions again in the new result.")
}
