package batch

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// These are the checks of each morning. They read the files as a person or a script would.

var errOpenFileChanged = errors.New("a file was replaced or moved while it was open")

func (c *company) check(n *night) error {
	facts := map[string]fileFacts{}
	for _, path := range c.files() {
		name := filepath.Base(path)
		if _, isInput := c.inputs[path]; isInput || name[0] == '.' || name[0] == '~' {
			continue
		}
		var err error
		if facts[path], err = c.factsOf(path); err != nil {
			return fmt.Errorf("%s is not whole: %w", path, err)
		}
	}
	return errors.Join(
		c.checkInputs(),
		c.checkComments(facts),
		c.checkDecisions(n),
		c.checkOpenFiles(n),
		c.checkOutcomes(n, facts),
		c.checkOrderDates(facts),
		c.checkStatuses(n, facts),
		c.checkLitter(n, facts))
}

// files lists everything on the share and on the machine's own disk.
func (c *company) files() (paths []string) {
	for _, root := range []string{c.site.plans(), c.site.targets().CSV} {
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				paths = append(paths, path)
			}
			return nil
		})
	}
	return paths
}

// fileFacts are the tags of the nights whose items a file names, and the comments that it holds.
type fileFacts struct{ tags, comments []string }

// A fileVersion lets each file of a long archive be unpacked only once.
type fileVersion [sha256.Size]byte

var tagPattern = regexp.MustCompile(`N\d{5}-`)

// factsOf fails on a file that is not whole.
func (c *company) factsOf(path string) (facts fileFacts, err error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return facts, err
	}
	switch filepath.Ext(path) {
	case ".json":
		return facts, json.Unmarshal(content, new(outletStatus))
	case ".csv":
		// The sum was taken from what the table's writer gave, not from the disk.
		sums, _ := os.ReadFile(filepath.Join(filepath.Dir(path), ".reorder-files"))
		if !bytes.Contains(sums, fmt.Appendf(nil, "%x  %s\n", sha256.Sum256(content), filepath.Base(path))) {
			return facts, errors.New("its sum is not listed")
		}
		return fileFacts{tags: tagPattern.FindAllString(string(content), -1)}, nil
	}
	version := fileVersion(sha256.Sum256(content))
	facts, known := c.seen[version]
	if !known {
		facts, err = workbookFacts(content)
		c.seen[version] = facts
	}
	return facts, err
}

func workbookFacts(content []byte) (facts fileFacts, err error) {
	workbook, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return facts, err
	}
	for _, part := range workbook.File {
		reader, err := part.Open()
		if err != nil {
			return facts, err
		}
		xml, err := io.ReadAll(reader) // this checks the part's sum
		if err != nil {
			return facts, err
		}
		for _, tag := range tagPattern.FindAll(xml, -1) {
			facts.tags = append(facts.tags, string(tag))
		}
		if strings.HasPrefix(part.Name, "xl/comments") {
			facts.comments = append(facts.comments, part.Name)
		}
	}
	return facts, nil
}

func (c *company) checkInputs() error {
	for path, want := range c.inputs {
		if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			return fmt.Errorf("the planner's %s has changed", path)
		}
	}
	return nil
}

func (c *company) checkComments(facts map[string]fileFacts) error {
	kept := map[string]bool{}
	for _, file := range facts {
		for _, comment := range file.comments {
			kept[comment] = true
		}
	}
	for _, comment := range c.comments {
		if !kept[comment] {
			return fmt.Errorf("what someone saved as %s is lost", comment)
		}
	}
	return nil
}

// checkOpenFiles allows for a clock that is weeks out, to which every owner file looks like a crash's.
func (c *company) checkOpenFiles(n *night) error {
	isFarOut := func(m machine) bool { return m.Clock.Sub(c.time).Abs() > 7*oneDay }
	for i := range c.open {
		file := &c.open[i]
		file.overruled = file.overruled || slices.ContainsFunc(n.machines, isFarOut)
		if got, _ := os.ReadFile(file.path); !file.crashed && !file.overruled && !bytes.Equal(got, file.content) {
			return fmt.Errorf("%w: %s", errOpenFileChanged, file.path)
		}
	}
	return nil
}

// checkOutcomes holds each machine to what it said.
func (c *company) checkOutcomes(n *night, facts map[string]fileFacts) error {
	for _, outcome := range n.outcomes() {
		if hasProblem(outcome, internalFault) {
			return fmt.Errorf("%s met a fault that has no words of its own", outcome.Workbook)
		}
		if n.clean && outcome.Status != OK && outcome.Status != Skipped {
			return fmt.Errorf("%s was not planned on a clean night", outcome.Workbook)
		}
		for _, path := range slices.Concat([]string{outcome.Result}, outcome.OrderFiles, outcome.ERPFiles) {
			file, isThere := facts[path]
			if path == "" || !isThere && len(n.machines) > 1 { // the other may have archived it
				continue
			}
			if !slices.Contains(file.tags, n.tag) && n.exportsWhole {
				return fmt.Errorf("%s was announced, but is not tonight's", path)
			}
		}
	}
	return nil
}

