package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// findPrevious gives a plan the points of the latest earlier planning date to compare with.
func (r *run) findPrevious(ctx context.Context, in *plan.Input) {
	path, asOf := r.result(), in.Calendar.AsOf
	consider := func(file savedFile) error {
		previous, err := xlsx.ReadPrevious(ctx, file.path, asOf)
		if previous != nil && (in.Previous == nil || previous.AsOf.After(in.Previous.AsOf)) {
			in.Previous = previous
		}
		return err
	}
	unreadable := consider(savedFile{path: path})
	for _, file := range datedFiles(filepath.Dir(path), path) {
		_ = consider(file) // the next best will do
	}
	// Short of yesterday's, the archive may have a later one than a backdated run left.
	if in.Previous == nil || in.Previous.AsOf.Before(asOf.AddDate(0, 0, -1)) {
		const enough = 3
		for files := range slices.Chunk(datedFiles(archiveOf(path).folder, path), enough) {
			for _, file := range files {
				_ = consider(file)
			}
			if in.Previous != nil || ctx.Err() != nil {
				break
			}
		}
	}

	if in.Previous == nil && unreadable != nil && !errors.Is(unreadable, fs.ErrNotExist) {
		in.Problems = append(in.Problems, plan.Problem{Severity: plan.Note, Cause: "The last result could not be read, so Changes does not compare with it.", Fix: "Nothing needs doing."})
	}
	if stamp, _ := xlsx.Inspect(path); r.rival(stamp) != "" {
		in.Problems = append(in.Problems, plan.Problem{
			Severity: plan.Warning, Fix: "Give each workbook a name, or an --out, of its own.",
			Cause: fmt.Sprintf("This result replaces that of another workbook, %s, and Changes may compare with it.", r.rival(stamp)),
		})
	}
}
