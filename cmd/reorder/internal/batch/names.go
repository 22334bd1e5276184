package batch

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	archiveFolder = "reorder-archive"
	datedLayout   = "2006-01-02-150405"
	datedPattern  = `\.\d{4}-\d\d-\d\d-\d{6}(-\d+)?`
)

var (
	ourName   = regexp.MustCompile(`(?i)\.(results|problems)(` + datedPattern + `)?\.xlsx$`)
	datedTail = regexp.MustCompile(`(?i)^` + datedPattern + `\.xlsx$`)
)

func (j Job) result() string       { return cmp.Or(j.named, j.stem+".results.xlsx") }
func (j Job) problemsFile() string { return j.stem + ".problems.xlsx" }

func withoutExtension(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// Place says where each job's files go: beside the workbook, or under out. The error is a wrong usage.
func (f *Found) Place(out, csv string) error {
	info, err := os.Stat(out)
	outIsFile := strings.EqualFold(filepath.Ext(out), ".xlsx") && (err != nil || !info.IsDir())
	switch {
	case outIsFile && !f.single:
		return errors.New("--out names a file, which suits one workbook only; name a folder")
	case outIsFile && (isSameFile(out, f.Jobs[0].Workbook) || absolute(out) == absolute(f.Jobs[0].Workbook)):
		return errors.New("--out names the planning workbook itself, which is never written to")
	case out != "" && !outIsFile && (err == nil && !info.IsDir() || err != nil && isWorkbookName(out)):
		return errors.New("--out must be a folder, or a file whose name ends in .xlsx")
	}
	base, stems, taken := commonFolder(f.roots), map[string]map[string]string{}, names{}
	for i := range f.Jobs {
		job := &f.Jobs[i]
		folder, name := filepath.Dir(job.Workbook), filepath.Base(job.Workbook)
		if stems[folder] == nil {
			stems[folder] = stemsIn(folder)
		}
		stem := cmp.Or(stems[folder][name], withoutExtension(name))
		below, _ := filepath.Rel(base, absolute(folder)) // folders on two drives have no common one
		mirrored := taken.claim(filepath.Join(below, stem))
		switch {
		case outIsFile:
			job.named, job.stem = out, strings.TrimSuffix(withoutExtension(out), ".results")
		case out != "":
			job.stem = filepath.Join(out, mirrored)
		default:
			job.stem = filepath.Join(folder, stem)
		}
		if job.csvFolder = csv; csv != "" && !f.single {
			job.csvFolder = filepath.Join(csv, mirrored)
		}
	}
	return nil
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	second, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && os.SameFile(first, second)
}

// names are those that are taken, in lower case: a share may not tell the cases apart.
type names map[string]bool

// claim takes the first of the wishes that is free, or else the last with a number.
func (n names) claim(wishes ...string) string {
	for try := 0; ; try++ {
		name := wishes[min(try, len(wishes)-1)]
		if try >= len(wishes) {
			name += fmt.Sprintf(" (%d)", try-len(wishes)+2)
		}
		if !n[strings.ToLower(name)] {
			n[strings.ToLower(name)] = true
			return name
		}
	}
}

// stemsIn gives each of a folder's workbooks a stem of its own, whichever of
// them are run: plan.xlsx gets plan, and plan.xlsm beside it plan.xlsm.
func stemsIn(folder string) map[string]string {
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed shows no rivals
	stems, taken := map[string]string{}, names{}
	for _, usual := range []bool{true, false} {
		for _, entry := range entries {
			if name := entry.Name(); (filepath.Ext(name) == ".xlsx") == usual && isWorkbookName(name) {
				stems[name] = taken.claim(withoutExtension(name), name)
			}
		}
	}
	for _, entry := range entries { // a plan.xls that is run by name must not fail in plan.xlsx's name
		if name := entry.Name(); stems[name] == "" && taken[strings.ToLower(withoutExtension(name))] {
			stems[name] = name
		}
	}
	return stems
}

func commonFolder(folders []string) string {
	if len(folders) == 0 {
		return ""
	}
	common := absolute(folders[0])
	for _, folder := range folders[1:] {
		for common != filepath.Dir(common) {
			if below, err := filepath.Rel(common, absolute(folder)); err == nil && filepath.IsLocal(below) {
				break
			}
			common = filepath.Dir(common)
		}
	}
	return common
}

// datedName returns a name in a folder that no file has: that of another file, with a time.
func datedName(folder, like string, when time.Time) string {
	stem := filepath.Join(folder, withoutExtension(filepath.Base(like))+"."+when.Format(datedLayout))
	name := stem + ".xlsx"
	for twin := 2; exists(name); twin++ {
		name = fmt.Sprintf("%s-%d.xlsx", stem, twin)
	}
	return name
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// A savedFile is a file and when it was last written.
type savedFile struct {
	path  string
	saved time.Time
}

// datedFiles lists a folder's files that datedName could have named, newest first.
func datedFiles(folder, like string) (files []savedFile) {
	entries, _ := os.ReadDir(folder) // no folder, no files
	for _, entry := range entries {
		tail, isLike := strings.CutPrefix(entry.Name(), withoutExtension(filepath.Base(like)))
		if !isLike || !datedTail.MatchString(tail) {
			continue
		}
		if info, err := entry.Info(); err == nil {
			files = append(files, savedFile{filepath.Join(folder, entry.Name()), info.ModTime()})
		}
	}
	slices.SortFunc(files, func(a, b savedFile) int { return cmp.Or(b.saved.Compare(a.saved), strings.Compare(b.path, a.path)) })
	return files
}

// hiddenBeside names one of our working files for a path.
func hiddenBeside(path, purpose string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".reorder-"+purpose)
}

// reason is an error without the path, which the message around it has.
func reason(err error) string {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return strings.TrimSuffix(err.Error(), ".")
}
