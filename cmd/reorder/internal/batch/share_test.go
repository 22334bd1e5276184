package batch

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/reorder/solver/plan"
	"example.com/reorder/templates"
)

func TestMain(m *testing.M) {
	retryPause = 10 * time.Millisecond
	runAsMachine()
	os.Exit(m.Run())
}

func must(t *testing.T, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

// A share is a folder of plans.
type share struct {
	*testing.T
	root    string
	options Options
}

func newShare(t *testing.T, plans ...string) *share {
	t.Helper()
	s := &share{T: t, root: tempDir(t), options: Options{Keep: 30}}
	content, err := templates.FS.ReadFile("schedule.xlsx")
	must(t, err)
	for _, name := range plans {
		s.write(name, content)
	}
	return s
}

func (s *share) path(name string) string { return filepath.Join(s.root, filepath.FromSlash(name)) }

func (s *share) write(name string, content []byte) {
	s.Helper()
	must(s.T, os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	must(s.T, os.WriteFile(s.path(name), content, 0o666))
	saved := time.Date(2027, time.January, 9, 0, 0, 0, 0, time.UTC) // so that a plan's stock is fresh on each day
	if base := filepath.Base(name); ourName.MatchString(base) || isPassedOver(base) || orderDate.MatchString(base) {
		return
	}
	// An input that was saved just now would be given time to grow.
	must(s.T, os.Chtimes(s.path(name), saved, saved))
}

func (s *share) read(name string) []byte {
	s.Helper()
	content, err := os.ReadFile(s.path(name))
	must(s.T, err)
	return content
}

// edit saves a workbook as a planner would, or a new one if there is none.
func (s *share) edit(name, sheet, cell, text string) {
	s.Helper()
	file := excelize.NewFile()
	if exists(s.path(name)) {
		var err error
		file, err = excelize.OpenReader(bytes.NewReader(s.read(name)))
		must(s.T, err)
	}
	must(s.T, file.SetCellStr(sheet, cell, text))
	content, err := file.WriteToBuffer()
	must(s.T, err)
	s.write(name, content.Bytes())
}

func (s *share) cell(name, sheet, cell string) string {
	s.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(s.read(name)))
	must(s.T, err)
	text, err := file.GetCellValue(sheet, cell)
	must(s.T, err)
	return text
}

func (s *share) runTo(out, csv string, paths ...string) (outcomes []Outcome) {
	s.Helper()
	return s.runWith(Targets{Out: out, CSV: csv}, paths...)
}

func (s *share) runWith(targets Targets, paths ...string) (outcomes []Outcome) {
	s.Helper()
	found := Find(s.Context(), paths)
	must(s.T, found.Place(targets))
	for _, job := range found.Jobs {
		outcomes = append(outcomes, Run(s.Context(), job, s.options))
	}
	if problems := found.Sweep(s.Context(), s.options); len(problems) > 0 {
		s.Errorf("sweeping: %v", problems)
	}
	return outcomes
}

// run plans plan.xlsx on a day in January 2027, and checks its status.
func (s *share) run(day int, want Status) Outcome {
	s.Helper()
	s.options.Read.Today = time.Date(2027, time.January, day, 2, 0, 0, 0, time.UTC)
	outcome := s.runTo("", "", s.path("plan.xlsx"))[0]
	if outcome.Status != want {
		s.Fatalf("%s, want %s: %v", outcome.Status, want, outcome.Problems)
	}
	return outcome
}

var stamps = regexp.MustCompile(datedPattern)

// files lists everything, hidden files too, with * for a date.
func (s *share) files() (names []string) {
	must(s.T, fs.WalkDir(os.DirFS(s.root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, stamps.ReplaceAllString(name, ".*"))
		}
		return err
	}))
	slices.Sort(names)
	return names
}

func (s *share) holds(want ...string) {
	s.Helper()
	if slices.Sort(want); !slices.Equal(s.files(), want) {
		s.Errorf("files:\n got %q\nwant %q", s.files(), want)
	}
}

const (
	result   = "plan.results.xlsx"
	problems = "plan.problems.xlsx"
	archived = "reorder-archive/plan.results.*.xlsx"
)

func statuses(outcomes []Outcome) (all []string) {
	for _, o := range outcomes {
		all = append(all, filepath.Base(o.Workbook)+" "+string(o.Status))
	}
	return all
}

func hasProblem(o Outcome, code plan.Code) bool {
	return slices.ContainsFunc(o.Problems, func(p plan.Problem) bool { return p.Code == code })
}

func tempDir(t *testing.T) string {
	t.Helper()
	folder, err := os.MkdirTemp("", "share")
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) }) // Wine 8 cannot do this, and t.TempDir would fail the test for it
	return folder
}
