package batch

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
)

// The faulty nights plan one folder night after night while things go wrong, and check it each morning:
//
//	go test ./cmd/reorder/internal/batch -run FaultyNights -v -timeout 0 -nights 1000 -seed 1
//
// The seed fixes every fault. Only the race between two machines differs from run to run.
var (
	nightCount = flag.Int("nights", 0, "how many faulty nights to run")
	nightSeed  = flag.Uint64("seed", 1, "the seed of the faulty nights")
)

func TestFaultyNights(t *testing.T) {
	c := newCompany(t)
	for range *nightCount {
		if err := c.liveDayAndNight(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	for _, event := range slices.Sorted(maps.Keys(c.events)) {
		t.Logf("%5d %s", c.events[event], event)
	}
}

func TestFaultyNightsCatchAPlantedFault(t *testing.T) {
	c := newCompany(t)
	c.ignoreOwnerFiles = true
	for range *nightCount {
		if err := c.liveDayAndNight(t.Context()); errors.Is(err, errOpenFileChanged) {
			t.Logf("caught on night %d", c.number)
			return
		} else if err != nil {
			t.Fatal(err)
		}
	}
	t.Error("a run that replaces open files went unnoticed")
}

const oneDay = 24 * time.Hour

var (
	branches  = []string{"north", "south"}
	suppliers = []string{"Acme", "ACME/Süd"}
)

// A company has a plan for each of its branches, and people who open and edit what the runs publish.
type company struct {
	t      *testing.T
	site   site
	random *rand.Rand
	// events counts what has happened.
	events           map[string]int
	ignoreOwnerFiles bool

	// number counts the nights, and time is the true time of the latest.
	number int
	time   time.Time
	// steps is the most changes to the disk that a clean run has made.
	steps int
	// inputs holds the planners' own files, and comments all that people have saved in ours.
	inputs   map[string][]byte
	comments []string
	open     []openFile
	// decided holds the last quantity that a buyer saved for each of the lasting items.
	decided map[decidedItem]decision
	// runDates holds, for each night's tag, the dates that its machines believed in.
	runDates map[string][]string
	seen     map[fileVersion]fileFacts
}

// An openFile is one that somebody has open, or had when their PC crashed.
type openFile struct {
	path, ownerFile string
	content         []byte
	since           time.Time
	// overruled is set once a machine whose clock is weeks out has taken the owner file for a crash's.
	crashed, overruled bool
}

// A night is what was made to happen in one, and what the machines said.
type night struct {
	// tag starts the code of every item in tonight's exports, so each file shows which night it is from.
	tag                           string
	clean, exportsWhole, lowStock bool
	shareDown                     bool
	machines                      []machine
	reports                       []nightReport
}

func newCompany(t *testing.T) *company {
	if *nightCount == 0 {
		t.Skip("give -nights")
	}
	c := &company{
		t:        t,
		site:     site(t.TempDir()),
		random:   rand.New(rand.NewPCG(*nightSeed, 0)),
		events:   map[string]int{},
		time:     time.Date(2027, time.March, 1, 4, 0, 0, 0, time.UTC),
		decided:  map[decidedItem]decision{},
		inputs:   map[string][]byte{},
		runDates: map[string][]string{},
		seen:     map[fileVersion]fileFacts{},
	}
	must(t, os.Mkdir(c.site.disk(), 0o777))
	must(t, c.site.connectShare(c.site.disk()))
	return c
}

// happens is true with the given chance, and then counts the event.
func (c *company) happens(event string, chance float64) bool {
	if c.random.Float64() >= chance {
		return false
	}
	c.events[event]++
	return true
}

func oneOf[T any](c *company, choices ...T) T { return choices[c.random.IntN(len(choices))] }

func (c *company) liveDayAndNight(ctx context.Context) error {
	c.number++
	c.time = c.time.Add(oneDay)
	n := &night{tag: fmt.Sprintf("N%05d-", c.number)}
	n.clean = c.steps == 0 || c.happens("clean nights", 0.2)
	c.workOnFiles(n.clean)
	c.export(n)
	c.chooseMachines(n)

	if n.shareDown {
		must(c.t, c.site.loseShare())
	}
	n.reports = make([]nightReport, len(n.machines))
	var running errgroup.Group
	for i, m := range n.machines {
		running.Go(func() (err error) {
			n.reports[i], err = m.run(ctx)
			return err
		})
	}
	must(c.t, running.Wait())
	must(c.t, c.site.connectShare(c.site.disk()))
	if n.clean {
		c.steps = max(c.steps, n.reports[0].Steps)
	}
	for i, report := range n.reports {
		if m := n.machines[i]; m.Mishap != "" && (!report.Finished || report.Steps >= m.Step) {
			c.events["runs that met: "+string(m.Mishap)]++
		}
	}
	if err := c.check(n); err != nil {
		return fmt.Errorf("night %d: %w\n%+v", c.number, err, *n)
	}
	return nil
}

func (c *company) chooseMachines(n *night) {
	count := 1
	if !n.clean {
		n.shareDown = c.happens("nights with no share at all", 0.03)
		if c.happens("nights with two machines", 0.2) {
			count = 2
		}
	}
	for i := range count {
		// The seconds tell the runs apart, even when a clock comes back to the same day.
		m := machine{Site: c.site, Clock: c.time.Add(time.Duration(2*c.number+i) * time.Second)}
		m.IgnoresOwnerFiles = c.ignoreOwnerFiles
		if !n.clean && c.happens("runs with a wrong clock", 0.15) {
			m.Clock = m.Clock.Add(oneOf(c, time.Hour, oneDay, 40*oneDay, 400*oneDay) * oneOf[time.Duration](c, -1, 1))
		}
		if !n.clean && c.random.Float64() < 0.8 {
			m.Mishap = oneOf(c, mishaps...)
			m.Step = c.random.IntN(c.steps)
			m.Times = oneOf(c, 1, 7, 1000) // once, for longer than the retries last, or for good
		}
		n.machines = append(n.machines, m)
		c.runDates[n.tag] = append(c.runDates[n.tag], m.Clock.Format(time.DateOnly))
	}
}

// export writes tonight's inputs. On a bad night one of them is cut off or missing.
func (c *company) export(n *night) {
	stock := 20
	n.lowStock = !c.happens("nights with nothing to order", 0.15)
	if !n.lowStock {
		stock = 300
	}
	for _, branch := range branches {
		folder := filepath.Join(c.site.plans(), branch)
		must(c.t, os.MkdirAll(folder, 0o777))
		c.inputs[filepath.Join(folder, "plan.xlsx")] = smallPlan()
		for name, content := range withLastingItems(exportsOf(n.tag, stock, suppliers...), stock) {
			c.inputs[filepath.Join(folder, name)] = content
		}
	}
	path := oneOf(c, slices.Sorted(maps.Keys(c.inputs))...)
	switch {
	case !n.clean && c.happens("nights with a half-written input", 0.2):
		c.inputs[path] = c.inputs[path][:c.random.IntN(len(c.inputs[path]))]
	case !n.clean && c.happens("nights with a missing input", 0.08):
		delete(c.inputs, path)
		_ = os.Remove(path) // it may have been missing last night too
	default:
		n.exportsWhole = true
	}
	for path, content := range c.inputs {
		c.save(path, content)
	}
}

// save writes a file in the evening before the run.
func (c *company) save(path string, content []byte) {
	evening := c.time.Add(-10 * time.Hour)
	must(c.t, os.WriteFile(path, content, 0o666))
	must(c.t, os.Chtimes(path, evening, evening))
}

// workOnFiles is the people's day. They save and close what they have open, and open something else.
func (c *company) workOnFiles(closeAll bool) {
	var stillOpen []openFile
	for _, file := range c.open {
		if c.keepOpen(&file, closeAll) {
			stillOpen = append(stillOpen, file)
		} else {
			must(c.t, os.Remove(file.ownerFile))
		}
	}
	c.open = stillOpen

	candidates := slices.DeleteFunc(c.files(), func(path string) bool {
		isOpen := slices.ContainsFunc(c.open, func(file openFile) bool { return file.path == path })
		return isOpen || !isWorkbookName(path) || isPassedOver(filepath.Base(path)) ||
			filepath.Base(path) == "plan.xlsx" || strings.Contains(path, archiveFolder)
	})
	if len(candidates) == 0 {
		return
	}
	isResult := func(path string) bool { return strings.Contains(path, ".results.") }
	if slices.ContainsFunc(candidates, isResult) && c.random.IntN(2) == 0 { // people spend most of their time in results
		candidates = slices.DeleteFunc(candidates, func(path string) bool { return !isResult(path) })
	}
	file := openFile{path: oneOf(c, candidates...), since: c.time}
	content, err := os.ReadFile(file.path)
	must(c.t, err)
	file.content = content
	c.decide(&file)
	switch {
	case !closeAll && c.happens("files left open overnight", 0.4):
		folder, name := filepath.Split(file.path)
		file.ownerFile = filepath.Join(folder, oneOf(c, "~$"+name, ".~lock."+name+"#"))
		c.save(file.ownerFile, nil)
		c.open = append(c.open, file)
	case c.random.IntN(3) == 0:
		// A problems file with no stamp would be the planner's own from then on.
		c.addComment(&file, problemsName.MatchString(file.path) || c.random.IntN(3) > 0)
	}
}

// keepOpen lets a day pass for an open file, and reports whether its owner file stays.
func (c *company) keepOpen(file *openFile, mustClose bool) bool {
	age := c.time.Sub(file.since)
	if file.crashed {
		return age < 8*oneDay // three nights after runs have stopped believing it
	}
	if c.random.IntN(2) == 0 {
		c.decide(file)
		c.addComment(file, true)
	}
	if c.happens("crashes that left an owner file", 0.04) {
		file.crashed = true
		return true
	}
	return !mustClose && age < 3*oneDay && c.random.IntN(2) == 0
}

// addComment saves what the person has on screen, over whatever has that name now.
func (c *company) addComment(file *openFile, keepStamp bool) {
	comment := fmt.Sprintf("xl/comments%d.xml", len(c.comments))
	content, err := withComment(file.content, comment, keepStamp)
	must(c.t, err)
	file.content = content
	c.save(file.path, content)
	c.comments = append(c.comments, comment)
	c.events["edits saved"]++
}