// checkOrderDates makes sure that an order is named for the day of the run that made it.
func (c *company) checkOrderDates(facts map[string]fileFacts) error {
	for path, file := range facts {
		if !strings.HasPrefix(path, c.site.targets().Orders) || filepath.Ext(path) != ".xlsx" {
			continue
		}
		date, _, _ := strings.Cut(filepath.Base(path), " ")
		for _, tag := range file.tags {
			if !slices.Contains(c.runDates[tag], date) {
				return fmt.Errorf("%s holds the order of night %s", path, tag)
			}
		}
	}
	return nil
}

func (c *company) checkStatuses(n *night, facts map[string]fileFacts) error {
	var faults []error
	targets := c.site.targets()
	for _, branch := range branches {
		for _, o := range []outlet{
			{forCSV, filepath.Join(targets.CSV, branch, "plan")},
			{forOrders, filepath.Join(targets.Orders, branch, "plan")},
			{forERP, filepath.Join(c.site.plans(), branch, "plan.erp")},
		} {
			if err := checkStatus(n, o, facts); err != nil {
				faults = append(faults, fmt.Errorf("%s: %w", o.statusFile(), err))
			}
		}
	}
	return errors.Join(faults...)
}

// checkStatus makes sure that a script which trusts a status file is not misled.
func checkStatus(n *night, o outlet, facts map[string]fileFacts) error {
	status := o.status()
	good := status.Status == OK || status.Status == Partial
	isItsRun := func(m machine) bool { return m.Clock.Format(time.RFC3339) == status.RunAt }
	tonights := slices.ContainsFunc(n.machines, isItsRun)
	switch {
	case n.clean && (!good || !tonights):
		return errors.New("a clean night is not reported as one")
	case good && !tonights && n.couldMark(o):
		return errors.New("it still reports an earlier night's success")
	case !good && len(status.Files) > 0:
		return errors.New("it lists files with no success")
	case good && tonights && n.exportsWhole && o.purpose == forOrders && len(status.Files) != n.orderCount():
		return fmt.Errorf("it lists %d orders", len(status.Files))
	}
	for _, name := range status.Files {
		file, isThere := facts[o.path(name)]
		if tonights && (!isThere || len(file.tags) > 0 && !slices.Contains(file.tags, n.tag)) {
			return fmt.Errorf("it lists %s, which is not tonight's", name)
		}
	}
	// Whatever else lies beside today's files must have been warned of.
	for path, file := range facts {
		isOld := filepath.Dir(path) == o.folder && len(file.tags) > 0 && !slices.Contains(file.tags, n.tag)
		mustBeGone := good && tonights || o.purpose != forCSV && n.couldMark(o)
		if isOld && mustBeGone && n.allFinished() && !n.warnedOf(path) {
			return fmt.Errorf("%s is from an earlier night, and nobody was told", filepath.Base(path))
		}
	}
	return nil
}

func (n *night) orderCount() int {
	if n.lowStock {
		return len(suppliers)
	}
	return 0
}

func (n *night) outcomes() (all []Outcome) {
	for _, report := range n.reports {
		all = append(all, report.Outcomes...)
	}
	return all
}

func (n *night) allFinished() bool {
	return !slices.ContainsFunc(n.reports, func(report nightReport) bool { return !report.Finished })
}

// couldMark is true if a machine ran to its end and could reach the outlet.
func (n *night) couldMark(o outlet) bool {
	losesShare := func(m machine) bool { return m.Mishap == shareVanishes }
	if o.purpose != forCSV && (n.shareDown || slices.ContainsFunc(n.machines, losesShare)) {
		return false
	}
	return slices.ContainsFunc(n.reports, func(report nightReport) bool { return report.Finished })
}

func (n *night) warnedOf(path string) bool {
	for _, outcome := range n.outcomes() {
		for _, problem := range outcome.Problems {
			if problem.Code == "old-file-remains" && strings.Contains(problem.Cause, path) {
				return true
			}
		}
	}
	return false
}

var (
	// lasting matches the hidden files that belong in a folder: our manifests, and people's owner files.
	lasting = regexp.MustCompile(`^\.reorder-(\w+-)?files$|^\.~lock\.`)
	// makeshift matches the visible files that only a bad night calls for.
	makeshift = regexp.MustCompile(`\.problems\.|\.results\.\d|\(\d+\)`)
)

// checkLitter is for a clean night.
func (c *company) checkLitter(n *night, facts map[string]fileFacts) error {
	if !n.clean {
		return nil
	}
	// For five days, a crash's owner file keeps an old file in place.
	blocked := slices.ContainsFunc(c.open, func(file openFile) bool { return c.time.Sub(file.since) < 5*oneDay })
	unedited := map[string]int{}
	for _, path := range c.files() {
		folder, name := filepath.Split(path)
		switch {
		case name[0] == '.' && !lasting.MatchString(name):
			return fmt.Errorf("%s is litter", path)
		case filepath.Base(folder) != archiveFolder:
			if makeshift.MatchString(name) && !blocked && filepath.Ext(name) == ".xlsx" && name[0] != '~' {
				return fmt.Errorf("%s is left over", path)
			}
		case len(facts[path].comments) == 0:
			series, _, _ := strings.Cut(orderDate.ReplaceAllString(name, ""), ".20")
			unedited[folder+series]++
			if unedited[folder+series] > nightlyKeep {
				return fmt.Errorf("the archive keeps too many of %s", folder+series)
			}
		}
	}
	return nil
}
