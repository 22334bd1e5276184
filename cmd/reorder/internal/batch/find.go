package batch

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/reorder/solver/plan"
	"example.com/reorder/xlsx"
)

// Job is one workbook, and where its files go.
type Job struct {
	Workbook string
	// found marks a workbook that a folder or a wildcard gave, which need not be a plan.
	found bool
	// unreachable says why the path, which may be a folder's, cannot be used.
	unreachable error
	// stem is the result's path without .results.xlsx. With --out FILE, named is its whole path.
	stem, named string
	// csvFolder and ordersFolder are empty unless they were asked for.
	csvFolder, ordersFolder string
}

// Found is what lies under some paths.
type Found struct {
	Jobs []Job
	// OtherFormats are spreadsheets, such as .xls, that cannot be read.
	OtherFormats []string

	// roots holds each path's rootOf.
	roots []string
	// single is set if the paths were one workbook by its name.
	single bool
	// seen holds the index of each workbook's job.
	seen map[string]int
	// sweepable holds the problems files and status files that the search met.
	sweepable []string
	targets   Targets
}

// Find lists the workbooks under paths, which may have wildcards.
func Find(ctx context.Context, paths []string) *Found {
	f := &Found{seen: map[string]int{}}
	for _, path := range paths {
		f.roots = append(f.roots, rootOf(path))
		matches := expand(path)
		if len(matches) == 0 {
			// A shell's *.xlsx brings our own files and Excel's owner files along.
			name := filepath.Base(path)
			isStray := ourName.MatchString(name) || strings.HasPrefix(name, "~$") || isOrder(path)
			f.add(ctx, path, len(paths) > 1 && isStray)
		}
		for _, match := range matches {
			f.add(ctx, match, true)
		}
	}
	f.single = len(paths) == 1 && len(f.Jobs) == 1 && f.Jobs[0].Workbook == paths[0]
	return f
}

// rootOf is the folder that a path searches or lies in. It is the same whatever
// is found there tonight, so that --out keeps its layout when a share is down.
func rootOf(path string) string {
	if info, err := os.Stat(path); err == nil && !info.IsDir() || err != nil && isWorkbookName(path) {
		path = filepath.Dir(path)
	}
	for !exists(path) && strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?") {
		path = filepath.Dir(path)
	}
	return path
}

// expand does what Windows' shells leave to the program: only * and ? are special, and case does not count.
func expand(path string) []string {
	if _, err := os.Lstat(path); err == nil {
		return nil
	}
	volume := filepath.VolumeName(path)
	parts, wild := strings.Split(filepath.ToSlash(path[len(volume):]), "/"), false
	for i, part := range parts {
		parts[i] = strings.ReplaceAll(part, "[", "[[]")
		if strings.ContainsAny(part, "*?") {
			parts[i], wild = inAnyCase(parts[i]), true
		}
	}
	if !wild {
		return nil
	}
	pattern := volume + filepath.FromSlash(strings.Join(parts, "/"))
	matches, _ := filepath.Glob(pattern) // a bad pattern matches nothing
	return matches
}

func inAnyCase(pattern string) string {
	var either strings.Builder
	for _, r := range pattern {
		if unicode.IsLetter(r) {
			either.WriteString("[" + string(unicode.ToLower(r)) + string(unicode.ToUpper(r)) + "]")
		} else {
			either.WriteRune(r)
		}
	}
	return either.String()
}

func (f *Found) add(ctx context.Context, path string, matched bool) {
	switch info, err := os.Stat(path); {
	case err != nil:
		f.addUnreachable(path, err)
	case info.IsDir() && matched && isPassedOver(filepath.Base(path)):
	case info.IsDir():
		f.search(ctx, path)
	case !matched || f.mayBePlan(path):
		f.addWorkbook(path, matched)
	}
}

func (f *Found) addUnreachable(path string, err error) {
	f.Jobs = append(f.Jobs, Job{Workbook: path, unreachable: plan.Problem{
		Code:  "path-unreachable",
		Cause: fmt.Sprintf("%s cannot be opened: %v.", path, reason(err)),
		Fix:   "Check the name, that its drive is connected, and that the account that runs reorder may read it.",
	}})
}

// search follows no link to a folder, which could lead round in a circle or off the share.
func (f *Found) search(ctx context.Context, folder string) {
	// A full disk may have cost the folder its status file.
	if erp := (outlet{forERP, folder}); strings.HasSuffix(folder, erpEnding) && (exists(erp.statusFile()) || exists(erp.manifestFile())) {
		f.sweepable = append(f.sweepable, erp.statusFile())
		return
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		f.addUnreachable(folder, err)
	}
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case ctx.Err() != nil:
			return
		case entry.IsDir() && !isPassedOver(entry.Name()):
			f.search(ctx, path)
		case !entry.IsDir() && f.mayBePlan(path):
			f.addWorkbook(path, true)
		}
	}
}

// systemFolders hold deleted files and snapshots.
var systemFolders = []string{
	"$recycle.bin", "system volume information", "lost+found", "#recycle", "#snapshot", "~snapshot",
}

// isPassedOver reports the archive, Excel's owner files, and what systems hide.
func isPassedOver(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") ||
		name == archiveFolder || slices.Contains(systemFolders, name)
}

func isWorkbookName(name string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm"}, strings.ToLower(filepath.Ext(name)))
}

func (f *Found) mayBePlan(path string) bool {
	name := filepath.Base(path)
	switch {
	case isPassedOver(name):
		return false
	case slices.Contains([]string{".xls", ".xlsb", ".ods"}, strings.ToLower(filepath.Ext(name))):
		if wasPlan(withoutExtension(path)) {
			return true // a plan that was saved in the wrong format must fail, not vanish
		}
		f.OtherFormats = append(f.OtherFormats, path)
		return false
	case ourName.MatchString(name): // only a planner's own workbook of such a name is looked into
		if problemsName.MatchString(name) {
			f.sweepable = append(f.sweepable, path)
		}
		return isOurs(path, xlsx.Foreign)
	}
	return isWorkbookName(name) && !isOrder(path)
}

// wasPlan reports whether a stem has a result, but no longer a workbook that we can read.
func wasPlan(stem string) bool {
	return isOurs(stem+".results.xlsx", xlsx.ResultFile) && !exists(stem+".xlsx") && !exists(stem+".xlsm")
}

// isOrder keeps a supplier's order from becoming a job, since its own workbook's run will move it away.
func isOrder(path string) bool {
	name := filepath.Base(path)
	if !orderDate.MatchString(name) {
		return false
	}
	listed := outlet{forOrders, filepath.Dir(path)}.manifest().names()
	return slices.Contains(listed, name) || isOurs(path, xlsx.OutgoingFile)
}

func (f *Found) addWorkbook(path string, found bool) {
	identity := filepath.Join(resolved(filepath.Dir(path)), filepath.Base(path))
	if i, again := f.seen[identity]; again {
		f.Jobs[i].found = f.Jobs[i].found && found
		return
	}
	f.seen[identity] = len(f.Jobs)
	f.Jobs = append(f.Jobs, Job{Workbook: path, found: found})
}

// resolved returns the one name that a path has, as far as that can be found.
func resolved(path string) string {
	if actual, err := filepath.EvalSymlinks(path); err == nil {
		path = actual
	}
	return absolute(path)
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
