package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/reorder/xlsx"
)

func isOurs(path string, kind xlsx.Kind) bool {
	stamp, err := xlsx.Inspect(path)
	return err == nil && stamp.Kind == kind
}

// origin is the way from the result to its workbook, which is the same on every machine that sees the share.
func (j Job) origin() string {
	way, err := filepath.Rel(absolute(filepath.Dir(j.result())), absolute(j.Workbook))
	if err != nil { // on another drive
		way = absolute(j.Workbook)
	}
	return filepath.ToSlash(way)
}

// rival returns the other workbook that a file of ours was made from, or "". One
// that is gone was renamed or moved. A path on another host is never looked at.
func (j Job) rival(stamp xlsx.Stamp) string {
	other := filepath.Join(filepath.Dir(j.result()), filepath.FromSlash(stamp.Origin))
	if stamp.Origin == "" || !exists(other) || isSameFile(other, j.Workbook) {
		return ""
	}
	return other
}

func (r *run) clearLitter() {
	for _, path := range []string{r.result(), r.problemsFile()} {
		_ = os.Remove(draftOf(path))
		_ = os.Remove(draftOf(archiveOf(path).slot()))
	}
}

func (r *run) publishResult(ctx context.Context, write func(io.Writer) error) (err error) {
	if r.outcome.Result, err = r.publish(ctx, r.result(), xlsx.ResultFile, write); err != nil {
		return err
	}
	archiveOf(r.result()).prune(r.Keep)
	r.retireProblems()
	return nil
}

func (r *run) retireProblems() {
	for _, stale := range append(datedFiles(filepath.Dir(r.problemsFile()), r.problemsFile()), savedFile{path: r.problemsFile()}) {
		if stamp, _ := xlsx.Inspect(stale.path); r.rival(stamp) != "" && r.named == "" {
			continue
		}
		if err := archiveOf(r.problemsFile()).retire(stale.path, xlsx.ProblemsFile); err != nil {
			r.warn(fmt.Sprintf("%s is from an earlier run, and could not be removed: %s.", stale.path, reason(err)), "Close it; the next run will remove it.")
		}
	}
}

func (r *run) publishProblems(ctx context.Context) (err error) {
	problems := r.outcome.Problems
	r.outcome.ProblemsFile, err = r.publish(ctx, r.problemsFile(), xlsx.ProblemsFile, func(to io.Writer) error { return xlsx.WriteProblems(ctx, to, problems, r.about) })
	return err
}

var errForeign = errors.New("not ours")

// publish writes a workbook of a kind to path or, if that cannot be replaced, under a dated name, which it returns.
func (r *run) publish(ctx context.Context, path string, kind xlsx.Kind, write func(io.Writer) error) (string, error) {
	draft, err := writeDraft(path, path, write)
	if err != nil {
		return "", writeFault(path, err)
	}
	defer func() { _ = os.Remove(draft) }() // already gone, unless publishing failed
	var obstacle error
	err = persist(ctx, func() error {
		if obstacle = r.replace(draft, path, kind); errors.Is(obstacle, errForeign) {
			return nil // waiting will not help
		}
		return obstacle
	})
	if errors.Is(err, context.Canceled) {
		return "", err
	}
	earlier, published := datedFiles(filepath.Dir(path), path), path
	if obstacle != nil {
		published = datedName(filepath.Dir(path), path, r.about.Made)
		if err := rename(draft, published); err != nil {
			return "", writeFault(path, err)
		}
		r.explain(obstacle, path, published)
	}
	for _, file := range earlier {
		_ = archiveOf(path).retire(file.path, kind) // one that is open goes another night
	}
	return published, nil
}

func (r *run) explain(obstacle error, path, published string) {
	instead := fmt.Sprintf("so the new one is %s.", filepath.Base(published))
	if errors.Is(obstacle, errForeign) {
		r.warn(fmt.Sprintf("%s was not written by reorder and is left alone, %s", filepath.Base(path), instead), "Rename or move that file.")
	} else if fault, ok := errors.AsType[xlsx.Fault](obstacle); ok {
		r.warn(fmt.Sprintf("%s %s is left alone, %s", fault.Cause, filepath.Base(path), instead), fault.Fix)
	} else {
		r.warn(fmt.Sprintf("%s is open in Excel or cannot be replaced (%s), %s", filepath.Base(path), reason(obstacle), instead), "Close the result before the next run.")
	}
}

// replace puts the old file in the archive before the draft takes its name, so that the name is never missing.
func (r *run) replace(draft, path string, kind xlsx.Kind) error {
	before, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return rename(draft, path)
	} else if err != nil {
		return err
	}
	old, err := xlsx.Inspect(path)
	if err != nil {
		return err
	}
	// A damaged file under a name of ours was most likely ours. The archive keeps it for good.
	if old.Kind != kind && (old.Kind != xlsx.Damaged || !ourName.MatchString(path)) {
		return errForeign
	}
	kept := ""
	if old.Edited || kind == xlsx.ResultFile && r.Keep > 0 {
		if kept, err = archiveOf(path).copy(path); err != nil {
			return writeFault(archiveOf(path).folder, err)
		}
	}
	if now, statErr := os.Stat(path); statErr != nil || !now.ModTime().Equal(before.ModTime()) {
		err = errors.New("it was being saved")
	} else {
		err = rename(draft, path)
	}
	if err != nil && kept != "" && exists(path) {
		_ = os.Remove(kept)
	}
	if err == nil && old.Kind == xlsx.Damaged {
		r.warn(fmt.Sprintf("The earlier %s could not be opened, and is kept as %s.", filepath.Base(path), kept), "Nothing needs doing.")
	}
	return err
}
