package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode"

	"github.com/urfave/cli/v2"

	"example.com/reorder/cmd/reorder/internal/batch"
	"example.com/reorder/solver/plan"
)

// A printer reports a run to the terminal and to the log.
type printer struct {
	stdout, stderr         io.Writer
	log                    *os.File
	quiet, json, checkOnly bool
}

// newPrinter goes on without a log that cannot be opened: the results matter more.
func newPrinter(c *cli.Context, checkOnly bool) *printer {
	p := &printer{
		stdout:    c.App.Writer,
		stderr:    c.App.ErrWriter,
		quiet:     c.Bool("quiet"),
		json:      c.Bool("json"),
		checkOnly: checkOnly,
	}
	if path := c.String("log"); path != "" {
		var err error
		if p.log, err = openLog(path); err != nil {
			say(p.stderr, "reorder: running without the log: "+err.Error()+".")
		}
		p.record(fmt.Sprintf("reorder %s: %s %s", version, c.Command.Name, strings.Join(c.Args().Slice(), " ")))
	}
	return p
}

func openLog(path string) (*os.File, error) {
	if strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".xls") {
		return nil, fmt.Errorf("%s is a workbook's name", path)
	}
	_ = os.MkdirAll(filepath.Dir(path), 0o777) // a failure shows next
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
}

func (p *printer) close() {
	if p.log != nil {
		_ = p.log.Close()
	}
}

// printable keeps a workbook's text from steering the terminal, or forging a line of the log.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func (p *printer) record(text string) {
	if p.log != nil && text != "" {
		say(p.log, time.Now().Format(time.RFC3339)+" "+printable(text))
	}
}

func (p *printer) line(text string) {
	p.record(text)
	if !p.quiet && !p.json {
		say(p.stdout, printable(text))
	}
}

// alarm is a line that --quiet does not hide.
func (p *printer) alarm(text string) {
	p.line(text)
	if p.quiet || p.json {
		say(p.stderr, printable(text))
	}
}

func (p *printer) report(o batch.Outcome) {
	if o.Status == batch.Skipped {
		p.record("Passed over " + o.Workbook + ": not a plan.")
		return
	}
	if p.json {
		say(p.stdout, jsonLine(o))
	}
	p.listChecks(o.Checks)
	p.listProblems(o.Problems)
	p.summarise(o)
	if o.Held != "" {
		verdict := o.Workbook + ": held, so do not order from it."
		if p.quiet || p.json { // the warning that says why was not shown
			verdict += " " + o.Held
		}
		p.alarm(verdict)
	} else {
		for _, line := range dayLines(o.Day) {
			p.line(line)
		}
	}
	errors, warnings := plan.Count(o.Problems, plan.Error), plan.Count(o.Problems, plan.Warning)
	switch {
	case errors+warnings > 0:
		p.line(fmt.Sprintf("Needs attention: %s and %s.", counted(errors, "error"), counted(warnings, "warning")))
	case o.Day == nil || len(o.Day.Actions) == 0:
		p.line("Nothing needs attention.")
	default:
		p.line("Nothing needs attention in the data.")
	}
	p.listFiles(o)
}

func (p *printer) summarise(o batch.Outcome) {
	if o.Status == batch.Failed {
		p.alarm(o.Workbook + ": nothing was planned.")
		return
	}
	verb := "planned"
	if p.checkOnly {
		verb = "can plan"
	}
	asOf := o.AsOf.Format(time.DateOnly)
	summary := fmt.Sprintf("%s: %s %s as of %s", o.Workbook, verb, counted(o.Planned, "item"), asOf)
	if o.Day != nil && o.Held == "" {
		summary += fmt.Sprintf("; %d to order today", o.Day.OrderLines)
		if o.Day.Transfers > 0 {
			summary += fmt.Sprintf(", %d to send", o.Day.Transfers)
		}
		if o.Day.WorkOrders > 0 {
			summary += fmt.Sprintf(", %d to make", o.Day.WorkOrders)
		}
	}
	if o.NotPlanned > 0 {
		p.alarm(fmt.Sprintf("%s; %s could not be planned.", summary, counted(o.NotPlanned, "item")))
	} else {
		p.line(summary + ".")
	}
}

func (p *printer) listFiles(o batch.Outcome) {
	if files := o.OrderFiles; len(files) > 0 {
		p.line(fmt.Sprintf("Wrote %s to send in %s", counted(len(files), "order"), filepath.Dir(files[0])))
	}
	if files := o.ERPFiles; len(files) > 0 {
		p.line(fmt.Sprintf("Wrote %s for your ERP in %s", counted(len(files), "file"), filepath.Dir(files[0])))
	}
	if file := cmp.Or(o.Result, o.ProblemsFile); file != "" {
		p.line("Open " + file)
	}
}

// listProblems shows every error. Of like warnings a run shows the first few, since its result has them all.
func (p *printer) listProblems(problems []plan.Problem) {
	const shownOfAKind = 3
	alike, hidden := 0, 0
	for i, problem := range problems {
		if i == 0 || !areAlike(problem, problems[i-1]) {
			alike = 0
		}
		alike++
		show := p.line
		if problem.Severity == plan.Error {
			show = p.alarm
		} else if alike > shownOfAKind && !p.checkOnly && isInResult(problem) {
			hidden += max(problem.Omitted, 1)
			continue
		}
		show(problem.String())
		show("  Fix: " + problem.Fix)
	}
	if hidden > 0 {
		p.line(fmt.Sprintf("And %d more like these; the Problems sheet and reorder check list them.", hidden))
	}
	if len(problems) > 0 {
		p.line("")
	}
}

// isInResult is false for a problem that arose as the files were published: it names no place and no item.
func isInResult(problem plan.Problem) bool {
	return problem.Sheet != "" || problem.Item != "" || problem.Omitted > 0
}

func areAlike(a, b plan.Problem) bool {
	return a.Code == b.Code && a.Severity == b.Severity && a.Sheet == b.Sheet
}

func (p *printer) sumUp(statuses map[batch.Status]int, paths []string) {
	whole, partial, failed := statuses[batch.OK], statuses[batch.Partial], statuses[batch.Failed]
	switch plans := whole + partial + failed; {
	case plans == 0:
		p.alarm("No planning workbook was found in " + strings.Join(paths, ", ") +
			". Make one with: reorder new plan.xlsx")
	case plans > 1:
		p.line(fmt.Sprintf("%d workbooks: %d planned in full, %d in part, %d failed.", plans, whole, partial, failed))
	}
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
